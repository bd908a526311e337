//! Runs lexer rules on classes of characters, as ANTLR's lexer does or as llgen's does.
//!
//! Both keep the paths through a rule in order of preference, and differ only in lazy loops. When a
//! path completes the rule, ANTLR drops the later paths that have come to a lazy loop. llgen drops
//! all later paths, if the rule has a lazy loop anywhere.

use std::collections::BTreeSet;

use llgen_model::id::{Id, IdVec, id};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::charset::{CharSet, Member, cases};
use crate::expr::{Count, Expr};
use crate::output::{Pattern, PatternId, Piece, Regex};

/// The most parts of rules that one automaton is built from, with their fragments written out.
const PARTS: usize = 50_000;
/// How often a rule may ask for the end of the input in a row.
const ENDS: usize = 3;

id! {
    /// A node of the NFA.
    NodeId
}

id! {
    /// Characters that no rule tells apart.
    ClassId
}

id! {
    /// One of the rules of an automaton. The least wins a tie.
    Entry
}

enum Node {
    /// Reads a character of one of the `sets`.
    Read(usize, NodeId),
    /// Reads `EOF`.
    End(NodeId),
    Split {
        ways: Vec<NodeId>,
        is_lazy: bool,
    },
    Accept,
}

/// Whose meaning of a lazy loop applies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Antlr,
    Llgen,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Path {
    pub entry: Entry,
    node: NodeId,
    /// Whether it is dropped once an earlier path has completed its rule.
    yields: bool,
}

/// The paths that are still alive, best first.
pub type State = Vec<Path>;

#[derive(Default)]
pub struct Automaton {
    nodes: IdVec<NodeId, Node>,
    starts: IdVec<Entry, Path>,
    sets: Vec<ClassUnicode>,
    /// Each with one of its characters, a printable one if it can be.
    pub classes: IdVec<ClassId, (ClassUnicode, char)>,
    parts: usize,
}

type Patterns = IdVec<PatternId, Pattern>;

impl Automaton {
    /// `None` if the rules are too large, or have a property that no regex can read.
    pub fn new<'a>(
        patterns: &Patterns,
        rules: impl IntoIterator<Item = (&'a Regex, Reading)>,
    ) -> Option<Self> {
        let mut automaton = Self::default();
        for (regex, reading) in rules {
            let accept = automaton.nodes.push(Node::Accept);
            let node = automaton.add(patterns, regex, accept)?;
            let entry = Entry::new(automaton.starts.len());
            let yields = reading == Reading::Llgen && regex.is_lazy(patterns);
            automaton.starts.push(Path {
                entry,
                node,
                yields,
            });
        }
        automaton.classes = classes(&automaton.sets);
        Some(automaton)
    }

    /// The node that matches `expr` and goes on to `next`.
    fn add(&mut self, patterns: &Patterns, expr: &Regex, next: NodeId) -> Option<NodeId> {
        self.parts += 1;
        if self.parts > PARTS {
            return None;
        }
        let one = |character| Member::Range(character, character);
        match expr {
            Expr::Leaf(Piece::Text(text)) => {
                (text.chars()).try_rfold(next, |next, c| self.read(&CharSet::of([one(c)]), next))
            }
            Expr::Leaf(Piece::AnyCase(text)) => (text.chars()).try_rfold(next, |next, c| {
                self.read(&CharSet::of(cases(c).map(one)), next)
            }),
            Expr::Leaf(Piece::Set(set)) => self.read(set, next),
            Expr::Leaf(Piece::Pattern(id)) => self.add(patterns, &patterns[*id].regex, next),
            Expr::Leaf(Piece::End) => Some(self.nodes.push(Node::End(next))),
            Expr::Leaf(Piece::Unless(_)) => None,
            Expr::Labelled(_, inner) => self.add(patterns, inner, next),
            Expr::Sequence(items) => {
                (items.iter()).try_rfold(next, |next, item| self.add(patterns, item, next))
            }
            Expr::Choice(items) => {
                let ways = items.iter().map(|item| self.add(patterns, item, next));
                let (ways, is_lazy) = (ways.collect::<Option<_>>()?, false);
                Some(self.nodes.push(Node::Split { ways, is_lazy }))
            }
            Expr::Repeat(item, mark) => {
                let split = self.nodes.push(Node::Accept);
                let after = if mark.count == Count::Optional {
                    next
                } else {
                    split
                };
                let (body, is_lazy) = (self.add(patterns, item, after)?, mark.is_lazy);
                let ways = if is_lazy {
                    vec![next, body]
                } else {
                    vec![body, next]
                };
                self.nodes[split] = Node::Split { ways, is_lazy };
                Some(if mark.count == Count::OneOrMore {
                    body
                } else {
                    split
                })
            }
        }
    }

    fn read(&mut self, set: &CharSet, next: NodeId) -> Option<NodeId> {
        let class = set.class()?;
        let index = self.sets.iter().position(|known| *known == class);
        let index = index.unwrap_or_else(|| {
            self.sets.push(class);
            self.sets.len() - 1
        });
        Some(self.nodes.push(Node::Read(index, next)))
    }

    /// The state before any text, for the rules that `is_wanted` picks.
    pub fn start(&self, is_wanted: impl Fn(Entry) -> bool) -> State {
        self.closure(
            self.starts
                .iter()
                .copied()
                .filter(|path| is_wanted(path.entry)),
        )
    }

    /// The state after a character of `class`.
    pub fn step(&self, state: &State, class: ClassId) -> State {
        let character = self.classes[class].1;
        self.closure(
            state
                .iter()
                .filter_map(|&path| match self.nodes[path.node] {
                    Node::Read(set, node) if contains(&self.sets[set], character) => {
                        Some(Path { node, ..path })
                    }
                    _ => None,
                }),
        )
    }

    /// The first rule that is complete in `state`.
    pub fn winner(&self, state: &State) -> Option<Entry> {
        self.complete(state).next()
    }

    /// The rules that are complete in `state`, best first.
    pub fn complete(&self, state: &State) -> impl Iterator<Item = Entry> {
        let is_complete = |path: &&Path| matches!(self.nodes[path.node], Node::Accept);
        state.iter().filter(is_complete).map(|path| path.entry)
    }

    /// The first rule that an `EOF` completes. To ANTLR it is longer than the [`winner`](Self::winner).
    pub fn winner_by_end(&self, state: &State) -> Option<Entry> {
        let after_end = |state: &State| {
            self.closure(
                state
                    .iter()
                    .filter_map(|&path| match self.nodes[path.node] {
                        Node::End(node) => Some(Path { node, ..path }),
                        _ => None,
                    }),
            )
        };
        let states = std::iter::successors(Some(after_end(state)), |it| Some(after_end(it)));
        states.take(ENDS).find_map(|state| self.winner(&state))
    }

    /// What has to follow for some rule to be complete in `state`: nothing, or the end of the input.
    pub fn ending(&self, state: &State) -> Regex {
        match (self.winner(state), self.winner_by_end(state)) {
            (Some(_), _) => Expr::EMPTY,
            (None, Some(_)) => Expr::Leaf(Piece::End),
            (None, None) => Expr::NEVER,
        }
    }

    fn closure(&self, roots: impl DoubleEndedIterator<Item = Path>) -> State {
        let mut pending = Vec::from_iter(roots.rev());
        let (mut state, mut seen, mut completed) = (State::new(), BTreeSet::new(), None);
        while let Some(path) = pending.pop() {
            match &self.nodes[path.node] {
                _ if !seen.insert(path) => {}
                Node::Split { ways, is_lazy } => {
                    let yields = path.yields || *is_lazy;
                    pending.extend(ways.iter().rev().map(|&node| Path {
                        node,
                        yields,
                        ..path
                    }));
                }
                _ if path.yields && completed == Some(path.entry) => {}
                node => {
                    if matches!(node, Node::Accept) {
                        completed = Some(path.entry);
                    }
                    state.push(path);
                }
            }
        }
        state
    }
}

/// The coarsest classes of which each of `sets` is a union.
fn classes(sets: &[ClassUnicode]) -> IdVec<ClassId, (ClassUnicode, char)> {
    let mut classes = vec![ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)])];
    for set in sets {
        let halves = classes.into_iter().flat_map(|mut outside| {
            let mut inside = outside.clone();
            inside.intersect(set);
            outside.difference(set);
            [inside, outside]
        });
        classes = halves.filter(|half| !half.ranges().is_empty()).collect();
    }
    let with_example = |class: ClassUnicode| {
        let printable = ('a'..='~').chain(' '..'a').find(|&c| contains(&class, c));
        let example = printable.unwrap_or(class.ranges()[0].start());
        (class, example)
    };
    classes.into_iter().map(with_example).collect()
}

fn contains(class: &ClassUnicode, character: char) -> bool {
    let index = class
        .ranges()
        .partition_point(|range| range.end() < character);
    class
        .ranges()
        .get(index)
        .is_some_and(|range| range.start() <= character)
}
