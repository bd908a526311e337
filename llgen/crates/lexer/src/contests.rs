//! Works out which contextual tokens can begin with each byte, and which ordinary ones they tie with.

use std::collections::{BTreeMap, BTreeSet};

use llgen_runtime::__private as rt;

use super::alphabet::{Alphabet, ClassId};
use super::dfa::{Dfa, StateId};
use super::modes::{DfaMode, Purpose};
use llgen_model::grammar::{Availability, Definition, Grammar, ModeId, Pattern, TokenId};
use llgen_model::id::{Id, IdVec};
use llgen_model::limits;

pub fn find(
    grammar: &Grammar,
    modes: &IdVec<ModeId, DfaMode<'_>>,
    dfa: &Dfa,
    alphabet: &Alphabet,
) -> rt::Contests {
    let mut tables = rt::Contests::NONE;
    if modes.len() == grammar.modes.len() {
        return tables;
    }
    let first_bytes = modes.ids().map(|mode| first_bytes(dfa, alphabet, mode));
    let mut finder = Finder {
        grammar,
        modes,
        dfa,
        first_bytes: first_bytes.collect(),
        budget: limits::LEXER_STEPS / 10,
    };
    tables.contested = vec![false; grammar.tokens.len()].into();
    for mode in grammar.modes.ids() {
        finder.add_contests(mode, &mut tables);
        finder.add_precedences(mode, &mut tables);
    }
    tables
}

/// Whether a token of `mode` can begin with each byte. All bytes beyond ASCII go together.
fn first_bytes(dfa: &Dfa, alphabet: &Alphabet, mode: ModeId) -> [bool; 256] {
    let starts = dfa.starts[mode].map(|start| &dfa.states[start]);
    let begins = |class: ClassId| starts.iter().any(|s| s.target(class) != StateId::DEAD);
    let mut bytes = [alphabet.non_ascii_runs().iter().any(|run| begins(run.1)); 256];
    for character in '\0'..='\x7f' {
        bytes[character as usize] = begins(alphabet.class(character));
    }
    bytes
}

struct Finder<'a> {
    grammar: &'a Grammar,
    modes: &'a IdVec<ModeId, DfaMode<'a>>,
    dfa: &'a Dfa,
    first_bytes: IdVec<ModeId, [bool; 256]>,
    /// How many more steps the search for ties may take.
    budget: usize,
}

impl<'a> Finder<'a> {
    fn hidden(&self, purpose: Purpose) -> impl Iterator<Item = ModeId> + use<'a> {
        let modes = self.modes;
        modes.ids().filter(move |&id| modes[id].purpose == purpose)
    }

    fn add_contests(&self, mode: ModeId, tables: &mut rt::Contests) {
        let hidden = self.hidden(Purpose::Contextual(mode));
        let mut all = Vec::from_iter(hidden.map(|id| contender(id, self.modes[id].definitions[0])));
        all.sort_by_key(|contender| !contender.is_adjacent);
        let openers = self.hidden(Purpose::Openers(mode));
        let opener_modes = openers.zip(self.hidden(Purpose::Fixed(mode))).next();

        let mut numbers = BTreeMap::new();
        for byte in 0..256 {
            let begins = |mode: ModeId| self.first_bytes[mode][byte];
            let mut contenders = all.clone();
            contenders.retain(|contender| begins(ModeId::new(contender.mode.0.into())));
            if contenders.is_empty() {
                tables.by_byte.to_mut().push(0);
                continue;
            }
            let opens = contenders.iter().any(|c| c.form == rt::Form::Opener);
            let openers = opener_modes.filter(|&(openers, _)| opens || begins(openers));
            let members = Vec::from_iter(contenders.iter().map(|contender| contender.mode));
            let number = numbers.entry((members, begins(mode), openers));
            let number = *number.or_insert_with(|| {
                let start = tables.contenders.len() as u32;
                tables.contenders.to_mut().extend(contenders);
                tables.contests.to_mut().push(rt::Contest {
                    start,
                    end: tables.contenders.len() as u32,
                    has_ordinary: begins(mode),
                    openers: openers.map(|(openers, fixed)| rt::OpenerModes {
                        openers: openers.raw(),
                        fixed: fixed.raw(),
                    }),
                });
                tables.contests.len() as u16
            });
            tables.by_byte.to_mut().push(number);
        }
    }

    fn add_precedences(&mut self, mode: ModeId, tables: &mut rt::Contests) {
        let ordinary = Vec::from_iter(self.hidden(Purpose::Fixed(mode)).chain([mode]));
        let definitions = self.grammar.modes[mode].definitions.iter();
        let ranks: BTreeMap<_, _> = definitions.map(|d| d.token).zip(0..).collect();
        for hidden in self.hidden(Purpose::Contextual(mode)) {
            let definition = self.modes[hidden].definitions[0];
            tables.contested.to_mut()[definition.token.index()] = true;
            if definition.availability == Availability::Adjacent {
                continue;
            }
            let rivals = &self.modes[mode].definitions;
            let every = || rivals.iter().map(|rival| rival.token).collect();
            for token in self.ties(hidden, &ordinary).unwrap_or_else(every) {
                if ranks[&token] < ranks[&definition.token] {
                    let is_trivia = self.grammar.tokens[token].trivia;
                    tables.contested.to_mut()[token.index()] |= !is_trivia;
                    tables.precedences.to_mut().push(rt::Precedence {
                        mode: hidden.raw(),
                        kind: token.kind(),
                        is_trivia,
                    });
                }
            }
        }
    }

    /// The tokens of the `ordinary` modes that match some text that `hidden` matches too. `None`
    /// if the budget runs out.
    fn ties(&mut self, hidden: ModeId, ordinary: &[ModeId]) -> Option<BTreeSet<TokenId>> {
        let Dfa { states, starts, .. } = self.dfa;
        let pairs = |&mode: &ModeId| starts[hidden].into_iter().zip(starts[mode]);
        let mut seen = BTreeSet::from_iter(ordinary.iter().flat_map(pairs));
        let mut pending = Vec::from_iter(seen.iter().copied());
        let mut ties = BTreeSet::new();
        while let Some((own, other)) = pending.pop() {
            if states[own].accept.is_some() {
                ties.extend(states[other].tokens());
            }
            let cost = 1 + states[own].edges.len() + states[other].edges.len();
            self.budget = self.budget.checked_sub(cost)?;
            let next = self.dfa.joint_moves(own, other);
            pending.extend(next.into_iter().filter(|&pair| seen.insert(pair)));
        }
        Some(ties)
    }
}

fn contender(mode: ModeId, definition: &Definition) -> rt::Contender {
    rt::Contender {
        kind: definition.token.kind(),
        mode: mode.raw(),
        form: match definition.pattern {
            Pattern::Literal(_) => rt::Form::Literal,
            Pattern::Regex(_) => rt::Form::Regex,
            Pattern::Fenced { .. } | Pattern::Nested { .. } => rt::Form::Opener,
        },
        is_adjacent: definition.availability == Availability::Adjacent,
    }
}
