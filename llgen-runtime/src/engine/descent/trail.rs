//! The choices that a speculating descent has made, and which of them are still open.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::Depth;
use super::attempt::Item;
use super::keywords::Keywords;
use super::waste::Waste;
use crate::engine::Job;
use crate::engine::guide::Guide;
use crate::raw::RuleId;
use crate::tables::{Branch, ForkId, Viable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Choice {
    /// At a fork: the branches before this index have failed.
    Branch(u32),
    /// At a soft keyword: whether it is sure to be its host.
    IsHost(bool),
    /// At an attempt in a [survey](super::survey): the index of its end.
    End(u32),
    /// The machine parses `rule` from `offset`, and may read its first token again.
    Machine {
        rule: RuleId,
        offset: u32,
        rereads: bool,
    },
}

impl Choice {
    /// Whether it has the machine parse this rule from this offset.
    pub fn hands_over(self, own: RuleId, start: usize) -> bool {
        matches!(self, Self::Machine { rule, offset, .. } if rule == own && offset as usize == start)
    }
}

/// A choice that has more to try.
#[derive(Clone, Copy)]
pub(super) struct OpenChoice {
    pub position: usize,
    /// That of the attempt that has made it, unless that was in a survey.
    pub depth: Option<Depth>,
}

/// The latest decision at a fork.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Decision {
    pub fork: ForkId,
    pub offset: usize,
    pub alternative: u32,
}

/// See `attempt.rs`.
pub struct Trail {
    /// One for each fork on the way here that had several viable branches, and for the like.
    pub(super) choices: Vec<Choice>,
    /// The index of the next choice. Below the length, choices are being repeated.
    pub(super) position: usize,
    /// In order.
    pub(super) open: Vec<OpenChoice>,
    /// The position of the choice that has been moved on, and has yet to be made again.
    revised: Option<usize>,
    /// Those of the open lists, in order.
    pub(super) items: Vec<Item>,
    /// An attempt that begins at this offset or later simply runs.
    pub(super) plain_from: usize,
    /// An attempt that begins before this offset goes to the machine.
    pub(super) hard_until: usize,
    /// Whether each attempt proves that it has one end, so that no choice stays open behind it.
    pub(super) closes: bool,
    /// Kept from one stretch of the machine to the next.
    pub(super) guide: Option<Box<Guide>>,
    pub(super) keywords: Keywords,
    pub(super) waste: Waste,
    /// It is forgotten whenever the parse goes back, or it could stand in for a choice on the trail.
    pub(super) latest: Option<Decision>,
    /// Whether the next decision has to equal the latest, if that is at the same fork and token.
    pub(super) repeats: bool,
    /// Whether the descent engine has been over the input.
    pub has_run: bool,
}

impl Trail {
    #[inline]
    pub(crate) fn new(job: Job) -> Self {
        Self {
            choices: Vec::new(),
            position: 0,
            open: Vec::new(),
            revised: None,
            items: Vec::new(),
            plain_from: 0,
            hard_until: 0,
            closes: false,
            guide: None,
            keywords: Keywords::default(),
            waste: Waste::new(job),
            latest: None,
            repeats: false,
            has_run: false,
        }
    }

    /// After a parse that has succeeded, makes the next one go the same way with no wrong turn.
    pub(crate) fn replay(&mut self, job: Job) {
        *self = Self {
            choices: core::mem::take(&mut self.choices),
            guide: self.guide.take(),
            waste: Waste::forbidden(),
            plain_from: usize::MAX,
            ..Self::new(job)
        };
    }

    /// The choice that has been made at this position, if any, which is then passed.
    #[inline]
    pub(super) fn repeated_choice(&mut self) -> Option<Choice> {
        let choice = *self.choices.get(self.position)?;
        self.position += 1;
        Some(choice)
    }

    #[inline]
    pub(super) fn push(&mut self, choice: Choice) {
        self.choices.push(choice);
        self.position += 1;
    }

    /// Whether the choice just passed is one that [`go_back`](Self::go_back) has moved on.
    #[inline]
    pub(super) fn has_passed_revised(&mut self) -> bool {
        let passed = self.position - 1;
        self.revised
            .take_if(|&mut revised| revised == passed)
            .is_some()
    }

    /// Notes that the choice just passed has more to try.
    #[inline]
    pub(super) fn keep_open(&mut self, depth: Option<Depth>) {
        self.open.push(OpenChoice {
            position: self.position - 1,
            depth,
        });
    }

    /// The first of the `viable` branches that has not failed yet. There are several, from `first`.
    #[inline]
    pub(super) fn choose(
        &mut self,
        viable: Viable<'_>,
        first: (usize, Branch),
        depth: Depth,
    ) -> Option<Branch> {
        let Some(choice) = self.repeated_choice() else {
            self.push(Choice::Branch(first.0 as u32));
            self.keep_open(Some(depth));
            return Some(first.1);
        };
        let Choice::Branch(from) = choice else {
            return None;
        };
        let is_revised = self.has_passed_revised();
        let (index, branch) = viable.first_from(from as usize)?;
        self.choices[self.position - 1] = Choice::Branch(index as u32);
        if is_revised && viable.first_from(index + 1).is_some() {
            self.keep_open(Some(depth));
        }
        Some(branch)
    }

    /// The alternative to take once more, if any.
    #[inline]
    pub(super) fn repeated(&mut self, fork: ForkId, offset: usize) -> Option<u32> {
        let repeats = core::mem::take(&mut self.repeats);
        let latest = self.latest.filter(|_| repeats)?;
        (latest.fork == fork && latest.offset == offset).then_some(latest.alternative)
    }

    /// Whether no other way through the text can take a soft keyword at `offset`. Either none is left
    /// to try, and none has been dropped that another reading of a keyword could have saved; or the
    /// keyword needs an earlier one, unless it `can_lead`, and there is none. The answer goes on the
    /// trail, as it would be different when this part is parsed again.
    pub(super) fn is_only_way_to(
        &mut self,
        offset: usize,
        can_lead: bool,
        is_surveyed: bool,
    ) -> bool {
        if let Some(choice) = self.repeated_choice() {
            return choice == Choice::IsHost(true);
        }
        let is_alone = self.open.is_empty() && !is_surveyed;
        let is_only =
            is_alone && self.keywords.end <= offset || !can_lead && self.keywords.end == 0;
        self.push(Choice::IsHost(is_only));
        is_only
    }

    /// The latest open choice, unless it lies below `floor`.
    #[inline]
    pub(super) fn open_above(&self, floor: usize) -> Option<OpenChoice> {
        self.open.last().copied().filter(|it| it.position >= floor)
    }

    /// Whether the attempt that began at `floor`, and has this `depth`, has itself left a choice open.
    pub(super) fn has_own_choice(&self, floor: usize, depth: Depth) -> bool {
        let mut above = self.open.iter().rev().take_while(|it| it.position >= floor);
        above.any(|choice| choice.depth == Some(depth))
    }

    /// Forgets the items that began at `floor` or later.
    #[inline]
    pub(super) fn forget_items(&mut self, floor: usize) {
        while self.items.pop_if(|it| it.start.floor >= floor).is_some() {}
    }

    /// Moves the latest open choice on, and goes back to `floor` to repeat those before it.
    pub(super) fn go_back(&mut self, floor: usize) {
        self.revised = self.open.pop().map(|choice| choice.position);
        self.choices
            .truncate(self.revised.map_or(floor, |position| position + 1));
        if let Some(Choice::Branch(index) | Choice::End(index)) = self.choices.last_mut() {
            *index += 1;
        }
        (self.position, self.latest, self.plain_from) = (floor, None, usize::MAX);
        self.forget_items(floor);
    }

    /// Leaves nothing more to try at the choices that have been passed since `floor`.
    #[inline]
    pub(super) fn close_since(&mut self, floor: usize) {
        if self.open_above(floor).is_some() {
            let below = |end| self.open.partition_point(|it| it.position < end);
            let passed = below(floor)..below(self.position.max(floor));
            self.open.drain(passed);
        }
    }

    /// Forgets the choices from `floor` on.
    pub(super) fn cut(&mut self, floor: usize) {
        while self.open.pop_if(|it| it.position >= floor).is_some() {}
        self.choices.truncate(floor);
        self.forget_items(floor);
        (self.position, self.revised, self.latest) = (floor, None, None);
    }
}
