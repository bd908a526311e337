//! Lays the sparse rows of the predictive table into one another's gaps.

use llgen_runtime::__private::Cell;

/// A cell that no row owns.
const VACANT: Cell = Cell(u32::MAX, 0);
/// How many places a row tries before it goes to the end. It keeps the packing linear.
const TRIES: usize = 64;

/// Each row lists its columns in order, with their targets. Gives each row's base, and the cells.
///
/// Bases wrap around, so that a row need not pay for the columns before its first.
pub fn interleave(rows: &[Vec<(usize, u32)>]) -> (Vec<u32>, Vec<Cell>) {
    let mut cells = Vec::new();
    let mut bases = Vec::new();
    let mut first_vacant = 0;
    for (owner, row) in (0..).zip(rows) {
        let first_column = row.first().map_or(0, |&(column, _)| column);
        let is_vacant = |index| {
            cells
                .get(index)
                .is_none_or(|cell: &Cell| cell.0 == VACANT.0)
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
        for &(column, target) in row {
            let index = place + column - first_column;
            cells.resize(cells.len().max(index + 1), VACANT);
            cells[index] = Cell(owner, target);
        }
        bases.push((place as u32).wrapping_sub(first_column as u32));
        while cells
            .get(first_vacant)
            .is_some_and(|cell| cell.0 != VACANT.0)
        {
            first_vacant += 1;
        }
    }
    (bases, cells)
}
