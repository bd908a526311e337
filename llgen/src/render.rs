//! Shows a diagnostic in the style of rustc.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};

use crate::diagnostic::{Diagnostic, Edit, Place, Severity};
use crate::source::Source;
use crate::span::Span;

/// The most characters in a line of a message, and the most bytes in a line of a patch.
const LONGEST_LINE: usize = 600;
/// The bytes kept on each side of an edit in a longer line.
const CONTEXT: usize = 40;

/// Whether to use a terminal's colour codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Off,
    On,
}

/// The diagnostic as lines of text, with no line end after the last.
pub fn render(diagnostic: &Diagnostic, source: &Source, colour: Colour) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let mut main = Group::with_title(level.primary_title(message(&diagnostic.title)));
    main = match places(&diagnostic.places, source) {
        Some(snippet) => main.element(snippet),
        None => main.element(Origin::path(message(&source.name))),
    };
    for note in &diagnostic.notes {
        main = main.element(Level::NOTE.message(message(note)));
    }
    let mut groups = Vec::new();
    for help in &diagnostic.helps {
        let text = message(&help.text);
        match patch(&help.edits, &source.text) {
            Some(patch) => groups.push(Level::HELP.secondary_title(text).element(patch)),
            None if groups.is_empty() => main = main.element(Level::HELP.message(text)),
            // Helps come best first, so this one may not move up past a patch.
            None => groups.push(Group::with_title(Level::HELP.secondary_title(text))),
        }
    }
    groups.insert(0, main);
    match colour {
        Colour::Off => Renderer::plain().render(&groups),
        Colour::On => Renderer::styled().render(&groups),
    }
}

fn places(
    places: &[Place],
    source: &Source,
) -> Option<Snippet<'static, annotate_snippets::Annotation<'static>>> {
    let text = &source.text;
    let ranges = places.iter().map(|place| {
        let range = clamp(place.span, text);
        // The end of the file is shown after its last character, not on an empty line.
        let last = text.trim_end_matches('\n').len();
        range.start.min(last)..range.end.min(last)
    });
    let window = whole_lines(cover(ranges.clone())?, text);
    let annotations = places.iter().zip(ranges).enumerate();
    let annotations = annotations.map(|(index, (place, range))| {
        let kind = match index {
            0 => AnnotationKind::Primary,
            _ => AnnotationKind::Context,
        };
        let label = (!place.label.is_empty()).then(|| message(&place.label));
        kind.span(within(range, &window)).label(label)
    });
    let snippet = excerpt(window.clone(), text).path(message(&source.name));
    Some(snippet.annotations(annotations))
}

/// The lines that `edits` change, unless there is no sound and short way to show them.
fn patch(edits: &[Edit], text: &str) -> Option<Snippet<'static, Patch<'static>>> {
    let mut edits: Vec<_> = edits
        .iter()
        .map(|edit| (clamp(edit.span, text), &edit.text))
        .filter(|(range, new)| text[range.clone()] != **new)
        .collect();
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    if edits.windows(2).any(|pair| pair[0].0.end > pair[1].0.start) {
        return None;
    }
    let changed = cover(edits.iter().map(|(range, _)| range.clone()))?;
    let is_short = |text: &str| text.lines().all(|line| line.len() <= LONGEST_LINE);
    let mut window = whole_lines(changed.clone(), text);
    if !is_short(&text[window.clone()]) {
        let near = Span::new(changed.start.saturating_sub(CONTEXT), changed.end + CONTEXT);
        let near = clamp(near, text);
        window = near.start.max(window.start)..near.end.min(window.end);
    }
    if !is_short(&text[window.clone()]) || !edits.iter().all(|(_, new)| is_short(new)) {
        return None;
    }
    let patches = edits
        .into_iter()
        .map(|(range, new)| Patch::new(within(range, &window), masked(new)));
    Some(excerpt(window.clone(), text).patches(patches))
}

fn excerpt<T: Clone>(window: Range<usize>, text: &str) -> Snippet<'static, T> {
    let line = text[..window.start].matches('\n').count() + 1;
    Snippet::source(masked(&text[window])).line_start(line)
}

/// The nearest range to `span` that `text` can be sliced by.
fn clamp(span: Span, text: &str) -> Range<usize> {
    let boundary = |at: usize| {
        (0..=at.min(text.len()))
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap_or(0)
    };
    boundary(span.start)..boundary(span.end.max(span.start))
}

fn cover(ranges: impl Iterator<Item = Range<usize>>) -> Option<Range<usize>> {
    ranges.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
}

fn whole_lines(range: Range<usize>, text: &str) -> Range<usize> {
    let start = text[..range.start].rfind('\n').map_or(0, |at| at + 1);
    let end = text[range.end..].find('\n');
    start..end.map_or(text.len(), |at| range.end + at + 1)
}

fn within(range: Range<usize>, window: &Range<usize>) -> Range<usize> {
    range.start - window.start..range.end - window.start
}

/// Whether a terminal would act on `c`, or reorder the text around it.
pub fn is_harmful(c: char) -> bool {
    let is_bidi = matches!(
        c,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
    );
    is_bidi || (c.is_control() && c != '\n' && c != '\t')
}

/// `text` with a stand-in of the same length for each harmful character, so that spans still fit.
fn masked(text: &str) -> String {
    let mask = |c: char| match c.len_utf8() {
        _ if !is_harmful(c) => c,
        1 => '?',
        2 => '¿',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().map(mask).collect()
}

/// `text` with harmful characters spelt out and long lines cut short.
fn message(text: &str) -> String {
    let line = |line: &str| {
        let mut shown = String::new();
        let mut characters = line.chars();
        for c in characters.by_ref().take(LONGEST_LINE) {
            if is_harmful(c) {
                shown.extend(c.escape_unicode());
            } else {
                shown.push(c);
            }
        }
        if characters.next().is_some() {
            shown.push_str("...");
        }
        shown
    };
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}
