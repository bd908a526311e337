//! Warns of guards that can never hold, and offers a guard for a conflict.

use std::collections::BTreeMap;

use super::ways;
use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Guard, NonterminalId, Origin};
use llgen_analysis::conflicts::{Conflict, predict_sets};
use llgen_analysis::follow;
use llgen_analysis::lookahead::Lookahead;
use llgen_analysis::token_set::TokenSet;
use llgen_model::diagnostic::{Code, Diagnostic, abridged};
use llgen_model::source::Source;

/// The most tokens that an offered guard lists.
const LISTED: usize = 6;

/// A guard in a template is reported only if it fails in every use. One in an included file may be
/// meant for another dialect, and is left alone.
pub fn impossible(source: &Source, analysed: &Analysed) -> Vec<Diagnostic> {
    let Analysed { bnf, sets, .. } = analysed;
    if bnf.guards.is_empty() {
        return Vec::new();
    }
    let mut lookahead = Lookahead::new(bnf, sets);
    let mut verdicts = BTreeMap::new();
    for (id, uses) in follow::uses(bnf, sets).entries() {
        let span = bnf.nonterminals[id].span;
        let is_own_guard = bnf.guard(id).is_some() && source.is_in_root(span);
        for &used in uses.iter().filter(|_| is_own_guard) {
            if let Some(can_hold) = lookahead.can_hold(used).unwrap_or(Some(true)) {
                verdicts.entry(span).or_insert((id, false)).1 |= can_hold;
            }
        }
    }
    let failing = verdicts.into_values().filter(|&(_, can_hold)| !can_hold);
    abridged(failing.map(|(id, _)| warning(analysed, id)).collect(), 0)
}

fn warning(analysed: &Analysed, id: NonterminalId) -> Diagnostic {
    let Analysed { grammar, bnf, sets } = analysed;
    let rule = ways::rule(analysed, id);
    let warning = |subject, label: &str| {
        let title = format!("{subject} in {rule} can never hold");
        Diagnostic::new(Code::ImpossibleGuard, title).at(bnf.nonterminals[id].span, label)
    };
    match bnf.guard(id) {
        Some(Guard::Flags { .. }) => {
            warning("a test of flags", "no parse gets here with the flags so")
                .note("flags begin off, and only a use such as `rule[+flag]` changes them")
                .help("set the flag where a rule above is used, or remove this alternative")
        }
        Some(Guard::Ahead { .. }) => {
            let mut warning = warning("a guard", "nothing that can follow gets past this");
            if sets
                .predict(id, &bnf.nonterminals[id].alternatives[0])
                .is_empty()
            {
                let next = grammar.token_list(sets.follow[id].iter(), "or");
                warning = warning.note(format!("what follows it begins with {next}"));
            }
            warning.help("a guard consumes nothing: match the tokens after it, or remove it")
        }
        _ => warning(
            "a guard",
            "another guard at this token asks for the opposite",
        )
        .help("remove one of the two"),
    }
}

/// Help for two rivals, of which one has other tokens too and so can give up those that they share.
/// That may lose input, which only the author can judge, so it has no edit.
pub fn advice(source: &Source, analysed: &Analysed, cause: &[Conflict]) -> Option<String> {
    let Analysed { bnf, sets, .. } = analysed;
    let (id, rivals) = (cause[0].nonterminal, &cause[0].alternatives);
    let choice = &bnf.nonterminals[id];
    let is_alike = |it: &Conflict| it.nonterminal == id && it.alternatives == *rivals;
    let (&[one, other], true) = (&rivals[..], cause.iter().all(is_alike)) else {
        return None;
    };
    let tokens = TokenSet::from_iter(cause.iter().flat_map(|it| it.tokens.iter()));
    let predict = predict_sets(bnf, sets, id);
    let (winner, loser) = match predict[one].len() > predict[other].len() {
        true => (other, one),
        false => (one, other),
    };
    if choice.origin == Origin::Operator || predict[loser].without(&tokens).is_empty() {
        return None;
    }
    let quote = |span| ways::quotation(source.slice(span));
    let place = match (choice.origin, loser) {
        (Origin::Rule | Origin::Group, _) => {
            format!("before {}", quote(choice.alternatives[loser].span))
        }
        (_, 0) => format!("inside {}, at its start", quote(choice.span)),
        _ => format!("after {}", quote(choice.span)),
    };
    let guard = excluding(analysed, &tokens, id, winner)?;
    let tokens = analysed.grammar.token_list(tokens.iter(), "or");
    let way = ways::way(source, analysed, id, winner);
    Some(format!(
        "if the parser should always {way} at {tokens}, put the guard `{guard}` {place}\n\
         (this refuses the inputs that need the other way)"
    ))
}

/// The guard against `tokens`, which predict the alternative `winner` of `id`, if it is short.
fn excluding(
    Analysed { grammar, bnf, sets }: &Analysed,
    tokens: &TokenSet,
    id: NonterminalId,
    winner: usize,
) -> Option<String> {
    let names = Vec::from_iter(tokens.iter().map(|token| &*grammar.tokens[token].name));
    Some(match names.len() {
        1 => format!("&!{}", names[0]),
        ..=LISTED => format!("&!({})", names.join(" | ")),
        _ => {
            let first = bnf.nonterminals[id].alternatives[winner].items.first()?;
            let begins_so =
                |&it: &NonterminalId| bnf.nonterminals[it].is_rule() && sets.first[it] == *tokens;
            let rule = bnf.nonterminals[first.nonterminal().filter(begins_so)?].rule;
            format!("&!@first<{}>", grammar.rules[rule].name.text)
        }
    })
}
