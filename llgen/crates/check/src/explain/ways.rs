//! Words for the choices in a grammar, in terms of what its author wrote.

use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Alternative, Item, NonterminalId, Origin, Term};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Fixity, Role, TokenId};
use llgen_model::source::Source;

/// The most characters of a quotation from the file, and the most tokens shown of a set.
const QUOTED: usize = 32;
const SET_SHOWN: usize = 8;

/// The name of the rule that `id` is or is a part of, in backticks.
pub fn rule(analysed: &Analysed, id: NonterminalId) -> String {
    analysed
        .grammar
        .rule_list([analysed.bnf.nonterminals[id].rule])
}

/// The rule that `item` names, if it is not a group, a loop or a token.
pub fn named_rule(analysed: &Analysed, item: &Item) -> Option<NonterminalId> {
    match item.term {
        Term::Nonterminal(id) if analysed.bnf.nonterminals[id].origin == Origin::Rule => Some(id),
        _ => None,
    }
}

/// What a nonterminal is to the user.
pub fn noun(origin: Origin) -> &'static str {
    match origin {
        Origin::Rule => "rule",
        Origin::Group => "group",
        Origin::Optional => "optional part",
        Origin::Loop | Origin::Item => "loop",
        Origin::Separator | Origin::Trailing => "list",
        Origin::Operator => "expression",
        Origin::Step(_) => "guard",
    }
}

/// What choosing an alternative means.
pub fn way(source: &Source, analysed: &Analysed, id: NonterminalId, index: usize) -> String {
    let nonterminal = &analysed.bnf.nonterminals[id];
    let alternative = &nonterminal.alternatives[index];
    match (nonterminal.origin, alternative.items.is_empty()) {
        (Origin::Rule | Origin::Group, true) => "match nothing".to_owned(),
        (Origin::Optional, false) => "take it".to_owned(),
        (Origin::Optional, true) => "skip it".to_owned(),
        (Origin::Loop, false) => "go round".to_owned(),
        (Origin::Loop, true) => "leave the loop".to_owned(),
        (Origin::Separator, false) => "go on with the list".to_owned(),
        (Origin::Trailing, false) => "take another item".to_owned(),
        (Origin::Separator | Origin::Trailing, true) => "end the list".to_owned(),
        (Origin::Operator, true) => format!("end the {}", rule(analysed, id)),
        _ => format!("take {}", description(source, analysed, id, index)),
    }
}

/// The quotation of an alternative, and what tells it from others that read alike.
fn description(source: &Source, analysed: &Analysed, id: NonterminalId, index: usize) -> String {
    let alternatives = &analysed.bnf.nonterminals[id].alternatives;
    let quote = |alternative: &Alternative| quotation(source.slice(alternative.span));
    let noun = |alternative: &Alternative| {
        Some(match analysed.bnf.productions[alternative.production?].1 {
            Role::Plain => return None,
            Role::Operand => "operand",
            Role::Operator(_, Fixity::Prefix) => "prefix operator",
            Role::Operator(_, Fixity::Postfix) => "postfix operator",
            Role::Operator(..) => "infix operator",
        })
    };
    let own = &alternatives[index];
    let text = quote(own);
    // Copies of one written alternative have one span.
    let mut alike = alternatives
        .iter()
        .filter(|it| it.span != own.span && quote(it) == text)
        .peekable();
    match (alike.peek().is_some(), noun(own)) {
        (false, _) => text,
        (true, Some(kind)) if alike.all(|other| noun(other) != Some(kind)) => {
            format!("the {kind} {text}")
        }
        (true, _) => format!("{text} (alternative {})", index + 1),
    }
}

/// A piece of the file in backticks, cut short if it is long.
pub fn quotation(written: &str) -> String {
    let mut text = String::new();
    for word in written.split_whitespace() {
        if !text.is_empty() && text.chars().count() + word.chars().count() > QUOTED {
            text += "…";
            break;
        }
        text += word;
        text += " ";
    }
    format!("`{}`", text.trim_end())
}

/// `{'+', Number, $}`, with the tokens of `first` before the others so that they are not cut.
pub fn set(analysed: &Analysed, tokens: &TokenSet, first: &TokenSet) -> String {
    let mut tokens = Vec::from_iter(tokens.iter());
    tokens.sort_by_key(|&token| (!first.contains(token), token == TokenId::END));
    let names = tokens
        .iter()
        .map(|&token| &*analysed.grammar.tokens[token].name);
    let shown = Vec::from_iter(names.take(SET_SHOWN)).join(", ");
    match tokens.len().saturating_sub(SET_SHOWN) {
        0 => format!("{{{shown}}}"),
        more => format!("{{{shown}, and {more} more}}"),
    }
}

/// `heading`, and under it a line for each row with its second column aligned.
pub fn table(heading: &str, rows: &[(String, String)]) -> String {
    let width = rows
        .iter()
        .map(|(way, _)| way.chars().count())
        .max()
        .unwrap_or(0);
    let line = |(way, text): &(String, String)| format!("\n  {way:width$}   {text}");
    heading.to_owned() + &String::from_iter(rows.iter().map(line))
}
