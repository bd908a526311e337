//! How much text a speculating descent may parse again. Work is counted in bytes.

use crate::engine::Job;

/// A stretch this short may be parsed again for any reason.
const SHORT: usize = 512;
/// What a retry costs besides its bytes.
pub const RETRY_COST: usize = 16;
/// An attempt may waste this many times its own length.
const RETRIES: usize = 6;
/// So many short stretches may be wasted on finished rules without getting any further. An error
/// makes every retry fail, and the machine should get it soon.
const STALLS: usize = 16;
/// A survey may take this many times the length of its stretch.
const SURVEY_WORK: usize = 32;
/// All retries and surveys together may take this many times the text that the parse has reached.
const ALL_WORK: usize = 64;
/// So many short stretches, and half the text before them, may be parsed again to get past one
/// failure. That is all that an error costs before the machine finds it.
const TRIES: usize = 256;
/// The same where the caller expects errors.
const FEW_TRIES: usize = 24;

pub struct Waste {
    /// The offset at which the parse has begun.
    begin: usize,
    short: usize,
    retries: usize,
    tries: usize,
    /// Whether the way is known, so that nothing may be tried again.
    pub is_forbidden: bool,
    /// What has gone into ways that failed.
    pub total: usize,
    /// What has been parsed again in all, and since `furthest` last moved.
    spent: usize,
    in_vain: usize,
    /// The work of all surveys.
    pub surveyed: usize,
    /// Where the latest survey began, or the latest stretch that the machine got in place of one.
    pub surveyed_at: Option<usize>,
    /// The greatest offset at which the parse has failed.
    pub furthest: usize,
    /// The same, since it last went back a long way.
    pub front: usize,
    /// What has been wasted since the front last moved.
    stalled: usize,
}

impl Waste {
    #[inline]
    pub fn new(job: Job) -> Self {
        Self {
            short: job.patience.map_or(SHORT, |patience| patience as usize),
            retries: job
                .patience
                .map_or(RETRIES, |patience| RETRIES.min(patience as usize)),
            tries: if job.expects_errors { FEW_TRIES } else { TRIES },
            is_forbidden: false,
            ..Self::forbidden()
        }
    }

    #[inline]
    pub fn forbidden() -> Self {
        Self {
            begin: 0,
            short: 0,
            retries: 0,
            tries: 0,
            is_forbidden: true,
            total: 0,
            spent: 0,
            in_vain: 0,
            surveyed: 0,
            surveyed_at: None,
            furthest: 0,
            front: 0,
            stalled: 0,
        }
    }

    /// Gives no credit for the text before `offset`, where the parse begins.
    pub fn begin_at(&mut self, offset: usize) {
        self.begin = offset;
    }

    pub fn fail_at(&mut self, offset: usize) {
        if offset > self.furthest {
            (self.furthest, self.in_vain) = (offset, 0);
        }
        if offset > self.front {
            (self.front, self.stalled) = (offset, 0);
        }
    }

    pub fn add(&mut self, work: usize) {
        self.total += work + RETRY_COST;
        self.stalled += work + RETRY_COST;
    }

    /// The parse goes back to `offset` for a good reason, so it is no stall to stay behind the front.
    pub fn start_over(&mut self, offset: usize) {
        if !self.is_short(self.front.saturating_sub(offset)) {
            (self.front, self.stalled) = (offset, 0);
        }
    }

    fn is_short(&self, length: usize) -> bool {
        length <= self.short
    }

    /// Whether the machine is quicker than a survey for the stretch from `offset`. It is where choices
    /// lie close together, which shows in many costly surveys of little text.
    pub fn prefers_machine(&self, offset: usize) -> bool {
        self.front.saturating_sub(offset) < 2 * self.short
            && self.surveyed > STALLS * self.short + self.front.saturating_sub(self.begin)
    }

    /// The machine has got as far as `offset`.
    pub fn pass(&mut self, offset: usize) {
        if offset >= self.furthest {
            self.in_vain = 0;
        }
    }

    /// Notes that so many bytes are parsed again.
    pub fn spend(&mut self, work: usize) {
        self.spent += work + RETRY_COST;
        self.in_vain += work + RETRY_COST;
    }

    /// Whether the machine should take over all of the input.
    pub fn is_exhausted(&self) -> bool {
        let passed = self.furthest.saturating_sub(self.begin);
        self.is_forbidden
            || self.spent > ALL_WORK * (SHORT + passed)
            || self.in_vain > self.tries * SHORT + passed / 2
    }

    /// Whether retries of a stretch of `length` bytes have long failed to get any further.
    pub fn is_stalled(&self, length: usize) -> bool {
        self.stalled > STALLS * (self.short + RETRY_COST) + self.retries * length
    }

    /// Whether an attempt from `offset`, which began when the total was `before`, may go on trying.
    pub fn allows_retry(&self, offset: usize, before: usize) -> bool {
        self.total - before <= self.short + self.retries * self.front.saturating_sub(offset)
    }

    /// Whether a survey of `length` bytes may have taken this much `work`.
    pub fn allows_survey(&self, length: usize, work: usize) -> bool {
        work <= STALLS * self.short + SURVEY_WORK * length
    }

    /// Where the text begins that is surveyed along with a hard stretch from `offset`. As that is
    /// several times as long, the surveys of a deep nest add up to a few times its length.
    pub fn survey_from(&self, offset: usize) -> usize {
        offset.saturating_sub(self.short.max(4 * self.front.saturating_sub(offset)))
    }
}
