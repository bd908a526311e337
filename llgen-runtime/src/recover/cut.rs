//! What is expected where the tokens are cut short.

use super::site::{self, Point};
use crate::engine::chart::{Chart, Thread};
use crate::engine::expect::{Awaited, Expected};
use crate::engine::guards::View;
use crate::raw::Kind;
use crate::tables::Flags;

/// The kinds that could stand at `cut`, if `point`, the front of `state`, has come to it. Among them
/// are those before which a token would be implied.
pub fn expected(
    chart: &mut Chart<'_>,
    state: &[Thread],
    point: &Point,
    cut: Option<usize>,
) -> Option<Expected> {
    let tables = chart.tables;
    let is_implied = |kind: Kind| tables.implied.iter().any(|implied| implied.kind == kind);
    let (mut real, mut after) = (point.token, point.after);
    if cut.is_some() && is_implied(real.kind) {
        after = point.cursor();
        real = chart.source.next_in(&mut after, &mut |_| false);
    }
    if !site::is_at_cut(cut, real) {
        return None;
    }
    let mut expected = chart.expected(state);
    for implied in tables.implied.iter() {
        let Some(past) = site::assume(chart, &point.threads, implied.kind) else {
            continue;
        };
        for kind in chart.expected(&past).kinds(tables) {
            let mut view = View::Text(chart.source, &after);
            if !is_implied(kind) && view.holds(tables, implied.guard, Flags::default(), kind) {
                expected.barred.retain(|&barred| barred != kind);
                expected.awaited.push(Awaited::Token(kind));
            }
        }
    }
    expected.awaited.sort();
    expected.awaited.dedup();
    Some(expected)
}
