//! Holds the map and the sorts to the standard library's.

use std::collections::BTreeMap;

use super::{Map, sort, sort_by_key};
use crate::random::Random;

/// The larger maps are cut into many runs, and are then emptied from both ends.
#[test]
fn a_map_does_what_the_standard_one_does() {
    let mut random = Random(1);
    for keys in [1, 5, 600, 10_000] {
        let (mut ours, mut theirs) = (Map::new(), BTreeMap::new());
        for value in 0..4 * keys {
            let key = random.below(keys);
            match random.below(8) {
                0 => assert_eq!(ours.remove(&key), theirs.remove(&key)),
                1 => assert_eq!(ours.get(&key), theirs.get(&key)),
                2 => assert_eq!(ours.get_mut(&key), theirs.get_mut(&key)),
                3 => assert_eq!(ours.entry(key).or_default(), theirs.entry(key).or_default()),
                _ => assert_eq!(ours.insert(key, value), theirs.insert(key, value)),
            }
            assert_eq!(ours.len(), theirs.len());
        }
        ours.retain(|key, _| key % 7 != 1);
        theirs.retain(|key, _| key % 7 != 1);
        assert!(ours.iter().eq(&theirs));
        assert!(ours.clone().into_iter().eq(theirs.clone()));
        assert_eq!(ours, Map::from_iter(theirs.clone().into_iter().rev()));
        while !theirs.is_empty() {
            assert_ne!(ours, Map::new());
            assert_eq!(ours.pop_first(), theirs.pop_first());
            assert_eq!(ours.pop_last(), theirs.pop_last());
        }
        assert_eq!((ours.pop_first(), ours.iter().next()), (None, None));
    }
}

#[test]
fn a_sort_keeps_equal_items_in_order() {
    let mut random = Random(2);
    for len in 0..100 {
        let mut ours = Vec::from_iter((0..len).map(|_| (random.below(10), random.below(10))));
        let mut theirs = ours.clone();
        sort_by_key(&mut ours, |item| item.0);
        theirs.sort_by_key(|item| item.0);
        assert_eq!(ours, theirs);
        sort(&mut ours);
        theirs.sort();
        assert_eq!(ours, theirs);
    }
}
