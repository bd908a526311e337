//! Writes the code for the items of an alternative. Its groups and loops are written in line.

use llgen_analysis::bnf::{Alternative, Item, LabelId, NonterminalId, Origin, Step, Term};
use llgen_model::grammar::{ProductionId, TokenId};
use llgen_model::id::Id;
use llgen_runtime::__private::Features;
use llgen_tables::{Checked, Plan, Program};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::choice::Choice;
use super::fusion::Fusion;
use super::guards::Guards;
use super::patterns::Patterns;
use super::{function, kind, rule_name};
use crate::rust::{Block, Statement, ident, number};

/// One alternative of one nonterminal.
#[derive(Clone, Copy)]
pub struct At {
    pub id: NonterminalId,
    pub index: usize,
}

/// What happens when control runs off the end of some code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Then {
    GoOn,
    /// The code is last in the loop of this helper, and must leave it.
    Leave(NonterminalId),
}

pub struct BodyWriter<'a> {
    pub checked: &'a Checked,
    pub features: Features,
    pub program: &'a Program,
    pub fusion: &'a Fusion<'a>,
    pub patterns: &'a Patterns<'a>,
    pub plan: Plan<'a>,
    pub guards: Guards<'a>,
}

impl<'a> BodyWriter<'a> {
    pub fn alternative(&self, At { id, index }: At) -> &'a Alternative {
        &self.checked.analysed.bnf.nonterminals[id].alternatives[index]
    }

    /// Code that chooses an alternative of `id`, and runs `body` of it.
    pub fn choose(&self, id: NonterminalId, body: &dyn Fn(At) -> Block) -> Block {
        let (decision, patterns) = (&self.checked.decisions.by_nonterminal[id], self.patterns);
        Choice {
            id,
            decision,
            patterns,
            guards: &self.guards,
        }
        .code(self.features.speculates, &|index| body(At { id, index }))
    }

    /// Whether a group in `alternative` chooses the production of its node.
    pub fn has_variants(&self, alternative: &Alternative) -> bool {
        let mut inner = alternative.items.iter().filter_map(Item::nonterminal);
        inner.any(|id| {
            let group = &self.checked.analysed.bnf.nonterminals[id];
            group.origin == Origin::Group
                && group
                    .alternatives
                    .iter()
                    .any(|it| it.variant.is_some() || self.has_variants(it))
        })
    }

    /// The arguments of a call of a rule's function, after the parser.
    pub fn arguments(&self, label: TokenStream, rest: TokenStream) -> TokenStream {
        match self.features.passes_rest() {
            true => quote!(depth, #label, #rest),
            false => quote!(depth, #label),
        }
    }

    /// Parses an alternative that is one unlabelled `token`.
    pub fn leaf(&self, at: At, token: TokenId) -> TokenStream {
        let (production, next) = (self.production(at), self.fusion.next(token));
        match self.features.reads_in_context() {
            true => quote!(p.leaf_then(#production, label, #next?, rest)),
            false => quote!(p.leaf(#production, label, #next?)),
        }
    }

    /// The code for `items`, which are the first of the alternative `at`.
    pub fn items(&self, at: At, items: &[Item], then: Then) -> Block {
        let (bnf, alternative) = (&self.checked.analysed.bnf, self.alternative(at));
        let mut code = Block::default();
        if let Some(variant) = alternative.variant {
            let variant = self.named(variant);
            code = code.and(quote!(p.retag(&mut node, #variant)));
        }
        let sealed = self.plan.sealed(items);
        for (count, item) in (1..).zip(items) {
            let after = self.rest_after(at, count);
            let is_last = count == alternative.items.len();
            let origin = item.nonterminal().map(|id| bnf.nonterminals[id].origin);
            if let Some(Origin::Step(step)) = origin {
                code = code.then(self.step(step));
                continue;
            }
            code = match item.term {
                Term::Token(TokenId::END) => code.and(quote!(p.at_end()?)),
                Term::Token(token) => {
                    let take = match (
                        item.label,
                        self.features.reads_in_context(),
                        self.fusion.expect(token),
                    ) {
                        (None, false, Some(short)) => short,
                        _ => self.take(self.fusion.next(token), item.label, after),
                    };
                    code.and(quote!(#take?))
                }
                Term::Nonterminal(id) if bnf.nonterminals[id].origin == Origin::Rule => {
                    let rest = match after {
                        Some(after) if !is_last => quote!(&#after),
                        _ => quote!(rest),
                    };
                    let rule = bnf.nonterminals[id].rule;
                    let function = function(self.checked, rule);
                    let arguments = self.arguments(self.label(item.label), rest);
                    let parser = match self.list(at.id) {
                        Some((list, index)) if index + 1 == count => quote!(p.item(#list)),
                        _ => quote!(p),
                    };
                    code.and(match self.plan.attempt_in(at.id, rule) {
                        Some(follow) => {
                            let (name, follow) = (rule_name(self.checked, rule), number(follow.0));
                            quote!(#parser.attempt_item((#name, #follow), #arguments, #function)?)
                        }
                        None => quote!(#function(#parser, #arguments)?),
                    })
                }
                Term::Nonterminal(id) if is_last => return code.then(self.helper(id, then)),
                Term::Nonterminal(id) => {
                    let helper = self.helper(id, Then::GoOn);
                    match after {
                        Some(after) => code.and(quote!({ let rest = &#after; #helper })),
                        None => code.then(helper),
                    }
                }
            };
            if sealed.iter().any(|pair| pair.start + 1 == count) {
                code = code.then(Block::bind(quote!(inside), quote!(p.mark())));
            } else if sealed.iter().any(|pair| pair.end + 1 == count) {
                code = code.and(quote!(p.seal(inside)));
            }
        }
        match then {
            Then::GoOn => code,
            Then::Leave(_) => code.then(Statement::Break),
        }
    }

    /// What remains after `count` items of an alternative, as the machine would have it on its stack.
    /// `None` if nothing depends on that.
    pub fn rest_after(&self, at: At, count: usize) -> Option<TokenStream> {
        let pc = number(self.program.first_item(at.id, at.index).0 as usize + count);
        self.features.passes_rest().then(|| quote!(rest.after(#pc)))
    }

    /// Consumes the token that `next` gives, unless that is an error.
    pub fn take(
        &self,
        next: TokenStream,
        label: Option<LabelId>,
        rest: Option<TokenStream>,
    ) -> TokenStream {
        let label = self.label(label);
        match rest.filter(|_| self.features.reads_in_context()) {
            Some(rest) => quote!(p.take_then(#next?, #label, #rest)),
            None => quote!(p.take(#next?, #label)),
        }
    }

    fn step(&self, step: Step) -> Statement {
        let names = |step| Statement::Expr(quote!(p.change_names(rt::NameStep::#step)));
        let kind = |token| kind(self.checked, token);
        match step {
            Step::Guard(guard) => {
                let fails = self.guards.condition(guard, false);
                Statement::Expr(quote!(if #fails { return Err(Stop); }))
            }
            Step::SetFlags { on, off } => {
                let (on, off) = (number(on.0), number(off.0));
                Statement::Let(quote!(rest), quote!(&rest.with_flags(#on, #off)))
            }
            Step::Declare(token) => {
                let kind = kind(token);
                names(quote!(Declare(#kind)))
            }
            Step::Hide(token) => {
                let kind = kind(token);
                names(quote!(Hide(#kind)))
            }
            Step::BeginScope => names(quote!(BeginScope)),
            Step::EndScope => names(quote!(EndScope)),
        }
    }

    /// If each turn of the loop `id` has a rule that may be parsed again: the variable for the list
    /// of those, and the rule's index in the turn.
    fn list(&self, id: NonterminalId) -> Option<(Ident, usize)> {
        Some((
            format_ident!("list_{}", id.index()),
            self.plan.list_item(id)?,
        ))
    }

    fn helper(&self, id: NonterminalId, then: Then) -> Block {
        let nonterminal = &self.checked.analysed.bnf.nonterminals[id];
        let last = nonterminal.alternatives[0].items.last();
        let repeats = last.and_then(Item::nonterminal) == Some(id);
        let choose =
            |then| self.choose(id, &|at| self.items(at, &self.alternative(at).items, then));
        if then == Then::Leave(id) {
            // Running off the end of a loop's body is what repeats it.
            Block::default()
        } else if repeats || nonterminal.origin == Origin::Item {
            let list = self
                .list(id)
                .map(|(list, _)| Block::bind(quote!(#list), quote!(p.list())));
            list.unwrap_or_default()
                .then(choose(Then::Leave(id)).repeated())
        } else {
            choose(then)
        }
    }

    pub fn label(&self, label: Option<LabelId>) -> TokenStream {
        let name = ident(label.map_or("None", |label| &self.checked.names.labels[label]));
        quote!(label::#name)
    }

    pub fn production(&self, at: At) -> TokenStream {
        self.named(
            self.alternative(at)
                .production
                .expect("only helpers have no node"),
        )
    }

    fn named(&self, production: ProductionId) -> TokenStream {
        let name = ident(&self.checked.names.productions[production]);
        quote!(production::#name)
    }
}
