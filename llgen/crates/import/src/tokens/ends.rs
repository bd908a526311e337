//! Takes `EOF` out of a lexer rule wherever more text may follow it. In a regex, `\z` must be last.
//!
//! Grammars put it there to match a string or a comment that the input breaks off.

use llgen_model::diagnostic::{Code, Diagnostic};

use super::automaton::Reading;
use super::lazy::{Comparison, compare};
use super::patterns::Patterns;
use crate::expr::{Count, Expr};
use crate::output::{PatternId, Piece};
use crate::report::{Report, showing};

/// The most rules that are written out in one rule to take their `EOF` away.
const COPIES: usize = 100;

/// The rules that `id` refers to have been through this already.
pub fn keep_last(patterns: &mut Patterns, id: PatternId, report: &mut Report) {
    let pattern = &patterns.all[id];
    let mut copies = COPIES;
    let expr = only_last(&pattern.regex, patterns, &mut copies);
    if expr != pattern.regex {
        let title = format!(
            "`{}` no longer matches where the input breaks off",
            pattern.name.text
        );
        let warning = Diagnostic::new(Code::InexactImport, title)
            .at(
                pattern.name.span,
                "an `EOF` that more can follow is left out",
            )
            .help("move `EOF` to the end of the rule");
        let comparison = compare(&patterns.all, &pattern.regex, (&expr, Reading::Antlr));
        if comparison != Comparison::Same {
            report.add(showing(warning, comparison.text()));
        }
        patterns.all[id].regex = expr;
    }
}

fn only_last(expr: &Expr<Piece>, patterns: &Patterns, copies: &mut usize) -> Expr<Piece> {
    match expr {
        Expr::Leaf(_) => expr.clone(),
        Expr::Choice(items) => Expr::choice(items.iter().map(|e| only_last(e, patterns, copies))),
        Expr::Sequence(items) => Expr::sequence(items.iter().enumerate().map(|(index, item)| {
            match index + 1 == items.len() {
                true => only_last(item, patterns, copies),
                false => without_end(item, patterns, copies),
            }
        })),
        Expr::Repeat(item, mark) if mark.count == Count::Optional => {
            only_last(item, patterns, copies).repeat(*mark)
        }
        _ => without_end(expr, patterns, copies),
    }
}

/// Once the copies run out an `EOF` stays, and llgen's reader refuses it.
fn without_end(expr: &Expr<Piece>, patterns: &Patterns, copies: &mut usize) -> Expr<Piece> {
    expr.substitute(&mut |piece| match *piece {
        Piece::End => Expr::NEVER,
        Piece::Pattern(used) if patterns.facts[used].has_end && *copies > 0 => {
            *copies -= 1;
            without_end(&patterns.all[used].regex, patterns, copies)
        }
        _ => Expr::Leaf(piece.clone()),
    })
}
