//! Gives threads their next token, which may differ from one to another.

use core::cell::Cell;
use core::cmp::Ordering;
use core::ptr;

use smallvec::SmallVec;

use super::{Chart, Choice, Reading, State, Thread, front};
use crate::engine::guards::View;
use crate::engine::reading::{self, Fit, Parse};
use crate::raw::{Kind, RawToken};
use crate::source::Cursor;

/// Readings that split the text in different ways may each read a long token, and then wait at its
/// end. Both count as steps, so that the limit on steps bounds the time.
const BYTES_PER_STEP: usize = 16;

/// A parse that notes whether it is asked anything.
struct Watched<P> {
    parse: P,
    was_asked: Cell<bool>,
}

impl<P: Parse> Parse for Watched<P> {
    fn takes(&self, kind: Kind, view: &mut View<'_>) -> bool {
        self.was_asked.set(true);
        self.parse.takes(kind, view)
    }
}

impl Chart<'_> {
    /// The next token of `thread`, and the cursor after it.
    pub fn lex(&mut self, thread: &Thread) -> (RawToken, Cursor) {
        let mut after = thread.cursor;
        let (token, _) = self.lex_noting_context(thread, &mut after);
        (token, after)
    }

    /// The token at `cursor`, which moves past it, and whether another thread could get another.
    #[inline]
    fn lex_noting_context(&mut self, thread: &Thread, cursor: &mut Cursor) -> (RawToken, bool) {
        let parse = Watched {
            parse: self.calls.stack(thread.pc, thread.call),
            was_asked: Cell::new(false),
        };
        let token = reading::next(self.tables, self.source, &parse, cursor);
        if parse.was_asked.get() {
            self.steps += (self.tables.lexer.bytes_read_again(token) / BYTES_PER_STEP) as u64;
        }
        (token, parse.was_asked.get())
    }

    /// Makes `to` the state after the threads at the [`front`] of `from` have had their next token.
    /// Gives that token, as the first of them lexed it.
    pub fn step(&mut self, from: &[Thread], to: &mut State) -> RawToken {
        let (Ok(token) | Err(token)) = self.step_if(from, |_| true, to);
        token
    }

    /// As `step`, if the token is `wanted`. Otherwise it is the error.
    #[inline]
    pub fn step_if(
        &mut self,
        from: &[Thread],
        wanted: impl Fn(RawToken) -> bool,
        to: &mut State,
    ) -> Result<RawToken, RawToken> {
        let first = if self.is_in_step {
            &from[0]
        } else {
            front(from)
        };
        let mut after = first.cursor;
        let (token, depends) = self.lex_noting_context(first, &mut after);
        if !wanted(token) {
            return Err(token);
        }
        to.clear();
        let is_with_first =
            |thread: &Thread| ptr::eq(thread, first) || thread.cursor == first.cursor;
        if self.is_in_step || from.len() == 1 || !depends && from.iter().all(is_with_first) {
            self.advance(from, token, &after, Reading::Open, to);
        } else {
            self.step_apart(from, first.cursor.at, to);
        }
        Ok(token)
    }

    /// The step of threads that may see different tokens at the offset `at`, or are not there yet.
    fn step_apart(&mut self, from: &[Thread], at: usize, to: &mut State) {
        self.steps += from.len() as u64;
        let mut lexed = SmallVec::<[_; 4]>::new();
        for &thread in from {
            match thread.cursor.at == at {
                true => lexed.push((thread, self.lex(&thread))),
                false => to.push(thread),
            }
        }
        // These threads have no next token in common, on which a survivor could be tried.
        let pruned = core::mem::replace(&mut self.prunes, false);
        let mut group = self.spare_state();
        while let Some(&(_, next)) = lexed.first() {
            group.clear();
            lexed.retain(|&mut (thread, own)| {
                group.extend((own == next).then_some(thread));
                own != next
            });
            self.advance(&group, next.0, &next.1, Reading::Open, to);
        }
        self.recycle([group]);
        self.prunes = pruned;
    }

    /// Adds to `to` what becomes of `threads` on `token`, after which the cursor is `after`.
    #[inline]
    pub fn advance(
        &mut self,
        threads: &[Thread],
        token: RawToken,
        after: &Cursor,
        reading: Reading,
        to: &mut State,
    ) {
        let before = to.len();
        self.second = None;
        match self.source.host(token, after.scopes) {
            Some(host) if reading == Reading::Open => {
                self.walk_soft(threads, token, host, after, to)
            }
            _ => self.walk(threads, token, None, after, to),
        }
        if to.len() == before {
            self.refuse(threads, token);
        }
    }

    /// As `walk`, over a soft keyword that may stand for `host`.
    fn walk_soft(
        &mut self,
        threads: &[Thread],
        keyword: RawToken,
        host: Kind,
        after: &Cursor,
        to: &mut State,
    ) {
        let as_host = RawToken {
            kind: host,
            ..keyword
        };
        if !self.tables.features.both_readings {
            // The grammar is LL(1), so its threads read the token alike.
            let parse = self.calls.stack(threads[0].pc, threads[0].call);
            let view = &mut View::Text(self.source, after);
            let token = match reading::fit(self.tables, &parse, keyword.kind, host, view) {
                Fit::Host => as_host,
                Fit::Keyword | Fit::Both => keyword,
            };
            drop(parse);
            return self.walk(threads, token, None, after, to);
        }
        let (at, before) = (keyword.start as u32, to.len());
        let reading = |is_host| Some(Choice::Reading { at, is_host });
        self.walk(threads, keyword, reading(false), after, to);
        let fits = to.len() > before;
        self.walk(threads, as_host, reading(true), after, to);
        self.histories.has_rival_readings |= fits;
    }

    fn refuse(&mut self, threads: &[Thread], token: RawToken) {
        let progress = |token: RawToken| (token.start, self.tables.layout_order(token.kind));
        match self.refusal.map(progress).cmp(&Some(progress(token))) {
            Ordering::Greater => return,
            Ordering::Equal => {}
            Ordering::Less => {
                self.refusal = Some(token);
                self.refused.clear();
            }
        }
        self.refused.extend_from_slice(threads);
    }
}
