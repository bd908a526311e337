//! Makes a choice that one token does not settle, and notes it on the trail if it may be wrong.

use super::trail::Decision;
use super::{Depth, Descent, Fusion, Rest};
use crate::builder::{Builder, Step, Stop};
use crate::engine::reading;
use crate::raw::Kind;
use crate::tables::{ForkId, RowId};

/// A position on the trail.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// The index of the alternative to take, where the next token predicts several of `row`.
    #[inline(never)]
    pub fn choose(&mut self, row: u32, depth: Depth, rest: &Rest<'_>) -> Result<u32, Stop> {
        let tables = self.source.tables();
        let fork = tables.fork_at(RowId(row), self.next.kind).ok_or(Stop)?;
        let mut second = None;
        if let Some(usual) = tables.fork(fork).usual {
            if self.is_followed_by(usual.characters) {
                return Ok(usual.alternative);
            }
            second = self.try_peek(1);
            if second.is_some_and(|kind| tables.contains(usual.seconds, kind)) {
                return Ok(usual.alternative);
            }
        }
        self.weigh(fork, second, depth, rest)
    }

    /// As `choose`, where no branch is plainly the only one. The `second` token may be known.
    #[inline]
    fn weigh(
        &mut self,
        fork: ForkId,
        second: Option<Kind>,
        depth: Depth,
        rest: &Rest<'_>,
    ) -> Result<u32, Stop> {
        let (tables, kind, offset) = (self.source.tables(), self.next.kind, self.next.start);
        let own = tables.fork(fork);
        if const { G::MAY.guards } && own.is_ordered {
            let branch = self.look(rest, |_, view| {
                reading::in_order(tables, fork, rest.flags, kind, view)
            });
            return Ok(branch.alternative);
        } else if let Some(alternative) = self.trail.repeated(fork, offset) {
            return Ok(alternative);
        }
        let mut viable = tables.viable(fork, |distance| second.or_else(|| self.try_peek(distance)));
        if let Some(branch) = viable.only().filter(|_| !own.is_greedy) {
            return Ok(branch.alternative);
        } else if const { G::MAY.contextual } && viable.is_blind() && viable.has_several() {
            let is_possible = self.possible_seconds();
            viable.retain(|_, branch| is_possible(branch.seconds));
        }
        if own.is_greedy || own.is_conditional && viable.has_several() {
            self.look(rest, |below, view| {
                reading::narrow(&mut viable, fork, rest.flags, kind, view, below)
            });
        }
        let (index, mut branch) = viable.first_from(0).ok_or(Stop)?;
        if viable.has_several() && viable.first_from(index + 1).is_some() {
            branch = self
                .trail
                .choose(viable, (index, branch), depth)
                .ok_or(Stop)?;
        }
        let alternative = branch.alternative;
        self.trail.latest = Some(Decision {
            fork,
            offset,
            alternative,
        });
        Ok(alternative)
    }

    /// Ends a run of operators that bind at least as hard as `power`. If that is inside a longer
    /// run, it goes on at the same token, and must choose the same operator there.
    #[inline]
    pub fn end_operators(&mut self, power: u8) -> Step {
        self.trail.repeats = power > 0;
        Ok(())
    }

    /// The place on the trail after an opening bracket.
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark(self.trail.position)
    }

    /// Settles the choices since the opener at `mark`. No other way could end at another closer.
    #[inline]
    pub fn seal(&mut self, Mark(floor): Mark) {
        self.trail.close_since(floor);
    }
}
