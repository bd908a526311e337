//! The subset construction, which also settles every tie between patterns.
//!
//! A subset that waits on trailing context becomes a fork. Its two branches are the same subset
//! with that condition taken as false and as true.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::alphabet::{ClassId, ClassSet, SetId};
use super::closure::{Closures, Subset, nodes};
use super::conditions::ConditionId;
use super::dfa::{Dfa, Edge, LOOKAHEAD_MATCH, State, StateId};
use super::nfa::{Nfa, Node, NodeId, PatternId, Position};
use llgen_model::id::{Id, IdVec};
use llgen_model::limits;

/// How many of the latest states are searched for the pattern that makes the DFA too large.
const SUSPECT_STATES: usize = 200;

/// A DFA that is not yet minimal, and how the patterns fared in it.
pub struct Subsets {
    pub dfa: Dfa,
    pub matches: IdVec<StateId, Matches>,
    pub records: IdVec<PatternId, Record>,
}

/// The patterns that end in a state.
#[derive(Default)]
pub struct Matches {
    /// Best first.
    pub patterns: Vec<PatternId>,
    /// Whether a loser's trailing context went untested, so that the list may lack it.
    pub is_partial: bool,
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
    include: &dyn Fn(PatternId) -> bool,
) -> Result<Subsets, PatternId> {
    let mut builder = Builder {
        nfa,
        sets,
        closures: Closures::new(nfa),
        subsets: IdVec::default(),
        known: HashMap::new(),
        by_node: nfa.nodes.map(|_| None),
        states: IdVec::default(),
        matches: IdVec::default(),
        records: nfa.patterns.map(|_| Record::default()),
    };
    builder.state(Vec::new());

    let starts = nfa.roots.map(|patterns| {
        let included = patterns.iter().filter(|&&id| include(id));
        let roots = Vec::from_iter(included.map(|&id| nfa.patterns[id].start));
        Position::ALL.map(|position| builder.state_at(roots.clone(), position))
    });
    let conditions = nfa
        .conditions
        .map(|condition| condition.map(|start| builder.state(vec![start])));

    let mut next = 0;
    while next < builder.states.len() {
        let state = StateId::new(next);
        let edges = match builder.states[state].condition {
            Some(condition) => builder.branches(state, condition),
            None => builder.edges(state),
        };
        builder.states[state].edges = edges.ok_or_else(|| builder.culprit())?;
        next += 1;
    }
    Ok(Subsets {
        dfa: Dfa {
            states: builder.states,
            starts,
            conditions,
        },
        matches: builder.matches,
        records: builder.records,
    })
}

struct Builder<'a> {
    nfa: &'a Nfa<'a>,
    sets: &'a IdVec<SetId, ClassSet>,
    closures: Closures<'a>,
    subsets: IdVec<StateId, Rc<[u32]>>,
    known: HashMap<Rc<[u32]>, StateId>,
    /// The state for a node on its own, which is where most edges lead.
    by_node: IdVec<NodeId, Option<StateId>>,
    states: IdVec<StateId, State>,
    matches: IdVec<StateId, Matches>,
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
        cuts.sort();
        cuts.dedup();

        let mut targets = vec![Vec::new(); cuts.len()];
        for (first, last, next) in moves {
            let mut cut = cuts.partition_point(|&cut| cut < first);
            while cuts[cut] <= last {
                targets[cut].push(next);
                cut += 1;
                self.closures.steps += 1;
            }
            self.within_limits()?;
        }

        let mut edges = Vec::new();
        for (cut, nodes) in targets.into_iter().enumerate() {
            let target = match nodes[..] {
                [] => continue,
                [node] => {
                    let state = self.by_node[node].unwrap_or_else(|| self.state(nodes));
                    *self.by_node[node].insert(state)
                }
                _ => self.state(nodes),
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

    /// The edges of the fork `state`, or `None` beyond the limits.
    fn branches(&mut self, state: StateId, tested: ConditionId) -> Option<Vec<Edge>> {
        let mut edges = Vec::new();
        for holds in [false, true] {
            let pass = |node| match self.nfa.nodes[node] {
                Node::Test(test, next) if test.condition == tested => {
                    (test.must_hold == holds).then_some(next)
                }
                _ => Some(node),
            };
            let target = self.state(nodes(&self.subsets[state]).filter_map(pass).collect());
            self.within_limits()?;
            if target != StateId::DEAD {
                Edge::branch(holds, target).append_to(&mut edges);
            }
        }
        Some(edges)
    }

    fn within_limits(&self) -> Option<()> {
        (self.states.len() <= limits::DFA_STATES && self.closures.steps <= limits::LEXER_STEPS)
            .then_some(())
    }

    fn state(&mut self, roots: Vec<NodeId>) -> StateId {
        self.state_at(roots, Position::WithinLine)
    }

    /// The state for `roots` and all that follows from them.
    fn state_at(&mut self, roots: Vec<NodeId>, position: Position) -> StateId {
        let mut subset = self.closures.of(roots, position);
        if let Some(&state) = self.known.get(&subset[..]) {
            return state;
        }
        let id = StateId::new(self.states.len());
        self.known.insert(subset.as_slice().into(), id);

        let nfa = self.nfa;
        let mut state = State::default();
        let mut matches = Matches::default();
        if nodes(&subset).any(|node| matches!(nfa.nodes[node], Node::LookaheadMatch)) {
            state.accept = Some(LOOKAHEAD_MATCH);
            subset.clear();
        } else {
            matches = self.drop_losers(&mut subset, id);
        }
        state.condition = nodes(&subset).find_map(|node| match nfa.nodes[node] {
            Node::Test(test, _) => Some(test.condition),
            _ => None,
        });
        if state.condition.is_some() {
            matches = Matches::default();
        } else if let Some((&winner, losers)) = matches.patterns.split_first() {
            self.records[winner].wins = true;
            for &loser in losers {
                self.records[loser].loss.get_or_insert((winner, id));
            }
            state.accept = Some(nfa.patterns[winner].definition.token);
        }
        self.subsets.push(subset.into());
        self.matches.push(matches);
        self.states.push(state)
    }

    /// Takes out of `subset` the regexes that an opener beats, and the tests that cannot matter.
    fn drop_losers(&mut self, subset: &mut Subset, state: StateId) -> Matches {
        let nfa = self.nfa;
        let mut patterns = self.patterns_ending_in(subset);
        if let Some(&opener) = patterns.iter().find(|&&id| nfa.patterns[id].is_opener()) {
            let is_beaten = |node| nfa.patterns[nfa.owners[node]].is_regex();
            self.drop_nodes(subset, &is_beaten, (opener, state));
            patterns = self.patterns_ending_in(subset);
        }
        let mut is_partial = false;
        if let (Some(&best), false) = (patterns.first(), nfa.conditions.is_empty()) {
            // A lazy pattern needs its test even so, to know whether it goes on.
            let is_idle = |node| {
                let owner = nfa.owners[node];
                let is_test = matches!(nfa.nodes[node], Node::Test(..));
                is_test && owner >= best && !nfa.patterns[owner].is_lazy
            };
            is_partial = nodes(subset).any(is_idle);
            self.drop_nodes(subset, &is_idle, (best, state));
        }
        Matches {
            patterns,
            is_partial,
        }
    }

    fn drop_nodes(
        &mut self,
        subset: &mut Subset,
        is_dropped: &dyn Fn(NodeId) -> bool,
        loss: (PatternId, StateId),
    ) {
        subset.retain(|&node| {
            let node = NodeId::new(node as usize);
            let owner = self.nfa.owners[node];
            if is_dropped(node) && owner != loss.0 {
                self.records[owner].loss.get_or_insert(loss);
            }
            !is_dropped(node)
        });
    }

    /// Best first, because a subset is in the order of the patterns.
    fn patterns_ending_in(&self, subset: &[u32]) -> Vec<PatternId> {
        let accepts = nodes(subset).filter(|&node| matches!(self.nfa.nodes[node], Node::Accept));
        accepts.map(|node| self.nfa.owners[node]).collect()
    }

    fn culprit(&self) -> PatternId {
        let mut shares = BTreeMap::new();
        for subset in self.subsets.iter().rev().take(SUSPECT_STATES) {
            for node in nodes(subset) {
                *shares.entry(self.nfa.owners[node]).or_insert(0) += 1;
            }
        }
        let largest = shares.into_iter().max_by_key(|&(_, share)| share);
        largest.map_or(PatternId::new(0), |(pattern, _)| pattern)
    }
}
