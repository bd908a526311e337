//! Seeded JSON of three common kinds: mostly numbers, mostly indentation and mostly strings.

use super::File;
use super::words::{Dice, indent};

pub fn files() -> Vec<File> {
    let dice = &Dice::new(1);
    let shapes = dice.list(300..301, ",\n", || shape(dice));
    let records = dice.list(1200..1201, ",\n", || record(dice, 2));
    let posts = dice.list(1500..1501, ",\n", || post(dice));
    vec![
        File::new("seeded shapes", format!("[{shapes}]")),
        File::new("seeded records", format!("[\n{}\n]", indent(&records, 4))),
        File::new("seeded posts", format!("[\n{}\n]", indent(&posts, 2))),
    ]
}

fn shape(dice: &Dice) -> String {
    let degrees = |limit: f64| (dice.fraction() * 2.0 - 1.0) * limit;
    let points = dice.list(4..160, ",", || {
        format!("[{},{}]", degrees(180.0), degrees(90.0))
    });
    let name = dice.pascal_case();
    format!(r#"{{"type":"Polygon","name":"{name}","coordinates":[[{points}]]}}"#)
}

fn record(dice: &Dice, depth: u32) -> String {
    let nested = |items: String| format!("[\n{}\n]", indent(&items, 4));
    let members = dice.list(2..9, ",\n", || {
        let value = match dice.roll(0..10) {
            0 if depth > 0 => record(dice, depth - 1),
            1 if depth > 0 => nested(dice.list(1..5, ",\n", || record(dice, depth - 1))),
            2 => nested(dice.list(1..6, ",\n", || dice.roll(0..100_000).to_string())),
            3 | 4 => dice.pick(&["null", "true", "false", "[]"]).to_owned(),
            5 | 6 => format!("\"{}\"", dice.prose(1..4)),
            _ => dice.roll(0..1_000_000_000).to_string(),
        };
        format!("\"{}\": {value}", dice.camel_case())
    });
    format!("{{\n{}\n}}", indent(&members, 4))
}

fn post(dice: &Dice) -> String {
    let spice = [
        r"\n",
        r#"\""#,
        r"\u00e9",
        "größer",
        "今日は良い天気です",
        "🙂",
        ",",
        ".",
    ];
    let members = dice.list(6..16, ",\n", || {
        let value = match dice.roll(0..8) {
            0 => format!(
                "\"{}\"",
                dice.list(2..8, " ", || dice.prose(1..6) + dice.pick(&spice))
            ),
            1 => format!("\"/{}\"", dice.list(3..7, "/", || dice.snake_case())),
            2..5 => format!("\"{}\"", dice.prose(1..4)),
            5 => dice.roll(0..50_000).to_string(),
            _ => dice.pick(&["null", "true", "false"]).to_owned(),
        };
        format!("\"{}\": {value}", dice.snake_case())
    });
    format!("{{\n{}\n}}", indent(&members, 2))
}
