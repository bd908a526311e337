//! The choices that a speculating descent has made, and how much it may still waste.

use alloc::vec::Vec;
use core::ops::Range;

use crate::engine::Job;
use crate::tables::{Branch, ForkId, Viable};

/// Bytes that may be parsed again at first: as many as the input has, within these bounds. The
/// shorter the input, the less it costs to leave it to the machine.
const LEAST_BASE_CREDIT: usize = 2 * 1024;
const MOST_BASE_CREDIT: usize = 8 * 1024;
/// Each new byte reached earns so many more.
const CREDIT_PER_BYTE: usize = 8;
/// Unused credit is kept up to the base and this share of the text so far. An error makes every
/// retry fail, and the machine should get it soon.
const SAVED_SHARE: usize = 4;
/// What a retry costs besides its bytes, and what each choice that it makes again does.
const RETRY_COST: usize = 16;
const CHOICE_COST: usize = 8;

#[derive(Clone, Copy)]
struct Choice {
    /// The branches before this index have failed.
    from: u32,
    /// Whether another branch is left to try.
    is_open: bool,
}

/// The latest decision at a fork.
#[derive(Clone, Copy)]
struct Decision {
    fork: ForkId,
    offset: usize,
    alternative: u32,
}

/// See `speculation.rs`.
pub struct Trail {
    /// One for each fork on the way here that had several viable branches.
    choices: Vec<Choice>,
    /// The index of the next choice. Below the length, choices are being repeated.
    position: usize,
    open_choices: usize,
    base_credit: usize,
    credit: usize,
    /// The greatest offset at which the parse has failed.
    furthest: usize,
    /// The offset after the start of the last soft keyword that was read as one without proof.
    keywords_end: usize,
    /// It is forgotten whenever the parse goes back, or it could stand in for a choice on the trail.
    latest: Option<Decision>,
    /// Whether the next decision has to equal the latest, if that is at the same fork and token.
    pub(super) repeats: bool,
}

impl Trail {
    #[inline]
    pub(crate) fn new(job: Job, text: &str) -> Self {
        let credit = match job.patience {
            Some(patience) => patience as usize,
            None => text.len().clamp(LEAST_BASE_CREDIT, MOST_BASE_CREDIT),
        };
        Self {
            choices: Vec::new(),
            position: 0,
            open_choices: 0,
            base_credit: credit,
            credit,
            furthest: 0,
            keywords_end: 0,
            latest: None,
            repeats: false,
        }
    }

    /// After a parse that has succeeded, makes the next one go the same way with no wrong turn.
    pub(crate) fn replay(&mut self) {
        (self.position, self.credit, self.furthest) = (0, 0, usize::MAX);
        self.latest = None;
    }

    #[inline]
    pub(super) fn position(&self) -> usize {
        self.position
    }

    /// The choice at this position, which is `new` if none has been made there yet.
    #[inline]
    fn next_choice(&mut self, new: u32) -> &mut Choice {
        if self.position == self.choices.len() {
            self.choices.push(Choice {
                from: new,
                is_open: false,
            });
        }
        self.position += 1;
        &mut self.choices[self.position - 1]
    }

    /// The first of the `viable` branches that has not failed yet. There are several, from `first`.
    #[inline]
    pub(super) fn choose(&mut self, viable: Viable<'_>, first: (usize, Branch)) -> Option<Branch> {
        let choice = self.next_choice(0);
        let is_first = choice.from as usize <= first.0;
        let (index, branch) = match is_first {
            true => first,
            false => viable.first_from(choice.from as usize)?,
        };
        choice.from = index as u32;
        if !choice.is_open && (is_first || viable.first_from(index + 1).is_some()) {
            choice.is_open = true;
            self.open_choices += 1;
        }
        Some(branch)
    }

    #[inline]
    pub(super) fn note(&mut self, fork: ForkId, offset: usize, alternative: u32) {
        self.latest = Some(Decision {
            fork,
            offset,
            alternative,
        });
    }

    /// The alternative to take once more, if any.
    #[inline]
    pub(super) fn repeated(&mut self, fork: ForkId, offset: usize) -> Option<u32> {
        let repeats = core::mem::take(&mut self.repeats);
        let latest = self.latest.filter(|_| repeats)?;
        (latest.fork == fork && latest.offset == offset).then_some(latest.alternative)
    }

    #[inline]
    pub(super) fn note_keyword(&mut self, offset: usize) {
        self.keywords_end = self.keywords_end.max(offset + 1);
    }

    /// Whether no other way through the text can take a soft keyword at `offset`. Either none is left
    /// to try, and none has been dropped that another reading of a keyword could have saved; or the
    /// keyword needs an earlier one, unless it `can_lead`, and there is none. The answer goes on the
    /// trail, as it would be different when this part is parsed again.
    pub(super) fn is_only_way_to(&mut self, offset: usize, can_lead: bool) -> bool {
        let is_only = self.open_choices == 0 && self.keywords_end <= offset
            || !can_lead && self.keywords_end == 0;
        self.next_choice(is_only.into()).from == 1
    }

    /// Moves the latest open choice on to its next branch, and goes back to `floor`. Whether there
    /// is such a choice above that.
    pub(super) fn go_back(&mut self, floor: usize) -> bool {
        while self.choices.len() > floor
            && let Some(choice) = self.choices.pop()
        {
            if choice.is_open {
                self.choices.push(Choice {
                    from: choice.from + 1,
                    is_open: false,
                });
                self.open_choices -= 1;
                (self.position, self.latest) = (floor, None);
                return true;
            }
        }
        false
    }

    /// Pays for parsing `wasted` again, after [`go_back`](Self::go_back). Whether there was any
    /// credit left.
    pub(super) fn pay(&mut self, wasted: Range<usize>) -> bool {
        let earned = wasted
            .end
            .saturating_sub(self.furthest)
            .saturating_mul(CREDIT_PER_BYTE);
        self.furthest = self.furthest.max(wasted.end);
        let credit = self
            .credit
            .saturating_add(earned)
            .min(self.base_credit + self.furthest / SAVED_SHARE);
        let choices = self.choices.len() - self.position;
        self.credit = credit.saturating_sub(wasted.len() + RETRY_COST + choices * CHOICE_COST);
        credit > 0
    }
}
