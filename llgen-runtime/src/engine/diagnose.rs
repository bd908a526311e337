//! Finds the first token that no sentence can continue with, after the machine has got stuck.

use super::chart::{Arena, Chart};
use super::guide::Guide;
use super::machine::{Machine, Status};
use super::{Failure, Frame, Frames, Job, hint};
use crate::builder::Builder;
use crate::language::Language;
use crate::source::{AnySource, Cursor, Source};
use crate::tables::{MAX_PEEK, Tables};

/// How many tokens before the one that it got stuck at the machine has to stand. It may have
/// dropped a branch for the tokens that it peeked at, and that branch may get further.
pub const fn lead<L: Language>() -> u64 {
    if L::MAY.searches() {
        MAX_PEEK as u64
    } else {
        0
    }
}

/// The failure that lies ahead of `machine`, which stands [`lead`] tokens before where it got stuck.
pub fn failure<L: Language, Mark: Copy + Default>(
    source: &mut Source<'_, L>,
    machine: &Machine<Mark>,
    job: Job,
) -> Failure {
    let (tables, cursor) = (source.tables(), machine.cursor);
    if const { L::MAY.searches() } {
        let limit = |tokens| job.step_limit(tables, machine.tokens + tokens);
        return search(
            tables,
            source,
            &machine.frames,
            machine.frame,
            cursor,
            &limit,
        );
    }
    let (token, _) = machine.next_token(tables, source);
    let previous_end = source.previous_end(cursor);
    let mut expected = machine.expected(tables);
    expected.hint = hint::find(tables, source, &machine.parse(tables), cursor, token);
    Failure::unexpected(tables, token, expected, previous_end)
}

/// Runs such a `machine` up to that failure, along one of the readings that come so far.
pub fn approach<L: Language, B: Builder>(
    source: &mut Source<'_, L>,
    machine: &mut Machine<B::Mark>,
    job: Job,
    builder: &mut B,
) {
    if const { L::MAY.searches() } {
        let mut guide = Guide::new(Job {
            max_steps: None,
            ..job
        });
        let (frames, frame) = (&machine.frames, machine.frame);
        let tables = source.tables();
        let mut chart = Chart::new(tables, source, &mut guide.arena, frames, frame.depth_left);
        let state = alloc::vec![chart.thread(frame.pc, machine.cursor)];
        let last = chart.last_standing(state);
        let allowance = chart.steps.saturating_mul(2);
        chart.choices(&[last], allowance, &mut guide.script);
        while machine.cursor != last.cursor
            && let Ok(Status::Paused) = machine.run(source, &mut guide, builder, 1)
        {}
    }
}

/// Follows every reading from a machine's stack. It is not generic, so that it is compiled once.
fn search(
    tables: &Tables,
    source: &mut dyn AnySource,
    frames: &Frames,
    frame: Frame,
    cursor: Cursor,
    limit: &dyn Fn(u64) -> u64,
) -> Failure {
    let mut arena = Arena::default();
    let mut chart = Chart::new(tables, source, &mut arena, frames, frame.depth_left);
    let state = alloc::vec![chart.thread(frame.pc, cursor)];
    chart.follow_to_failure(state, limit)
}
