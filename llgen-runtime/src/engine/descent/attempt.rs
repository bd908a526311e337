//! Backtracking in the descent engine.
//!
//! At a fork it takes the first branch that the next tokens allow, and notes on the [`Trail`]
//! whether there are others. After a failure, the innermost [`attempt`](Descent::attempt) around the
//! latest such choice parses its rule again; an item of a list can also go back to an earlier item.
//! It repeats the choices on the trail, and takes the next branch at the last. That is a depth-first
//! search, so it finds the first leftmost derivation, even where that means going back into a rule
//! that has already matched.
//!
//! An attempt that [wastes too much](super::retry) makes a [survey](super::survey) of its stretch. If surveys take
//! too long as well, the [machine](super::handover) parses the stretch. Descent then carries on.
//!
//! [`Trail`]: super::Trail

use super::place::Place;
use super::{Depth, Descent, Fusion, Rest};
use crate::builder::{Builder, Step, Stop};
use crate::raw::{Label, RuleId};
use crate::tables::{Pc, SetId};

/// A call of a rule's function.
#[derive(Clone, Copy)]
pub(super) struct Call<'r> {
    /// `None` for the whole input.
    pub rule: Option<RuleId>,
    /// Above 0, the call parses an operand and only the operators that bind this hard.
    pub power: u8,
    /// No two open attempts have the same, so it also serves to name one.
    pub depth: Depth,
    pub label: Label,
    pub rest: &'r Rest<'r>,
}

/// How things stood when an attempt began.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub place: Place,
    /// The position on the trail.
    pub floor: usize,
    /// The builder's position.
    pub built: usize,
    pub wasted: usize,
    pub doubts_end: usize,
    /// Whether no way that has failed could have come here with a soft keyword read otherwise.
    pub is_first: bool,
}

/// A finished item of a list, in which there is a choice to go back to.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub start: Start,
    /// Where its list goes on, which tells the items of two lists apart.
    pub resume: Pc,
}

pub(super) struct Attempt<'r> {
    pub call: Call<'r>,
    /// The tokens that can follow it anywhere.
    pub follow: Option<SetId>,
    pub start: Start,
    /// The list that it is an item of.
    pub list: Option<List>,
    /// The offset of the attempt around it, or 0 if that is the whole input's.
    pub outer_offset: usize,
    /// Whether it has to do more than match: it repeats choices, or has gone back, or is surveyed.
    pub needs_care: bool,
}

/// A list whose items may be parsed again, as the position on the trail at its start.
#[derive(Clone, Copy)]
pub struct List(pub(super) u32);

/// What an attempt does next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Parse,
    Succeed,
    Fail,
}

// Most attempts make no choice. Calls in the place of the functions that are always inlined here
// would cost Java's `parse` a fifth more instructions.
impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// Begins a list.
    #[inline]
    pub fn list(&self) -> List {
        List(self.trail.position as u32)
    }

    /// Makes the next attempt an item of `list`.
    #[inline]
    pub fn item(&mut self, list: List) -> &mut Self {
        self.list = Some(list);
        self
    }

    /// Runs the `body` of `rule` until it matches with a token of the set `follow` next, or has no
    /// choice left. `power` is 0 but for the operand of an operator.
    #[inline(always)]
    pub fn attempt(
        &mut self,
        (rule, power, follow): (G::Rule, u8, u32),
        depth: Depth,
        label: Label,
        rest: &Rest<'_>,
        body: impl Fn(&mut Self) -> Step,
    ) -> Step {
        let call = Call {
            rule: Some(G::rule_id(rule)),
            power,
            depth,
            label,
            rest,
        };
        self.attempt_call(call, Some(SetId(follow)), body)
    }

    /// Makes an attempt of a call of the `function` of a rule that makes none itself.
    #[inline]
    pub fn attempt_item(
        &mut self,
        (rule, follow): (G::Rule, u32),
        depth: Depth,
        label: Label,
        rest: &Rest<'_>,
        function: impl Fn(&mut Self, Depth, Label, &Rest<'_>) -> Step,
    ) -> Step {
        let inside = depth
            .0
            .checked_sub(1)
            .ok_or_else(|| self.run_out_of_room())?;
        self.attempt((rule, 0, follow), Depth(inside), label, rest, |parser| {
            function(parser, depth, label, rest)
        })
    }

    #[inline(always)]
    pub(super) fn attempt_call(
        &mut self,
        call: Call<'_>,
        follow: Option<SetId>,
        body: impl Fn(&mut Self) -> Step,
    ) -> Step {
        let offset = call.rule.map_or(0, |_| self.next.start);
        let mut attempt = Attempt {
            call,
            follow,
            start: self.start(),
            list: self.list.take(),
            outer_offset: core::mem::replace(&mut self.attempt_offset, offset),
            needs_care: false,
        };
        let mut next = match self.next.start >= self.trail.plain_from {
            true => Next::Parse,
            false => self.begin_with_care(&mut attempt),
        };
        while next == Next::Parse {
            let has_matched = body(self).is_ok();
            if has_matched && self.trail.position == attempt.start.floor && !attempt.needs_care {
                self.attempt_offset = attempt.outer_offset;
                return Ok(());
            }
            next = self.after_run(&mut attempt, has_matched);
        }
        (next == Next::Succeed).then_some(()).ok_or(Stop)
    }

    #[inline(always)]
    pub(super) fn start(&self) -> Start {
        let (trail, offset) = (&*self.trail, self.next.start);
        let both_readings = self.features().both_readings;
        Start {
            place: self.place(),
            floor: trail.position,
            built: self.builder.position(),
            wasted: trail.waste.total,
            doubts_end: if both_readings {
                trail.keywords.doubts_end
            } else {
                0
            },
            is_first: !both_readings
                || trail.keywords.end <= offset
                || trail.waste.furthest < offset.max(1),
        }
    }

    /// Whether no other way through the text can come to `start`, and so read a soft keyword
    /// otherwise.
    pub(super) fn is_alone(&self, start: &Start) -> bool {
        let has_rival = (self.trail.open.first()).is_some_and(|it| it.position < start.floor);
        start.is_first && !(self.features().both_readings && has_rival)
    }

    /// The first move of an attempt that may repeat its choices, be surveyed, or lie in a hard stretch.
    #[inline(never)]
    fn begin_with_care(&mut self, attempt: &mut Attempt<'_>) -> Next {
        let (trail, offset) = (&mut *self.trail, self.next.start);
        if self.survey.is_some() {
            attempt.needs_care = true;
            let next = self.begin_in_survey(attempt);
            return self.or_end(attempt, next);
        }
        let known = trail.choices.get(trail.position).copied();
        attempt.needs_care = known.is_some();
        if known.is_none() {
            trail.plain_from = trail.hard_until;
        }
        let is_handed_over =
            |rule| known.map_or(offset < trail.hard_until, |it| it.hands_over(rule, offset));
        if attempt.call.power > 0 || !attempt.call.rule.is_some_and(is_handed_over) {
            return Next::Parse;
        }
        let next = self.use_machine(attempt);
        self.or_end(attempt, next)
    }

    /// The move after a run of the body, unless that has matched with no choice.
    #[inline(never)]
    fn after_run(&mut self, attempt: &mut Attempt<'_>, has_matched: bool) -> Next {
        let floor = attempt.start.floor;
        let has_matched = has_matched
            && (self.trail.position == floor || self.can_follow(attempt.follow))
            // Once its list has ended, going back into an item would cost all the items.
            && (attempt.list.is_none()
                || self.trail.open_above(floor).is_none()
                || self.can_go_on(attempt.call));
        let next = match has_matched && self.survey.is_none() && !self.trail.closes {
            true => Next::Succeed,
            false => self.go_on(attempt, has_matched),
        };
        self.or_end(attempt, next)
    }

    #[inline]
    pub(super) fn can_follow(&self, follow: Option<SetId>) -> bool {
        follow.is_none_or(|set| self.source.tables().contains(set, self.next.kind))
    }

    /// Whether what remains after `call` takes the next token.
    pub(super) fn can_go_on(&mut self, call: Call<'_>) -> bool {
        let (tables, kind) = (self.source.tables(), self.next.kind);
        // The end of a scope may yet change a name.
        tables.undeclared(kind).is_some() || self.takes(call.rest, kind)
    }

    /// Gives the `next` move, and ends the attempt unless that is to parse.
    #[inline]
    fn or_end(&mut self, attempt: &Attempt<'_>, next: Next) -> Next {
        if next == Next::Parse {
            return next;
        }
        let floor = attempt.start.floor;
        self.attempt_offset = attempt.outer_offset;
        self.trail.forget_items(floor);
        if next == Next::Succeed && attempt.list.is_some() && self.trail.open_above(floor).is_some()
        {
            let (start, resume) = (attempt.start, attempt.call.rest.pc());
            self.trail.items.push(Item { start, resume });
        }
        next
    }
}
