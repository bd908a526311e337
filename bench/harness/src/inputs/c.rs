//! Seeded C after preprocessing: a few typedefs, and functions that use them.

use super::words::{Dice, indent};

const TYPES: [&str; 4] = ["Buffer", "Cursor", "Record", "Session"];

pub fn unit(dice: &Dice) -> String {
    let typedefs = TYPES.map(|name| format!("typedef struct {name} {name};\n"));
    let functions = dice.list(4..30, "\n", || {
        format!(
            "static {}({}) {}\n",
            variable(dice),
            dice.list(1..4, ", ", || variable(dice)),
            block(dice, 2),
        )
    });
    typedefs.concat() + &functions
}

fn block(dice: &Dice, depth: u32) -> String {
    let statements = dice.list(1..3 + 2 * depth, "\n", || statement(dice, depth));
    format!("{{\n{}\n}}", indent(&statements, 4))
}

fn statement(dice: &Dice, depth: u32) -> String {
    let (name, value) = (dice.snake_case(), dice.expression(2));
    let type_name = dice.pick(&TYPES);
    match dice.roll(0..if depth == 0 { 9 } else { 12 }) {
        0..3 => format!("{} = {value};", variable(dice)),
        3 => format!("{name} = ({type_name} *) {};", dice.call(1)),
        4 => format!("{name}->{} += sizeof({type_name});", dice.word()),
        5..8 => dice.call(1) + ";",
        8 => format!("return {name} && {value} ? {} : 0;", dice.word()),
        9 | 10 => format!("if ({value}) {}", block(dice, depth - 1)),
        _ => format!(
            "for (int i = 0; i < {name}; i++) {}",
            block(dice, depth - 1)
        ),
    }
}

fn variable(dice: &Dice) -> String {
    let name = dice.snake_case();
    match dice.roll(0..4) {
        0 => format!("int {name}"),
        1 => format!("const char *{name}"),
        _ => format!("{} *{name}", dice.pick(&TYPES)),
    }
}
