//! What is open at the first error: the rules, and a bracket or a block that lacks its closer.

use alloc::format;
use alloc::vec::Vec;

use super::pairs::{Pairing, Unclosed};
use super::{margin, missing, spelling};
use crate::engine::Job;
use crate::engine::machine::{Fed, Machine};
use crate::engine::reading::Parse;
use crate::error::position::Locator;
use crate::error::{ErrorKind, Report};
use crate::raw::{Kind, RawToken, RuleId};
use crate::source::{AnySource, Input};
use crate::tables::{Op, Tables};

/// An error keeps this many rules, so that many errors in deep nesting stay cheap.
pub const MAX_RULES: usize = 256;
/// How many symbols may be missing before the token at the error.
const MAX_ABSENCES: usize = 16;

/// The rules for a report, from those that are `open`, outermost first.
pub fn rules(
    tables: &Tables,
    job: Job,
    open: impl DoubleEndedIterator<Item = RuleId>,
) -> Vec<RuleId> {
    let mut rules = Vec::from_iter(open.rev().take(MAX_RULES));
    if rules.is_empty() {
        rules.extend(root(tables, job));
    }
    rules
}

/// The rule that `job` begins at.
pub fn root(tables: &Tables, job: Job) -> Option<RuleId> {
    match tables.op(job.entry) {
        Op::Call { row, .. } => tables.rule_of_row(row),
        _ => None,
    }
}

/// Adds to `report` what is open for `machine`, which stands at its error and has told `pairing`
/// of all before that.
pub fn add(
    report: &mut Report,
    input: Input<'_>,
    job: Job,
    source: &mut dyn AnySource,
    (mut machine, mut pairing): (Machine<()>, Pairing<'_>),
) {
    let (tables, found) = (input.tables, report.token);
    let fits = add_rules(report, tables, job, source, (&mut machine, &mut pairing));

    // In the middle of a line, a token that would fit further out says little.
    let is_closer =
        (tables.literal(found.kind)).is_some_and(|it| spelling::opener_of(it).is_some());
    let stands_out = is_closer || margin::leading_column(input.text, found.start).is_some();
    let absences = pairing.absences.as_slice();
    if report.kind == ErrorKind::UnexpectedToken
        && (found.kind == Kind::END || fits && stands_out)
        && let Some(unclosed) = Unclosed::find(input.text, absences, &pairing.outdented)
        && let Some(closer) = absences.iter().position(|it| it.opener.is_some())
        && let Some(missing) = missing::list(tables, &absences[..=closer])
    {
        report.message += &format!(": missing {missing}");
        let place = Locator::new(input.text).locate(unclosed.opener.start);
        missing::blame(report, input, unclosed, place);
    }
}

/// As [`add`], for the rules alone. Whether the token at the error would fit after what is missing.
pub fn add_rules(
    report: &mut Report,
    tables: &Tables,
    job: Job,
    source: &mut dyn AnySource,
    (machine, pairing): (&mut Machine<()>, &mut Pairing<'_>),
) -> bool {
    let open = Vec::from_iter(pairing.rules());
    let fits = finish(tables, source, machine, pairing, report.token.kind);
    report.rules = rules(tables, job, open.into_iter().take(pairing.unfinished()));
    fits
}

/// Makes `machine` do without one symbol after another. Whether it then takes the kind `found`.
fn finish(
    tables: &Tables,
    source: &mut dyn AnySource,
    machine: &mut Machine<()>,
    pairing: &mut Pairing<'_>,
    found: Kind,
) -> bool {
    let is_closer = |&kind: &Kind| {
        let text = tables.literal(kind).unwrap_or_default();
        spelling::opener_of(text).is_some() && !spelling::is_opener(text)
    };
    let mut fits = false;
    pairing.is_assuming = true;
    for count in 0..MAX_ABSENCES {
        fits = fits || count > 0 && found != Kind::END && machine.parse(tables).can_take(found);
        // A gap for a whole group would leave the closer in it unnamed.
        let mut closers = machine.expected(tables).kinds(tables).into_iter();
        let kind = closers
            .find(is_closer)
            .filter(|_| !fits)
            .unwrap_or(Kind::GAP);
        let known = pairing.absences.len();
        match machine.feed(tables, source, RawToken::empty(kind, 0), pairing, || None) {
            Ok(Fed::Gap(what)) => pairing.add_absence(what),
            Ok(Fed::Token) => {}
            Ok(Fed::End) | Err(_) => return fits,
        }
        // That last step has only ended the nodes before the token.
        if fits {
            pairing.absences.truncate(known);
            break;
        }
    }
    fits
}
