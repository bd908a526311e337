//! Seeded Rust modules: structs with documented methods.

use super::words::{Dice, indent};

pub fn module(dice: &Dice) -> String {
    dice.list(1..5, "\n", || {
        let field = || format!("{}: {},", dice.snake_case(), type_name(dice));
        format!(
            "#[derive(Debug)]\npub struct {name} {{\n{}\n}}\n\nimpl {name} {{\n{}\n}}\n",
            indent(&dice.list(1..6, "\n", field), 4),
            indent(&dice.list(2..10, "\n\n", || method(dice)), 4),
            name = dice.pascal_case(),
        )
    })
}

fn method(dice: &Dice) -> String {
    format!(
        "/// {}\npub fn {}(&self, {}: {}) -> {} {}",
        dice.prose(6..30),
        dice.snake_case(),
        dice.word(),
        type_name(dice),
        type_name(dice),
        block(dice, 2),
    )
}

fn block(dice: &Dice, depth: u32) -> String {
    let statements = dice.list(1..3 + 2 * depth, "\n", || statement(dice, depth));
    format!("{{\n{}\n}}", indent(&statements, 4))
}

fn statement(dice: &Dice, depth: u32) -> String {
    // One operator at most, as comparisons do not chain.
    let (name, value) = (dice.snake_case(), dice.expression(1));
    let inner = || block(dice, depth - 1);
    match dice.roll(0..if depth == 0 { 9 } else { 13 }) {
        0..3 => format!("let {name} = {value};"),
        3 => format!(
            "let {name}: {} = self.{name}.map(|item| {value})?;",
            type_name(dice)
        ),
        4 => format!("assert!({value});"),
        5..8 => dice.call(1) + ";",
        8 => format!("return {}::new({value});", dice.pascal_case()),
        9 | 10 => format!("if {value} {}", inner()),
        11 => format!("for item in &{name} {}", inner()),
        _ => format!(
            "match {name} {{\n    Some(item) => {value},\n    None => {}\n}}",
            inner()
        ),
    }
}

fn type_name(dice: &Dice) -> String {
    match dice.roll(0..6) {
        0 | 1 => "usize".to_owned(),
        2 => format!("Option<Vec<{}>>", dice.pascal_case()),
        3 => format!("&{}::{}", dice.word(), dice.pascal_case()),
        _ => dice.pascal_case(),
    }
}
