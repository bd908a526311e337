//! Times contestants in turns, so that a slow spell of the machine falls on all of them alike.

use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use crate::contestant::{Contestant, Job};
use crate::inputs::Input;
use crate::table::{self, Table};

/// A turn lasts at least this long.
const TURN: Duration = Duration::from_millis(6);
/// The first run of a turn pays for the heap and the caches as the last contestant left them.
const RUNS_PER_TURN: usize = 2;
/// In a run this long, that cost is too small to matter.
const LONG_RUN: Duration = Duration::from_millis(200);

/// One contestant, ready to run on each file of one input.
pub struct Runner<'t> {
    id: &'static str,
    jobs: Vec<(&'t str, Job<'t>)>,
}

impl<'t> Runner<'t> {
    pub fn new(contestant: &Contestant, input: &'t Input) -> Self {
        Self::repeating(contestant, input, 1)
    }

    /// Each run goes over each file `times` times.
    pub fn repeating(contestant: &Contestant, input: &'t Input, times: u32) -> Self {
        let files = input.files.iter();
        let jobs = files.map(|file| (file.name.as_str(), contestant.batch(file, times)));
        Self {
            id: contestant.id,
            jobs: jobs.collect(),
        }
    }

    /// The time of one run on every file.
    pub fn run(&mut self) -> Result<Duration> {
        let id = self.id;
        let laps = self.jobs.iter_mut();
        laps.map(|(file, job)| job().with_context(|| format!("{id} fails on {file}")))
            .sum()
    }

    fn turn(&mut self) -> Result<Duration> {
        let start = Instant::now();
        let (mut best, mut runs) = (Duration::MAX, 0);
        while runs < RUNS_PER_TURN || start.elapsed() < TURN {
            best = best.min(self.run()?);
            runs += 1;
            if best > LONG_RUN {
                break;
            }
        }
        Ok(best)
    }
}

/// Each runner's best time. Noise only ever adds time, so the best is the steadiest figure.
pub fn best_times(runners: &mut [Runner], rounds: usize) -> Result<Vec<Duration>> {
    // A failure shows before anything is timed.
    for runner in &mut *runners {
        runner.run()?;
    }
    let mut best = vec![Duration::MAX; runners.len()];
    for _ in 0..rounds {
        for (runner, best) in runners.iter_mut().zip(&mut best) {
            *best = runner.turn()?.min(*best);
        }
    }
    Ok(best)
}

/// Runs one contestant over and over, and prints its best time on each input.
pub fn run_alone(contestant: &Contestant, inputs: &[Input], times: usize) -> Result<()> {
    for input in inputs {
        let mut runner = Runner::new(contestant, input);
        let mut best = Duration::MAX;
        for _ in 0..times {
            best = best.min(runner.run()?);
        }
        let (time, speed) = (table::time(best), input.speed(best));
        println!("{}: {time} at best, {speed:.0} MB/s", input.heading());
    }
    Ok(())
}

/// The outcome of a race.
pub struct Standings {
    headings: Vec<String>,
    /// MB/s on each input.
    rows: Vec<(&'static Contestant, Vec<f64>)>,
}

impl Standings {
    pub fn race(field: &[&'static Contestant], inputs: &[Input], rounds: usize) -> Result<Self> {
        let mut runners = Vec::new();
        for input in inputs {
            runners.extend(
                field
                    .iter()
                    .map(|contestant| Runner::new(contestant, input)),
            );
        }
        let times = best_times(&mut runners, rounds)?;

        let mut rows: Vec<_> = field.iter().map(|&each| (each, Vec::new())).collect();
        for (input, times) in inputs.iter().zip(times.chunks(field.len())) {
            for ((_, speeds), &time) in rows.iter_mut().zip(times) {
                speeds.push(input.speed(time));
            }
        }
        let headings = inputs.iter().map(Input::heading).collect();
        Ok(Self { headings, rows })
    }

    pub fn has(&self, id: &str) -> bool {
        self.rows.iter().any(|(contestant, _)| contestant.id == id)
    }

    /// These contestants, with their mean speeds in MB/s.
    pub fn means(&self, ids: &[&str]) -> Vec<(&'static Contestant, f64)> {
        let rows = ids.iter().map(|id| self.row(id));
        rows.map(|(contestant, speeds)| (*contestant, geometric_mean(speeds)))
            .collect()
    }

    /// How many times as fast `ours` is as `theirs`, by geometric mean.
    pub fn ratio(&self, ours: &str, theirs: &str) -> f64 {
        geometric_mean(&self.row(ours).1) / geometric_mean(&self.row(theirs).1)
    }

    /// The same ratio on the input where it is lowest.
    pub fn worst_ratio(&self, ours: &str, theirs: &str) -> f64 {
        let pairs = self.row(ours).1.iter().zip(&self.row(theirs).1);
        pairs.map(|(a, b)| a / b).fold(f64::INFINITY, f64::min)
    }

    pub fn table(&self) -> Table {
        let has_mean = self.headings.len() > 1;
        let mean = has_mean.then(|| "Geometric mean".to_owned());
        let mut table = Table::new(["Parser", "Builds"], self.headings.iter().chain(&mean));
        for (contestant, speeds) in &self.rows {
            let mean = has_mean.then(|| geometric_mean(speeds));
            let figures = speeds
                .iter()
                .chain(&mean)
                .map(|&speed| format!("{speed:.*}", usize::from(speed < 20.0)));
            table.row([contestant.name, contestant.builds], figures);
        }
        table
    }

    fn row(&self, id: &str) -> &(&'static Contestant, Vec<f64>) {
        let row = self.rows.iter().find(|(contestant, _)| contestant.id == id);
        row.unwrap_or_else(|| panic!("{id} was not in the race"))
    }
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
