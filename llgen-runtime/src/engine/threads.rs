//! A recogniser that goes a token at a time, and whose earlier states stay usable.
//!
//! It never looks ahead. At a fork it follows every alternative, each as a *thread*; in an LL(k)
//! grammar all but one die within k tokens. So it stops exactly at the first token that no sentence
//! can continue with, and recovery can try a repair from any state that it has kept.

use alloc::vec::Vec;

use super::expect::{Expected, takers};
use super::{Cause, Failure, Job};
use crate::raw::{Absent, Kind, RawToken};
use crate::tables::{Op, Pc, RowId, Tables};

/// A grammar that needs backtracking can have any number of threads. Only the first are followed.
const MAX_BACKTRACKING_THREADS: usize = 64;

/// The index that stands for the empty stack and for no choices.
const NONE: usize = 0;

/// One way to have read the tokens so far.
#[derive(Clone, Copy)]
pub struct Thread {
    pc: Pc,
    frame: usize,
    choice: usize,
}

/// Every way to have read the tokens so far, in the order of the alternatives.
pub type State = Vec<Thread>;

#[derive(Clone, Copy, Default)]
struct Frame {
    resume: Pc,
    depth: usize,
    parent: usize,
}

#[derive(Clone, Copy, Default)]
struct Choice {
    target: Pc,
    previous: usize,
}

/// Holds the stacks of all threads as one tree, which only grows until it is rolled back.
pub struct Recogniser {
    pub tables: &'static Tables,
    job: Job,
    frames: Vec<Frame>,
    choices: Vec<Choice>,
    forked: Vec<Thread>,
    /// Whether the latest step lost a thread to the depth limit.
    too_deep: bool,
    /// The rule or group that the latest step, on a gap, did without.
    pub absent: Option<Absent>,
    /// How many operations it has run.
    pub work: u64,
}

/// How much a [`Recogniser`] held at some moment.
#[derive(Clone, Copy)]
pub struct Checkpoint(usize, usize);

impl Recogniser {
    /// A recogniser, and the state before any token.
    pub fn start(tables: &'static Tables, job: Job) -> (Self, State) {
        let recogniser = Self {
            tables,
            job,
            frames: alloc::vec![Frame::default()],
            choices: alloc::vec![Choice::default()],
            forked: Vec::new(),
            too_deep: false,
            absent: None,
            work: 0,
        };
        let thread = Thread {
            pc: job.entry,
            frame: NONE,
            choice: NONE,
        };
        (recogniser, alloc::vec![thread])
    }

    /// Makes `to` the state after `from` and one more token. Gives the kind that the token was
    /// taken as, or `None` if it cannot come next.
    pub fn step(&mut self, from: &[Thread], kind: Kind, to: &mut State) -> Option<Kind> {
        (self.too_deep, self.absent) = (false, None);
        to.clear();
        let mut readings = core::iter::once(kind).chain(self.tables.stands_for(kind));
        readings.find(|&reading| {
            self.forked.extend(from.iter().rev());
            while let Some(thread) = self.forked.pop() {
                to.extend(self.advance(thread, reading));
                if self.tables.backtracks && to.len() == MAX_BACKTRACKING_THREADS {
                    self.forked.clear();
                }
            }
            !to.is_empty()
        })
    }

    /// Runs a thread until it has consumed `kind`, and leaves its siblings in `forked`.
    fn advance(&mut self, mut thread: Thread, kind: Kind) -> Option<Thread> {
        loop {
            self.work += 1;
            let op = self.tables.op(thread.pc);
            thread.pc = thread.pc.next();
            let row = match op {
                Op::Match(own, _) => {
                    return (kind == Kind(own) || kind == Kind::GAP).then_some(thread);
                }
                Op::Accept => return (kind == Kind::END).then_some(thread),
                Op::Fail => return None,
                Op::Open(_) | Op::Wrap(_) => continue,
                Op::Return => {
                    thread = self.leave(thread);
                    continue;
                }
                Op::Fork(fork) => {
                    self.fork(thread, self.tables.forks[fork as usize].0);
                    return None;
                }
                Op::Jump(row, _) => RowId(row),
                Op::Call(row, _) | Op::Enter(row) => {
                    // Finishing what is open must not fail for its depth.
                    let counts = matches!(op, Op::Call(..)) && kind != Kind::GAP;
                    thread.frame = self.push_frame(thread, counts)?;
                    RowId(row)
                }
            };
            if kind == Kind::GAP
                && let Some(what) = self.tables.absent(row)
            {
                self.absent = Some(what);
                return Some(self.leave(thread));
            }
            thread.pc = self.tables.predict(row, kind);
        }
    }

    fn push_frame(&mut self, caller: Thread, opens_rule: bool) -> Option<usize> {
        let depth = self.frames[caller.frame].depth + usize::from(opens_rule);
        if depth > self.job.max_depth {
            self.too_deep = true;
            return None;
        }
        self.frames.push(Frame {
            resume: caller.pc,
            depth,
            parent: caller.frame,
        });
        Some(self.frames.len() - 1)
    }

    fn leave(&self, thread: Thread) -> Thread {
        let frame = self.frames[thread.frame];
        Thread {
            pc: frame.resume,
            frame: frame.parent,
            ..thread
        }
    }

    fn fork(&mut self, thread: Thread, targets: &[u32]) {
        for &target in targets.iter().rev() {
            let (pc, choice) = (Pc(target), self.choices.len());
            self.choices.push(Choice {
                target: pc,
                previous: thread.choice,
            });
            self.forked.push(Thread {
                pc,
                choice,
                ..thread
            });
        }
    }

    fn returns(&self, thread: Thread) -> impl Iterator<Item = Pc> {
        core::iter::successors(Some(thread.frame), |&frame| Some(self.frames[frame].parent))
            .take_while(|&frame| frame != NONE)
            .map(|frame| self.frames[frame].resume)
    }

    /// The tokens that can come after `state`, where `found` stands.
    pub fn expected(&mut self, state: &[Thread], found: Kind) -> Expected {
        let mut all = Vec::new();
        for &thread in state {
            all.extend(takers(self.tables, thread.pc, self.returns(thread)));
        }
        self.work += (self.tables.tokens.len() + all.len()) as u64;
        Expected::new(self.tables, &all, found)
    }

    /// Why the latest step, which was from `state` on `token`, failed.
    pub fn failure(&mut self, state: &[Thread], token: RawToken) -> Failure {
        let cause = if self.too_deep {
            Cause::TooDeep(self.job.max_depth)
        } else {
            Cause::Unexpected(self.expected(state, token.kind))
        };
        Failure { token, cause }
    }

    /// Whether two states are known to take the same continuations.
    pub fn same_future(&mut self, left: &[Thread], right: &[Thread]) -> bool {
        left.len() == right.len()
            && left.iter().zip(right).all(|(&left, &right)| {
                let (mut left, mut right) = (self.settled(left), self.settled(right));
                while left.pc == right.pc && left.frame != right.frame {
                    self.work += 1;
                    (left, right) = (self.leave(left), self.leave(right));
                }
                left.pc == right.pc
            })
    }

    /// `thread` after the returns that it makes whatever comes next.
    fn settled(&self, mut thread: Thread) -> Thread {
        while self.tables.op(thread.pc) == Op::Return {
            thread = self.leave(thread);
        }
        thread
    }

    /// The alternative that `thread` took at each fork, in order.
    pub fn choices(&self, thread: Thread) -> Vec<Pc> {
        let previous = |&choice: &usize| Some(self.choices[choice].previous);
        let mut targets: Vec<_> = core::iter::successors(Some(thread.choice), previous)
            .take_while(|&choice| choice != NONE)
            .map(|choice| self.choices[choice].target)
            .collect();
        targets.reverse();
        targets
    }

    pub fn lift_depth_limit(&mut self) {
        self.job.max_depth = usize::MAX;
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.frames.len(), self.choices.len())
    }

    /// Frees what the states made since `checkpoint` hold. They must not be used again.
    pub fn roll_back(&mut self, Checkpoint(frames, choices): Checkpoint) {
        self.frames.truncate(frames);
        self.choices.truncate(choices);
    }
}

/// The choices that lead through `tokens`, which end with the end of input, or the exact error.
pub fn recognise(
    tables: &'static Tables,
    job: Job,
    tokens: &mut dyn Iterator<Item = RawToken>,
) -> Result<Vec<Pc>, Failure> {
    let (mut recogniser, mut state) = Recogniser::start(tables, job);
    let mut next = State::new();
    for token in tokens {
        if recogniser.step(&state, token.kind, &mut next).is_none() {
            return Err(recogniser.failure(&state, token));
        }
        core::mem::swap(&mut state, &mut next);
    }
    Ok(recogniser.choices(state[0]))
}
