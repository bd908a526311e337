//! Goes through a stream's text, from one item or error to the next.
//!
//! It reads through a *window*, which reaches a little further than the longest item may. What is
//! not settled inside its window is too large, so that verdict does not depend on the cuts either.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::ControlFlow::{self, Break, Continue};

use super::buffer::Buffer;
use super::item::{Beginning, ItemReader, Progress};
use super::skip::{Found, Skip};
use super::trees::Trees;
use super::wait::Wait;
use crate::builder::Builder;
use crate::engine::descent::{Batch, Parsed, Run, Trail};
use crate::engine::list::{List, Point, Turn};
use crate::engine::reading::{self, Parse};
use crate::engine::{Cause, Failure, Job, diagnose};
use crate::error::position::{LineColumn, boundary_before};
use crate::error::{ErrorKind, Report};
use crate::explain;
use crate::incomplete::is_incomplete;
use crate::language::Language;
use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Cursor, Declaration, Input, Kept, Source};
use crate::tables::{StreamInfo, Tables};
use crate::tree::build::stored_tokens;
use crate::tree::flat::Flat;
use crate::tree::root::Root;

/// Less text than this is not worth dropping.
const SMALL: usize = 16 * 1024;
/// The longest that an item may be, and the most text that stays before it. Their sum fits the 32
/// bits that a tree has for an offset.
const MAX_ITEM_LEN: usize = 1 << 30;

/// The offset of an item in the buffer, or an error. `None` if the reader needs more text.
type Outcome = Option<Result<usize, Box<Report>>>;
/// Whether to give an outcome, or to go on in the phase that the reader is now in.
type Flow = ControlFlow<Outcome>;

pub struct Reader<R> {
    job: Job,
    info: StreamInfo,
    max_item_len: usize,
    phase: Phase,
    point: Point,
    /// After the latest item, separator or skipped token.
    cursor: Cursor,
    kept: Kept,
    /// What it waits for, and the length of the text at which it looks again anyway.
    wait: Option<(Wait, usize)>,
    /// The offset in the stream of the token at which the latest skip has ended.
    resumed_at: Option<u64>,
    /// The items that descent has parsed, their trees, and how many have been given out.
    batch: Batch,
    trees: Trees,
    given: usize,
    item: Box<ItemReader>,
    root: PhantomData<fn() -> R>,
}

enum Phase {
    List,
    /// The machine is in an item. Descent has last tried it with this much text.
    Item(Beginning, usize),
    Skip(Skip),
    Done,
}

/// The text that one step may see.
#[derive(Clone, Copy)]
struct Window<'a> {
    input: Input<'a>,
    /// Its greatest length.
    limit: usize,
    /// Whether there is text beyond it.
    is_full: bool,
    /// Whether the stream ends with it.
    is_last: bool,
}

impl<R: Root> Reader<R> {
    pub fn new(tables: &Tables, job: Job, declared: &[Declaration], max_item_len: usize) -> Self {
        let info = tables.stream.expect("the grammar has `stream: true`");
        let max_item_len = max_item_len.min(MAX_ITEM_LEN);
        Self {
            job,
            info,
            max_item_len,
            phase: Phase::List,
            point: Point::START,
            cursor: Cursor::START,
            kept: Kept::new(tables, declared),
            wait: None,
            resumed_at: None,
            batch: Batch {
                list: List::new(tables, job, info.item.into()),
                first: (RawToken::empty(Kind::END, 0), Cursor::START),
                point: Point::START,
                is_last: false,
                max_item_len,
                limit: 0,
                items: Vec::new(),
                cursor: Cursor::START,
            },
            trees: Trees::default(),
            given: 0,
            item: Box::new(ItemReader::new(job)),
            root: PhantomData,
        }
    }

    pub fn is_done(&self) -> bool {
        matches!(self.phase, Phase::Done)
    }

    /// Reads up to the next item, which it puts into `tree`, or to the next error.
    #[inline]
    pub fn next(
        &mut self,
        tables: &Tables,
        buffer: &mut Buffer,
        tree: &mut Flat<'static>,
    ) -> Outcome {
        let tables = R::Language::TABLES.unwrap_or(tables);
        if self.given == self.batch.items.len()
            && let Break(outcome) = self.read_on(tables, buffer, tree)
        {
            return outcome;
        }
        let item = self.batch.items[self.given].clone();
        self.trees.take(self.given, &mut tree.elements);
        self.given += 1;
        Some(Ok(self.give(tables, buffer, tree, item)))
    }

    /// Reads until it has an outcome, or else a new batch.
    #[inline(never)]
    fn read_on(&mut self, tables: &Tables, buffer: &mut Buffer, tree: &mut Flat<'static>) -> Flow {
        if self.wait.is_some() && !self.has_waited(tables, buffer) {
            return Break(None);
        }
        while self.given == self.batch.items.len() {
            let flow = match self.phase {
                Phase::List => self.in_list(tables, buffer),
                Phase::Item(beginning, tried) => {
                    self.in_item(tables, buffer, tree, beginning, tried)
                }
                Phase::Skip(_) => self.in_skip(tables, buffer),
                Phase::Done => Break(None),
            };
            if let Break(mut outcome) = flow {
                if let Some(Err(report)) = &mut outcome {
                    buffer.locate(report);
                }
                return Break(outcome);
            }
        }
        Continue(())
    }

    /// The window for what begins at `start`. No window ends before an earlier one.
    #[inline]
    fn window<'a>(&self, tables: &'a Tables, buffer: &'a Buffer, start: usize) -> Window<'a> {
        let limit = start.max(self.cursor.at) + self.max_item_len + 2 * tables.lexer.margin();
        let (all, is_full) = (buffer.text(), buffer.text().len() > limit);
        let text = if is_full {
            &all[..boundary_before(all, limit)]
        } else {
            all
        };
        Window {
            input: Input {
                tables,
                text,
                supplied: None,
                declared: &[],
            },
            limit,
            is_full,
            is_last: buffer.is_finished() && !is_full,
        }
    }

    /// Runs `read` on a source for `window`. Also gives the first open token that it has met.
    #[inline]
    fn read<T>(
        &mut self,
        window: Window<'_>,
        read: impl FnOnce(&mut Self, &mut Source<'_, R::Language>) -> T,
    ) -> (T, Option<Wait>) {
        let mut source = Source::new(window.input);
        source.borrow_from(&mut self.kept);
        source.watch = (!window.is_last).then(Default::default);
        let result = read(self, &mut source);
        let wait = Wait::of(&mut source);
        source.return_to(&mut self.kept, window.is_last);
        (result, wait)
    }

    /// Waits, at most until the text since `start` has doubled or has filled the `window`.
    fn wait_for(&mut self, wait: Wait, window: Window<'_>, start: usize) -> Flow {
        let len = window.input.text.len();
        let until = len + self.small().max(len.saturating_sub(start));
        self.wait = Some((wait, until.min(window.limit)));
        Break(None)
    }

    fn has_waited(&mut self, tables: &Tables, buffer: &Buffer) -> bool {
        let Some((mut wait, until)) = self.wait.take() else {
            return true;
        };
        let start = match self.phase {
            Phase::Item(beginning, _) => beginning.token.start,
            _ => self.cursor.at,
        };
        let window = self.window(tables, buffer, start);
        let is_over = buffer.is_finished()
            || buffer.text().len() > until
            || self.read(window, |_, source| wait.is_over(source)).0;
        self.wait = (!is_over).then_some((wait, until));
        is_over
    }

    /// Tests lower it, to drop text from short inputs.
    #[inline]
    fn small(&self) -> usize {
        self.job.patience.map_or(SMALL, |bytes| bytes as usize)
    }

    /// Drops the text before the cursor, once little has to be moved for that.
    #[inline]
    fn drop_passed(&mut self, tables: &Tables, buffer: &mut Buffer) {
        let is_worth = |count: usize| {
            count > self.small() && count >= 4 * (buffer.text().len() - count).min(MAX_ITEM_LEN / 4)
        };
        if !is_worth(self.cursor.at) {
            return;
        }
        let (count, prelude) = self.kept.needs(tables, buffer.text(), self.cursor);
        if is_worth(count) && count > prelude.len() {
            let distance = count - prelude.len();
            self.kept.move_back(&mut self.cursor, distance, &prelude);
            buffer.drop_front(count, &prelude);
            if let Phase::Skip(skip) = &mut self.phase {
                skip.move_back(distance);
            }
        }
    }

    /// Deals with one token between two items.
    fn in_list(&mut self, tables: &Tables, buffer: &mut Buffer) -> Flow {
        if let Some(at) = buffer.take_bad_run(self.cursor.at) {
            return bad_utf8(at);
        }
        self.drop_passed(tables, buffer);
        let (token, after) = self.next_in_list(tables, buffer)?;
        if let Some(at) = buffer.take_bad_run(token.start) {
            return bad_utf8(at);
        }
        let kind = match tables.stands_for(token.kind) {
            Some(host)
                if R::Language::MAY.soft_keywords
                    && !self
                        .batch
                        .list
                        .parse(tables, self.point)
                        .can_take(token.kind) =>
            {
                let window = self.window(tables, buffer, 0);
                let (declared, _) = self.read(window, |_, source| source.host(token, after.scopes));
                declared.unwrap_or(host)
            }
            _ => token.kind,
        };
        match self.batch.list.turn(tables, self.point, kind) {
            Turn::Separator(point) => (self.point, self.cursor) = (point, after),
            Turn::End => self.phase = Phase::Done,
            Turn::Item(point) => {
                let beginning = Beginning {
                    token,
                    after,
                    point,
                };
                if !self.descend(tables, buffer, &beginning) {
                    let resume = self.batch.list.stack(point)[1];
                    self.item
                        .begin(tables, self.info, (self.cursor, token.start), resume);
                    self.phase = Phase::Item(beginning, buffer.text().len());
                }
            }
            Turn::Wrong => {
                let (window, machine) = (
                    self.window(tables, buffer, 0),
                    self.batch.list.machine(self.job, self.point, self.cursor),
                );
                let (failure, _) = self.read(window, |this, source| {
                    diagnose::failure(source, &machine, this.job)
                });
                self.item.trees.clear();
                return self.fail(tables, buffer, &failure, token.start, self.cursor);
            }
        }
        Continue(())
    }

    /// The token at the cursor, and the cursor after it.
    #[inline]
    fn next_in_list(
        &mut self,
        tables: &Tables,
        buffer: &mut Buffer,
    ) -> ControlFlow<Outcome, (RawToken, Cursor)> {
        loop {
            if let Some(at) = buffer.take_bad_run(self.cursor.at) {
                bad_utf8(at)?;
            }
            let (window, mut after) = (self.window(tables, buffer, 0), self.cursor);
            let (token, wait) = self.read(window, |this, source| {
                reading::next(
                    tables,
                    source,
                    &this.batch.list.parse(tables, this.point),
                    &mut after,
                )
            });
            let Some(wait) = wait else {
                return Continue((token, after));
            };
            let before = self.cursor.at;
            if window.is_full || window.input.text.len() - before > self.small() {
                self.pass_trivia(window);
            }
            if !window.is_full {
                self.wait_for(wait, window, self.cursor.at)?;
            } else if self.cursor.at == before {
                self.item.trees.clear();
                self.skip(tables, buffer, 0, self.cursor).allow_item();
                self.too_large(wait.open.start)?;
            }
        }
    }

    /// Moves the cursor over whole lines of trivia, unless an empty token could stand before them.
    #[cold]
    fn pass_trivia(&mut self, window: Window<'_>) {
        let tables = window.input.tables;
        let may_imply = |kind| tables.cell(self.info.item.into(), kind).is_some();
        if !self.cursor.is_in_block() && !tables.implied.iter().any(|it| may_imply(it.kind)) {
            self.read(window, |this, source| {
                let parse = this.batch.list.parse(tables, this.point);
                source.next_lexeme(&mut this.cursor, &mut |kind| parse.can_take(kind));
            });
        }
    }

    /// Has the descent engine parse a new batch. Whether that has any items.
    fn descend(&mut self, tables: &Tables, buffer: &Buffer, beginning: &Beginning) -> bool {
        let (job, start) = (self.job, beginning.token.start);
        // Only the machine counts steps, and only it is linear where the lexer reads far ahead.
        if R::Language::MAY.backtracks && job.max_steps.is_some()
            || self.kept.has_read_far_past(start)
        {
            return false;
        }
        let Window { input, is_last, .. } = self.window(tables, buffer, start);
        let batch = &mut self.batch;
        (batch.first, batch.point) = ((beginning.token, beginning.after), beginning.point);
        (batch.is_last, batch.limit) = (is_last, buffer.sound_len());
        batch.items.clear();
        self.trees.clear();
        self.given = 0;
        let run = Run {
            input,
            job,
            trail: &mut Trail::new(job),
            items: Some((batch, &mut self.kept)),
        };
        (self.trees, _) = R::descend(run, core::mem::take(&mut self.trees));
        let has_items = !self.batch.items.is_empty();
        if has_items {
            (self.phase, self.point, self.cursor) =
                (Phase::List, self.batch.point, self.batch.cursor);
        }
        has_items
    }

    /// Has the machine read on in an item.
    #[inline(never)]
    fn in_item(
        &mut self,
        tables: &Tables,
        buffer: &mut Buffer,
        tree: &mut Flat<'static>,
        beginning: Beginning,
        tried: usize,
    ) -> Flow {
        let (start, len) = (beginning.token.start, buffer.text().len());
        if len - tried > (tried - start).max(tables.lexer.margin()) {
            self.phase = Phase::Item(beginning, len);
            if self.descend(tables, buffer, &beginning) {
                return Continue(());
            }
        }
        let (window, limit) = (
            self.window(tables, buffer, start),
            start + self.max_item_len,
        );
        match self.read(window, |this, source| this.item.run(source, limit)) {
            (_, Some(wait)) if !window.is_full => self.wait_for(wait, window, start),
            (_, Some(_)) | (Progress::Blocked | Progress::TooLong, None) => {
                self.skip(tables, buffer, start + 1, self.item.machine.cursor);
                self.too_large(start)
            }
            (Progress::Failed(failure), None) => {
                self.fail(tables, buffer, &failure, start, self.item.machine.cursor)
            }
            (Progress::Done(cursor), None) => {
                (self.phase, self.point, self.cursor) = (Phase::List, beginning.point, cursor);
                let end = self.item.trees.last_token().map_or(start, |last| last.end);
                if let Some(at) = buffer.take_bad(end) {
                    return bad_utf8(at);
                }
                self.item.trees.take(0, &mut tree.elements);
                let item = Parsed::new(beginning.token, beginning.after, end);
                Break(Some(Ok(self.give(tables, buffer, tree, item))))
            }
        }
    }

    /// Finishes the `tree` of `item`, which has its elements, and gives the item's offset.
    #[inline]
    fn give(
        &mut self,
        tables: &Tables,
        buffer: &Buffer,
        tree: &mut Flat<'static>,
        item: Parsed,
    ) -> usize {
        tree.set_source(&buffer.text()[item.span.clone()]);
        if const { R::Language::MAY.modes } && tables.features.modes {
            let mut input = self.window(tables, buffer, 0).input;
            input.text = &tree.source;
            let mut source = Source::<R::Language>::new(input);
            source.exchange(&mut self.kept.carried);
            tree.trivia = Some(source.trivia(stored_tokens(&tree.elements), &[item.modes]));
            source.exchange(&mut self.kept.carried);
        }
        item.span.start
    }

    /// Reports the `failure` in what began at `start`, and skips from the cursor `stuck`.
    #[cold]
    fn fail(
        &mut self,
        tables: &Tables,
        buffer: &mut Buffer,
        failure: &Failure,
        start: usize,
        stuck: Cursor,
    ) -> Flow {
        let (job, token) = (self.job, failure.token);
        let window = self.window(tables, buffer, start);
        // The words may depend on the character that has ended unknown text, but on no later one.
        let next = window.input.text[token.end..].chars().next();
        let seen = token.end
            + next
                .filter(|_| token.kind == Kind::UNKNOWN)
                .map_or(0, char::len_utf8);
        let input = Input {
            text: &window.input.text[..seen],
            ..window.input
        };
        let mut failure = failure.clone();
        if let Cause::Unexpected(expected) = &mut failure.cause {
            expected.hint.take_if(|hint| hint.looks_further());
        }
        let mut report = explain::failure(input, job, &failure, LineColumn { line: 1, column: 1 });
        if window.is_last {
            let machine = self.batch.list.machine(job, self.point, self.cursor);
            (report.is_incomplete, _) = self.read(window, |_, source| {
                source.note_reach(token.end);
                source.has_come_near_end() && is_incomplete(source, job, machine, &report)
            });
        }
        let skip = self.skip(tables, buffer, token.start.max(start + 1), stuck);
        if token.start <= start {
            skip.mark_junk();
        }
        match buffer.take_bad(token.end) {
            Some(at) => bad_utf8(at),
            None => Break(Some(Err(Box::new(report)))),
        }
    }

    fn too_large(&self, at: usize) -> Flow {
        let message = format!(
            "an item is longer than {} bytes (`max_item_len`)",
            self.max_item_len
        );
        let mut report = Report::plain(ErrorKind::TooLarge, "", 0..0, message);
        report.token = RawToken::empty(Kind::UNKNOWN, at);
        Break(Some(Err(Box::new(report))))
    }

    /// Begins to skip from the cursor `stuck`, to an item at the offset `earliest` or later.
    fn skip(
        &mut self,
        tables: &Tables,
        buffer: &Buffer,
        earliest: usize,
        stuck: Cursor,
    ) -> &mut Skip {
        // Each error has to lie beyond the one before it.
        let resumed = self
            .resumed_at
            .and_then(|at| (at + 1).checked_sub(buffer.offset(0)));
        let earliest = earliest.max(resumed.unwrap_or(0) as usize);
        let consumed = &mut stored_tokens(&self.item.trees.latest.elements);
        self.phase = Phase::Skip(Skip::new(
            tables,
            self.info,
            self.cursor,
            earliest,
            consumed,
        ));
        self.cursor.restart_at(stuck.at);
        self.cursor.take_modes(stuck);
        match &mut self.phase {
            Phase::Skip(skip) => skip,
            _ => unreachable!(),
        }
    }

    /// Skips one token.
    #[inline(never)]
    fn in_skip(&mut self, tables: &Tables, buffer: &mut Buffer) -> Flow {
        self.drop_passed(tables, buffer);
        let Phase::Skip(mut skip) = core::mem::replace(&mut self.phase, Phase::Done) else {
            return Continue(());
        };
        let mut flow = Continue(());
        if skip.finish_passing(tables, buffer.text(), &mut self.cursor) {
            let (window, before) = (self.window(tables, buffer, 0), self.cursor.at);
            match self.read(window, |this, source| skip.step(source, &mut this.cursor)) {
                (_, Some(wait)) if !window.is_full => {
                    flow = self.wait_for(wait, window, self.cursor.at)
                }
                (_, Some(wait)) if self.cursor.at == before => {
                    skip.pass_open(tables, wait.open, window.input.text.len(), &mut self.cursor);
                }
                (Some(Found::Item(at)), _) => {
                    buffer.take_bad(at);
                    self.resumed_at = Some(buffer.offset(at));
                    (self.point, self.phase) = (Point::START, Phase::List);
                    return Continue(());
                }
                (Some(Found::End), _) => return Continue(()),
                (Some(Found::Nothing) | None, _) => {}
            }
        } else if buffer.is_finished() {
            return Continue(());
        } else {
            flow = Break(None);
        }
        self.phase = Phase::Skip(skip);
        flow
    }
}

#[cold]
fn bad_utf8(at: usize) -> Flow {
    let mut report = Report::plain(
        ErrorKind::BadUtf8,
        "",
        0..0,
        "a byte that is not UTF-8".into(),
    );
    report.token = RawToken {
        kind: Kind::UNKNOWN,
        start: at,
        end: at + 1,
    };
    Break(Some(Err(Box::new(report))))
}
