//! Resolves the selectors in the field `editor` to tokens and productions.

use super::faults::Faults;
use super::references;
use super::symbols::Symbols;
use crate::spec;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{
    ChildSelector, Editor, Grammar, Highlight, HighlightTarget, OutlineItem, Production,
    ProductionId, RuleId, Selector, Symbol,
};
use llgen_model::span::Name;

pub fn resolve(
    editor: &spec::Editor,
    grammar: &Grammar,
    symbols: &Symbols,
    faults: &mut Faults,
) -> Editor {
    let mut resolved = Editor::default();
    for &(ref selector, kind) in &editor.highlight {
        let target = target(selector, grammar, symbols, faults);
        resolved
            .highlight
            .extend(target.map(|target| Highlight { target, kind }));
    }
    for &(ref selector, kind) in &editor.outline {
        match target(selector, grammar, symbols, faults) {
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
    grammar: &Grammar,
    symbols: &Symbols,
    faults: &mut Faults,
) -> Option<HighlightTarget> {
    let part = selector.variant.as_ref().or(selector.child.as_ref());
    match (references::symbol(&selector.symbol, symbols, faults)?, part) {
        (Symbol::Rule(rule), _) => {
            nodes(selector, rule, grammar, faults).map(HighlightTarget::Nodes)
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

fn nodes(
    selector: &spec::Selector,
    rule: RuleId,
    grammar: &Grammar,
    faults: &mut Faults,
) -> Option<Selector> {
    let mut productions: Vec<(ProductionId, &Production)> = (grammar.productions())
        .filter_map(|(id, owner, production)| (owner == rule).then_some((id, production)))
        .collect();
    let rule = &grammar.rules[rule].name.text;
    if let Some(wanted) = &selector.variant {
        let variants = productions.iter().filter_map(|&(id, production)| {
            Some((production.variant.as_ref()?.text.as_str(), (id, production)))
        });
        let what = format!("variant of `{rule}`");
        productions = choose(&what, wanted, variants.collect(), faults)?;
    }
    let Some(wanted) = &selector.child else {
        return Some(Selector {
            productions: productions.iter().map(|&(id, _)| id).collect(),
            child: None,
        });
    };
    let mut children = Vec::new();
    for (id, production) in productions {
        for used in grammar.labelled_symbols(&production.body) {
            children.push(match used.label {
                Some(label) => (label.text.clone(), id, ChildSelector::Label(label.text)),
                None => (
                    grammar.name(used.symbol).into(),
                    id,
                    ChildSelector::Symbol(used.symbol),
                ),
            });
        }
    }
    let named = children
        .iter()
        .map(|(name, id, child)| (name.as_str(), (*id, child)));
    let found = choose(
        &format!("child of `{rule}`"),
        wanted,
        named.collect(),
        faults,
    )?;
    // As with accessors, a label has the first claim to its name.
    let label = found
        .iter()
        .find(|(_, child)| matches!(child, ChildSelector::Label(_)));
    let child = label.unwrap_or(&found[0]).1;
    let holders = found.iter().filter(|(_, other)| *other == child);
    let mut productions: Vec<_> = holders.map(|&(id, _)| id).collect();
    productions.dedup();
    let child = Some(child.clone());
    Some(Selector { productions, child })
}

/// Those of the `candidates` that have the `wanted` name. It is an error if there is none.
fn choose<T: Copy>(
    what: &str,
    wanted: &Name,
    candidates: Vec<(&str, T)>,
    faults: &mut Faults,
) -> Option<Vec<T>> {
    let found = candidates.iter().filter(|(name, _)| *name == wanted.text);
    let found: Vec<_> = found.map(|&(_, candidate)| candidate).collect();
    if found.is_empty() {
        if !faults.is_included(wanted.span) {
            faults.undefined(
                what,
                wanted,
                candidates.iter().map(|&(name, _)| name),
                |error| error,
            );
        }
        return None;
    }
    Some(found)
}
