//! The numbered productions that the cells of a table refer to.

use serde_json::{Value, json};

use super::columns::Columns;
use crate::study::notation::{Choice, Notation};

pub fn columns(notation: &Notation<'_>) -> Columns {
    let mut columns = Columns::new(["No.", "Production"]);
    for choice in notation.numbered() {
        columns.push([
            notation.number(choice).to_string(),
            notation.production(choice),
        ]);
    }
    columns
}

pub fn json(notation: &Notation<'_>) -> Value {
    let productions = notation.numbered().into_iter().map(|choice| {
        json!({
            "number": notation.number(choice),
            "rule": notation.rule(choice.owner),
            "part": notation.part(choice.owner),
            "symbols": Value::from_iter(notation.terms(choice).map(|term| notation.name(term))),
        })
    });
    productions.collect()
}

pub fn numbers(notation: &Notation<'_>, choices: &[Choice], between: &str) -> String {
    let numbers = choices
        .iter()
        .map(|&choice| notation.number(choice).to_string());
    Vec::from_iter(numbers).join(between)
}
