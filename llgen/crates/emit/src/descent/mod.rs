//! Writes the recursive-descent parser: a function for each rule, a `match` for each decision and
//! a loop for each repetition.
//!
//! It takes the same decisions and defaults as the table, so that all it tells a builder before it
//! stops is what the table engine would have told.

mod attempts;
mod body;
mod choice;
mod fusion;
mod operators;
mod patterns;
mod rules;

use llgen_model::grammar::RuleId;
use llgen_tables::{Checked, Tables};

use super::lexer::LexerCode;
use super::rust::{self, Expr, atom, call};
use body::BodyWriter;
use fusion::Fusion;
use patterns::Patterns;
use rules::RuleWriter;

const HEAD: &str = "use super::rt::{self, Builder, Depth, Label, Rest, Step, Stop};
use super::{Grammar, kind, label, lexer, production, tables::TABLES};

type Parser<'s, B> = rt::Descent<'s, Grammar, B>;
";

/// The body of `mod descent`. It adds the sets that its code tests to `tables`.
pub fn module(checked: &Checked, lexer: &LexerCode, tables: &mut Tables) -> String {
    let (features, program) = (tables.features, &tables.program);
    let fusion = &Fusion::new(checked, features, lexer);
    let patterns = &Patterns::new(checked, &mut tables.sets);
    let writer = RuleWriter {
        checked,
        body: BodyWriter {
            checked,
            features,
            program,
            fusion,
            patterns,
        },
        attempted: match features.speculates {
            true => attempts::rules(checked),
            false => Default::default(),
        },
    };
    let rules = checked.analysed.grammar.rules.entries();
    let functions = rules
        .filter(|&(id, _)| checked.analysed.sets.reachable[id.into()])
        .flat_map(|(id, rule)| match rule.is_operators() {
            true => writer.with_operators(id),
            false => vec![writer.plain(id)],
        });
    let mut items = vec![HEAD.to_owned()];
    items.extend(functions.map(rust::function));
    items.extend(patterns.functions().into_iter().map(rust::function));
    items.push(fusion.item());
    items.join("\n")
}

/// The name of the function that parses `rule`.
pub fn function(checked: &Checked, rule: RuleId) -> String {
    format!("parse_{}", checked.names.functions[rule])
}

/// Fails, which leads to another choice or else to the table engine.
fn stop() -> Expr {
    call("Err", vec![atom("Stop")]).returned()
}

/// A call of a method of the runtime's `Descent`, which every function has as `p`.
fn parser_call(method: &'static str, arguments: Vec<Expr>) -> Expr {
    atom("p").method(method, arguments)
}

/// The kind of the next token.
fn next_kind() -> Expr {
    parser_call("kind", vec![])
}
