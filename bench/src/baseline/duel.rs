//! Runs this checkout's program and the earlier one's on the same task.

use std::process::Command;

use anyhow::Result;
use tempfile::TempDir;

use super::reading::{self, Reading};
use crate::programs;

pub struct Duel {
    pub what: String,
    /// Ours, then the baseline's.
    commands: [Command; 2],
    read: fn(&str) -> Vec<Reading>,
    best: [Vec<Reading>; 2],
    /// The files that the commands read, which have to outlive them.
    _inputs: Option<TempDir>,
}

impl Duel {
    /// Both commands get the folder of `inputs` as their last argument.
    pub fn new(
        what: &str,
        mut commands: [Command; 2],
        inputs: Option<TempDir>,
        read: fn(&str) -> Vec<Reading>,
    ) -> Self {
        for command in &mut commands {
            command.args(inputs.as_ref().map(TempDir::path));
        }
        Self {
            what: what.to_owned(),
            commands,
            read,
            best: Default::default(),
            _inputs: inputs,
        }
    }

    /// Runs each command once.
    pub fn take_turns(&mut self) -> Result<()> {
        for (command, best) in self.commands.iter_mut().zip(&mut self.best) {
            reading::keep_best(best, (self.read)(&programs::output(command)?));
        }
        Ok(())
    }

    /// Our best and the baseline's, of each figure that both print.
    pub fn results(&self) -> impl Iterator<Item = (&Reading, &Reading)> {
        let [ours, theirs] = &self.best;
        ours.iter().filter_map(|ours| {
            let theirs = theirs.iter().find(|each| each.figure == ours.figure)?;
            Some((ours, theirs))
        })
    }
}
