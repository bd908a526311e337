//! Writes a lazy loop of a parser rule as a plain loop, where that gives the same trees.
//!
//! Any other stays a rule that prefers to stop. That accepts the same inputs, but has nodes.

use llgen_analysis::token_set::TokenSet;
use llgen_model::diagnostic::{Code, Diagnostic};

use super::bnf::{Bnf, Use, member};
use crate::expr::{Count, Expr};
use crate::output::{Doubt, Origin, RuleId, Symbol, Syntax, TokenId};

/// How many rules deep a question about a loop's surroundings is followed.
const DEPTH: usize = 6;

pub fn write_out(syntax: &mut Syntax) {
    let is_lazy = |&id: &RuleId| syntax.rules[id].origin == Origin::LazyLoop;
    let loops = Vec::from_iter(syntax.rules.ids().filter(is_lazy));
    if loops.is_empty() {
        return;
    }
    let bnf = &Bnf::new(syntax);
    for id in loops {
        let own = Symbol::Rule(id);
        let [_, (_, again)] = &bnf.origins[id][..] else {
            continue;
        };
        let item = &again[..again.len() - 1];
        let is_forced = || is_one_token(bnf, item, DEPTH) && has_fixed_rest(bnf, id, DEPTH);
        let guard = if !bnf.first(item).meets(&follow(bnf, id)) || is_forced() {
            Expr::EMPTY
        } else if let Some(closer) = sure_closer(bnf, id, item) {
            Expr::Leaf(Symbol::Unless(closer))
        } else {
            let name = &syntax.rules[id].name;
            let warning =
                Diagnostic::new(Code::InexactImport, "this lazy loop adds nodes to the tree")
                    .at(name.span, "it becomes a rule that prefers to stop")
                    .help("if it should never pass its closer `c`, write `(~c)*`");
            let input = bnf
                .shortest(item)
                .and_then(|once| bnf.input_around(own, once));
            syntax.doubts.push(Doubt { warning, input });
            continue;
        };
        let body = std::mem::take(&mut syntax.rules[id].alternatives)
            .remove(1)
            .body;
        let item = body
            .items()
            .iter()
            .filter(|&it| *it != Expr::Leaf(own))
            .cloned();
        let plain =
            Expr::sequence([guard].into_iter().chain(item)).repeat(Count::ZeroOrMore.greedy());
        for alternative in syntax
            .rules
            .iter_mut()
            .flat_map(|rule| &mut rule.alternatives)
        {
            if alternative.body.leaves().contains(&&own) {
                alternative.body.update(&mut |expr| match expr {
                    Expr::Leaf(symbol) if symbol == own => plain.clone(),
                    _ => expr.with_plus(),
                });
            }
        }
    }
}

/// The uses of `rule`, but for those at its own end, each with what follows it.
fn outer_uses(bnf: &Bnf, rule: RuleId) -> impl Iterator<Item = (RuleId, &[Symbol])> {
    let with_rest = |&place: &Use| (place.rule, bnf.around(place).1);
    let uses = bnf.uses(Symbol::Rule(rule)).iter().map(with_rest);
    uses.filter(move |&(user, rest)| user != rule || !rest.is_empty())
}

fn follow(bnf: &Bnf, rule: RuleId) -> TokenSet {
    let (mut follow, mut pending) = (TokenSet::default(), vec![rule]);
    let mut is_seen = bnf.rules.map(|_| false);
    while let Some(rule) = pending.pop() {
        for (user, rest) in outer_uses(bnf, rule) {
            follow.add_all(&bnf.first(rest));
            if bnf.is_nullable(rest) && !std::mem::replace(&mut is_seen[user], true) {
                pending.push(user);
            }
        }
    }
    follow
}

/// Whether `symbols` always match exactly one token.
fn is_one_token(bnf: &Bnf, symbols: &[Symbol], depth: usize) -> bool {
    match *symbols {
        [Symbol::Token(_)] => true,
        [Symbol::Rule(rule)] => {
            depth > 0
                && bnf.rules[rule]
                    .iter()
                    .all(|it| is_one_token(bnf, it, depth - 1))
        }
        _ => false,
    }
}

/// Whether the input ends a fixed number of tokens after `rule`, which leaves a loop no choice.
fn has_fixed_rest(bnf: &Bnf, rule: RuleId, depth: usize) -> bool {
    match Vec::from_iter(outer_uses(bnf, rule))[..] {
        [] => true,
        [(user, rest)] if depth > 0 && !bnf.roots.contains(&rule) => {
            rest.chunks(1).all(|it| is_one_token(bnf, it, DEPTH))
                && has_fixed_rest(bnf, user, depth - 1)
        }
        _ => false,
    }
}

/// The token after the loop `rule`, if to stop at the first one never makes the parse fail.
fn sure_closer(bnf: &Bnf, rule: RuleId, item: &[Symbol]) -> Option<TokenId> {
    let [(user, [Symbol::Token(closer), rest @ ..])] = Vec::from_iter(outer_uses(bnf, rule))[..]
    else {
        return None;
    };
    let mut left_over = bnf.first(item);
    left_over.insert(member(*closer));
    (is_one_token(bnf, item, DEPTH) && absorbs(bnf, user, rest, &left_over, DEPTH))
        .then_some(*closer)
}

/// Whether a loop that takes any run of `tokens` comes next, where `rest` is left of `rule`.
fn absorbs(bnf: &Bnf, rule: RuleId, rest: &[Symbol], tokens: &TokenSet, depth: usize) -> bool {
    match *rest {
        [] => {
            let absorbs = |(user, rest)| absorbs(bnf, user, rest, tokens, depth - 1);
            depth > 0 && !bnf.roots.contains(&rule) && outer_uses(bnf, rule).all(absorbs)
        }
        [own @ Symbol::Rule(next), ..] => {
            let mut taken = TokenSet::default();
            for sequence in &bnf.rules[next] {
                if let Some(item) = sequence.strip_suffix(&[own]) {
                    add_single_tokens(bnf, item, DEPTH, &mut taken);
                }
            }
            tokens.without(&taken).is_empty()
        }
        _ => false,
    }
}

/// Adds tokens that are a whole match of `symbols`.
fn add_single_tokens(bnf: &Bnf, symbols: &[Symbol], depth: usize, tokens: &mut TokenSet) {
    match *symbols {
        [Symbol::Token(token)] => tokens.insert(member(token)),
        [Symbol::Rule(rule)] if depth > 0 => {
            bnf.rules[rule]
                .iter()
                .for_each(|it| add_single_tokens(bnf, it, depth - 1, tokens));
        }
        _ => {}
    }
}
