//! Writes the functions for one rule.

use codegen::Function;
use llgen_analysis::bnf::{Item, NonterminalId, Term};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Fixity, Level, Role, RuleId, TokenId};
use llgen_model::sorted::Set;
use llgen_tables::{Checked, Powers};

use super::body::{At, BodyWriter, Then};
use super::{function, next_kind, parser_call};
use crate::rust::{self, Block, Expr, Operator, Statement, atom, call};

pub struct RuleWriter<'a> {
    pub checked: &'a Checked,
    pub body: BodyWriter<'a>,
    /// The rules that may be parsed again.
    pub attempted: Set<RuleId>,
}

impl RuleWriter<'_> {
    pub fn functions(&self, id: RuleId) -> Vec<Function> {
        let rule = &self.checked.analysed.grammar.rules[id];
        let mut main = self.signature(&function(self.checked, id));
        main.vis("pub");
        if rule.is_operators() {
            main.line(rust::body(self.climb(id, atom("label"), 0)));
            return vec![main, self.operators(id)];
        }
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
                    .begin(at, "open", "label")
                    .then(self.body.items(at, items, Then::GoOn))
                    .then(close()),
            }
        });
        main.line(rust::body(self.entered(id, &TokenSet::default(), choice)));
        vec![main]
    }

    fn signature(&self, name: &str) -> Function {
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
    fn entered(&self, rule: RuleId, operators: &TokenSet, code: Block) -> Block {
        let enter = Block::from(Statement::bind(
            "depth",
            parser_call("enter", vec![atom("depth")]).tried(),
        ));
        if !self.attempted.contains(&rule) {
            return enter.then(code);
        }
        let mut follow = self.checked.analysed.sets.follow[rule.into()].clone();
        follow.add_all(operators);
        let follow = atom(self.body.patterns.set_number(follow));
        enter.then(Expr::WithClosure {
            call: Box::new(parser_call("attempt", vec![follow])),
            parameter: "p",
            body: code,
        })
    }

    fn climber(&self, rule: RuleId) -> String {
        format!("climb_{}", self.checked.names.functions[rule])
    }

    /// A call that parses an operand, and the operators that bind at least as hard as `power`.
    fn climb(&self, rule: RuleId, label: Expr, power: u8) -> Expr {
        let mut arguments = self.body.arguments(label, atom("rest"));
        arguments.push(atom(power));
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
        });
        let finish = || match self.body.speculates_at(operator) {
            true => parser_call("end_operators", vec![atom("power")]).returned(),
            false => call("Ok", vec![Expr::Tuple(vec![])]).returned(),
        };
        let next = self.body.choose(operator, &|at| {
            if self.body.alternative(at).production.is_none() {
                return finish().into();
            }
            let binds_less =
                atom("power").binary(Operator::Greater, atom(Powers::of(self.role(at)).left));
            Block::from(binds_less.guarding(finish()))
                .then(self.begin(at, "wrap", "operand"))
                .then(self.operation(rule, operator, at))
        });
        let repeated = Statement::from(atom("operand").binary(Operator::Assign, next.into_expr()));
        let code = Block::from(Statement::bind_mutable("operand", first.into_expr()))
            .then(Expr::Loop(None, repeated.into()));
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

    /// The rest of an operand's or operator's node, as a block whose value is the node.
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
            code = code.and(self.climb(rule, label, power).tried());
        }
        code = code.and(close().tried());
        if let Role::Operator(level, Fixity::NonAssoc) = role {
            let is_chained = self.body.patterns.of_set(self.beginnings(operator, level));
            let give_up = call("Err", vec![parser_call("give_up", vec![])]).returned();
            code = code.and(is_chained.test(next_kind()).guarding(give_up));
        }
        code.then(atom("node"))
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

    /// The statement that begins the node of an alternative.
    fn begin(&self, at: At, method: &'static str, argument: &str) -> Block {
        let node = parser_call(method, vec![self.body.production(at), atom(argument)]);
        match self.body.has_variants(self.body.alternative(at)) {
            true => Statement::bind_mutable("node", node).into(),
            false => Statement::bind("node", node).into(),
        }
    }
}

fn close() -> Expr {
    parser_call("close", vec![atom("node")])
}
