//! Every call of a generated parser, checked against the others, whatever its grammar.

use std::convert::Infallible;
use std::ops::Range;

use llgen_runtime::__private as rt;
use llgen_runtime::{Error, Language, Node, Parser, Root, Sink, SinkError, Token, Visit};

use crate::outcome::{Fault, Kind, Parsed};

/// Limits to parse under.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// As `Parser::max_depth`.
    pub max_depth: Option<usize>,
    /// As `Parser::max_steps`.
    pub max_steps: Option<u64>,
}

/// What `parse_recovering` gives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Recovered {
    pub tree: String,
    pub errors: Vec<Fault>,
}

/// A generated parser, whatever its grammar.
pub trait Probe {
    /// Sets limits for the calls that follow.
    fn limit(&mut self, options: Options);

    /// Parses `source`.
    ///
    /// # Errors
    ///
    /// The parser's error.
    ///
    /// # Panics
    ///
    /// Unless `validate` and a sink agree with the tree, and the tree gives back `source`.
    fn parse(&self, source: &str) -> Result<Parsed, Fault>;

    /// The tokens and nodes that a sink hears of, even if the parse then fails.
    fn events(&self, source: &str) -> Vec<String>;

    /// Parses `source` with recovery.
    ///
    /// # Panics
    ///
    /// Unless the tree gives back `source`.
    fn recover(&self, source: &str) -> Recovered;

    /// The kind and span of each token.
    ///
    /// # Panics
    ///
    /// Unless the lexer's tables alone give the same as its code.
    fn tokenize(&self, source: &str) -> Vec<(&'static str, Range<usize>)>;
}

struct Observer<R: Root> {
    parser: Parser<R>,
    tables: &'static rt::Tables,
    name: fn(Kind<R>) -> &'static str,
}

pub fn probe<R: Root<Language: rt::Compiled> + 'static>(
    parser: Parser<R>,
    name: fn(Kind<R>) -> &'static str,
) -> Box<dyn Probe> {
    let tables = <R::Language as rt::Compiled>::tables();
    Box::new(Observer {
        parser,
        tables,
        name,
    })
}

impl<R: Root> Observer<R> {
    fn fault(&self, error: &Error<R::Language>) -> Fault {
        Fault::new(error, self.name)
    }
}

impl<R: Root> Probe for Observer<R> {
    fn limit(&mut self, options: Options) {
        if let Some(rules) = options.max_depth {
            self.parser = self.parser.clone().max_depth(rules);
        }
        if let Some(steps) = options.max_steps {
            self.parser = self.parser.clone().max_steps(steps);
        }
    }

    fn parse(&self, source: &str) -> Result<Parsed, Fault> {
        let tree = self.parser.parse(source);
        let verdict = tree.as_ref().map(drop).map_err(Clone::clone);
        assert_eq!(self.parser.validate(source), verdict);
        let mut log = Log(Vec::new());
        let sunk = self.parser.parse_into(source, &mut log);
        assert_eq!(sunk, verdict.map_err(SinkError::Parse));

        let tree = tree.map_err(|error| self.fault(&error))?;
        assert!(
            log.0 == Log::of(tree.root()).0,
            "the sink heard {:?} of {tree}",
            log.0
        );
        assert_eq!(joined(tree.tokens()), source);
        Ok(Parsed::new(&tree))
    }

    fn events(&self, source: &str) -> Vec<String> {
        let mut log = Log(Vec::new());
        let verdict = self.parser.parse_into(source, &mut log);
        let events = log.0.iter().map(|event| format!("{event:?}"));
        events.chain([format!("{verdict:?}")]).collect()
    }

    fn recover(&self, source: &str) -> Recovered {
        let (tree, errors) = self.parser.parse_recovering(source);
        assert_eq!(joined(tree.tokens()), source);
        Recovered {
            tree: tree.to_string(),
            errors: errors.iter().map(|error| self.fault(error)).collect(),
        }
    }

    fn tokenize(&self, source: &str) -> Vec<(&'static str, Range<usize>)> {
        let named = |token: Token<'_, R::Language>| ((self.name)(token.kind()), token.span());
        if self.tables.features.lists_tokens() {
            return self.parser.tokenize(source).map(named).collect();
        }
        let mut plain = rt::Lexer::<rt::NoScanner>::new(&self.tables.lexer, source);
        let mut tokens = Vec::new();
        for token in self.parser.tokenize(source) {
            let expected = plain.next_token();
            let expected = (R::Language::token_kind(expected.kind), expected.span());
            assert_eq!((token.kind(), token.span()), expected, "in {source:?}");
            tokens.push(named(token));
        }
        assert_eq!(plain.next_token().kind, rt::Kind::END);
        tokens
    }
}

fn joined<'s, L: Language>(tokens: impl Iterator<Item = Token<'s, L>>) -> String {
    let mut text = String::new();
    for token in tokens {
        text += token.text();
    }
    text
}

#[derive(Debug, PartialEq)]
enum Event<L: Language> {
    Token(L::TokenKind, Range<usize>),
    Node(L::Production, Range<usize>),
}

struct Log<L: Language>(Vec<Event<L>>);

impl<L: Language> Log<L> {
    /// What a sink should hear of a tree.
    fn of(root: Node<'_, L>) -> Self {
        let mut events = Vec::new();
        for visit in root.walk() {
            match visit {
                Visit::Token(token) => events.push(Event::Token(token.kind(), token.span())),
                Visit::Leave(node) => events.push(Event::Node(node.production(), node.span())),
                _ => {}
            }
        }
        Self(events)
    }
}

impl<'s, L: Language> Sink<'s, L> for Log<L> {
    type Error = Infallible;

    fn token(&mut self, token: Token<'s, L>) -> Result<(), Infallible> {
        self.0.push(Event::Token(token.kind(), token.span()));
        Ok(())
    }

    fn node(&mut self, production: L::Production, span: Range<usize>) -> Result<(), Infallible> {
        self.0.push(Event::Node(production, span));
        Ok(())
    }
}
