//! Gives each token a kind of highlight: the one that the grammar asks for, or else a guess.

use std::cmp::Reverse;

use llgen_model::grammar::TokenId;
use llgen_model::id::IdVec;

use super::parsed::{Language, Parsed, Token};
use crate::service::Highlighted;

const QUOTES: [char; 3] = ['"', '\'', '`'];
const DELIMITERS: &str = "()[]{},;.";

pub fn highlights(parsed: &Parsed) -> Vec<Highlighted> {
    let language = &*parsed.language;
    let is_fenced = fenced_tokens(language);
    let mut regions = selected_regions(parsed).into_iter().peekable();
    let mut around: Vec<Highlighted> = Vec::new();
    let mut highlights = Vec::new();
    for token in parsed.tree.tokens() {
        let range = token.span();
        while let Some(region) = regions.next_if(|region| region.range.start <= range.start) {
            around.push(region);
        }
        while (around.pop_if(|region| region.range.end <= range.start)).is_some() {}
        if token.kind().is_built_in() || token.text().trim().is_empty() {
            continue;
        }
        let is_significant = !language.grammar.tokens[token.kind()].trivia;
        let kind = (around.last().filter(|_| is_significant))
            .map(|region| region.kind)
            .or(language.selectors.token_highlights[token.kind()])
            .or_else(|| guess(language, token, is_fenced[token.kind()]));
        highlights.extend(kind.map(|kind| Highlighted { range, kind }));
    }
    highlights
}

/// What the selectors of nodes pick, each region before those that take precedence inside it.
fn selected_regions(parsed: &Parsed) -> Vec<Highlighted> {
    let table = &parsed.language.selectors.node_highlights;
    if table.iter().all(Vec::is_empty) {
        return Vec::new();
    }
    let (mut nodes, mut children) = (Vec::new(), Vec::new());
    for node in parsed.tree.root().descendants() {
        for selection in &table[node.production()] {
            let kind = selection.kind;
            let region = |range| Highlighted { range, kind };
            match selection.child {
                None => nodes.push(region(node.span())),
                Some(child) => children.extend(child.spans(node).map(region)),
            }
        }
    }
    // The sort is stable, so on the same text `rule.child` beats the child's own selector.
    nodes.append(&mut children);
    nodes.sort_by_key(|region| (region.range.start, Reverse(region.range.end)));
    nodes
}

fn fenced_tokens(language: &Language) -> IdVec<TokenId, bool> {
    let mut is_fenced = language.grammar.tokens.map(|_| false);
    let modes = language.grammar.modes.iter();
    for definition in modes.flat_map(|mode| &mode.definitions) {
        is_fenced[definition.token] |= definition.pattern.has_opener();
    }
    is_fenced
}

/// Goes by how the token is defined and by what its text looks like, never by its name.
fn guess(language: &Language, token: Token<'_>, is_fenced: bool) -> Option<&'static str> {
    let text = token.text();
    let is_quoted = |quote| {
        text.strip_suffix(quote)
            .is_some_and(|rest| rest.contains(quote))
    };
    let is_one_word = !text.contains(char::is_whitespace);
    let unsigned = text.trim_start_matches(['+', '-', '.']);
    if language.is_comment(token) {
        Some("comment")
    } else if language.grammar.declared.contains_key(&token.kind()) {
        Some("type")
    } else if language.is_literal(token) {
        match text {
            _ if text.contains(char::is_alphabetic) => Some("keyword"),
            _ if text.len() == 1 && DELIMITERS.contains(text) => None,
            _ => Some("operator"),
        }
    } else if is_fenced || QUOTES.into_iter().any(is_quoted) {
        Some("string")
    } else if is_one_word && unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        Some("number")
    } else if is_one_word && text.contains(|c: char| c.is_alphabetic() || c == '_') {
        Some("variable")
    } else {
        None
    }
}
