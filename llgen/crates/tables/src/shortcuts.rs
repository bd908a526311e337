//! Finds the second tokens, and even their first characters, that settle a fork at once.

use std::cell::OnceCell;

use llgen_analysis::token_set::TokenSet;
use llgen_runtime::__private::{Branch, Usual};

use crate::Checked;
use crate::sets::SetPool;
use crate::symbols::with_relatives;

pub struct Shortcuts<'a> {
    checked: &'a Checked,
    /// For each ASCII character, the kinds that a token which begins with it can have.
    begun: OnceCell<Vec<TokenSet>>,
}

impl<'a> Shortcuts<'a> {
    pub fn new(checked: &'a Checked) -> Self {
        Self {
            checked,
            begun: OnceCell::new(),
        }
    }

    /// The one of `branches` that has the most second tokens to itself, unless more are shared.
    pub fn usual(&self, branches: &[Branch], pool: &mut SetPool) -> Option<Usual> {
        let (mut seen, mut shared) = (TokenSet::default(), TokenSet::default());
        for branch in branches {
            let own = pool.get(branch.seconds);
            shared.add_all(&own.intersection(&seen));
            seen.add_all(own);
        }
        let alone = branches
            .iter()
            .map(|it| (it, pool.get(it.seconds).without(&shared)));
        let (branch, seconds) = alone.max_by_key(|(_, seconds)| seconds.len())?;
        (!seconds.is_empty() && seconds.len() >= shared.len()).then(|| Usual {
            alternative: branch.alternative,
            characters: self.characters(&seconds),
            seconds: pool.add(seconds),
        })
    }

    /// A bit for each character that begins some of `tokens`, and no other token and no trivia.
    fn characters(&self, tokens: &TokenSet) -> u128 {
        let all = &self.checked.analysed.grammar.tokens;
        let is_wanted = |token| tokens.contains(token) && !all[token].trivia;
        let begun = self.begun.get_or_init(|| self.begun()).iter().enumerate();
        let sure = begun.filter(|(_, kinds)| !kinds.is_empty() && kinds.iter().all(is_wanted));
        sure.map(|(character, _)| 1 << character).sum()
    }

    fn begun(&self) -> Vec<TokenSet> {
        let Checked {
            analysed,
            automaton,
            ..
        } = self.checked;
        let definitions = analysed
            .grammar
            .modes
            .iter()
            .flat_map(|mode| &mode.definitions);
        let firsts = Vec::from_iter(definitions.map(|it| (it.token, automaton.first_classes(it))));
        let begun = |character| {
            let class = automaton.alphabet.class(character);
            let own = firsts
                .iter()
                .filter(|(_, classes)| classes.contains(&class));
            with_relatives(&analysed.bnf, own.map(|&(token, _)| token).collect())
        };
        ('\0'..='\x7f').map(begun).collect()
    }
}
