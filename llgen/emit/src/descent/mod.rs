//! Writes the recursive-descent parser: a function for each rule, a `match` for each decision and
//! a loop for each repetition.
//!
//! It takes the same decisions and defaults as the table, so that all it tells a builder before it
//! stops is what the table engine would have told.

mod choice;
mod fusion;
mod patterns;
mod rules;

use super::lexer::LexerCode;
use super::rust::{self, Expr, atom};
use fusion::Fusion;
use llgen_tables::Checked;
use patterns::Patterns;
use rules::RuleWriter;
pub use rules::function;

const HEAD: &str = "use super::rt::{self, Builder, Label, Room, Step, Stop};
use super::{kind, label, lexer, production};

type Parser<'s, B> = rt::Descent<'s, lexer::Scanner, B>;
";

/// The body of `mod descent`.
pub fn module(checked: &Checked, lexer: &LexerCode) -> String {
    let fusion = Fusion::new(checked, lexer);
    let patterns = Patterns::new(checked);
    let writer = RuleWriter::new(checked, &fusion, &patterns);
    let rules = checked.analysed.grammar.rules.ids();
    let mut functions: Vec<_> = rules
        .filter(|&rule| checked.analysed.sets.reachable[rule.into()])
        .flat_map(|rule| writer.functions(rule))
        .collect();
    functions.extend(patterns.functions());
    let functions = functions.into_iter().map(rust::function);
    [
        vec![HEAD.to_owned()],
        functions.collect(),
        vec![fusion.item()],
    ]
    .concat()
    .join("\n")
}

/// A call of a method of the runtime's `Descent`, which every function has as `p`.
fn parser_call(method: &'static str, arguments: Vec<Expr>) -> Expr {
    atom("p").method(method, arguments)
}

/// The kind of the next token.
fn next_kind() -> Expr {
    parser_call("kind", vec![])
}
