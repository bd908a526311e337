//! Which engines a parse goes through, and in what order.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::builder::{Builder, Stop};
use crate::engine::{Cause, Failure, Job, search, table, threads};
use crate::error::Report;
use crate::error::position::Locator;
use crate::explain;
use crate::language::Language;
use crate::raw::{Kind, RawToken};
use crate::root::Root;
use crate::stream::Input;
use crate::tables::Pc;

/// Tells `builder` of the derivation of `input`, and gives it back. If the builder stops the parse
/// it keeps the reason, and that is no error here.
#[inline]
pub fn run<R: Root, B: Builder>(
    input: Input<'_>,
    job: Job,
    builder: B,
) -> (B, Result<(), Box<Report>>) {
    let (mut builder, outcome) = match input.listed {
        None => R::descend(input, builder, job.max_depth),
        Some(_) => (builder, Err(Stop)),
    };
    let outcome = match outcome {
        Err(Stop) if builder.restart().is_ok() => {
            run_tables::<R::Language, B>(input, job, &mut builder)
        }
        _ => Ok(()),
    };
    (builder, outcome)
}

/// All that the descent engine leaves.
#[inline(never)]
fn run_tables<L: Language, B: Builder>(
    input: Input<'_>,
    job: Job,
    builder: &mut B,
) -> Result<(), Box<Report>> {
    let mut is_over = |choices: &[Pc]| {
        table::run::<L, B>(input, job, choices, builder).is_ok() || builder.restart().is_err()
    };
    let choices = if L::MAY_BACKTRACK && input.tables.backtracks {
        search::<L>(input, job)
    } else if is_over(&[]) {
        return Ok(());
    } else {
        // This nearly always finds the error. But lookahead cannot tell how every soft keyword
        // will be read, and then it finds the way.
        threads::recognise(input.tables, job, &mut input.tokens::<L::Scanner>())
    };
    let failure = match choices {
        Ok(choices) if is_over(&choices) => return Ok(()),
        // The search used a remembered result at a greater depth than it was found at.
        Ok(_) => Failure {
            token: RawToken::empty(Kind::END, input.source.len()),
            cause: Cause::TooDeep(job.max_depth),
        },
        Err(failure) => failure,
    };
    let place = Locator::new(input.source).locate(failure.token.start);
    Err(Box::new(explain::failure(input, failure, place)))
}

fn search<L: Language>(input: Input<'_>, job: Job) -> Result<Vec<Pc>, Failure> {
    let mut kinds = input.kinds::<L>();
    search::search(input.tables, job, &mut kinds).map_err(|(index, cause)| {
        let end = RawToken::empty(Kind::END, input.source.len());
        let token = input.tokens::<L::Scanner>().nth(index).unwrap_or(end);
        Failure { token, cause }
    })
}
