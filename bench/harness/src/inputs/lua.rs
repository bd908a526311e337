//! Seeded Lua modules: commented functions of ordinary statements.

use super::File;
use super::words::{Dice, indent};

pub fn files() -> Vec<File> {
    let dice = &Dice::new(2);
    let file = |number| {
        let text = module(dice, dice.roll(30..500) as usize);
        File::new(&format!("seeded module {number}"), text)
    };
    (1..=60).map(file).collect()
}

/// A module of exactly 1,000 lines.
pub fn thousand_lines() -> String {
    module(&Dice::new(3), 1000)
}

/// One program of nearly `bytes`, which holds as many of `files` as fit, each in a block.
pub fn joined(files: &[File], bytes: usize) -> File {
    // A `#!` line is allowed only at the start of a program.
    let files = files.iter().filter(|file| !file.text.starts_with('#'));
    let blocks: Vec<_> = files
        .map(|file| format!("do\n{}\nend\n", file.text))
        .collect();
    let mut text = String::new();
    while blocks.iter().any(|block| text.len() + block.len() <= bytes) {
        for block in &blocks {
            if text.len() + block.len() <= bytes {
                text += block;
            }
        }
    }
    File::new("Lua", text)
}

/// A module of exactly 10,000 lines.
pub fn ten_thousand_lines() -> String {
    module(&Dice::new(4), 10_000)
}

fn module(dice: &Dice, lines: usize) -> String {
    let mut text = format!("--[[\n{}\n]]\nlocal M = {{}}\n\n", dice.prose(8..14));
    let mut room = lines - text.lines().count() - 1;
    while room > 0 {
        let mut item = function(dice);
        if item.lines().count() > room {
            item = format!("M.{} = {}\n", dice.snake_case(), expression(dice, 2));
        }
        room -= item.lines().count();
        text += &item;
    }
    text + "return M\n"
}

fn function(dice: &Dice) -> String {
    format!(
        "{}\nfunction M.{}({})\n{}\n    return {}\nend\n\n",
        dice.list(1..5, "\n", || format!("-- {}", dice.prose(4..11))),
        dice.snake_case(),
        dice.list(0..4, ", ", || dice.word()),
        block(dice, 2),
        expression(dice, 1),
    )
}

fn block(dice: &Dice, depth: u32) -> String {
    indent(
        &dice.list(1..3 + 2 * depth, "\n", || statement(dice, depth)),
        4,
    )
}

fn statement(dice: &Dice, depth: u32) -> String {
    let (value, body) = (expression(dice, 2), || block(dice, depth - 1));
    match dice.roll(0..if depth == 0 { 10 } else { 15 }) {
        0..4 => format!("local {} = {value}", dice.snake_case()),
        4..6 => format!("{} = {value}", variable(dice)),
        6..9 => call(dice, 1),
        9 => format!("-- {}", dice.prose(3..9)),
        10 | 11 => format!("if {value} then\n{}\nend", body()),
        12 => format!("if {value} then\n{}\nelse\n{}\nend", body(), body()),
        13 => format!("for k, v in pairs({}) do\n{}\nend", variable(dice), body()),
        _ => format!("for i = 1, #{} do\n{}\nend", variable(dice), body()),
    }
}

fn expression(dice: &Dice, depth: u32) -> String {
    let operand = || expression(dice, depth - 1);
    let operators = ["and", "or", "==", "~=", "<", "..", "..", "+", "-", "*"];
    match dice.roll(0..if depth == 0 { 8 } else { 15 }) {
        0..4 => variable(dice),
        4 | 5 => format!("\"{}\"", dice.prose(1..4)),
        6 => dice.roll(0..100).to_string(),
        7 => dice.pick(&["nil", "true", "false", "{}", "0.5"]).to_owned(),
        8..11 => format!("{} {} {}", operand(), dice.pick(&operators), operand()),
        11 | 12 => call(dice, depth - 1),
        13 => format!("not ({})", operand()),
        _ => {
            let fields = dice.list(1..4, ", ", || format!("{} = {}", dice.word(), operand()));
            format!("{{ {fields} }}")
        }
    }
}

fn call(dice: &Dice, depth: u32) -> String {
    let arguments = dice.list(0..4, ", ", || expression(dice, depth));
    let (link, name) = (dice.pick(&["_", ".", ":"]), dice.word());
    format!("{}{link}{name}({arguments})", dice.word())
}

fn variable(dice: &Dice) -> String {
    match dice.roll(0..6) {
        0 => format!("{}.{}", dice.word(), dice.snake_case()),
        1 => format!("{}[i]", dice.word()),
        _ => dice.snake_case(),
    }
}

#[test]
fn the_long_module_has_its_stated_length() {
    assert_eq!(thousand_lines().lines().count(), 1000);
}
