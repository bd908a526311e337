//! The guards that a way through the grammar has passed, and whether some input satisfies them.
//!
//! A string of tokens does not say all that guards ask: which tokens begin a line, and which soft
//! keyword a name was. So each way to fill those in is tried, as far as the guards mention them.

use std::collections::{BTreeMap, BTreeSet};

use crate::bnf::{Bnf, Guard, GuardId};
use crate::token_set::TokenSet;
use llgen_model::grammar::TokenId;
use llgen_model::id::{Id, IdVec, id};

id! {
    /// A set of [`Passed`] steps.
    Assumed
}

impl Assumed {
    pub const NOTHING: Self = Self(0);
}

/// A step, with the number of tokens before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Passed {
    Guard(usize, GuardId),
    EndScope(usize),
}

/// One token of an input, with all that a guard can ask of it.
#[derive(Clone, Copy)]
struct Seen {
    read: TokenId,
    /// It differs for a soft keyword that is read as its host.
    lexed: TokenId,
    begins_line: bool,
}

pub struct Assumptions<'a> {
    bnf: &'a Bnf,
    sets: IdVec<Assumed, BTreeSet<Passed>>,
    ids: BTreeMap<BTreeSet<Passed>, Assumed>,
}

impl<'a> Assumptions<'a> {
    pub fn new(bnf: &'a Bnf) -> Self {
        Self {
            bnf,
            sets: IdVec::from_iter([BTreeSet::new()]),
            ids: BTreeMap::from([(BTreeSet::new(), Assumed::new(0))]),
        }
    }

    pub fn with(&mut self, assumed: Assumed, passed: Passed) -> Assumed {
        let mut set = self.sets[assumed].clone();
        set.insert(passed);
        *(self.ids.entry(set)).or_insert_with_key(|set| self.sets.push(set.clone()))
    }

    pub fn has(&self, assumed: Assumed, passed: Passed) -> bool {
        self.sets[assumed].contains(&passed)
    }

    /// Whether the guards of both can hold on one input that begins with `tokens`. The inputs
    /// that it tries are added to `work`.
    pub fn agree(&self, both: [Assumed; 2], tokens: &[TokenId], work: &mut usize) -> bool {
        let mut guards = Vec::new();
        for set in both.map(|assumed| &self.sets[assumed]) {
            for &passed in set {
                // Where a scope ends, a name may be of one kind to a guard and of another in `tokens`.
                if let Passed::Guard(at, id) = passed
                    && !(set.contains(&Passed::EndScope(at)) && self.is_name(tokens[at]))
                {
                    guards.push((at, &self.bnf.guards[id]));
                }
            }
        }
        if guards.is_empty() {
            return true;
        }
        let is_opposed = |&(at, guard): &(usize, &Guard)| {
            (guards.iter()).any(|&(other_at, other)| at == other_at && guard.is_opposite_of(other))
        };
        !guards.iter().any(is_opposed) && self.can_go_on(&mut Vec::new(), tokens, &guards, work)
    }

    fn is_name(&self, token: TokenId) -> bool {
        self.bnf.families.0.iter().any(|it| it.contains(token))
    }

    /// Whether `input` can be made up to all of `tokens` without one of `guards` failing.
    fn can_go_on(
        &self,
        input: &mut Vec<Seen>,
        tokens: &[TokenId],
        guards: &[(usize, &Guard)],
        work: &mut usize,
    ) -> bool {
        *work += 1;
        let fails = |&(at, guard): &(usize, &Guard)| {
            at < input.len() && self.holds(guard, &input[at..]) == Some(false)
        };
        if guards.iter().any(fails) {
            return false;
        }
        let Some(&read) = tokens.get(input.len()) else {
            return true;
        };
        // Opposite line guards have been ruled out, so one answer suits them all.
        let begins_line = guards.contains(&(input.len(), &Guard::NewLine));
        let mut spellings = std::iter::once(read).chain(self.keywords(read, input.len(), guards));
        spellings.any(|lexed| {
            input.push(Seen {
                read,
                lexed,
                begins_line,
            });
            let can = self.can_go_on(input, tokens, guards, work);
            input.pop();
            can
        })
    }

    /// The soft keywords that `guards` name at `position`, and that can be read as `read`.
    fn keywords(&self, read: TokenId, position: usize, guards: &[(usize, &Guard)]) -> Vec<TokenId> {
        let mut named = TokenSet::default();
        for &(at, guard) in guards.iter().filter(|&&(at, _)| at <= position) {
            if let Guard::Ahead { strings, .. } = guard {
                let sets = strings.iter().filter_map(|it| it.get(position - at));
                sets.for_each(|set| named.add_all(set));
            }
        }
        let hosts = self.bnf.families.closure(&TokenSet::of(read));
        let is_hosted = |it: &TokenId| {
            (self.bnf.soft_keywords.get(it)).is_some_and(|&host| hosts.contains(host))
        };
        named.iter().filter(is_hosted).collect()
    }

    /// `None` if it takes more of the input to tell.
    fn holds(&self, guard: &Guard, input: &[Seen]) -> Option<bool> {
        match guard {
            Guard::NewLine => Some(input[0].begins_line),
            Guard::SameLine => Some(!input[0].begins_line),
            Guard::Flags { .. } => None,
            Guard::Ahead {
                is_negated,
                strings,
            } => {
                let verdicts = Vec::from_iter(strings.iter().map(|it| self.matches(it, input)));
                let is_matched = verdicts.contains(&Some(true));
                (is_matched || !verdicts.contains(&None)).then_some(is_matched != *is_negated)
            }
        }
    }

    fn matches(&self, string: &[TokenSet], input: &[Seen]) -> Option<bool> {
        for (position, set) in string.iter().enumerate() {
            let seen = input.get(position)?;
            // Past its first token, a guard sees the real token in place of an implied one, and
            // takes a soft keyword for its host as well.
            if position > 0 && self.bnf.implied.contains_key(&seen.read) {
                return None;
            }
            let host = self.bnf.soft_keywords.get(&seen.lexed);
            let mut kinds = [&seen.read, &seen.lexed]
                .into_iter()
                .chain(host.filter(|_| position > 0));
            if !kinds.any(|&kind| set.contains(kind)) {
                return Some(false);
            }
        }
        Some(true)
    }
}
