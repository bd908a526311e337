//! The errors of a recovered parse, each saying what was assumed.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::build::Absence;
use super::plan::{Fault, Remedy};
use super::repair::{Edit, Repair};
use crate::engine::Cause;
use crate::error::position::{LineColumn, Locator};
use crate::error::{ErrorKind, Report, words};
use crate::explain;
use crate::raw::{Absent, Kind, RawToken};
use crate::stream::Input;

struct Writer<'a> {
    input: Input<'a>,
    tokens: &'a [RawToken],
    /// Where each token starts.
    places: Vec<LineColumn>,
    reports: Vec<Report>,
}

pub fn reports(
    input: Input<'_>,
    tokens: &[RawToken],
    faults: Vec<Fault>,
    mut absences: &[Absence],
) -> Vec<Report> {
    let mut locator = Locator::new(input.source);
    let mut writer = Writer {
        input,
        tokens,
        places: tokens
            .iter()
            .map(|token| locator.locate(token.start))
            .collect(),
        reports: Vec::new(),
    };
    for fault in faults {
        let own = absences.partition_point(|absence| absence.piece < fault.pieces.end);
        writer.add(fault, &absences[..own]);
        absences = &absences[own..];
    }
    writer.reports
}

impl Writer<'_> {
    fn add(
        &mut self,
        Fault {
            failure, remedy, ..
        }: Fault,
        absences: &[Absence],
    ) {
        let token = failure.token;
        let is_plain = matches!(&failure.cause, Cause::Unexpected(expected) if !expected.chained);
        let mut report = explain::failure(self.input, failure, self.place(token));
        let is_plain = is_plain && report.kind == ErrorKind::UnexpectedToken;
        let unclosed = absences.iter().find(|absence| absence.opener.is_some());
        match &remedy {
            Remedy::Repair(repair) if is_plain => report.message = self.repair(token, *repair),
            Remedy::Skip(skipped) if is_plain => {
                let missing = unclosed.or(absences.first()).map(|absence| absence.what);
                report.message += &self.skip(skipped.len(), missing);
            }
            Remedy::Repair(_) | Remedy::Skip(_) => {}
        }
        if let Some(opener) = unclosed
            .and_then(|absence| absence.opener)
            .filter(|_| is_plain)
        {
            let (text, place) = (self.words(opener), self.place(opener));
            report.message += &format!(", to close the {text} at {place}");
            report.unclosed = Some((opener.span(), place));
        }
        self.reports.push(report);
        if let Remedy::Skip(skipped) = remedy {
            self.add_unknown_text(&self.tokens[skipped], token);
        }
    }

    /// A bad character is an error even among skipped tokens.
    fn add_unknown_text(&mut self, skipped: &[RawToken], reported: RawToken) {
        for &token in skipped {
            if token.kind == Kind::UNKNOWN && token != reported {
                let place = self.place(token);
                self.reports
                    .push(explain::unknown_text(self.input, token, place));
            }
        }
    }

    fn repair(&self, found: RawToken, Repair { at, edit }: Repair) -> String {
        let kind = |kind| words::kind(self.input.tables, kind);
        let (edited, found_words) = (self.tokens[at], self.words(found));
        if edited == found {
            return match edit {
                Edit::Insert(new) => format!("missing {} before {found_words}", kind(new)),
                Edit::Delete => format!("unexpected {found_words}: skipped it"),
                Edit::Replace(new) => format!("unexpected {found_words}: read it as {}", kind(new)),
            };
        }
        let edited = format!("{} at {}", self.words(edited), self.places[at]);
        let assumption = match edit {
            Edit::Insert(new) => format!("assumed a missing {} before {edited}", kind(new)),
            Edit::Delete => format!("skipped {edited}"),
            Edit::Replace(new) => format!("read {edited} as {}", kind(new)),
        };
        match found.kind {
            Kind::END => format!("the input ends too soon: {assumption}"),
            _ => format!("unexpected {found_words}: {assumption}"),
        }
    }

    fn skip(&self, count: usize, missing: Option<Absent>) -> String {
        let tables = self.input.tables;
        let skipped = match count {
            0 => None,
            1 => Some(String::from("skipped it")),
            _ => Some(format!("skipped {count} tokens")),
        };
        let assumed = missing.map(|missing| match missing {
            Absent::Token(kind) => format!("assumed a missing {}", words::kind(tables, kind)),
            Absent::Rule(rule) => format!("assumed a missing {}", tables.rule_name(rule)),
            Absent::Part => String::from("went on without it"),
        });
        let actions: Vec<_> = skipped.into_iter().chain(assumed).collect();
        format!(": {}", actions.join(" and "))
    }

    fn words(&self, token: RawToken) -> String {
        words::token(self.input.tables, self.input.source, token)
    }

    fn place(&self, token: RawToken) -> LineColumn {
        self.places[self
            .tokens
            .partition_point(|other| other.start < token.start)]
    }
}
