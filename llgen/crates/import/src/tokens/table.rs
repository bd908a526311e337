//! A deterministic automaton over states of any type, and the regex that says the same.

use std::collections::BTreeMap;

use llgen_model::id::{Id, IdVec, id};
use regex_syntax::hir::ClassUnicode;

use super::automaton::{Automaton, ClassId, State};
use crate::charset::CharSet;
use crate::expr::{Count, Expr};
use crate::output::{Piece, Regex};

/// The most states of a table.
const STATES: usize = 1_000;
/// The most characters and ranges in a regex that is made from a table.
const REGEX_SIZE: usize = 300;

id! {
    /// A state of a table. The first is the start, and the others follow by their distance from it.
    RowId
}

pub struct Table<'a, S> {
    automaton: &'a Automaton,
    pub states: IdVec<RowId, S>,
    edges: IdVec<RowId, Vec<(ClassId, RowId)>>,
    /// The edge by which each was found.
    parents: IdVec<RowId, Option<(RowId, ClassId)>>,
}

impl<'a> Table<'a, State> {
    /// All that follows from `start`.
    pub fn following(automaton: &'a Automaton, start: State) -> Option<Self> {
        Self::explore(automaton, start, |state, class| {
            Some(automaton.step(state, class)).filter(|next| !next.is_empty())
        })
    }
}

impl<'a, S: Clone + Ord> Table<'a, S> {
    /// `None` if there are too many states. No edge leads back to the start.
    pub fn explore(
        automaton: &'a Automaton,
        start: S,
        step: impl Fn(&S, ClassId) -> Option<S>,
    ) -> Option<Self> {
        let mut table = Self {
            automaton,
            states: IdVec::from_iter([start]),
            edges: IdVec::default(),
            parents: IdVec::from_iter([None]),
        };
        let mut known = BTreeMap::new();
        while table.edges.len() < table.states.len() {
            let (row, mut edges) = (RowId::new(table.edges.len()), Vec::new());
            for class in automaton.classes.ids() {
                if let Some(next) = step(&table.states[row], class) {
                    let target = known.entry(next).or_insert_with_key(|next| {
                        table.parents.push(Some((row, class)));
                        table.states.push(next.clone())
                    });
                    edges.push((class, *target));
                }
            }
            table.edges.push(edges);
            if table.states.len() > STATES {
                return None;
            }
        }
        Some(table)
    }

    /// A shortest text, but not the empty one, that leads to a state that `is_wanted`.
    pub fn text_to(&self, is_wanted: impl Fn(&S) -> bool) -> Option<String> {
        let found = self
            .states
            .ids()
            .skip(1)
            .find(|&row| is_wanted(&self.states[row]))?;
        let edges = std::iter::successors(self.parents[found], |&(row, _)| self.parents[row]);
        let backwards = Vec::from_iter(edges.map(|(_, class)| self.automaton.classes[class].1));
        Some(backwards.into_iter().rev().collect())
    }

    /// The texts, but for the empty one, that lead to some state and go on with its `ending`.
    pub fn regex(&self, ending: impl Fn(&S) -> Regex) -> Option<Regex> {
        let mut endings = self.states.map(ending);
        endings[RowId::new(0)] = Expr::NEVER;
        let (groups, last) = (self.groups(&endings), self.states.len());
        let mut sets = BTreeMap::new();
        let mut ways = Ways::new();
        for (row, edges) in self
            .edges
            .entries()
            .filter(|&(row, _)| groups[row] == Some(row.index()))
        {
            for &(class, target) in edges {
                if let Some(target) = groups[target] {
                    let set = sets
                        .entry((row.index(), target))
                        .or_insert_with(ClassUnicode::empty);
                    set.union(&self.automaton.classes[class].0);
                }
            }
            add(&mut ways, (row.index(), last), endings[row].clone());
        }
        for (ends, set) in sets {
            add(&mut ways, ends, Expr::Leaf(Piece::Set(CharSet::from(set))));
        }
        eliminate(ways, last)
    }

    /// For each state, the first that no text tells apart from it. `None` if no text is accepted.
    fn groups(&self, endings: &IdVec<RowId, Regex>) -> IdVec<RowId, Option<usize>> {
        let sorts = endings.map(|own| endings.iter().position(|other| other == own));
        let mut groups = endings.map(|_| None);
        loop {
            let mut firsts = BTreeMap::new();
            let finer = IdVec::<RowId, _>::from_iter(self.edges.entries().map(|(row, edges)| {
                let live = edges
                    .iter()
                    .filter_map(|&(class, to)| Some((class, groups[to]?)));
                let live = Vec::from_iter(live);
                let is_live = !live.is_empty() || !endings[row].is_never();
                let key = (row.index() == 0, sorts[row], live);
                is_live.then(|| *firsts.entry(key).or_insert(row.index()))
            }));
            if finer.iter().eq(groups.iter()) {
                return groups;
            }
            groups = finer;
        }
    }
}

/// What leads from one state to another.
type Ways = BTreeMap<(usize, usize), Regex>;

fn add(ways: &mut Ways, ends: (usize, usize), regex: Regex) {
    let mut choices = [ways.remove(&ends).unwrap_or(Expr::NEVER), regex];
    choices.sort_by_key(Expr::is_empty);
    ways.extend(
        Some(Expr::choice(choices))
            .filter(|it| !it.is_never())
            .map(|it| (ends, it)),
    );
}

/// Takes away the states between 0 and `last`, each time the one that the fewest ways pass.
fn eliminate(mut ways: Ways, last: usize) -> Option<Regex> {
    loop {
        let mut degrees = BTreeMap::<usize, (usize, usize)>::new();
        for &(from, to) in ways.keys().filter(|(from, to)| from != to) {
            degrees.entry(from).or_default().0 += 1;
            degrees.entry(to).or_default().1 += 1;
        }
        let inner = degrees
            .into_iter()
            .filter(|&(state, _)| state != 0 && state != last);
        let Some((state, _)) = inner.rev().min_by_key(|&(_, (out, into))| out * into) else {
            return Some(ways.remove(&(0, last)).unwrap_or(Expr::NEVER));
        };
        let round = ways.remove(&(state, state)).unwrap_or(Expr::NEVER);
        let (touching, others): (Ways, Ways) = ways
            .into_iter()
            .partition(|&((from, to), _)| from == state || to == state);
        ways = others;
        for (&(from, _), before) in touching.iter().filter(|((_, to), _)| *to == state) {
            for (&(_, to), after) in touching.iter().filter(|((from, _), _)| *from == state) {
                let rounds = round.clone().repeat(Count::ZeroOrMore.greedy());
                let way = Expr::sequence([before.clone(), rounds, after.clone()]);
                add(&mut ways, (from, to), way.with_plus());
            }
        }
        if ways.values().map(size).any(|size| size > REGEX_SIZE) {
            return None;
        }
    }
}

fn size(regex: &Regex) -> usize {
    let size = |piece: &Piece| match piece {
        Piece::Set(set) => set.members.len().max(1),
        _ => 1,
    };
    regex.leaves().into_iter().map(size).sum()
}
