//! The decisions that one token does not settle, and what further tokens tell about them.

use super::program::{ForkId, Op, Pc, RowId};
use super::symbols::SetId;
use super::{MAX_PEEK, Slice, Tables};
use crate::raw::Kind;

/// Several alternatives that one token predicts.
#[derive(Clone, Copy, Debug)]
pub struct Fork {
    /// In the order of the grammar.
    pub branches: Slice,
    /// The strings that tell them apart, if `lookahead` does. Sorted; none begins another.
    pub peeks: Slice,
    /// The branch that has the most second tokens to itself.
    pub usual: Option<Usual>,
    /// Whether the first branch that its guards let take the token wins, or else the last.
    pub is_ordered: bool,
    /// Whether it is a greedy repeat's, whose first branch wins wherever its guards let it go on.
    pub is_greedy: bool,
    /// Whether some branch can come to a guard, or to its end, before it takes a token.
    pub is_conditional: bool,
}

/// One alternative of a fork.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Branch {
    /// Where it begins.
    pub target: Pc,
    /// Its index among the alternatives of its row.
    pub alternative: u32,
    /// Every token that can come second when it is taken, and perhaps more.
    pub seconds: SetId,
}

/// A quick way through a fork.
#[derive(Clone, Copy, Debug)]
pub struct Usual {
    /// Its index among the alternatives of its row.
    pub alternative: u32,
    /// The second tokens that leave no other.
    pub seconds: SetId,
    /// A bit for each ASCII character that begins only those tokens.
    pub characters: u128,
}

/// Tokens after the first, and the branch that they predict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Peek {
    /// The first `len` count.
    pub kinds: [Kind; MAX_PEEK],
    /// How many tokens it takes.
    pub len: u8,
    /// An index among the fork's branches.
    pub branch: u32,
}

/// The branches of a fork that the next tokens do not rule out.
#[derive(Clone, Copy)]
pub struct Viable<'t> {
    pub(crate) tables: &'t Tables,
    branches: &'t [Branch],
    second: Option<Kind>,
    /// A bit for each of the first [`MASKED`] branches. `second` alone tells of the others.
    mask: u64,
}

const MASKED: usize = u64::BITS as usize;

impl Viable<'_> {
    /// The first of them whose index is at least `from`, with that index.
    #[inline]
    pub(crate) fn first_from(self, from: usize) -> Option<(usize, Branch)> {
        let index = match self.mask.unbounded_shr(from as u32) {
            0 => {
                (from.max(MASKED)..self.branches.len()).find(|&it| self.fits(self.branches[it]))?
            }
            later => from + later.trailing_zeros() as usize,
        };
        Some((index, self.branches[index]))
    }

    #[inline]
    fn fits(self, branch: Branch) -> bool {
        (self.second).is_none_or(|kind| self.tables.contains(branch.seconds, kind))
    }

    /// The one that is left, if no other is.
    #[inline]
    pub(crate) fn only(self) -> Option<Branch> {
        let first = self.branches.get(self.mask.trailing_zeros() as usize);
        first.copied().filter(|_| !self.has_several())
    }

    /// Whether the second token has had no say.
    #[inline]
    pub(crate) fn is_blind(self) -> bool {
        self.second.is_none()
    }

    /// Whether more than one may be left.
    #[inline]
    pub(crate) fn has_several(self) -> bool {
        self.mask & self.mask.wrapping_sub(1) != 0 || self.branches.len() > MASKED
    }

    /// Rules out the branches that are not `wanted`, among the first [`MASKED`].
    #[inline]
    pub(crate) fn retain(&mut self, mut wanted: impl FnMut(usize, Branch) -> bool) {
        let mut left = self.mask;
        while left != 0 {
            let index = left.trailing_zeros() as usize;
            self.mask ^= u64::from(!wanted(index, self.branches[index])) << index;
            left &= left - 1;
        }
    }
}

impl Tables {
    #[inline]
    pub(crate) fn fork(&self, fork: ForkId) -> &Fork {
        &self.forks[fork.0 as usize]
    }

    #[inline]
    pub(crate) fn branches(&self, fork: ForkId) -> &[Branch] {
        self.fork(fork).branches.of(&self.branches)
    }

    /// The fork that `row` comes to on `kind`.
    #[inline]
    pub(crate) fn fork_at(&self, row: RowId, kind: Kind) -> Option<ForkId> {
        match self.op(self.cell(row, kind)?) {
            Op::Fork(fork) => Some(fork),
            _ => None,
        }
    }

    /// The branches of `fork` that are worth trying. `peek(1)` is the kind after the current token,
    /// or `None` if that depends on how the parse goes on.
    #[inline]
    pub(crate) fn viable(
        &self,
        fork: ForkId,
        mut peek: impl FnMut(usize) -> Option<Kind>,
    ) -> Viable<'_> {
        let (tables, branches) = (self, self.branches(fork));
        let peeks = self.fork(fork).peeks.of(&self.peeks);
        let second = peek(1);
        let settled = match peeks {
            [] => None,
            _ => self.settle(peeks, branches, second, &mut peek),
        };
        let (branches, second) = match settled {
            Some(only) => (only, None),
            None => (branches, second),
        };
        let mut viable = Viable {
            tables,
            branches,
            second,
            mask: 0,
        };
        for (index, &branch) in branches.iter().take(MASKED).enumerate() {
            viable.mask |= u64::from(viable.fits(branch)) << index;
        }
        viable
    }

    /// The one branch, or none, that `peeks` leave. `None` if a token could be read in two ways.
    fn settle<'t>(
        &self,
        mut peeks: &[Peek],
        branches: &'t [Branch],
        second: Option<Kind>,
        peek: &mut dyn FnMut(usize) -> Option<Kind>,
    ) -> Option<&'t [Branch]> {
        for at in 0..MAX_PEEK {
            let kind = if at == 0 { second } else { peek(at + 1) };
            let kind = kind.filter(|&kind| self.stands_for(kind).is_none())?;
            peeks = &peeks[peeks.partition_point(|peek| peek.kinds[at] < kind)..];
            match peeks.first() {
                Some(first) if first.kinds[at] != kind => break,
                Some(first) if usize::from(first.len) == at + 1 => {
                    return Some(core::slice::from_ref(&branches[first.branch as usize]));
                }
                _ => peeks = &peeks[..peeks.partition_point(|peek| peek.kinds[at] == kind)],
            }
        }
        Some(&[])
    }
}
