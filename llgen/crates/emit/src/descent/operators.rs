//! Writes the functions for an `Operators` rule, which climb by precedence.
//!
//! Most operators are one token between two operands. Their arms only look up what differs, and
//! share the code that parses them.

use codegen::Function;
use llgen_analysis::bnf::{Item, NonterminalId, Term};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Fixity, Level, Role, RuleId, TokenId};
use llgen_tables::Powers;

use super::body::{At, Then};
use super::rules::{RuleWriter, close};
use super::{next_kind, parser_call};
use crate::rust::{self, Block, Expr, Operator, Statement, atom, call};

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
        let whole = self.climb(rule, atom("label"), atom(0));
        vec![self.main(rule, whole.into()), self.operators(rule)]
    }

    fn climber(&self, rule: RuleId) -> String {
        format!("climb_{}", self.checked.names.functions[rule])
    }

    /// A call that parses an operand, and the operators that bind at least as hard as `power`.
    fn climb(&self, rule: RuleId, label: Expr, power: Expr) -> Expr {
        let mut arguments = self.body.arguments(label, atom("rest"));
        arguments.push(power);
        call(self.climber(rule), arguments)
    }

    /// Precedence climbing: an operand, then each operator that binds at least as hard as `power`.
    fn operators(&self, rule: RuleId) -> Function {
        let bnf = &self.checked.analysed.bnf;
        let operand = &bnf.nonterminals[rule.into()].alternatives[0];
        let operator = operand.items.last().and_then(Item::nonterminal);
        let operator = operator.expect("an operand leads on to the operators");

        let first = self.body.choose(rule.into(), &|at| {
            self.begin(at, "open", "label")
                .then(self.operation(rule, operator, at))
                .then(atom("node"))
        });
        let code = Block::from(Statement::bind_mutable("operand", first.into_expr()))
            .then(Expr::Loop(None, self.next_operator(rule, operator)));
        let mut function = self.signature(&self.climber(rule));
        function
            .doc("An operand, and the operators after it that bind at least as hard as `power`.")
            .arg("power", "u8")
            .line(rust::body(self.entered(
                rule,
                &self.checked.analysed.sets.first[operator],
                code,
            )));
        function
    }

    /// Code that makes the next operator's node the `operand`, or else returns.
    fn next_operator(&self, rule: RuleId, operator: NonterminalId) -> Block {
        let finish = || match self.body.speculates_at(operator) {
            true => parser_call("end_operators", vec![atom("power")]).returned(),
            false => call("Ok", vec![Expr::Tuple(vec![])]).returned(),
        };
        let finish_if_weaker = |left| {
            let binds_less = atom("power").binary(Operator::Greater, left);
            Block::from(binds_less.guarding(finish()))
        };
        let keep_node = || atom("operand").binary(Operator::Assign, atom("node"));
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
                return finish().into();
            }
            let Powers { left, right } = Powers::of(self.role(at));
            if let (Some(own), Some(model)) = (self.binary(at), model)
                && own.goes_on_like(model)
            {
                let (production, token) =
                    (self.body.production(at), self.body.fusion.next(own.token));
                return Expr::Tuple(vec![production, token, atom(left), atom(right)]).into();
            }
            let code = finish_if_weaker(atom(left))
                .then(self.begin(at, "wrap", "operand"))
                .then(self.operation(rule, operator, at))
                .and(keep_node());
            match model {
                Some(_) => code.and(Expr::Continue(None)),
                None => code,
            }
        });
        let Some(model) = model else {
            return next;
        };
        let node = parser_call("wrap", vec![atom("production"), atom("operand")]);
        let take = self
            .body
            .take(atom("token"), None, self.body.rest_after(model.at, 1));
        let label = self.body.label(model.operand.label);
        Block::from(Statement::bind(
            "(production, token, left, right): rt::Binary",
            next.into_expr(),
        ))
        .then(finish_if_weaker(atom("left")))
        .and(Statement::bind("node", node))
        .and(take.tried())
        .and(self.climb(rule, label, atom("right")).tried())
        .and(close().tried())
        .and(keep_node())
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
    fn operation(&self, rule: RuleId, operator: NonterminalId, at: At) -> Block {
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
            code = code.and(self.climb(rule, label, atom(power)).tried());
        }
        code = code.and(close().tried());
        if let Role::Operator(level, Fixity::NonAssoc) = role {
            let is_chained = self.body.patterns.of_set(self.beginnings(operator, level));
            let give_up = call("Err", vec![parser_call("give_up", vec![])]).returned();
            code = code.and(is_chained.test(next_kind()).guarding(give_up));
        }
        code
    }

    /// The tokens that begin an operator of `level`.
    fn beginnings(&self, operator: NonterminalId, level: Level) -> TokenSet {
        let (bnf, sets) = (&self.checked.analysed.bnf, &self.checked.analysed.sets);
        let mut first = TokenSet::default();
        for (index, alternative) in bnf.nonterminals[operator].alternatives.iter().enumerate() {
            if matches!(self.role(At { id: operator, index }), Role::Operator(own, _) if own == level)
            {
                first.add_all(&sets.first_of(&alternative.items));
            }
        }
        first
    }

    fn role(&self, at: At) -> Role {
        let production = self.body.alternative(at).production;
        production.map_or(Role::Plain, |id| {
            self.checked.analysed.bnf.productions[id].1
        })
    }
}
