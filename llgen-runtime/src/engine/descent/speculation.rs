//! Backtracking in the descent engine.
//!
//! At a fork it takes the first branch that the next tokens allow, and notes on the [`Trail`]
//! whether there are others. After a failure, the innermost [`attempt`](Descent::attempt) around the
//! latest such choice parses its rule again. It repeats the choices on the trail, and takes the next
//! branch at the last. That is a depth-first search, so it finds the first leftmost derivation, even
//! where that means going back into a rule that has already matched.
//!
//! [`Trail`]: super::Trail

use super::lexing::Context;
use super::{Descent, Fusion};
use crate::builder::{Builder, Step, Stop};
use crate::raw::Kind;
use crate::tables::{RowId, SetId};

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// The index of the alternative to take, where the next token predicts several of `row`.
    #[inline(never)]
    pub fn choose(&mut self, row: u32) -> Result<u32, Stop> {
        let tables = self.source.tables();
        let fork = tables.fork_at(RowId(row), self.kind).ok_or(Stop)?;
        if let Some(alternative) = self.trail.repeated(fork, self.start) {
            return Ok(alternative);
        }
        let viable = tables.viable(fork, |distance| self.try_peek(distance));
        let (index, mut branch) = viable.first_from(0).ok_or(Stop)?;
        if viable.first_from(index + 1).is_some() {
            branch = self.trail.choose(viable, (index, branch)).ok_or(Stop)?;
        }
        self.trail.note(fork, self.start, branch.alternative);
        Ok(branch.alternative)
    }

    /// Ends a run of operators that bind at least as hard as `power`. If that is inside a longer
    /// run, it goes on at the same token, and must choose the same operator there.
    #[inline]
    pub fn end_operators(&mut self, power: u8) -> Step {
        self.trail.repeats = power > 0;
        Ok(())
    }

    /// Runs `rule` until it matches with a token of the set `follow` next, or has no choice left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt(&mut self, follow: u32, rule: impl Fn(&mut Self) -> Step) -> Step {
        let tables = self.source.tables();
        self.attempt_until(|kind| tables.contains(SetId(follow), kind), rule)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn attempt_until(
        &mut self,
        can_follow: impl Fn(Kind) -> bool,
        rule: impl Fn(&mut Self) -> Step,
    ) -> Step {
        let (kind, start, end, cursor) = (self.kind, self.start, self.end, self.cursor);
        let (floor, built) = (self.trail.position(), self.builder.position());
        loop {
            if rule(self).is_ok() && (self.trail.position() == floor || can_follow(self.kind)) {
                return Ok(());
            }
            self.retry(floor, start)?;
            (self.kind, self.start, self.end) = (kind, start, end);
            if const { !G::FUSED } {
                self.cursor = cursor;
            }
            self.builder.rewind(built);
        }
    }

    /// Prepares to parse from the offset `start` again, with another choice above `floor`.
    #[inline(never)]
    fn retry(&mut self, floor: usize, start: usize) -> Step {
        if self.has_given_up.get() || !self.trail.go_back(floor) {
            return Err(Stop);
        }
        match self.trail.pay(start..self.start.max(self.end)) {
            true => Ok(()),
            false => Err(self.give_up()),
        }
    }

    /// Whether to read the next token, a soft keyword, as its `host`.
    ///
    /// Where both readings are tried, the keyword wins if any parse has it. So this takes the host
    /// only when it is sure that none does. If the keyword then fails, the machine finds the way.
    #[inline(never)]
    pub(super) fn reads_as_host(&mut self, host: Kind, context: impl Context) -> bool {
        let tables = self.source.tables();
        let fits = context.can_take(tables, self.kind);
        if const { !G::MAY.both_readings } {
            return !fits;
        } else if !context.can_take(tables, host) {
            self.trail.note_keyword(self.start);
            return false;
        }
        let neighbours = tables.neighbours(self.kind);
        let previous = self.previous_kind;
        // Another reading may have split the text before it into other tokens.
        let is_sure = !tables.features.contextual || !tables.lexer.is_contested(previous);
        if is_sure && !tables.contains(neighbours.before, previous)
            || self
                .try_peek(1)
                .is_some_and(|next| !tables.contains(neighbours.after, next))
            || !fits && self.trail.is_only_way_to(self.start, neighbours.can_lead)
        {
            return true;
        }
        self.trail.note_keyword(self.start);
        false
    }
}
