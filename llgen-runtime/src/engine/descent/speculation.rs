//! Backtracking in the descent engine.
//!
//! At a fork it takes the first branch that the next tokens allow, and notes on the [`Trail`]
//! whether there are others. After a failure, the innermost [`attempt`](Descent::attempt) around the
//! latest such choice parses its rule again; an item of a list can also go back to an earlier item.
//! It repeats the choices on the trail, and takes the next branch at the last. That is a depth-first
//! search, so it finds the first leftmost derivation, even where that means going back into a rule
//! that has already matched.
//!
//! An attempt that wastes too much makes a [survey](super::survey) of its stretch. If that takes
//! too long as well, the [machine](super::handover) parses the stretch. Descent then carries on.
//!
//! [`Trail`]: super::Trail

use super::place::Place;
use super::trail::Decision;
use super::{Depth, Descent, Flow, Fusion, Rest};
use crate::builder::{Builder, Effort, Reason, Step, Stop};
use crate::engine::reading::{self, Parse};
use crate::raw::{Label, RuleId};
use crate::tables::{RowId, SetId};

/// A call of a rule's function.
#[derive(Clone, Copy)]
pub(super) struct Call<'r> {
    /// `None` for the whole input.
    pub rule: Option<RuleId>,
    /// Above 0, the call parses an operand and only the operators that bind this hard.
    pub power: u8,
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
    /// Whether no other way through the text can come here, and so read a soft keyword otherwise.
    pub is_alone: bool,
}

/// What inner attempts know of one that is open.
#[derive(Clone, Copy)]
pub(super) struct Open {
    /// Only of a whole rule.
    rule: Option<RuleId>,
    offset: u32,
    floor: u32,
}

pub(super) struct Attempt<'r> {
    pub call: Call<'r>,
    /// The tokens that can follow it anywhere.
    pub follow: Option<SetId>,
    pub start: Start,
    /// The list that it is an item of.
    pub list: Option<List>,
    /// How many finished items were kept when it began.
    items: usize,
    /// Whether it makes all its choices for the first time.
    pub is_fresh: bool,
}

/// A list whose items may be parsed again, as the number of items of other lists that are kept.
#[derive(Clone, Copy)]
pub struct List(usize);

/// A position on the trail.
#[derive(Clone, Copy)]
pub struct Mark(usize);

/// What an attempt does next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Parse,
    Succeed,
    Fail,
}

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// The index of the alternative to take, where the next token predicts several of `row`.
    #[inline(never)]
    pub fn choose(&mut self, row: u32, rest: &Rest<'_>) -> Result<u32, Stop> {
        let (tables, kind, offset) = (self.source.tables(), self.next.kind, self.next.start);
        let fork = tables.fork_at(RowId(row), kind).ok_or(Stop)?;
        let own = tables.fork(fork);
        if const { G::MAY.guards } && own.is_ordered {
            let branch = self.look(|view| reading::in_order(tables, fork, rest.flags, kind, view));
            return Ok(branch.alternative);
        } else if let Some(alternative) = self.trail.repeated(fork, offset) {
            return Ok(alternative);
        }
        let mut viable = tables.viable(fork, |distance| self.try_peek(distance));
        if const { G::MAY.contextual } && viable.is_blind() && viable.has_several() {
            let is_possible = self.possible_seconds();
            viable.retain(|_, branch| is_possible(branch.seconds));
        }
        if own.is_greedy || own.is_conditional && viable.has_several() {
            let below = rest.parse(tables);
            self.look(|view| reading::narrow(&mut viable, fork, rest.flags, kind, view, &below));
        }
        let (index, mut branch) = viable.first_from(0).ok_or(Stop)?;
        if viable.has_several() && viable.first_from(index + 1).is_some() {
            branch = self.trail.choose(viable, (index, branch)).ok_or(Stop)?;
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

    /// Begins a list.
    #[inline]
    pub fn list(&self) -> List {
        List(self.trail.items.len())
    }

    /// Makes the next attempt an item of `list`.
    #[inline]
    pub fn item(&mut self, list: List) -> &mut Self {
        self.list = Some(list);
        self
    }

    /// Runs the `body` of `rule` until it matches with a token of the set `follow` next, or has no
    /// choice left. `power` is 0 but for the operand of an operator.
    #[inline]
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

    #[inline]
    pub(super) fn attempt_call(
        &mut self,
        call: Call<'_>,
        follow: Option<SetId>,
        body: impl Fn(&mut Self) -> Step,
    ) -> Step {
        let (start, list) = (self.start(), self.list.take());
        let items = self.begin(call, &start, list);
        let is_fresh = self.trail.position == self.trail.choices.len();
        let is_plain = is_fresh && self.next.start >= self.trail.careful_until;
        let has_matched = is_plain && body(self).is_ok() && self.can_end(start.floor, follow);
        let is_doubtful = list.is_some() && self.trail.open_above(start.floor).is_some();
        if has_matched && !self.trail.closes && (!is_doubtful || self.can_go_on(call)) {
            self.end(items, list.map(|_| start));
            return Ok(());
        }
        let attempt = Attempt {
            call,
            follow,
            start,
            list,
            items,
            is_fresh,
        };
        self.persist(attempt, is_plain.then_some(has_matched), &body)
    }

    /// Goes on with an attempt that has not simply succeeded. `first` is whether its first run has
    /// matched, if it has had one.
    #[inline(never)]
    fn persist(
        &mut self,
        mut attempt: Attempt<'_>,
        first: Option<bool>,
        body: &dyn Fn(&mut Self) -> Step,
    ) -> Step {
        let mut next = match first {
            Some(has_matched) => {
                let has_matched = has_matched && self.is_no_dead_end(&attempt);
                self.go_on(&mut attempt, has_matched)
            }
            None => self.begin_with_care(&mut attempt),
        };
        while next == Next::Parse {
            let has_matched = body(self).is_ok()
                && self.can_end(attempt.start.floor, attempt.follow)
                && self.is_no_dead_end(&attempt);
            next = match has_matched && self.trail.survey.is_none() && !self.trail.closes {
                true => Next::Succeed,
                false => self.go_on(&mut attempt, has_matched),
            };
        }
        let has_succeeded = next == Next::Succeed;
        let item = attempt.list.filter(|_| has_succeeded);
        self.end(attempt.items, item.map(|_| attempt.start));
        has_succeeded.then_some(()).ok_or(Stop)
    }

    /// Whether an attempt may end here. One that has made no choice since `floor` has to.
    #[inline]
    fn can_end(&self, floor: usize, follow: Option<SetId>) -> bool {
        self.trail.position == floor || self.can_follow(follow)
    }

    /// Whether the parse can go on after `attempt`, if that is an item of a list that could end
    /// elsewhere too. Once its list has ended, going back would cost all the items.
    fn is_no_dead_end(&mut self, attempt: &Attempt<'_>) -> bool {
        attempt.list.is_none()
            || self.trail.open_above(attempt.start.floor).is_none()
            || self.can_go_on(attempt.call)
    }

    /// Whether what remains after `call` takes the next token.
    #[inline(never)]
    pub(super) fn can_go_on(&mut self, call: Call<'_>) -> bool {
        let (tables, kind) = (self.source.tables(), self.next.kind);
        // The end of a scope may yet change a name.
        tables.undeclared(kind).is_some()
            || self.look(|view| call.rest.parse(tables).takes(kind, view))
    }

    /// Ends an attempt, which began with so many `items`, and may be an `item` itself.
    #[inline]
    fn end(&mut self, items: usize, item: Option<Start>) {
        self.trail.attempts.pop();
        self.trail.items.truncate(items);
        if let Some(start) = item {
            self.trail.items.push(start);
        }
    }

    #[inline]
    pub(super) fn can_follow(&self, follow: Option<SetId>) -> bool {
        follow.is_none_or(|set| self.source.tables().contains(set, self.next.kind))
    }

    #[inline]
    pub(super) fn start(&self) -> Start {
        let (trail, offset) = (&*self.trail, self.next.start);
        Start {
            place: self.place(),
            floor: trail.position,
            built: self.builder.position(),
            wasted: trail.waste.total,
            doubts_end: trail.keywords.doubts_end,
            is_alone: !self.features().both_readings
                || trail.open.is_empty()
                    && (trail.keywords.end <= offset || trail.waste.furthest < offset.max(1)),
        }
    }

    /// Notes an attempt on the trail, and gives the number of finished items that are kept.
    #[inline]
    fn begin(&mut self, call: Call<'_>, start: &Start, list: Option<List>) -> usize {
        let trail = &mut *self.trail;
        if let Some(List(others)) = list
            && let [.., previous] = &trail.items[others..]
            && trail.open_above(previous.floor).is_none()
        {
            trail.items.pop();
        }
        trail.attempts.push(Open {
            rule: call.rule.filter(|_| call.power == 0),
            offset: start.place.start as u32,
            floor: start.floor as u32,
        });
        trail.items.len()
    }

    /// The first move of an attempt that repeats its choices, is surveyed, or lies in a hard stretch.
    #[inline(never)]
    fn begin_with_care(&mut self, attempt: &mut Attempt<'_>) -> Next {
        let known = self.trail.choices.get(self.trail.position);
        let is_handed_over = |rule| known.is_none_or(|it| it.hands_over(rule, self.next.start));
        if self.trail.survey.is_some() {
            self.begin_in_survey(attempt)
        } else if attempt.call.power == 0 && attempt.call.rule.is_some_and(is_handed_over) {
            self.use_machine(attempt)
        } else {
            Next::Parse
        }
    }

    /// The move after a run of the body, unless that has simply succeeded.
    #[inline(never)]
    fn go_on(&mut self, attempt: &mut Attempt<'_>, has_matched: bool) -> Next {
        if const { G::MAY.streams } {
            self.note_reach(self.cursor().at);
        }
        let level = self.trail.attempts.len();
        match self.flow.get() {
            Flow::Survey(target) if target == level => self.survey(attempt),
            Flow::Machine(target) if target == level => self.start_machine(attempt),
            Flow::Survey(_) | Flow::Machine(_) | Flow::GiveUp => Next::Fail,
            Flow::Parse if self.trail.survey.is_some() => {
                self.go_on_in_survey(attempt, has_matched)
            }
            Flow::Parse if !has_matched => self.retry(attempt),
            Flow::Parse
                if attempt.is_fresh && self.trail.open_above(attempt.start.floor).is_some() =>
            {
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
        let reached = self.next_token().end;
        self.trail.waste.fail_at(reached);
        if self.trail.waste.is_exhausted() {
            return self.unwind(Flow::GiveUp);
        }
        let has_gone_back = self.go_to_earlier_item(attempt);
        let (trail, start) = (&mut *self.trail, &attempt.start);
        let Some(choice) = trail.open_above(start.floor) else {
            return self.settle_keywords(attempt);
        };
        let (offset, level) = (start.place.start, trail.attempts.len());
        let length = reached.saturating_sub(offset);
        let is_own = choice.level == level && !has_gone_back;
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
            trail.items.truncate(attempt.items);
            self.rewind(start);
            self.builder
                .note(Effort::Retry, attempt.call.rule, offset..reached);
            return Next::Parse;
        } else if has_gone_back {
            trail.careful_until = trail.waste.front;
            return self.start_machine(attempt);
        }
        // The rule may be nested in itself, and tried twice at each level.
        let (rule, from) = (attempt.call.rule, trail.waste.survey_from(offset));
        let mut target = level;
        for (index, open) in trail.attempts.iter().enumerate().rev() {
            let is_found = target < level || attempt.call.power == 0;
            if (open.offset as usize) < from && is_found {
                break;
            } else if open.rule == rule {
                target = index + 1;
            }
        }
        self.flow.set(Flow::Survey(target));
        self.go_on(attempt, false)
    }

    /// If the latest open choice lies in an earlier item of its list, makes `attempt` that item.
    fn go_to_earlier_item(&mut self, attempt: &mut Attempt<'_>) -> bool {
        let trail = &mut *self.trail;
        let (Some(List(others)), Some(choice)) = (attempt.list, trail.open.last()) else {
            return false;
        };
        let earlier = &trail.items[others..attempt.items];
        let index = earlier
            .iter()
            .rposition(|item| item.floor <= choice.position);
        let Some(index) = index.filter(|_| choice.position < attempt.start.floor) else {
            return false;
        };
        (attempt.start, attempt.items, attempt.is_fresh) = (earlier[index], others + index, false);
        if let Some(open) = trail.attempts.last_mut() {
            (open.offset, open.floor) =
                (attempt.start.place.start as u32, attempt.start.floor as u32);
        }
        true
    }

    /// The move once no choice is left. A soft keyword may still have to be read as its host.
    fn settle_keywords(&mut self, attempt: &mut Attempt<'_>) -> Next {
        let has_doubt = self.trail.keywords.doubts_end > attempt.start.place.start;
        if !self.features().both_readings || !has_doubt || attempt.call.power > 0 {
            Next::Fail
        } else if !attempt.start.is_alone {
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
        let trail = &*self.trail;
        let owner = trail.open.iter().rev().find(|choice| {
            let attempt = trail.attempts.get(choice.level.wrapping_sub(1));
            attempt.is_some_and(|open| open.floor as usize <= choice.position)
        });
        let is_whole = attempt.call.rule.is_some() && attempt.call.power == 0;
        self.flow.set(match owner {
            Some(choice) => Flow::Survey(choice.level),
            None if is_whole && !self.has_been_stuck && length < attempt.start.place.start => {
                Flow::Machine(trail.attempts.len())
            }
            None => Flow::GiveUp,
        });
        self.go_on(attempt, false)
    }

    /// Fails, and with it all attempts up to the one that `flow` is meant for.
    pub(super) fn unwind(&mut self, flow: Flow) -> Next {
        self.flow.set(flow);
        Next::Fail
    }

    /// Has the machine parse the stretch of `attempt`, or of the whole rule that it is an operand in.
    pub(super) fn start_machine(&mut self, attempt: &mut Attempt<'_>) -> Next {
        if attempt.call.power > 0 {
            let whole =
                (self.trail.attempts.iter()).rposition(|open| open.rule == attempt.call.rule);
            return self.unwind(whole.map_or(Flow::GiveUp, |index| Flow::Machine(index + 1)));
        }
        self.flow.set(Flow::Parse);
        if self.trail.survey.take().is_some() {
            self.trail.careful_until = 0;
        }
        self.trail.cut(attempt.start.floor);
        self.rewind(&attempt.start);
        self.use_machine(attempt)
    }

    fn use_machine(&mut self, attempt: &mut Attempt<'_>) -> Next {
        attempt.is_fresh = false;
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
