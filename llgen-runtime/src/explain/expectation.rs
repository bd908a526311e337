//! Says what was expected in a few words: by rules where it can, and otherwise by tokens.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::engine::expect::{Awaited, Expected};
use crate::error::words;
use crate::raw::Kind;
use crate::tables::{Op, RowId, Symbol, Tables};

/// A longer list is shortened by the names of rules, and then cut.
const MAX_ITEMS: usize = 10;

/// `a, b or c`, with the end of the input last. `kinds` are those of `expected`.
pub fn one_of(tables: &Tables, expected: &Expected, kinds: &[Kind]) -> String {
    let mut kinds = Vec::from(kinds);
    let mut items = Vec::new();
    if kinds.len() > MAX_ITEMS || !tables.descriptions.is_empty() {
        items = group(tables, expected, &mut kinds);
    }
    let (end, others) = kinds.split_at(usize::from(kinds.first() == Some(&Kind::END)));
    for &kind in others.iter().chain(end) {
        add(&mut items, words::kind(tables, kind));
    }
    let shown = if items.len() > MAX_ITEMS {
        MAX_ITEMS - 2
    } else {
        items.len()
    };
    let mut text = String::new();
    for (index, item) in items[..shown].iter().enumerate() {
        if index > 0 {
            text += if index + 1 == items.len() {
                " or "
            } else {
                ", "
            };
        }
        text += item;
    }
    match items.len() - shown {
        0 if shown == 0 => String::from("nothing"),
        0 => text,
        more => format!("{text} or one of {more} more"),
    }
}

/// Two tokens may have one text, and two symbols one description.
fn add(items: &mut Vec<String>, item: String) {
    if !items.contains(&item) {
        items.push(item);
    }
}

/// Names for groups of `kinds`, which it takes out. Described rules come first, the widest first.
fn group(tables: &Tables, expected: &Expected, kinds: &mut Vec<Kind>) -> Vec<String> {
    let rows = leading_rows(tables, expected, kinds);
    let mut items = Vec::new();
    for is_described in [true, false] {
        while is_described || kinds.len() + items.len() > MAX_ITEMS {
            let (mut best, mut most) = (None, usize::from(!is_described));
            for &row in &rows {
                let count = kinds
                    .iter()
                    .filter(|&&kind| tables.cell(row, kind).is_some())
                    .count();
                if count > most
                    && let Some(name) = name(tables, row, is_described)
                {
                    (best, most) = (Some((row, name)), count);
                }
            }
            let Some((row, name)) = best else { break };
            kinds.retain(|&kind| tables.cell(row, kind).is_none());
            add(&mut items, String::from(name));
        }
    }
    items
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
    let (mut rows, mut found, mut next) = (Vec::new(), expected.clone(), 0);
    loop {
        for awaited in found.awaited.drain(..) {
            match awaited {
                Awaited::Row(row) if !rows.contains(&row) => rows.push(row),
                _ => {}
            }
        }
        let Some(&row) = rows.get(next) else {
            return rows;
        };
        next += 1;
        for &kind in kinds {
            let mut add = |pc| found.add(tables, pc, &mut core::iter::empty());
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
