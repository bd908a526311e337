//! Has the machine read one item, a token at a time, so that it can stop wherever the text does.
//!
//! An item is over once its rule can take nothing more, or else once the next token is one that the
//! list takes. The machine never runs into a wrong token, so its state always explains the error.

use super::search::{Search, Verdict, takes};
use super::trees::Trees;
use crate::builder::Builder;
use crate::engine::guide::Guide;
use crate::engine::list::Point;
use crate::engine::machine::{Machine, Pending};
use crate::engine::{Cause, Failure, Frame, Halt, Job, diagnose};
use crate::language::Language;
use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Cursor, Source};
use crate::tables::{Op, Pc, StreamInfo, Tables};

/// Where an item begins.
#[derive(Clone, Copy)]
pub struct Beginning {
    /// The first token that it sees.
    pub token: RawToken,
    /// The cursor after that.
    pub after: Cursor,
    /// Where the list goes on after the item.
    pub point: Point,
}

pub struct ItemReader {
    pub machine: Machine<u32>,
    pub trees: Trees,
    guide: Guide,
    search: Search,
}

/// Why a run has ended.
pub enum Progress {
    /// The item is whole, and this cursor is after it.
    Done(Cursor),
    /// The source has met an open token.
    Blocked,
    /// A token has ended after the limit.
    TooLong,
    Failed(Failure),
}

impl ItemReader {
    pub fn new(job: Job) -> Self {
        Self {
            machine: Machine::new(job),
            trees: Trees::default(),
            guide: Guide::new(job),
            search: Search::default(),
        }
    }

    /// Begins an item at `cursor`, whose first token is at `start`. The list goes on at `resume`.
    pub fn begin(
        &mut self,
        tables: &Tables,
        info: StreamInfo,
        (cursor, start): (Cursor, usize),
        resume: Pc,
    ) {
        let job = self.guide.job;
        self.machine = Machine::new(job);
        let frame = |pc, open| Frame {
            pc,
            depth_left: u32::try_from(job.max_depth.saturating_sub(open)).unwrap_or(u32::MAX),
            floor: 0,
        };
        let below = [
            frame(job.entry.next(), 0),
            frame(resume, 1),
            frame(Pc::HAND_BACK, 1),
        ];
        self.machine.frames.extend(below);
        (self.machine.frame, self.machine.cursor) = (frame(tables.jump_to(info.item), 2), cursor);
        self.trees.clear();
        self.trees.begin_item(start);
        self.guide.script.clear();
        self.search.reset();
    }

    /// Reads on. No token of the item may end after `limit`.
    pub fn run<L: Language>(&mut self, source: &mut Source<'_, L>, limit: usize) -> Progress {
        let (tables, job) = (source.tables(), self.guide.job);
        let searches =
            const { L::MAY.searches() || L::MAY.guards || L::MAY.names } && needs_search(tables);
        loop {
            let mut before = self.machine.cursor;
            let (mut token, mut after) = (RawToken::empty(Kind::END, before.at), before);
            if !self.is_closed(tables) {
                if searches && self.guide.script.is_empty() {
                    match self
                        .search
                        .run(tables, source, &self.machine, &mut self.guide)
                    {
                        Verdict::Settled => {}
                        Verdict::Blocked => return Progress::Blocked,
                        // A search that has stopped on the way has forgotten the threads that ended.
                        Verdict::Failed(Failure {
                            cause: Cause::Unexpected(_),
                            ..
                        }) if L::MAY.searches() => {
                            return Progress::Failed(diagnose::failure(source, &self.machine, job));
                        }
                        Verdict::Failed(failure) => return Progress::Failed(failure),
                    }
                }
                (token, after) = self.machine.next_token(tables, source);
                if source.has_open_token() {
                    return Progress::Blocked;
                } else if !searches && !takes(&self.machine.parse(tables), source, token, &after) {
                    return Progress::Failed(diagnose::failure(source, &self.machine, job));
                }
            }
            let is_read = false;
            (self.machine.cursor, self.machine.pending) = (after, Some(Pending { token, is_read }));
            match self
                .machine
                .run(source, &mut self.guide, &mut self.trees, 1)
            {
                Ok(_) if self.machine.pending.is_some() => {
                    before.scopes = self.machine.cursor.scopes;
                    return Progress::Done(before);
                }
                Ok(_) if token.end > limit => return Progress::TooLong,
                Ok(_) => {}
                Err(halt) => {
                    self.machine.cursor = before;
                    let cause = match halt {
                        Halt::Limit(_, limit) => Cause::Limit(limit),
                        Halt::Stuck | Halt::Stopped => Cause::Unexpected(Default::default()),
                    };
                    return Progress::Failed(Failure {
                        token,
                        cause,
                        previous_end: None,
                    });
                }
            }
        }
    }

    /// A copy of the machine that does not stop at the end of the item.
    pub fn unbounded(&self) -> Machine<()> {
        let mut machine = self.machine.without_marks();
        for frame in machine.frames.iter_mut().chain([&mut machine.frame]) {
            if frame.pc == Pc::HAND_BACK {
                frame.pc = Pc::RETURN;
            }
        }
        machine
    }

    /// Whether the item ends without a look at the next token.
    fn is_closed(&self, tables: &Tables) -> bool {
        let (mut pc, mut frames) = (self.machine.frame.pc, &self.machine.frames[..]);
        loop {
            pc = match (tables.op(pc), frames) {
                (Op::HandBack, _) => return true,
                (Op::Names(_) | Op::SetFlags(_) | Op::Retag(_), _) => pc.next(),
                (Op::Return, [rest @ .., below]) => {
                    frames = rest;
                    below.pc
                }
                _ => return false,
            };
        }
    }
}

/// Whether a step of the machine may look at more than its token, or change that token's kind.
fn needs_search(tables: &Tables) -> bool {
    let features = tables.features;
    features.forks
        || features.both_readings
        || features.names
        || tables.strings.iter().any(|string| string.len > 1)
}
