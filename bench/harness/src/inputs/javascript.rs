//! Seeded JavaScript: documented functions with callbacks, and the same as a minifier leaves them.

use super::File;
use super::words::{Dice, indent};

pub fn files() -> Vec<File> {
    let libraries = super::seeded_files(8, script);
    let minified = |file: &File| File::new(&format!("{}.min.js", file.name), minify(&file.text));
    let minified: Vec<_> = libraries.iter().map(minified).collect();
    [libraries, minified].concat()
}

fn script(dice: &Dice) -> String {
    dice.list(4..30, "\n", || {
        format!(
            "// {}\nfunction {}({}) {}\n",
            dice.prose(6..30),
            dice.camel_case(),
            dice.list(0..4, ", ", || dice.camel_case()),
            block(dice, 2),
        )
    })
}

fn block(dice: &Dice, depth: u32) -> String {
    let statements = dice.list(1..3 + 2 * depth, "\n", || statement(dice, depth));
    format!("{{\n{}\n}}", indent(&statements, 2))
}

fn statement(dice: &Dice, depth: u32) -> String {
    let (name, value) = (dice.camel_case(), dice.expression(2));
    let inner = || block(dice, depth - 1);
    match dice.roll(0..if depth == 0 { 9 } else { 14 }) {
        0..3 => format!("var {name} = {value};"),
        3 => format!(
            "{name} = {{ {}: {value}, pattern: /^[a-z]+$/ }};",
            dice.word()
        ),
        4 => format!("{name} = `{} ${{{value}}}`;", dice.prose(1..4)),
        5..8 => dice.call(1) + ";",
        8 => format!("return {name} && {value} ? {} : null;", dice.word()),
        9 | 10 => format!("if ({value}) {}", inner()),
        11 => format!("for (const element of {name}) {}", inner()),
        12 => format!("{name}.each((item, index) => {});", inner()),
        _ => format!("{name}.then(function (result) {});", inner()),
    }
}

/// Drops the comments and all the blanks that do not part two words, and cuts long words short.
fn minify(text: &str) -> String {
    let code = text.lines().filter(|line| !line.starts_with("//"));
    let is_word = |character: char| character.is_ascii_alphanumeric();
    let mut minified = String::new();
    for piece in code.flat_map(str::split_whitespace) {
        if minified.ends_with(is_word) && piece.starts_with(is_word) {
            minified.push(' ');
        }
        let is_long_name = piece.chars().all(is_word) && piece.contains(char::is_uppercase);
        minified += if is_long_name { &piece[..1] } else { piece };
    }
    minified
}
