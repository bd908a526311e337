//! A deterministic automaton over classes of characters.

use super::alphabet::ClassId;
use super::conditions::{Condition, ConditionId};
use llgen_model::grammar::{ModeId, TokenId};
use llgen_model::id::{Id, IdVec, id};

id! {
    /// A state of a [`Dfa`].
    StateId
}

impl StateId {
    /// The state that matches nothing. No edge leads to it, but a mode may start in it.
    pub const DEAD: Self = Self(0);
}

/// What the automaton of a lookahead accepts. No mode can reach such a state.
pub const LOOKAHEAD_MATCH: TokenId = TokenId::UNKNOWN;

#[derive(Clone, Debug)]
pub struct Dfa {
    pub states: IdVec<StateId, State>,
    /// The first state within a line, at the start of a line, and at the start of the input.
    pub starts: IdVec<ModeId, [StateId; 3]>,
    pub conditions: IdVec<ConditionId, Condition<StateId>>,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    /// Ascending and disjoint.
    pub edges: Vec<Edge>,
    /// For a fenced token, only its opener has been matched.
    pub accept: Option<TokenId>,
    /// Set if the state is a *fork*, which reads nothing and accepts nothing, but tests the text
    /// around it. Its edges are then for the classes 0 and 1, which stand for false and true.
    pub condition: Option<ConditionId>,
}

/// Where the classes from `first` to `last` lead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub first: ClassId,
    pub last: ClassId,
    pub target: StateId,
}

impl Edge {
    /// An edge of a fork.
    pub(super) fn branch(holds: bool, target: StateId) -> Self {
        let class = ClassId::new(holds.into());
        Self {
            first: class,
            last: class,
            target,
        }
    }

    pub fn classes(self) -> impl Iterator<Item = ClassId> {
        (self.first.index()..self.last.index() + 1).map(ClassId::new)
    }

    /// Adds the edge after `edges`, as part of the last where it continues that one.
    pub fn append_to(self, edges: &mut Vec<Self>) {
        match edges.last_mut() {
            Some(last)
                if last.target == self.target && last.last.index() + 1 == self.first.index() =>
            {
                last.last = self.last;
            }
            _ => edges.push(self),
        }
    }
}

impl State {
    /// Where a character of `class` leads. A fork reads none.
    pub fn target(&self, class: ClassId) -> StateId {
        match self.condition {
            None => self.follow(class),
            Some(_) => StateId::DEAD,
        }
    }

    /// Where a fork leads.
    pub fn branch(&self, holds: bool) -> StateId {
        self.follow(ClassId::new(holds.into()))
    }

    pub(super) fn follow(&self, class: ClassId) -> StateId {
        let index = self.edges.partition_point(|edge| edge.last < class);
        let edge = self.edges.get(index).filter(|edge| edge.first <= class);
        edge.map_or(StateId::DEAD, |edge| edge.target)
    }

    /// The token that ends here, if any.
    pub fn tokens(&self) -> impl Iterator<Item = TokenId> {
        self.accept.into_iter()
    }
}

/// The tokens that a state can lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Nothing,
    Only(TokenId),
    Several,
}

impl Outcome {
    pub fn of(tokens: impl IntoIterator<Item = TokenId>) -> Self {
        let outcomes = tokens.into_iter().map(Self::Only);
        outcomes.fold(Self::Nothing, Self::or)
    }

    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nothing, outcome) | (outcome, Self::Nothing) => outcome,
            _ if self == other => self,
            _ => Self::Several,
        }
    }
}

impl Dfa {
    /// For each state, the union of `own` over every state that it can reach, itself included.
    pub fn outcomes(&self, own: impl FnMut(&State) -> Outcome) -> IdVec<StateId, Outcome> {
        let incoming = self.incoming();
        let mut outcomes = self.states.map(own);
        let mut changed: Vec<_> = self.states.ids().collect();
        while let Some(state) = changed.pop() {
            for &(source, _) in &incoming[state] {
                let joined = outcomes[source].or(outcomes[state]);
                if joined != outcomes[source] {
                    outcomes[source] = joined;
                    changed.push(source);
                }
            }
        }
        outcomes
    }

    /// The pairs of states that one character leads to from `first` and from `second`, or that a
    /// fork may lead to.
    pub fn joint_moves(&self, first: StateId, second: StateId) -> Vec<(StateId, StateId)> {
        let targets = |state: StateId| self.states[state].edges.iter().map(|edge| edge.target);
        if self.states[first].condition.is_some() {
            return targets(first).map(|branch| (branch, second)).collect();
        }
        if self.states[second].condition.is_some() {
            return targets(second).map(|branch| (first, branch)).collect();
        }
        let others = &self.states[second].edges;
        let mut moves = Vec::new();
        for edge in &self.states[first].edges {
            let from = others.partition_point(|other| other.last < edge.first);
            let shared = others[from..].iter().take_while(|o| o.first <= edge.last);
            moves.extend(shared.map(|other| (edge.target, other.target)));
        }
        moves
    }

    /// Whether text that no token covers can be read without bound, as the `a*` of `a*b` is after
    /// a token `a`. With several modes that is taken for granted: what one reads in vain, another
    /// may split into short tokens.
    pub fn reads_far(&self) -> bool {
        let is_open = |&state: &StateId| self.states[state].accept.is_none();
        let onward = |state: StateId| {
            let targets = self.states[state].edges.iter().map(|edge| edge.target);
            targets.filter(is_open)
        };
        // Count the edges among the states that come after a token's end and accept nothing.
        let ends = Vec::from_iter(self.states.ids().filter(|state| !is_open(state)));
        let (mut edges_into, mut pending) = (self.states.map(|_| 0), ends.clone());
        while let Some(state) = pending.pop() {
            for target in onward(state) {
                edges_into[target] += 1;
                pending.extend((edges_into[target] == 1).then_some(target));
            }
        }
        // Taking them away in topological order leaves those on and after a cycle.
        pending = ends;
        while let Some(state) = pending.pop() {
            for target in onward(state) {
                edges_into[target] -= 1;
                pending.extend((edges_into[target] == 0).then_some(target));
            }
        }
        self.starts.len() > 1 || edges_into.iter().any(|&count| count > 0)
    }

    /// The edges into each state, with their sources.
    pub fn incoming(&self) -> IdVec<StateId, Vec<(StateId, Edge)>> {
        let mut incoming = self.states.map(|_| Vec::new());
        for (source, state) in self.states.entries() {
            for &edge in &state.edges {
                incoming[edge.target].push((source, edge));
            }
        }
        incoming
    }
}
