//! The errors of a recovered parse, each saying what was assumed.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::edits::{Edit, Skip};
use super::outline::{self, Ancestors};
use super::patch::{Remark, Skipped};
use super::plan::{Fault, Remedy};
use crate::engine::Job;
use crate::error::position::{LineColumn, Locator};
use crate::error::words::Words;
use crate::error::{ErrorKind, Report};
use crate::explain::pairs::{Absence, Unclosed};
use crate::explain::{self, missing, surroundings};
use crate::raw::{Kind, RawToken};
use crate::source::Input;
use crate::tree::flat::Element;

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
    let pairing = outline::pairing(input, elements, damage);
    let (mut absences, mut outdented) = (pairing.absences.as_slice(), pairing.outdented.as_slice());
    let (mut offsets, mut findings) = (Vec::new(), Vec::new());
    for fault in &faults {
        let (own, later) = absences.split_at(fault.patch.assumed.len().min(absences.len()));
        absences = later;
        let passed = outdented.partition_point(|it| it.closer.start < fault.failure.token.start);
        let unclosed = Unclosed::find(input.text, own, &outdented[..passed]);
        if unclosed.is_some() {
            outdented = &outdented[passed..];
        }
        offsets.extend(unclosed.map(|unclosed| unclosed.opener.start));
        offsets.extend(unknown_text(fault).map(|token| token.start));
        offsets.extend(clipped(fault).map(|token| token.start));
        offsets.push(fault.failure.token.start);
        if let Remedy::Repair(_, edited) = fault.remedy {
            offsets.push(edited.start);
            let mut skipped = fault.patch.skipped.iter().map(|skipped| skipped.token);
            offsets.extend(skipped.find(|it| it.start < it.end).map(|it| it.start));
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
    let (mut ancestors, mut damage) = (Ancestors::new(input.tables, elements), damage);
    for (fault, (absences, unclosed)) in faults.iter().zip(findings) {
        let (known, found) = (writer.reports.len(), fault.failure.token);
        // Layout's tokens are empty, so several can be wrong for one mistake at one offset.
        let last = writer.reports.last().map(|last| last.token);
        let is_new = last.is_none_or(|last| last.start < found.start);
        // A stray character and a wrong token that it touches, as in `!=`, are one mistake too.
        let is_echo = last
            .is_some_and(|last| last.kind == Kind::UNKNOWN && last.end == found.start)
            && found.kind != Kind::UNKNOWN
            && fault.patch.skipped.len() == 1;
        if is_new && !is_echo {
            writer.add(fault, absences, unclosed);
        }
        for token in unknown_text(fault) {
            let report = explain::unknown_text(input, job, token, writer.place(token));
            writer.reports.push(report);
        }
        let first = damage.first().map_or(elements.len(), |&it| it as usize);
        let count = fault.patch.skipped.len() + fault.patch.assumed.len();
        damage = damage.get(count..).unwrap_or_default();
        let open = ancestors.before(first + distance_to_error(fault, &elements[first..]));
        let rules = surroundings::rules(input.tables, job, open);
        for report in &mut writer.reports[known..] {
            report.rules.clone_from(&rules);
        }
    }
    writer.reports
}

/// How many of `elements`, which begin with the edit of `fault`, come before its error.
fn distance_to_error(fault: &Fault, elements: &[Element]) -> usize {
    let found = fault.failure.token;
    let is_error =
        |element: &Element| element.covers_text() && element.token().start >= found.start;
    match fault.remedy {
        Remedy::Repair(_, edited) if edited.start < found.start => {
            elements.iter().position(is_error).unwrap_or(elements.len())
        }
        _ => 0,
    }
}

/// The bad characters among the tokens skipped after an error. Each is an error too.
fn unknown_text(fault: &Fault) -> impl Iterator<Item = RawToken> {
    let skipped = fault
        .patch
        .skipped
        .iter()
        .filter(|skipped| skipped.remark == Some(Remark::BadText));
    let tokens = skipped.map(|skipped| skipped.token);
    tokens.filter(|token| token.start > fault.failure.token.start)
}

/// The first line of a token before the error that the repair takes to end with that line.
fn clipped(fault: &Fault) -> Option<RawToken> {
    let mut skipped = fault.patch.skipped.iter();
    skipped.find_map(|&Skipped { token, remark, .. }| match remark {
        Some(Remark::Clipped(kind)) if token.start < fault.failure.token.start => {
            Some(RawToken { kind, ..token })
        }
        _ => None,
    })
}

impl Writer<'_> {
    fn place(&self, token: RawToken) -> LineColumn {
        self.places[self.places.partition_point(|place| place.0 < token.start)].1
    }

    fn add(&mut self, fault: &Fault, absences: &[Absence], unclosed: Option<Unclosed>) {
        let (input, found) = (self.input, fault.failure.token);
        let is_plain = !explain::has_reason(input.tables, &fault.failure);
        let mut report = explain::failure(input, self.job, &fault.failure, self.place(found));
        if is_plain && report.kind == ErrorKind::UnexpectedToken {
            let missing = missing::list(input.tables, absences);
            let count = fault.patch.skipped.len();
            report.message = match (&fault.remedy, missing) {
                (&Remedy::Repair(edit, edited), missing) => match (edit.skip, missing) {
                    (Skip::Stretch(count), missing)
                        if count > 1 || absences.len() > 1 || clipped(fault).is_some() =>
                    {
                        self.stretch(&report, fault, missing)
                    }
                    (Skip::Nothing, None) => self.skip(&report, 0, None),
                    (_, missing) => self.repair(&report, edit, edited, missing),
                },
                (Remedy::Skip, missing) => self.skip(&report, count, missing),
            };
            if let Some(unclosed) = unclosed.filter(|_| clipped(fault).is_none()) {
                missing::blame(&mut report, input, unclosed, self.place(unclosed.opener));
            }
        }
        if let Some(token) = clipped(fault) {
            let (name, place) = (Words::kind(input.tables, token.kind), self.place(token));
            let name = name.without_article();
            report.message += &format!(", as the {name} at {place} is probably unclosed");
            report.unclosed = Some((token.span(), place));
        }
        self.reports.push(report);
    }

    /// The message for a repair that skips lines, or the end of one.
    fn stretch(&self, plain: &Report, fault: &Fault, missing: Option<String>) -> String {
        let skipped = fault.patch.skipped.iter().map(|skipped| skipped.token);
        let mut texts = skipped.filter(|token| token.start < token.end);
        let first = texts.next().unwrap_or(plain.token);
        let skipped = match (first.start == plain.token.start, texts.count()) {
            (true, 0) => String::from("it"),
            (true, more) => format!("{} tokens", more + 1),
            (false, 0) => format!("{} at {}", self.words(first), self.place(first)),
            (false, more) => format!("{} tokens from {}", more + 1, self.place(first)),
        };
        let assumed = missing.map(|missing| format!(" and assumed a missing {missing}"));
        let assumed = assumed.unwrap_or_default();
        format!("{}: skipped {skipped}{assumed}", plain.message)
    }

    fn repair(&self, plain: &Report, edit: Edit, edited: RawToken, new: Option<String>) -> String {
        let (found, found_words) = (plain.token, self.words(plain.token));
        let bare = found_words.without_article();
        if edited == found {
            return match (edit.skip, new) {
                (Skip::Nothing, Some(new)) => format!("missing {new} before {found_words}"),
                (_, None) => format!("unexpected {bare}: skipped it"),
                (_, Some(new)) if explain::is_reserved(self.input, found, &plain.expected) => {
                    format!("unexpected {bare}, which is a reserved word: read it as {new}")
                }
                (_, Some(new)) => format!("unexpected {bare}: read it as {new}"),
            };
        }
        let edited = format!("{} at {}", self.words(edited), self.place(edited));
        let assumption = match (edit.skip, new) {
            (Skip::Nothing, Some(new)) => format!("assumed a missing {new} before {edited}"),
            (_, None) => format!("skipped {edited}"),
            (_, Some(new)) => format!("read {edited} as {new}"),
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

    fn words(&self, token: RawToken) -> Words<'_> {
        Words::token(self.input.tables, self.input.text, token)
    }
}
