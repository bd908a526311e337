//! Stores equal rows of the predictive table once, and lays sparse rows into one another's gaps.

use std::collections::BTreeMap;

use llgen_runtime::__private::Cell;
use llgen_runtime::__private::short::X as VACANT;

use llgen_analysis::token_set::TokenSet;
use llgen_model::id::Id;

/// How many places a row tries before it goes to the end. It keeps the packing linear.
const TRIES: usize = 64;

/// A row: sets of tokens, each with how far it leads from the row's first alternative.
type Steps = Vec<(TokenSet, u32)>;

/// Where the cells of a row begin, and the number that they are marked with.
pub struct Placement {
    pub base: u32,
    pub owner: u32,
}

/// Gives each row's place, and the cells.
///
/// Without sharing, n kinds of statement that each hold `statement*` would take n² cells.
pub fn share(rows: impl Iterator<Item = Steps>) -> (Vec<Placement>, Vec<Cell>) {
    let mut known = BTreeMap::new();
    let mut distinct = Vec::new();
    let owners = Vec::from_iter(rows.map(|row| {
        *known.entry(row).or_insert_with_key(|row| {
            distinct.push(columns(row));
            distinct.len() - 1
        })
    }));
    let (bases, cells) = interleave(&distinct);
    let place = |owner: usize| Placement {
        base: bases[owner],
        owner: owner as u32,
    };
    (owners.into_iter().map(place).collect(), cells)
}

fn columns(row: &Steps) -> Vec<(usize, u32)> {
    let cells = |&(ref tokens, step): &(TokenSet, u32)| {
        Vec::from_iter(tokens.iter().map(|token| (token.index(), step)))
    };
    let mut columns: Vec<_> = row.iter().flat_map(cells).collect();
    columns.sort();
    columns
}

/// Each row lists its columns in order, with their steps. Gives each row's base, and the cells.
///
/// Bases wrap around, so that a row need not pay for the columns before its first.
fn interleave(rows: &[Vec<(usize, u32)>]) -> (Vec<u32>, Vec<Cell>) {
    let mut cells = Vec::new();
    let mut bases = Vec::new();
    let mut first_vacant = 0;
    for (owner, row) in (0..).zip(rows) {
        let first_column = row.first().map_or(0, |&(column, _)| column);
        let is_vacant = |index| {
            cells
                .get(index)
                .is_none_or(|cell: &Cell| cell.owner == VACANT.owner)
        };
        let fits = |&place: &usize| {
            row.iter()
                .all(|&(column, _)| is_vacant(place + column - first_column))
        };
        let mut places = (first_vacant..).take(TRIES);
        let place = places
            .find(fits)
            .or_else(|| (cells.len().saturating_sub(TRIES)..).find(fits));
        let place = place.unwrap_or(cells.len());
        for &(column, step) in row {
            let index = place + column - first_column;
            cells.resize(cells.len().max(index + 1), VACANT);
            cells[index] = Cell { owner, step };
        }
        bases.push((place as u32).wrapping_sub(first_column as u32));
        while cells
            .get(first_vacant)
            .is_some_and(|cell| cell.owner != VACANT.owner)
        {
            first_vacant += 1;
        }
    }
    (bases, cells)
}
