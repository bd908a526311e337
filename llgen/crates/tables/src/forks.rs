//! The tables for the decisions that one token does not settle.

use std::collections::BTreeMap;

use llgen_analysis::Analysed;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::lookahead::Tokens;
use llgen_analysis::seconds::Seconds;
use llgen_analysis::token_set::TokenSet;
use llgen_runtime::__private::{Branch, Fork, ForkId, Kind, MAX_PEEK, Op, Pc, Peek, Slice};

use crate::Checked;
use crate::program::Program;
use crate::sets::SetPool;
use crate::shortcuts::Shortcuts;
use crate::symbols::{as_seen_ahead, with_relatives};

/// A conflict on at most this many tokens gets a fork for each, whose branches a second token then
/// tells apart better.
const MAX_SPLIT: usize = 8;
/// The most lookahead strings that a fork keeps if it could do without them.
const MAX_OPTIONAL_PEEKS: usize = 8;

#[derive(Default)]
pub struct Forks {
    pub forks: Vec<Fork>,
    pub branches: Vec<Branch>,
    pub peeks: Vec<Peek>,
}

pub struct ForkBuilder<'a> {
    analysed: &'a Analysed,
    backtracks: bool,
    /// Made for the first fork.
    seconds: Option<Seconds<'a>>,
    shortcuts: Shortcuts<'a>,
    known: BTreeMap<(Vec<Branch>, Vec<Peek>, bool), Pc>,
    pub forks: Forks,
}

/// Several alternatives of one nonterminal that the same tokens predict.
pub struct Contest<'a> {
    pub nonterminal: NonterminalId,
    pub tokens: &'a TokenSet,
    pub alternatives: &'a [usize],
    /// The tokens after the first that tell them apart, each with its alternative.
    pub further: &'a [(Tokens, usize)],
    pub is_ordered: bool,
}

impl<'a> ForkBuilder<'a> {
    pub fn new(checked: &'a Checked) -> Self {
        Self {
            analysed: &checked.analysed,
            backtracks: checked.backtracks,
            seconds: None,
            shortcuts: Shortcuts::new(checked),
            known: BTreeMap::new(),
            forks: Forks::default(),
        }
    }

    /// Divides the tokens of `contest` among forks, whose operations it adds to `program`.
    pub fn add(
        &mut self,
        contest: &Contest<'_>,
        program: &mut Program,
        pool: &mut SetPool,
    ) -> Vec<(TokenSet, Pc)> {
        let groups = match contest.tokens.len() {
            ..=MAX_SPLIT if !contest.is_ordered => {
                contest.tokens.iter().map(TokenSet::of).collect()
            }
            _ => vec![contest.tokens.clone()],
        };
        // Lookahead strings only save a parser that can backtrack some tries, so many are not worth their room.
        let Analysed { bnf, .. } = self.analysed;
        // A parser cannot see ahead what is implied, nor what the end of a scope makes of a name.
        let names = with_relatives(bnf, bnf.declared.keys().copied().collect());
        let is_blind = !bnf.implied.is_empty() || contest.tokens.meets(&names);
        let is_greedy = bnf.nonterminals[contest.nonterminal].greedy;
        let peeks = match is_blind
            || is_greedy
            || self.backtracks && contest.further.len() > MAX_OPTIONAL_PEEKS
        {
            true => Vec::new(),
            false => peeks(contest),
        };
        let fork = |firsts: TokenSet| {
            let branches = self.branches(contest, &firsts, program, pool);
            (
                firsts,
                self.position(contest, branches, peeks.clone(), program, pool),
            )
        };
        groups.into_iter().map(fork).collect()
    }

    fn branches(
        &mut self,
        contest: &Contest<'_>,
        firsts: &TokenSet,
        program: &Program,
        pool: &mut SetPool,
    ) -> Vec<Branch> {
        let Analysed { grammar, bnf, sets } = self.analysed;
        let seconds = self.seconds.get_or_insert_with(|| Seconds::new(bnf, sets));
        let firsts = with_relatives(bnf, firsts.clone());
        let branch = |&index: &usize| {
            let tokens = seconds.of(contest.nonterminal, index, &firsts);
            let tokens = tokens.unwrap_or_else(|| grammar.tokens.ids().collect());
            Branch {
                target: program.starts[contest.nonterminal][index],
                alternative: index as u32,
                seconds: pool.add(as_seen_ahead(self.analysed, tokens)),
            }
        };
        contest.alternatives.iter().map(branch).collect()
    }

    /// Where the operation for a fork is. Equal forks share one.
    fn position(
        &mut self,
        contest: &Contest<'_>,
        branches: Vec<Branch>,
        peeks: Vec<Peek>,
        program: &mut Program,
        pool: &mut SetPool,
    ) -> Pc {
        let Analysed { bnf, sets, .. } = self.analysed;
        let own = contest.nonterminal;
        let is_nullable =
            |&index: &usize| sets.is_nullable(&bnf.nonterminals[own].alternatives[index].items);
        let forks = &mut self.forks;
        let known = self.known.entry((branches, peeks, contest.is_ordered));
        *known.or_insert_with_key(|(branches, peeks, _)| {
            let id = ForkId(forks.forks.len() as u32);
            let is_greedy = bnf.nonterminals[own].greedy;
            let goes_by_seconds = peeks.is_empty() && !contest.is_ordered && !is_greedy;
            forks.forks.push(Fork {
                usual: goes_by_seconds
                    .then(|| self.shortcuts.usual(branches, pool))
                    .flatten(),
                branches: append(&mut forks.branches, branches),
                peeks: append(&mut forks.peeks, peeks),
                is_ordered: contest.is_ordered,
                is_greedy,
                is_conditional: sets.guarded[own] || contest.alternatives.iter().any(is_nullable),
            });
            program.push(Op::Fork(id))
        })
    }
}

fn peeks(contest: &Contest<'_>) -> Vec<Peek> {
    let peek = |(tokens, alternative): &(Tokens, usize)| {
        let mut kinds = [Kind::END; MAX_PEEK];
        for (kind, token) in kinds.iter_mut().zip(tokens) {
            *kind = token.kind();
        }
        let branch = contest
            .alternatives
            .partition_point(|other| other < alternative);
        Peek {
            kinds,
            len: tokens.len() as u8,
            branch: branch as u32,
        }
    };
    contest.further.iter().map(peek).collect()
}

fn append<T: Copy>(list: &mut Vec<T>, items: &[T]) -> Slice {
    let start = list.len() as u32;
    list.extend_from_slice(items);
    Slice {
        start,
        len: items.len() as u32,
    }
}
