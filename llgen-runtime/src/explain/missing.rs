//! Puts into words what a parse lacks.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::pairs::{Absence, Unclosed};
use crate::error::Report;
use crate::error::position::LineColumn;
use crate::error::words::Words;
use crate::raw::Absent;
use crate::source::Input;
use crate::tables::Tables;

/// A longer list of what is missing is cut short.
const MAX_MISSING: usize = 4;

/// `a, b and c`, of those `absences` that have a name.
pub fn list(tables: &Tables, absences: &[Absence]) -> Option<String> {
    let indentation = tables.layout.and_then(|layout| layout.indentation);
    let mut blocks = 0;
    // A block that is missing as a whole has one name.
    let outer = absences.iter().filter(|absence| {
        let is_outer = blocks == 0;
        match (absence.what, indentation) {
            (Absent::Token(kind), Some(tokens)) if kind == tokens.indent => blocks += 1,
            (Absent::Token(kind), Some(tokens)) if kind == tokens.dedent && blocks > 0 => {
                blocks -= 1;
            }
            _ => {}
        }
        is_outer
    });
    let mut all = outer.filter_map(|absence| match absence.what {
        Absent::Token(kind) => Words::to_type(tables, kind),
        Absent::Rule(rule) => Some(Words::rule(tables, rule)),
        Absent::Part => None,
    });
    let names = all.by_ref().take(MAX_MISSING);
    let mut names = Vec::from_iter(names.map(|name| format!("{}", name.without_article())));
    let last = match all.count() {
        0 => names.pop()?,
        more => format!("{more} more"),
    };
    Some(match names.is_empty() {
        true => last,
        false => format!("{} and {last}", names.join(", ")),
    })
}

/// Ends `report` with the opener that is `unclosed`, which is at `place`.
pub fn blame(report: &mut Report, input: Input<'_>, unclosed: Unclosed, place: LineColumn) {
    let text = Words::token(input.tables, input.text, unclosed.opener);
    let doubt = if unclosed.is_inferred {
        "probably "
    } else {
        ""
    };
    report.message += &format!(", {doubt}to close the {text} at {place}");
    report.unclosed = Some((unclosed.opener.span(), place));
}
