//! Says what was expected in a few words: by rules where it can, and otherwise by tokens.

use alloc::vec::Vec;
use core::fmt;

use crate::engine::expected::{Awaited, Expected};
use crate::engine::guards::View;
use crate::error::words::Words;
use crate::raw::Kind;
use crate::tables::{Flags, Op, RowId, Symbol, Tables};

/// A longer list is shortened by the names of rules, and then cut.
const MAX_ITEMS: usize = 10;

/// Names for the tokens that are expected. It displays as `a, b or c`.
pub struct Expectation<'t>(Vec<Words<'t>>);

impl<'t> Expectation<'t> {
    /// `kinds` are those of `expected`. The end of the input is named last.
    #[inline(never)]
    pub fn new(tables: &'t Tables, expected: &Expected, kinds: &[Kind]) -> Self {
        let (mut items, mut kinds) = (Self(Vec::new()), Vec::from(kinds));
        if kinds.len() > MAX_ITEMS || !tables.descriptions.is_empty() {
            items.group(tables, expected, &mut kinds);
        }
        let (end, others) = kinds.split_at(usize::from(kinds.first() == Some(&Kind::END)));
        for &kind in others.iter().chain(end) {
            if let Some(words) = Words::to_type(tables, kind) {
                items.add(words);
            }
        }
        if items.0.is_empty() {
            items.add_implying(tables, &kinds);
        }
        items
    }

    /// Adds the tokens before which one of `kinds` is implied.
    fn add_implying(&mut self, tables: &'t Tables, kinds: &[Kind]) {
        for implied in tables.implied.iter().filter(|it| kinds.contains(&it.kind)) {
            let implies =
                |&kind: &Kind| View::Doubtful.holds(tables, implied.guard, Flags::default(), kind);
            let implying = tables.kinds().filter(implies);
            implying.for_each(|kind| self.add(Words::kind(tables, kind)));
        }
    }

    /// Two tokens may have one text, and two symbols one description.
    #[inline(never)]
    fn add(&mut self, item: Words<'t>) {
        if !self.0.contains(&item) {
            self.0.push(item);
        }
    }

    /// Names groups of `kinds`, and takes them out. Described rules come first, the widest first.
    fn group(&mut self, tables: &'t Tables, expected: &Expected, kinds: &mut Vec<Kind>) {
        let rows = leading_rows(tables, expected, kinds);
        // A token that is also awaited by itself, as the start of a closer may be, keeps its name.
        let stands_for = |row, kind| {
            begins(tables, row, kind) && !expected.awaited.contains(&Awaited::Token(kind))
        };
        let mut is_described = true;
        while is_described || kinds.len() + self.0.len() > MAX_ITEMS {
            let (mut best, mut most) = (None, usize::from(!is_described));
            for &row in &rows {
                let count = kinds.iter().filter(|&&kind| stands_for(row, kind)).count();
                if count > most
                    && let Some(name) = name(tables, row, is_described)
                {
                    (best, most) = (Some((row, name)), count);
                }
            }
            match best {
                Some((row, name)) => {
                    kinds.retain(|&kind| !stands_for(row, kind));
                    self.add(Words::plain(name));
                }
                None if is_described => is_described = false,
                None => break,
            }
        }
    }
}

impl fmt::Display for Expectation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.0.len();
        for (index, item) in self.0.iter().enumerate() {
            let separator = match count - index {
                _ if index == 0 => "",
                more if count > MAX_ITEMS && index == MAX_ITEMS - 2 => {
                    return write!(f, " or one of {more} more");
                }
                1 => " or ",
                _ => ", ",
            };
            f.write_str(separator)?;
            item.fmt(f)?;
        }
        f.write_str(if count == 0 { "nothing" } else { "" })
    }
}

#[inline(never)]
fn begins(tables: &Tables, row: RowId, kind: Kind) -> bool {
    tables.cell(row, kind).is_some()
}

fn name(tables: &Tables, row: RowId, is_described: bool) -> Option<&str> {
    match tables.rule_of_row(row) {
        Some(rule) if is_described => tables.description(Symbol::Rule(rule)),
        Some(rule) => Some(tables.rule_name(rule)),
        None if is_described => None,
        None => matches!(tables.op(tables.row(row).start), Op::Wrap(_)).then_some("an operator"),
    }
}

/// The rows that could begin here, each before those that it begins with.
fn leading_rows(tables: &Tables, expected: &Expected, kinds: &[Kind]) -> Vec<RowId> {
    let (mut rows, mut found, mut next) = (Vec::new(), Expected::default(), 0);
    loop {
        for &awaited in if next == 0 {
            &expected.awaited
        } else {
            &found.awaited
        } {
            match awaited {
                Awaited::Row(row) if !rows.contains(&row) => rows.push(row),
                _ => {}
            }
        }
        let Some(&row) = rows.get(next) else {
            return rows;
        };
        next += 1;
        found.awaited.clear();
        for &kind in kinds {
            let mut add = |pc| found.add(tables, pc, &mut || None);
            match tables.fork_at(row, kind) {
                Some(fork) => tables
                    .branches(fork)
                    .iter()
                    .for_each(|branch| _ = add(branch.target)),
                None => _ = tables.cell(row, kind).map(add),
            }
        }
    }
}
