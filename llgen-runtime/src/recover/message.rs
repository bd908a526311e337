//! The errors of a recovered parse, each saying what was assumed.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::edits::Edit;
use super::pairs::{self, Absence, Pair};
use super::plan::{Fault, Remedy};
use crate::engine::{Cause, Job};
use crate::error::position::{LineColumn, Locator};
use crate::error::words::Words;
use crate::error::{ErrorKind, Report};
use crate::explain;
use crate::raw::{Absent, Kind, RawToken};
use crate::source::Input;
use crate::tree::flat::Element;

/// A longer list of what is missing is cut short.
const MAX_MISSING: usize = 4;

/// A token whose closer is missing.
#[derive(Clone, Copy)]
struct Unclosed {
    opener: RawToken,
    /// Whether it is blamed for its indentation, where the parse finds an outer one unclosed.
    is_inferred: bool,
}

struct Writer<'a> {
    input: Input<'a>,
    job: Job,
    /// The line and column of every offset that a message names, in order.
    places: Vec<(usize, LineColumn)>,
    reports: Vec<Report>,
}

/// `elements` and `damage` are those of the tree that has the edits of `faults`.
pub fn reports(
    input: Input<'_>,
    job: Job,
    faults: Vec<Fault>,
    elements: &[Element],
    damage: &[u32],
) -> Vec<Report> {
    let pairs = pairs::find(input.tables, elements, damage);
    let (mut absences, mut closed) = (pairs.absences.as_slice(), pairs.closed.as_slice());
    let (mut offsets, mut findings) = (Vec::new(), Vec::new());
    for fault in &faults {
        let (own, later) = absences.split_at(fault.patch.assumed.len().min(absences.len()));
        absences = later;
        let unclosed = unclosed(input.text, own, &mut closed, fault.failure.token);
        offsets.extend(unclosed.map(|unclosed| unclosed.opener.start));
        offsets.extend(unknown_text(fault).map(|token| token.start));
        offsets.push(fault.failure.token.start);
        if let Remedy::Repair(_, edited) = fault.remedy {
            offsets.push(edited.start);
        }
        findings.push((own, unclosed));
    }
    offsets.sort_unstable();
    let mut locator = Locator::new(input.text);
    let places = offsets
        .into_iter()
        .map(|at| (at, locator.locate(at)))
        .collect();
    let mut writer = Writer {
        input,
        job,
        places,
        reports: Vec::new(),
    };
    for (fault, (absences, unclosed)) in faults.iter().zip(findings) {
        // Layout's tokens are empty, so several can be wrong for one mistake at one offset.
        let order = |token: RawToken| (token.start, token.end);
        let is_new = (writer.reports.last())
            .is_none_or(|last| order(last.token) < order(fault.failure.token));
        if is_new && !fault.is_echo {
            writer.add(fault, absences, unclosed);
        }
        for token in unknown_text(fault) {
            writer.reports.push(explain::unknown_text(
                input,
                job,
                token,
                writer.place(token),
            ));
        }
    }
    writer.reports
}

/// The bad characters among the tokens skipped after an error. Each is an error too.
fn unknown_text(fault: &Fault) -> impl Iterator<Item = RawToken> {
    let skipped = fault
        .patch
        .skipped
        .iter()
        .filter(|skipped| skipped.is_bad_text);
    let tokens = skipped.map(|skipped| skipped.token);
    tokens.filter(|token| token.start > fault.failure.token.start)
}

/// The innermost bracket or keyword that `absences` close, at the token `found`. `closed` are the
/// pairs that no earlier call has passed.
fn unclosed(
    text: &str,
    absences: &[Absence],
    closed: &mut &[Pair],
    found: RawToken,
) -> Option<Unclosed> {
    let (outer, closer) = absences.iter().find_map(|absence| match absence.what {
        Absent::Token(closer) => Some((absence.opener?, closer)),
        Absent::Rule(_) | Absent::Part => None,
    })?;
    let (passed, later) =
        closed.split_at(closed.partition_point(|pair| pair.closer.start < found.start));
    *closed = later;
    // A block without its closer takes that of the block around it, and so on outwards. It shows as
    // the first pair whose closer is indented less than its opener.
    let inner = passed.iter().find(|pair| {
        pair.closer.kind == closer && pair.opener.start > outer.start && pair.is_outdented(text)
    });
    Some(Unclosed {
        opener: inner.map_or(outer, |pair| pair.opener),
        is_inferred: inner.is_some(),
    })
}

impl Writer<'_> {
    fn place(&self, token: RawToken) -> LineColumn {
        self.places[self.places.partition_point(|place| place.0 < token.start)].1
    }

    fn add(&mut self, fault: &Fault, absences: &[Absence], unclosed: Option<Unclosed>) {
        let (input, found) = (self.input, fault.failure.token);
        let is_plain = matches!(&fault.failure.cause, Cause::Unexpected(expected) if !expected.bars_chain(input.tables, found.kind));
        let mut report = explain::failure(input, self.job, &fault.failure, self.place(found));
        if is_plain && report.kind == ErrorKind::UnexpectedToken {
            let missing = self.missing(absences);
            report.message = match fault.remedy {
                Remedy::Repair(edit, edited) => {
                    self.repair(&report, edit, edited, missing.unwrap_or_default())
                }
                Remedy::Skip => self.skip(&report, fault.patch.skipped.len(), missing),
            };
            if let Some(Unclosed {
                opener,
                is_inferred,
            }) = unclosed
            {
                let (text, place) = (self.words(opener), self.place(opener));
                let doubt = if is_inferred { "probably " } else { "" };
                report.message += &format!(", {doubt}to close the {text} at {place}");
                report.unclosed = Some((opener.span(), place));
            }
        }
        self.reports.push(report);
    }

    fn repair(&self, plain: &Report, edit: Edit, edited: RawToken, new: String) -> String {
        let (found, found_words) = (plain.token, self.words(plain.token));
        let bare = found_words.without_article();
        if edited == found {
            return match edit {
                Edit::Insert(_) | Edit::Finish(_) => format!("missing {new} before {found_words}"),
                Edit::Delete => format!("unexpected {bare}: skipped it"),
                Edit::Replace(_) if explain::is_reserved(self.input, found, &plain.expected) => {
                    format!("unexpected {bare}, which is a reserved word: read it as {new}")
                }
                Edit::Replace(_) => format!("unexpected {bare}: read it as {new}"),
            };
        }
        let edited = format!("{} at {}", self.words(edited), self.place(edited));
        let assumption = match edit {
            Edit::Insert(_) | Edit::Finish(_) => format!("assumed a missing {new} before {edited}"),
            Edit::Delete => format!("skipped {edited}"),
            Edit::Replace(_) => format!("read {edited} as {new}"),
        };
        match found.kind {
            Kind::END => format!("the input ends too soon: {assumption}"),
            _ => format!("unexpected {bare}: {assumption}"),
        }
    }

    fn skip(&self, plain: &Report, count: usize, missing: Option<String>) -> String {
        let (expected, found) = (&plain.message, self.words(plain.token));
        let skipped = match count {
            1 => String::from("skipped it"),
            _ => format!("skipped {count} tokens"),
        };
        match (count, missing) {
            (0, Some(missing)) => format!("missing {missing} before {found}"),
            (0, None) => format!("{expected}: went on without it"),
            (_, Some(missing)) => format!("{expected}: {skipped} and assumed a missing {missing}"),
            (_, None) => format!("{expected}: {skipped}"),
        }
    }

    /// `a, b and c`, of those absences that have a name.
    fn missing(&self, absences: &[Absence]) -> Option<String> {
        let tables = self.input.tables;
        let mut all = absences.iter().filter_map(|absence| match absence.what {
            Absent::Token(kind) => Some(Words::kind(tables, kind)),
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

    fn words(&self, token: RawToken) -> Words<'_> {
        Words::token(self.input.tables, self.input.text, token)
    }
}
