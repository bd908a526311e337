//! The typed views that a build would generate, in short: without lifetimes and `pub`.

use llgen_analysis::names::Names;
use llgen_analysis::views::{Arity, Content, View};
use llgen_model::grammar::{Grammar, ProductionId, RuleId};

/// The struct of a rule with one production, or else its enum.
pub fn of_rule(grammar: &Grammar, names: &Names, rule: RuleId) -> String {
    let own = grammar.productions().filter(|&(_, owner, _)| owner == rule);
    let productions = Vec::from_iter(own.map(|(id, ..)| id));
    if let [only] = productions[..]
        && let Some(text) = of_production(names, only)
    {
        return text;
    }
    let variants = productions.iter().map(|&id| {
        let held = match names.views[id] {
            View::Direct(symbol) => type_name(names, symbol.into()),
            View::Struct(_) => &names.productions[id],
        };
        format!("    {}({held}),\n", names.variants[id])
    });
    format!(
        "enum {} {{\n{}}}",
        names.rules[rule],
        String::from_iter(variants)
    )
}

/// The struct of a production with its accessors, unless its variant holds its only child.
pub fn of_production(names: &Names, id: ProductionId) -> Option<String> {
    let View::Struct(fields) = &names.views[id] else {
        return None;
    };
    let name = &names.productions[id];
    if fields.is_empty() {
        return Some(format!("struct {name};"));
    }
    let accessors = fields
        .iter()
        .zip(&names.accessors[id])
        .map(|(field, accessor)| {
            let item = type_name(names, field.content);
            let result = match field.arity {
                Arity::One => item.to_owned(),
                Arity::Optional => format!("Option<{item}>"),
                Arity::Many => format!("impl Iterator<Item = {item}>"),
            };
            format!("    fn {accessor}(self) -> {result};\n")
        });
    let accessors = String::from_iter(accessors);
    Some(format!("struct {name};\nimpl {name} {{\n{accessors}}}"))
}

fn type_name(names: &Names, content: Content) -> &str {
    match content {
        Content::Token => "Token",
        Content::Rule(rule) => &names.rules[rule],
        Content::Mixed => "Child",
    }
}
