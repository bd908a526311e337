//! Writes the functions for an `Operators` rule, which climb by precedence.
//!
//! Most operators are one token between two operands. Their arms only look up what differs, and
//! share the code that parses them.

use codegen::Function;
use llgen_analysis::bnf::{Item, NonterminalId, Term};
use llgen_model::grammar::{Fixity, Role, RuleId, TokenId};
use llgen_tables::Powers;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::body::{At, Then};
use super::rules::RuleWriter;
use crate::rust::{Block, number};

/// An operator that is one unlabelled token, and needs no check after its right operand.
#[derive(Clone, Copy)]
struct Binary<'a> {
    at: At,
    token: TokenId,
    operand: &'a Item,
}

impl Binary<'_> {
    /// Whether the same code can follow the tokens of both.
    fn goes_on_like(self, other: Self) -> bool {
        (self.operand.term, self.operand.label) == (other.operand.term, other.operand.label)
    }
}

impl RuleWriter<'_> {
    pub fn with_operators(&self, rule: RuleId) -> Vec<Function> {
        let whole = self.climb(rule, quote!(label), quote!(0));
        let hand_over = self.hand_over(rule);
        let enter = Block::from(quote!(if p.enter(depth).is_none() { #hand_over }));
        vec![self.main(rule, enter.then(whole)), self.operators(rule)]
    }

    fn climber(&self, rule: RuleId) -> Ident {
        format_ident!("climb_{}", self.checked.names.functions[rule])
    }

    /// A call that parses an operand, and the operators that bind at least as hard as `power`.
    fn climb(&self, rule: RuleId, label: TokenStream, power: impl ToTokens) -> TokenStream {
        let (climber, arguments) = (self.climber(rule), self.body.arguments(label, quote!(rest)));
        quote!(#climber(p, #arguments, #power))
    }

    /// Precedence climbing: an operand, then each operator that binds at least as hard as `power`.
    fn operators(&self, rule: RuleId) -> Function {
        let operator = self.body.plan.operator(rule);
        let first = self.body.choose(rule.into(), &|at| {
            self.open(at)
                .then(self.operation(rule, at))
                .then(quote!(node))
        });
        let next = self.next_operator(rule, operator);
        let code = Block::bind(quote!(mut operand), first.into_expr()).then(quote!(loop { #next }));
        let code = self.attempted(rule, quote!(power), code);
        let mut function = self.signature(self.climber(rule));
        function
            .doc("An operand, and the operators after it that bind at least as hard as `power`.")
            .arg("power", "u8")
            .line(Block::bind(quote!(depth), quote!(p.enter_operand(depth)?)).then(code));
        function
    }

    /// Code that makes the next operator's node the `operand`, or else returns.
    fn next_operator(&self, rule: RuleId, operator: NonterminalId) -> Block {
        let finish = match self.body.plan.speculates_at(operator) {
            true => quote!(return p.end_operators(power)),
            false => quote!(return Ok(())),
        };
        let count = self.checked.analysed.bnf.nonterminals[operator]
            .alternatives
            .len();
        let model = (0..count).find_map(|index| {
            self.binary(At {
                id: operator,
                index,
            })
        });

        let next = self.body.choose(operator, &|at| {
            if self.body.alternative(at).production.is_none() {
                return finish.clone().into();
            }
            let Powers { left, right } = Powers::of(self.role(at));
            let (production, left, right) = (self.body.production(at), number(left), number(right));
            if let (Some(own), Some(model)) = (self.binary(at), model)
                && own.goes_on_like(model)
            {
                let token = self.body.fusion.next(own.token);
                return quote!((#production, #token, #left, #right)).into();
            }
            let code = Block::from(quote!(if power > #left { #finish; }))
                .then(self.bind_node(at, quote!(p.wrap(#production, operand))))
                .then(self.operation(rule, at))
                .and(quote!(operand = node));
            match model {
                Some(_) => code.and(quote!(continue)),
                None => code,
            }
        });
        let Some(model) = model else {
            return next;
        };
        let next = next.into_expr();
        let take = self
            .body
            .take(quote!(token), None, self.body.rest_after(model.at, 1));
        let operand = self.climb(rule, self.body.label(model.operand.label), quote!(right));
        Block::from(quote! {
            let (production, token, left, right): rt::Binary = #next;
            if power > left {
                #finish;
            }
            let node = p.wrap(production, operand);
            #take?;
            #operand?;
            p.close(node)?;
            operand = node;
        })
    }

    fn binary(&self, at: At) -> Option<Binary<'_>> {
        let chains = matches!(
            self.role(at),
            Role::Operator(_, Fixity::Left | Fixity::Right)
        );
        match self.body.alternative(at).items[..] {
            [
                Item {
                    term: Term::Token(token),
                    label: None,
                    ..
                },
                ref operand,
            ] if chains && token != TokenId::END => Some(Binary { at, token, operand }),
            _ => None,
        }
    }

    /// The rest of an operand's or operator's node.
    fn operation(&self, rule: RuleId, at: At) -> Block {
        let (next, items) = self
            .body
            .alternative(at)
            .items
            .split_last()
            .expect("a chain goes on");
        let mut code = self.body.items(at, items, Then::GoOn);
        let role = self.role(at);
        if !matches!(role, Role::Operand | Role::Operator(_, Fixity::Postfix)) {
            let (label, power) = (self.body.label(next.label), Powers::of(role).right);
            let operand = self.climb(rule, label, number(power));
            code = code.and(quote!(#operand?));
        }
        code = code.and(quote!(p.close(node)?));
        if let Role::Operator(level, Fixity::NonAssoc) = role {
            let is_chained = self
                .body
                .patterns
                .of_set(self.body.plan.beginnings(rule, level));
            let is_chained = is_chained.test(quote!(p.kind()));
            code = code.and(quote!(if #is_chained { return Err(p.give_up()); }));
        }
        code
    }

    fn role(&self, at: At) -> Role {
        let production = self.body.alternative(at).production;
        production.map_or(Role::Plain, |id| {
            self.checked.analysed.bnf.productions[id].1
        })
    }
}
