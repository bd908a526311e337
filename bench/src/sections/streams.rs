//! Streams beside `parse` and their peers, and the heap that a long one takes.

use anyhow::Result;
use harness::inputs::{Input, records};
use harness::target::Goal::AtMost;

use super::contest::{lead, race};
use super::run::Run;
use crate::programs::HeapCounter;

pub fn measure(run: &mut Run) -> Result<()> {
    let (csv, lines) = ([records::csv()], [records::json_lines()]);
    let field = ["streams/csv", "streams/csv-parse", "streams/csv-crate"];
    let standings = race(&field, &csv, run.rounds)?;
    lead("CSV stream against `parse`", [field[0], field[1]], 0.7)
        .judge(&standings, &mut run.targets);
    lead("CSV stream against csv", [field[0], field[2]], 0.7).judge(&standings, &mut run.targets);

    let field = [
        "streams/lines",
        "streams/lines-parse",
        "streams/lines-serde",
    ];
    let standings = race(&field, &lines, run.rounds)?;
    lead(
        "JSON Lines stream against `parse`",
        [field[0], field[1]],
        0.7,
    )
    .judge(&standings, &mut run.targets);
    lead(
        "JSON Lines stream against serde_json `Value`",
        [field[0], field[2]],
        2.0,
    )
    .judge(&standings, &mut run.targets);

    let heap = HeapCounter::build()?.measure("streams/long", &csv[0].files[0].text)?;
    let megabytes = heap.peak_bytes as f64 / 1e6;
    println!("5 GB of CSV pass through a peak heap of {megabytes:.2} MB.\n");
    run.targets
        .number("Peak heap of a 5 GB stream, in MB", megabytes, AtMost(4.0));
    Ok(())
}

/// What the contestant `id` is measured on.
pub fn inputs(id: &str) -> Vec<Input> {
    vec![if id.contains("/lines") {
        records::json_lines()
    } else {
        records::csv()
    }]
}
