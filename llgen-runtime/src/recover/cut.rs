//! What is expected where the tokens are cut short.

use alloc::collections::BTreeSet;

use super::site;
use crate::engine::chart::{Chart, State, Thread};
use crate::engine::guards::View;
use crate::raw::Kind;
use crate::tables::Flags;

/// Takes the threads that have come to `cut` out of `state`, and adds what they expect to `kinds`.
/// Readings that split the text in different ways come there one after another.
pub fn gather(
    chart: &mut Chart<'_>,
    state: &mut State,
    cut: usize,
    kinds: &mut Option<BTreeSet<Kind>>,
) {
    state.retain(|thread| !add_expected(chart, thread, cut, kinds));
}

/// Whether `thread` has come to `cut`. It then also expects the kinds before which a token would be
/// implied.
fn add_expected(
    chart: &mut Chart<'_>,
    thread: &Thread,
    cut: usize,
    kinds: &mut Option<BTreeSet<Kind>>,
) -> bool {
    if thread.has_accepted() {
        return false;
    }
    let (tables, threads) = (chart.tables, &[*thread]);
    let (mut real, mut after) = chart.lex(thread);
    if tables.is_implied(real.kind) {
        after = thread.cursor;
        real = chart.source.next_in(&mut after, &mut |_| false);
    }
    if !site::is_at_cut(Some(cut), real) {
        return false;
    }
    let kinds = kinds.get_or_insert_default();
    kinds.extend(chart.expected(threads).kinds(tables));
    for implied in tables.implied.iter() {
        let Some(past) = site::assume(chart, threads, implied.kind) else {
            continue;
        };
        for kind in chart.expected(&past).kinds(tables) {
            let mut view = View::Text(chart.source, &after);
            if !tables.is_implied(kind) && view.holds(tables, implied.guard, Flags::default(), kind)
            {
                kinds.insert(kind);
            }
        }
    }
    true
}
