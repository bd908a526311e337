//! The heap that a parse takes, and what a call on a small input costs.

use anyhow::Result;
use bench::field;
use harness::inputs::{File, Input, Language};
use harness::race::{Runner, best_times};
use harness::table::{self, Table};
use harness::target::Goal::{AtMost, Exactly};

use super::run::Run;
use super::speed::JAVA;
use crate::programs::HeapCounter;

const SMALL: &str = r#"{"id":48213,"name":"Harbour Lane","tags":["north","ferry"],"open":true,"depth":12.75,"keeper": null}"#;
const _: () = assert!(SMALL.len() == 100);
const COPIES: u32 = 1000;

const HEAP_FIELD: &[&str] = &[
    "json/parse",
    "json/table",
    "json/backtrack",
    "json/simd-json",
    "json/lelwel",
    "json/pest",
    "json/serde-value",
];

pub fn measure(run: &mut Run) -> Result<()> {
    let counter = HeapCounter::build()?;
    peak_heap(run, &counter)?;
    java_heap(run, &counter)?;
    small_input(run, &counter)
}

fn peak_heap(run: &mut Run, counter: &HeapCounter) -> Result<()> {
    let inputs = run.corpus.inputs(Language::Json);
    let mut table = Table::new(["Parser"], inputs.iter().map(Input::heading));
    for &id in HEAP_FIELD {
        let mut shares = Vec::new();
        for file in inputs.iter().flat_map(|input| &input.files) {
            let peak = counter.measure(id, &file.text)?.peak_bytes;
            shares.push(peak as f64 / file.text.len() as f64);
        }
        table.row(
            [field::find(id)?.name],
            shares.iter().map(|share| format!("{share:.2}")),
        );
        if id == "json/parse" {
            let worst = shares.into_iter().fold(0.0, f64::max);
            run.targets.number(
                "JSON tree, peak heap per input byte, worst file",
                worst,
                AtMost(4.0),
            );
        }
    }
    println!("Peak heap in bytes for each byte of JSON, counting reserved space.\n\n{table}");
    Ok(())
}

fn java_heap(run: &mut Run, counter: &HeapCounter) -> Result<()> {
    for contestant in field::present(&["java/parse"])? {
        for input in JAVA.inputs(&run.corpus)? {
            let (mut total, mut worst, mut worst_file) = (0.0, 0.0, "");
            for file in &input.files {
                let peak = counter.measure(contestant.id, &file.text)?.peak_bytes as f64;
                let share = peak / file.text.len() as f64;
                total += peak;
                if share > worst {
                    (worst, worst_file) = (share, &file.name);
                }
            }
            println!(
                "For each byte of Java in {}, the peak heap is {:.2} bytes. The most is {worst:.2}, in {}.\n",
                input.heading(),
                total / input.bytes() as f64,
                worst_file.rsplit(['/', '\\']).next().unwrap_or(worst_file),
            );
            let what = "Java tree, peak heap per input byte, worst file";
            run.targets.number(what, worst, AtMost(8.0));
        }
    }
    Ok(())
}

/// Set-up would show as the difference between many small calls and one call on the same text.
fn small_input(run: &mut Run, counter: &HeapCounter) -> Result<()> {
    let small = File::new("the small input", SMALL.to_owned());
    let array = format!("[{}]", [SMALL; COPIES as usize].join(","));
    let (small, array) = (
        Input::from(small),
        Input::from(File::new("the array", array)),
    );

    let headings = ["Allocations", "On its own", "As an item of a long array"];
    let mut table = Table::new(["Parser"], headings);
    let allowed = [
        ("json/parse", Some(1.0)),
        ("json/validate", Some(0.0)),
        ("json/serde-value", None),
        ("json/serde-ignored", None),
    ];
    for (id, allowed) in allowed {
        let contestant = field::find(id)?;
        let allocations = counter.measure(id, SMALL)?.allocations;
        let mut runners = [
            Runner::repeating(contestant, &small, COPIES),
            Runner::new(contestant, &array),
        ];
        let times = best_times(&mut runners, run.rounds)?;
        let (alone, item) = (times[0] / COPIES, times[1] / COPIES);
        table.row(
            [contestant.name],
            [
                allocations.to_string(),
                table::time(alone),
                table::time(item),
            ],
        );

        if let Some(allowed) = allowed {
            let call = contestant.name.trim_start_matches("llgen ");
            let what = format!("100 bytes, allocations of {call}");
            run.targets
                .number(&what, allocations as f64, Exactly(allowed));
            let what = format!("100 bytes, time of {call} alone over as an item");
            run.targets
                .ratio(&what, times[0].div_duration_f64(times[1]), AtMost(2.0));
        }
    }
    println!("100 bytes of JSON.\n\n{table}");
    Ok(())
}
