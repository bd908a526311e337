//! Writes what users call, and what ties it to the runtime.

use codegen::Function;

use crate::descent;
use crate::rust::{self, atom, call};
use llgen_model::grammar::RuleId;
use llgen_runtime::__private::Features;
use llgen_tables::Checked;

/// The part that is the same for every grammar, but for the words in capitals.
const TEMPLATE: &str = include_str!("api.rs.in");

pub fn items(checked: &Checked, features: Features) -> String {
    let (grammar, names) = (&checked.analysed.grammar, &checked.names);
    let common = TEMPLATE
        .replace("%INTERFACE%", llgen_runtime::__private::INTERFACE)
        .replace("%VERSION%", env!("CARGO_PKG_VERSION"))
        .replace("%START%", &names.rules[grammar.start]);
    let entries = grammar.entries.iter().map(|&rule| entry(checked, rule));
    let roots = grammar
        .roots()
        .enumerate()
        .map(|(index, rule)| root(checked, features, index, rule));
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
fn root(checked: &Checked, features: Features, index: usize, rule: RuleId) -> String {
    let view = &checked.names.rules[rule];
    let mut items = vec![format!(
        "type Language = Grammar;\ntype View<'t> = ast::{view}<'t>;\n\nconst ENTRY: u32 = {index};\n"
    )];
    if checked.has_descent() {
        items.push(descend(checked, features, rule));
    }
    let head = format!("impl ::llgen_runtime::Root for ast::{view}<'static>");
    rust::braced(&head, &items.join("\n"))
}

/// The method of `Root` that runs the recursive-descent parser.
fn descend(checked: &Checked, features: Features, rule: RuleId) -> String {
    let mut start = format!("descent::{}", descent::function(checked, rule));
    if !features.reads_in_context() {
        start = format!("|p, depth, label, _| {start}(p, depth, label)");
    }
    let arguments = ["run", "builder", &start].map(atom);
    let mut function = Function::new("descend");
    function
        .attr("inline")
        .generic("B: rt::Builder")
        .arg("run", "rt::Run<'_>")
        .arg("builder", "B")
        .ret("(B, rt::Step)")
        .line(rust::body(call("rt::descend", arguments.into())));
    rust::function(function)
}
