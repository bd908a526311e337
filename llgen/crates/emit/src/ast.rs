//! Writes the typed views: the module `ast`, and with it the enum `Production`.
//!
//! It is one call of the runtime's macro `views!`, which explains the notation. A view may be named
//! `Token` or `Child`, so every type but a view is written with its path.

use std::collections::BTreeMap;

use super::rust::{self, doc_code};
use llgen_analysis::bnf::LabelId;
use llgen_analysis::names::Names;
use llgen_analysis::views::{Arity, Content, Field, Selection, View};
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

    let rules = Vec::from_iter(grammar.rules.ids().map(|rule| views.rule(rule)));
    rust::braced("rt::views!", &rules.join("\n"))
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
    /// The struct for a rule with one production, or else its enum.
    fn rule(&self, rule: RuleId) -> String {
        let name = &self.names.rules[rule];
        if let [id] = self.productions[rule][..] {
            return format!(
                "/// {}\nstruct {name}{};\n",
                self.docs[id],
                self.content(id)
            );
        }
        let mut variants = String::new();
        for &id in &self.productions[rule] {
            let (variant, production) = (&self.names.variants[id], &self.names.productions[id]);
            let (doc, content) = (&self.docs[id], self.content(id));
            variants += &format!("/// {doc}\n{variant} = {production}{content},\n");
        }
        let spelling = doc_code(&self.grammar.rules[rule].name.text);
        let variants = rust::indent(&variants);
        format!("/// The rule {spelling}.\nenum {name} {{\n{variants}}};\n")
    }

    /// The accessors of a production's struct, or the only child that its variant holds.
    fn content(&self, id: ProductionId) -> String {
        match &self.names.views[id] {
            &View::Direct(symbol) => format!("({})", self.type_of(symbol.into())),
            View::Struct(fields) if fields.is_empty() => String::from(" {}"),
            View::Struct(fields) => {
                let fields = fields.iter().zip(&self.names.accessors[id]);
                let accessors = fields.map(|(field, name)| self.accessor(field, name));
                format!(" {{\n{}}}", rust::indent(&String::from_iter(accessors)))
            }
        }
    }

    fn accessor(&self, field: &Field, name: &str) -> String {
        let arity = match field.arity {
            Arity::One => "One",
            Arity::Optional => "Optional",
            Arity::Many => "Many",
        };
        let (item, select) = (self.type_of(field.content), self.select(&field.selection));
        format!("{name}: {arity}<{item}>{select},\n")
    }

    /// The type without its lifetime.
    fn type_of(&self, content: Content) -> &str {
        match content {
            Content::Token => "super::Token",
            Content::Rule(rule) => &self.names.rules[rule],
            Content::Mixed => "super::Child",
        }
    }

    /// How an accessor finds its children, unless their type says so. A left operand has a place of
    /// its own.
    fn select(&self, selection: &Selection) -> String {
        let label = |label: &str| {
            let constant = &self.names.labels[self.labels[label]];
            format!(" = label({constant}, {label:?})")
        };
        match selection {
            Selection::Before(name) => format!(" = left({name:?})"),
            Selection::After(name) => label(name),
            Selection::Label(name) => label(name),
            &Selection::Symbol(Symbol::Token(id)) => format!(" = token({})", self.names.tokens[id]),
            Selection::Symbol(Symbol::Rule(_)) => String::new(),
        }
    }
}
