//! Runs this checkout's program and the earlier one's on the same task.

use std::collections::BTreeSet;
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
    /// What each command has printed in all its turns.
    readings: [Vec<Reading>; 2],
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
            readings: Default::default(),
            _inputs: inputs,
        }
    }

    /// Runs each command once. Which goes first changes from round to round, so that neither keeps
    /// landing on a slower core.
    pub fn take_turns(&mut self, round: usize) -> Result<()> {
        for side in [round % 2, 1 - round % 2] {
            let output = programs::output(&mut self.commands[side])?;
            self.readings[side].extend((self.read)(&output));
        }
        Ok(())
    }

    /// Our reading and the baseline's, of each figure that both print.
    pub fn results(&self) -> impl Iterator<Item = (&Reading, &Reading)> {
        let mut seen = BTreeSet::new();
        let figures = self.readings[0].iter().map(|reading| &reading.figure);
        figures
            .filter(move |&figure| seen.insert(figure))
            .filter_map(|figure| {
                let [ours, theirs] = self.readings.each_ref().map(|readings| {
                    reading::typical(
                        readings
                            .iter()
                            .filter(|each| each.figure == *figure)
                            .collect(),
                    )
                });
                ours.zip(theirs)
            })
    }
}
