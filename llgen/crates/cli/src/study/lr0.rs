//! The canonical LR(0) item sets of the grammar with `S' → S` added.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::notation::{Choice, Notation};
use crate::limits;
use llgen_analysis::bnf::Term;
use llgen_model::grammar::TokenId;
use llgen_model::id::{IdVec, id};

id! {
    /// An item set, in the order that a breadth-first search finds them.
    StateId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Production {
    /// `S' → S`. To reduce by it is to accept.
    Start,
    Of(Choice),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Item {
    pub production: Production,
    /// How many symbols stand before the dot.
    pub dot: usize,
}

pub struct State {
    /// The kernel, then its closure.
    pub items: Vec<Item>,
    pub goto: BTreeMap<Term, StateId>,
    /// The productions whose dot is at the end.
    pub complete: Vec<Production>,
}

pub struct Lr0 {
    /// The first is where a parse begins.
    pub states: IdVec<StateId, State>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    ShiftReduce,
    ReduceReduce,
}

/// The item sets pass `limits::LR0_ITEMS`.
pub struct TooManyItems;

impl Lr0 {
    pub fn new(notation: &Notation<'_>) -> Result<Self, TooManyItems> {
        let start = vec![Item {
            production: Production::Start,
            dot: 0,
        }];
        let mut kernels = IdVec::<StateId, _>::default();
        let mut known = BTreeMap::from([(start.clone(), kernels.push(start))]);
        let mut states = IdVec::default();
        let mut room = limits::LR0_ITEMS;
        while let Some(kernel) = kernels.get(states.len()) {
            let items = closure(notation, kernel.clone());
            room = room.checked_sub(items.len()).ok_or(TooManyItems)?;

            let mut complete = Vec::new();
            let mut order = Vec::new();
            let mut advanced = BTreeMap::<Term, Vec<Item>>::new();
            for &item in &items {
                match item.next(notation) {
                    None => complete.push(item.production),
                    Some(term) => {
                        order.push(term);
                        let dot = item.dot + 1;
                        advanced.entry(term).or_default().push(Item { dot, ..item });
                    }
                }
            }
            let goto = order.into_iter().filter_map(|term| {
                let mut kernel = advanced.remove(&term)?;
                kernel.sort();
                let entry = known.entry(kernel);
                Some((
                    term,
                    *entry.or_insert_with_key(|kernel| kernels.push(kernel.clone())),
                ))
            });
            states.push(State {
                items,
                goto: goto.collect(),
                complete,
            });
        }
        Ok(Self { states })
    }

    pub fn conflicts(&self) -> impl Iterator<Item = (StateId, ConflictKind)> {
        let states = self.states.entries();
        states.flat_map(|(id, state)| state.conflicts().map(move |kind| (id, kind)))
    }
}

fn closure(notation: &Notation<'_>, mut items: Vec<Item>) -> Vec<Item> {
    let mut entered = BTreeSet::new();
    let mut next = 0;
    while let Some(item) = items.get(next) {
        next += 1;
        if let Some(Term::Nonterminal(id)) = item.next(notation)
            && entered.insert(id)
        {
            let productions = notation.choices(id).map(Production::Of);
            items.extend(productions.map(|production| Item { production, dot: 0 }));
        }
    }
    items
}

impl State {
    pub fn shifts(&self) -> impl Iterator<Item = TokenId> {
        self.goto.keys().filter_map(|term| match term {
            &Term::Token(token) => Some(token),
            Term::Nonterminal(_) => None,
        })
    }

    /// With no lookahead, accepting is a reduction like any other.
    pub fn conflicts(&self) -> impl Iterator<Item = ConflictKind> {
        let shift = !self.complete.is_empty() && self.shifts().next().is_some();
        let reduce = (self.complete.len() > 1).then_some(ConflictKind::ReduceReduce);
        shift
            .then_some(ConflictKind::ShiftReduce)
            .into_iter()
            .chain(reduce)
    }
}

impl Production {
    /// 0 for `S' → S`.
    pub fn number(self, notation: &Notation<'_>) -> usize {
        match self {
            Self::Start => 0,
            Self::Of(choice) => notation.number(choice),
        }
    }

    pub fn terms(self, notation: &Notation<'_>) -> Vec<Term> {
        match self {
            Self::Start => vec![Term::Nonterminal(notation.analysed.bnf.roots[0])],
            Self::Of(choice) => notation.terms(choice).collect(),
        }
    }

    /// The left side. That of `S' → S` has as many primes as make it new.
    pub fn head(self, notation: &Notation<'_>) -> String {
        if let Self::Of(choice) = self {
            return notation
                .short_name(Term::Nonterminal(choice.owner))
                .to_owned();
        }
        let grammar = &notation.analysed.grammar;
        let mut name = grammar.rules[grammar.start].name.text.clone();
        while grammar.rules.iter().any(|rule| rule.name.text == name) {
            name.push('\'');
        }
        name
    }
}

impl Item {
    /// `A → b · c`.
    pub fn text(self, notation: &Notation<'_>) -> String {
        let terms = self.production.terms(notation).into_iter();
        let mut words: Vec<_> = terms.map(|term| notation.short_name(term)).collect();
        words.insert(self.dot, "·");
        format!("{} → {}", self.production.head(notation), words.join(" "))
    }

    /// The symbol after the dot.
    pub fn next(self, notation: &Notation<'_>) -> Option<Term> {
        match self.production {
            Production::Start => self.production.terms(notation).get(self.dot).copied(),
            Production::Of(choice) => Some(notation.alternative(choice).items.get(self.dot)?.term),
        }
    }
}

impl fmt::Display for StateId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for ConflictKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        })
    }
}
