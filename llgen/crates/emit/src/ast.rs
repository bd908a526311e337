//! Writes the typed views: the module `ast`, and with it the enum `Production`.
//!
//! It is one call of the runtime's macro `views!`, which explains the notation. A view may be named
//! `Token` or `Child`, so every type but a view is written with its path.

use std::collections::BTreeMap;

use codegen::{Block, Scope};

use crate::docs::{Docs, attribute};
use crate::rust::Items;
use llgen_analysis::bnf::LabelId;
use llgen_analysis::names::Names;
use llgen_analysis::views::{Arity, Content, Field, Selection, View};
use llgen_model::grammar::{ProductionId, RuleId, Symbol};
use llgen_model::id::IdVec;
use llgen_tables::Checked;

pub fn add(scope: &mut Scope, checked: &Checked, docs: &Docs) {
    let grammar = &checked.analysed.grammar;
    let mut productions = grammar.rules.map(|_| Vec::new());
    for (id, rule, _) in grammar.productions() {
        productions[rule].push(id);
    }
    let labels = checked.analysed.bnf.labels.entries();
    let views = Views {
        names: &checked.names,
        productions,
        docs,
        labels: labels.map(|(id, label)| (label.as_str(), id)).collect(),
    };

    let mut call = Block::new("rt::views!");
    for (index, rule) in grammar.rules.ids().enumerate() {
        if index > 0 {
            call.line("");
        }
        views.add_rule(&mut call, rule);
    }
    scope.add_call(&call);
}

struct Views<'a> {
    names: &'a Names,
    productions: IdVec<RuleId, Vec<ProductionId>>,
    docs: &'a Docs,
    labels: BTreeMap<&'a str, LabelId>,
}

impl Views<'_> {
    /// The struct for a rule with one production, or else its enum.
    fn add_rule(&self, call: &mut Block, rule: RuleId) {
        let name = &self.names.rules[rule];
        if let [id] = self.productions[rule][..] {
            return self.add_production(call, &format!("struct {name}"), id, ";");
        }
        let mut variants = Block::new(format!("enum {name}"));
        for &id in &self.productions[rule] {
            let (variant, production) = (&self.names.variants[id], &self.names.productions[id]);
            self.add_production(&mut variants, &format!("{variant} = {production}"), id, ",");
        }
        variants.after(";");
        call.line(attribute(&self.docs.rules[rule]));
        call.push_block(variants);
    }

    /// After `head`, the accessors of a production's struct, or the only child that its variant holds.
    fn add_production(&self, parent: &mut Block, head: &str, id: ProductionId, end: &str) {
        parent.line(attribute(&self.docs.productions[id]));
        match &self.names.views[id] {
            &View::Direct(symbol) => {
                parent.line(format!("{head}({}){end}", self.type_of(symbol.into())))
            }
            View::Struct(fields) if fields.is_empty() => parent.line(format!("{head} {{}}{end}")),
            View::Struct(fields) => {
                let mut accessors = Block::new(head);
                for (field, name) in fields.iter().zip(&self.names.accessors[id]) {
                    accessors.line(self.accessor(field, name));
                }
                accessors.after(end);
                parent.push_block(accessors)
            }
        };
    }

    fn accessor(&self, field: &Field, name: &str) -> String {
        let arity = match field.arity {
            Arity::One => "One",
            Arity::Optional => "Optional",
            Arity::Many => "Many",
        };
        let (item, select) = (self.type_of(field.content), self.select(&field.selection));
        format!("{name}: {arity}<{item}>{select},")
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
