//! Which engines a parse goes through, and in what order.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::builder::{Builder, Discard, Stop};
use crate::engine::descent::{Run, Trail};
use crate::engine::guide::Guide;
use crate::engine::machine::{Machine, Status};
use crate::engine::{Cause, Failure, Halt, Job, diagnose};
use crate::error::Report;
use crate::error::position::Locator;
use crate::explain::pairs::Pairing;
use crate::explain::surroundings;
use crate::incomplete::is_incomplete;
use crate::language::Language;
use crate::sink::{Feeder, Sink};
use crate::source::{Input, Source};
use crate::tree::build::{Built, TreeBuilder};
use crate::tree::root::Root;
use crate::{explain, recover};

/// Runs the descent engine, if the grammar has one. Gives the builder back, and whether it is done.
#[inline]
fn descend<R: Root, B: Builder>(
    input: Input<'_>,
    job: Job,
    trail: &mut Trail,
    builder: B,
) -> (B, bool) {
    // Only the machine counts steps, so it gets the parses that may well run out of them.
    if const { R::Language::MAY.backtracks }
        && job
            .max_steps
            .is_some_and(|steps| steps < input.text.len() as u64)
    {
        return (builder, false);
    }
    match R::descend(Run::new(input, job, trail), builder) {
        (builder, Ok(())) => (builder, true),
        (mut builder, Err(Stop)) => {
            let has_stopped = builder.restart().is_err();
            (builder, has_stopped)
        }
    }
}

/// Whether the descent engine parses all of `input` by itself.
pub fn descends<R: Root>(input: Input<'_>, job: Job) -> bool {
    descend::<R, _>(input, job, &mut Trail::new(job), Discard).1
}

#[inline]
pub fn tree<R: Root>(input: Input<'_>, job: Job) -> Result<Built, Box<Report>> {
    let (builder, outcome) = build::<R, _>(input, job, TreeBuilder::for_input(input.text.len()));
    outcome.map(|()| sound(builder))
}

/// The tree of any input, and its errors.
pub fn recovered_tree<R: Root>(input: Input<'_>, job: Job) -> (Built, Vec<Report>) {
    let job = Job {
        expects_errors: true,
        ..job
    };
    let builder = TreeBuilder::for_input(input.text.len());
    match descend::<R, _>(input, job, &mut Trail::new(job), builder) {
        (builder, true) => (sound(builder), Vec::new()),
        (builder, false) => recover::recover::<R::Language>(input, job, builder),
    }
}

#[inline]
fn sound(TreeBuilder { elements }: TreeBuilder) -> Built {
    Built {
        elements,
        damage: Vec::new(),
        trivia: None,
    }
}

/// Tells `sink` of the derivation of `input`, whose text is `text`. Gives the sink's error, if any.
#[inline]
pub fn feed<'s, R: Root, S: Sink<'s, R::Language>>(
    input: Input<'_>,
    job: Job,
    text: &'s str,
    sink: &mut S,
) -> Result<Option<S::Error>, Box<Report>> {
    let (mut trail, mut may_descend) = (Trail::new(job), true);
    // A sink cannot forget, so the way through the input is found first.
    if const { R::Language::MAY.speculates } && input.tables.features.speculates {
        (_, may_descend) = descend::<R, _>(input, job, &mut trail, Discard);
        if !may_descend {
            verify::<R::Language>(input, job)?;
        }
        trail.replay(job);
    }
    let (mut feeder, mut is_done) = (Feeder::new(sink, text), false);
    if may_descend {
        (feeder, is_done) = descend::<R, _>(input, job, &mut trail, feeder);
    }
    if !is_done {
        run_machine::<R::Language, _>(input, job, &mut feeder)?;
    }
    feeder.finish();
    Ok(feeder.error)
}

/// Tells `builder` of the derivation of `input`, and gives it back. If the builder stops the parse
/// it keeps the reason, and that is no error here.
#[inline]
pub fn build<R: Root, B: Builder>(
    input: Input<'_>,
    job: Job,
    builder: B,
) -> (B, Result<(), Box<Report>>) {
    let mut trail = Trail::new(job);
    let (mut builder, is_done) = descend::<R, B>(input, job, &mut trail, builder);
    let mut outcome = Ok(());
    // Where descent gives up there is nearly always an error, and then the builder is not needed.
    if !is_done && trail.has_run {
        outcome = verify::<R::Language>(input, job);
    }
    if !is_done && outcome.is_ok() {
        outcome = run_machine::<R::Language, B>(input, job, &mut builder);
    }
    (builder, outcome)
}

/// All that the descent engine leaves.
#[inline(never)]
fn run_machine<L: Language, B: Builder>(
    input: Input<'_>,
    job: Job,
    builder: &mut B,
) -> Result<(), Box<Report>> {
    let (source, guide) = (&mut Source::<L>::new(input), &mut Guide::new(job));
    match Machine::new(job).run(source, guide, builder, u64::MAX) {
        Ok(_) | Err(Halt::Stopped) => Ok(()),
        Err(Halt::Stuck | Halt::Limit(..)) => verify::<L>(input, job),
    }
}

/// How many tokens lie between two copies of the machine, at least.
const STRIDE: u64 = 1024;

/// Finds the first error of `input`, if it has one. The machine keeps what a report needs.
#[cold]
#[inline(never)]
fn verify<L: Language>(input: Input<'_>, job: Job) -> Result<(), Box<Report>> {
    let mut source = Source::<L>::new(input);
    let (mut machine, mut guide) = (Machine::new(job), Guide::new(job));
    let mut pairing = Pairing::new(input.tables, input.text);
    // The two latest copies, from which to come to an error again.
    let (mut older, mut newer) = (None, None);
    // How many tokens it had consumed while the end of the text could not matter yet.
    let mut settled = 0;
    let outcome = loop {
        let count = STRIDE.max((machine.depth() + pairing.size()) as u64);
        match machine.run(&mut source, &mut guide, &mut pairing, count) {
            Ok(Status::Paused) if guide.script.is_empty() => {
                older = newer.replace((machine.clone(), pairing.clone()));
                if !source.has_come_near_end() {
                    settled = machine.tokens;
                }
            }
            Ok(Status::Paused) => {}
            outcome => break outcome,
        }
    };
    let failure = match outcome {
        Ok(_) | Err(Halt::Stopped) => return Ok(()),
        Err(Halt::Limit(token, limit)) => Failure {
            token,
            cause: Cause::Limit(limit),
            previous_end: None,
        },
        // Its stack has changed since the last token, so it goes there again.
        Err(Halt::Stuck) => {
            let goal = machine.tokens.saturating_sub(diagnose::lead::<L>());
            let start = || (Machine::new(job), Pairing::new(input.tables, input.text));
            (machine, pairing) = older.clone().unwrap_or_else(start);
            let count = goal - machine.tokens;
            let outcome = machine.run(&mut source, &mut Guide::new(job), &mut pairing, count);
            debug_assert!(outcome.is_ok(), "it has come this far before");
            let known = guide.failure.take();
            known.unwrap_or_else(|| diagnose::failure(&mut source, &machine, job))
        }
    };
    let place = Locator::new(input.text).locate(failure.token.start);
    let mut report = explain::failure(input, job, &failure, place);
    let may_be_incomplete = source.has_come_near_end() || input.supplied.is_some();
    if let Cause::Unexpected(_) = failure.cause {
        diagnose::approach(&mut source, &mut machine, job, &mut pairing);
        surroundings::add(&mut report, input, job, &mut source, (machine, pairing));
    } else {
        report.rules = surroundings::rules(input.tables, job, pairing.rules());
    }
    if may_be_incomplete {
        let start = older.map(|(machine, _)| machine);
        let start = start.filter(|older| older.tokens <= settled);
        let start = start.unwrap_or_else(|| Machine::new(job));
        report.is_incomplete = is_incomplete(&mut source, job, start, &report);
    }
    Err(Box::new(report))
}
