//! The small edits that could mend an error, and how likely each is.

use alloc::vec::Vec;

use super::site::Site;
use super::spelling;
use crate::engine::threads::{Recogniser, State};
use crate::lexer::{Unknown, explain_unknown};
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
    /// Insert this many gaps, as where several closers are missing.
    Finish(usize),
}

/// A repair, and its state before the token with the index `next`.
pub struct Candidate {
    pub repair: Repair,
    /// How unlikely it is, as the number of tokens that it must parse to make up for that.
    pub cost: usize,
    pub state: State,
    pub next: usize,
    /// Whether it has had nothing left to close at some unindented line.
    pub has_surfaced: bool,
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
                has_surfaced: false,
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
        if back == 0 && !is_unknown {
            let finished = finished(recogniser, before).zip(1..).skip(1);
            finished.for_each(|(state, gaps)| add(Edit::Finish(gaps), at, &state));
        }
    }
    if let Some(meant) = is_unknown.then(|| meant_kind(tables, site)).flatten() {
        let is_meant = |c: &Candidate| matches!(c.repair.edit, Edit::Replace(new) if new == meant);
        if candidates.iter().any(is_meant) {
            candidates.retain(is_meant);
        }
    }
    candidates.sort_by_key(|candidate| candidate.cost);
    candidates
}

/// The states after one gap, two and so on, while a message could name what each stands for.
fn finished(recogniser: &mut Recogniser, from: &State) -> impl Iterator<Item = State> {
    let after_gap = |state: &State| {
        let mut next = State::new();
        recogniser.step(state, Kind::GAP, &mut next)?;
        (recogniser.absent != Some(Absent::Part)).then_some(next)
    };
    let states = core::iter::successors(Some(from.clone()), after_gap);
    states.skip(1).take(MAX_GAPS)
}

/// The kind of token that the unknown text at the error begins as, such as an unclosed string.
fn meant_kind(tables: &'static Tables, site: &Site<'_>) -> Option<Kind> {
    match explain_unknown(tables.lexer, site.source, site.tokens[site.error]) {
        Unknown::Unclosed(kind) | Unknown::Malformed(kind, _) => Some(kind),
        Unknown::Character => None,
    }
}

fn cost(tables: &Tables, site: &Site<'_>, Repair { at, edit }: Repair) -> usize {
    let found = site.tokens[at];
    let is_meant = |literal| spelling::is_slip_for(&site.source[found.span()], literal);
    let is_doubled = at > 0 && site.tokens[at - 1].kind == found.kind;
    let mistake = match edit {
        Edit::Replace(new) if tables.literal(new).is_some_and(is_meant) => Mistake::Slip,
        Edit::Replace(new) => return loss(tables, new) as usize + COMPOUND,
        Edit::Finish(_) if site.follows_unknown() => Mistake::LostCloser,
        // A text that is cut short has one mistake, likelier than any earlier token being another.
        Edit::Finish(_) if found.kind == Kind::END => {
            return Mistake::LostCloser as usize + COMPOUND;
        }
        Edit::Finish(gaps) => return gaps * Mistake::LostCloser as usize + COMPOUND,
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
