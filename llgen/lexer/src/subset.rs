//! The subset construction, which also settles every tie between patterns.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use regex_syntax::hir::Look;

use super::alphabet::{ClassId, ClassSet, SetId};
use super::dfa::{Dfa, Edge, State, StateId};
use super::nfa::{Nfa, Node, NodeId, PatternId};
use llgen_model::grammar::TokenId;
use llgen_model::id::{Id, IdVec};
use llgen_model::limits;

/// The assertions that hold in each of a mode's start states.
const CONTEXTS: [&[Look]; 3] = [&[], &[Look::StartLF], &[Look::StartLF, Look::Start]];
/// How many of the latest states are searched for the pattern that makes the DFA too large.
const SUSPECT_STATES: usize = 200;

/// A DFA that is not yet minimal, and how the patterns fared in it.
pub struct Subsets {
    pub dfa: Dfa,
    /// The patterns that end in each state, best first.
    pub matches: IdVec<StateId, Vec<PatternId>>,
    pub records: IdVec<PatternId, Record>,
}

#[derive(Clone, Copy, Default)]
pub struct Record {
    pub wins: bool,
    /// A pattern that beats this one, and a state where it does.
    pub loss: Option<(PatternId, StateId)>,
}

/// The DFA for the patterns that `include` picks, or the pattern most to blame for its size.
pub fn determinise(
    nfa: &Nfa<'_>,
    sets: &IdVec<SetId, ClassSet>,
    include: impl Fn(PatternId) -> bool,
) -> Result<Subsets, PatternId> {
    let mut builder = Builder {
        nfa,
        sets,
        subsets: IdVec::default(),
        known: HashMap::new(),
        by_node: nfa.nodes.map(|_| None),
        visited: nfa.nodes.map(|_| 0),
        steps: 0,
        states: IdVec::default(),
        matches: IdVec::default(),
        records: nfa.patterns.map(|_| Record::default()),
    };
    builder.state(Vec::new(), &[]);

    let roots = nfa.roots.map(|patterns| {
        let included = patterns.iter().filter(|&&id| include(id));
        Vec::from_iter(included.map(|&id| nfa.patterns[id].start))
    });
    let starts = roots.map(|roots| CONTEXTS.map(|holds| builder.state(roots.clone(), holds)));

    let mut next = 0;
    while next < builder.states.len() {
        let state = StateId::new(next);
        builder.states[state].edges = builder.edges(state).ok_or_else(|| builder.culprit())?;
        next += 1;
    }
    let states = builder.states;
    Ok(Subsets {
        dfa: Dfa { states, starts },
        matches: builder.matches,
        records: builder.records,
    })
}

struct Builder<'a> {
    nfa: &'a Nfa<'a>,
    sets: &'a IdVec<SetId, ClassSet>,
    /// Sorted node indices. Plain integers hash in one pass, which an unoptimised build feels.
    subsets: IdVec<StateId, Rc<[u32]>>,
    known: HashMap<Rc<[u32]>, StateId>,
    /// The state for a node on its own, which is where most edges lead.
    by_node: IdVec<NodeId, Option<StateId>>,
    /// The value of `steps` when the last closure to visit each node began.
    visited: IdVec<NodeId, usize>,
    steps: usize,
    states: IdVec<StateId, State>,
    matches: IdVec<StateId, Vec<PatternId>>,
    records: IdVec<PatternId, Record>,
}

impl Builder<'_> {
    /// `None` beyond the limits.
    fn edges(&mut self, state: StateId) -> Option<Vec<Edge>> {
        let mut moves = Vec::new();
        let mut cuts = Vec::new();
        for &node in self.subsets[state].iter() {
            if let Node::Consume(set, next) = self.nfa.nodes[NodeId::new(node as usize)] {
                for &(first, last) in &self.sets[set] {
                    moves.push((first.index(), last.index(), next));
                    cuts.push(first.index());
                    cuts.push(last.index() + 1);
                }
            }
        }
        cuts.sort_unstable();
        cuts.dedup();

        let mut targets = vec![Vec::new(); cuts.len()];
        for (first, last, next) in moves {
            let mut cut = cuts.partition_point(|&cut| cut < first);
            while cuts[cut] <= last {
                targets[cut].push(next);
                cut += 1;
                self.steps += 1;
            }
            self.within_limits()?;
        }

        let mut edges = Vec::new();
        for (cut, nodes) in targets.into_iter().enumerate() {
            let target = match nodes[..] {
                [] => continue,
                [node] => {
                    let state = self.by_node[node].unwrap_or_else(|| self.state(nodes, &[]));
                    *self.by_node[node].insert(state)
                }
                _ => self.state(nodes, &[]),
            };
            self.within_limits()?;
            if target != StateId::DEAD {
                let (first, last) = (ClassId::new(cuts[cut]), ClassId::new(cuts[cut + 1] - 1));
                let edge = Edge {
                    first,
                    last,
                    target,
                };
                edge.append_to(&mut edges);
            }
        }
        Some(edges)
    }

    fn within_limits(&self) -> Option<()> {
        (self.states.len() <= limits::DFA_STATES && self.steps <= limits::LEXER_STEPS).then_some(())
    }

    /// The state for `roots` and all that follows from them where the assertions in `holds` do.
    fn state(&mut self, roots: Vec<NodeId>, holds: &[Look]) -> StateId {
        let mut subset = self.closure(roots, holds);
        if let Some(&state) = self.known.get(&subset[..]) {
            return state;
        }
        let state = StateId::new(self.states.len());
        self.known.insert(subset.as_slice().into(), state);

        let nfa = self.nfa;
        let mut matches = self.matches_in(&subset);
        if let Some(&opener) = matches.iter().find(|&&id| nfa.patterns[id].is_opener()) {
            subset.retain(|&node| {
                let owner = nfa.owners[NodeId::new(node as usize)];
                let beaten = nfa.patterns[owner].is_regex();
                if beaten {
                    self.records[owner].loss.get_or_insert((opener, state));
                }
                !beaten
            });
            matches = self.matches_in(&subset);
        }

        let accept = self.settle(&matches, state);
        let nodes = subset.iter().map(|&node| NodeId::new(node as usize));
        let mut line_end_accept = None;
        if nodes.clone().any(|node| is_line_end(&nfa.nodes[node])) {
            let at_line_end = self.closure(nodes.collect(), &[Look::EndLF]);
            let winner = self.settle(&self.matches_in(&at_line_end), state);
            line_end_accept = winner.filter(|_| winner != accept);
        }
        self.subsets.push(subset.into());
        self.matches.push(matches);
        self.states.push(State {
            edges: Vec::new(),
            accept,
            line_end_accept,
        })
    }

    /// The nodes that consume, accept or wait for a line end.
    fn closure(&mut self, mut pending: Vec<NodeId>, holds: &[Look]) -> Vec<u32> {
        self.steps += 1;
        let stamp = self.steps;
        let mut subset = Vec::new();
        while let Some(id) = pending.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.visited[id], stamp) == stamp {
                continue;
            }
            match &self.nfa.nodes[id] {
                Node::Split(choices) => pending.extend_from_slice(choices),
                Node::Assert(look, next) if holds.contains(look) => pending.push(*next),
                node @ Node::Assert(..) if !is_line_end(node) => {}
                _ => subset.push(id.index() as u32),
            }
        }
        subset.sort_unstable();
        subset
    }

    /// Best first, because nodes are numbered in the order of their patterns.
    fn matches_in(&self, subset: &[u32]) -> Vec<PatternId> {
        let nodes = subset.iter().map(|&node| NodeId::new(node as usize));
        let accepts = nodes.filter(|&node| matches!(self.nfa.nodes[node], Node::Accept));
        accepts.map(|node| self.nfa.owners[node]).collect()
    }

    fn settle(&mut self, matches: &[PatternId], state: StateId) -> Option<TokenId> {
        let (&winner, losers) = matches.split_first()?;
        self.records[winner].wins = true;
        for &loser in losers {
            self.records[loser].loss.get_or_insert((winner, state));
        }
        Some(self.nfa.patterns[winner].definition.token)
    }

    fn culprit(&self) -> PatternId {
        let mut shares = BTreeMap::new();
        for subset in self.subsets.iter().rev().take(SUSPECT_STATES) {
            for &node in subset.iter() {
                let owner = self.nfa.owners[NodeId::new(node as usize)];
                *shares.entry(owner).or_insert(0) += 1;
            }
        }
        let largest = shares.into_iter().max_by_key(|&(_, share)| share);
        largest.map_or(PatternId::new(0), |(pattern, _)| pattern)
    }
}

fn is_line_end(node: &Node) -> bool {
    matches!(node, Node::Assert(Look::EndLF, _))
}
