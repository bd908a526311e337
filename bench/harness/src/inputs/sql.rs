//! Seeded SQL scripts.

use super::words::Dice;

pub fn script(dice: &Dice) -> String {
    dice.list(50..250, "", || statement(dice) + ";\n")
}

fn statement(dice: &Dice) -> String {
    // The suffix keeps a name from being a keyword.
    let name = || format!("{}_{}", dice.word(), dice.roll(1..4));
    let value = || match dice.roll(0..3) {
        0 => format!("'{}'", dice.prose(1..4)),
        _ => dice.roll(0..1000).to_string(),
    };
    let test = || format!("{} {} {}", name(), dice.pick(&["=", "<", ">="]), value());
    let (table, filter) = (name(), dice.list(1..4, " AND ", test));
    let (names, values) = (dice.list(1..6, ", ", name), dice.list(1..6, ", ", value));
    match dice.roll(0..8) {
        0..3 => format!("SELECT {names} FROM {table} WHERE {filter}"),
        3 => format!("SELECT count(*) FROM {table} JOIN b ON {filter} GROUP BY {names}"),
        4 | 5 => format!("INSERT INTO {table} VALUES ({values})"),
        6 => format!("UPDATE {table} SET {} = {} WHERE {filter}", name(), value()),
        _ => format!(
            "CREATE TABLE {table} (id INTEGER PRIMARY KEY, {} TEXT)",
            name()
        ),
    }
}
