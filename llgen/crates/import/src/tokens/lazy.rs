//! Makes a regex with a lazy loop match what its lexer rule matches.
//!
//! [`automaton`](super::automaton) says how the two differ. Mostly that changes nothing, and the
//! regex stays as it is written. Otherwise it may be enough to try the lazy alternatives first. The
//! last resort is a regex without lazy loops, made from the automaton of the rule.

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::{Id, IdVec};
use llgen_model::span::Name;

use super::automaton::{Automaton, Entry, Reading};
use super::table::Table;
use crate::expr::Expr;
use crate::output::{Pattern, PatternId, Piece, Regex};
use crate::report::{Report, showing};

type Patterns = IdVec<PatternId, Pattern>;

/// The regex for the `rule` called `name`. `plain` is that rule less its empty match.
pub fn exact(
    patterns: &Patterns,
    name: &Name,
    rule: &Regex,
    plain: Regex,
    report: &mut Report,
) -> Regex {
    let compare = |regex: &Regex| compare(patterns, rule, (regex, Reading::Llgen));
    let first = compare(&plain);
    if first == Comparison::Same {
        return plain;
    }
    if first != Comparison::TooLarge {
        let reordered =
            [plain.clone(), written_out(patterns, &plain)].map(|it| lazy_first(patterns, it));
        let same = reordered
            .into_iter()
            .find(|it| compare(it) == Comparison::Same);
        if let Some(regex) = same.or_else(|| without_lazy_loops(patterns, rule)) {
            return regex;
        }
    }
    let title = format!("`{}` may end elsewhere than in ANTLR", name.text);
    let warning = Diagnostic::new(Code::InexactImport, title)
        .at(
            name.span,
            "a regex with a lazy loop takes the first alternative that matches",
        )
        .help("give the alternative with the lazy loop a rule of its own");
    report.add(showing(warning, first.text()));
    plain
}

#[derive(PartialEq, Eq)]
pub enum Comparison {
    Same,
    /// Only one of the two matches this text.
    Differs(String),
    TooLarge,
}

impl Comparison {
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Differs(text) => Some(text),
            Self::Same | Self::TooLarge => None,
        }
    }
}

/// Whether `other` matches the same texts as ANTLR's `rule`, the empty one apart.
pub fn compare(patterns: &Patterns, rule: &Regex, other: (&Regex, Reading)) -> Comparison {
    let Some(automaton) = &Automaton::new(patterns, [(rule, Reading::Antlr), other]) else {
        return Comparison::TooLarge;
    };
    let starts = [0, 1].map(|own| automaton.start(|entry| entry == Entry::new(own)));
    let table = Table::explore(automaton, starts, |pair, class| {
        let next = pair.each_ref().map(|state| automaton.step(state, class));
        next.iter().any(|state| !state.is_empty()).then_some(next)
    });
    let Some(table) = table else {
        return Comparison::TooLarge;
    };
    let text = table.text_to(|[a, b]| automaton.ending(a) != automaton.ending(b));
    text.map_or(Comparison::Same, Comparison::Differs)
}

/// `regex` with the fragments that have a lazy loop written out.
fn written_out(patterns: &Patterns, regex: &Regex) -> Regex {
    regex.substitute(&mut |piece| match *piece {
        Piece::Pattern(id) if patterns[id].is_lazy => written_out(patterns, &patterns[id].regex),
        _ => Expr::Leaf(piece.clone()),
    })
}

fn lazy_first(patterns: &Patterns, regex: Regex) -> Regex {
    regex.rewrite(&mut |expr| match expr {
        Expr::Choice(mut items) => {
            items.sort_by_key(|item| !item.is_lazy(patterns));
            Expr::choice(items)
        }
        _ => expr,
    })
}

fn without_lazy_loops(patterns: &Patterns, rule: &Regex) -> Option<Regex> {
    let automaton = &Automaton::new(patterns, [(rule, Reading::Antlr)])?;
    Table::following(automaton, automaton.start(|_| true))?.regex(|state| automaton.ending(state))
}
