//! The part of a stream that is still needed, as text, and where it lies in the whole.

use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Report;
use crate::error::position::{LineColumn, Locator, first_line_start};

/// Stands in the text for each byte that is not UTF-8, so that offsets stay those of the stream.
const SUBSTITUTE: char = '\x1a';
/// Lines are counted in stretches of this many bytes, and the rest of the way only on demand.
const COUNTED_AT_ONCE: usize = 2048;

pub struct Buffer {
    text: String,
    /// The first bytes of a character that the latest push has cut.
    partial: Vec<u8>,
    /// The substitutes that have yet to be reported, in order.
    bad: VecDeque<Range<usize>>,
    is_finished: bool,
    /// The offset in the stream of the start of `text`.
    base: u64,
    /// How far lines have been counted.
    counted: Place,
}

/// An offset in the buffer, with its line and column in the stream.
#[derive(Clone, Copy)]
struct Place {
    at: usize,
    line: u64,
    column: usize,
}

/// The line of an offset, not yet counted to the end.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// That of the start of `text`.
    first: u64,
    text: &'a str,
    at: usize,
}

impl Line<'_> {
    pub fn number(self) -> u64 {
        self.first + Locator::new(self.text).locate(self.at).line as u64 - 1
    }
}

impl Buffer {
    pub fn new() -> Self {
        Self {
            text: String::new(),
            partial: Vec::new(),
            bad: VecDeque::new(),
            is_finished: false,
            base: 0,
            counted: Place {
                at: 0,
                line: 1,
                column: 1,
            },
        }
    }

    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    #[inline]
    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    pub fn push(&mut self, mut bytes: &[u8]) {
        while !self.partial.is_empty()
            && let [first, rest @ ..] = bytes
        {
            let mut joined = core::mem::take(&mut self.partial);
            joined.push(*first);
            self.decode(&joined);
            bytes = rest;
        }
        self.decode(bytes);
    }

    fn decode(&mut self, bytes: &[u8]) {
        if let Ok(text) = str::from_utf8(bytes) {
            return self.text.push_str(text);
        }
        let mut chunks = bytes.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            self.text.push_str(chunk.valid());
            let is_cut = str::from_utf8(chunk.invalid()).is_err_and(|it| it.error_len().is_none());
            match is_cut && chunks.peek().is_none() {
                true => self.partial.extend(chunk.invalid()),
                false => self.substitute(chunk.invalid().len()),
            }
        }
    }

    fn substitute(&mut self, count: usize) {
        let span = self.text.len()..self.text.len() + count;
        self.text.extend(core::iter::repeat_n(SUBSTITUTE, count));
        match self.bad.back_mut() {
            Some(last) if last.end == span.start => last.end = span.end,
            _ => self.bad.extend((count > 0).then_some(span)),
        }
    }

    pub fn finish(&mut self) {
        let cut = core::mem::take(&mut self.partial);
        self.substitute(cut.len());
        self.is_finished = true;
    }

    /// How much of the text is sure to have been UTF-8.
    pub fn sound_len(&self) -> usize {
        self.bad.front().map_or(self.text.len(), |run| run.start)
    }

    /// The first byte before `limit` that is not UTF-8. Its run up to there is then forgotten.
    #[inline]
    pub fn take_bad_run(&mut self, limit: usize) -> Option<usize> {
        let run = self.bad.front_mut().filter(|run| run.start < limit)?;
        let start = core::mem::replace(&mut run.start, limit);
        if run.end <= limit {
            self.bad.pop_front();
        }
        Some(start)
    }

    /// As `take_bad_run`, but all runs before `limit` are forgotten.
    #[inline]
    pub fn take_bad(&mut self, limit: usize) -> Option<usize> {
        let first = self.take_bad_run(limit)?;
        while self.take_bad_run(limit).is_some() {}
        Some(first)
    }

    /// Puts `prelude` in the place of the first `count` bytes, which are more.
    pub fn drop_front(&mut self, count: usize, prelude: &str) {
        let distance = count - prelude.len();
        self.take_bad(count);
        self.counted = self.place(count);
        self.text.replace_range(..count, prelude);
        self.base += distance as u64;
        self.counted.at -= distance;
        for run in &mut self.bad {
            *run = run.start - distance..run.end - distance;
        }
    }

    /// The offset in the stream of the one in the buffer.
    #[inline]
    pub fn offset(&self, at: usize) -> u64 {
        self.base + at as u64
    }

    /// The line of `at`. Offsets are asked for in order.
    #[inline]
    pub fn line(&mut self, at: usize) -> Line<'_> {
        if at > self.counted.at + COUNTED_AT_ONCE {
            self.count_to(at);
        }
        Line {
            first: self.counted.line,
            text: &self.text[self.counted.at..],
            at: at.saturating_sub(self.counted.at),
        }
    }

    /// Gives `report`, whose offsets are in the buffer, its place in the stream.
    pub fn locate(&mut self, report: &mut Report) {
        let narrow = |number: u64| usize::try_from(number).unwrap_or(usize::MAX);
        let Place { line, column, .. } = self.count_to(report.token.start);
        let line = narrow(line);
        report.place = LineColumn { line, column };
        let token = &mut report.token;
        for at in [&mut token.start, &mut token.end]
            .into_iter()
            .chain(&mut report.last_token_end)
        {
            *at = narrow(self.offset(*at));
        }
    }

    fn count_to(&mut self, at: usize) -> Place {
        let place = self.place(at);
        // A CR at the end of the text may yet be half of a CRLF.
        if at < self.text.len() {
            self.counted = place;
        }
        place
    }

    fn place(&self, at: usize) -> Place {
        let (from, text) = (self.counted, &self.text[self.counted.at..]);
        let Some(distance @ 1..) = at.checked_sub(from.at) else {
            return from;
        };
        let LineColumn { line, mut column } = Locator::new(text).locate(distance);
        if line == 1 {
            // Only at the start of the stream is a byte order mark no character.
            let is_character = first_line_start(text) > 0 && self.offset(from.at) > 0;
            column = from
                .column
                .saturating_add(column - 1 + usize::from(is_character));
        }
        Place {
            at,
            line: from.line + line as u64 - 1,
            column,
        }
    }
}
