//! Reads figures out of what a benchmark program prints, which is all that an earlier one offers.

use harness::table;

/// `--run` prints a speed in whole MB/s. Below this, the time that it prints has more digits.
const PRECISE_SPEED: f64 = 100.0;

pub struct Reading {
    /// What was measured. It is the same in both programs.
    pub figure: String,
    pub shown: String,
    /// Lower is better.
    cost: f64,
    /// In MB/s, if it is more precise than the cost.
    speed: Option<f64>,
}

impl Reading {
    pub fn bytes(figure: &str, bytes: u64) -> Self {
        Self {
            figure: figure.to_owned(),
            shown: table::size(bytes),
            cost: bytes as f64,
            speed: None,
        }
    }

    pub fn cost_over(&self, other: &Self) -> f64 {
        match (self.speed, other.speed) {
            (Some(ours), Some(theirs)) => theirs / ours,
            // Both may be zero.
            _ if self.cost == other.cost => 1.0,
            _ => self.cost / other.cost,
        }
    }
}

/// The reading that stands for all `turns` at one figure. A slow spell can only lengthen a time, so
/// that is the best one. It can move a ratio either way, so that is the middle one.
pub fn typical(mut turns: Vec<&Reading>) -> Option<&Reading> {
    let &first = turns.first()?;
    turns.sort_by(|left, right| left.cost_over(first).total_cmp(&right.cost_over(first)));
    let is_ratio = first.shown.ends_with('×');
    Some(turns[if is_ratio { turns.len() / 2 } else { 0 }])
}

/// The lines of `--run`.
pub fn speeds(output: &str) -> Vec<Reading> {
    let read = |line: &str| {
        let (input, figures) = line.rsplit_once(": ")?;
        let (time, speed) = figures.split_once(" at best, ")?;
        let speed = speed.strip_suffix(" MB/s")?.parse().ok()?;
        Some(Reading {
            figure: format!("time, {input}"),
            shown: time.to_owned(),
            cost: number(time)?,
            speed: (speed >= PRECISE_SPEED).then_some(speed),
        })
    };
    output.lines().filter_map(read).collect()
}

/// The rows of the table of targets.
pub fn targets(output: &str) -> Vec<Reading> {
    let read = |line: &str| {
        let cells: Vec<_> = line.split('|').map(str::trim).collect();
        let ["", what, goal, measured, "met" | "**missed**", ""] = cells[..] else {
            return None;
        };
        let value = number(measured)?;
        Some(Reading {
            figure: what.to_owned(),
            shown: measured.to_owned(),
            cost: if goal.starts_with('≥') {
                1.0 / value
            } else {
                value
            },
            speed: None,
        })
    };
    output.lines().filter_map(read).collect()
}

/// A plain number, a ratio, or a time in seconds.
fn number(text: &str) -> Option<f64> {
    let units = [
        (" ns", 1e-9),
        (" µs", 1e-6),
        (" ms", 1e-3),
        (" s", 1.0),
        ("×", 1.0),
        ("", 1.0),
    ];
    units.into_iter().find_map(|(unit, factor)| {
        let digits: f64 = text.strip_suffix(unit)?.parse().ok()?;
        Some(digits * factor)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cost(read: fn(&str) -> Vec<Reading>, ours: &str, theirs: &str) -> String {
        format!("{:.2}", read(ours)[0].cost_over(&read(theirs)[0]))
    }

    #[test]
    fn a_run_is_compared_by_its_more_precise_figure() {
        let fast = [
            "a (1 MB): 1.0 ms at best, 960 MB/s",
            "a (1 MB): 1.0 ms at best, 1040 MB/s",
        ];
        assert_eq!(cost(speeds, fast[0], fast[1]), "1.08");
        let slow = [
            "a (1 MB): 1.10 s at best, 1 MB/s",
            "a (1 MB): 880.0 ms at best, 1 MB/s",
        ];
        assert_eq!(cost(speeds, slow[0], slow[1]), "1.25");
    }

    #[test]
    fn a_time_counts_at_its_best_and_a_ratio_at_its_median() {
        let of = |figures: [&str; 3]| {
            let rows = figures.map(|figure| format!("| What | ≤ 9 | {figure} | met |\n"));
            let turns = targets(&rows.concat());
            typical(turns.iter().collect()).map(|reading| reading.shown.clone())
        };
        assert_eq!(of(["3.0 ms", "1.00 s", "2.0 ms"]).unwrap(), "2.0 ms");
        assert_eq!(of(["3.00×", "1.00×", "2.00×"]).unwrap(), "2.00×");
    }

    #[test]
    fn a_target_says_which_way_is_worse() {
        let row = |goal, figure| format!("| What | {goal} | {figure} | met |");
        assert_eq!(
            cost(targets, &row("≥ 1×", "2.00×"), &row("≥ 1×", "3.00×")),
            "1.50"
        );
        assert_eq!(cost(targets, &row("≤ 4", "2"), &row("≤ 4", "4")), "0.50");
        assert_eq!(cost(targets, &row("0", "0"), &row("0", "0")), "1.00");
    }
}
