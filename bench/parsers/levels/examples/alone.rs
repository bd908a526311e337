//! Does what `bench --run levels/parse --times N` does, for a checkout whose benchmarks cannot.

use std::env;
use std::error::Error;

use harness::inputs::Language;
use harness::race::run_alone;

fn main() -> Result<(), Box<dyn Error>> {
    let times = env::args().nth(1).ok_or("usage: alone TIMES")?.parse()?;
    run_alone(&levels::CONTESTANTS[0], &Language::Java.seeded(), times)?;
    Ok(())
}
