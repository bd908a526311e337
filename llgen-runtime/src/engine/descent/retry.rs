//! What an attempt does after a failure: it tries again, makes a survey, or calls the machine.

use super::attempt::{Attempt, List, Next, Start};
use super::{Descent, Flow, Fusion};
use crate::builder::{Builder, Effort, Reason};

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// The move after a run of the body, unless that has simply succeeded.
    #[inline]
    pub(super) fn go_on(&mut self, attempt: &mut Attempt<'_>, has_matched: bool) -> Next {
        if const { G::MAY.streams } {
            self.note_reach(self.cursor().at);
        }
        let is_fresh = !core::mem::replace(&mut attempt.needs_care, true);
        let (call, floor) = (attempt.call, attempt.start.floor);
        match self.flow.get() {
            Flow::Widen(from) if call.power == 0 && attempt.outer_offset < from => {
                let (waste, offset) = (&mut self.trail.waste, attempt.start.place.start);
                waste.surveyed_at = Some(offset);
                match waste.prefers_machine(offset) && call.rule.is_some() && !self.trail.closes {
                    true => self.start_machine(attempt),
                    false => self.survey(attempt),
                }
            }
            Flow::Stall if self.trail.has_own_choice(floor, call.depth) => self.survey(attempt),
            Flow::Machine(depth) if call.depth >= depth => self.start_machine(attempt),
            Flow::Widen(_) | Flow::Stall | Flow::Machine(_) | Flow::GiveUp => Next::Fail,
            Flow::Parse if self.survey.is_some() => self.go_on_in_survey(attempt, has_matched),
            Flow::Parse if !has_matched => self.retry(attempt),
            Flow::Parse if is_fresh && self.trail.open_above(floor).is_some() => {
                let waste = &mut self.trail.waste;
                waste.add(self.next.start.saturating_sub(attempt.start.place.start));
                self.trail.closes = waste.allows_survey(self.next.start, waste.total);
                self.survey(attempt)
            }
            Flow::Parse => Next::Succeed,
        }
    }

    /// Goes back to where `start` was noted.
    pub(super) fn rewind(&mut self, start: &Start) {
        self.next = start.place;
        self.builder.rewind(start.built);
        self.trail.keywords.go_back(start.place.start);
    }

    /// The move after a failure.
    pub(super) fn retry(&mut self, attempt: &mut Attempt<'_>) -> Next {
        let reached = self.next.start;
        self.trail.waste.fail_at(reached);
        if self.trail.waste.is_exhausted() {
            return self.unwind(Flow::GiveUp);
        }
        let has_gone_back = self.go_to_earlier_item(attempt);
        let (trail, start) = (&mut *self.trail, &attempt.start);
        let Some(choice) = trail.open_above(start.floor) else {
            return self.settle_keywords(attempt);
        };
        let offset = start.place.start;
        let length = reached.saturating_sub(offset);
        let is_own = choice.depth == Some(attempt.call.depth) && !has_gone_back;
        trail.waste.add(length);
        // Its own next alternative mostly fails at once. Any other choice has a long way to go.
        let ahead = trail.waste.furthest.saturating_sub(offset);
        trail.waste.spend(if is_own { 0 } else { ahead });
        if !is_own && trail.waste.is_stalled(length) {
            return self.end_stall(attempt, length);
        } else if trail.waste.allows_retry(offset, start.wasted) {
            trail
                .waste
                .start_over(offset + if is_own { 0 } else { length });
            trail.go_back(start.floor);
            self.rewind(start);
            self.builder
                .note(Effort::Retry, attempt.call.rule, offset..reached);
            return Next::Parse;
        } else if has_gone_back {
            (trail.hard_until, trail.plain_from) = (trail.waste.front, usize::MAX);
            return self.start_machine(attempt);
        }
        // If a part of it has needed a survey too, the rule may be nested in itself, and tried twice
        // at each level.
        let from = match trail.waste.surveyed_at >= Some(offset) {
            true => trail.waste.survey_from(offset).max(1),
            false => usize::MAX,
        };
        self.flow.set(Flow::Widen(from));
        self.go_on(attempt, false)
    }

    /// If the latest open choice lies in an earlier item of its list, makes `attempt` that item.
    fn go_to_earlier_item(&mut self, attempt: &mut Attempt<'_>) -> bool {
        let trail = &mut *self.trail;
        let (Some(List(list_floor)), Some(choice)) = (attempt.list, trail.open.last()) else {
            return false;
        };
        if choice.position >= attempt.start.floor {
            return false;
        }
        let kept = trail.items.iter().rev();
        let earlier = (kept.take_while(|item| item.start.floor >= list_floor as usize))
            .find(|it| it.start.floor <= choice.position && it.resume == attempt.call.rest.pc());
        let Some(item) = earlier else {
            return false;
        };
        (attempt.start, self.attempt_offset) = (item.start, item.start.place.start);
        true
    }

    /// The move once no choice is left. A soft keyword may still have to be read as its host.
    fn settle_keywords(&mut self, attempt: &mut Attempt<'_>) -> Next {
        let has_doubt = self.trail.keywords.doubts_end > attempt.start.place.start;
        if !self.features().both_readings || !has_doubt || attempt.call.power > 0 {
            Next::Fail
        } else if !self.is_alone(&attempt.start) {
            self.blocked_at = Some(self.trail.waste.furthest);
            Next::Fail
        } else if self.trail.waste.is_stalled(0) {
            self.unwind(Flow::GiveUp)
        } else {
            self.start_machine(attempt)
        }
    }

    /// The move when the choices in finished rules lead nowhere. Either an open rule has taken the
    /// wrong alternative, or the choice to mend lies far back, or the input has an error.
    fn end_stall(&mut self, attempt: &mut Attempt<'_>, length: usize) -> Next {
        let (call, start) = (attempt.call, attempt.start);
        let is_for_machine = call.rule.is_some()
            && call.power == 0
            && !self.trail.has_own_choice(start.floor, call.depth)
            && self.stuck_at < Some(self.trail.waste.furthest)
            && length < start.place.start;
        self.flow.set(match is_for_machine {
            true => Flow::Machine(call.depth),
            false => Flow::Stall,
        });
        self.go_on(attempt, false)
    }

    /// Fails, and with it all attempts up to the one that `flow` is meant for.
    fn unwind(&mut self, flow: Flow) -> Next {
        self.flow.set(flow);
        Next::Fail
    }

    /// Has the machine parse the stretch of `attempt`, or of the whole rule that it is an operand in.
    pub(super) fn start_machine(&mut self, attempt: &mut Attempt<'_>) -> Next {
        if attempt.call.power > 0 {
            return self.unwind(Flow::Machine(attempt.call.depth));
        }
        self.flow.set(Flow::Parse);
        self.survey = None;
        self.trail.cut(attempt.start.floor);
        self.rewind(&attempt.start);
        self.use_machine(attempt)
    }

    pub(super) fn use_machine(&mut self, attempt: &mut Attempt<'_>) -> Next {
        attempt.needs_care = true;
        let reason = match self.trail.keywords.doubts_end > attempt.start.place.start {
            true => Reason::Keyword,
            false => Reason::Retries,
        };
        if self
            .run_machine(attempt.call, &attempt.start, attempt.list.is_some(), reason)
            .is_ok()
        {
            return Next::Succeed;
        }
        // The machine has tried every reading of the keywords in its stretch.
        let keywords = &mut self.trail.keywords;
        keywords.doubts_end = attempt.start.doubts_end.min(attempt.start.place.start + 1);
        match self.flow.get() {
            Flow::Parse if self.trail.open.is_empty() => Next::Fail,
            _ => self.go_on(attempt, false),
        }
    }
}
