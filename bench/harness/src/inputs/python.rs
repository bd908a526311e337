//! Seeded Python modules: documented functions of ordinary statements.

use super::words::{Dice, indent};

pub fn module(dice: &Dice) -> String {
    dice.list(4..30, "\n\n", || {
        format!(
            "def {}({}):\n    \"\"\"{}\"\"\"\n{}\n",
            dice.snake_case(),
            dice.list(0..4, ", ", || dice.camel_case()),
            dice.prose(6..30),
            block(dice, 2),
        )
    })
}

fn block(dice: &Dice, depth: u32) -> String {
    let statements = dice.list(1..3 + 2 * depth, "\n", || statement(dice, depth));
    indent(&statements, 4)
}

fn statement(dice: &Dice, depth: u32) -> String {
    let (name, value) = (dice.snake_case(), dice.expression(2));
    match dice.roll(0..if depth == 0 { 8 } else { 11 }) {
        0..3 => format!("{name} = {value}"),
        3 => format!("{name} = [{value} for item in {}]", dice.word()),
        4..7 => dice.call(1),
        7 => format!("return {value}  # {}", dice.prose(3..9)),
        8 | 9 => format!("if {value}:\n{}", block(dice, depth - 1)),
        _ => format!("for {name} in {value}:\n{}", block(dice, depth - 1)),
    }
}
