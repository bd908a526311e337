//! Resolves the rules: the bodies of their alternatives, and the roles of those in `Operators`.

use super::bodies::Bodies;
use super::faults::Faults;
use super::guards::{self, Implied};
use super::symbols::Symbols;
use super::variants;
use crate::spec::{self, Alternative, Spec, check_name};
use llgen_model::grammar::{Level, Origins, Production, Role, Rule, RuleId};
use llgen_model::id::IdVec;

pub fn resolve(
    spec: &Spec,
    symbols: &mut Symbols,
    faults: &mut Faults,
) -> (IdVec<RuleId, Rule>, Implied, Origins) {
    let mut bodies = Bodies::new(&spec.templates, symbols, faults);
    let rules = spec.rules.iter().map(|rule| {
        let value = rule.value.as_ref();
        let alternatives = value.map_or(Vec::new(), |rule| alternatives(rule, &mut bodies));
        Rule::new(rule.name.name(), rule.span, alternatives)
    });
    let rules = rules.collect();
    let implied = guards::implied(spec, &mut bodies);
    (rules, implied, bodies.finish())
}

fn alternatives<'a>(rule: &'a spec::Rule, bodies: &mut Bodies<'a, '_>) -> Vec<Production> {
    let mut all = Vec::new();
    let mut add = |alternatives: &'a [Alternative], role| {
        all.extend(
            alternatives
                .iter()
                .filter_map(|written| production(written, role, bodies)),
        );
    };
    match rule {
        spec::Rule::Plain(alternatives) => add(alternatives, Role::Plain),
        spec::Rule::Operators { operand, levels } => {
            add(operand, Role::Operand);
            for (level, (fixity, operators)) in (0..=u8::MAX).zip(levels) {
                add(operators, Role::Operator(Level(level), *fixity));
            }
        }
    }
    all
}

/// `None` if it has a fault, which has been reported.
fn production<'a>(
    Alternative { body, variant }: &'a Alternative,
    role: Role,
    bodies: &mut Bodies<'a, '_>,
) -> Option<Production> {
    if let Some(variant) = variant {
        bodies.faults.ok(check_name("variant", variant));
    }
    let production = Production {
        body: bodies.resolve(body)?,
        variant: variant.clone(),
        role,
    };
    let size = bodies
        .faults
        .ok(variants::check(&production, &bodies.origins))?;
    bodies.add_parts(size, body.span, None)?;
    Some(production)
}
