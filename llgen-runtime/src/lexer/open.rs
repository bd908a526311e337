//! Tokens that more text could still change, at the end of a text that may go on.
//!
//! Ordinary lexing keeps no account of this. A scanner looks only a [`margin`](LexerTables::margin)
//! past the end of its token, and the tables note how far they have looked. The few tokens that
//! came that near to the end are walked again here, in a way that can go on once there is more text.

use alloc::vec::Vec;

use super::fence::Pursuit;
use super::memo::{Memo, SHORT_REREAD};
use super::shortcuts::LOOKAHEAD_BYTES;
use super::state::State;
use super::tables::{Condition, LexerTables, Mode, Reader};
use super::walk::Lexeme;
use crate::raw::Kind;

impl LexerTables {
    /// No scanner has looked further than this past the end of a token that it gives.
    #[inline]
    pub const fn margin(&self) -> usize {
        2 * SHORT_REREAD
            + if self.forks.is_some() {
                LOOKAHEAD_BYTES
            } else {
                0
            }
    }
}

/// One reason why a token is not settled.
#[derive(Clone)]
pub struct Open {
    /// Where the token starts.
    pub start: usize,
    /// What it is so far, or [`Kind::UNKNOWN`].
    pub kind: Kind,
    pub(super) reading: Reading,
}

/// What has run into the end of the text.
#[derive(Clone)]
pub(super) enum Reading {
    /// The DFA of a mode, which may stand at a fork whose lookahead is the one that cannot go on.
    Dfa {
        mode: Mode,
        walk: Walk,
        ahead: Option<Walk>,
    },
    /// The search for the closer of a fence in this mode.
    Fence(Mode, Pursuit),
    /// Text that no token matches, or no text at all, up to this offset.
    Unknown(usize),
}

/// The DFA at an offset, before it has followed any fork there.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    pub at: usize,
    pub state: State,
}

/// Why a [`Walk`] has stopped.
pub(super) enum Pause {
    /// No more text can change its outcome.
    Done,
    /// It is at the end of the text.
    AtEnd,
    /// The lookahead of its fork is.
    Behind(Walk),
}

impl Walk {
    /// Goes on as far as the text decides. `accept` hears of each match, and says whether to stop.
    pub fn run(
        &mut self,
        reader: &mut Reader<'_>,
        accept: &mut dyn FnMut(Kind, usize) -> bool,
    ) -> Pause {
        let (tables, len) = (reader.tables, reader.source.len());
        loop {
            while let Some(forks) = &tables.forks
                && let Some(condition) = forks.condition(self.state)
            {
                if self.at == len {
                    return Pause::AtEnd;
                }
                let holds = (forks.holds)(reader, condition, self.at);
                if let Condition::Lookahead(start) = condition
                    && core::mem::take(&mut reader.reach) == len
                {
                    let (at, state) = (self.at, State(start));
                    let mut ahead = Self { at, state };
                    if !matches!(ahead.run(reader, &mut |_, _| true), Pause::Done) {
                        return Pause::Behind(ahead);
                    }
                }
                self.state = tables.branch(self.state, holds);
            }
            if (tables.accept(self.state)).is_some_and(|kind| accept(kind, self.at)) {
                return Pause::Done;
            }
            let Some((class, end)) = tables.class_at(reader.source, self.at) else {
                return match tables.has_edges(self.state) {
                    true => Pause::AtEnd,
                    false => Pause::Done,
                };
            };
            match tables.target(self.state, class) {
                State::DEAD => return Pause::Done,
                state => *self = Self { at: end, state },
            }
        }
    }
}

impl Open {
    /// The token that has yet to begin at the end of `text`.
    pub fn at_end(text: &str) -> Self {
        Self {
            start: text.len(),
            kind: Kind::UNKNOWN,
            reading: Reading::Unknown(text.len()),
        }
    }

    /// Every reason why the `lexeme` at `start` is not settled. `takes_part` says whether a
    /// contextual token of some kind competes there, given whether it is `Adjacent`.
    pub fn find(
        tables: &LexerTables,
        text: &str,
        (start, mode): (usize, Mode),
        lexeme: Lexeme,
        takes_part: &mut dyn FnMut(Kind, bool) -> bool,
    ) -> Vec<Self> {
        let mut found = Vec::new();
        if lexeme.kind == Kind::BOM {
            return found;
        }
        let contest = tables.contests.at(mode, text, start);
        let contenders = contest.map_or(&[][..], |it| tables.contests.contenders(it));
        let contenders = (contenders.iter()).filter(|it| takes_part(it.kind, it.is_adjacent));
        for own in [mode].into_iter().chain(contenders.map(|it| it.mode)) {
            let (at, state) = (start, tables.start(own, text, start));
            let (mut walk, mut verdicts) = (Walk { at, state }, Memo::EMPTY);
            let (mut kind, mut end) = (Kind::UNKNOWN, start);
            let reader = &mut Reader::new(tables, text, &mut verdicts, start);
            let pause = walk.run(reader, &mut |found, at| {
                (kind, end) = (found, at);
                false
            });
            let mut add = |reading| {
                found.push(Self {
                    start,
                    kind,
                    reading,
                });
            };
            match pause {
                Pause::Done => {}
                Pause::AtEnd => add(Reading::Dfa {
                    mode: own,
                    walk,
                    ahead: None,
                }),
                Pause::Behind(ahead) => add(Reading::Dfa {
                    mode: own,
                    walk,
                    ahead: Some(ahead),
                }),
            }
            if lexeme.end == text.len()
                && let Some(fence) = tables.fence(mode, kind)
                && let Some(mut pursuit) = fence.pursuit(text, start..end)
                && fence.pursue(text, &mut pursuit).is_none()
            {
                add(Reading::Fence(mode, pursuit));
            }
        }
        if found.is_empty() && lexeme.kind == Kind::UNKNOWN && lexeme.end == text.len() {
            found.push(Self {
                start,
                ..Self::at_end(text)
            });
        }
        found
    }

    /// The offset up to which the text has been read for good.
    pub fn resumes_at(&self) -> usize {
        match &self.reading {
            Reading::Dfa { walk, .. } => walk.at,
            Reading::Fence(_, pursuit) => pursuit.at(),
            Reading::Unknown(end) => *end,
        }
    }

    /// Reads on in `text`, which has grown, at the cost of the new part. Once this reason is gone,
    /// gives the offset where the reading has ended.
    pub fn read_on(&mut self, tables: &LexerTables, text: &str) -> Option<usize> {
        match &mut self.reading {
            Reading::Dfa { walk, ahead, .. } => {
                let mut verdicts = Memo::EMPTY;
                let reader = &mut Reader::new(tables, text, &mut verdicts, self.start);
                if let Some(ahead) = ahead
                    && !matches!(ahead.run(reader, &mut |_, _| true), Pause::Done)
                {
                    return None;
                }
                let pause = walk.run(reader, &mut |kind, _| {
                    self.kind = kind;
                    false
                });
                *ahead = match pause {
                    Pause::Done => return Some(walk.at),
                    Pause::AtEnd => None,
                    Pause::Behind(ahead) => Some(ahead),
                };
                None
            }
            Reading::Fence(mode, pursuit) => {
                (tables.fence(*mode, self.kind)?).pursue(text, pursuit)
            }
            // It is an error in any case, so it is looked at again only at the end of its line, or
            // once it has doubled.
            Reading::Unknown(end) => {
                let seen = core::mem::replace(end, text.len());
                let order = |end: usize| (end - self.start).checked_ilog2();
                (text[seen..].contains(['\n', '\r']) || order(seen) != order(*end)).then_some(seen)
            }
        }
    }

    /// Follows the text, which has moved back by `distance`.
    pub fn move_back(&mut self, distance: usize) {
        self.start = self.start.saturating_sub(distance);
        match &mut self.reading {
            Reading::Dfa { walk, ahead, .. } => {
                for walk in ahead.iter_mut().chain([walk]) {
                    walk.at -= distance;
                }
            }
            Reading::Fence(_, pursuit) => pursuit.move_back(distance),
            Reading::Unknown(end) => *end -= distance,
        }
    }

    /// Whether [`read_on`](Self::read_on) finds the token's end without the text behind it.
    pub fn can_be_passed(&self) -> bool {
        matches!(
            self.reading,
            Reading::Dfa { ahead: None, .. } | Reading::Fence(..)
        )
    }
}
