//! Writes what users call, and what ties it to the runtime.

use codegen::Function;

use crate::descent;
use crate::rust::{self, atom, call};
use llgen_model::grammar::{Engine, RuleId};
use llgen_tables::Checked;

/// The part that is the same for every grammar, but for the words in capitals.
const TEMPLATE: &str = include_str!("api.rs.in");

pub fn items(checked: &Checked) -> String {
    let (grammar, names) = (&checked.analysed.grammar, &checked.names);
    let common = TEMPLATE
        .replace("%INTERFACE%", llgen_runtime::__private::INTERFACE)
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
    Vec::from_iter(std::iter::once(common).chain(entries).chain(roots)).join("\n")
}

/// The function `parse_..` for one of the grammar's `entries`.
fn entry(checked: &Checked, rule: RuleId) -> String {
    let view = &checked.names.rules[rule];
    let name = rust::doc_code(&checked.analysed.grammar.rules[rule].name.text);
    let parser = call("Parser::new", vec![]).method("entry", vec![]);
    let mut function = Function::new(format!("parse_{}", checked.names.functions[rule]));
    function
        .doc(format!("As [`parse`], for a text that is one {name}.\n\n# Errors\n\nThe first error in `source`."))
        .vis("pub")
        .arg("source", "&str")
        .ret(format!("Result<Tree<'_, ast::{view}<'static>>, Error>"))
        .line(rust::body(parser.method("parse", vec![atom("source")])));
    rust::function(function)
}

/// The implementation of `Root` for a rule that a parse can start at.
fn root(checked: &Checked, index: usize, rule: RuleId) -> String {
    let view = &checked.names.rules[rule];
    let mut items = vec![format!(
        "type Language = Grammar;\ntype View<'t> = ast::{view}<'t>;\n\nconst ENTRY: u32 = {index};\n"
    )];
    if checked.engine == Engine::Descent {
        items.push(descend(checked, rule));
    }
    let head = format!("impl ::llgen_runtime::Root for ast::{view}<'static>");
    rust::braced(&head, &items.join("\n"))
}

/// The method of `Root` that runs the recursive-descent parser.
fn descend(checked: &Checked, rule: RuleId) -> String {
    let start = format!("descent::{}", descent::function(checked, rule));
    let arguments = ["input", "builder", "max_depth", &start].map(atom);
    let mut function = Function::new("descend");
    function
        .attr("inline")
        .generic("B: rt::Builder")
        .arg("input", "rt::Input<'_>")
        .arg("builder", "B")
        .arg("max_depth", "usize")
        .ret("(B, rt::Step)")
        .line(rust::body(call("rt::descend", arguments.into())));
    rust::function(function)
}
