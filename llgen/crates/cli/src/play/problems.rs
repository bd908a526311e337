//! A grammar's diagnostics and fixes, for the page.

use llgen_lsp::Draft;
use llgen_model::diagnostic::{Diagnostic, Help};
use llgen_model::render::{Colour, render};
use serde::Serialize;

use super::pane::{Extent, GrammarPane, Pane, Place};
use crate::show::text::visible;

/// How many diagnostics get a search for fixes. Mending those brings up the next.
const SEARCHED: usize = 8;

#[derive(Serialize)]
pub struct Verdict {
    builds: bool,
    /// Whether it has conflicts that it accepts.
    backtracks: bool,
    problems: Vec<Problem>,
    colours: Vec<(Extent, &'static str)>,
}

#[derive(Serialize)]
pub struct Problem {
    is_error: bool,
    title: String,
    place: Option<Place>,
    /// The snippets and the notes, as a terminal shows them.
    detail: String,
    helps: Vec<Advice>,
}

#[derive(Serialize)]
struct Advice {
    text: String,
    /// None if it is only words, or if it changes an included file.
    edits: Vec<(Extent, String)>,
}

/// `text` is the draft's.
pub fn verdict(draft: &Draft, text: &str) -> Verdict {
    Verdict {
        builds: draft.checked().is_some(),
        backtracks: draft
            .checked()
            .is_some_and(|it| !it.decisions.unsettled.is_empty()),
        problems: problems(draft, 0),
        colours: Pane::new(text).colours(draft.highlights()),
    }
}

pub fn with_fixes(draft: &Draft) -> Vec<Problem> {
    problems(draft, SEARCHED)
}

/// The errors and then the warnings. The first `searched` have all their helps.
fn problems(draft: &Draft, searched: usize) -> Vec<Problem> {
    let pane = GrammarPane::new(draft.source());
    let mut found = Vec::from_iter(draft.diagnostics());
    found.sort_by_key(|(diagnostic, _)| !diagnostic.is_error());
    let problems = found
        .iter()
        .enumerate()
        .map(|(index, (diagnostic, search))| {
            let helps = if index < searched {
                search()
            } else {
                &diagnostic.helps
            };
            problem(diagnostic, helps, &pane)
        });
    problems.collect()
}

fn problem(diagnostic: &Diagnostic, helps: &[Help], pane: &GrammarPane<'_>) -> Problem {
    let mut bare = diagnostic.clone();
    bare.helps.clear();
    let rendered = render(&bare, pane.source, Colour::Off);
    let helps = helps.iter().map(|help| {
        let edits = help.edits.iter();
        let edits = edits.map(|edit| Some((pane.extent(edit.span)?, edit.text.clone())));
        Advice {
            text: Vec::from_iter(help.text.lines().map(visible)).join("\n"),
            edits: edits.collect::<Option<_>>().unwrap_or_default(),
        }
    });
    Problem {
        is_error: diagnostic.is_error(),
        title: visible(&diagnostic.title),
        place: diagnostic.places.first().map(|it| pane.place(it.span)),
        detail: without_heading(&rendered),
        helps: helps.collect(),
    }
}

/// A rendered error without its title and its first place, which the page shows by themselves.
pub fn without_heading(rendered: &str) -> String {
    let is_heading = |line: &&str| line.trim_start().starts_with("-->") || line.trim() == "|";
    Vec::from_iter(rendered.lines().skip(1).skip_while(is_heading)).join("\n")
}
