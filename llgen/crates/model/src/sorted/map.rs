//! The ordered map. Its methods do what those of `BTreeMap` with the same names do.

use std::borrow::Borrow;
use std::{fmt, mem, ops, vec};

use super::arrange;
use super::index::{Index, Positions, Rank};

#[derive(Clone)]
pub struct Map<K, V> {
    /// In no order.
    entries: Vec<(K, V)>,
    index: Index,
}

impl<K, V> Map<K, V> {
    pub const fn new() -> Self {
        Self {
            entries: Vec::new(),
            index: Index::EMPTY,
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter {
            entries: &self.entries,
            positions: self.index.positions(),
        }
    }

    pub fn keys(&self) -> Keys<'_, K, V> {
        Keys(self.iter())
    }

    pub fn values(&self) -> impl Iterator<Item = &V> + Clone {
        self.iter().map(|(_, value)| value)
    }

    /// Unlike the other iterators, it keeps to no order.
    pub fn entries_mut(&mut self) -> impl Iterator<Item = (&K, &mut V)> {
        self.entries.iter_mut().map(|(key, value)| (&*key, value))
    }

    pub fn into_values(self) -> impl Iterator<Item = V> {
        self.into_iter().map(|(_, value)| value)
    }
}

impl<K: Ord, V> Map<K, V> {
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(self.get_key_value(key)?.1)
    }

    pub fn get_key_value<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        let (key, value) = &self.entries[self.index.position(self.search(key).ok()?)];
        Some((key, value))
    }

    pub fn get_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let rank = self.search(key).ok()?;
        Some(self.value_mut(rank))
    }

    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.search(key).is_ok()
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.search(&key) {
            Ok(rank) => Some(mem::replace(self.value_mut(rank), value)),
            Err(rank) => {
                self.add(rank, key, value);
                None
            }
        }
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { map: self, key }
    }

    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let rank = self.search(key).ok()?;
        Some(self.take(rank).1)
    }

    pub fn pop_first(&mut self) -> Option<(K, V)> {
        Some(self.take(self.index.first()?))
    }

    pub fn pop_last(&mut self) -> Option<(K, V)> {
        Some(self.take(self.index.last()?))
    }

    pub fn retain(&mut self, mut keeps: impl FnMut(&K, &V) -> bool) {
        for (key, value) in mem::take(self) {
            if keeps(&key, &value) {
                self.insert(key, value);
            }
        }
    }

    fn search<Q: Ord + ?Sized>(&self, key: &Q) -> Result<Rank, Rank>
    where
        K: Borrow<Q>,
    {
        let entries = self.entries.as_slice();
        (self.index).search(&|position| entries[position].0.borrow().cmp(key))
    }

    fn value_mut(&mut self, rank: Rank) -> &mut V {
        &mut self.entries.as_mut_slice()[self.index.position(rank)].1
    }

    fn add(&mut self, rank: Rank, key: K, value: V) -> &mut V {
        let position = self.entries.len();
        self.index.insert(rank, position);
        self.entries.push((key, value));
        &mut self.entries.as_mut_slice()[position].1
    }

    fn take(&mut self, rank: Rank) -> (K, V) {
        let position = self.index.remove(rank);
        // The last entry fills the hole, unless it is the one that goes.
        if let Ok(last) = self.search(&self.entries[self.len() - 1].0) {
            self.index.set_position(last, position);
        }
        self.entries.swap_remove(position)
    }
}

/// A key of a [`Map`], which may have no value yet.
pub struct Entry<'a, K, V> {
    map: &'a mut Map<K, V>,
    key: K,
}

impl<'a, K: Ord, V> Entry<'a, K, V> {
    pub fn or_insert_with_key(self, value: impl FnOnce(&K) -> V) -> &'a mut V {
        match self.map.search(&self.key) {
            Ok(rank) => self.map.value_mut(rank),
            Err(rank) => {
                let value = value(&self.key);
                self.map.add(rank, self.key, value)
            }
        }
    }

    pub fn or_insert_with(self, value: impl FnOnce() -> V) -> &'a mut V {
        self.or_insert_with_key(|_| value())
    }

    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with_key(|_| value)
    }

    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }
}

pub struct Iter<'a, K, V> {
    entries: &'a [(K, V)],
    positions: Positions<'a>,
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = &self.entries[self.positions.next()?];
        Some((key, value))
    }
}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        let positions = self.positions.clone();
        Self { positions, ..*self }
    }
}

#[derive(Clone)]
pub struct Keys<'a, K, V>(Iter<'a, K, V>);

impl<'a, K, V> Iterator for Keys<'a, K, V> {
    type Item = &'a K;

    fn next(&mut self) -> Option<&'a K> {
        Some(self.0.next()?.0)
    }
}

impl<'a, K, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Iter<'a, K, V> {
        self.iter()
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        let Self { mut entries, index } = self;
        arrange(index.into_positions(), &mut |a, b| entries.swap(a, b));
        entries.into_iter()
    }
}

impl<K: Ord, V> Extend<(K, V)> for Map<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for Map<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}

impl<K: Ord + Borrow<Q>, Q: Ord + ?Sized, V> ops::Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the map has the key")
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: PartialEq, V: PartialEq> PartialEq for Map<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<K: Eq, V: Eq> Eq for Map<K, V> {}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}
