//! The sets of a grammar, as text and as JSON.

use serde_json::{Value, json};

use super::columns::{Cell, Columns};
use super::json;
use crate::study::class::Class;
use crate::study::notation::Notation;
use crate::study::sets::SetTables;
use llgen_analysis::lookahead::Tokens;
use llgen_model::render::Colour;

/// Where a set or a production goes on to another line.
const CELL_WIDTH: usize = 44;

pub fn text(
    notation: &Notation<'_>,
    tables: &SetTables,
    k: usize,
    class: Class,
    colour: Colour,
) -> String {
    let set = |strings: &[Tokens]| {
        let mut members = Vec::from_iter(spelt(notation, strings));
        // Spaces alone would not show where a string of several tokens ends.
        let commas = if k == 1 {
            0
        } else {
            members.len().saturating_sub(1)
        };
        members[..commas]
            .iter_mut()
            .for_each(|member| member.push(','));
        members.extend(strings.is_empty().then(|| "∅".to_owned()));
        Cell::wrapped(members, CELL_WIDTH)
    };
    let heading = |name: &str| {
        if k == 1 {
            name.to_owned()
        } else {
            format!("{name}_{k}")
        }
    };

    let mut rules = Columns::new(["Rule", "Nullable", &heading("FIRST"), &heading("FOLLOW")]);
    for (id, rule) in tables.rules.entries() {
        let nullable = if rule.nullable { "yes" } else { "no" };
        rules.push([
            notation.rule(id.into()).into(),
            nullable.into(),
            set(&rule.first),
            set(&rule.follow),
        ]);
    }
    let mut productions = Columns::new(["No.", "Production", &heading("Predict")]);
    for variants in tables.productions.chunk_by(|a, b| a.choice == b.choice) {
        let production = &variants[0];
        let number = match (notation.number(production.choice), variants.len()) {
            (only, 1) => only.to_string(),
            (first, count) => format!("{first}-{}", first + count - 1),
        };
        let terms = notation.written_terms(production.choice);
        let names = terms.iter().map(|&term| notation.short_name(term));
        let head = [notation.rule(production.choice.owner), "→"];
        let words = head
            .into_iter()
            .chain(names)
            .chain(terms.is_empty().then_some("ε"));
        productions.push([
            number.into(),
            Cell::wrapped(words, CELL_WIDTH),
            set(&production.predict),
        ]);
    }
    format!(
        "{}\n{}\nClass: {class}\n",
        rules.text(colour),
        productions.text(colour)
    )
}

pub fn json(notation: &Notation<'_>, tables: &SetTables, k: usize, class: Class) -> Value {
    let set = |strings| json::set(spelt(notation, strings));
    let rules = tables.rules.entries().map(|(id, rule)| {
        json!({
            "name": notation.rule(id.into()),
            "nullable": rule.nullable,
            "first": set(&rule.first),
            "follow": set(&rule.follow),
        })
    });
    let productions = tables.productions.entries().map(|(id, production)| {
        let terms = notation.written_terms(production.choice).into_iter();
        json!({
            "number": id.number(),
            "rule": notation.rule(production.choice.owner),
            "symbols": Value::from_iter(terms.map(|term| notation.name(term))),
            "predict": set(&production.predict),
        })
    });
    json!({
        "k": k,
        "class": class.name(),
        "rules": Value::from_iter(rules),
        "productions": Value::from_iter(productions),
    })
}

fn spelt(notation: &Notation<'_>, strings: &[Tokens]) -> impl Iterator<Item = String> {
    let spell =
        |string: &Tokens| Vec::from_iter(string.iter().map(|&t| notation.token(t))).join(" ");
    strings.iter().map(spell)
}
