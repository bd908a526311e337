//! Writes the code for the items of an alternative. Its groups and loops are written in line.

use llgen_analysis::bnf::{Alternative, Item, LabelId, NonterminalId, Origin, Term};
use llgen_model::grammar::{ProductionId, TokenId};
use llgen_runtime::__private::Features;
use llgen_tables::{Checked, Program};

use super::choice::Choice;
use super::fusion::Fusion;
use super::patterns::Patterns;
use super::{function, parser_call};
use crate::rust::{Block, Expr, Statement, atom, call};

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
}

impl<'a> BodyWriter<'a> {
    pub fn alternative(&self, At { id, index }: At) -> &'a Alternative {
        &self.checked.analysed.bnf.nonterminals[id].alternatives[index]
    }

    /// Whether the runtime makes some of the choices of `id`.
    pub fn speculates_at(&self, id: NonterminalId) -> bool {
        self.features.speculates
            && !Choice::contested(&self.checked.decisions.by_nonterminal[id]).is_empty()
    }

    /// Code that chooses an alternative of `id`, and runs `body` of it.
    pub fn choose(&self, id: NonterminalId, body: &dyn Fn(At) -> Block) -> Block {
        let (decision, patterns) = (&self.checked.decisions.by_nonterminal[id], self.patterns);
        Choice {
            id,
            decision,
            patterns,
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

    /// The arguments of a call of a rule's function.
    pub fn arguments(&self, label: Expr, rest: Expr) -> Vec<Expr> {
        let mut arguments = vec![atom("p"), atom("depth"), label];
        arguments.extend(self.features.reads_in_context().then_some(rest));
        arguments
    }

    /// Parses an alternative that is one unlabelled `token`.
    pub fn leaf(&self, at: At, token: TokenId) -> Expr {
        let mut arguments = vec![
            self.production(at),
            atom("label"),
            self.fusion.next(token).tried(),
        ];
        if !self.features.reads_in_context() {
            return parser_call("leaf", arguments);
        }
        arguments.push(atom("rest"));
        parser_call("leaf_then", arguments)
    }

    /// The code for `items`, which are the first of the alternative `at`.
    pub fn items(&self, at: At, items: &[Item], then: Then) -> Block {
        let (bnf, alternative) = (&self.checked.analysed.bnf, self.alternative(at));
        let mut code = Block::default();
        if let Some(variant) = alternative.variant {
            code = code.and(parser_call(
                "retag",
                vec![atom("&mut node"), self.named(variant)],
            ));
        }
        for (count, item) in (1..).zip(items) {
            let label = self.label(item.label);
            let after = self.rest_after(at, count);
            let is_last = count == alternative.items.len();
            code = match item.term {
                Term::Token(TokenId::END) => code.and(parser_call("at_end", vec![]).tried()),
                Term::Token(token) => {
                    let take = match (item.label, &after, self.fusion.expect(token)) {
                        (None, None, Some(short)) => short,
                        _ => self.take(self.fusion.next(token), item.label, after),
                    };
                    code.and(take.tried())
                }
                Term::Nonterminal(id) if bnf.nonterminals[id].origin == Origin::Rule => {
                    let rest = match after {
                        Some(after) if !is_last => atom(format_args!("&{after}")),
                        _ => atom("rest"),
                    };
                    let function = function(self.checked, bnf.nonterminals[id].rule);
                    code.and(call(function, self.arguments(label, rest)).tried())
                }
                Term::Nonterminal(id) if is_last => return code.then(self.helper(id, then)),
                Term::Nonterminal(id) => match after {
                    Some(after) => {
                        let rest =
                            Block::from(Statement::bind("rest", atom(format_args!("&{after}"))));
                        code.and(Expr::Block(None, rest.then(self.helper(id, Then::GoOn))))
                    }
                    None => code.then(self.helper(id, Then::GoOn)),
                },
            };
        }
        match then {
            Then::GoOn => code,
            Then::Leave(_) => code.then(Expr::Break(None)),
        }
    }

    /// What remains after `count` items of an alternative, as the machine would have it on its stack.
    /// `None` if no token depends on that.
    pub fn rest_after(&self, at: At, count: usize) -> Option<String> {
        let pc = self.program.first_item(at.id, at.index).0 as usize + count;
        self.features
            .reads_in_context()
            .then(|| format!("rest.after({pc})"))
    }

    /// Consumes the token that `next` gives, unless that is an error.
    pub fn take(&self, next: Expr, label: Option<LabelId>, rest: Option<String>) -> Expr {
        let mut arguments = vec![next.tried(), self.label(label)];
        match rest {
            Some(rest) => arguments.push(atom(rest)),
            None => return parser_call("take", arguments),
        }
        parser_call("take_then", arguments)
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
            choose(Then::Leave(id)).repeated().into()
        } else {
            choose(then)
        }
    }

    pub fn label(&self, label: Option<LabelId>) -> Expr {
        let name = label.map_or("None", |label| &self.checked.names.labels[label]);
        atom(format_args!("label::{name}"))
    }

    pub fn production(&self, at: At) -> Expr {
        self.named(
            self.alternative(at)
                .production
                .expect("only helpers have no node"),
        )
    }

    fn named(&self, production: ProductionId) -> Expr {
        atom(format_args!(
            "production::{}",
            self.checked.names.productions[production]
        ))
    }
}
