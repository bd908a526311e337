//! Text that is safe to print, and its colours.

use llgen_model::render::{Colour, is_harmful};
use llgen_model::source::Source;
use llgen_model::span::Span;
use llgen_runtime::__private::Locator;

/// The most characters in an excerpt.
const EXCERPT: usize = 80;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Plain,
    Heading,
    Faint,
    Fault,
}

impl Style {
    pub fn paint(self, text: &str, colour: Colour) -> String {
        let code = match (self, colour) {
            (Self::Plain, _) | (_, Colour::Off) => return text.to_owned(),
            (Self::Heading, _) => "1",
            (Self::Faint, _) => "2",
            (Self::Fault, _) => "1;31",
        };
        format!("\x1b[{code}m{text}\x1b[0m")
    }
}

/// `text` on one line, with whatever would act on a terminal or reorder a page spelt out.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || is_harmful(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The start of `text`, with one space for each run of white space.
pub fn excerpt(text: &str) -> String {
    let words = Vec::from_iter(text.split_whitespace().take(EXCERPT)).join(" ");
    match words.char_indices().nth(EXCERPT) {
        Some((end, _)) => visible(&words[..end]) + " ..",
        None => visible(&words),
    }
}

/// `name:line:column` for an offset in `text`.
pub fn place_in(name: &str, text: &str, offset: usize) -> String {
    let place = Locator::new(text).locate(offset);
    format!("{}:{}:{}", visible(name), place.line, place.column)
}

/// The same for a span of a grammar.
pub fn place_of(source: &Source, span: Span) -> String {
    let file = source.file_at(span.start);
    place_in(file.name, file.text, file.local(span).start)
}

/// `1 file`, `2 files`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
