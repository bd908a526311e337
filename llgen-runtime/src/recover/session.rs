//! Runs the machine from one error to the next.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::build::RepairedTree;
use super::plan::{self, Fault, Mood, Plan, Start};
use super::repair::HORIZON;
use super::site::WINDOW;
use super::sponge::Probes;
use crate::builder::Builder;
use crate::engine::guide::Guide;
use crate::engine::machine::{Machine, Status};
use crate::engine::{Halt, Job};
use crate::language::Language;
use crate::raw::Kind;
use crate::source::{ModeReset, Source};
use crate::tables::MAX_PEEK;
use crate::tree::build::TreeBuilder;

/// How many tokens lie between two snapshots, at least.
const STRIDE: u64 = 256;
/// Copying this many entries of a stack counts as one step of work.
const ENTRIES_PER_STEP: u64 = 16;

pub struct Session<'a, L: Language> {
    pub source: Source<'a, L>,
    guide: Guide,
    probes: Probes,
    machine: Machine<u32>,
    pub tree: RepairedTree<'a>,
    pub faults: Vec<Fault>,
    pub resets: Vec<ModeReset>,
    /// The steps that have been spent on repairs.
    work: u64,
    /// Whether the end of the text may have had a part in the first error.
    pub may_be_incomplete: Option<bool>,
}

/// A moment that a session can go back to.
#[derive(Clone)]
struct Snapshot {
    machine: Machine<u32>,
    elements: usize,
    faults: usize,
    resets: usize,
}

impl<'a, L: Language> Session<'a, L> {
    pub fn new(source: Source<'a, L>, job: Job, tree: TreeBuilder) -> Self {
        Self {
            tree: RepairedTree::new(source.tables(), tree),
            probes: Probes::new(source.tables()),
            source,
            guide: Guide::new(job),
            machine: Machine::new(job),
            faults: Vec::new(),
            resets: Vec::new(),
            work: 0,
            may_be_incomplete: None,
        }
    }

    /// Parses the whole text. If its tokens are cut short, gives what is expected there.
    ///
    /// Most files have one mistake, so the likeliest repair is first tried alone, with the machine
    /// to prove it. Only if another error follows does the session go back and weigh all repairs.
    pub fn run(&mut self) -> Option<BTreeSet<Kind>> {
        let mut on_trial: Option<(Snapshot, Halt)> = None;
        let mut mood = if self.source.cut().is_some() {
            Mood::Careful
        } else {
            Mood::Hopeful
        };
        while let Some(mut halt) = self.run_to_error() {
            (self.may_be_incomplete).get_or_insert(self.source.has_come_near_end());
            if let Some((snapshot, first)) = on_trial.take()
                && self.machine.tokens < snapshot.machine.tokens + HORIZON as u64
            {
                self.restore(snapshot);
                (mood, halt) = (Mood::Careful, first);
            }
            // Each error costs a few snapshots, and those copy the stack.
            self.work += self.machine.depth() as u64 / ENTRIES_PER_STEP;
            let before = self.snapshot();
            let start = Start {
                input: self.source.input,
                machine: &self.machine,
                probes: &self.probes,
                halt,
                mood,
                cut: self.source.cut(),
            };
            let Plan {
                faults,
                is_guess,
                is_final,
                at_cut,
            } = plan::plan(&mut self.source, &mut self.guide, start, &mut self.work);
            if at_cut.is_some() {
                return at_cut;
            }
            on_trial = is_guess.then_some((before, halt));
            if !is_guess {
                mood = Mood::Careful;
            }
            let has_ended = self.tree.apply(
                &faults,
                is_final,
                &mut self.machine,
                &mut self.source,
                &mut self.guide,
            );
            self.resets
                .extend(faults.iter().flat_map(|fault| fault.patch.resets()));
            self.faults.extend(faults);
            if has_ended {
                break;
            }
        }
        None
    }

    /// Why the machine halts next, if it does. It is left far enough before that for any repair.
    fn run_to_error(&mut self) -> Option<Halt> {
        let first = self.snapshot();
        let (mut older, mut newer) = (first.clone(), None);
        let halt = loop {
            // A snapshot copies the stack, so a deep one is copied less often.
            let outcome = self.advance(STRIDE.max(self.machine.depth() as u64));
            // The machine does not see the cut, so the chart has to come to it.
            if self.source.is_beyond_cut(self.machine.cursor) {
                self.restore(older);
                return Some(Halt::Stuck);
            }
            match outcome {
                Ok(Status::Paused) => older = newer.replace(self.snapshot()).unwrap_or(older),
                Ok(Status::Accepted) if self.source.cut().is_some() => break Halt::Stuck,
                Ok(Status::Accepted) => return None,
                Err(halt) => break halt,
            }
        };
        let goal = self
            .machine
            .tokens
            .saturating_sub((WINDOW + MAX_PEEK) as u64);
        let snapshot = newer
            .filter(|newer| newer.machine.tokens <= goal)
            .unwrap_or(older);
        self.restore(snapshot.clone());
        // A search may have begun before the snapshot, and what it found is gone.
        if self
            .advance(goal.saturating_sub(self.machine.tokens))
            .is_err()
        {
            self.restore(snapshot);
        }
        // The mistake may be where the sponge begins, however long ago that was.
        if (self.probes).is_sponge(&self.machine.parse(self.source.tables())) {
            self.restore(first);
        }
        Some(halt)
    }

    fn advance(&mut self, count: u64) -> Result<Status, Halt> {
        self.machine.run(
            &mut self.source,
            &mut self.guide,
            &mut self.tree.builder,
            count,
        )
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot {
            machine: self.machine.clone(),
            elements: self.tree.builder.position(),
            faults: self.faults.len(),
            resets: self.resets.len(),
        }
    }

    fn restore(&mut self, snapshot: Snapshot) {
        self.machine = snapshot.machine;
        self.guide.script.clear();
        self.tree.roll_back(snapshot.elements);
        self.faults.truncate(snapshot.faults);
        self.resets.truncate(snapshot.resets);
    }
}
