//! Shows a diagnostic in the style of rustc.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Patch, Renderer, Snippet};

use crate::diagnostic::{Annotation, Diagnostic, Edit, Severity};
use crate::source::{Source, SourceFile};
use crate::span::{Span, line_number, line_start};

/// The most characters in a line of a message, and the most bytes in a line shown whole.
const LONGEST_LINE: usize = 600;
/// The most bytes between places that are shown in one excerpt.
const LONGEST_EXCERPT: usize = 200_000;
/// The bytes kept on each side of a place in a longer line.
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
    let title = level
        .primary_title(message(&diagnostic.title))
        .id(diagnostic.code.name());
    let mut main = Group::with_title(title);
    if diagnostic.places.is_empty() {
        main = main.element(Origin::path(message(&source.name)));
    }
    for (file, own) in by_file(&diagnostic.places, source, |place| place.span) {
        let is_primary = std::ptr::eq(own[0], &diagnostic.places[0]);
        main = main.elements(places(&own, file, is_primary));
    }
    for note in &diagnostic.notes {
        main = main.element(Level::NOTE.message(message(note)));
    }
    let mut groups = Vec::new();
    for help in &diagnostic.helps {
        let text = message(&help.text);
        match patches(&help.edits, source) {
            Some(patches) => groups.push(Level::HELP.secondary_title(text).elements(patches)),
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

/// `items` sorted into the files that they are in. Files come in the order of their first items.
fn by_file<'a, T>(
    items: &'a [T],
    source: &'a Source,
    span: fn(&T) -> Span,
) -> Vec<(SourceFile<'a>, Vec<&'a T>)> {
    let mut files: Vec<(SourceFile<'_>, Vec<_>)> = Vec::new();
    for item in items {
        let file = source.file_at(span(item).start);
        match files.iter_mut().find(|(known, _)| known.id == file.id) {
            Some((_, own)) => own.push(item),
            None => files.push((file, vec![item])),
        }
    }
    files
}

/// The excerpt of `file` that shows `places`. The first is underlined as primary if `is_primary`.
fn places(places: &[&Annotation], file: SourceFile<'_>, is_primary: bool) -> Vec<Element<'static>> {
    let (text, path) = (file.text, message(file.name));
    // The end of the file is shown after its last character, not on an empty line.
    let shown = text.trim_end_matches('\n');
    let ranges: Vec<_> = places
        .iter()
        .map(|p| clamp(file.local(p.span), shown))
        .collect();
    let annotation = |index: usize, range, window: &Range<usize>| {
        let kind = match index {
            0 if is_primary => AnnotationKind::Primary,
            _ => AnnotationKind::Context,
        };
        let label = Some(message(&places[index].label)).filter(|label| !label.is_empty());
        kind.span(within(range, window)).label(label)
    };
    let Some(covered) = cover(ranges.iter().cloned()) else {
        return Vec::new();
    };
    let window = whole_lines(covered, text);
    if is_short(&text[window.clone()]) {
        let ranges = ranges.into_iter().enumerate();
        let annotations = ranges.map(|(index, range)| annotation(index, range, &window));
        return vec![
            excerpt(window.clone(), text)
                .path(path)
                .annotations(annotations)
                .into(),
        ];
    }
    // The renderer is slow on huge excerpts, so it gets only the text around the first place. It
    // would count columns from there, so notes give the true ones.
    let first = ranges[0].clone();
    let line_end = whole_lines(first.start..first.start, text).end;
    let end = first.end.min(line_end).min(first.start + CONTEXT);
    let first = clamp(Span::new(first.start, end), text);
    let window = surroundings(first.clone(), text);
    let snippet = excerpt(window.clone(), text).annotation(annotation(0, first, &window));
    let notes = ranges.iter().zip(places).map(|(range, place)| {
        let line = whole_lines(range.start..range.start, text);
        let column = text[line.start..range.start].chars().count() + 1;
        let note = format!(
            "at {path}:{}:{column} {}",
            line_number(text, range.start),
            place.label
        );
        Level::NOTE.message(message(note.trim_end())).into()
    });
    std::iter::once(snippet.into()).chain(notes).collect()
}

type Changes = Snippet<'static, Patch<'static>>;

/// The lines that `edits` change, unless there is no sound and short way to show them.
fn patches(edits: &[Edit], source: &Source) -> Option<Vec<Changes>> {
    let files = by_file(edits, source, |edit| edit.span).into_iter();
    let patches: Vec<_> = files
        .map(|(file, own)| patch(&own, file))
        .collect::<Option<_>>()?;
    Some(patches).filter(|patches| !patches.is_empty())
}

fn patch(edits: &[&Edit], file: SourceFile<'_>) -> Option<Changes> {
    let text = file.text;
    let mut edits: Vec<_> = edits
        .iter()
        .map(|edit| (clamp(file.local(edit.span), text), &edit.text))
        .filter(|(range, new)| text[range.clone()] != **new)
        .collect();
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    if edits.windows(2).any(|pair| pair[0].0.end > pair[1].0.start) {
        return None;
    }
    let changed = cover(edits.iter().map(|(range, _)| range.clone()))?;
    let mut window = whole_lines(changed.clone(), text);
    if !is_short(&text[window.clone()]) {
        window = surroundings(changed, text);
    }
    if !is_short(&text[window.clone()]) || !edits.iter().all(|(_, new)| is_short(new)) {
        return None;
    }
    let patches = edits
        .into_iter()
        .map(|(range, new)| Patch::new(within(range, &window), masked(new)));
    // An edit is taken to be in the root file, unless it names another.
    let path = file.path.map(|_| message(file.name));
    Some(excerpt(window.clone(), text).path(path).patches(patches))
}

fn excerpt<T: Clone>(window: Range<usize>, text: &str) -> Snippet<'static, T> {
    let line = line_number(text, window.start);
    Snippet::source(masked(&text[window])).line_start(line)
}

fn is_short(text: &str) -> bool {
    text.len() <= LONGEST_EXCERPT && text.lines().all(|line| line.len() <= LONGEST_LINE)
}

/// `range` and a little of its lines on each side.
fn surroundings(range: Range<usize>, text: &str) -> Range<usize> {
    let near = clamp(
        Span::new(range.start.saturating_sub(CONTEXT), range.end + CONTEXT),
        text,
    );
    let lines = whole_lines(range, text);
    near.start.max(lines.start)..near.end.min(lines.end)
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
    let start = line_start(text, range.start);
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
