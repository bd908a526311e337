//! What is shown for the name under the pointer: its definition, its sets and its Rust type.

use llgen_analysis::Analysed;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Grammar, RuleId, TokenId};
use llgen_model::span::Span;
use llgen_reader::survey::{Item, ItemKind, MentionRole};

use super::built_ins::BUILT_INS;
use super::project::{Cursor, Project, Study};
use super::{levels, rust_types};
use crate::service::{Block, Hover};

/// The most lines of a block, and the most tokens of a set.
const SHOWN: usize = 60;

pub fn hover(cursor: Cursor<'_>) -> Option<Hover> {
    let (project, mention) = (cursor.project, cursor.mention()?);
    let blocks = match mention.role {
        MentionRole::Variant => vec![variant(cursor, mention.span)?],
        MentionRole::BuiltIn => {
            let written = project.source.slice(mention.span);
            let built_in = BUILT_INS.iter().find(|it| it.name() == written)?;
            vec![block(
                "text",
                &format!("{}\n{}", built_in.form, built_in.meaning),
            )]
        }
        _ => item(project, &project.survey().items[mention.item?]),
    };
    let range = project.range(mention.span);
    Some(Hover { range, blocks })
}

fn item(project: &Project, item: &Item) -> Vec<Block> {
    let written = || block("ron", project.source.slice(item.definitions[0].extent));
    let Some(Study { analysed, names }) = project.study() else {
        return vec![written()];
    };
    let grammar = &analysed.grammar;
    let rule = (grammar.rules.entries()).find(|(_, rule)| rule.name.text == item.name);
    let token = (grammar.tokens.entries()).find(|(_, token)| token.name == item.name);
    let (first, rust) = match (item.kind, rule, token) {
        (ItemKind::Rule, Some((rule, _)), _) => {
            let rust = names
                .as_ref()
                .map(|names| rust_types::of_rule(grammar, names, rule));
            (block("text", &sets(analysed, rule)), rust)
        }
        (ItemKind::Token, _, Some((token, _))) => {
            let rust = names
                .as_ref()
                .map(|names| format!("TokenKind::{}", names.tokens[token]));
            (written(), rust)
        }
        _ => (written(), None),
    };
    let rust = rust.map(|rust| block("rust", &rust));
    [first].into_iter().chain(rust).collect()
}

fn variant(cursor: Cursor<'_>, span: Span) -> Option<Block> {
    let Study { analysed, names } = cursor.project.study()?;
    let productions = analysed.grammar.productions();
    let mut named = productions.filter_map(|(id, _, it)| Some((id, it.variant.as_ref()?)));
    let written = cursor.project.source.slice(span);
    let (id, _) = match levels::operators(cursor) {
        Some(operators) => operators
            .into_iter()
            .find(|(_, name)| name.text == written)?,
        None => named.find(|(_, name)| span.contains(name.span))?,
    };
    Some(block(
        "rust",
        &rust_types::of_production(names.as_ref()?, id)?,
    ))
}

fn sets(Analysed { grammar, sets, .. }: &Analysed, rule: RuleId) -> String {
    let id = NonterminalId::from(rule);
    let empty = if sets.nullable[id] { " ε" } else { "" };
    let (first, follow) = (
        list(grammar, &sets.first[id]),
        list(grammar, &sets.follow[id]),
    );
    format!("FIRST  {}\nFOLLOW {follow}", (first + empty).trim_start())
}

fn list(grammar: &Grammar, set: &TokenSet) -> String {
    // A broken rule is taken to match unknown text, which the user need not hear of.
    let tokens = set.iter().filter(|&token| token != TokenId::UNKNOWN);
    let mut names = Vec::from_iter(tokens.map(|token| grammar.tokens[token].name.as_str()));
    names.sort();
    abridged(&names, " ")
}

fn block(language: &'static str, text: &str) -> Block {
    let lines = Vec::from_iter(text.lines());
    let text = abridged(&lines, "\n");
    Block { language, text }
}

fn abridged(parts: &[&str], separator: &str) -> String {
    match parts.split_at_checked(SHOWN) {
        Some((shown, rest @ [_, ..])) => {
            format!(
                "{}{separator}and {} more",
                shown.join(separator),
                rest.len()
            )
        }
        _ => parts.join(separator),
    }
}
