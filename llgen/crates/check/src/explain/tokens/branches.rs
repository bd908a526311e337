//! Warns of an alternative of a regex whose text other tokens always take.

use super::finding::{Finding, Subject};
use llgen_lexer::{ShadowedBranch, shown};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::limits;
use llgen_model::span::Span;

pub fn shadowed_branches(subject: &Subject<'_>) -> Vec<Finding> {
    let mut shadowed = llgen_lexer::shadowed_branches(subject.grammar, subject.automaton);
    shadowed.retain(|&ShadowedBranch { token, winner, .. }| {
        let both_skipped = subject.is_trivia(token) && subject.is_trivia(winner);
        !both_skipped && subject.grammar.tokens[winner].stands_for != Some(token)
    });
    let shown = shadowed.iter().take(limits::FAULTS_SHOWN);
    shown
        .filter_map(|branch| finding(subject, branch))
        .collect()
}

fn finding(subject: &Subject<'_>, shadowed: &ShadowedBranch) -> Option<Finding> {
    let (name, winner) = (subject.name(shadowed.token), subject.name(shadowed.winner));
    let branches = &subject
        .definition(shadowed.mode, shadowed.token)?
        .pattern
        .regex()?
        .branches;
    let span = branches[shadowed.index].span;
    let taker = subject.definition(shadowed.mode, shadowed.winner)?;

    let written = shown(subject.source.slice(span));
    let title = format!("the alternative {written} of `{name}` can never win");
    let warning = Diagnostic::new(Code::ShadowedBranch, title)
        .at(span, "other tokens take all that this matches")
        .at(
            taker.span,
            format!("{} is `{winner}`", shown(&shadowed.example)),
        )
        .note(format!("so a rule that wants `{name}` refuses that text"));
    let warning = match taker.entry {
        Some(_) if !taker.pattern.has_opener() => {
            warning.help(format!("move `{name}` above `{winner}`"))
        }
        _ => warning.help(format!(
            "let the rules take `{winner}` too, wherever they take `{name}`"
        )),
    };
    let with_bar = match shadowed.index {
        0 => Span::new(span.start, branches[1].span.start),
        index => Span::new(branches[index - 1].span.end, span.end),
    };
    // A flag in one alternative holds for the later ones too.
    let is_removable = !subject.source.slice(span).contains("(?");
    Some(Finding {
        warning,
        advice: String::from("or remove the alternative"),
        fixes: Vec::from_iter(is_removable.then(|| vec![Edit::new(with_bar, "")])),
    })
}
