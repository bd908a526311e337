//! Goes through a stream's text, from one item or error to the next.

mod errors;
mod window;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::ControlFlow::{self, Break, Continue};

use super::buffer::Buffer;
use super::item::{Beginning, ItemReader, Progress};
use super::skip::Skip;
use super::trees::Trees;
use super::wait::Wait;
use crate::builder::Builder;
use crate::engine::descent::{Batch, Parsed, Run, Trail};
use crate::engine::list::{List, Point, Turn};
use crate::engine::reading::{self, Parse};
use crate::engine::{Job, diagnose};
use crate::error::Report;
use crate::language::Language;
use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Cursor, Declaration, Kept, Source};
use crate::tables::{StreamInfo, Tables};
use crate::tree::build::stored_tokens;
use crate::tree::flat::Flat;
use crate::tree::root::Root;
use errors::bad_utf8;
use window::Window;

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
                return self.fail(tables, buffer, &failure, token.start, machine);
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
                self.fail(tables, buffer, &failure, start, self.item.unbounded())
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
}
