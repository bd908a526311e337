//! Runs one contestant on standard input, and prints its peak heap and its number of allocations.
//!
//! It is a program of its own so that the counting allocator is never in one that is timed.

use std::{env, io};

use anyhow::{Context, Result};
use bench::field;
use harness::inputs::File;

fn main() -> Result<()> {
    let id = env::args().nth(1).context("usage: heap ID < FILE")?;
    let file = File::new("standard input", io::read_to_string(io::stdin())?);
    let mut job = field::find(&id)?.job(&file);

    let mut lap = None;
    let counts = allocation_counter::measure(|| lap = job());
    lap.with_context(|| format!("{id} fails on this input"))?;
    println!("{} {}", counts.bytes_max, counts.count_total);
    Ok(())
}
