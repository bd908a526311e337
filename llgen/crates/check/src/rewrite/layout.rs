//! Adds and removes entries of RON lists and maps, in the file's own layout and sparing its comments.

use llgen_model::diagnostic::Edit;
use llgen_model::span::{Span, line_start};
use llgen_reader::spec::{Piece, Quoting, pieces, set_field};

/// The pieces of RON that lie in `span`.
pub fn pieces_in(file: &str, span: Span) -> impl Iterator<Item = (Piece, Span)> {
    let moved = move |inner: Span| Span::new(span.start + inner.start, span.start + inner.end);
    pieces(&file[span.range()]).map(move |(piece, inner)| (piece, moved(inner)))
}

pub fn string(text: &str) -> String {
    format!("\"{}\"", Quoting::Escaped.escape(text).unwrap_or_default())
}

/// The widest line that an edit writes, where it has the choice.
pub const WIDTH: usize = 100;

/// One level of indentation, in the style of `indent`.
pub fn step(indent: &str) -> &'static str {
    if indent.contains('\t') { "\t" } else { "    " }
}

/// `entries` in brackets: on one line if they are few, or else on filled lines below `indent`.
pub fn list(entries: &[String], indent: &str) -> String {
    /// Room for the name of the field before the list.
    const NAME: usize = 20;

    let line = entries.join(", ");
    if indent.len() + NAME + line.len() <= WIDTH {
        return format!("[{line}]");
    }
    let inner = format!("{indent}{}", step(indent));
    let mut lines = Vec::<String>::new();
    for entry in entries {
        match lines.last_mut() {
            Some(line) if line.len() + entry.len() + 2 <= WIDTH => *line += &format!(" {entry},"),
            _ => lines.push(format!("{inner}{entry},")),
        }
    }
    format!("[\n{}\n{indent}]", lines.join("\n"))
}

/// The white space that the line around `at` begins with.
pub fn indent(file: &str, at: usize) -> &str {
    let line = &file[line_start(file, at)..at];
    &line[..line.len() - line.trim_start().len()]
}

/// The comments in `span`, each run of them followed by a new line and `indent`.
pub fn comments(file: &str, span: Span, indent: &str) -> String {
    let (mut comments, mut at) = (String::new(), span.start);
    for (_, piece) in pieces_in(file, span) {
        let gap = file[at..piece.start].trim();
        if !gap.is_empty() {
            comments += &format!("{gap}\n{indent}");
        }
        at = piece.end;
    }
    comments
}

/// Removes the entry at `span` with its comma, and its line if nothing else is on it.
pub fn remove(file: &str, span: Span) -> Edit {
    let span = Span::new(span.start, after_comma(file, span.end).unwrap_or(span.end));
    let mut text = comments(file, span, indent(file, span.start));
    let end = file.len() - file[span.end..].trim_start_matches([' ', '\t']).len();
    let mut span = Span::new(span.start, end);
    if file[end..].starts_with('\n') {
        text.truncate(text.trim_end().len());
        if text.is_empty() && begins_line(file, span.start) {
            // With the line end before it, as a patch would also show the line after as changed.
            span.start = line_start(file, span.start).saturating_sub(1);
        }
    }
    Edit { span, text }
}

/// Adds `entry` after the one at `span`.
pub fn insert_after(file: &str, span: Span, entry: &str) -> Edit {
    let line_end = after_comma(file, span.end).and_then(|at| {
        let (rest, _) = file[at..].split_once('\n')?;
        (rest.trim().is_empty() || rest.trim_start().starts_with("//")).then_some(at + rest.len())
    });
    match line_end {
        Some(at) => Edit::insert(at, format!("\n{}{entry},", indent(file, span.start))),
        None => Edit::insert(span.end, format!(", {entry}")),
    }
}

/// Adds `entry` before the one that starts at `at`.
pub fn insert_before(file: &str, at: usize, entry: &str) -> Edit {
    match begins_line(file, at) {
        true => Edit::insert(
            line_start(file, at),
            format!("{}{entry},\n", indent(file, at)),
        ),
        false => Edit::insert(at, format!("{entry}, ")),
    }
}

fn after_comma(file: &str, at: usize) -> Option<usize> {
    let (piece, span) = pieces_in(file, Span::new(at, file.len())).next()?;
    (piece == Piece::Other(',')).then_some(span.end)
}

fn begins_line(file: &str, at: usize) -> bool {
    file[line_start(file, at)..at].trim().is_empty()
}

/// `file` with `edits` made, unless two of them overlap.
pub fn apply(file: &str, edits: &[Edit]) -> Option<String> {
    let mut edits = Vec::from_iter(edits);
    edits.sort_by_key(|edit| edit.span);
    let (mut text, mut at) = (String::new(), 0);
    for edit in edits {
        text += file.get(at..edit.span.start)?;
        text += &edit.text;
        at = edit.span.end;
    }
    Some(text + &file[at..])
}

/// Edits that turn `old` into `new`, each of whole lines.
pub fn difference(old: &str, new: &str) -> Vec<Edit> {
    /// How many lines on, in both texts together, the two are searched for a line that they share.
    const REACH: usize = 100;

    let [old, new] = [old, new].map(|text| Vec::from_iter(text.split_inclusive('\n')));
    let (mut old, mut new) = (&old[..], &new[..]);
    let (mut edits, mut at) = (Vec::new(), 0);
    while !old.is_empty() || !new.is_empty() {
        let mut skips =
            (0..REACH).flat_map(|total| (0..=total).map(move |removed| (removed, total - removed)));
        let shared = skips.find(|&(removed, added)| {
            old.get(removed)
                .is_some_and(|line| new.get(added) == Some(line))
        });
        let (removed, added) = shared.unwrap_or((old.len(), new.len()));
        let end = at + old[..removed].concat().len();
        if removed + added > 0 {
            edits.push(Edit::new(Span::new(at, end), new[..added].concat()));
        }
        at = end + old.get(removed).map_or(0, |line| line.len());
        old = old.get(removed + 1..).unwrap_or_default();
        new = new.get(added + 1..).unwrap_or_default();
    }
    edits
}

/// Removes `name` from the top-level `field`, whether that is a list of names or a map from them.
pub fn remove_mention(file: &str, field: &str, name: &str) -> Option<Edit> {
    let pieces = Vec::from_iter(pieces_in(file, set_field(file, field, "")?.span));
    let is_colon = |index: usize| {
        pieces
            .get(index)
            .is_some_and(|&(piece, _)| piece == Piece::Other(':'))
    };
    let is_name =
        |&index: &usize| !is_colon(index - 1) && file[pieces[index].1.range()] == string(name);
    let first = (1..pieces.len()).find(is_name)?;
    let (_, last) = pieces.get(if is_colon(first + 1) {
        first + 2
    } else {
        first
    })?;
    Some(remove(file, pieces[first].1.to(*last)))
}
