//! The edits that could mend an error, and how likely those of one token are.

use alloc::vec::Vec;

use super::patch::{Patch, Skipped};
use super::site::{self, Site};
use crate::engine::chart::{Chart, State};
use crate::explain::spelling;
use crate::raw::{Absent, Kind};
use crate::tables::Tables;

#[derive(Clone, Copy)]
pub struct Repair {
    /// How many tokens before the error the one stands that is edited, or inserted before.
    pub back: usize,
    pub edit: Edit,
}

/// What is skipped, and then what is assumed, in this order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edit {
    pub skip: Skip,
    /// It may be a gap, which then stands for a whole rule.
    pub first: Option<Kind>,
    pub gaps: usize,
    /// An opening bracket or a separator, which no gap stands for where it is optional.
    pub last: Option<Kind>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Skip {
    Nothing,
    Token,
    /// This many tokens of one of the site's stretches.
    Stretch(usize),
}

/// A repair that the grammar may allow.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub repair: Repair,
    /// How unlikely it is, as the number of tokens that it must parse to make up for that.
    pub cost: isize,
    /// How many tokens it has to parse past the error, to be better than skipping.
    pub least_progress: usize,
}

/// What a repair of one token supposes to have gone wrong, with its cost.
#[derive(Clone, Copy)]
enum Mistake {
    /// A misspelt or doubled literal, or a character that is no token.
    Slip = 0,
    LostCloser = 2,
    LostSeparator = 3,
    LostRule = 4,
    /// A name, a number or the like.
    LostValue = 5,
    StrayLiteral = 6,
    LostLiteral = 7,
    StrayValue = 8,
}

pub const LOST_CLOSER: isize = Mistake::LostCloser as isize;
/// What an edit costs, beyond its lost token, for supposing a stray one too.
pub const COMPOUND: isize = 7;
/// What an edit costs for being before the error.
const EARLIER: isize = 1;
pub const MIN_PROGRESS: usize = 3;
/// How many tokens before an error one may be edited.
const MAX_BACK: usize = 24;

/// How many tokens an edit of this `cost` has to parse, if it skips one at most.
pub fn least_progress(cost: isize) -> usize {
    MIN_PROGRESS.max(cost.max(0) as usize / 3)
}

/// The state after `repair`, if the grammar allows it. What it assumes is added to `assumed`.
pub fn apply(
    chart: &mut Chart<'_>,
    site: &mut Site<'_>,
    Repair { back, edit }: Repair,
    assumed: &mut impl FnMut(Kind),
) -> Option<State> {
    let point = site.points[back];
    let cursor = match edit.skip {
        Skip::Nothing => point.cursor(),
        Skip::Token => chart.source.skip(point.cursor(), point.token, point.after),
        Skip::Stretch(count) => site.stretches[back][count].from,
    };
    let mut state = site::moved(chart, &point.threads, cursor);
    if let (Skip::Token, Some(kind)) = (edit.skip, edit.first)
        && is_undeclared(chart.tables, point.token.kind, kind)
    {
        let scopes = chart
            .source
            .declare_everywhere(point.token, kind, cursor.scopes);
        state.iter_mut().for_each(|it| it.cursor.scopes = scopes);
    }
    let gaps = core::iter::repeat_n(None, edit.gaps);
    let first = edit.first.map(Some).into_iter();
    for kind in first.chain(gaps).chain(edit.last.map(Some)) {
        let next = match kind {
            None | Some(Kind::GAP) => site.gaps.fill(chart, &state, state[0].cursor),
            Some(kind) => site::assume(chart, &state, kind).map(|next| (kind, next)),
        };
        chart.recycle([state]);
        let (taken, next) = next?;
        // A token has an edit of its own, and a message could not name a group.
        if kind == Some(Kind::GAP) && !matches!(chart.absent, Some(Absent::Rule(_))) {
            chart.recycle([next]);
            return None;
        }
        assumed(taken);
        state = next;
    }
    Some(state)
}

/// Whether a token of the kind `found` would be one of the kind `wanted`, if its text were declared.
/// To read it so declares it, which keeps a lost declaration from being an error at each use.
fn is_undeclared(tables: &Tables, found: Kind, wanted: Kind) -> bool {
    found != wanted && tables.undeclared(wanted) == Some(found)
}

/// The same, with the change that `repair` makes.
pub fn patch(chart: &mut Chart<'_>, site: &mut Site<'_>, repair: Repair) -> Option<(State, Patch)> {
    let mut assumed = Vec::new();
    let state = apply(chart, site, repair, &mut |kind| assumed.push(kind))?;
    let point = site.points[repair.back];
    let skipped = match repair.edit.skip {
        Skip::Nothing => Vec::new(),
        Skip::Token => alloc::vec![Skipped {
            from: point.cursor(),
            token: point.token,
            remark: None,
        }],
        Skip::Stretch(count) => site.stretches[repair.back][..count].to_vec(),
    };
    let patch = Patch {
        at: point.cursor(),
        skipped,
        assumed,
        after: state[0].cursor,
    };
    Some((state, patch))
}

/// Adds the edits of one of the `reach` tokens up to the error that cost less than `limit`.
pub fn add_candidates(
    chart: &mut Chart<'_>,
    site: &Site<'_>,
    reach: usize,
    limit: isize,
    candidates: &mut Vec<Candidate>,
) {
    let tables = chart.tables;
    let reach = match site.found().kind {
        Kind::UNKNOWN => 1,
        _ => reach.min(site.unedited).min(MAX_BACK + 1),
    };
    for (back, point) in site.points[..reach].iter().enumerate() {
        let expected = chart.expected(&point.threads);
        chart.steps += (tables.tokens.len() / 4) as u64;
        let can_skip = !site.is_last(point.token) && !tables.is_implied(point.token.kind);
        let mut add = |skip: Skip, first: Option<Kind>, cost: isize| {
            let cost = cost + EARLIER * isize::from(back > 0);
            let is_meant = site.meant.is_none() || (skip, first) == (Skip::Token, site.meant);
            if cost < limit && is_meant && (can_skip || skip == Skip::Nothing) {
                let (gaps, last) = (0, None);
                let edit = Edit {
                    skip,
                    first,
                    gaps,
                    last,
                };
                let least_progress = match skip {
                    // A closer that makes the very next token fit is hardly ever wrong.
                    Skip::Nothing if cost == LOST_CLOSER => 1,
                    _ => least_progress(cost),
                };
                candidates.push(Candidate {
                    repair: Repair { back, edit },
                    cost,
                    least_progress,
                });
            }
        };
        add(Skip::Token, None, excess(tables, site, back) as isize);
        let text = &site.text.as_bytes()[point.token.span()];
        let fits = |&kind: &Kind| kind > Kind::GAP && expected.takes(tables, kind);
        for kind in tables.kinds().filter(fits).chain([Kind::GAP]) {
            let loss = loss(tables, kind) as isize;
            add(Skip::Nothing, Some(kind), loss);
            let slip = match site.meant {
                Some(_) => Some(Mistake::Slip),
                None if is_undeclared(tables, point.token.kind, kind) => Some(Mistake::LostRule),
                None => slip(tables, text, kind, back),
            };
            let cost = slip.map_or(loss + COMPOUND, |slip| slip as isize);
            add(Skip::Token, Some(kind), cost);
        }
    }
}

/// The mistake of writing `text` for a token of `kind`, `back` tokens before the error, if it is near.
#[inline]
fn slip(tables: &Tables, text: &[u8], kind: Kind, back: usize) -> Option<Mistake> {
    let literal = tables
        .literal(kind)
        .filter(|literal| spelling::is_slip_for(text, literal))?;
    // An operator that fitted where it stands was more likely meant than a longer one.
    Some(if back > 0 && !spelling::is_keyword(literal) {
        Mistake::StrayLiteral
    } else {
        Mistake::Slip
    })
}

/// The mistake of writing the token that stands `back` tokens before the error at all.
fn excess(tables: &Tables, site: &Site<'_>, back: usize) -> Mistake {
    let token = site.points[back].token;
    let kind = token.kind;
    let is_doubled = (site.points.get(back + 1)).is_some_and(|point| point.token.kind == kind);
    match tables.literal(kind) {
        _ if kind == Kind::UNKNOWN => match site.text[token.span()].chars().nth(1) {
            Some(_) => Mistake::StrayValue,
            None => Mistake::Slip,
        },
        Some(_) if is_doubled => Mistake::Slip,
        Some(_) => Mistake::StrayLiteral,
        None if tables.is_layout(kind) => Mistake::StrayLiteral,
        None => Mistake::StrayValue,
    }
}

/// The mistake of leaving out a token of `kind`.
fn loss(tables: &Tables, kind: Kind) -> Mistake {
    match tables.literal(kind) {
        _ if kind == Kind::GAP => Mistake::LostRule,
        Some(text) if spelling::opener_of(text).is_some() => Mistake::LostCloser,
        Some(text) if spelling::is_separator(text) => Mistake::LostSeparator,
        Some(_) => Mistake::LostLiteral,
        None if tables.is_layout(kind) || tables.is_implied(kind) => Mistake::LostLiteral,
        None => Mistake::LostValue,
    }
}
