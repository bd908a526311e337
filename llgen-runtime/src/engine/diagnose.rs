//! Finds the first token that no sentence can continue with, after the machine has got stuck.

use super::chart::{Arena, Chart, Reading, State, Thread};
use super::machine::Machine;
use super::{Cause, Failure, Frame, Frames, Job, Limit};
use crate::language::Language;
use crate::raw::{Kind, RawToken};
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
    let (tables, mut cursor) = (source.tables(), machine.cursor);
    if const { L::MAY.searches() } {
        let limit = |tokens| job.step_limit(tables, machine.tokens + tokens);
        return follow(
            tables,
            source,
            &machine.frames,
            machine.frame,
            cursor,
            &limit,
        );
    }
    Failure {
        previous_end: source.previous_end(cursor),
        token: source.next_shared(&mut cursor, |kind| machine.can_take(tables, kind)),
        cause: Cause::Unexpected(machine.expected(tables)),
    }
}

fn follow(
    tables: &Tables,
    source: &mut dyn AnySource,
    frames: &Frames,
    frame: Frame,
    cursor: Cursor,
    limit: &dyn Fn(u64) -> u64,
) -> Failure {
    let mut arena = Arena::new();
    let mut chart = Chart::new(tables, source, &mut arena, frames, frame.depth_left);
    let (mut state, mut next) = (alloc::vec![chart.thread(frame.pc, cursor)], State::new());
    let mut keyword_at = None;
    for count in 0.. {
        let token = chart.step(&state, &mut next);
        if chart.steps > limit(count) {
            let cause = Cause::Limit(Limit::Steps(limit(count)));
            return Failure {
                token,
                cause,
                previous_end: None,
            };
        } else if next.is_empty() || next.iter().all(Thread::has_accepted) {
            break;
        } else if tables.stands_for(token.kind).is_some() && !tables.features.both_readings {
            keyword_at = Some(state[0]);
        }
        core::mem::swap(&mut state, &mut next);
    }
    let mut failure = chart.failure();
    if let (Cause::Unexpected(expected), Some(thread)) = (&mut failure.cause, keyword_at) {
        expected.misread_keyword = misread_keyword(&mut chart, thread, failure.token);
    }
    failure
}

/// The soft keyword after `thread`, if the parse would have taken `found` with it read as its host.
fn misread_keyword(chart: &mut Chart<'_>, thread: Thread, found: RawToken) -> Option<RawToken> {
    let (keyword, after) = chart.lex(thread);
    let kind = chart.tables.stands_for(keyword.kind)?;
    let (mut state, mut next) = (State::new(), State::new());
    chart.advance(
        &[thread],
        RawToken { kind, ..keyword },
        after,
        Reading::Settled,
        &mut state,
    );
    while !state.is_empty() {
        let token = chart.step(&state, &mut next);
        if token.start >= found.start && token.kind == found.kind || token.kind == Kind::END {
            return (!next.is_empty()).then_some(keyword);
        }
        core::mem::swap(&mut state, &mut next);
    }
    None
}
