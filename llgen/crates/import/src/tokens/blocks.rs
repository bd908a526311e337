//! Gives a token for a block of code one way to read each character.
//!
//! In `'{' (BLOCK | STRING | COMMENT | .)*? '}'`, the `.` may also read the text of a string, whose
//! brackets then count. An automaton has to follow all those depths at once, and has room for hardly
//! any. Here a string is always a string, so each level adds only its own states.

use llgen_model::id::Id;
use regex_syntax::hir::ClassUnicode;

use super::automaton::{Automaton, ClassId, Reading, State};
use super::facts::Facts;
use super::patterns::Patterns;
use super::table::Table;
use crate::charset::CharSet;
use crate::comments::Comments;
use crate::expr::{Count, Expr};
use crate::output::{Pattern, PatternId, Piece, Regex};

/// The body of `rule` in that form, if it is a block with strings or comments. It adds a pattern for those.
pub fn unambiguous(patterns: &mut Patterns, rule: PatternId) -> Option<Regex> {
    let own = Expr::Leaf(Piece::Pattern(rule));
    let [open, Expr::Repeat(content, _), close] = patterns.all[rule].regex.items() else {
        return None;
    };
    let (wildcard, others) = content.alternatives().split_last()?;
    let others = Vec::from_iter(others.iter().filter(|&it| *it != own));
    let is_wildcard = matches!(wildcard, Expr::Leaf(Piece::Set(set)) if set.is_negated);
    let is_bracket =
        |it: &Regex| matches!(it, Expr::Leaf(Piece::Text(text)) if text.chars().count() == 1);
    if !(is_wildcard && is_bracket(open) && is_bracket(close))
        || others.is_empty()
        || others.iter().any(|it| it.references().contains(&rule))
    {
        return None;
    }
    let rules = [wildcard, open, close].into_iter().chain(others);
    let automaton = &Automaton::new(&patterns.all, rules.map(|it| (it, Reading::Antlr)))?;
    let (all, start) = (
        automaton.start(|_| true),
        automaton.start(|entry| entry.index() > 2),
    );

    // The characters that only the wildcard takes, and at which `state` cannot go on.
    let plain = |state: &State| {
        let is_plain = |&class: &ClassId| {
            matches!(automaton.step(&all, class)[..], [only] if only.entry.index() == 0)
                && automaton.step(state, class).is_empty()
        };
        let mut set = ClassUnicode::empty();
        automaton
            .classes
            .ids()
            .filter(is_plain)
            .for_each(|class| set.union(&automaton.classes[class].0));
        match set.ranges() {
            [] => Expr::NEVER,
            _ => Expr::Leaf(Piece::Set(CharSet::from(set))),
        }
    };
    let firsts = Vec::from_iter(
        automaton
            .classes
            .ids()
            .map(|class| automaton.step(&start, class)),
    );
    let inner = Table::following(automaton, start.clone())?.regex(|state| {
        let is_over = automaton
            .classes
            .ids()
            .all(|class| automaton.step(state, class).is_empty());
        match automaton.winner(state) {
            Some(_) if is_over => Expr::EMPTY,
            // A line comment runs on while it can, and a lone `/` begins no comment.
            Some(_) => plain(state),
            None if firsts.contains(state) => plain(state),
            None => Expr::NEVER,
        }
    })?;

    let (open, close, mut name) = (open.clone(), close.clone(), patterns.all[rule].name.clone());
    // No lexer rule begins in lower case.
    name.text = format!("inside_{}", name.text);
    patterns.facts.push(Facts::default());
    let inner = patterns.all.push(Pattern {
        name,
        comments: Comments::default(),
        regex: Expr::choice([plain(&start), inner]),
        is_lazy: false,
        cut: None,
    });
    let content = Expr::choice([own, Expr::Leaf(Piece::Pattern(inner))]);
    Some(Expr::sequence([
        open,
        content.repeat(Count::ZeroOrMore.greedy()),
        close,
    ]))
}
