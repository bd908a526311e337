//! The names and literals that can be typed at a place in a body, or for a level in an `Extend`.

use std::collections::BTreeSet;

use llgen_model::span::Span;
use llgen_reader::survey::{Item, ItemKind, MentionRole};

use super::built_ins::BUILT_INS;
use super::levels;
use super::project::Cursor;
use crate::service::{Completion, CompletionKind};

pub fn completions(cursor: Cursor<'_>) -> Vec<Completion> {
    let (project, survey) = (cursor.project, cursor.project.survey());
    let is_in_body = survey.bodies.iter().any(|&body| cursor.is_in(body));
    let here = Span::new(cursor.offset, cursor.offset);
    let (replaced, candidates) = match cursor.mention().map(|found| (found.role, found.span)) {
        Some((MentionRole::Variant, span)) => (span, variants(cursor)),
        _ if !is_in_body => return Vec::new(),
        Some((MentionRole::Label, _)) => return Vec::new(),
        Some((MentionRole::BuiltIn, span)) => (span, built_ins()),
        Some((MentionRole::Use, span)) => (span, names(cursor, span)),
        Some((MentionRole::Literal, span)) if cursor.offset > span.start => {
            (span, literals(cursor, span))
        }
        _ if text_before(cursor, here).ends_with('@') => {
            (Span::new(here.start - 1, here.end), built_ins())
        }
        _ => (here, names(cursor, here)),
    };
    let completions = candidates.into_iter().map(|(text, kind)| Completion {
        text: text.to_owned(),
        kind,
        replaces: project.range(replaced),
    });
    completions.collect()
}

fn text_before(cursor: Cursor<'_>, span: Span) -> &str {
    let file = cursor.project.source.file_at(span.start);
    &file.text[..file.local(span).start]
}

fn built_ins<'a>() -> Vec<(&'a str, CompletionKind)> {
    Vec::from(BUILT_INS.map(|built_in| (built_in.name(), CompletionKind::Keyword)))
}

fn variants(cursor: Cursor<'_>) -> Vec<(&str, CompletionKind)> {
    let operators = levels::operators(cursor).into_iter().flatten();
    operators
        .map(|(_, name)| (name.text.as_str(), CompletionKind::Variant))
        .collect()
}

/// The names that can take the place of `typed`.
fn names(cursor: Cursor<'_>, typed: Span) -> Vec<(&str, CompletionKind)> {
    let survey = cursor.project.survey();
    let items = &survey.items;
    // A list of flags that is still being typed is no lexeme, so the text has to tell.
    let before_sign = text_before(cursor, typed).strip_suffix(['+', '-']);
    let is_flag = before_sign.is_some_and(|text| text.trim_end().ends_with(['[', ',']));
    let definitions = items.iter().flat_map(|item| &item.definitions);
    let definitions = definitions.chain(&survey.extensions);
    let rule = (definitions.map(|found| found.extent)).find(|&extent| cursor.is_in(extent));
    // A rule cannot use a skipped token, but the layout can name one.
    let study = rule.and_then(|_| cursor.project.study());
    let tokens = study
        .iter()
        .flat_map(|study| study.analysed.grammar.tokens.iter());
    let skipped = BTreeSet::from_iter(tokens.filter(|t| t.trivia).map(|t| t.name.as_str()));
    let kind = |item: &Item| match item.kind {
        ItemKind::Flag => is_flag.then_some(CompletionKind::Flag),
        _ if is_flag => None,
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
