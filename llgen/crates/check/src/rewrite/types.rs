//! Which of the generated types an edit changes, so that code which uses them may not compile.

use std::collections::{BTreeMap, BTreeSet};

use llgen_analysis::Analysed;
use llgen_analysis::names;
use llgen_analysis::views::{self, Arity, Content};

/// The views of a grammar, by name.
pub struct Types(BTreeMap<String, View>);

#[derive(PartialEq, Eq)]
enum View {
    /// Each variant, with the type that it holds.
    Enum(BTreeMap<String, String>),
    Struct(BTreeSet<Accessor>),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Accessor {
    name: String,
    returns: String,
}

impl Types {
    /// `None` if names in the grammar clash.
    pub fn of(Analysed { grammar, bnf, .. }: &Analysed) -> Option<Self> {
        let names = names::assign(grammar, bnf, &mut Vec::new())?;
        let type_of = |content| match content {
            Content::Token => "Token",
            Content::Mixed => "Child",
            Content::Rule(rule) => &names.rules[rule],
        };
        let mut views = BTreeMap::new();
        for (id, rule, _) in grammar.productions() {
            let held = match &names.views[id] {
                &views::View::Direct(symbol) => type_of(symbol.into()),
                views::View::Struct(fields) => {
                    let accessors = fields
                        .iter()
                        .zip(&names.accessors[id])
                        .map(|(field, name)| {
                            let content = type_of(field.content);
                            let returns = match field.arity {
                                Arity::One => content.to_owned(),
                                Arity::Optional => format!("Option<{content}>"),
                                Arity::Many => format!("Views<{content}>"),
                            };
                            Accessor {
                                name: name.clone(),
                                returns,
                            }
                        });
                    views.insert(
                        names.productions[id].clone(),
                        View::Struct(accessors.collect()),
                    );
                    &names.productions[id]
                }
            };
            if grammar.rules[rule].productions.len() > 1
                && let View::Enum(variants) = views
                    .entry(names.rules[rule].clone())
                    .or_insert(View::Enum(BTreeMap::new()))
            {
                variants.insert(names.variants[id].clone(), held.to_owned());
            }
        }
        Some(Self(views))
    }

    /// What becomes of these types in `after`: "this changes the type `A`, and removes `B`". A new
    /// type or accessor breaks no code, and is no change.
    pub fn changes(&self, after: &Self) -> Option<String> {
        let (mut changed, mut removed) = (Vec::new(), Vec::new());
        for (name, old) in &self.0 {
            match (old, after.0.get(name)) {
                (View::Struct(old), Some(View::Struct(new))) if old.is_subset(new) => {}
                (old, Some(new)) if old == new => {}
                (_, Some(_)) => changed.push(format!("`{name}`")),
                (_, None) => removed.push(format!("`{name}`")),
            }
        }
        let clause = |verb, names: Vec<String>| match names.len() {
            0 => None,
            1 => Some(format!("{verb} the type {}", names[0])),
            count => {
                let (last, others) = (&names[count - 1], names[..count - 1].join(", "));
                Some(format!("{verb} the types {others} and {last}"))
            }
        };
        let clauses = Vec::from_iter(
            [clause("changes", changed), clause("removes", removed)]
                .into_iter()
                .flatten(),
        );
        (!clauses.is_empty()).then(|| format!("this {}", clauses.join(", and ")))
    }
}
