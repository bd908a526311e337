//! Adds what an `Extend` holds to the rule that it names.

use std::mem::take;

use crate::spec::{Alternative, Entry, Extension, Node, NodeKind, Rule, Spec, Text};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::Fixity;
use llgen_model::span::{Name, Span};
use llgen_model::suggest::closest;

/// Takes the value of `entry` into `spec`, unless that has no rule of its name.
pub fn extend(spec: &mut Spec, entry: &mut Entry<Extension>, diagnostics: &mut Vec<Diagnostic>) {
    let name = &entry.name.value;
    let wrong_form = |is_operators, defined| wrong_form(name, entry.span, is_operators, defined);
    if let Some(rule) = spec.rules.iter_mut().find(|rule| rule.name.value == *name) {
        match (&mut rule.value, entry.value.take()) {
            (Some(Rule::Plain(old)), Some(Extension::Alternatives(new))) => prepend(old, new),
            (
                Some(Rule::Operators { operand, levels }),
                Some(Extension::Operators {
                    operand: new,
                    levels: joining,
                }),
            ) => {
                prepend(operand, new);
                // Those that join one level keep their order.
                for operators in joining.into_iter().rev() {
                    match level(levels, &operators.name, name) {
                        Ok(level) => prepend(level, operators.value.unwrap_or_default()),
                        Err(error) => diagnostics.push(error),
                    }
                }
            }
            (Some(old), Some(_)) => {
                let is_operators = matches!(old, Rule::Operators { .. });
                diagnostics.push(wrong_form(is_operators, rule.name.span));
            }
            (None, _) | (_, None) => {}
        }
    } else if let Some(inline) = spec.templates.iter_mut().find(|t| t.name.text == *name) {
        match entry.value.take() {
            Some(_) if !inline.parameters.is_empty() => {
                diagnostics.push(crate::spec::template_extended(entry.name.span));
            }
            Some(Extension::Alternatives(mut all)) => {
                let old = inline.body.take().map_or(Vec::new(), choices);
                all.extend(old.into_iter().map(|body| Alternative {
                    body,
                    variant: None,
                }));
                inline.body = Node::group(all, inline.span);
            }
            Some(Extension::Operators { .. }) => {
                diagnostics.push(wrong_form(false, inline.name.span));
            }
            None => {}
        }
    }
}

fn prepend(all: &mut Vec<Alternative>, mut new: Vec<Alternative>) {
    new.extend(take(all));
    *all = new;
}

fn choices(node: Node) -> Vec<Node> {
    match node.kind {
        NodeKind::Choice(choices) => choices,
        _ => vec![node],
    }
}

/// The operators of the level of `rule` that holds `variant`.
fn level<'a>(
    levels: &'a mut [(Fixity, Vec<Alternative>)],
    variant: &Text,
    rule: &str,
) -> Result<&'a mut Vec<Alternative>, Diagnostic> {
    let Name { text, span } = variant.name();
    let holds = |(_, level): &(_, Vec<Alternative>)| variants(level).any(|name| name == text);
    if let Some(index) = levels.iter().position(holds) {
        return Ok(&mut levels[index].1);
    }
    let title = format!("no level of `{rule}` has the variant `{text}`");
    let error = Diagnostic::new(Code::UndefinedName, title).at(span, "");
    let known = levels.iter().flat_map(|(_, level)| variants(level));
    let firsts = levels
        .iter()
        .filter_map(|(_, level)| variants(level).next());
    let firsts = Vec::from_iter(firsts).join("`, `");
    Err(match closest(&text, known) {
        Some(meant) => error.help_with_edits(
            format!("did you mean `{meant}`?"),
            vec![Edit::new(span, meant)],
        ),
        None if firsts.is_empty() => error.help("give an operator of the level a `#Name`"),
        None => error.help(format!("name a level by one of its variants: `{firsts}`")),
    })
}

/// The names that are written with `#` in `alternatives`.
fn variants(alternatives: &[Alternative]) -> impl Iterator<Item = &str> {
    let names = alternatives
        .iter()
        .flat_map(|Alternative { body, variant }| {
            let in_groups = body.descendants().filter_map(|node| match &node.kind {
                NodeKind::Variant(name, _) => Some(name),
                _ => None,
            });
            variant.iter().chain(in_groups)
        });
    names.map(|name| name.text.as_str())
}

fn wrong_form(name: &str, written: Span, is_operators: bool, defined: Span) -> Diagnostic {
    let (title, help) = match is_operators {
        true => (
            format!("`{name}` is an `Operators` rule, so it has no plain alternatives"),
            r#"write `Extend(operand: "..")`, or `Extend(levels: { "Variant": ".." })`"#,
        ),
        false => (
            format!("`{name}` is not an `Operators` rule, so it has no operands or levels"),
            r#"give the new alternatives as one body: `Extend("..")`"#,
        ),
    };
    Diagnostic::new(Code::InvalidField, title)
        .at(written, "")
        .at(defined, "defined here")
        .help(help)
}
