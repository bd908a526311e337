//! Error recovery, which needs nothing from the grammar's author.
//!
//! The machine builds the tree at its usual speed until it gets stuck. It then goes back a few
//! tokens, and [`plan`] works out on a chart how to edit the input there. The machine parses the
//! edited tokens, and goes on as before. So the cost is that of the mistake, and not of the file.

mod build;
mod cut;
mod edits;
mod gaps;
mod lines;
mod message;
mod outline;
mod patch;
mod plan;
mod repair;
mod session;
mod site;
mod skip;
mod sponge;

use alloc::vec::Vec;

use crate::engine::Job;
use crate::engine::machine::Machine;
use crate::error::Report;
use crate::explain::surroundings;
use crate::incomplete::is_incomplete;
use crate::language::Language;
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::source::{Input, Source};
use crate::tables::{ProductionInfo, Tables, TablesRef};
use crate::tree::build::{Built, TreeBuilder, stored_tokens};
use crate::tree::flat::{Element, Flat, Form, Tag};
use session::Session;

/// The tree and the errors of `input`. `tree` is empty.
pub fn recover<L: Language>(input: Input<'_>, job: Job, tree: TreeBuilder) -> (Built, Vec<Report>) {
    let mut session = Session::new(Source::<L>::new(input), job, tree);
    session.run();
    let Session {
        mut source,
        mut tree,
        faults,
        resets,
        may_be_incomplete,
        ..
    } = session;
    tree.finish(root_production(input.tables, job));
    let (elements, damage) = (tree.builder.elements, tree.damage);
    let mut reports = message::reports(input, job, faults, &elements, &damage);
    if let Some(first) = reports.first()
        && (may_be_incomplete == Some(true) || input.supplied.is_some())
        && is_incomplete(&mut source, job, Machine::new(job), first)
    {
        reports.iter_mut().for_each(|it| it.is_incomplete = true);
    }
    let mut trivia = None;
    if const { L::MAY.modes } && input.lists_trivia() {
        trivia = Some(source.trivia(stored_tokens(&elements), &resets));
    }
    (
        Built {
            elements,
            damage,
            trivia,
        },
        reports,
    )
}

/// The kinds that could stand at `offset`, which lies between two characters.
pub fn expected_at<L: Language>(input: Input<'_>, job: Job, offset: usize) -> Vec<Kind> {
    let mut source = Source::<L>::new(input);
    source.cut_at(offset);
    let mut session = Session::new(source, job, TreeBuilder::for_input(offset));
    session.run().into_iter().flatten().collect()
}

/// The tree of a text that could not be parsed at all: a root that lacks everything.
pub fn bare_root(tables: TablesRef, job: Job, source: &str) -> Flat<'_> {
    let root = Element {
        tag: Tag::new(Form::Node, root_production(&tables, job).0, Label::NONE),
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
        tables,
        source,
        elements,
        Some(alloc::vec![all]),
        alloc::vec![1],
    )
}

/// The first production of the rule that `job` begins at.
fn root_production(tables: &Tables, job: Job) -> ProductionId {
    let root = surroundings::root(tables, job);
    let is_root = |production: &ProductionInfo| Some(production.rule) == root;
    ProductionId(tables.productions.iter().position(is_root).unwrap_or(0) as u16)
}
