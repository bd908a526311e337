//! Edits to a grammar file that keep it valid RON, in its own style.

use super::value::{self, Kind};
use crate::diagnostic::Edit;
use crate::span::Span;

/// The edit that gives the top-level `field` the RON `value`; `None` if `file` is no grammar.
///
/// A new field goes first, laid out like the one that is first now.
pub fn set_field(file: &str, field: &str, value: &str) -> Option<Edit> {
    let Kind::Struct(_, fields) = value::parse(file).ok()?.kind else {
        return None;
    };
    if let Some((_, old)) = fields.iter().find(|(name, _)| name.text == field) {
        let (span, text) = (old.span, value.to_owned());
        return Some(Edit { span, text });
    }
    let first = fields.first()?.0.span.start;
    let line = file[..first].rfind('\n').map_or(0, |at| at + 1);
    let indent = &file[line..first];
    if !indent.trim().is_empty() {
        let (span, text) = (Span::new(first, first), format!("{field}: {value}, "));
        return Some(Edit { span, text });
    }
    // Comment lines above the first field are about that field, and stay with it.
    let comments = file[..line].split_inclusive('\n').rev();
    let comments = comments.take_while(|line| line.trim_start().starts_with("//"));
    let at = line - comments.map(str::len).sum::<usize>();
    let (span, text) = (Span::new(at, at), format!("{indent}{field}: {value},\n"));
    Some(Edit { span, text })
}
