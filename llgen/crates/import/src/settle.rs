//! Chooses `lookahead`, `fallback` and `allow`, and checks that the result builds.

use std::collections::BTreeSet;

use llgen_analysis::Analysed;
use llgen_check::check::check_quickly;
use llgen_check::decide::conflicted_rules;
use llgen_model::diagnostic::Code;
use llgen_model::limits;
use llgen_reader::read::read;
use llgen_tables::{Checked, interpret};

use crate::output::{Doubt, Lexicon, Matcher, Output, TokenId};
use crate::print::print;
use crate::report::{Report, showing};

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
    let checked = checked?;
    for Doubt { warning, input } in std::mem::take(&mut output.syntax.doubts) {
        let input = input.and_then(|tokens| spell(&tokens, &output.lexicon, &checked));
        report.add(showing(warning, input.as_deref()));
    }
    // The user has now been told of each warning, at its place in the `.g4` file.
    output.settings.allow = codes.into_iter().collect();
    Some(print(&output).source.text)
}

/// A text with these `tokens` that the parser takes, with spaces between them if it can be.
fn spell(tokens: &[TokenId], lexicon: &Lexicon, checked: &Checked) -> Option<String> {
    let word = |&id: &TokenId| match &lexicon.tokens[id].matcher {
        Some(Matcher::Literal(text)) => Some(text.clone()),
        Some(Matcher::Implied) => Some(String::new()),
        _ => {
            let mut known = checked.analysed.grammar.tokens.entries();
            let (token, _) = known.find(|(_, token)| token.name == lexicon.tokens[id].name.text)?;
            checked.automaton.example(token)
        }
    };
    let words = tokens.iter().map(word).collect::<Option<Vec<_>>>()?;
    let parser = interpret::parser(checked);
    let mut texts = [" ", ""].into_iter().map(|space| words.join(space));
    texts.find(|text| parser.validate(text).is_ok())
}
