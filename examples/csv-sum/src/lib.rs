//! Sums a column of CSV. Only one record is in memory at a time.

use std::borrow::Cow;
use std::error::Error;
use std::io::Read;

use csv::ast::Field;

pub mod csv {
    include!(concat!(env!("OUT_DIR"), "/csv.rs"));
}

/// The sum of the column whose header is `name`. Empty and missing fields count as nothing.
///
/// `warn` hears of each record that is left out.
pub fn sum(
    input: &mut impl Read,
    name: &str,
    mut warn: impl FnMut(String),
) -> Result<f64, Box<dyn Error>> {
    let mut stream = csv::Parser::new().stream();
    let (mut column, mut sum) = (None, 0.0);
    while !stream.is_done() {
        stream.read_from(input)?;
        while let Some(record) = stream.next_item() {
            match (record, column) {
                (header, None) => {
                    let found = header?
                        .ast()
                        .fields()
                        .position(|field| value(field) == name);
                    column = Some(found.ok_or_else(|| format!("no column is called `{name}`"))?);
                }
                (Ok(record), Some(column)) => {
                    let text = record
                        .ast()
                        .fields()
                        .nth(column)
                        .map(value)
                        .unwrap_or_default();
                    match text.trim().parse::<f64>() {
                        Ok(number) => sum += number,
                        Err(_) if text.is_empty() => {}
                        Err(_) => warn(format!("{}: `{text}` is no number", record.line())),
                    }
                }
                (Err(error), Some(_)) => warn(error.to_string()),
            }
        }
    }
    Ok(sum)
}

/// The text that `field` stands for.
fn value(field: Field<'_>) -> Cow<'_, str> {
    match field {
        Field::Plain(plain) => plain.text().into(),
        Field::Quoted(quoted) => quoted.text()[1..quoted.text().len() - 1]
            .replace("\"\"", "\"")
            .into(),
        Field::Empty(_) => "".into(),
    }
}

/// The Rust examples in the manual's page about streams.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/streams.md")]
mod manual {}
