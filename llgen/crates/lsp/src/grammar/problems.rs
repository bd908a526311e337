//! A grammar's diagnostics as problems, and their helps as fixes.

use std::ops::Range;

use llgen_model::diagnostic::{Diagnostic, Severity};
use llgen_model::span::Span;

use super::project::Project;
use crate::document::Document;
use crate::service::{Edit, Fix, Location, Problem};

pub fn problems(project: &Project) -> Vec<Problem> {
    let diagnostics = project.findings().iter().map(|found| &found.diagnostic);
    let mut problems = Vec::from_iter(diagnostics.map(|found| problem(project, found)));
    problems.extend(included_errors(project, &problems));
    problems
}

pub fn fixes(project: &Project, document: &Document, ranges: &[Range<usize>]) -> Vec<Fix> {
    let is_wanted = |location: Location| {
        let Range { start, end } = location.range;
        location.document.path == document.path
            && (ranges.iter()).any(|range| range.start <= end && start <= range.end)
    };
    let mut fixes = Vec::new();
    for finding in project.findings() {
        let problem = problem(project, &finding.diagnostic);
        let related = problem.related.iter().map(|(location, _)| location);
        if !related.chain([&problem.location]).cloned().any(is_wanted) {
            continue;
        }
        for help in project
            .helps(finding)
            .iter()
            .filter(|h| !h.edits.is_empty())
        {
            let edits = help.edits.iter().map(|edit| Edit {
                location: project.locate(edit.span),
                text: edit.text.clone(),
            });
            fixes.push(Fix {
                title: help.text.replace('\n', " "),
                problem: problem.clone(),
                edits: edits.collect(),
            });
        }
    }
    fixes
}

fn problem(project: &Project, diagnostic: &Diagnostic) -> Problem {
    let primary = diagnostic.places.first();
    let mut lines = vec![diagnostic.title.clone()];
    lines.extend(primary.map(|place| place.label.clone()));
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    lines.extend((diagnostic.helps.iter()).map(|help| format!("help: {}", help.text)));
    lines.retain(|line| !line.is_empty());
    let related = diagnostic.places.iter().skip(1).map(|place| {
        let label = if place.label.is_empty() {
            "here"
        } else {
            &place.label
        };
        (project.locate(place.span), label.to_owned())
    });
    Problem {
        location: project.locate(primary.map_or(Span::default(), |place| place.span)),
        severity: diagnostic.severity,
        code: Some(diagnostic.code.name()),
        message: lines.join("\n"),
        related: related.collect(),
    }
}

/// A problem on the `include` that leads to the first error outside the root. Without it, a
/// grammar that does not build could look clean.
fn included_errors(project: &Project, problems: &[Problem]) -> Option<Problem> {
    let first = problems.iter().find(|problem| {
        problem.severity == Severity::Error && !project.is_root(&problem.location.document)
    })?;
    let document = &first.location.document;
    let file = project.source.file_at(project.span_of(document)?.start);
    // Files are numbered depth first, so the last include up to that number leads to it.
    let includes = project.survey().includes.iter();
    let (span, _) = includes
        .filter(|&&(span, target)| project.source.is_in_root(span) && target <= file.id)
        .max_by_key(|&&(_, target)| target)?;
    let name = document.path.file_name()?.display();
    Some(Problem {
        location: project.locate(*span),
        message: format!("in `{name}`: {}", first.message.lines().next()?),
        related: vec![(first.location.clone(), "the error is here".to_owned())],
        ..*first
    })
}
