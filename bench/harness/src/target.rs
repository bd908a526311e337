//! Targets, and whether a run met them.

use std::time::Duration;

use crate::table::{self, Table};

/// What a figure has to be.
#[derive(Clone, Copy)]
pub enum Goal {
    AtLeast(f64),
    AtMost(f64),
    Under(f64),
    Exactly(f64),
}

impl Goal {
    fn is_met_by(self, figure: f64) -> bool {
        match self {
            Self::AtLeast(bound) => figure >= bound,
            Self::AtMost(bound) => figure <= bound,
            Self::Under(bound) => figure < bound,
            Self::Exactly(bound) => figure == bound,
        }
    }

    fn words(self, unit: &str) -> String {
        match self {
            Self::AtLeast(bound) => format!("≥ {bound}{unit}"),
            Self::AtMost(bound) => format!("≤ {bound}{unit}"),
            Self::Under(bound) => format!("< {bound}{unit}"),
            Self::Exactly(bound) => format!("{bound}{unit}"),
        }
    }
}

struct Target {
    what: String,
    goal: String,
    measured: String,
    met: bool,
}

/// The targets of a run, in the order of measuring.
#[derive(Default)]
pub struct Targets(Vec<Target>);

impl Targets {
    pub fn ratio(&mut self, what: &str, ratio: f64, goal: Goal) {
        self.add(
            what,
            goal.words("×"),
            format!("{ratio:.2}×"),
            goal.is_met_by(ratio),
        );
    }

    /// A plain number, which is shown to two decimal places at most.
    pub fn number(&mut self, what: &str, number: f64, goal: Goal) {
        let measured = ((number * 100.0).round() / 100.0).to_string();
        self.add(what, goal.words(""), measured, goal.is_met_by(number));
    }

    pub fn time(&mut self, what: &str, time: Duration, under: Duration) {
        let goal = Goal::Under(under.as_secs_f64()).words(" s");
        self.add(what, goal, table::time(time), time < under);
    }

    /// The table of targets and a count of those met, if there are any targets.
    pub fn summary(&self) -> Option<String> {
        let mut table = Table::new(["What"], ["Target", "Measured", "Verdict"]);
        for target in &self.0 {
            let verdict = if target.met { "met" } else { "**missed**" };
            table.row([&target.what], [&target.goal, &target.measured, verdict]);
        }
        let (met, all) = (
            self.0.iter().filter(|target| target.met).count(),
            self.0.len(),
        );
        (all > 0).then(|| format!("{table}\n{met} of {all} met."))
    }

    fn add(&mut self, what: &str, goal: String, measured: String, met: bool) {
        let what = what.to_owned();
        self.0.push(Target {
            what,
            goal,
            measured,
            met,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verdict_comes_from_the_figure_before_rounding() {
        let mut targets = Targets::default();
        targets.ratio("near", 0.999, Goal::AtLeast(1.0));
        targets.number("exact", 4.0, Goal::AtMost(4.0));
        let expected = "\
| What  | Target | Measured |    Verdict |
|-------|-------:|---------:|-----------:|
| near  |   ≥ 1× |    1.00× | **missed** |
| exact |    ≤ 4 |        4 |        met |

1 of 2 met.";
        assert_eq!(targets.summary().as_deref(), Some(expected));
    }
}
