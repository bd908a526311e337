//! Runs a grammar without compiling it: the runtime's own engines, on tables built in memory.

use std::borrow::Cow;

use llgen_runtime::__private as rt;
use llgen_runtime::{Child, Language, Parser, Root, Streaming};

use crate::Checked;
use crate::Tables;
use llgen_model::grammar::{ProductionId, RuleId, TokenId};
use llgen_model::id::Id;

/// Whatever grammar the tables are of. Its kinds, rules and productions are the generator's ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interpreted;

impl Language for Interpreted {
    type TokenKind = TokenId;
    type Rule = RuleId;
    type Production = ProductionId;
    type Scanner = rt::NoScanner;

    fn token_kind(kind: rt::Kind) -> TokenId {
        TokenId::new(kind.index())
    }

    fn raw_kind(token: TokenId) -> rt::Kind {
        token.kind()
    }

    fn rule(rule: rt::RuleId) -> RuleId {
        RuleId::new(rule.0.into())
    }

    fn production(production: rt::ProductionId) -> ProductionId {
        ProductionId::new(production.0.into())
    }
}

impl Root for Interpreted {
    type Language = Self;
    type View<'t> = Child<'t, Self>;

    const ENTRY: u32 = 0;
}

/// Only for a grammar that has `stream: true`.
impl Streaming for Interpreted {
    type Item = Self;
}

/// A parser for the start rule, on the table engine. It and its trees share their tables.
pub fn parser(checked: &Checked) -> Parser<Interpreted> {
    parser_of(checked, Tables::new(checked))
}

pub(crate) fn parser_of(checked: &Checked, tables: Tables) -> Parser<Interpreted> {
    let tables = rt::Tables {
        features: tables.features,
        lexer: Cow::Owned(checked.automaton.tables()),
        tokens: tables.tokens.into(),
        rules: tables.rules.into(),
        productions: tables.productions.into(),
        rows: tables.rows.into(),
        cells: tables.cells.into(),
        program: tables.program.ops.into(),
        forks: tables.forks.forks.into(),
        branches: tables.forks.branches.into(),
        peeks: tables.forks.peeks.into(),
        guards: tables.guards.guards.into(),
        strings: tables.guards.strings.into(),
        implied: tables.guards.implied.into(),
        implications: tables.guards.implications,
        sets: tables.sets.words.into(),
        neighbours: tables.neighbours.into(),
        layout: tables.layout,
        stream: tables.stream,
        descriptions: tables.descriptions.into(),
    };
    Parser::__from_tables(tables.into())
}
