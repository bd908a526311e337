//! Does without the next symbol that a parse has to have.
//!
//! A gap stands for a whole rule or group. That will not do for one that closes a bracket or leaves
//! a mode which it has not opened, since the lexer has to hear of that token. Such a row is spelt
//! out instead, a token at a time.

use alloc::vec::Vec;

use crate::engine::chart::{Chart, Reading, State, Thread};
use crate::explain::spelling;
use crate::lexer::{Mode, Switch};
use crate::raw::{Kind, RawToken};
use crate::source::Cursor;
use crate::tables::{Miss, Op, Pc, RowId, Tables};

/// A row whose every text takes more rows than this, one inside the other, counts as balanced.
const MAX_NESTING: usize = 32;

/// Some text that a row matches.
#[derive(Clone, Copy)]
struct Sample {
    first: Kind,
    /// How much more it opens than it closes.
    balance: isize,
}

/// What is known of the rows that gaps have stood for.
#[derive(Default)]
pub struct Gaps {
    /// By row.
    samples: Vec<Option<Sample>>,
    /// The rows that the current search has entered.
    entered: Vec<RowId>,
}

impl Gaps {
    /// What to assume at `cursor` for the next symbol of `threads`, and the state after it.
    pub fn fill(
        &mut self,
        chart: &mut Chart<'_>,
        threads: &[Thread],
        cursor: Cursor,
    ) -> Option<(Kind, State)> {
        let state = assume_at(chart, threads, cursor, Kind::GAP)?;
        self.entered.clear();
        let sample = (chart.absent_row).and_then(|row| self.sample(chart.tables, row, 0));
        if let Some(Sample { first, balance }) = sample
            && balance != 0
            && let Some(spelt) = assume_at(chart, threads, cursor, first)
        {
            chart.recycle([state]);
            return Some((first, spelt));
        }
        Some((Kind::GAP, state))
    }

    /// A text of `row`, which cannot be empty. It begins with a closer if it can.
    fn sample(&mut self, tables: &Tables, row: RowId, nesting: usize) -> Option<Sample> {
        self.samples.resize(tables.rows.len(), None);
        let known = self.samples[row.0 as usize];
        if known.is_some() || nesting > MAX_NESTING || self.entered.contains(&row) {
            return known;
        }
        self.entered.push(row);
        let mut cells = Vec::from_iter(
            (tables.kinds()).filter_map(|kind| Some((kind, tables.cell(row, kind)?))),
        );
        cells.sort_by_cached_key(|&(kind, _)| match balance(tables, kind) {
            own if own < 0 => own,
            own => own + isize::from(kind == Kind::END),
        });
        let sample = cells.into_iter().find_map(|(first, target)| {
            let balance = self.balance_from(tables, target, nesting + 1)?;
            Some(Sample { first, balance })
        });
        self.samples[row.0 as usize] = sample;
        sample
    }

    /// The balance of some text that leads from `pc` to the end of its alternative.
    fn balance_from(&mut self, tables: &Tables, mut pc: Pc, nesting: usize) -> Option<isize> {
        let mut sum = 0;
        loop {
            let op = tables.op(pc);
            sum += match op {
                Op::Match { kind, .. } => balance(tables, kind),
                Op::Call { row, .. } | Op::Enter(row) | Op::Jump { row, .. }
                    if tables.row(row).miss == Miss::Fails =>
                {
                    self.sample(tables, row, nesting)?.balance
                }
                Op::Fork(fork) => {
                    let mut branches = tables.branches(fork).iter();
                    return branches.find_map(|it| self.balance_from(tables, it.target, nesting));
                }
                Op::Fail => return None,
                _ => 0,
            };
            if matches!(op, Op::Return | Op::Jump { .. }) {
                return Some(sum);
            }
            pc = pc.next();
        }
    }
}

/// 1 for a token that opens a bracket, a block or a mode, and -1 for one that closes it.
fn balance(tables: &Tables, kind: Kind) -> isize {
    let text = tables.literal(kind).unwrap_or_default();
    let mut opens = spelling::is_opener(text);
    let mut closes = spelling::opener_of(text).is_some();
    if let Some(layout) = &tables.layout {
        opens |= tables.contains(layout.openers, kind)
            || (layout.resumers).is_some_and(|(openers, _)| tables.contains(openers, kind))
            || layout.indentation.is_some_and(|it| it.indent == kind);
        closes |= tables.contains(layout.closers, kind)
            || (layout.resumers).is_some_and(|(_, closers)| tables.contains(closers, kind))
            || layout.indentation.is_some_and(|it| it.dedent == kind);
    }
    if tables.features.modes {
        let mut modes = 0..tables.lexer.starts.len() as u16;
        match modes.find_map(|mode| tables.lexer.switch(Mode(mode), kind)) {
            Some(Switch::Push(_) | Switch::Replace(_)) => return 1,
            Some(Switch::Pop) => return -1,
            None => {}
        }
    }
    isize::from(opens) - isize::from(closes)
}

/// The state after a token of `kind`, or a gap, that is not in the text at `cursor`.
pub fn assume_at(
    chart: &mut Chart<'_>,
    threads: &[Thread],
    cursor: Cursor,
    kind: Kind,
) -> Option<State> {
    let cursor = match kind {
        Kind::GAP | Kind::END => cursor,
        _ => chart.source.assume(cursor, kind),
    };
    let mut state = chart.spare_state();
    chart.advance(
        threads,
        RawToken::empty(kind, 0),
        &cursor,
        Reading::Settled,
        &mut state,
    );
    match *state {
        [] => {
            chart.recycle([state]);
            return None;
        }
        [_] => {}
        [Thread { cursor, .. }, ..] => state.retain(|thread| thread.cursor == cursor),
    }
    Some(state)
}
