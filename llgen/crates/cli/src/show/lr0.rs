//! The LR(0) item sets and table, as text and as JSON.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::columns::{Cell, Columns, PAGE_WIDTH};
use super::text::{Style, visible};
use super::{json, productions};
use crate::study::lr0::{ConflictKind, Lr0, Production, State, StateId};
use crate::study::notation::Notation;
use llgen_analysis::bnf::Term;
use llgen_model::id::Id;
use llgen_model::render::Colour;

/// Where a list of transitions goes on to another line.
const LIST_WIDTH: usize = 70;

pub fn text(notation: &Notation<'_>, automaton: &Lr0, colour: Colour) -> String {
    let mut items = Columns::new(["State", "Items"]);
    for (id, state) in automaton.states.entries() {
        let mut number = id.to_string();
        for item in &state.items {
            items.push([std::mem::take(&mut number), item.text(notation)]);
        }
    }
    let table = grid(notation, automaton).unwrap_or_else(|| list(notation, automaton));
    let tables = [productions::columns(notation), items, table];
    let mut text = String::from_iter(tables.map(|columns| columns.text(colour) + "\n"));
    for (id, kind) in automaton.conflicts() {
        let line = visible(&conflict(notation, automaton, id, kind));
        text += &format!("{} {line}\n", Style::Fault.paint("Conflict", colour));
    }
    let not = automaton.conflicts().next().map_or("", |_| "not ");
    text + &format!(
        "{} states; the grammar is {not}LR(0)\n",
        automaton.states.len()
    )
}

/// `in state 3, shift/reduce: shift 'a', or reduce 2`.
pub fn conflict(
    notation: &Notation<'_>,
    automaton: &Lr0,
    id: StateId,
    kind: ConflictKind,
) -> String {
    let state = &automaton.states[id];
    let tokens = Vec::from_iter(state.shifts().map(|token| notation.token(token))).join(" ");
    let shift = (kind == ConflictKind::ShiftReduce).then(|| format!("shift {tokens}"));
    let reductions = state.complete.iter().map(|&production| match production {
        Production::Start => reduction(notation, production),
        Production::Of(choice) => format!(
            "{}: {}",
            reduction(notation, production),
            notation.production(choice)
        ),
    });
    let ways = Vec::from_iter(shift.into_iter().chain(reductions));
    format!("in state {id}, {kind}: {}", ways.join(", or "))
}

/// The action, and a column of the goto table for each symbol, unless that is too wide to read.
fn grid(notation: &Notation<'_>, automaton: &Lr0) -> Option<Columns> {
    let terms: BTreeSet<_> = automaton
        .states
        .iter()
        .flat_map(|state| state.goto.keys())
        .collect();
    if terms.len() > PAGE_WIDTH {
        return None;
    }
    let headings = terms.iter().map(|&&term| notation.short_name(term));
    let mut columns = Columns::new(["State", "Action"].into_iter().chain(headings));
    for (id, state) in automaton.states.entries() {
        let cells = terms.iter().map(|term| match state.goto.get(term) {
            Some(target) => target.to_string().into(),
            None => Cell::from("·").styled(Style::Faint),
        });
        columns.push(
            [id.to_string().into(), action(notation, state)]
                .into_iter()
                .chain(cells),
        );
    }
    Some(columns).filter(Columns::fits_page)
}

fn list(notation: &Notation<'_>, automaton: &Lr0) -> Columns {
    let mut columns = Columns::new(["State", "Action", "Goto"]);
    for (id, state) in automaton.states.entries() {
        let moves = state.goto.iter();
        let moves = moves.map(|(&term, target)| format!("{}→{target}", notation.short_name(term)));
        columns.push([
            id.to_string().into(),
            action(notation, state),
            Cell::wrapped(moves, LIST_WIDTH),
        ]);
    }
    columns
}

fn action(notation: &Notation<'_>, state: &State) -> Cell {
    let shift = state.shifts().next().map(|_| "shift".to_owned());
    let reductions = state
        .complete
        .iter()
        .map(|&production| reduction(notation, production));
    let text = Vec::from_iter(shift.into_iter().chain(reductions)).join(", ");
    match state.conflicts().next() {
        Some(_) => Cell::from(text + "!").styled(Style::Fault),
        None => text.into(),
    }
}

fn reduction(notation: &Notation<'_>, production: Production) -> String {
    match production {
        Production::Start => "accept".to_owned(),
        Production::Of(choice) => format!("reduce {}", notation.number(choice)),
    }
}

pub fn json(notation: &Notation<'_>, automaton: &Lr0) -> Value {
    let complete =
        |state: &State| Value::from_iter(state.complete.iter().map(|p| p.number(notation)));
    let states = automaton.states.entries().map(|(id, state)| {
        let items = state.items.iter().map(|item| {
            json!({
                "production": item.production.number(notation),
                "dot": item.dot,
                "text": item.text(notation),
            })
        });
        let moves = |on_tokens: bool| {
            let moves = state
                .goto
                .iter()
                .filter(|(term, _)| matches!(term, Term::Token(_)) == on_tokens);
            Value::from_iter(
                moves
                    .map(|(&term, to)| json!({"symbol": notation.name(term), "state": to.index()})),
            )
        };
        json!({
            "number": id.index(),
            "items": Value::from_iter(items),
            "shift": moves(true),
            "goto": moves(false),
            "reduce": complete(state),
        })
    });
    let conflicts = automaton.conflicts().map(|(id, kind)| {
        let state = &automaton.states[id];
        let tokens = state.shifts().filter(|_| kind == ConflictKind::ShiftReduce);
        json!({
            "state": id.index(),
            "kind": kind.to_string(),
            "productions": complete(state),
            "tokens": json::token_set(&notation.analysed.grammar, tokens),
        })
    });
    json!({
        "productions": productions::json(notation),
        "states": Value::from_iter(states),
        "conflicts": Value::from_iter(conflicts),
    })
}
