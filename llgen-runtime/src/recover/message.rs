//! The errors of a recovered parse, each saying what was assumed.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::edits::{Edit, Repair};
use super::layout::Layout;
use super::pairs::{Absence, Pair, Pairs};
use super::plan::{Fault, Remedy};
use crate::engine::{Cause, Failure};
use crate::error::{ErrorKind, Report, words};
use crate::explain;
use crate::raw::{Absent, Kind, RawToken};
use crate::stream::Input;

/// A longer list of what is missing is cut short.
const MAX_MISSING: usize = 4;

struct Writer<'a> {
    input: Input<'a>,
    tokens: &'a [RawToken],
    layout: Layout<'a>,
    /// The pairs that no search for an unclosed opener has passed yet.
    closed: &'a [Pair],
    reports: Vec<Report>,
}

pub fn reports(
    input: Input<'_>,
    tokens: &[RawToken],
    faults: Vec<Fault>,
    pairs: &Pairs,
) -> Vec<Report> {
    let mut writer = Writer {
        input,
        tokens,
        layout: Layout::new(input.source, tokens),
        closed: &pairs.closed,
        reports: Vec::new(),
    };
    let mut absences = pairs.absences.as_slice();
    for fault in faults {
        let count = absences.partition_point(|absence| absence.piece < fault.pieces_end);
        let (own, later) = absences.split_at(count);
        absences = later;
        let token = fault.failure.token;
        if !fault.is_echo {
            writer.add(fault.failure, &fault.remedy, own);
        }
        if let Remedy::Skip(skipped) = fault.remedy {
            writer.add_unknown_text(&tokens[skipped], token);
        }
    }
    writer.reports
}

impl Writer<'_> {
    fn add(&mut self, failure: Failure, remedy: &Remedy, absences: &[Absence]) {
        let found = failure.token;
        let is_plain = matches!(&failure.cause, Cause::Unexpected(expected) if !expected.chained);
        let mut report = explain::failure(self.input, failure, self.layout.place(found));
        if is_plain && report.kind == ErrorKind::UnexpectedToken {
            let missing = self.missing(absences);
            report.message = match remedy {
                Remedy::Repair(repair) => self.repair(found, *repair, missing),
                Remedy::Skip(skipped) => self.skip(&report, skipped.len(), missing),
            };
            self.name_opener(&mut report, absences);
        }
        self.reports.push(report);
    }

    /// A bad character is an error even among skipped tokens.
    fn add_unknown_text(&mut self, skipped: &[RawToken], reported: RawToken) {
        for &token in skipped {
            if token.kind == Kind::UNKNOWN && token != reported {
                let report = explain::unknown_text(self.input, token, self.layout.place(token));
                self.reports.push(report);
            }
        }
    }

    fn repair(&self, found: RawToken, repair: Repair, new: Option<String>) -> String {
        let (edited, new) = (self.tokens[repair.at], new.unwrap_or_default());
        let found_words = self.words(found);
        if edited == found {
            return match repair.edit {
                Edit::Insert(_) | Edit::Finish(_) => format!("missing {new} before {found_words}"),
                Edit::Delete => format!("unexpected {found_words}: skipped it"),
                Edit::Replace(_) => format!("unexpected {found_words}: read it as {new}"),
            };
        }
        let edited = format!("{} at {}", self.words(edited), self.layout.place(edited));
        let assumption = match repair.edit {
            Edit::Insert(_) | Edit::Finish(_) => format!("assumed a missing {new} before {edited}"),
            Edit::Delete => format!("skipped {edited}"),
            Edit::Replace(_) => format!("read {edited} as {new}"),
        };
        match found.kind {
            Kind::END => format!("the input ends too soon: {assumption}"),
            _ => format!("unexpected {found_words}: {assumption}"),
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
            Absent::Token(kind) => Some(words::kind(tables, kind)),
            Absent::Rule(rule) => Some(String::from(tables.rule_name(rule))),
            Absent::Part => None,
        });
        let mut names: Vec<_> = all.by_ref().take(MAX_MISSING).collect();
        let last = match all.count() {
            0 => names.pop()?,
            more => format!("{more} more"),
        };
        Some(match names.is_empty() {
            true => last,
            false => format!("{} and {last}", names.join(", ")),
        })
    }

    /// Adds the innermost bracket or keyword that `absences` close.
    fn name_opener(&mut self, report: &mut Report, absences: &[Absence]) {
        let Some((outer, closer)) = absences.iter().find_map(|absence| match absence.what {
            Absent::Token(closer) => Some((absence.opener?, closer)),
            Absent::Rule(_) | Absent::Part => None,
        }) else {
            return;
        };
        let is_passed = |pair: &Pair| pair.closer.start < report.token.start;
        let (passed, later) = self.closed.split_at(self.closed.partition_point(is_passed));
        self.closed = later;
        let (opener, doubt) = match self.layout.thief(passed, outer, closer) {
            Some(thief) => (thief, "probably "),
            None => (outer, ""),
        };
        let (text, place) = (self.words(opener), self.layout.place(opener));
        report.message += &format!(", {doubt}to close the {text} at {place}");
        report.unclosed = Some((opener.span(), place));
    }

    fn words(&self, token: RawToken) -> String {
        words::token(self.input.tables, self.input.source, token)
    }
}
