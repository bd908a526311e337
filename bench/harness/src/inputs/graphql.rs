//! Seeded GraphQL: a documented schema, and operations.

use super::File;
use super::words::{Dice, indent};

pub fn files() -> Vec<File> {
    let dice = &Dice::new(4);
    let schema = dice.list(600..601, "\n\n", || declaration(dice));
    let operations = dice.list(400..401, "\n\n", || operation(dice));
    vec![
        File::new("seeded schema", schema),
        File::new("seeded operations", operations),
    ]
}

fn described(dice: &Dice, item: String) -> String {
    let lines = dice.list(1..3, "\n", || dice.prose(4..12));
    format!("\"\"\"\n{lines}.\n\"\"\"\n{item}")
}

fn declaration(dice: &Dice) -> String {
    let body = |item: &dyn Fn() -> String| {
        indent(&dice.list(2..12, "\n\n", || described(dice, item())), 2)
    };
    let name = dice.pascal_case();
    let text = match dice.roll(0..8) {
        0 => format!(
            "enum {name} {{\n{}\n}}",
            body(&|| dice.snake_case().to_uppercase())
        ),
        1 => format!(
            "union {name} = {}",
            dice.list(2..6, " | ", || dice.pascal_case())
        ),
        2 | 3 => format!("input {name} {{\n{}\n}}", body(&|| typed_name(dice))),
        _ => format!(
            "type {name} implements Node {{\n{}\n}}",
            body(&|| field(dice))
        ),
    };
    described(dice, text)
}

fn field(dice: &Dice) -> String {
    match dice.roll(0..10) {
        0 | 1 => {
            let arguments = dice.list(1..5, "\n\n", || described(dice, typed_name(dice)));
            format!(
                "{}(\n{}\n): {}",
                dice.camel_case(),
                indent(&arguments, 2),
                ty(dice)
            )
        }
        2 => format!(
            "{} @deprecated(reason: \"{}\")",
            typed_name(dice),
            dice.prose(3..9)
        ),
        _ => typed_name(dice),
    }
}

fn typed_name(dice: &Dice) -> String {
    format!("{}: {}", dice.camel_case(), ty(dice))
}

fn ty(dice: &Dice) -> String {
    match dice.roll(0..5) {
        0 => format!("[{}!]", dice.pascal_case()),
        1 => dice.pascal_case(),
        _ => dice
            .pick(&["String", "String!", "Int", "ID!", "Boolean!"])
            .to_owned(),
    }
}

fn operation(dice: &Dice) -> String {
    let kind = dice.pick(&["query", "query", "mutation"]);
    let variables = dice.list(1..4, ", ", || format!("${}", typed_name(dice)));
    format!(
        "{kind} {}({variables}) {}",
        dice.pascal_case(),
        selections(dice, 3)
    )
}

fn selections(dice: &Dice, depth: u32) -> String {
    let (name, nested) = (|| dice.camel_case(), || selections(dice, depth - 1));
    let lines = dice.list(2..7, "\n", || {
        match dice.roll(0..if depth == 0 { 7 } else { 11 }) {
            0..5 => name(),
            5 => format!("{}: {} @include(if: ${})", dice.word(), name(), dice.word()),
            6 => format!("...{}", dice.pascal_case()),
            7 => format!("... on {} {}", dice.pascal_case(), nested()),
            8 => format!(
                "{}(first: {}, after: $cursor) {}",
                name(),
                dice.roll(1..100),
                nested()
            ),
            _ => format!("{} {}", name(), nested()),
        }
    });
    format!("{{\n{}\n}}", indent(&lines, 2))
}
