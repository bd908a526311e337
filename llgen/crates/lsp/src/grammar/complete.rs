//! The names and literals that can be typed at a place in a body.

use std::collections::BTreeSet;

use llgen_model::span::Span;
use llgen_reader::survey::{Item, ItemKind, MentionRole};

use super::project::Cursor;
use crate::service::{Completion, CompletionKind};

pub fn completions(cursor: Cursor<'_>) -> Vec<Completion> {
    let (project, survey) = (cursor.project, cursor.project.survey());
    if !survey.bodies.iter().any(|&body| cursor.is_in(body)) {
        return Vec::new();
    }
    let here = Span::new(cursor.offset, cursor.offset);
    let (replaced, candidates) = match cursor.mention().map(|found| (found.role, found.span)) {
        Some((MentionRole::Label | MentionRole::Variant, _)) => return Vec::new(),
        Some((MentionRole::Use, span)) => (span, names(cursor)),
        Some((MentionRole::Literal, span)) if cursor.offset > span.start => {
            (span, literals(cursor, span))
        }
        _ => (here, names(cursor)),
    };
    let completions = candidates.into_iter().map(|(text, kind)| Completion {
        text: text.to_owned(),
        kind,
        replaces: project.range(replaced),
    });
    completions.collect()
}

fn names(cursor: Cursor<'_>) -> Vec<(&str, CompletionKind)> {
    let items = &cursor.project.survey().items;
    let definitions = items.iter().flat_map(|item| &item.definitions);
    let rule = (definitions.map(|found| found.extent)).find(|&extent| cursor.is_in(extent));
    // A rule cannot use a skipped token, but the layout can name one.
    let study = rule.and_then(|_| cursor.project.study());
    let tokens = study
        .iter()
        .flat_map(|study| study.analysed.grammar.tokens.iter());
    let skipped = BTreeSet::from_iter(tokens.filter(|t| t.trivia).map(|t| t.name.as_str()));
    let kind = |item: &Item| match item.kind {
        ItemKind::Rule | ItemKind::Inline | ItemKind::Template => Some(CompletionKind::Rule),
        ItemKind::Token if !skipped.contains(item.name.as_str()) => Some(CompletionKind::Token),
        ItemKind::Parameter if rule?.contains(item.definitions[0].name) => {
            Some(CompletionKind::Parameter)
        }
        _ => None,
    };
    let named = items.iter().filter(|item| !item.name.is_empty());
    (named.filter_map(|item| Some((item.name.as_str(), kind(item)?)))).collect()
}

/// The other literals of the grammar, with their quotes.
fn literals(cursor: Cursor<'_>, typed: Span) -> Vec<(&str, CompletionKind)> {
    let mentions = cursor.project.survey().mentions.iter();
    let others = mentions.filter(|m| m.role == MentionRole::Literal && m.span != typed);
    let spellings = others.map(|mention| cursor.project.source.slice(mention.span));
    // How an escape is spelt depends on the quotes of its body.
    let plain = BTreeSet::from_iter(spellings.filter(|text| !text.contains(['\\', '"'])));
    (plain
        .into_iter()
        .map(|text| (text, CompletionKind::of_literal(text))))
    .collect()
}
