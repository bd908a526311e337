//! Takes the recursion out of lexer rules, as a regex can have none.
//!
//! A rule that uses itself only at its end becomes a loop. Any other is written out to a fixed
//! depth. If it has the form of a nested comment, its delimiters are noted too, and a token that is
//! just this rule becomes `Nested`, which has no limit on depth.

use std::collections::BTreeMap;

use llgen_model::diagnostic::{Code, Diagnostic};

use super::facts::{Case, Delimiters, Spelling};
use super::patterns::Patterns;
use crate::charset::CharSet;
use crate::expr::{Count, Expr};
use crate::output::{PatternId, Piece};
use crate::report::Report;

/// The most levels to which a rule is written out.
const DEPTH: usize = 8;
/// The same for a rule with a lazy loop, where each level multiplies the states of the lexer.
const LAZY_DEPTH: usize = 3;
/// The most literals, sets and names that a rule may have when it is written out.
const PIECES: usize = 200;

/// The rules in `group` all refer to one another.
pub fn remove(patterns: &mut Patterns, group: &[PatternId], report: &mut Report) {
    if let [only] = *group {
        if let Some(Tail { again, last }) = split(&patterns.all[only].regex.expr, only) {
            let rounds = again.repeat(Count::ZeroOrMore.greedy());
            patterns.all[only].regex.expr = Expr::sequence([rounds, last]);
            return;
        }
        patterns.facts[only].nested = delimiters(patterns, only);
    }
    let mut bodies = BTreeMap::from_iter(group.iter().map(|&id| (id, Expr::NEVER)));
    let mut depth = 0;
    let is_lazy = |&id: &PatternId| recurses_lazily(&patterns.all[id].regex.expr, group);
    let most = if group.iter().any(is_lazy) {
        LAZY_DEPTH
    } else {
        DEPTH
    };
    while depth < most
        && let Some(deeper) = one_level_deeper(patterns, group, &bodies)
    {
        bodies = deeper;
        depth += 1;
    }
    // In a long cycle, a rule may need more levels than these before it matches anything.
    let is_cut_off = group.len() > 1 && bodies.values().any(Expr::is_never);
    if depth < 2 || is_cut_off {
        let name = &patterns.all[group[0]].name;
        let title = format!("the recursion in `{}` is too large for a regex", name.text);
        let error = Diagnostic::new(Code::Inexpressible, title).at(name.span, "this uses itself");
        report.add(error.help("match the nesting with parser rules, in a lexer mode if need be"));
    }
    for (id, body) in bodies {
        patterns.all[id].regex.expr = body;
        patterns.all[id].depth = Some(depth);
    }
}

/// Whether a lazy loop in `expr` holds a rule of `group`.
fn recurses_lazily(expr: &Expr<Piece>, group: &[PatternId]) -> bool {
    match expr {
        Expr::Leaf(_) => false,
        Expr::Repeat(item, mark) if mark.is_lazy => {
            let is_member =
                |piece: &Piece| matches!(piece, Piece::Pattern(id) if group.contains(id));
            item.leaves().into_iter().any(is_member)
        }
        Expr::Repeat(inner, _) | Expr::Labelled(_, inner) => recurses_lazily(inner, group),
        Expr::Sequence(items) | Expr::Choice(items) => {
            items.iter().any(|item| recurses_lazily(item, group))
        }
    }
}

type Bodies = BTreeMap<PatternId, Expr<Piece>>;

/// The rules with `inner` in the place of their recursive uses, unless one grows too large.
fn one_level_deeper(patterns: &Patterns, group: &[PatternId], inner: &Bodies) -> Option<Bodies> {
    let mut bodies = inner.clone();
    for &id in group {
        let body = patterns.all[id]
            .regex
            .expr
            .substitute(&mut |piece| match piece {
                Piece::Pattern(used) if bodies.contains_key(used) => bodies[used].clone(),
                _ => Expr::Leaf(piece.clone()),
            });
        if body.leaves().len() > PIECES {
            return None;
        }
        bodies.insert(id, body);
    }
    Some(bodies)
}

/// A rule `R` in the form `again R | last`.
struct Tail {
    again: Expr<Piece>,
    last: Expr<Piece>,
}

fn split(expr: &Expr<Piece>, rule: PatternId) -> Option<Tail> {
    let recurses = |expr: &Expr<Piece>| expr.leaves().contains(&&Piece::Pattern(rule));
    let (again, last) = match expr {
        _ if !recurses(expr) => (Expr::NEVER, expr.clone()),
        Expr::Leaf(_) => (Expr::EMPTY, Expr::NEVER),
        Expr::Choice(items) => {
            let tails = items
                .iter()
                .map(|item| split(item, rule).map(|t| (t.again, t.last)));
            let (again, last): (Vec<_>, Vec<_>) = tails.collect::<Option<_>>()?;
            (Expr::choice(again), Expr::choice(last))
        }
        Expr::Sequence(items) => {
            let (end, before) = items
                .split_last()
                .filter(|(_, b)| !b.iter().any(recurses))?;
            let Tail { again, last } = split(end, rule)?;
            let after = |end| Expr::sequence(before.iter().cloned().chain([end]));
            (after(again), after(last))
        }
        Expr::Repeat(item, mark) if *mark == Count::Optional.greedy() => {
            let Tail { again, last } = split(item, rule)?;
            (again, Expr::choice([last, Expr::EMPTY]))
        }
        _ => return None,
    };
    Some(Tail { again, last })
}

/// Recognises `'/*' (R | .)*? '*/'` and `'(' (R | ~[()])* ')'`.
fn delimiters(patterns: &Patterns, rule: PatternId) -> Option<Delimiters> {
    let regex = &patterns.all[rule].regex;
    // A `Nested` token must be closed, so `('*/' | EOF)` counts as `'*/'`.
    let closed = regex.expr.substitute(&mut |piece| match piece {
        Piece::End => Expr::NEVER,
        _ => Expr::Leaf(piece.clone()),
    });
    let items = closed.items();
    let middle = items
        .iter()
        .position(|item| matches!(item, Expr::Repeat(..)))?;
    let text = |items| {
        let spelling = Spelling::of(items, regex.ignore_case, &patterns.facts)?;
        (spelling.case != Case::Any).then_some(spelling.text)
    };
    let (open, close) = (text(&items[..middle])?, text(&items[middle + 1..])?);
    let Expr::Repeat(content, mark) = &items[middle] else {
        return None;
    };
    let other = match content.alternatives() {
        [
            Expr::Leaf(Piece::Pattern(used)),
            Expr::Leaf(Piece::Set(other)),
        ]
        | [
            Expr::Leaf(Piece::Set(other)),
            Expr::Leaf(Piece::Pattern(used)),
        ] if *used == rule && other.is_negated => other,
        _ => return None,
    };
    let stops_at_closer = if *other == CharSet::ANY {
        mark.is_lazy
    } else {
        let excluded = Vec::from_iter(other.listed()?.into_iter().map(String::from));
        excluded.contains(&close) && excluded.iter().all(|text| *text == open || *text == close)
    };
    (stops_at_closer && mark.count == Count::ZeroOrMore && open != close)
        .then_some(Delimiters { open, close })
}
