//! Writes the function for one rule.

use std::collections::BTreeSet;

use codegen::Function;
use llgen_analysis::bnf::{Item, Term};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{RuleId, TokenId};
use llgen_tables::Checked;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::body::{At, BodyWriter, Then};
use super::function;
use crate::rust::{Block, number};

pub struct RuleWriter<'a> {
    pub checked: &'a Checked,
    pub body: BodyWriter<'a>,
    /// The rules that may be parsed again.
    pub attempted: BTreeSet<RuleId>,
}

impl RuleWriter<'_> {
    /// The function for a rule that has no operators.
    pub fn plain(&self, id: RuleId) -> Function {
        let choice = self.body.choose(id.into(), &|at| {
            let items = &self.body.alternative(at).items[..];
            match *items {
                [
                    Item {
                        term: Term::Token(token),
                        label: None,
                        ..
                    },
                ] if token != TokenId::END => self.body.leaf(at, token).into(),
                _ => self
                    .open(at)
                    .then(self.body.items(at, items, Then::GoOn))
                    .then(quote!(p.close(node))),
            }
        });
        self.main(id, self.entered(id, &TokenSet::default(), choice))
    }

    /// The function that other rules call.
    pub(super) fn main(&self, id: RuleId, code: Block) -> Function {
        let mut main = self.signature(function(self.checked, id));
        main.vis("pub").line(code);
        main
    }

    pub(super) fn signature(&self, name: Ident) -> Function {
        let mut function = Function::new(name);
        function
            .arg("p", "&mut Parser<'_, impl Builder>")
            .arg("depth", "Depth")
            .arg("label", "Label")
            .ret("Step");
        if self.body.features.reads_in_context() {
            function.arg("rest", "&Rest<'_>");
        }
        function
    }

    /// The body of a function that runs `code` for `rule`. One of `operators` may come next, besides
    /// what can follow the rule.
    pub(super) fn entered(&self, rule: RuleId, operators: &TokenSet, code: Block) -> Block {
        let enter = Block::bind(quote!(depth), quote!(p.enter(depth)?));
        if !self.attempted.contains(&rule) {
            return enter.then(code);
        }
        let mut follow = self.checked.analysed.sets.follow[rule.into()].clone();
        follow.add_all(operators);
        let follow = number(self.body.patterns.set_number(follow));
        enter.then(quote!(p.attempt(#follow, |p| { #code })))
    }

    /// The statement that begins the node of an alternative.
    pub(super) fn open(&self, at: At) -> Block {
        let production = self.body.production(at);
        self.bind_node(at, quote!(p.open(#production, label)))
    }

    /// The statement that keeps the `node` of an alternative.
    pub(super) fn bind_node(&self, at: At, node: TokenStream) -> Block {
        match self.body.has_variants(self.body.alternative(at)) {
            true => Block::bind(quote!(mut node), node),
            false => Block::bind(quote!(node), node),
        }
    }
}
