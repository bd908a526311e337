//! Packs an automaton into the tables that the runtime interprets.

use llgen_runtime::__private as rt;

use super::automaton::{Action, Automaton, Fence};
use super::dfa::{Dfa, Edge, Outcome, StateId};
use llgen_model::grammar::{ModeSwitch, TokenId};
use llgen_model::id::Id;

/// The numeric fields of [`rt::LexerTables`], which says what each holds.
pub struct Tables {
    pub ascii_classes: Vec<u16>,
    pub range_starts: Vec<u32>,
    pub range_classes: Vec<u16>,
    pub starts: Vec<[u16; 3]>,
    pub edge_starts: Vec<u32>,
    pub edges: Vec<[u16; 3]>,
    pub templates: Vec<u16>,
    pub accepts: Vec<u16>,
    pub line_end_accepts: Vec<u16>,
    pub sole_regexes: Vec<u16>,
}

impl Automaton {
    pub fn tables(&self) -> Tables {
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
        let mut line_end_accepts = dfa.states.map(|state| kind(state.line_end_accept)).to_vec();
        if line_end_accepts.iter().all(|&kind| kind == 0) {
            line_end_accepts.clear();
        }
        let regexes =
            dfa.outcomes(|state| Outcome::of(state.tokens().filter(|&t| self.is_regex[t])));
        let sole = |outcome: &Outcome| match *outcome {
            Outcome::Only(token) => short(token),
            _ => 0,
        };
        let runs = alphabet.non_ascii_runs();
        Tables {
            ascii_classes: ('\0'..='\x7f').map(|c| short(alphabet.class(c))).collect(),
            range_starts: runs.iter().map(|run| u32::from(run.0)).collect(),
            range_classes: runs.iter().map(|run| short(run.1)).collect(),
            starts: dfa.starts.iter().map(|starts| starts.map(short)).collect(),
            edge_starts,
            edges,
            templates,
            accepts: dfa.states.iter().map(|state| kind(state.accept)).collect(),
            line_end_accepts,
            sole_regexes: regexes.iter().map(sole).collect(),
        }
    }

    /// The tables for a lexer that runs in this process. They are never freed.
    pub fn leak(&self) -> &'static rt::LexerTables {
        let tables = self.tables();
        Box::leak(Box::new(rt::LexerTables {
            ascii_classes: tables.ascii_classes.leak(),
            range_starts: tables.range_starts.leak(),
            range_classes: tables.range_classes.leak(),
            starts: tables.starts.leak(),
            edge_starts: tables.edge_starts.leak(),
            edges: tables.edges.leak(),
            templates: tables.templates.leak(),
            accepts: tables.accepts.leak(),
            line_end_accepts: tables.line_end_accepts.leak(),
            sole_regexes: tables.sole_regexes.leak(),
            actions: Box::leak(self.actions.iter().map(leak_action).collect()),
        }))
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
    cuts.sort_unstable();
    cuts.dedup();

    let mut changes = Vec::new();
    for pair in cuts.windows(2) {
        let edge = Edge {
            first: Id::new(pair[0]),
            last: Id::new(pair[1] - 1),
            target: state.target(Id::new(pair[0])),
        };
        if edge.target != template.target(edge.first) {
            edge.append_to(&mut changes);
        }
    }
    changes
}

fn leak_action(action: &Action) -> rt::Action {
    let leak = |text: &String| &*text.clone().leak();
    rt::Action {
        mode: rt::Mode(short(action.mode)),
        kind: action.token.kind(),
        fence: action.fence.as_ref().map(|fence| match fence {
            Fence::Flat { open, close } => {
                rt::Fence::flat(open.each_ref().map(leak), close.each_ref().map(leak))
            }
            Fence::Nested { open, close } => rt::Fence::nested(leak(open), leak(close)),
        }),
        switch: action.switch.map(|switch| match switch {
            ModeSwitch::Push(mode) => rt::Switch::Push(rt::Mode(short(mode))),
            ModeSwitch::Pop => rt::Switch::Pop,
        }),
    }
}
