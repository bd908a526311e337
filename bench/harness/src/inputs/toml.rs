//! Seeded TOML documents.

use super::words::Dice;

pub fn document(dice: &Dice) -> String {
    dice.list(10..80, "\n", || {
        let pair = || format!("{} = {}\n", dice.snake_case(), value(dice));
        let pairs = dice.list(1..8, "", pair);
        format!("# {}\n[[{}]]\n{pairs}", dice.prose(3..9), dice.snake_case())
    })
}

fn value(dice: &Dice) -> String {
    let string = || format!("\"{}\"", dice.prose(1..4));
    match dice.roll(0..8) {
        0..4 => string(),
        4 => dice.roll(0..10_000).to_string(),
        5 => dice.pick(&["true", "0.5", "2024-05-17"]).to_owned(),
        6 => format!("[{}]", dice.list(0..5, ", ", string)),
        _ => format!("{{ {} = {} }}", dice.word(), string()),
    }
}
