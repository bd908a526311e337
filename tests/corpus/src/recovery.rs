//! Counts the errors that recovery gives for texts with a known number of mistakes.

use std::collections::BTreeMap;
use std::fmt;

use crate::engines::Outcome;
use crate::mutate::{Edit, SCATTERED};

/// What recovery made of one text.
#[derive(Clone, Copy)]
struct Counts {
    errors: usize,
    skipped: usize,
}

impl Counts {
    fn of(outcome: &Outcome) -> Self {
        Self {
            errors: outcome.errors.len(),
            skipped: outcome.skipped,
        }
    }
}

#[derive(Default)]
pub struct Recovery {
    /// The texts with one mistake.
    single: BTreeMap<Edit, Vec<Counts>>,
    /// The texts with several.
    scattered: Vec<Counts>,
}

impl Recovery {
    pub fn add(&mut self, edit: Edit, outcome: &Outcome) {
        self.single
            .entry(edit)
            .or_default()
            .push(Counts::of(outcome));
    }

    pub fn add_scattered(&mut self, outcome: &Outcome) {
        self.scattered.push(Counts::of(outcome));
    }

    /// The share of single mistakes that give exactly one error, in per cent.
    pub fn share_with_one_error(&self) -> f64 {
        share_with(1, &self.all_single())
    }

    fn all_single(&self) -> Vec<Counts> {
        self.single.values().flatten().copied().collect()
    }
}

fn mean(sum: usize, texts: &[Counts]) -> f64 {
    sum as f64 / texts.len().max(1) as f64
}

fn share_with(errors: usize, texts: &[Counts]) -> f64 {
    let matching = texts.iter().filter(|text| text.errors == errors);
    100.0 * mean(matching.count(), texts)
}

/// A row of the table, for texts with this many `mistakes` each.
fn write_row(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    mistakes: usize,
    texts: &[Counts],
) -> fmt::Result {
    let (total, share) = (texts.len(), share_with(mistakes, texts));
    let errors = || texts.iter().map(|text| text.errors);
    let (most, errors) = (errors().max().unwrap_or(0), mean(errors().sum(), texts));
    let skipped = mean(texts.iter().map(|text| text.skipped).sum(), texts);
    writeln!(
        f,
        "{name:8}{total:9}{share:15.1}%{errors:13.3}{most:6}{skipped:14.3}"
    )
}

impl fmt::Display for Recovery {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "Edit      Refused  One error each  Mean errors  Most  Mean skipped"
        )?;
        for (edit, texts) in &self.single {
            write_row(f, &format!("{edit:?}"), 1, texts)?;
        }
        write_row(f, "All", 1, &self.all_single())?;
        write_row(f, &format!("{SCATTERED} apart"), SCATTERED, &self.scattered)
    }
}
