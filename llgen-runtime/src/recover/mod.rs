//! Error recovery, which needs nothing from the grammar's author.
//!
//! It has two passes. [`plan`] edits the tokens until they are a sentence, building nothing. Then
//! the ordinary table engine parses that sentence into a tree that shows the edits.

mod build;
mod edits;
mod layout;
mod message;
mod pairs;
mod plan;
mod repair;
mod site;
mod skip;
mod spelling;

use alloc::vec::Vec;

use crate::engine::{Job, table};
use crate::error::{ErrorKind, Report};
use crate::language::{Language, Untyped};
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::stream::Input;
use crate::tables::{Op, ProductionInfo, Tables};
use crate::tree::flat::{Element, Flat, Form, Tag};
use build::RepairedTree;

/// The tree, without its list of trivia, and the errors of an input whose first error is `first`.
pub fn recover<'s, L: Language>(
    source: &'s str,
    input: Input<'_>,
    job: Job,
    first: Report,
) -> (Flat<'s>, Vec<Report>) {
    let tokens: Vec<_> = input.tokens::<L::Scanner>().collect();
    let (flat, mut reports) = rebuild(source, input, job, &tokens);
    // With backtracking the plan follows only some readings, so it can see errors too early.
    let agrees = |report: &Report| (report.kind, report.token) == (first.kind, first.token);
    if input.tables.backtracks && !reports.first().is_some_and(agrees) {
        reports.retain(|report| report.token.start > first.token.start);
        if first.kind == ErrorKind::TooManySteps {
            reports.clear();
        }
        reports.insert(0, first);
    } else if let Some(report) = reports.first_mut() {
        report.expected = first.expected;
    }
    (flat, reports)
}

fn rebuild<'s>(
    source: &'s str,
    input: Input<'_>,
    job: Job,
    tokens: &[RawToken],
) -> (Flat<'s>, Vec<Report>) {
    let plan = plan::plan(input, job, tokens);
    let sentence: Vec<_> = plan.pieces.iter().filter_map(plan::Piece::seen).collect();
    let repaired = Input {
        listed: Some(&sentence),
        ..input
    };
    let mut builder = RepairedTree::new(input.tables, &plan.pieces, source.len());
    // The plan has kept to the depth limit, and a gap must not be refused for its depth.
    let unlimited = Job {
        max_depth: usize::MAX,
        ..job
    };
    let outcome = table::run::<Untyped, _>(repaired, unlimited, &plan.choices, &mut builder);
    debug_assert!(outcome.is_ok(), "a plan is a sentence");
    let built = builder.finish(root_production(input.tables, job));
    let reports = message::reports(input, tokens, plan.faults, &built.pairs);
    let flat = Flat::new(
        crate::tables::TablesRef::Static(input.tables),
        source,
        built.elements,
        None,
        built.damage,
    );
    (flat, reports)
}

/// The tree of a text that could not be parsed at all: a root that lacks everything.
pub fn bare_root<'s>(tables: &'static Tables, job: Job, source: &'s str) -> Flat<'s> {
    let root = Element {
        tag: Tag::new(Form::Node, root_production(tables, job).0, Label::NONE),
        first: 2,
        second: 0,
    };
    let all = RawToken {
        kind: Kind::UNKNOWN,
        start: 0,
        end: source.len(),
    };
    let elements = alloc::vec![root, Element::missing(Absent::Part, 0)];
    Flat::new(
        crate::tables::TablesRef::Static(tables),
        source,
        elements,
        Some(alloc::vec![all]),
        alloc::vec![1],
    )
}

/// The first production of the rule that `job` begins at.
fn root_production(tables: &Tables, job: Job) -> ProductionId {
    let is_root = |&ProductionInfo(rule, ..): &ProductionInfo| matches!(tables.op(job.entry), Op::Call(row, _) if row == u32::from(rule));
    ProductionId(tables.productions.iter().position(is_root).unwrap_or(0) as u16)
}
