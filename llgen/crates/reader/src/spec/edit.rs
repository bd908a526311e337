//! Edits to a grammar file that keep it valid RON, in its own style.

use super::value::{self, Kind};
use llgen_model::diagnostic::Edit;
use llgen_model::span::line_start;

/// The edit that gives the top-level `field` the RON `value`; `None` if `file` is no grammar.
///
/// A new field goes first, laid out like the one that is first now.
pub fn set_field(file: &str, field: &str, value: &str) -> Option<Edit> {
    let Kind::Struct(_, fields) = value::parse(file, 0).ok()?.kind else {
        return None;
    };
    if let Some((_, old)) = fields.iter().find(|(name, _)| name.text == field) {
        return Some(Edit::new(old.span, value));
    }
    let first = fields.first()?.0.span.start;
    let line = line_start(file, first);
    let indent = &file[line..first];
    if !indent.trim().is_empty() {
        return Some(Edit::insert(first, format!("{field}: {value}, ")));
    }
    // Comment lines above the first field are about that field, and stay with it.
    let comments = file[..line].split_inclusive('\n').rev();
    let comments = comments.take_while(|line| line.trim_start().starts_with("//"));
    let at = line - comments.map(str::len).sum::<usize>();
    Some(Edit::insert(at, format!("{indent}{field}: {value},\n")))
}
