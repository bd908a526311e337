//! Which engines a parse goes through, and in what order.

use alloc::boxed::Box;

use crate::builder::{Builder, Stop};
use crate::engine::descent::{Run, Trail};
use crate::engine::guide::Guide;
use crate::engine::machine::Machine;
use crate::engine::{Cause, Failure, Halt, Job, diagnose};
use crate::error::Report;
use crate::error::position::Locator;
use crate::explain;
use crate::language::Language;
use crate::root::Root;
use crate::source::{Input, Source};

/// Runs the descent engine, if the grammar has one. Gives the builder back, and whether it is done.
#[inline]
pub fn descend<R: Root, B: Builder>(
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
    match R::descend(Run { input, job, trail }, builder) {
        (builder, Ok(())) => (builder, true),
        (mut builder, Err(Stop)) => {
            let has_stopped = builder.restart().is_err();
            (builder, has_stopped)
        }
    }
}

/// Tells `builder` of the derivation of `input`, and gives it back. If the builder stops the parse
/// it keeps the reason, and that is no error here.
#[inline]
pub fn run<R: Root, B: Builder>(
    input: Input<'_>,
    job: Job,
    trail: &mut Trail,
    builder: B,
) -> (B, Result<(), Box<Report>>) {
    let (mut builder, is_done) = descend::<R, B>(input, job, trail, builder);
    let outcome = match is_done {
        true => Ok(()),
        false => run_machine::<R::Language, B>(input, job, &mut builder),
    };
    (builder, outcome)
}

/// All that the descent engine leaves.
#[inline(never)]
pub fn run_machine<L: Language, B: Builder>(
    input: Input<'_>,
    job: Job,
    builder: &mut B,
) -> Result<(), Box<Report>> {
    let mut source = Source::<L>::new(input);
    let (mut machine, mut guide) = (Machine::new(job), Guide::new(job));
    let failure = match machine.run(&mut source, &mut guide, builder, u64::MAX) {
        Ok(_) | Err(Halt::Stopped) => return Ok(()),
        Err(Halt::Limit(token, limit)) => Failure {
            token,
            cause: Cause::Limit(limit),
            previous_end: None,
        },
        // Its stack has changed since the last token, so it goes there again.
        Err(Halt::Stuck) => {
            let count = machine.tokens.saturating_sub(diagnose::lead::<L>());
            (machine, guide) = (Machine::new(job), Guide::new(job));
            if builder.restart().is_ok() {
                let outcome = machine.run(&mut source, &mut guide, builder, count);
                debug_assert!(outcome.is_ok(), "it has come this far before");
            }
            diagnose::failure(&mut source, &machine, job)
        }
    };
    let place = Locator::new(input.text).locate(failure.token.start);
    Err(Box::new(explain::failure(input, job, failure, place)))
}
