//! A grammar that is ready to run, and a document that it has parsed.

use std::rc::Rc;

use llgen_model::diagnostic::Severity;
use llgen_model::grammar::{Grammar, TokenId};
use llgen_runtime::{Error, OwnedRecoveredTree, Parser};
use llgen_tables::Checked;
use llgen_tables::interpret::{self, Interpreted};

pub use super::selectors::Node;
use super::selectors::Selectors;
use crate::document::Document;
use crate::service::{Location, Problem};

/// The most errors that are reported for one document.
const ERRORS_SHOWN: usize = 200;

pub type Token<'t> = llgen_runtime::Token<'t, Interpreted>;

pub struct Language {
    pub grammar: Grammar,
    pub parser: Parser<Interpreted>,
    pub selectors: Selectors,
}

pub struct Parsed {
    pub language: Rc<Language>,
    pub document: Rc<Document>,
    pub tree: OwnedRecoveredTree<Interpreted>,
    pub errors: Vec<Error<Interpreted>>,
}

impl Language {
    pub fn new(checked: &Checked) -> Self {
        Self {
            parser: interpret::parser(checked),
            selectors: Selectors::new(&checked.analysed),
            grammar: checked.analysed.grammar.clone(),
        }
    }

    /// Why valid files may show errors, if they may.
    pub fn warning(&self) -> Option<String> {
        let name = &self.grammar.tokens[*self.grammar.external_tokens().first()?].name;
        Some(format!(
            "llgen cannot supply `External` tokens such as `{name}`, so text that needs one shows \
             an error"
        ))
    }

    /// Whether `token` is skipped and is more than blank space.
    pub fn is_comment(&self, token: Token<'_>) -> bool {
        let kind = token.kind();
        self.grammar.tokens[kind].trivia && !kind.is_built_in() && !token.text().trim().is_empty()
    }

    pub fn is_literal(&self, token: Token<'_>) -> bool {
        self.grammar.tokens[token.kind()].literal.is_some()
    }
}

impl Parsed {
    pub fn new(language: &Rc<Language>, document: &Rc<Document>) -> Self {
        Self::by(&language.parser, language, document)
    }

    /// With a `parser` of the language that has options of its own.
    pub fn by(
        parser: &Parser<Interpreted>,
        language: &Rc<Language>,
        document: &Rc<Document>,
    ) -> Self {
        let (tree, errors) = parser.parse_recovering(&document.text);
        Self {
            language: Rc::clone(language),
            document: Rc::clone(document),
            tree: tree.into_owned(),
            errors,
        }
    }

    pub fn problems(&self) -> Vec<Problem> {
        let shown = self.errors.iter().take(ERRORS_SHOWN);
        let mut problems = Vec::from_iter(shown.map(|error| self.problem(error)));
        let hidden = self.errors.len() - problems.len();
        if let (Some(last), 1..) = (problems.last_mut(), hidden) {
            last.message += &format!("\nnote: {hidden} more not shown");
        }
        problems
    }

    fn problem(&self, error: &Error<Interpreted>) -> Problem {
        let mut range = error.span();
        if error.found() == TokenId::END {
            // What is missing belongs after the last token, not below blank lines and comments.
            let end = self.tree.root().span().end;
            range = end..end;
        }
        Problem {
            location: Location {
                document: Rc::clone(&self.document),
                range,
            },
            severity: Severity::Error,
            code: None,
            message: error.message().to_owned(),
            related: Vec::new(),
        }
    }
}
