//! Writes the grammar file, and remembers where in the `.g4` files each part of it came from.

mod body;
mod lists;
mod page;
mod regex;
mod rules;
mod tokens;

use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::Grammar;
use llgen_model::id::Id;
use llgen_model::source::Source;
use llgen_model::span::Span;

use self::page::{Origin, Page};
use crate::output::Output;
use crate::report::Report;

pub struct Printed {
    pub source: Source,
    origins: Vec<Origin>,
}

pub fn print(output: &Output) -> Printed {
    let Output {
        settings,
        lexicon,
        syntax,
        ..
    } = output;
    let mut page = Page::default();
    page.comment_lines(&output.header);
    page.blank_line();
    page.open("Grammar(");
    let name = |id| syntax.rules[id].name.text.as_str();
    if syntax.start.index() != 0 {
        page.line(&format!("start: \"{}\",", name(syntax.start)));
    }
    page.names("entries", syntax.entries.iter().copied().map(name));
    if lexicon.ignore_case {
        page.line("ignore_case: true,");
    }
    if let Some(lookahead) = settings.lookahead {
        page.line(&format!("lookahead: {lookahead},"));
    }
    page.names("fallback", settings.fallback.iter().map(String::as_str));
    page.names("allow", settings.allow.iter().copied());
    rules::print(output, &mut page);
    tokens::print(lexicon, &mut page);
    page.close(")");
    page.comment_lines(&output.footer);
    let (text, origins) = page.finish();
    let source = Source::new("the imported grammar", text);
    Printed { source, origins }
}

impl Printed {
    /// The grammar as llgen reads it. Only errors are reported.
    pub fn read(&self, report: &mut Report) -> Option<Grammar> {
        let mut found = Vec::new();
        let grammar = llgen_reader::read::read(&self.source, &mut found);
        found.retain(Diagnostic::is_error);
        self.report(found, report);
        grammar
    }

    /// Reports diagnostics about the printed text at the `.g4` rules that they concern.
    pub fn report(&self, found: Vec<Diagnostic>, report: &mut Report) {
        for mut diagnostic in found {
            if diagnostic.places.is_empty() {
                diagnostic = diagnostic.at(Span::default(), "");
            }
            for place in &mut diagnostic.places {
                let before = self
                    .origins
                    .partition_point(|o| o.offset <= place.span.start);
                place.span = self.origins[..before]
                    .last()
                    .map_or(Span::default(), |o| o.span);
            }
            diagnostic.places.dedup_by_key(|place| place.span);
            // An edit would be to text that the user does not have.
            diagnostic.helps.retain(|help| help.edits.is_empty());
            report.add(diagnostic);
        }
    }
}
