//! Reports an error in a stream, and skips to the next item.

use alloc::boxed::Box;
use alloc::format;
use core::ops::ControlFlow::{Break, Continue};

use super::{Flow, Phase, Reader};
use crate::engine::list::Point;
use crate::engine::machine::Machine;
use crate::engine::{Cause, Failure, diagnose};
use crate::error::position::LineColumn;
use crate::error::{ErrorKind, Report};
use crate::explain::pairs::Pairing;
use crate::explain::{self, surroundings};
use crate::incomplete::is_incomplete;
use crate::raw::{Kind, RawToken};
use crate::source::{Cursor, Input};
use crate::stream::buffer::Buffer;
use crate::stream::skip::{Found, Skip};
use crate::tables::Tables;
use crate::tree::build::stored_tokens;
use crate::tree::root::Root;

impl<R: Root> Reader<R> {
    /// Reports the `failure` that lies ahead of `machine`, in what began at `start`, and skips on.
    #[cold]
    pub(super) fn fail(
        &mut self,
        tables: &Tables,
        buffer: &mut Buffer,
        failure: &Failure,
        start: usize,
        mut machine: Machine<()>,
    ) -> Flow {
        let (job, token, stuck) = (self.job, failure.token, machine.cursor);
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
        let mut pairing = Pairing::new(tables, window.input.text);
        let open = machine.open().map(|production| tables.rule_of(production));
        pairing.resume(surroundings::root(tables, job).into_iter().chain(open));
        if let Cause::Unexpected(_) = failure.cause {
            self.read(window, |_, source| {
                diagnose::approach(source, &mut machine, job, &mut pairing);
                let stand = (&mut machine, &mut pairing);
                surroundings::add_rules(&mut report, tables, job, source, stand)
            });
        } else {
            report.rules = surroundings::rules(tables, job, pairing.rules());
        }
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

    pub(super) fn too_large(&self, at: usize) -> Flow {
        let message = format!(
            "an item is longer than {} bytes (`max_item_len`)",
            self.max_item_len
        );
        let mut report = Report::plain(ErrorKind::TooLarge, "", 0..0, message);
        report.token = RawToken::empty(Kind::UNKNOWN, at);
        Break(Some(Err(Box::new(report))))
    }

    /// Begins to skip from the cursor `stuck`, to an item at the offset `earliest` or later.
    pub(super) fn skip(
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
        self.cursor.restart_at(stuck.token_end(tables));
        self.cursor.take_modes(stuck);
        match &mut self.phase {
            Phase::Skip(skip) => skip,
            _ => unreachable!(),
        }
    }

    /// Skips one token.
    #[inline(never)]
    pub(super) fn in_skip(&mut self, tables: &Tables, buffer: &mut Buffer) -> Flow {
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
pub(super) fn bad_utf8(at: usize) -> Flow {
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
