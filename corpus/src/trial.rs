//! Holds the verdicts on mutated Lua to `luac`'s, and counts the errors that recovery gives.

use std::collections::BTreeMap;
use std::{fmt, io};

use crate::engines::Engines;
use crate::luac;
use crate::mutate::{Edit, Mutation};

/// The share of rejected mutations that must give exactly one error, in per cent.
const TARGET: usize = 90;

#[derive(Default)]
pub struct Trial {
    both_accept: usize,
    /// What only `luac` refuses, by its documented kind.
    documented: BTreeMap<&'static str, usize>,
    /// The number of errors in each mutation that both refuse.
    rejected: Vec<(Edit, usize)>,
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

    fn judge(
        &mut self,
        lua: &Engines,
        mutation: &Mutation<'_>,
        text: &str,
        refusal: Option<String>,
    ) -> Result<(), String> {
        match (lua.errors(text)?.as_slice(), refusal) {
            ([], None) => self.both_accept += 1,
            ([], Some(refusal)) => {
                let kind = luac::documented_kind(&refusal)
                    .ok_or_else(|| format!("only luac refuses it: {refusal}"))?;
                *self.documented.entry(kind).or_default() += 1;
            }
            ([error, ..], None) => return Err(format!("only we refuse it: {error}")),
            (errors, Some(_)) => {
                self.rejected.push((mutation.edit, errors.len()));
                if errors.len() > 1 {
                    let errors = errors.join("\n    ");
                    self.cascades.push(format!("{mutation}\n    {errors}"));
                }
            }
        }
        Ok(())
    }

    pub fn into_failures(mut self) -> Vec<String> {
        let rejected = self.rejected.len();
        if rejected == 0 || (rejected - self.cascades.len()) * 100 < rejected * TARGET {
            let failure = format!("under {TARGET}% of rejected mutations give exactly one error");
            self.failures.push(failure);
        }
        self.failures
    }

    fn write_counts(&self, f: &mut fmt::Formatter<'_>, only: Option<Edit>) -> fmt::Result {
        let is_wanted = |&&(edit, _): &&(Edit, usize)| only.is_none_or(|only| only == edit);
        let counts = || self.rejected.iter().filter(is_wanted).map(|&(_, n)| n);
        let total = counts().count();
        let share = 100.0 * counts().filter(|&n| n == 1).count() as f64 / total.max(1) as f64;
        let mean = counts().sum::<usize>() as f64 / total.max(1) as f64;
        let most = counts().max().unwrap_or(0);
        let name = only.map_or("All".to_owned(), |edit| format!("{edit:?}"));
        writeln!(f, "{name:8}{total:9}{share:11.1}%{mean:13.3}{most:6}")
    }
}

impl fmt::Display for Trial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:6} accepted by both", self.both_accept)?;
        writeln!(f, "{:6} rejected by both", self.rejected.len())?;
        for (kind, count) in &self.documented {
            writeln!(f, "{count:6} rejected only by luac, as documented: {kind}")?;
        }
        writeln!(f, "{:6} with any other outcome", self.failures.len())?;
        writeln!(f, "\nEdit     Rejected   One error  Mean errors  Most")?;
        [Edit::Delete, Edit::Insert, Edit::Replace]
            .map(Some)
            .into_iter()
            .chain([None])
            .try_for_each(|only| self.write_counts(f, only))
    }
}
