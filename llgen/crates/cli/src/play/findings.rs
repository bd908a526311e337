//! What `parse --ambiguities` and `parse --profile` find, for the page.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use llgen_model::source::Source;
use llgen_runtime::Parser;
use llgen_tables::Checked;
use llgen_tables::interpret::Interpreted;
use serde::Serialize;

use super::pane::{Extent, GrammarPane, Pane, Place};
use crate::limits::PLAY_LISTED;
use crate::show::ambiguities::{advice, trees};
use crate::show::profile::line;
use crate::show::text::{counted, visible};
use crate::study::ambiguity::{Ambiguity, Finder};
use crate::study::profile::Meter;

#[derive(Serialize)]
pub struct Report {
    findings: Vec<Finding>,
    /// What holds of the input as a whole.
    summary: String,
}

#[derive(Serialize)]
struct Finding {
    title: String,
    /// Of its cause.
    place: Place,
    /// Where it shows in the input.
    extents: Vec<Extent>,
    /// Texts to show side by side, each with a caption.
    exhibits: Vec<(&'static str, String)>,
    advice: Vec<String>,
}

pub fn ambiguities(
    checked: &Checked,
    source: &Source,
    parser: Parser<Interpreted>,
    input: &str,
) -> Report {
    let (grammar, source) = (&checked.analysed.grammar, GrammarPane::new(source));
    let is_valid = parser.validate(input).is_ok();
    let found = Finder::new(checked, parser).find(input);
    let mut by_cause = BTreeMap::<_, Vec<&Ambiguity>>::new();
    for ambiguity in &found.ambiguities {
        by_cause.entry(ambiguity.cause).or_default().push(ambiguity);
    }
    let pane = Pane::new(input);
    let findings = by_cause.into_iter().map(|(cause, all)| {
        let nexts = BTreeSet::from_iter(all.iter().filter_map(|it| it.next));
        let advice = advice(cause, &nexts, grammar);
        let [chosen, other] = trees(all[0], grammar, input);
        let rule = visible(&grammar.rules[all[0].rule].name.text);
        let listed = all.iter().take(PLAY_LISTED);
        Finding {
            title: format!("`{rule}` has two trees in {}", counted(all.len(), "place")),
            place: source.place(advice.span),
            extents: listed.map(|it| pane.extent(it.span.clone())).collect(),
            exhibits: vec![("Chosen", chosen), ("Other", other)],
            advice: vec![visible(&advice.cause), visible(&advice.help)],
        }
    });
    let summary = match (is_valid, found.is_partial, found.ambiguities.is_empty()) {
        (false, ..) => "Only an input without errors can be searched for a second tree.",
        (_, true, _) => "A part of the input has too many trees to compare.",
        (.., true) => "No stretch of this input has a second tree.",
        _ => "",
    };
    Report {
        findings: findings.collect(),
        summary: summary.to_owned(),
    }
}

/// `entry` is the number of one of the grammar's roots.
pub fn profile(checked: &Checked, source: &Source, entry: usize, input: &str) -> Report {
    let mut meter = Meter::new(checked);
    // The profiler's parser has larger tables than any other.
    meter.profiler.parser = meter.profiler.parser.__entry(entry as u32);
    let is_valid = meter.profiler.parser.validate(input).is_ok();
    let costs = meter.measure(input);
    let (pane, source) = (Pane::new(input), GrammarPane::new(source));
    let mut dearest_first = Vec::from_iter(&costs.amounts);
    dearest_first.sort_by_key(|(_, amount)| Reverse(amount.tokens));
    let findings = dearest_first.into_iter().map(|(&cost, amount)| {
        let line = line(cost, checked);
        let share = 100.0 * amount.tokens as f64 / costs.tokens.max(1) as f64;
        let (tokens, places) = (
            counted(amount.tokens, "token"),
            counted(amount.places, "place"),
        );
        Finding {
            title: visible(&line.what),
            place: source.place(line.span),
            extents: vec![pane.extent(amount.start..amount.start)],
            exhibits: Vec::new(),
            advice: vec![
                format!("it costs {tokens} ({share:.1}%) in {places}"),
                visible(&line.way_out),
            ],
        }
    });
    let tokens = counted(costs.tokens, "token");
    let summary = match (is_valid, checked.has_descent(), costs.amounts.is_empty()) {
        (false, ..) => "Only an input without errors has a profile.".to_owned(),
        (_, false, _) => {
            "The grammar asks for `engine: Table`. The default engine is faster.".to_owned()
        }
        (.., true) => {
            format!("A generated parser reads this input at full speed: {tokens}, each once.")
        }
        _ => String::new(),
    };
    Report {
        findings: findings.collect(),
        summary,
    }
}
