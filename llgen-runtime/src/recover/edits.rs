//! The small edits that could mend an error, and how likely each is.

use alloc::vec::Vec;
use core::ops::Range;

use super::patch::{Patch, Skipped};
use super::site::{self, Point, Site};
use super::spelling;
use crate::engine::chart::{Chart, State};
use crate::lexer::{Unknown, explain_unknown};
use crate::raw::{Absent, Kind};
use crate::source::Cursor;
use crate::tables::Tables;

#[derive(Clone, Copy)]
pub struct Repair {
    /// How many tokens before the error the one stands that is edited, or inserted before.
    pub back: usize,
    pub edit: Edit,
}

/// The new kind may be a gap, which then stands for a whole rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    Insert(Kind),
    Delete,
    Replace(Kind),
    /// Insert this many gaps, as where several closers are missing.
    Finish(usize),
}

impl Edit {
    fn skips(self) -> bool {
        matches!(self, Self::Delete | Self::Replace(_))
    }

    fn assumed(self) -> impl Iterator<Item = Kind> {
        match self {
            Self::Insert(kind) | Self::Replace(kind) => core::iter::repeat_n(kind, 1),
            Self::Delete => core::iter::repeat_n(Kind::GAP, 0),
            Self::Finish(gaps) => core::iter::repeat_n(Kind::GAP, gaps),
        }
    }

    /// The edit as a change at `point`, which leads to the cursor `after`.
    pub fn patch(self, point: &Point, after: Cursor) -> Patch {
        let (at, token) = (point.cursor(), point.token);
        let skipped = Vec::from_iter(self.skips().then_some(Skipped {
            from: at,
            token,
            is_bad_text: false,
        }));
        Patch {
            at,
            skipped,
            assumed: self.assumed().collect(),
            after,
        }
    }
}

/// A repair that the grammar may allow.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub repair: Repair,
    /// How unlikely it is, as the number of tokens that it must parse to make up for that.
    pub cost: usize,
}

impl Candidate {
    /// How many tokens past the error it has to get, to be better than skipping.
    pub fn least_progress(&self) -> usize {
        match self.repair.edit {
            // A closer that makes the very next token fit is hardly ever wrong.
            Edit::Insert(_) if self.cost == Mistake::LostCloser as usize => 1,
            _ => MIN_PROGRESS.max(self.cost / 3),
        }
    }
}

/// What a repair supposes to have gone wrong, with its cost.
#[derive(Clone, Copy)]
enum Mistake {
    /// A misspelt or doubled literal, or text that is no token.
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

/// What an edit costs, beyond its lost tokens, for supposing more than one mistake.
const COMPOUND: usize = 7;
/// What an edit costs for being before the error.
const EARLIER: usize = 1;
const MAX_GAPS: usize = 8;
pub const MIN_PROGRESS: usize = 3;

/// The state after `repair`, if the grammar allows it.
pub fn apply(
    chart: &mut Chart<'_>,
    site: &Site<'_>,
    Repair { back, edit }: Repair,
) -> Option<State> {
    let point = site.points[back];
    let cursor = match edit.skips() {
        true => chart.source.skip(point.cursor(), point.token, point.after),
        false => point.cursor(),
    };
    let mut state: Option<State> = None;
    for kind in edit.assumed() {
        let next = match &state {
            Some(state) => site::assume(chart, state, kind),
            None => site::assume_at(chart, &point.threads, cursor, kind),
        };
        // A message has to be able to name what a gap stands for.
        let has_name = matches!(
            (edit, chart.absent),
            (_, None | Some(Absent::Rule(_))) | (Edit::Finish(_), Some(Absent::Token(_)))
        );
        chart.recycle(core::mem::replace(&mut state, next));
        if state.is_none() || !has_name {
            chart.recycle(state);
            return None;
        }
    }
    Some(state.unwrap_or_else(|| site::moved(chart, &point.threads, cursor)))
}

/// The costs of the edits that mend most mistakes, which are few, and then those of all others.
pub const TIERS: [Range<usize>; 2] = [0..COMPOUND + 1, COMPOUND + 1..usize::MAX];

/// The edits at the `reach` tokens up to the error whose cost is among `costs`, cheapest first.
pub fn candidates(
    chart: &mut Chart<'_>,
    site: &Site<'_>,
    reach: usize,
    costs: Range<usize>,
) -> Vec<Candidate> {
    let tables = chart.tables;
    let is_unknown = site.found().kind == Kind::UNKNOWN;
    let mut candidates = Vec::new();
    for (back, point) in site.points[..if is_unknown { 1 } else { reach }]
        .iter()
        .enumerate()
    {
        let expected = chart.expected(&point.threads);
        chart.steps += (tables.tokens.len() / 4) as u64;
        let can_skip = !site.is_last(point.token);
        let mut add = |edit: Edit, cost: usize| {
            let cost = cost + EARLIER * usize::from(back > 0);
            if costs.contains(&cost) && (can_skip || !edit.skips()) {
                let repair = Repair { back, edit };
                candidates.push(Candidate { repair, cost });
            }
        };
        add(Edit::Delete, excess(tables, site, back) as usize);
        let text = &site.text.as_bytes()[point.token.span()];
        let fits = |&kind: &Kind| kind > Kind::GAP && expected.takes(tables, kind);
        for kind in tables.kinds().filter(fits).chain([Kind::GAP]) {
            let loss = loss(tables, kind) as usize;
            add(Edit::Insert(kind), loss);
            add(
                Edit::Replace(kind),
                slip(tables, text, kind, back).map_or(loss + COMPOUND, |slip| slip as usize),
            );
        }
        if back == 0 {
            (2..=MAX_GAPS).for_each(|gaps| add(Edit::Finish(gaps), finishing_cost(site, gaps)));
        }
    }
    candidates.sort_by_key(|candidate| candidate.cost);
    if let Some(meant) = is_unknown.then(|| meant_kind(tables, site)).flatten() {
        let is_meant = |candidate: &Candidate| candidate.repair.edit == Edit::Replace(meant);
        if candidates.iter().any(is_meant) {
            candidates.retain(is_meant);
        }
    }
    candidates
}

/// The kind of token that the unknown text at the error begins as, such as an unclosed string.
fn meant_kind(tables: &Tables, site: &Site<'_>) -> Option<Kind> {
    match explain_unknown(&tables.lexer, site.text, site.found()) {
        Unknown::Unclosed(kind) | Unknown::Malformed(kind, _) => Some(kind),
        Unknown::Character => None,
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
    let kind = site.points[back].token.kind;
    let is_doubled = (site.points.get(back + 1)).is_some_and(|point| point.token.kind == kind);
    match tables.literal(kind) {
        _ if kind == Kind::UNKNOWN => Mistake::Slip,
        Some(_) if is_doubled => Mistake::Slip,
        Some(_) => Mistake::StrayLiteral,
        None if tables.is_layout(kind) => Mistake::StrayLiteral,
        None => Mistake::StrayValue,
    }
}

fn finishing_cost(site: &Site<'_>, gaps: usize) -> usize {
    let closer = Mistake::LostCloser as usize;
    match site.found().kind {
        _ if site.follows_unknown => closer,
        // A text that is cut short has one mistake, likelier than any earlier token being another.
        Kind::END => closer + COMPOUND,
        _ => gaps * closer + COMPOUND,
    }
}

/// The mistake of leaving out a token of `kind`.
fn loss(tables: &Tables, kind: Kind) -> Mistake {
    match tables.literal(kind) {
        _ if kind == Kind::GAP => Mistake::LostRule,
        Some(text) if spelling::opener_of(text).is_some() => Mistake::LostCloser,
        Some(text) if spelling::is_separator(text) => Mistake::LostSeparator,
        Some(_) => Mistake::LostLiteral,
        None if tables.is_layout(kind) => Mistake::LostLiteral,
        None => Mistake::LostValue,
    }
}
