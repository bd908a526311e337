//! Writes the typed views: the body of the module `ast`.
//!
//! A view may be named `Option` or `Token`, so every type but a view is written with its path.

use std::collections::BTreeMap;

use codegen::Scope;

use super::rust::{self, doc_code};
use llgen_analysis::bnf::LabelId;
use llgen_analysis::names::Names;
use llgen_analysis::shape::{Arity, Content, Field, Shape, Source};
use llgen_model::grammar::{Grammar, ProductionId, RuleId, Symbol};
use llgen_model::id::IdVec;
use llgen_tables::Checked;

pub fn module(checked: &Checked) -> String {
    let grammar = &checked.analysed.grammar;
    let mut productions = grammar.rules.map(|_| Vec::new());
    let mut docs = IdVec::default();
    for (id, rule, production) in grammar.productions() {
        productions[rule].push(id);
        docs.push(doc_code(&grammar.display_production(rule, production)));
    }
    let labels = checked.analysed.bnf.labels.entries();
    let views = Views {
        grammar,
        names: &checked.names,
        productions,
        docs,
        labels: labels.map(|(id, label)| (label.as_str(), id)).collect(),
    };

    let mut items = vec!["use super::{kind, label, production, rt};\n".to_owned()];
    for (rule, productions) in views.productions.entries() {
        if productions.len() > 1 {
            items.push(views.choice(rule));
        }
        for &id in productions {
            if let Shape::Struct(fields) = &checked.names.shapes[id] {
                items.push(views.sequence(id, fields));
            }
        }
    }
    items.push(views.descriptions());
    items.join("\n")
}

struct Views<'a> {
    grammar: &'a Grammar,
    names: &'a Names,
    productions: IdVec<RuleId, Vec<ProductionId>>,
    /// Each production as Markdown.
    docs: IdVec<ProductionId, String>,
    labels: BTreeMap<&'a str, LabelId>,
}

impl Views<'_> {
    /// The enum for a rule with several productions.
    fn choice(&self, rule: RuleId) -> String {
        let name = &self.names.rules[rule];
        let spelling = doc_code(&self.grammar.rules[rule].name.text);
        let mut scope = Scope::new();
        let view = scope.new_enum(name).vis("pub").generic("'t");
        view.doc(format!("The rule {spelling}."));
        view.derive("Clone").derive("Copy");
        let mut arms = String::new();
        for &id in &self.productions[rule] {
            let (variant, production) = (&self.names.variants[id], &self.names.productions[id]);
            let (held, part) = match self.names.shapes[id] {
                Shape::Direct(symbol) => (self.type_of(symbol.into()), "only"),
                Shape::Struct(_) => (format!("{production}<'t>"), "whole"),
            };
            view.new_variant(variant)
                .annotation(format!("/// {}", self.docs[id]))
                .tuple(&held);
            arms += &format!("    production::{production} => {variant}({part}),\n");
        }
        let glue = format!("rt::enum_view!(super::Grammar, {name} {{\n{arms}}});\n");
        rust::format(&scope) + &glue
    }

    /// The struct for one production.
    fn sequence(&self, id: ProductionId, fields: &[Field]) -> String {
        let name = &self.names.productions[id];
        let mut scope = Scope::new();
        let view = scope.new_struct(name).vis("pub").generic("'t");
        view.doc(&self.docs[id]).derive("Clone").derive("Copy");
        view.field("node", "rt::Undamaged<'t, super::Grammar>");
        if !fields.is_empty() {
            let methods = scope.new_impl(name).generic("'t").target_generic("'t");
            for (field, accessor) in fields.iter().zip(&self.names.accessors[id]) {
                let item = self.type_of(field.content);
                let (method, returns) = match field.arity {
                    Arity::One => ("required", item),
                    Arity::Optional => ("optional", format!("::core::option::Option<{item}>")),
                    Arity::Many => ("repeated", format!("super::Views<'t, {item}>")),
                };
                let call = match self.select(&field.source) {
                    Some(select) => format!("self.node.{method}(rt::Select::{select})"),
                    None => "self.node.left_operand()".into(),
                };
                let method = methods.new_fn(accessor).doc(self.doc(field));
                method.attr("inline").vis("pub").arg_self();
                method.ret(returns).line(call);
            }
        }
        let glue = format!("rt::struct_view!(super::Grammar, {name}, production::{name});\n");
        rust::format(&scope) + &glue
    }

    /// The views as data, by production, for `Node::labelled` and `{:#?}`.
    fn descriptions(&self) -> String {
        let mut entries = String::new();
        for (id, rule, _) in self.grammar.productions() {
            let name = &self.names.variants[id];
            entries += &match &self.names.shapes[id] {
                Shape::Direct(_) => format!("rt::ViewInfo::Direct {{ name: {name:?} }},\n"),
                Shape::Struct(fields) => {
                    let head = match self.productions[rule].len() {
                        1 => String::from("Struct {"),
                        _ => format!("Variant {{ name: {name:?},"),
                    };
                    let fields = fields.iter().zip(&self.names.accessors[id]);
                    let fields =
                        rust::slice(fields.map(|(field, name)| self.describe(field, name)));
                    format!("rt::ViewInfo::{head} fields: {fields} }},\n")
                }
            };
        }
        let entries = rust::indent(&entries);
        format!("pub(super) const VIEWS: &[rt::ViewInfo] = &[\n{entries}];\n")
    }

    fn describe(&self, field: &Field, name: &str) -> String {
        let label = match &field.source {
            Source::Before(name) | Source::After(name) => Some(*name),
            Source::Label(label) => Some(label.as_str()),
            Source::Symbol(_) => None,
        };
        let arity = match field.arity {
            Arity::One => "One",
            Arity::Optional => "Optional",
            Arity::Many => "Many",
        };
        let select = match self.select(&field.source) {
            Some(select) => format!("Some(rt::Select::{select})"),
            None => "None".into(),
        };
        format!(
            "rt::FieldInfo {{ name: {name:?}, label: {label:?}, arity: rt::Arity::{arity}, select: {select} }}"
        )
    }

    fn type_of(&self, content: Content) -> String {
        match content {
            Content::Token => "super::Token<'t>".into(),
            Content::Rule(rule) => format!("{}<'t>", self.names.rules[rule]),
            Content::Mixed => "super::Child<'t>".into(),
        }
    }

    /// How an accessor finds its children. A left operand has a place of its own.
    fn select(&self, source: &Source) -> Option<String> {
        let label =
            |label: &str| format!("label(label::{})", self.names.labels[self.labels[label]]);
        Some(match source {
            Source::Before(_) => return None,
            Source::After(name) => label(name),
            Source::Label(name) => label(name),
            &Source::Symbol(Symbol::Token(id)) => format!("token(kind::{})", self.names.tokens[id]),
            &Source::Symbol(Symbol::Rule(rule)) => {
                let ids = &self.productions[rule];
                let [first, last] = [0, ids.len() - 1].map(|at| &self.names.productions[ids[at]]);
                format!("rule(production::{first}, production::{last})")
            }
        })
    }

    fn doc(&self, field: &Field) -> String {
        let what = match &field.source {
            Source::Before(_) => return "The operand before the operator.".into(),
            Source::After(_) => return "The operand after the operator.".into(),
            Source::Label(label) => format!("child labelled {}", doc_code(label)),
            &Source::Symbol(symbol) => doc_code(self.grammar.name(symbol)),
        };
        match field.arity {
            Arity::One => format!("The {what}."),
            Arity::Optional => format!("The {what}, if there is one."),
            Arity::Many => format!("Each {what}, in order."),
        }
    }
}
