//! Holds the verdicts on mutated Lua to `luac`'s, and counts the errors that recovery gives.

use std::collections::BTreeMap;
use std::{fmt, io};

use crate::engines::{Engines, Outcome};
use crate::luac;
use crate::mutate::{Edit, Mutation, SCATTERED};

/// The share of rejected mutations that must give exactly one error, in per cent.
const TARGET: usize = 90;

/// What recovery made of one file.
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
pub struct Trial {
    both_accept: usize,
    /// What only `luac` refuses, by its documented kind.
    documented: BTreeMap<&'static str, usize>,
    /// The mutations that both refuse.
    rejected: BTreeMap<Edit, Vec<Counts>>,
    /// The files with several mistakes.
    scattered: Vec<Counts>,
    /// The mutations that gave more than one error, with those errors.
    pub cascades: Vec<String>,
    failures: Vec<String>,
}

impl Trial {
    pub fn add(&mut self, lua: &Engines, mutation: &Mutation<'_>) -> io::Result<()> {
        let text = mutation.text();
        if let Err(why) = self.judge(lua, mutation, &text, luac::refusal(&text)?) {
            self.failures.push(format!("{mutation}: {why}"));
        }
        Ok(())
    }

    pub fn add_scattered(&mut self, lua: &Engines, mutations: &[Mutation<'_>; SCATTERED]) {
        match lua.run(&Mutation::text_of_all(mutations)) {
            Ok(outcome) => self.scattered.push(Counts::of(&outcome)),
            Err(why) => {
                let edits = mutations.each_ref().map(ToString::to_string).join(", ");
                self.failures.push(format!("{edits}: {why}"));
            }
        }
    }

    fn all_rejected(&self) -> Vec<Counts> {
        self.rejected.values().flatten().copied().collect()
    }

    fn judge(
        &mut self,
        lua: &Engines,
        mutation: &Mutation<'_>,
        text: &str,
        refusal: Option<String>,
    ) -> Result<(), String> {
        let outcome = lua.run(text)?;
        match (outcome.errors.as_slice(), refusal) {
            ([], None) => self.both_accept += 1,
            ([], Some(refusal)) => {
                let kind = luac::documented_kind(&refusal)
                    .ok_or_else(|| format!("only luac refuses it: {refusal}"))?;
                *self.documented.entry(kind).or_default() += 1;
            }
            ([error, ..], None) => return Err(format!("only we refuse it: {error}")),
            (errors, Some(_)) => {
                let files = self.rejected.entry(mutation.edit).or_default();
                files.push(Counts::of(&outcome));
                if errors.len() > 1 {
                    let errors = errors.join("\n    ");
                    self.cascades.push(format!("{mutation}\n    {errors}"));
                }
            }
        }
        Ok(())
    }

    pub fn into_failures(mut self) -> Vec<String> {
        let rejected = self.all_rejected().len();
        if rejected == 0 || (rejected - self.cascades.len()) * 100 < rejected * TARGET {
            let failure = format!("under {TARGET}% of rejected mutations give exactly one error");
            self.failures.push(failure);
        }
        self.failures
    }
}

/// A row of the table, for files with this many `mistakes` each.
fn write_row(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    mistakes: usize,
    files: &[Counts],
) -> fmt::Result {
    let total = files.len();
    let mean = |sum: usize| sum as f64 / total.max(1) as f64;
    let errors = || files.iter().map(|file| file.errors);
    let share = 100.0 * mean(errors().filter(|&n| n == mistakes).count());
    let (most, errors) = (errors().max().unwrap_or(0), mean(errors().sum()));
    let skipped = mean(files.iter().map(|file| file.skipped).sum());
    writeln!(
        f,
        "{name:8}{total:9}{share:15.1}%{errors:13.3}{most:6}{skipped:14.3}"
    )
}

impl fmt::Display for Trial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:6} accepted by both", self.both_accept)?;
        writeln!(f, "{:6} rejected by both", self.all_rejected().len())?;
        for (kind, count) in &self.documented {
            writeln!(f, "{count:6} rejected only by luac, as documented: {kind}")?;
        }
        writeln!(f, "{:6} with any other outcome", self.failures.len())?;
        writeln!(
            f,
            "\nEdit     Rejected  One error each  Mean errors  Most  Mean skipped"
        )?;
        for (edit, files) in &self.rejected {
            write_row(f, &format!("{edit:?}"), 1, files)?;
        }
        write_row(f, "All", 1, &self.all_rejected())?;
        write_row(f, &format!("{SCATTERED} apart"), SCATTERED, &self.scattered)
    }
}
