//! Writes the function for one rule.

use codegen::Function;
use llgen_analysis::bnf::{Item, Term};
use llgen_model::grammar::{RuleId, TokenId};
use llgen_tables::Checked;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::body::{At, BodyWriter, Then};
use super::{function, rule_name};
use crate::rust::{Block, Statement, number};

pub struct RuleWriter<'a> {
    pub checked: &'a Checked,
    pub body: BodyWriter<'a>,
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
        let (hand_over, code) = (self.hand_over(id), self.attempted(id, quote!(0), choice));
        let enter = Statement::Let(
            quote!(Some(depth)),
            quote!(p.enter(depth) else { #hand_over }),
        );
        self.main(id, Block::from(enter).then(code))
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
        if self.body.features.passes_rest() {
            function.arg("rest", "&Rest<'_>");
        }
        function
    }

    /// The statement that leaves `rule` to the table engine.
    pub(super) fn hand_over(&self, rule: RuleId) -> TokenStream {
        let (rule, rest) = (rule_name(self.checked, rule), &self.body.guards.rest);
        quote!(return p.hand_over(#rule, depth, label, #rest);)
    }

    /// Runs `code` for `rule`, in such a way that it can be run again if it has to. `power` is 0 but
    /// for the operand of an operator.
    pub(super) fn attempted(&self, rule: RuleId, power: TokenStream, code: Block) -> Block {
        let Some(follow) = self.body.plan.attempted.get(&rule) else {
            return code;
        };
        let (rule, follow) = (rule_name(self.checked, rule), number(follow.0));
        quote!(p.attempt((#rule, #power, #follow), depth, label, rest, |p| { #code })).into()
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
