//! Deals with the operators of one rule that can read the same input.
//!
//! ANTLR tries operands and prefix operators as they are written, then binary operators and then
//! postfix ones, the tighter first. llgen tries operands first, and then the levels from the loosest.
//! An operator of two words gets a guard. For any other pair that the two try in different orders,
//! a search looks for an input that both can read.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::Fixity;

use super::bnf::{Bnf, Sentence, Sequence, member};
use crate::expr::Expr;
use crate::output::{Alternative, Doubt, Rule, RuleId, Symbol, Syntax, TokenId};

/// The most steps of the search for one pair of alternatives, and for a whole grammar.
const PAIR_STEPS: usize = 2_000;
const ALL_STEPS: usize = 200_000;

pub fn settle(syntax: &mut Syntax) {
    let has_operators = |&id: &RuleId| {
        syntax.rules[id]
            .alternatives
            .iter()
            .any(|it| it.fixity.is_some())
    };
    let rules = Vec::from_iter(syntax.rules.ids().filter(has_operators));
    if rules.is_empty() {
        return;
    }
    let bnf = Bnf::new(syntax);
    for &id in &rules {
        settle_two_words(&mut syntax.rules[id], &bnf, id);
    }
    let (bnf, mut steps) = (Bnf::new(syntax), ALL_STEPS);
    for id in rules {
        let alternatives = &syntax.rules[id].alternatives;
        for (later, second) in alternatives.iter().enumerate() {
            let mut earlier = (0..later).filter(|&it| is_reordered(&syntax.rules[id], it, later));
            let found = earlier.find_map(|earlier| {
                let input = shared_input(&bnf, id, [earlier, later], alternatives, &mut steps)?;
                Some((&alternatives[earlier], input))
            });
            if let Some((first, input)) = found {
                let title = format!(
                    "`{}` can read an input in two ways",
                    syntax.rules[id].name.text
                );
                let warning = Diagnostic::new(Code::InexactImport, title)
                    .at(first.span, "ANTLR can take this alternative")
                    .at(second.span, "where llgen takes this one")
                    .help("rule one of them out with a guard, such as `&!'-'`");
                syntax.doubts.push(Doubt {
                    warning,
                    input: Some(input),
                });
            }
        }
    }
}

fn is_binary(alternative: &Alternative) -> bool {
    matches!(alternative.fixity, Some(Fixity::Left | Fixity::Right))
}

/// Whether llgen tries the `later` alternative of `rule` first at some place where ANTLR does not.
fn is_reordered(rule: &Rule, earlier: usize, later: usize) -> bool {
    let [first, second] = [earlier, later].map(|index| &rule.alternatives[index]);
    let mut between = rule.alternatives[earlier..=later]
        .iter()
        .filter(|it| it.fixity.is_some());
    match (first.fixity, second.fixity) {
        (None, _) => false,
        (Some(Fixity::Prefix), None) => true,
        (_, None) => false,
        _ if between.all(|it| it.shares_level_with(first)) => false,
        (first, second) => (first == Some(Fixity::Prefix)) == (second == Some(Fixity::Prefix)),
    }
}

/// With a prefix operator `NOT`, the binary `IS` reads whatever the binary `IS NOT` reads. If `IS` is
/// the tighter, the other is never taken. Otherwise `IS` is never taken before a `NOT`.
fn settle_two_words(rule: &mut Rule, bnf: &Bnf, id: RuleId) {
    let word = |expr: &Expr<Symbol>| match *expr {
        Expr::Leaf(Symbol::Token(token)) => Some(token),
        _ => None,
    };
    let words =
        |it: &Alternative| Vec::from_iter(it.body.without_label().alternatives().iter().map(word));
    let is_prefix = |it: &Alternative| it.fixity == Some(Fixity::Prefix);
    let written = rule.alternatives.clone();
    for (long, alternative) in written.iter().enumerate().filter(|(_, it)| is_binary(it)) {
        for spelling in alternative.body.alternatives() {
            let [Some(first), Some(second)] = Vec::from_iter(spelling.items().iter().map(word))[..]
            else {
                continue;
            };
            let short = written
                .iter()
                .position(|it| is_binary(it) && words(it).contains(&Some(first)));
            let is_a_prefix = written
                .iter()
                .any(|it| is_prefix(it) && words(it).contains(&Some(second)));
            let is_only_a_prefix =
                written
                    .iter()
                    .zip(&bnf.origins[id])
                    .all(|(it, (owner, sequence))| {
                        let can_begin =
                            *owner == id && bnf.first(sequence).contains(member(second));
                        !can_begin || is_prefix(it) && words(it).iter().all(Option::is_some)
                    });
            let (index, old, new) = match short.filter(|_| is_a_prefix) {
                Some(short) if short < long => (long, spelling.clone(), Expr::NEVER),
                Some(short) if short > long && is_only_a_prefix => {
                    let [word, guard] =
                        [Symbol::Token(first), Symbol::Unless(second)].map(Expr::Leaf);
                    (short, word.clone(), Expr::sequence([word, guard]))
                }
                _ => continue,
            };
            let body = &mut rule.alternatives[index].body;
            let spellings = body.alternatives().iter();
            *body =
                Expr::choice(spellings.map(|it| if *it == old { new.clone() } else { it.clone() }));
        }
    }
    for dropped in Vec::from_iter(rule.alternatives.extract_if(.., |it| it.body.is_never())) {
        rule.comments.absorb(dropped.comments);
    }
}

/// Two readings of one input, which have come equally far.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Readings {
    /// What each has still to match of `rule`.
    rests: [Sequence; 2],
    rule: RuleId,
    /// What a guard has ruled out as the next token.
    barred: Vec<TokenId>,
}

/// An input that can be read with either of a `pair` of the `alternatives` of `rule`.
fn shared_input(
    bnf: &Bnf,
    rule: RuleId,
    pair: [usize; 2],
    alternatives: &[Alternative],
    steps: &mut usize,
) -> Option<Sentence> {
    let [(owner, first), (_, second)] = pair.map(|index| bnf.origins[rule][index].clone());
    // ANTLR prefers a postfix operator to a looser binary one only in the operand of the latter.
    let before = match alternatives[pair[0]].fixity == Some(Fixity::Postfix)
        && is_binary(&alternatives[pair[1]])
    {
        true => bnf.shortest(&second)?,
        false => Sentence::new(),
    };
    let start = Readings {
        rests: [first, second],
        rule: owner,
        barred: Vec::new(),
    };
    let (mut pending, mut seen) = (
        BinaryHeap::from([Reverse((0, 0, start, before))]),
        BTreeSet::new(),
    );
    for _ in 0..PAIR_STEPS {
        *steps = steps.checked_sub(1)?;
        let Reverse((_, moves, readings, read)) = pending.pop()?;
        if readings.rests[0] == readings.rests[1] && readings.barred.is_empty() {
            let whole = [read, bnf.shortest(&readings.rests[0])?].concat();
            return bnf.input_around(Symbol::Rule(readings.rule), whole);
        }
        for (next, read) in successors(bnf, &readings, &read) {
            if let Some(length) = least_length(bnf, &next).filter(|_| seen.insert(next.clone())) {
                pending.push(Reverse((
                    4 * (read.len() + length) + moves,
                    moves + 1,
                    next,
                    read,
                )));
            }
        }
    }
    None
}

/// How many more tokens the readings need, unless they cannot agree on the next one.
fn least_length(bnf: &Bnf, Readings { rests: [a, b], .. }: &Readings) -> Option<usize> {
    let may_agree = bnf.is_nullable(a) || bnf.is_nullable(b) || bnf.first(a).meets(&bnf.first(b));
    may_agree.then_some(bnf.shortest(a)?.len().max(bnf.shortest(b)?.len()))
}

/// Where one step leads, with the tokens that have then been `read`.
fn successors(bnf: &Bnf, readings: &Readings, read: &[TokenId]) -> Vec<(Readings, Sentence)> {
    let Readings {
        rests,
        rule,
        barred,
    } = readings;
    let tops = rests.each_ref().map(|rest| rest.first().copied());
    let replaced = |side: usize, symbols: &[Symbol]| {
        let mut next = readings.clone();
        next.rests[side].splice(..1, symbols.iter().copied());
        (next, read.to_vec())
    };
    let mut found = Vec::new();
    for (side, top) in tops.into_iter().enumerate() {
        match top {
            Some(Symbol::Unless(token)) => {
                let mut next = replaced(side, &[]);
                next.0.barred.push(token);
                return vec![next];
            }
            Some(Symbol::Rule(inner)) => {
                found.extend(bnf.rules[inner].iter().map(|it| replaced(side, it)))
            }
            _ => {}
        }
    }
    if let Some(both) = tops[0]
        .filter(|_| tops[0] == tops[1])
        .and_then(|top| bnf.shortest(&[top]))
        && !both.first().is_some_and(|token| barred.contains(token))
    {
        let barred = if both.is_empty() {
            barred.clone()
        } else {
            Vec::new()
        };
        let rests = rests.each_ref().map(|rest| rest[1..].to_vec());
        found.push((
            Readings {
                rests,
                rule: *rule,
                barred,
            },
            [read, &both].concat(),
        ));
    }
    // One reading has finished the rule, so both go on with what can follow it.
    for &place in bnf
        .uses(Symbol::Rule(*rule))
        .iter()
        .filter(|_| tops.contains(&None))
    {
        let (before, after) = bnf.around(place);
        let rests = rests.each_ref().map(|rest| [rest, after].concat());
        let next = Readings {
            rests,
            rule: place.rule,
            barred: barred.clone(),
        };
        found.extend(
            bnf.shortest(before)
                .map(|before| (next, [&before, read].concat())),
        );
    }
    found
}
