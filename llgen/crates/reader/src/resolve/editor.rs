//! Resolves the selectors in the field `editor` to tokens and productions.

use std::collections::BTreeMap;

use super::faults::Faults;
use super::references;
use super::symbols::Symbols;
use crate::spec;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{
    ChildSelector, Editor, Grammar, Highlight, HighlightTarget, OutlineItem, ProductionId, RuleId,
    Selector, Symbol,
};
use llgen_model::id::IdVec;
use llgen_model::span::Name;

pub fn resolve(
    editor: &spec::Editor,
    grammar: &Grammar,
    symbols: &Symbols,
    faults: &mut Faults,
) -> Editor {
    let mut resolved = Editor::default();
    if editor.highlight.is_empty() && editor.outline.is_empty() {
        return resolved;
    }
    let parts = parts(grammar);
    for &(ref selector, kind) in &editor.highlight {
        let target = target(selector, &parts, symbols, faults);
        resolved
            .highlight
            .extend(target.map(|target| Highlight { target, kind }));
    }
    for &(ref selector, kind) in &editor.outline {
        match target(selector, &parts, symbols, faults) {
            Some(HighlightTarget::Nodes(nodes)) => {
                resolved.outline.push(OutlineItem { nodes, kind })
            }
            Some(HighlightTarget::Token(_)) => faults.push(
                Diagnostic::new(Code::MisusedName, "an outline lists rules, not tokens")
                    .at(selector.symbol.name().span, "this is a token")
                    .help("name the rule and the child that holds its name: `function.name`"),
            ),
            None => {}
        }
    }
    resolved
}

fn target(
    selector: &spec::Selector,
    parts: &IdVec<RuleId, Parts>,
    symbols: &Symbols,
    faults: &mut Faults,
) -> Option<HighlightTarget> {
    let part = selector.variant.as_ref().or(selector.child.as_ref());
    match (references::symbol(&selector.symbol, symbols, faults)?, part) {
        (Symbol::Rule(rule), _) => {
            nodes(selector, &parts[rule], faults).map(HighlightTarget::Nodes)
        }
        (Symbol::Token(token), None) => Some(HighlightTarget::Token(token)),
        (Symbol::Token(_), Some(part)) => {
            faults.push(
                Diagnostic::new(Code::MisusedName, "a token has no variants or children")
                    .at(part.span, "")
                    .at(selector.symbol.name().span, "this is a token"),
            );
            None
        }
    }
}

/// What selectors can name in one rule.
#[derive(Default)]
struct Parts {
    productions: Vec<ProductionId>,
    variants: BTreeMap<String, ProductionId>,
    /// For each name of a child, the productions that have it, and what it is in each.
    children: BTreeMap<String, BTreeMap<ProductionId, ChildSelector>>,
}

fn parts(grammar: &Grammar) -> IdVec<RuleId, Parts> {
    let mut all = grammar.rules.map(|_| Parts::default());
    for (id, rule, production) in grammar.productions() {
        let parts = &mut all[rule];
        parts.productions.push(id);
        parts.variants.extend(
            production
                .variant
                .as_ref()
                .map(|name| (name.text.clone(), id)),
        );
        for used in grammar.labelled_symbols(&production.body) {
            // As with accessors, a label has the first claim to its name.
            if let Some(label) = used.label {
                let holders = parts.children.entry(label.text.clone()).or_default();
                holders.insert(id, ChildSelector::Label(label.text));
            } else {
                let holders = parts
                    .children
                    .entry(grammar.name(used.symbol).into())
                    .or_default();
                holders
                    .entry(id)
                    .or_insert(ChildSelector::Symbol(used.symbol));
            }
        }
    }
    all
}

fn nodes(selector: &spec::Selector, parts: &Parts, faults: &mut Faults) -> Option<Selector> {
    let rule = &selector.symbol;
    let variant = match &selector.variant {
        Some(name) => Some(*find(
            &format!("variant of `{rule}`"),
            name,
            &parts.variants,
            faults,
        )?),
        None => None,
    };
    let Some(name) = &selector.child else {
        let productions = variant.map_or_else(|| parts.productions.clone(), |only| vec![only]);
        return Some(Selector {
            productions,
            child: None,
        });
    };
    let holders = find(&format!("child of `{rule}`"), name, &parts.children, faults)?;
    let holders: Vec<_> = match variant {
        Some(only) => Vec::from_iter(holders.get_key_value(&only)),
        None => holders.iter().collect(),
    };
    let label = holders
        .iter()
        .find(|(_, child)| matches!(child, ChildSelector::Label(_)));
    let Some(&(_, child)) = label.or(holders.first()) else {
        if !faults.is_included(name.span) {
            let advise = |error: Diagnostic| error.note("only other variants of the rule have it");
            faults.undefined("child of this variant", name, [], advise);
        }
        return None;
    };
    let holders = holders.iter().filter(|(_, other)| *other == child);
    Some(Selector {
        productions: holders.map(|&(&id, _)| id).collect(),
        child: Some(child.clone()),
    })
}

/// The `what` that has the `wanted` name. It is an error if there is none.
fn find<'a, T>(
    what: &str,
    wanted: &Name,
    all: &'a BTreeMap<String, T>,
    faults: &mut Faults,
) -> Option<&'a T> {
    let found = all.get(&wanted.text);
    if found.is_none() && !faults.is_included(wanted.span) {
        faults.undefined(what, wanted, all.keys().map(String::as_str), |error| error);
    }
    found
}
