//! The edits that mend a line that is cut short, lost, or out of place.
//!
//! Each begins at an *anchor*: the error, or a little before it where a line begins or ends. It
//! skips nothing or up to another such place, and then finishes what is open there. Where the next
//! line is indented, it may also open a block for it.
//!
//! An anchor may lie before earlier errors. The edit then takes the place of their repairs, and
//! costs less by what those cost. So a cascade folds into its first error.

use alloc::vec::Vec;

use super::edits::{self, Candidate, Edit, MIN_PROGRESS, Repair, Skip};
use super::patch::{self, Remark, Skipped};
use super::site::{self, Point, Site};
use crate::engine::chart::{Chart, State};
use crate::explain::{margin, spelling};
use crate::raw::{Kind, RawToken};
use crate::source::{Cursor, holds_line_end};
use crate::tables::Tables;

/// What it costs to finish a line, however much it lacks.
const FINISH: isize = 9;
/// What it costs to skip, beyond one for each token.
pub const DROP: isize = 11;
/// What a token costs instead if it has been parsed.
const PARSED: isize = 2;
/// What it costs on top of that to skip a whole line in which no error has been found.
const SOUND_LINE: isize = 20;
/// No repair that is undone gives back more, so a sound line is never skipped to save an error.
const MAX_REFUND: isize = 16;
/// What it costs to end a line with an opening bracket, and with a separator.
const OPENER: isize = 3;
const SEPARATOR: isize = 2;
/// What it costs to assume the first token of a block's heading too, and as much again if the
/// block is not indented.
const HEADING: isize = 14;
/// What dearer edits could mend is left to later errors to fold.
const MAX_COST: isize = 150;

const MAX_GAPS: usize = 12;
/// The gaps between the first token of a heading and its opener.
const MAX_HEADING_GAPS: usize = 4;
/// A file that is cut short may leave much more open than a line.
const MAX_FINAL_GAPS: usize = 64;
/// Reading this many bytes of a token counts as one step of work.
const BYTES_PER_STEP: usize = 16;

/// A place from which to go on after skipping.
struct Resumption {
    skip: Skip,
    cost: isize,
    /// The token there.
    next: RawToken,
    /// Whether it lies between two lines.
    is_break: bool,
}

/// What it gives back to undo a repair of this `cost`. A far-fetched one counts for an error spared.
pub fn refund(cost: isize) -> isize {
    (2 * cost).clamp(0, MAX_REFUND)
}

/// Adds the edits at the `reach` tokens up to the error whose skipping costs less than `limit`.
pub fn add_candidates(
    chart: &mut Chart<'_>,
    site: &mut Site<'_>,
    reach: usize,
    limit: isize,
    candidates: &mut Vec<Candidate>,
) {
    site.stretches.resize_with(reach, Vec::new);
    for back in 0..reach {
        let point = site.points[back];
        let is_anchor = back == 0
            || point.skipped_to.is_some()
            || is_break(chart, site.text, point.cursor(), point.token)
            || site.first_line_end(point.token).is_some();
        if is_anchor && !chart.tables.is_implied(point.token.kind) {
            let resumptions = resumptions(chart, site, back, limit.min(MAX_COST));
            add_at(chart, site, back, &resumptions, limit, candidates);
        }
    }
}

fn add_at(
    chart: &mut Chart<'_>,
    site: &mut Site<'_>,
    back: usize,
    resumptions: &[Resumption],
    limit: isize,
    candidates: &mut Vec<Candidate>,
) {
    let (point, text) = (site.points[back], site.text);
    let credit = site.points[0].spent - point.spent;
    // Where nothing is open, any indented line may belong to a block that has been lost.
    let is_outermost = site::assume(chart, &point.threads, Kind::END).is_some();
    let previous_end = (chart.source.previous_end(point.cursor())).filter(|_| !is_outermost);
    let indentation = previous_end.map_or(Some(0), |end| margin::indentation(text, end));
    let is_final = resumptions.iter().any(|it| it.next.kind == Kind::END);
    let most = if is_final { MAX_FINAL_GAPS } else { MAX_GAPS };
    let lacks_block = lacks_block(chart, point);
    let mut firsts = alloc::vec![None];
    firsts.extend(site.meant.filter(|_| back == 0).map(Some));
    let ladders = firsts.into_iter();
    let ladders = ladders.map(|first| endings(chart, site, point, first, most));
    let endings = ladders.collect::<Vec<_>>().concat();
    let mut headings = None;
    for resumption in resumptions {
        let Resumption { skip, next, .. } = *resumption;
        let is_indented = resumption.is_break && is_indented(text, next, indentation);
        let base = resumption.cost - credit;
        let mut add = |edit: Edit, cost: isize| {
            let least_progress = match skip {
                Skip::Stretch(_) => MIN_PROGRESS + 1,
                _ => edits::least_progress(cost),
            };
            candidates.push(Candidate {
                repair: Repair {
                    back,
                    edit: Edit { skip, ..edit },
                },
                cost,
                least_progress,
            });
        };
        for &edit in &endings {
            let gaps = edit.gaps as isize;
            let ending = match edit.last {
                None => 0,
                Some(_) if opens(chart.tables, edit) && is_indented => OPENER,
                Some(_) if !opens(chart.tables, edit) && resumption.is_break => SEPARATOR,
                Some(_) => continue,
            };
            let cost = match skip {
                _ if edit.gaps > MAX_GAPS && next.kind != Kind::END => continue,
                _ if edit.first.is_some() != (skip == Skip::Token) => continue,
                Skip::Nothing if edit.gaps == 0 && back < site.unedited => continue,
                Skip::Nothing if lacks_block || point.is_adrift => {
                    edits::LOST_CLOSER + gaps / 4 - credit
                }
                // A text that is cut short has one mistake, likelier than any earlier token being
                // another.
                _ if next.kind == Kind::END => base,
                _ if resumption.is_break => base + gaps / 2,
                _ => base + edits::LOST_CLOSER * (gaps - 1).max(0),
            };
            add(edit, cost + ending);
        }
        // The heading was on the broken line that is skipped, or on none.
        let cost = match skip {
            _ if is_indented && resumption.cost < DROP + SOUND_LINE => base + HEADING,
            Skip::Nothing if back == 0 && resumption.is_break => base + 2 * HEADING,
            _ => continue,
        };
        if cost < limit {
            for &edit in &*headings.get_or_insert_with(|| self::headings(chart, site, point)) {
                add(edit, cost + edit.gaps as isize);
            }
        }
    }
}

/// Whether `edit` ends in an opening bracket.
fn opens(tables: &Tables, edit: Edit) -> bool {
    let text = edit.last.and_then(|kind| tables.literal(kind));
    text.is_some_and(spelling::is_opener)
}

/// Whether a line begins or ends between `cursor` and the `token` that comes next.
fn is_break(chart: &Chart<'_>, text: &str, cursor: Cursor, token: RawToken) -> bool {
    let bytes = text.as_bytes();
    let Some(previous_end) = chart.source.previous_end(cursor) else {
        return true;
    };
    // A line end may be a token, before the cursor or after it.
    let around = bytes.get(previous_end - 1..=token.start);
    token.start == token.end || around.is_none_or(holds_line_end)
}

fn is_bound(tables: &Tables, kind: Kind) -> bool {
    let text = tables.literal(kind).unwrap_or_default();
    spelling::is_separator(text) || spelling::opener_of(text).is_some()
}

/// Whether the line of `next`, or the one that it ends, is indented by more than `outer`.
fn is_indented(text: &str, next: RawToken, outer: Option<usize>) -> bool {
    let rest = text.as_bytes()[next.start..].trim_ascii_start();
    let own = margin::leading_column(text, text.len() - rest.len());
    outer.is_some_and(|outer| own > Some(outer))
}

/// Whether nothing but an indented block can come at `point`.
pub fn lacks_block(chart: &mut Chart<'_>, point: &Point) -> bool {
    let indentation = chart.tables.layout.and_then(|layout| layout.indentation);
    indentation
        .is_some_and(|tokens| chart.expected(&point.threads).kinds(chart.tables) == [tokens.indent])
}

/// The places to go on from the anchor `back`, nearest first. It notes what lies before them in
/// the site's stretches.
fn resumptions(
    chart: &mut Chart<'_>,
    site: &mut Site<'_>,
    back: usize,
    limit: isize,
) -> Vec<Resumption> {
    let (point, found, text) = (site.points[back], site.found(), site.text);
    let (bytes, limit) = (text.as_bytes(), limit + site.points[0].spent - point.spent);
    let begins_at_break = is_break(chart, text, point.cursor(), point.token);
    let mut resumptions = alloc::vec![Resumption {
        skip: Skip::Nothing,
        cost: FINISH,
        next: point.token,
        is_break: begins_at_break,
    }];
    if back == 0 && site.meant.is_some() {
        let after = chart.source.skip(point.cursor(), found, point.after);
        let (next, _) = patch::lex(chart, after);
        resumptions.push(Resumption {
            skip: Skip::Token,
            cost: 1,
            next,
            is_break: is_break(chart, text, after, next),
        });
    }
    let (mut stretch, mut cursor, mut cost) = (Vec::new(), point.cursor(), DROP);
    // The points that the stretch has yet to come to, and the end of what their repairs skip.
    let (mut ahead, mut free_to) = (&site.points[..=back], 0);
    let (mut is_sound_line, mut has_text) = (begins_at_break, false);
    let mut is_boundary = false;
    while cost < limit {
        let (mut token, after) = patch::lex(chart, cursor);
        chart.steps += 1 + (token.span().len() / BYTES_PER_STEP) as u64;
        let mut remark = None;
        if let Some(end) = site.first_line_end(token) {
            remark = Some(Remark::Clipped(token.kind));
            (token.kind, token.end) = (Kind::UNKNOWN, end);
        }
        let is_break = is_break(chart, text, cursor, token);
        // Within the line of the error, it also goes on beside a separator or a closer.
        let was_boundary = core::mem::replace(&mut is_boundary, is_bound(chart.tables, token.kind));
        if has_text && (is_break || back == 0 && (is_boundary || was_boundary)) {
            resumptions.push(Resumption {
                skip: Skip::Stretch(stretch.len()),
                cost: cost + SOUND_LINE * isize::from(is_break && is_sound_line),
                next: token,
                is_break,
            });
        }
        stretch.push(Skipped {
            from: cursor,
            token,
            remark,
        });
        if site.is_last(token) {
            break;
        }
        cursor = chart.source.skip(cursor, token, after);
        if text[token.span()].trim_ascii().is_empty() {
            continue;
        } else if is_break && has_text {
            cost += SOUND_LINE * isize::from(is_sound_line);
            is_sound_line = true;
        }
        has_text = true;
        while let [earlier @ .., point] = ahead
            && point.token.start <= token.start
        {
            free_to = free_to.max(point.skipped_to.unwrap_or(0));
            is_sound_line &= point.skipped_to.is_none() && !earlier.is_empty();
            ahead = earlier;
        }
        is_sound_line &= token.start >= free_to;
        // A row of one character is one word, however it is split.
        let is_repeat = token.start > 0 && bytes[token.start - 1] == bytes[token.start];
        let weight = if token.start < found.start { PARSED } else { 1 };
        cost += weight * isize::from(token.start >= free_to && !is_repeat);
    }
    site.stretches[back] = stretch;
    resumptions
}

/// The ways to assume `first`, then up to `most` gaps, and then perhaps a token that ends a line.
fn endings(
    chart: &mut Chart<'_>,
    site: &mut Site<'_>,
    point: &Point,
    first: Option<Kind>,
    most: usize,
) -> Vec<Edit> {
    let tables = chart.tables;
    let checkpoint = chart.checkpoint();
    let mut endings = Vec::new();
    let mut next: Option<State> = match first {
        Some(kind) => site::assume(chart, &point.threads, kind),
        None => Some(site::moved(chart, &point.threads, point.cursor())),
    };
    for gaps in 0..=most {
        let Some(state) = next.take() else { break };
        let expected = chart.expected(&state);
        let enders = site.line_enders.iter().copied();
        let enders = enders.filter(|&kind| expected.takes(tables, kind));
        let edit = |last| Edit {
            skip: Skip::Nothing,
            first,
            gaps,
            last,
        };
        endings.extend([None].into_iter().chain(enders.map(Some)).map(edit));
        next = (site.gaps.fill(chart, &state, state[0].cursor)).map(|(_, next)| next);
        chart.recycle([state]);
    }
    chart.recycle(next);
    chart.roll_back(checkpoint);
    endings
}

/// The ways to assume the whole line that opens a block at `point`.
fn headings(chart: &mut Chart<'_>, site: &mut Site<'_>, point: &Point) -> Vec<Edit> {
    let tables = chart.tables;
    let mut headings = Vec::new();
    for kind in chart.expected(&point.threads).kinds(tables) {
        let is_keyword = tables.literal(kind).is_some_and(spelling::is_keyword);
        if is_keyword || tables.is_name(kind) {
            let endings = endings(chart, site, point, Some(kind), MAX_HEADING_GAPS).into_iter();
            // A block that keywords delimit has no bracket.
            headings.extend(
                endings.filter(|&it| {
                    opens(tables, it) || is_keyword && it.gaps > 1 && it.last.is_none()
                }),
            );
        }
    }
    headings
}
