//! Leaves out the included rules, tokens and modes that the grammar does not use.

use std::collections::{BTreeMap, BTreeSet};

use crate::spec::{Derivation, Entry, Node, NodeKind, Pattern, Spec, Switch, Token, literal_key};
use llgen_model::source::Source;

/// The names and the literals that some bodies hold.
#[derive(Default)]
struct Mentions {
    names: BTreeSet<String>,
    /// By [`literal_key`].
    literals: BTreeSet<String>,
}

pub fn prune(spec: &mut Spec, source: &Source) {
    let used = used(spec, source);
    let mut left_out = BTreeSet::new();
    let mut keeps = |name: &str, is_kept: bool| {
        if !is_kept {
            left_out.insert(name.to_owned());
        }
        is_kept
    };
    let rules = &mut spec.rules;
    rules.retain(|rule| keeps(&rule.name.value, used.names.contains(&rule.name.value)));
    let templates = &mut spec.templates;
    templates.retain(|t| keeps(&t.name.text, used.names.contains(&t.name.text)));

    // A name is one token in all modes, so one use keeps its patterns in all of them.
    let is_needed = |token: &&Entry<Token>| {
        let is_spelt = |text| {
            used.literals
                .contains(&literal_key(text, spec.options.ignore_case))
        };
        source.is_in_root(token.span)
            || used.names.contains(&token.name.value)
            || token.value.as_ref().is_none_or(|form| {
                form.skip
                    || matches!(&form.pattern, Some(Pattern::Literal(t)) if is_spelt(&t.value))
            })
    };
    let needed = spec.tokens().filter(is_needed);
    let needed: BTreeSet<_> = needed.map(|token| token.name.value.clone()).collect();
    for tokens in spec.modes.iter_mut().filter_map(|mode| mode.value.as_mut()) {
        tokens.retain(|token| keeps(&token.name.value, needed.contains(&token.name.value)));
    }

    let needed = needed_modes(spec, source);
    spec.modes.retain(|mode| {
        let is_kept = needed.contains(&mode.name.value);
        for token in mode.value.iter().flatten() {
            keeps(&token.name.value, is_kept);
        }
        is_kept
    });
    spec.left_out = left_out;
}

/// What can be reached from the rules that the root file defines or extends, its `start` and its `entries`.
fn used(spec: &Spec, source: &Source) -> Mentions {
    let mut bodies: BTreeMap<&str, Vec<(&Node, &[_])>> = BTreeMap::new();
    let extended = spec.extensions.iter().map(|extension| &extension.name);
    let extended = extended.filter(|name| source.is_in_root(name.span));
    let roots = spec.start.iter().chain(&spec.entries).chain(extended);
    let mut pending: Vec<&str> = roots.map(|name| name.value.as_str()).collect();
    for rule in &spec.rules {
        let alternatives = rule.value.iter().flat_map(|rule| rule.alternatives());
        bodies.insert(
            &rule.name.value,
            alternatives.map(|a| (&a.body, &[][..])).collect(),
        );
        pending.extend(source.is_in_root(rule.span).then_some(&*rule.name.value));
    }
    for template in &spec.templates {
        let body = template
            .body
            .iter()
            .map(|body| (body, &template.parameters[..]));
        bodies.insert(&template.name.text, body.collect());
        pending.extend(
            source
                .is_in_root(template.span)
                .then_some(&*template.name.text),
        );
    }

    // A token that is derived needs what its definition names.
    let mut bases = BTreeMap::new();
    for token in spec.tokens() {
        let name = token.name.value.as_str();
        match token.value.as_ref().and_then(|it| it.derivation.as_ref()) {
            Some(Derivation::Implied(guards)) => _ = bodies.insert(name, vec![(guards, &[][..])]),
            Some(Derivation::Declared(base)) => _ = bases.insert(name, base.value.as_str()),
            None => continue,
        }
        pending.extend(source.is_in_root(token.span).then_some(name));
    }

    let mut used = Mentions::default();
    while let Some(name) = pending.pop() {
        if !used.names.insert(name.to_owned()) {
            continue;
        }
        pending.extend(bases.get(name));
        for &(body, parameters) in bodies.get(name).into_iter().flatten() {
            for node in body.descendants() {
                match &node.kind {
                    NodeKind::Name(name) | NodeKind::Use(name, _)
                        if parameters
                            .iter()
                            .all(|parameter| parameter.text != name.text) =>
                    {
                        pending.push(&name.text);
                    }
                    NodeKind::Literal(text) => {
                        used.literals
                            .insert(literal_key(&text.text, spec.options.ignore_case));
                    }
                    _ => {}
                }
            }
        }
    }
    used
}

/// The root file's modes, that of the literals, those that the lexer can enter, and those that alone have a token which
/// the rules use. The last are a fault that a warning will show.
fn needed_modes<'a>(spec: &'a Spec, source: &Source) -> BTreeSet<String> {
    let modes = spec.modes.iter();
    let tokens: BTreeMap<&str, &[Entry<Token>]> = modes
        .map(|mode| {
            (
                mode.name.value.as_str(),
                mode.value.as_deref().unwrap_or_default(),
            )
        })
        .collect();
    let reached_from = |mut pending: Vec<&'a str>| {
        let mut reached = BTreeSet::new();
        while let Some(mode) = pending.pop() {
            if let Some(&tokens) = tokens.get(mode)
                && reached.insert(mode)
            {
                pending.extend(tokens.iter().filter_map(next_mode));
            }
        }
        reached
    };
    let own = spec
        .modes
        .iter()
        .filter(|mode| source.is_in_root(mode.span));
    let own = own.map(|mode| &mode.name).chain(&spec.literals_in);
    let entered = reached_from(own.map(|name| name.value.as_str()).collect());
    let available = entered.iter().flat_map(|mode| tokens[mode]);
    let available: BTreeSet<_> = available.map(|token| &token.name.value).collect();
    let is_missed = |token: &Entry<Token>| {
        !available.contains(&token.name.value)
            && !token.value.as_ref().is_some_and(|form| form.skip)
    };
    let missed = tokens
        .iter()
        .filter(|(_, tokens)| tokens.iter().any(is_missed));
    let missed = reached_from(missed.map(|(&mode, _)| mode).collect());
    entered
        .into_iter()
        .chain(missed)
        .map(str::to_owned)
        .collect()
}

fn next_mode(token: &Entry<Token>) -> Option<&str> {
    match token.value.as_ref()?.switch.as_ref()? {
        (Switch::Push(next) | Switch::Replace(next), _) => Some(&next.value),
        (Switch::Pop, _) => None,
    }
}
