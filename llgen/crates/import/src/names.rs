//! Changes the names that ANTLR tells apart and Rust would not, such as `for_stmt` and `forStmt`.

use std::collections::{BTreeMap, BTreeSet};

use llgen_analysis::names::key;
use llgen_model::span::Name;

use crate::expr::Expr;
use crate::output::{Origin, Output, Rule, Symbol};
use crate::report::Report;

/// The accessors that an operator has for its operands.
const OPERANDS: [&str; 3] = ["lhs", "rhs", "operand"];
/// An entry of this name would have the function `parse_recovering`, which every parser has.
const RECOVERING: &str = "recovering";
/// In an llgen grammar this is the empty alternative, and no name.
const EMPTY: &str = "ε";

/// A literal of ANTLR's parser rules is a token even if the rules of the result do not mention it.
pub fn name_unused_literals(
    Output {
        lexicon, syntax, ..
    }: &mut Output,
) {
    let mut is_mentioned = lexicon.tokens.map(|_| false);
    let alternatives = syntax.rules.iter().flat_map(|rule| &rule.alternatives);
    for symbol in alternatives.flat_map(|alternative| alternative.body.leaves()) {
        match *symbol {
            Symbol::Token(token) => is_mentioned[token] = true,
            Symbol::AllBut(id) => {
                (syntax.complements[id].excluded.iter()).for_each(|&it| is_mentioned[it] = true)
            }
            _ => {}
        }
    }
    let unused = lexicon
        .kept()
        .filter(|&(id, token)| token.is_implicit && !is_mentioned[id]);
    lexicon.name_literals(unused.map(|(id, _)| id).collect());
}

pub fn avoid_clashes(output: &mut Output, report: &mut Report) {
    let mut rename = |what: &str, name: &mut Name, new: String| {
        if new != name.text {
            let old = &name.text;
            let text = format!("the {what} `{old}` is now `{new}`, as its Rust name was taken");
            report.note(name.span, &text);
            name.text = new;
        }
    };

    let tokens = output.lexicon.tokens.iter_mut();
    let tokens = Vec::from_iter(tokens.filter(|t| t.matcher.is_some() && !t.is_implicit));
    let mut scope = Scope::new(tokens.iter().map(|token| token.name.text.as_str()), &[]);
    for token in tokens {
        let new = scope.shared(&token.name.text);
        rename("token", &mut token.name, new);
    }

    let syntax = &mut output.syntax;
    let is_entry = |&id| key(&syntax.rules[id].name.text) == key(RECOVERING);
    let reserved = match syntax.entries.iter().any(is_entry) {
        true => &[RECOVERING][..],
        false => &[],
    };
    let mut scope = Scope::new(syntax.rules.iter().map(|r| r.name.text.as_str()), reserved);
    for rule in syntax
        .rules
        .iter_mut()
        .filter(|r| !r.alternatives.is_empty())
    {
        let new = scope.unique(&rule.name.text);
        match rule.origin {
            Origin::ParserRule => rename("rule", &mut rule.name, new),
            Origin::TokenSet | Origin::LazyLoop => rule.name.text = new,
        }
        rename_inside(rule);
    }
}

/// Renames variants and labels. ANTLR lets several alternatives have the same `#Name`.
fn rename_inside(rule: &mut Rule) {
    let variants = rule
        .alternatives
        .iter()
        .filter_map(|a| a.variant.as_deref());
    let mut variants = Scope::new(variants, &[]);
    for alternative in &mut rule.alternatives {
        if let Some(variant) = &mut alternative.variant {
            *variant = variants.unique(variant);
        }
        let reserved = alternative.fixity.map_or(&[][..], |_| &OPERANDS);
        let mut labels = Scope::new(std::iter::empty(), reserved);
        alternative.body.update(&mut |expr| match expr {
            Expr::Labelled(label, inner) => inner.labelled(labels.shared(&label)),
            _ => expr,
        });
    }
}

/// One of Rust's namespaces. Its sets hold what [`key`] gives.
struct Scope {
    /// The names that will be asked for. A new name avoids them, so that few names change.
    wanted: BTreeSet<String>,
    taken: BTreeSet<String>,
    /// What [`Self::shared`] has answered.
    given: BTreeMap<String, String>,
    /// The last number put after each name.
    numbers: BTreeMap<String, usize>,
}

impl Scope {
    fn new<'a>(wanted: impl Iterator<Item = &'a str>, reserved: &[&str]) -> Self {
        Self {
            wanted: wanted.map(key).collect(),
            taken: reserved.iter().copied().map(key).collect(),
            given: BTreeMap::new(),
            numbers: BTreeMap::new(),
        }
    }

    /// `name` if it is free, and otherwise `name` and a number.
    fn unique(&mut self, name: &str) -> String {
        if name != EMPTY && self.taken.insert(key(name)) {
            return name.to_owned();
        }
        let number = self.numbers.entry(key(name)).or_insert(1);
        loop {
            *number += 1;
            let new = format!("{name}{number}");
            if !self.wanted.contains(&key(&new)) && self.taken.insert(key(&new)) {
                return new;
            }
        }
    }

    /// Like [`Self::unique`], but the same spelling always gets the same answer.
    fn shared(&mut self, name: &str) -> String {
        if !self.given.contains_key(name) {
            let new = self.unique(name);
            self.given.insert(name.to_owned(), new);
        }
        self.given[name].clone()
    }
}
