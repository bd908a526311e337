//! Chooses `lookahead`, `fallback` and `allow`, and checks that the result builds.

use std::collections::BTreeSet;

use llgen_analysis::Analysed;
use llgen_check::check::check_quickly;
use llgen_check::decide::conflicted_rules;
use llgen_model::diagnostic::Code;
use llgen_model::limits;
use llgen_reader::read::read;

use crate::output::Output;
use crate::print::print;
use crate::report::Report;

/// What ANTLR grammars do on purpose: they reserve words that no rule uses, for example.
const ORDINARY: [Code; 2] = [Code::UnusedToken, Code::UnusedRule];

pub fn settle(mut output: Output, report: &mut Report) -> Option<String> {
    let analysed = Analysed::new(print(&output).read(report)?);
    // An error here, such as a table that is too large, is found again by the check below.
    let mut conflicted = conflicted_rules(&analysed, 1).unwrap_or_default();
    for lookahead in 2..=limits::LOOKAHEAD {
        if conflicted.is_empty() {
            break;
        }
        let Ok(left) = conflicted_rules(&analysed, lookahead) else {
            break;
        };
        if left.len() < conflicted.len() {
            conflicted = left;
            output.settings.lookahead = Some(lookahead);
        }
    }
    let rules = conflicted.into_iter().map(|id| &analysed.grammar.rules[id]);
    output.settings.fallback = rules.map(|rule| rule.name.text.clone()).collect();

    let printed = print(&output);
    let mut found = Vec::new();
    let checked = read(&printed.source, &mut found)
        .and_then(|g| check_quickly(&printed.source, g, &mut found));
    let codes = BTreeSet::from_iter(found.iter().map(|diagnostic| diagnostic.code.name()));
    found.retain(|diagnostic| !ORDINARY.contains(&diagnostic.code));
    printed.report(found, report);
    checked?;
    // The user has now been told of each warning, at its place in the `.g4` file.
    output.settings.allow = codes.into_iter().collect();
    Some(print(&output).source.text)
}
