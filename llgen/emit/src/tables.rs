//! Writes the parser's tables as statics.

use llgen_runtime::__private::{Cell, ProductionInfo, Row};

use super::rust::{indent, slice};
use llgen_analysis::Analysed;
use llgen_model::grammar::Engine;
use llgen_tables as tables;
use llgen_tables::Checked;
use llgen_tables::{Fork, Tables};

/// The body of `mod tables`, which defines `TABLES`.
pub fn module(checked: &Checked) -> String {
    let Analysed { grammar, bnf, sets } = &checked.analysed;
    let tables = Tables::new(bnf, sets, &checked.decisions);
    let tokens = grammar.tokens.iter().map(|token| {
        format!(
            "T({:?}, {:?}, {:?})",
            token.name,
            token.literal,
            tables::class(token)
        )
    });
    let rules = grammar
        .rules
        .iter()
        .map(|rule| format!("{:?}", rule.name.text));
    let productions = tables.productions.iter();
    let productions =
        productions.map(|ProductionInfo(rule, left, right)| format!("P({rule}, {left}, {right})"));
    let rows = tables
        .rows
        .iter()
        .map(|Row(base, owner, start, default, miss)| {
            format!("R({base}, {owner}, {start}, {default}, {miss:?})")
        });
    let cells = tables
        .cells
        .iter()
        .map(|Cell(owner, step)| format!("C({owner}, {step})"));
    let fields = [
        ("lexer", String::from("&super::lexer::TABLES")),
        ("tokens", slice(tokens)),
        ("rules", slice(rules)),
        ("productions", slice(productions)),
        ("rows", slice(rows)),
        ("cells", slice(cells)),
        (
            "program",
            slice(tables.program.iter().map(|op| format!("{op:?}"))),
        ),
        ("forks", slice(tables.forks.iter().map(fork))),
        (
            "backtracks",
            (checked.engine == Engine::Backtrack).to_string(),
        ),
    ];
    let fields: String = fields
        .iter()
        .map(|(name, value)| format!("{name}: {value},\n"))
        .collect();
    format!(
        "use super::rt::{{Cell as C, ProductionInfo as P, Row as R, TokenInfo as T}};
use super::rt::{{self, Class::*, Miss::*, Op::*}};

pub static TABLES: rt::Tables = rt::Tables {{
{}}};
",
        indent(&fields)
    )
}

fn fork(Fork { targets, peeks }: &Fork) -> String {
    let peeks = peeks
        .iter()
        .map(|(kinds, target)| format!("rt::Peek(&{kinds:?}, {target})"));
    format!(
        "rt::Fork(&{targets:?}, &[{}])",
        Vec::from_iter(peeks).join(", ")
    )
}
