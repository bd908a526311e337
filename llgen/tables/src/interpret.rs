//! Runs a grammar without compiling it: the runtime's own engines, on tables built in memory.

use llgen_runtime::__private as rt;
use llgen_runtime::{Child, Language, Parser, Root};

use crate::Checked;
use crate::Tables;
use llgen_analysis::Analysed;
use llgen_model::grammar::{Engine, ProductionId, RuleId, TokenId};
use llgen_model::id::Id;

/// Whatever grammar the tables are of. Its kinds, rules and productions are the generator's ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interpreted;

impl Language for Interpreted {
    type TokenKind = TokenId;
    type Rule = RuleId;
    type Production = ProductionId;
    type Scanner = rt::NoScanner;

    const MAY_BACKTRACK: bool = true;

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

/// A parser for the start rule, on the backtracking engine if the grammar is, and otherwise on the
/// table engine. The runtime wants static tables, so they are leaked.
pub fn parser(checked: &Checked) -> Parser<Interpreted> {
    let Analysed { grammar, bnf, sets } = &checked.analysed;
    let tables = Tables::new(bnf, sets, &checked.decisions);
    let text = |text: &str| &*text.to_owned().leak();
    let tokens = grammar.tokens.iter().map(|token| {
        let literal = token.literal.as_deref().map(text);
        rt::TokenInfo(text(&token.name), literal, crate::class(token))
    });
    let forks = tables.forks.into_iter().map(|fork| {
        let peeks = fork.peeks.into_iter();
        let peeks = peeks.map(|(kinds, target)| rt::Peek(kinds.leak(), target));
        rt::Fork(fork.targets.leak(), leak(peeks))
    });
    Parser::__from_tables(Box::leak(Box::new(rt::Tables {
        lexer: checked.automaton.leak(),
        tokens: leak(tokens),
        rules: leak(grammar.rules.iter().map(|rule| text(&rule.name.text))),
        productions: tables.productions.leak(),
        rows: tables.rows.leak(),
        cells: tables.cells.leak(),
        program: tables.program.leak(),
        forks: leak(forks),
        backtracks: checked.engine == Engine::Backtrack,
    })))
}

fn leak<T>(items: impl Iterator<Item = T>) -> &'static [T] {
    Vec::from_iter(items).leak()
}
