//! Takes the recursion out of lexer rules, as a regex can have none.
//!
//! A rule that uses itself only at its end or its start becomes a loop. Any other is written out to a fixed
//! depth. If it has the form of a nested comment, its delimiters are noted too, and a token that is
//! just this rule becomes `Nested`, which has no limit on depth.

use std::collections::BTreeMap;

use llgen_model::diagnostic::{Code, Diagnostic};

use super::automaton::{Automaton, Reading};
use super::blocks;
use super::facts::{Case, Spelling};
use super::lazy::compare;
use super::patterns::Patterns;
use super::table::Table;
use crate::charset::CharSet;
use crate::expr::{Count, Expr};
use crate::output::{Cut, Delimiters, PatternId, Piece, Regex};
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
        let regex = &patterns.all[only].regex;
        let at_start = || Some(mirrored(as_loop(&mirrored(regex.clone()), only)?));
        if let Some(looped) = as_loop(regex, only).or_else(at_start) {
            patterns.all[only].regex = looped;
            return;
        }
        patterns.facts[only].nested = delimiters(patterns, only);
    }
    let mut levels = Levels::new(patterns, group);
    let mut is_strict = false;
    if let [only] = *group
        && levels.depth < LAZY_DEPTH
        && let Some(strict) = blocks::unambiguous(patterns, only)
    {
        (patterns.all[only].regex, is_strict) = (strict, true);
        levels = Levels::new(patterns, group);
    }
    let Levels {
        bodies,
        depth,
        deeper,
    } = levels;
    // In a long cycle, a rule may need more levels than these before it matches anything.
    let is_cut_off = group.len() > 1 && bodies.values().any(Expr::is_never);
    if depth < 2 && deeper.is_none() || is_cut_off {
        let name = &patterns.all[group[0]].name;
        let title = format!("the recursion in `{}` is too large for a regex", name.text);
        let error = Diagnostic::new(Code::Inexpressible, title).at(name.span, "this uses itself");
        report.add(error.help("match the nesting with parser rules, in a lexer mode if need be"));
    }
    for (id, body) in bodies {
        let example = deeper.as_ref().and_then(|deeper| {
            let comparison = compare(&patterns.all, &deeper[&id], (&body, Reading::Llgen));
            comparison.text().map(String::from)
        });
        patterns.all[id].regex = body;
        patterns.all[id].cut = Some(Cut {
            depth,
            is_strict,
            example,
        });
    }
}

/// The rules of a group, written out as deep as there is room for.
struct Levels {
    bodies: Bodies,
    depth: usize,
    /// One level more, unless that has too many pieces.
    deeper: Option<Bodies>,
}

impl Levels {
    fn new(patterns: &Patterns, group: &[PatternId]) -> Self {
        let is_lazy = |&id: &PatternId| recurses_lazily(&patterns.all[id].regex, group);
        let most = if group.iter().any(is_lazy) {
            LAZY_DEPTH
        } else {
            DEPTH
        };
        let (mut bodies, mut depth) = (
            BTreeMap::from_iter(group.iter().map(|&id| (id, Expr::NEVER))),
            0,
        );
        let mut deeper = one_level_deeper(patterns, group, &bodies);
        while depth < most
            && let Some(next) = deeper.take_if(|next| {
                bodies.values().any(Expr::is_never) || next.values().all(|it| fits(patterns, it))
            })
        {
            (bodies, depth) = (next, depth + 1);
            deeper = one_level_deeper(patterns, group, &bodies);
        }
        Self {
            bodies,
            depth,
            deeper,
        }
    }
}

/// Whether `regex` leaves room in the lexer for other tokens. Where strings and comments may hide
/// brackets, each level multiplies its states.
fn fits(patterns: &Patterns, regex: &Regex) -> bool {
    let automaton = Automaton::new(&patterns.all, [(regex, Reading::Llgen)]);
    automaton.is_some_and(|it| Table::following(&it, it.start(|_| true)).is_some())
}

/// `regex` without its uses of `rule`, which it is the body of, if they are all at its end.
fn as_loop(regex: &Regex, rule: PatternId) -> Option<Regex> {
    let Tail { again, last } = split(regex, rule)?;
    Some(Expr::sequence([
        again.repeat(Count::ZeroOrMore.greedy()),
        last,
    ]))
}

/// `regex` with the items of each sequence in the other order.
fn mirrored(regex: Regex) -> Regex {
    match regex {
        Expr::Sequence(items) => Expr::sequence(items.into_iter().rev().map(mirrored)),
        Expr::Choice(items) => Expr::choice(items.into_iter().map(mirrored)),
        Expr::Repeat(item, mark) => mirrored(*item).repeat(mark),
        other => other,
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
        let body = patterns.all[id].regex.substitute(&mut |piece| match piece {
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
    let closed = regex.substitute(&mut |piece| match piece {
        Piece::End => Expr::NEVER,
        _ => Expr::Leaf(piece.clone()),
    });
    let items = closed.items();
    let middle = items
        .iter()
        .position(|item| matches!(item, Expr::Repeat(..)))?;
    let text = |items| {
        let spelling = Spelling::of(items, &patterns.facts)?;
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
    let is_lenient = other.listed().is_none_or(|excluded| excluded.len() < 2);
    (stops_at_closer && mark.count == Count::ZeroOrMore && open != close).then_some(Delimiters {
        open,
        close,
        is_lenient,
    })
}
