//! Seeded Java classes. They keep to the part of Java that the grammar of fifteen levels takes.

use super::words::{Dice, indent};

pub fn class(dice: &Dice) -> String {
    let methods = indent(&dice.list(4..30, "\n\n", || method(dice)), 4);
    format!("class {} {{\n{methods}\n}}\n", dice.pascal_case())
}

fn method(dice: &Dice) -> String {
    format!(
        "/** {} */\n{} {}({}) {}",
        dice.prose(6..30),
        type_name(dice),
        dice.camel_case(),
        dice.list(0..4, ", ", || format!(
            "{} {}",
            type_name(dice),
            dice.word()
        )),
        block(dice, 2),
    )
}

fn block(dice: &Dice, depth: u32) -> String {
    let statements = dice.list(1..3 + 2 * depth, "\n", || statement(dice, depth));
    format!("{{\n{}\n}}", indent(&statements, 4))
}

fn statement(dice: &Dice, depth: u32) -> String {
    let (name, value) = (dice.camel_case(), dice.expression(2));
    match dice.roll(0..if depth == 0 { 9 } else { 12 }) {
        0..3 => format!("{} {name} = {value};", type_name(dice)),
        3 => format!("{name} = ({}) {};", type_name(dice), dice.call(1)),
        4 => format!("{name} = new {}({value});", dice.pascal_case()),
        5..8 => dice.call(1) + ";",
        8 => format!("return {name} && {value} ? {} : null;", dice.word()),
        9 | 10 => format!("if ({value}) {}", block(dice, depth - 1)),
        _ => format!("while ({name} < {value}) {}", block(dice, depth - 1)),
    }
}

fn type_name(dice: &Dice) -> String {
    match dice.roll(0..6) {
        0 | 1 => "int".to_owned(),
        2 => format!("List<{}>", dice.pascal_case()),
        3 => format!("java.{}.{}", dice.word(), dice.pascal_case()),
        _ => dice.pascal_case(),
    }
}
