//! The LL table, as text and as JSON.

use serde_json::{Map, Value, json};

use super::columns::{Cell, Columns, PAGE_WIDTH};
use super::text::{Style, visible};
use super::{json, productions};
use crate::study::class::Class;
use crate::study::ll_table::{LlTable, rivals};
use crate::study::notation::{Choice, Notation};
use llgen_analysis::bnf::{NonterminalId, Term};
use llgen_model::render::Colour;

/// Where a list of tokens goes on to another line.
const LIST_WIDTH: usize = 60;

pub fn text(notation: &Notation<'_>, table: &LlTable, class: Class, colour: Colour) -> String {
    let cells = grid(notation, table).unwrap_or_else(|| list(notation, table));
    let mut text = format!(
        "{}\n{}\n",
        productions::columns(notation).text(colour),
        cells.text(colour)
    );
    for conflict in &table.conflicts {
        let id = conflict.nonterminal;
        let part = notation
            .part(id)
            .map(|_| notation.short_name(Term::Nonterminal(id)));
        let part = part.map_or(String::new(), |part| format!(", at {part}"));
        let tokens = Vec::from_iter(conflict.tokens.iter().map(|token| notation.token(token)));
        let numbers = productions::numbers(notation, &rivals(conflict), " and ");
        let line = format!(
            "in {}{part}: {numbers} share {}",
            notation.rule(id),
            tokens.join(" ")
        );
        text += &format!(
            "{} {}\n",
            Style::Fault.paint("Conflict", colour),
            visible(&line)
        );
    }
    text + &format!("Class: {class}\n")
}

/// A column for each token, unless that is too wide to read.
fn grid(notation: &Notation<'_>, table: &LlTable) -> Option<Columns> {
    if table.tokens.len() > PAGE_WIDTH {
        return None;
    }
    let headings = table.tokens.iter().map(|&token| notation.token(token));
    let mut columns = Columns::new([""].into_iter().chain(headings));
    for row in &table.rows {
        let cells = table.tokens.iter().map(|token| match row.cells.get(token) {
            Some(choices) => cell(notation, choices),
            None => Cell::from("·").styled(Style::Faint),
        });
        columns.push([row_name(notation, row.id)].into_iter().chain(cells));
    }
    Some(columns).filter(Columns::fits_page)
}

fn list(notation: &Notation<'_>, table: &LlTable) -> Columns {
    let mut columns = Columns::new(["Rule", "Take", "On"]);
    for row in &table.rows {
        let mut name = row_name(notation, row.id);
        for (choices, tokens) in row.grouped() {
            let tokens = Cell::wrapped(
                tokens.iter().map(|&token| notation.token(token)),
                LIST_WIDTH,
            );
            columns.push([std::mem::take(&mut name), cell(notation, choices), tokens]);
        }
    }
    columns
}

fn row_name(notation: &Notation<'_>, id: NonterminalId) -> Cell {
    let indent = notation.part(id).map_or("", |_| "  ");
    format!("{indent}{}", notation.short_name(Term::Nonterminal(id))).into()
}

fn cell(notation: &Notation<'_>, choices: &[Choice]) -> Cell {
    let numbers = productions::numbers(notation, choices, "/");
    match choices {
        [_] => numbers.into(),
        _ => Cell::from(numbers + "!").styled(Style::Fault),
    }
}

pub fn json(notation: &Notation<'_>, table: &LlTable) -> Value {
    let numbers =
        |choices: &[Choice]| Value::from_iter(choices.iter().map(|&c| notation.number(c)));
    let rows = table.rows.iter().map(|row| {
        let cells = row.cells.iter();
        let cells =
            cells.map(|(&token, choices)| (notation.token(token).to_owned(), numbers(choices)));
        json!({
            "rule": notation.rule(row.id),
            "part": notation.part(row.id),
            "cells": Map::from_iter(cells),
        })
    });
    let conflicts = table.conflicts.iter().map(|conflict| {
        json!({
            "rule": notation.rule(conflict.nonterminal),
            "productions": numbers(&rivals(conflict)),
            "tokens": json::token_set(&notation.analysed.grammar, conflict.tokens.iter()),
        })
    });
    json!({
        "productions": productions::json(notation),
        "rows": Value::from_iter(rows),
        "conflicts": Value::from_iter(conflicts),
    })
}
