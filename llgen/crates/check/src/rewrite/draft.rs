//! Changes to a grammar that are not yet written, laid over the original.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use super::branch::make_variants_distinct;
use super::exprs::{self, Items};
use super::facts::Facts;
use super::start::Start;
use super::written::is_implicit;
use llgen_analysis::graph::{self, Graph};
use llgen_model::grammar::{Count, Expr, ExprId, Grammar, Production, Repeat, RuleId, Symbol};
use llgen_model::id::{Id, IdVec};

pub struct Draft<'a> {
    pub facts: &'a Facts<'a>,
    /// As it is written, with a stand-in for each use of a template.
    pub grammar: &'a Grammar,
    /// The span of each body is that of the production whose place it takes, or else empty.
    pub changed: BTreeMap<RuleId, Vec<Production>>,
    /// Numbered on from the grammar's own rules.
    pub added: Vec<Added>,
    /// The rules whose bodies have been copied into others.
    pub inlined: BTreeSet<RuleId>,
    /// The rules that have given up their beginning, or some alternatives, to those that use them.
    pub shortened: BTreeSet<RuleId>,
    /// The rule that becomes an `Extend`, and the text that opens it.
    pub extension: Option<(RuleId, &'static str)>,
    /// The precedence that had to be guessed, by example.
    pub guess: Option<String>,
    /// How many expressions have been looked at, as a measure of the work done.
    pub looks: Cell<usize>,
}

/// A new rule, split off from `parent`.
pub struct Added {
    pub name: String,
    pub parent: RuleId,
    pub start: Start,
}

impl<'a> Draft<'a> {
    pub fn new(facts: &'a Facts<'a>) -> Self {
        Self {
            facts,
            grammar: &facts.written.grammar,
            changed: BTreeMap::new(),
            added: Vec::new(),
            inlined: BTreeSet::new(),
            shortened: BTreeSet::new(),
            extension: None,
            guess: None,
            looks: Cell::new(0),
        }
    }

    /// Makes every variant keep its name, whatever becomes of its body. It must come first.
    pub fn keep_variant_names(&mut self) {
        self.grammar = self.facts.with_all_variants_named();
    }

    /// The alternatives of `rule` as they are written. None for a new rule that is still being worked out.
    pub fn productions(&self, rule: RuleId) -> &[Production] {
        let original = || Some(&self.grammar.rules.get(rule.index())?.alternatives);
        self.changed
            .get(&rule)
            .or_else(original)
            .map_or(&[], Vec::as_slice)
    }

    pub fn set(&mut self, rule: RuleId, mut productions: Vec<Production>) {
        if let [only] = &mut productions[..] {
            only.variant.take_if(|name| is_implicit(name));
        }
        make_variants_distinct(&mut productions, self.productions(rule));
        self.changed.insert(rule, productions);
    }

    /// Puts what `change` makes of the smallest expression around all of `ids` in its place. A use
    /// of a template that holds them all is written out first.
    pub fn replace(
        &mut self,
        rule: RuleId,
        ids: &[ExprId],
        change: impl FnOnce(&mut Self, &Expr) -> Option<Expr>,
    ) -> Option<()> {
        let written = &self.facts.written;
        let holds_all = |expr: &Expr| ids.iter().all(|&id| written.contains(expr, id));
        let mut productions = self.productions(rule).to_vec();
        let mut bodies = productions
            .iter_mut()
            .map(|production| &mut production.body);
        let mut expr = bodies.find(|body| holds_all(body))?;
        loop {
            if let Some(body) = written.use_at(expr) {
                self.inlined.extend(exprs::as_rule(expr));
                expr.kind = body.kind.clone();
            }
            match expr.children().into_iter().position(holds_all) {
                Some(index) => expr = exprs::child_mut(expr, index),
                None => break,
            }
        }
        expr.kind = change(self, expr)?.kind;
        self.set(rule, productions);
        Some(())
    }

    /// Which rules a parse can now reach. One that was unused before counts as used, as it is not
    /// a rewrite's to remove.
    pub fn used(&self) -> IdVec<RuleId, bool> {
        let rules = (0..self.grammar.rules.len() + self.added.len()).map(RuleId::new);
        let mentions = |rule| {
            let symbols = self
                .productions(rule)
                .iter()
                .flat_map(|own| own.body.symbols());
            let rules = symbols.filter_map(|(symbol, _)| match symbol {
                Symbol::Rule(rule) => Some(rule),
                Symbol::Token(_) => None,
            });
            rules.collect()
        };
        let mentions: Graph<_> = rules.map(mentions).collect();
        let analysed = self.facts.analysed;
        let unused =
            (analysed.grammar.rules.ids()).filter(|&id| !analysed.sets.reachable[id.into()]);
        graph::reachable(
            &mentions,
            &Vec::from_iter(self.grammar.roots().chain(unused)),
        )
    }

    /// Names a rule that begins as `start` says. Its productions are for the caller to set.
    pub fn add_rule(&mut self, parent: RuleId, start: Start) -> RuleId {
        let stem = format!(
            "{}_rest",
            self.grammar.rules[parent].name.text.replace('\'', "")
        );
        // Names that differ only in case or punctuation would clash in the generated code.
        let bare = |name: &str| name.to_lowercase().replace(['_', '-'], "");
        let rules = self.grammar.rules.iter().map(|rule| &rule.name.text);
        let tokens = self.grammar.tokens.iter().map(|token| &token.name);
        let added = self.added.iter().map(|added| &added.name);
        let taken: BTreeSet<_> = rules
            .chain(tokens)
            .chain(added)
            .map(|name| bare(name))
            .collect();
        let (mut name, mut number) = (stem.clone(), 1);
        while taken.contains(&bare(&name)) {
            number += 1;
            name = format!("{stem}{number}");
        }
        self.added.push(Added {
            name,
            parent,
            start,
        });
        RuleId::new(self.grammar.rules.len() + self.added.len() - 1)
    }

    /// A choice of `parts` in its plainest form: a shared ending comes out, and `ε` becomes `?`.
    pub fn join(&self, mut parts: Vec<Items>) -> Items {
        let mut ending = Vec::new();
        let alike = |a: &Expr, b: &Expr| exprs::same(a, b) && exprs::label(a) == exprs::label(b);
        while let Some(last) = parts[0].last().cloned()
            && parts
                .iter()
                .all(|part| part.last().is_some_and(|other| alike(&last, other)))
        {
            parts.iter_mut().for_each(|part| drop(part.pop()));
            ending.insert(0, last);
        }
        let count = parts.len();
        parts.retain(|part| !part.is_empty());
        if parts.is_empty() {
            return ending;
        }
        let has_empty = parts.len() < count;
        let choice = exprs::choice(parts);
        let whole = if has_empty {
            self.optional(choice)
        } else {
            choice
        };
        [exprs::items(&whole), ending].concat()
    }

    fn optional(&self, expr: Expr) -> Expr {
        if self.can_always_be_empty(std::slice::from_ref(&expr)) {
            return expr;
        }
        match exprs::as_repeat(&expr) {
            Some(repeat) => {
                let count = Count::ZeroOrMore;
                exprs::labelled_like(
                    &expr,
                    exprs::repeated(Repeat {
                        count,
                        ..repeat.clone()
                    }),
                )
            }
            None => exprs::repeat(expr, Count::Optional),
        }
    }
}
