//! Seeded CSV and JSON Lines, as a shop's orders and a server's log.

use super::words::Dice;
use super::{File, Input};

const RECORDS: u32 = 50_000;

pub fn csv() -> Input {
    let dice = &Dice::new(8);
    let record = || {
        let note = match dice.roll(0..4) {
            0 => format!("\"{}, \"\"{}\"\"\"", dice.prose(1..5), dice.word()),
            1 => String::new(),
            _ => dice.prose(1..6),
        };
        let (id, month, day) = (dice.roll(0..10_000_000), dice.roll(1..13), dice.roll(1..29));
        let (customer, product, shelf) = (dice.pascal_case(), dice.prose(1..4), dice.snake_case());
        let (count, price) = (dice.roll(1..100), dice.fraction() * 500.0);
        format!(
            "{id},2024-{month:02}-{day:02},{customer},{product},{shelf},{count},{price:.2},{note}\r\n"
        )
    };
    File::new("seeded orders", dice.list(RECORDS..RECORDS + 1, "", record)).into()
}

pub fn json_lines() -> Input {
    let dice = &Dice::new(9);
    let line = || {
        let (time, level) = (
            dice.roll(0..1_000_000_000),
            dice.pick(&["info", "warn", "debug"]),
        );
        let (path, message) = (dice.list(1..5, "/", || dice.word()), dice.prose(2..9));
        let tags = dice.list(0..4, ",", || format!("\"{}\"", dice.word()));
        let (status, took) = (dice.roll(200..505), dice.fraction());
        let request = format!(r#"{{"path":"/{path}","status":{status},"seconds":{took:.4}}}"#);
        format!(
            r#"{{"time":{time},"level":"{level}","message":"{message}","request":{request},"tags":[{tags}]}}"#
        ) + "\n"
    };
    File::new("seeded log", dice.list(RECORDS..RECORDS + 1, "", line)).into()
}
