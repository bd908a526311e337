//! The edits of one token that could mend an error, and how likely each is.

use alloc::vec::Vec;

use super::site::Site;
use super::spelling;
use crate::engine::threads::{Recogniser, State};
use crate::raw::{Absent, Kind};
use crate::tables::Tables;

#[derive(Clone, Copy)]
pub struct Repair {
    /// The index of the token that is edited, or inserted before.
    pub at: usize,
    pub edit: Edit,
}

/// The new kind may be a gap, which then stands for a whole rule.
#[derive(Clone, Copy)]
pub enum Edit {
    Insert(Kind),
    Delete,
    Replace(Kind),
}

/// A repair, and its state before the token with the index `next`.
pub struct Candidate {
    pub repair: Repair,
    /// How unlikely it is, as the number of tokens that it must parse to make up for that.
    pub cost: usize,
    pub state: State,
    pub next: usize,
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

/// What a replacement costs beyond the loss of its new token.
const REPLACEMENT: usize = 7;
/// What an edit costs for being before the error.
const EARLIER: usize = 1;

/// Every edit that the grammar allows at the `reach` tokens up to the error, cheapest first.
pub fn candidates(recogniser: &mut Recogniser, site: &Site<'_>, reach: usize) -> Vec<Candidate> {
    let tables = recogniser.tables;
    let is_unknown = site.tokens[site.error].kind == Kind::UNKNOWN;
    let reach = if is_unknown { 1 } else { reach };
    let mut candidates = Vec::new();
    for (back, &before) in site.states[..reach].iter().enumerate() {
        let at = site.error - back;
        let mut add = |edit, next, state: &State| {
            let repair = Repair { at, edit };
            candidates.extend((next < site.tokens.len()).then(|| Candidate {
                repair,
                cost: cost(tables, site, repair) + EARLIER * usize::from(back > 0),
                state: state.clone(),
                next,
            }));
        };
        add(Edit::Delete, at + 1, before);
        let kinds = recogniser.expected(before, site.tokens[at].kind).kinds;
        let mut after = State::new();
        for kind in kinds.into_iter().chain([Kind::GAP]) {
            if kind == Kind::END || recogniser.step(before, kind, &mut after).is_none() {
                continue;
            }
            if kind != Kind::GAP || matches!(recogniser.absent, Some(Absent::Rule(_))) {
                add(Edit::Insert(kind), at, &after);
                add(Edit::Replace(kind), at + 1, &after);
            }
        }
    }
    candidates.sort_by_key(|candidate| candidate.cost);
    candidates
}

fn cost(tables: &Tables, site: &Site<'_>, Repair { at, edit }: Repair) -> usize {
    let found = site.tokens[at];
    let is_meant = |literal| spelling::is_slip_for(&site.source[found.span()], literal);
    let is_doubled = at > 0 && site.tokens[at - 1].kind == found.kind;
    let mistake = match edit {
        Edit::Replace(new) if tables.literal(new).is_some_and(is_meant) => Mistake::Slip,
        Edit::Replace(new) => return loss(tables, new) as usize + REPLACEMENT,
        Edit::Insert(new) => loss(tables, new),
        Edit::Delete if found.kind == Kind::UNKNOWN => Mistake::Slip,
        Edit::Delete => match tables.literal(found.kind) {
            Some(_) if is_doubled => Mistake::Slip,
            Some(_) => Mistake::StrayLiteral,
            None => Mistake::StrayValue,
        },
    };
    mistake as usize
}

fn loss(tables: &Tables, kind: Kind) -> Mistake {
    match tables.literal(kind) {
        _ if kind == Kind::GAP => Mistake::LostRule,
        Some(text) if spelling::opener_of(text).is_some() => Mistake::LostCloser,
        Some(text) if spelling::is_separator(text) => Mistake::LostSeparator,
        Some(_) => Mistake::LostLiteral,
        None => Mistake::LostValue,
    }
}
