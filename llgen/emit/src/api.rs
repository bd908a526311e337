//! Writes what users call, and what ties it to the runtime.

use codegen::Scope;

use super::{descent, rust};
use llgen_model::grammar::{Engine, RuleId};
use llgen_tables::Checked;

/// The part that is the same for every grammar, but for the words in capitals.
const TEMPLATE: &str = include_str!("api.rs.in");

pub fn items(checked: &Checked) -> String {
    let (grammar, names) = (&checked.analysed.grammar, &checked.names);
    let common = TEMPLATE
        .replace("%VERSION%", env!("CARGO_PKG_VERSION"))
        .replace(
            "%BACKTRACKS%",
            &(checked.engine == Engine::Backtrack).to_string(),
        )
        .replace("%START%", &names.rules[grammar.start]);
    let entries = grammar.entries.iter().map(|&rule| entry(checked, rule));
    let roots = grammar
        .roots()
        .enumerate()
        .map(|(index, rule)| root(checked, index, rule));
    let items = entries.chain(roots).map(|scope| rust::format(&scope));
    Vec::from_iter(std::iter::once(common).chain(items)).join("\n")
}

fn entry(checked: &Checked, rule: RuleId) -> Scope {
    let view = &checked.names.rules[rule];
    let name = rust::doc_code(&checked.analysed.grammar.rules[rule].name.text);
    let mut scope = Scope::new();
    scope
        .new_fn(format!("parse_{}", checked.names.functions[rule]))
        .doc(format!("As [`parse`], for a text that is one {name}.\n\n# Errors\n\nThe first error in `source`."))
        .vis("pub")
        .arg("source", "&str")
        .ret(format!("Result<Tree<'_, ast::{view}<'static>>, Error>"))
        .line("Parser::new().entry().parse(source)");
    scope
}

fn root(checked: &Checked, index: usize, rule: RuleId) -> Scope {
    let view = &checked.names.rules[rule];
    let mut scope = Scope::new();
    let item = scope.new_impl(format!("ast::{view}<'static>"));
    item.impl_trait("::llgen_runtime::Root")
        .associate_type("Language", "Grammar")
        .associate_type("View<'t>", format!("ast::{view}<'t>"))
        .associate_const("ENTRY", "u32", index.to_string(), "");
    if checked.engine == Engine::Descent {
        let function = descent::function(checked, rule);
        item.new_fn("descend")
            .attr("inline")
            .generic("B: rt::Builder")
            .arg("input", "rt::Input<'_>")
            .arg("builder", "B")
            .arg("max_depth", "usize")
            .ret("(B, rt::Step)")
            .line(format!(
                "rt::descend(input, builder, max_depth, descent::{function})"
            ));
    }
    scope
}
