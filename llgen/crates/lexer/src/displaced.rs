//! Finds the tokens whose place a contextual token can take.

use std::collections::{BTreeMap, BTreeSet};

use super::automaton::Automaton;
use super::modes::Purpose;
use llgen_model::grammar::{Grammar, ModeId, TokenId};
use llgen_model::limits;

/// For each contextual token, the tokens that may be found at the start of its text where it does
/// not compete. In doubt, that is every other token of its mode.
pub fn displaced(grammar: &Grammar, automaton: &Automaton) -> BTreeMap<TokenId, BTreeSet<TokenId>> {
    let mut budget = limits::LEXER_STEPS / 10;
    let mut displaced = BTreeMap::<_, BTreeSet<_>>::new();
    for (id, mode) in grammar.modes.entries() {
        let is_hidden = |&hidden: &ModeId| automaton.modes[hidden] == Purpose::Contextual(id);
        let hidden = Vec::from_iter(automaton.modes.ids().filter(is_hidden));
        let contextual = mode.definitions.iter().filter(|it| it.is_contextual());
        for (definition, &own) in contextual.zip(&hidden) {
            let others = hidden.iter().copied().chain([id]);
            // The automaton holds only the opener of a fence.
            let found = match definition.pattern.has_opener() {
                true => None,
                false => prefixes(automaton, own, others, &mut budget),
            };
            let every = || mode.definitions.iter().map(|other| other.token).collect();
            let tokens = displaced.entry(definition.token).or_default();
            tokens.extend(found.unwrap_or_else(every));
            tokens.remove(&definition.token);
        }
    }
    displaced
}

/// The tokens of the modes `others` that match the start of a token of `own`. `None` if the
/// `budget` runs out.
fn prefixes(
    Automaton { dfa, .. }: &Automaton,
    own: ModeId,
    others: impl Iterator<Item = ModeId>,
    budget: &mut usize,
) -> Option<BTreeSet<TokenId>> {
    let pairs = |other| dfa.starts[own].into_iter().zip(dfa.starts[other]);
    let mut seen = BTreeSet::from_iter(others.flat_map(pairs));
    let mut pending = Vec::from_iter(seen.iter().copied());
    let mut tokens = BTreeSet::new();
    while let Some((own, other)) = pending.pop() {
        tokens.extend(dfa.states[other].accept);
        let next = dfa.joint_moves(own, other);
        *budget = budget.checked_sub(1 + next.len())?;
        pending.extend(next.into_iter().filter(|&pair| seen.insert(pair)));
    }
    Some(tokens)
}
