//! The backtracking engine: a depth-first search for the first leftmost derivation.
//!
//! It visits derivations in the order of the classic expand, match and backtrack algorithm, and
//! leaves out only those that are sure to fail:
//!
//! - alternatives that the next token does not predict;
//! - a second run of a row at one position, since the places where it can end are remembered;
//! - a second arrival at one place in one frame, since the first has already failed.
//!
//! The last two make the worst case polynomial. They cost nothing until there has been a choice.

mod memo;
mod soft;
mod trail;

use alloc::vec::Vec;

use super::expect::{Expected, Taker};
use super::{Cause, Job};
use crate::raw::Kind;
use crate::tables::{Op, Pc, RowId, Tables};
use memo::{EndId, Lookup, Memo, RunId};
use trail::{Trail, Trails};

/// The default step limit is `BASE_STEPS + STEPS_PER_TOKEN * tokens`.
const BASE_STEPS: u64 = 10_000_000;
const STEPS_PER_TOKEN: u64 = 250;

/// Where the search stands.
#[derive(Clone, Copy)]
struct Point {
    pc: Pc,
    /// The index of the next token.
    position: usize,
    frame: usize,
    /// The choices made since the frame began.
    trail: Trail,
}

#[derive(Clone, Copy)]
struct Frame {
    resume: Pc,
    parent: usize,
    callers_trail: Trail,
    depth: usize,
    /// Unlike its index, never used for another frame.
    serial: u64,
    /// Where its ends are recorded.
    run: Option<RunId>,
}

/// What is left to try at a point.
#[derive(Clone, Copy)]
enum Untried {
    /// These alternatives of a fork.
    Alternatives(&'static [u32]),
    /// This end of a remembered run, and those after it.
    Ends(EndId),
}

struct ChoicePoint {
    point: Point,
    untried: Untried,
    /// How many frames it keeps alive.
    frames: usize,
}

struct Search<'a> {
    tables: &'static Tables,
    kinds: &'a [Kind],
    max_depth: usize,
    max_steps: u64,
    steps: u64,
    frames: Vec<Frame>,
    choice_points: Vec<ChoicePoint>,
    next_serial: u64,
    /// Frames with a lower serial have seen a choice, so they can reach one place twice.
    branched_below: u64,
    memo: Memo,
    trails: Trails,
    /// The index of the first token that nothing has consumed, and what has refused it.
    furthest: usize,
    refusals: Vec<Taker>,
}

/// Why the search cannot go on from a point.
enum Halt {
    DeadEnd,
    Accepted,
    Limit(Cause),
}

/// The choice to make at each fork, or the index of the token at which the search failed.
/// `kinds` ends with the end of input.
pub fn search(
    tables: &'static Tables,
    job: Job,
    kinds: &mut [Kind],
) -> Result<Vec<Pc>, (usize, Cause)> {
    let default_steps = BASE_STEPS + STEPS_PER_TOKEN * kinds.len() as u64;
    let max_steps = job.max_steps.unwrap_or(default_steps);
    soft::resolve(tables, job.entry, kinds, max_steps)
        .map_err(|index| (index, Cause::TooManySteps(max_steps)))?;
    let mut search = Search {
        tables,
        kinds,
        max_depth: job.max_depth,
        max_steps,
        steps: 0,
        frames: alloc::vec![Frame {
            resume: Pc::default(),
            parent: 0,
            callers_trail: Trail::EMPTY,
            depth: 0,
            serial: 0,
            run: None,
        }],
        choice_points: Vec::new(),
        next_serial: 1,
        branched_below: 0,
        memo: Memo::default(),
        trails: Trails::default(),
        furthest: 0,
        refusals: Vec::new(),
    };
    let mut point = Point {
        pc: job.entry,
        position: 0,
        frame: 0,
        trail: Trail::EMPTY,
    };
    loop {
        let Err(halt) = search.run(&mut point);
        match halt {
            Halt::Accepted => return Ok(search.trails.flatten(point.trail)),
            Halt::Limit(cause) => return Err((point.position, cause)),
            Halt::DeadEnd => point = search.backtrack().ok_or_else(|| search.failure())?,
        }
    }
}

impl Search<'_> {
    /// Goes forward from `point`, taking the first of every choice.
    fn run(&mut self, point: &mut Point) -> Result<core::convert::Infallible, Halt> {
        let mut kind = self.kinds[point.position];
        loop {
            let op = self.tables.op(point.pc);
            point.pc = point.pc.next();
            match op {
                Op::Open(_) | Op::Wrap(_) => {}
                Op::Match(own, _) if Kind(own) == kind => {
                    self.consume(point);
                    kind = self.kinds[point.position];
                }
                Op::Accept if kind == Kind::END => return Err(Halt::Accepted),
                Op::Match(own, _) => return Err(self.refuse(point, Taker::Token(Kind(own)))),
                Op::Accept => return Err(self.refuse(point, Taker::Token(Kind::END))),
                Op::Fail => return Err(Halt::DeadEnd),
                Op::Fork(fork) => {
                    *point = self.take_alternative(*point, self.tables.forks[fork as usize].0);
                }
                Op::Return => self.leave(point)?,
                Op::Jump(row, _) => {
                    self.arrive(point)?;
                    point.pc = self.predict(point, RowId(row), kind);
                }
                Op::Call(row, _) | Op::Enter(row) => {
                    self.arrive(point)?;
                    let depth =
                        self.frames[point.frame].depth + usize::from(matches!(op, Op::Call(..)));
                    if depth > self.max_depth {
                        return Err(Halt::Limit(Cause::TooDeep(self.max_depth)));
                    }
                    let target = self.predict(point, RowId(row), kind);
                    if self.tables.leaf(target, kind).is_some() {
                        // One token needs no frame, and is not worth remembering.
                        self.consume(point);
                    } else {
                        self.enter(point, RowId(row), target, depth)?;
                    }
                    kind = self.kinds[point.position];
                }
            }
        }
    }

    #[inline]
    fn predict(&mut self, point: &Point, row: RowId, kind: Kind) -> Pc {
        self.tables.cell(row, kind).unwrap_or_else(|| {
            self.refuse(point, Taker::Row(row));
            self.tables.default(row)
        })
    }

    #[inline]
    fn consume(&mut self, point: &mut Point) {
        if point.position == self.furthest {
            self.furthest += 1;
            self.refusals.clear();
        }
        point.position += 1;
    }

    #[inline]
    fn refuse(&mut self, point: &Point, taker: Taker) -> Halt {
        if point.position == self.furthest {
            self.refusals.push(taker);
        }
        Halt::DeadEnd
    }

    /// Counts a step, and fails if the frame has stood at this very point before.
    #[inline]
    fn arrive(&mut self, point: &Point) -> Result<(), Halt> {
        self.steps += 1;
        if self.steps > self.max_steps {
            return Err(Halt::Limit(Cause::TooManySteps(self.max_steps)));
        }
        let serial = self.frames[point.frame].serial;
        if serial < self.branched_below && !self.memo.visit(point.position, serial, point.pc) {
            return Err(Halt::DeadEnd);
        }
        Ok(())
    }

    /// Begins a frame for `row` at `target`, or goes to its first remembered end.
    #[inline]
    fn enter(
        &mut self,
        point: &mut Point,
        row: RowId,
        target: Pc,
        depth: usize,
    ) -> Result<(), Halt> {
        let may_come_back = !self.choice_points.is_empty();
        let run = match self.memo.look_up(point.position, row, may_come_back) {
            Lookup::Finished(first) => {
                *point = self.take_end(*point, first.ok_or(Halt::DeadEnd)?);
                return Ok(());
            }
            Lookup::Run(run) => run,
        };
        self.frames.push(Frame {
            resume: point.pc,
            parent: point.frame,
            callers_trail: point.trail,
            depth,
            serial: self.next_serial,
            run,
        });
        self.next_serial += 1;
        (point.frame, point.trail) = (self.frames.len() - 1, Trail::EMPTY);
        point.pc = target;
        Ok(())
    }

    #[inline]
    fn leave(&mut self, point: &mut Point) -> Result<(), Halt> {
        // Every `Return` of a frame is the same place, so that no end is recorded twice.
        point.pc = Pc::default();
        self.arrive(point)?;
        let frame = self.frames[point.frame];
        if let Some(run) = frame.run {
            self.memo.add_end(run, point.position, point.trail);
        }
        if self
            .choice_points
            .last()
            .is_none_or(|last| last.frames <= point.frame)
        {
            self.drop_frames(point.frame);
        }
        point.trail = self.trails.join(frame.callers_trail, point.trail);
        (point.pc, point.frame) = (frame.resume, frame.parent);
        Ok(())
    }

    /// Drops frames that nothing can go back into. All their ends are therefore known.
    #[inline]
    fn drop_frames(&mut self, keep: usize) {
        for run in self.frames[keep..].iter().filter_map(|frame| frame.run) {
            self.memo.finish(run);
        }
        self.frames.truncate(keep);
    }

    fn offer(&mut self, point: Point, untried: Untried) {
        self.branched_below = self.next_serial;
        self.choice_points.push(ChoicePoint {
            point,
            untried,
            frames: self.frames.len(),
        });
    }

    fn take_alternative(&mut self, point: Point, targets: &'static [u32]) -> Point {
        if targets.len() > 1 {
            self.offer(point, Untried::Alternatives(&targets[1..]));
        }
        let pc = Pc(targets[0]);
        let trail = self.trails.push(point.trail, pc);
        Point { pc, trail, ..point }
    }

    fn take_end(&mut self, point: Point, end: EndId) -> Point {
        let end = self.memo.end(end);
        if let Some(next) = end.next {
            self.offer(point, Untried::Ends(next));
        }
        Point {
            position: end.position,
            trail: self.trails.join(point.trail, end.trail),
            ..point
        }
    }

    /// Goes back to the latest choice, and takes the next way on from it.
    fn backtrack(&mut self) -> Option<Point> {
        let ChoicePoint {
            point,
            untried,
            frames,
        } = self.choice_points.pop()?;
        self.steps += 1;
        self.drop_frames(frames);
        Some(match untried {
            Untried::Alternatives(targets) => self.take_alternative(point, targets),
            Untried::Ends(end) => self.take_end(point, end),
        })
    }

    /// Whatever reached the furthest token went on until it was refused, so the refusals are all
    /// that could have stood there.
    fn failure(&self) -> (usize, Cause) {
        let expected = Expected::new(self.tables, &self.refusals, self.kinds[self.furthest]);
        (self.furthest, Cause::Unexpected(expected))
    }
}
