//! Packs an automaton into the tables that the runtime interprets.

use llgen_runtime::__private as rt;

use super::actions::Action;
use super::automaton::Automaton;
use super::conditions::Condition;
use super::dfa::{Dfa, Edge, Outcome, StateId};
use super::modes::Purpose;
use llgen_model::grammar::TokenId;
use llgen_model::id::Id;

impl Automaton {
    pub fn tables(&self) -> rt::LexerTables {
        let (dfa, alphabet) = (&self.dfa, &self.alphabet);
        let (mut edge_starts, mut edges, mut templates) = (vec![0], Vec::new(), Vec::new());
        for state in dfa.states.ids() {
            let (template, row) = row(dfa, state);
            let pack = |edge: &Edge| [short(edge.first), short(edge.last), short(edge.target)];
            edges.extend(row.iter().map(pack));
            edge_starts.push(edges.len() as u32);
            templates.push(short(template));
        }

        let kind = |token: Option<TokenId>| token.map_or(0, short);
        let forks = dfa
            .states
            .iter()
            .map(|state| state.condition.map_or(0, |id| short(id) + 1));
        let conditions = dfa.conditions.iter().map(|condition| match *condition {
            Condition::LineEnd => rt::Condition::LineEnd,
            Condition::InputEnd => rt::Condition::InputEnd,
            Condition::Lookahead(start) => rt::Condition::Lookahead(short(start)),
            Condition::WordBoundary(start) => rt::Condition::WordBoundary(short(start)),
        });
        let regexes =
            dfa.outcomes(|state| Outcome::of(state.tokens().filter(|&t| self.is_regex[t])));
        let sole = |outcome: &Outcome| match *outcome {
            Outcome::Only(token) => short(token),
            _ => 0,
        };
        let runs = alphabet.non_ascii_runs();
        let real_modes = self.modes.iter().filter(|&&mode| mode == Purpose::Real);
        rt::LexerTables {
            ascii_classes: ('\0'..='\x7f').map(|c| short(alphabet.class(c))).collect(),
            range_starts: runs.iter().map(|run| u32::from(run.0)).collect(),
            range_classes: runs.iter().map(|run| short(run.1)).collect(),
            starts: dfa.starts.iter().map(|starts| starts.map(short)).collect(),
            edge_starts: edge_starts.into(),
            edges: edges.into(),
            templates: templates.into(),
            accepts: dfa.states.iter().map(|state| kind(state.accept)).collect(),
            forks: (!dfa.conditions.is_empty())
                .then(|| rt::Forks::new(forks.collect(), conditions.collect())),
            sole_regexes: regexes.iter().map(sole).collect(),
            actions: self.actions.iter().map(Action::pack).collect(),
            modes: real_modes.count() as u16,
            contests: self.contests.clone(),
        }
    }
}

/// The limits keep every id within sixteen bits.
fn short(id: impl Id) -> u16 {
    id.index() as u16
}

/// The template and the edges to store for `state`.
///
/// A state inside a keyword differs from the identifier's loop in one edge, and stores only that.
fn row(dfa: &Dfa, state: StateId) -> (StateId, Vec<Edge>) {
    let edges = &dfa.states[state].edges;
    let template = commonest_target(edges);
    // A template has none of its own.
    if template != state && commonest_target(&dfa.states[template].edges) == template {
        let changes = changes(dfa, state, template);
        if changes.len() < edges.len() {
            return (template, changes);
        }
    }
    (StateId::DEAD, edges.clone())
}

/// The target of more than half of `edges`, if there is one (Boyer and Moore's vote).
fn commonest_target(edges: &[Edge]) -> StateId {
    let (mut leader, mut lead) = (StateId::DEAD, 0);
    for edge in edges {
        if lead == 0 {
            leader = edge.target;
        }
        lead += if edge.target == leader { 1 } else { -1 };
    }
    leader
}

/// The edges of `state` where they differ from those of `template`, dead ones included.
fn changes(dfa: &Dfa, state: StateId, template: StateId) -> Vec<Edge> {
    let (state, template) = (&dfa.states[state], &dfa.states[template]);
    let mut cuts = Vec::new();
    for edge in state.edges.iter().chain(&template.edges) {
        cuts.push(edge.first.index());
        cuts.push(edge.last.index() + 1);
    }
    cuts.sort();
    cuts.dedup();

    let mut changes = Vec::new();
    for pair in cuts.windows(2) {
        let edge = Edge {
            first: Id::new(pair[0]),
            last: Id::new(pair[1] - 1),
            target: state.follow(Id::new(pair[0])),
        };
        if edge.target != template.follow(edge.first) {
            edge.append_to(&mut changes);
        }
    }
    changes
}
