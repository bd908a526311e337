//! Resolves the field `layout`, and checks that each token can play the part it is given.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::{Class, Hir, HirKind};

use super::faults::Faults;
use super::references;
use super::symbols::Symbols;
use crate::spec::{self, Reference, Text};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Indentation, Layout, Mode, Pattern, Symbol, TokenId};
use llgen_model::span::Span;

pub fn resolve(
    layout: &spec::Layout,
    symbols: &Symbols,
    modes: &[Mode],
    faults: &mut Faults,
) -> Option<Layout> {
    let own_token = |name: &Text| match symbols.get(&name.value)? {
        Symbol::Token(token) => Some(token),
        Symbol::Rule(_) => None,
    };
    let mut lists = Lists {
        symbols,
        own: layout.tokens().filter_map(own_token).collect(),
        faults,
    };
    let (ignore_inside, ignorers) = lists.brackets(&layout.ignore_inside);
    let (resume_inside, resumers) = lists.brackets(&layout.resume_inside);
    lists.check_resumers(layout, &ignorers, &resumers);
    let after = (layout.after.as_ref()).map(|after| {
        after
            .iter()
            .filter_map(|token| lists.significant(token))
            .collect()
    });
    let matchers = line_end_matchers(symbols, modes);
    let joiners: Vec<_> = (layout.joiners.iter())
        .filter_map(|token| lists.joiner(token, &matchers))
        .collect();
    if matchers.iter().all(|token| joiners.contains(token)) && faults.is_whole() {
        faults.push(
            Diagnostic::new(
                Code::InvalidLayout,
                "no skipped token matches a line end that counts",
            )
            .at(
                layout.span,
                "this looks for line ends in the text that is skipped",
            )
            .help(r#"add a token such as `"Space": Skip(Regex(r"\s+"))`"#),
        );
    }
    let indentation = match &layout.indentation {
        Some((indent, dedent)) => Some(Indentation {
            indent: own_token(indent)?,
            dedent: own_token(dedent)?,
        }),
        None => None,
    };
    Some(Layout {
        newline: own_token(&layout.newline)?,
        indentation,
        ignore_inside,
        resume_inside,
        after,
        joiners,
    })
}

/// Where a list of brackets names each of its tokens, and as which side.
type Places = BTreeMap<TokenId, (Span, Side)>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Opener,
    Closer,
}

/// Resolves the tokens in a layout's lists.
struct Lists<'a, 'd> {
    symbols: &'a Symbols,
    /// The tokens that the layout declares.
    own: Vec<TokenId>,
    faults: &'a mut Faults<'d>,
}

impl Lists<'_, '_> {
    fn brackets(&mut self, pairs: &[(Reference, Reference)]) -> (Vec<(TokenId, TokenId)>, Places) {
        let (mut openers, mut closers) = (BTreeMap::new(), BTreeMap::new());
        let mut brackets = Vec::new();
        for (opener, closer) in pairs {
            let (Some(open), Some(close)) = (self.significant(opener), self.significant(closer))
            else {
                continue;
            };
            let (opener, closer) = (opener.name().span, closer.name().span);
            if let Some(first) = openers.insert(open, opener) {
                self.faults.push(
                    Diagnostic::new(Code::InvalidLayout, "this opener is given twice")
                        .at(opener, "given again here")
                        .at(first, "first given here")
                        .note("an opener has one closer"),
                );
            }
            closers.insert(close, closer);
            brackets.push((open, close));
        }
        for (token, &closer) in &closers {
            if let Some(&opener) = openers.get(token) {
                self.faults.push(
                    Diagnostic::new(
                        Code::InvalidLayout,
                        "a token cannot both open and close brackets",
                    )
                    .at(closer, "a closer here")
                    .at(opener, "an opener here"),
                );
            }
        }
        let openers = openers
            .into_iter()
            .map(|(it, span)| (it, (span, Side::Opener)));
        let closers = closers
            .into_iter()
            .map(|(it, span)| (it, (span, Side::Closer)));
        (brackets, openers.chain(closers).collect())
    }

    /// The brackets of `resume_inside` undo those of `ignore_inside`, so they have to be others. Only
    /// a closer may be in both, as it closes whichever bracket is innermost.
    fn check_resumers(&mut self, layout: &spec::Layout, ignorers: &Places, resumers: &Places) {
        if let (Some(&(resumer, _)), []) = (resumers.values().next(), &layout.ignore_inside[..]) {
            self.faults.push(
                Diagnostic::new(Code::InvalidLayout, "`resume_inside` has nothing to undo")
                    .at(resumer, "line ends count here already")
                    .help("list the brackets in which they do not count in `ignore_inside`"),
            );
        }
        for (token, &(resumer, side)) in resumers {
            if let Some(&(ignorer, other)) = ignorers.get(token)
                && [side, other].contains(&Side::Opener)
            {
                let title = "a bracket cannot be in both `ignore_inside` and `resume_inside`";
                self.faults.push(
                    Diagnostic::new(Code::InvalidLayout, title)
                        .at(resumer, "line ends count again inside it")
                        .at(ignorer, "line ends do not count inside it"),
                );
            }
        }
    }

    fn significant(&mut self, reference: &Reference) -> Option<TokenId> {
        let token = self.token(reference)?;
        if self.symbols.tokens[token].trivia {
            return self.refuse(reference, "this token is skipped");
        }
        Some(token)
    }

    fn joiner(&mut self, reference: &Reference, matchers: &BTreeSet<TokenId>) -> Option<TokenId> {
        let token = self.token(reference)?;
        if !self.symbols.tokens[token].trivia {
            return self.refuse(reference, "a joiner must be a skipped token");
        }
        if !matchers.contains(&token) {
            return self.refuse(reference, "a joiner must match the line end that it hides");
        }
        Some(token)
    }

    fn token(&mut self, reference: &Reference) -> Option<TokenId> {
        match references::symbol(reference, self.symbols, self.faults)? {
            Symbol::Rule(_) => self.refuse(reference, "this is a rule, not a token"),
            Symbol::Token(token) if self.own.contains(&token) => {
                self.refuse(reference, "the layout makes this token itself")
            }
            Symbol::Token(token) => Some(token),
        }
    }

    fn refuse(&mut self, reference: &Reference, label: &str) -> Option<TokenId> {
        let name = reference.name();
        let title = format!("the layout cannot list `{reference}` here");
        self.faults
            .push(Diagnostic::new(Code::InvalidLayout, title).at(name.span, label));
        None
    }
}

/// The skipped tokens whose text may hold a line end. An `External` one may hold anything.
fn line_end_matchers(symbols: &Symbols, modes: &[Mode]) -> BTreeSet<TokenId> {
    let mut matches = BTreeMap::new();
    for definition in modes.iter().flat_map(|mode| &mode.definitions) {
        *matches.entry(definition.token).or_insert(false) |= match &definition.pattern {
            Pattern::Literal(text) => text.contains(LINE_ENDS),
            Pattern::Regex(regex) => has_line_end(&regex.hir),
            Pattern::Fenced { .. } | Pattern::Nested { .. } => true,
        };
    }
    let skipped =
        (symbols.tokens.entries()).filter(|(id, token)| token.trivia && !id.is_built_in());
    let skipped = skipped.map(|(id, _)| id);
    skipped
        .filter(|id| matches.get(id) != Some(&false))
        .collect()
}

const LINE_ENDS: [char; 2] = ['\n', '\r'];

fn has_line_end(hir: &Hir) -> bool {
    let covers = |start: char, end: char| LINE_ENDS.iter().any(|c| (start..=end).contains(c));
    match hir.kind() {
        HirKind::Literal(text) => text.0.iter().any(|&byte| LINE_ENDS.contains(&byte.into())),
        HirKind::Class(Class::Unicode(class)) => class.iter().any(|r| covers(r.start(), r.end())),
        HirKind::Class(Class::Bytes(class)) => class
            .iter()
            .any(|r| covers(r.start().into(), r.end().into())),
        other => other.subs().iter().any(has_line_end),
    }
}
