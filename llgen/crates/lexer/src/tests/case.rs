//! A set of tokens, built and ready to lex.

use llgen_runtime::__private::{Kind, LexerTables, Unknown, explain_unknown};

use super::{read, tokens};
use crate::{Automaton, build};
use llgen_model::grammar::{Grammar, TokenId};
use llgen_model::id::Id;

pub struct Case {
    pub grammar: Grammar,
    pub automaton: Automaton,
    pub tables: LexerTables,
}

impl Case {
    pub fn new(tokens: &str) -> Self {
        Self::with(tokens, "")
    }

    pub fn with(tokens: &str, fields: &str) -> Self {
        let file = format!(r#"Grammar(tokens: {{{tokens}}}, rules: {{"start": ""}}, {fields})"#);
        let grammar = read(&file).unwrap();
        let automaton = build(&grammar, &mut Vec::new()).unwrap();
        let tables = automaton.tables();
        Self {
            grammar,
            automaton,
            tables,
        }
    }

    pub fn name(&self, kind: Kind) -> &str {
        &self.grammar.tokens[TokenId::new(kind.index())].name
    }

    /// Each token as its name and its text in angle brackets.
    pub fn lex(&self, text: &str) -> String {
        let shown = tokens(&self.tables, text).into_iter().map(|token| {
            let name = match token.kind {
                Kind::BOM => String::from("bom"),
                Kind::UNKNOWN => match explain_unknown(&self.tables, text, token) {
                    Unknown::Character => String::from("unknown"),
                    Unknown::Unclosed(kind) => format!("unclosed-{}", self.name(kind)),
                    Unknown::Malformed(kind, _) => format!("malformed-{}", self.name(kind)),
                },
                kind => self.name(kind).to_owned(),
            };
            format!("{name}<{}>", &text[token.span()])
        });
        shown.collect::<Vec<_>>().join(" ")
    }
}
