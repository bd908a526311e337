//! An ordered map, an ordered set and a sort that are quick to compile.
//!
//! Every user's cold build compiles the generator. The standard `BTreeMap` and `sort` are compiled
//! anew for each type of key and each closure, and the generator has well over a hundred of those.
//! Here the algorithms work on positions and call back to compare, so they are compiled once.

mod index;
mod map;
mod set;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

pub use map::Map;
pub use set::Set;

/// Sorts `items`.
pub fn sort<T: Ord>(items: &mut [T]) {
    let order = ascending(items.len(), &|a, b| items[a].cmp(&items[b]));
    arrange(order, &mut |a, b| items.swap(a, b));
}

/// Sorts `items`, and keeps the order of those with equal keys. It asks for each key once.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    let order = ascending(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
    arrange(order, &mut |a, b| items.swap(a, b));
}

/// The positions below `len`, in the order that `compare` gives them.
fn ascending(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = Vec::from_iter(0..len);
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Swaps items until each position holds the item that was at `sources[position]`.
fn arrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        // The item that began at `start` is handed along its cycle, to the position that wants it.
        let mut position = start;
        loop {
            let source = std::mem::replace(&mut sources[position], position);
            if source == start {
                break;
            }
            swap(position, source);
            position = source;
        }
    }
}
