//! Writes the functions for one rule. Its groups and loops are written in line.

use codegen::Function;

use super::choice::Choice;
use super::fusion::Fusion;
use super::patterns::{Lookahead, Patterns};
use super::{next_kind, parser_call};
use crate::rust::{self, Arm, Block, Expr, Operator, Statement, atom, call};
use llgen_analysis::bnf::{Alternative, Item, LabelId, NonterminalId, Origin, Term};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Fixity, Level, ProductionId, Role, RuleId};
use llgen_tables::Checked;
use llgen_tables::Powers;

/// What happens when control runs off the end of some code.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Then {
    GoOn,
    /// The code is last in the loop of this helper, and must leave it.
    Leave(NonterminalId),
}

pub struct RuleWriter<'a> {
    checked: &'a Checked,
    fusion: &'a Fusion<'a>,
    patterns: &'a Patterns<'a>,
}

/// The name of the function that parses `rule`.
pub fn function(checked: &Checked, rule: RuleId) -> String {
    format!("parse_{}", checked.names.functions[rule])
}

impl<'a> RuleWriter<'a> {
    pub fn new(checked: &'a Checked, fusion: &'a Fusion<'a>, patterns: &'a Patterns<'a>) -> Self {
        Self {
            checked,
            fusion,
            patterns,
        }
    }

    pub fn functions(&self, id: RuleId) -> Vec<Function> {
        let grammar = &self.checked.analysed.grammar;
        let rule = &grammar.rules[id];
        let productions = rule.productions.iter();
        let docs = productions
            .map(|p| format!("- {}", rust::doc_code(&grammar.display_production(id, p))));
        let mut main = signature(&function(self.checked, id));
        main.vis("pub").doc(Vec::from_iter(docs).join("\n"));
        if rule.is_operators() {
            main.line(rust::body(self.climb(id, atom("label"), 0)));
            return vec![main, self.operators(id)];
        }
        let choice = self.choose(id.into(), |alternative| {
            if let [
                Item {
                    term: Term::Token(token),
                    label: None,
                    ..
                },
            ] = alternative.items[..]
            {
                let (production, token) = (self.production(alternative), self.fusion.next(token));
                return parser_call("leaf", vec![production, atom("label"), token]).into();
            }
            self.begin(alternative, "open", "label")
                .then(self.items(&alternative.items, Then::GoOn))
                .then(close())
        });
        main.line(rust::body(enter().then(choice)));
        vec![main]
    }

    fn climber(&self, rule: RuleId) -> String {
        format!("climb_{}", self.checked.names.functions[rule])
    }

    /// A call that parses an operand, and the operators that bind at least as hard as `power`.
    fn climb(&self, rule: RuleId, label: Expr, power: u8) -> Expr {
        let arguments = vec![atom("p"), atom("room"), label, atom(power)];
        call(self.climber(rule), arguments)
    }

    /// Precedence climbing: an operand, then each operator that binds at least as hard as `power`.
    fn operators(&self, rule: RuleId) -> Function {
        let bnf = &self.checked.analysed.bnf;
        let operand = &bnf.nonterminals[rule.into()].alternatives[0];
        let operator = operand.items.last().and_then(Item::nonterminal);
        let operator = operator.expect("an operand leads on to the operators");

        let first = self.choose(rule.into(), |alternative| {
            let open = self.begin(alternative, "open", "label");
            open.then(self.operation(rule, operator, alternative))
        });
        let finish = || call("Ok", vec![Expr::Tuple(vec![])]).returned();
        let next = self.choose(operator, |alternative| {
            let Some(production) = alternative.production else {
                return finish().into();
            };
            let left = Powers::of(bnf.productions[production].1).left;
            let binds_less = atom("power").binary(Operator::Greater, atom(left));
            Block::from(binds_less.guarding(finish()))
                .then(self.begin(alternative, "wrap", "operand"))
                .then(self.operation(rule, operator, alternative))
        });
        let repeated = Statement::from(atom("operand").binary(Operator::Assign, next.into_expr()));
        let body = enter()
            .and(Statement::bind_mutable("operand", first.into_expr()))
            .then(Expr::Loop(None, repeated.into()));
        let mut function = signature(&self.climber(rule));
        function
            .doc("An operand, and the operators after it that bind at least as hard as `power`.")
            .arg("power", "u8")
            .line(rust::body(body));
        function
    }

    /// The rest of an operand's or operator's node, as a block whose value is the node.
    fn operation(&self, rule: RuleId, operator: NonterminalId, alternative: &Alternative) -> Block {
        let (next, body) = alternative.items.split_last().expect("a chain goes on");
        let mut code = self.items(body, Then::GoOn);
        let role = self.role(alternative.production);
        if !matches!(role, Role::Operand | Role::Operator(_, Fixity::Postfix)) {
            let (label, power) = (self.label(next.label), Powers::of(role).right);
            code = code.and(self.climb(rule, label, power).tried());
        }
        code = code.and(close().tried());
        if let Role::Operator(level, Fixity::NonAssoc) = role {
            let is_chained = self.level_pattern(operator, level).test(next_kind());
            code = code.and(is_chained.guarding(stop()));
        }
        code.then(atom("node"))
    }

    /// The tokens that begin an operator of `level`, and the soft keywords that stand for them.
    fn level_pattern(&self, operator: NonterminalId, level: Level) -> Lookahead {
        let (bnf, sets) = (&self.checked.analysed.bnf, &self.checked.analysed.sets);
        let mut first = TokenSet::default();
        for alternative in &bnf.nonterminals[operator].alternatives {
            if matches!(self.role(alternative.production), Role::Operator(own, _) if own == level) {
                first.add_all(&sets.first_of(&alternative.items));
            }
        }
        for (&keyword, &host) in &bnf.soft_keywords {
            if first.contains(host) {
                first.insert(keyword);
            }
        }
        self.patterns.of_set(first)
    }

    fn role(&self, production: Option<ProductionId>) -> Role {
        production.map_or(Role::Plain, |id| {
            self.checked.analysed.bnf.productions[id].1
        })
    }

    fn production(&self, alternative: &Alternative) -> Expr {
        let production = alternative.production.expect("only helpers have no node");
        let name = &self.checked.names.productions[production];
        atom(format_args!("production::{name}"))
    }

    /// The statement that begins the node of `alternative`.
    fn begin(&self, alternative: &Alternative, method: &'static str, argument: &str) -> Block {
        let node = parser_call(method, vec![self.production(alternative), atom(argument)]);
        Statement::bind("node", node).into()
    }

    /// Code that chooses an alternative of `id`, and runs `body` of it.
    fn choose(&self, id: NonterminalId, body: impl Fn(&Alternative) -> Block) -> Block {
        let alternatives = &self.checked.analysed.bnf.nonterminals[id].alternatives;
        let body = |index: usize| body(&alternatives[index]);
        let Choice {
            scrutinee,
            arms,
            undecided,
            default,
        } = Choice::new(self.checked, self.patterns, id);
        match (&arms[..], &undecided, default.map(body)) {
            ([], None, Some(default)) => default,
            ([(lookahead, index)], None, Some(default)) if default.is_empty() => {
                lookahead.test(scrutinee).guarding(body(*index)).into()
            }
            ([(lookahead, index)], None, Some(default)) if default == leave() => {
                let is_over = lookahead.test(scrutinee).negated();
                Block::from(is_over.guarding(default)).then(body(*index))
            }
            (_, _, default) => {
                let arm = |(lookahead, index): &(Lookahead, usize)| lookahead.arm(body(*index));
                let mut arms = Vec::from_iter(arms.iter().map(arm));
                arms.extend(undecided.map(|lookahead| lookahead.arm(stop())));
                arms.push(Arm::otherwise(default.unwrap_or_else(|| stop().into())));
                scrutinee.matched(arms).into()
            }
        }
    }

    fn items(&self, items: &[Item], then: Then) -> Block {
        let bnf = &self.checked.analysed.bnf;
        let mut code = Block::default();
        for (count, item) in (1..).zip(items) {
            let label = self.label(item.label);
            code = match item.term {
                Term::Token(token) => {
                    code.and(parser_call("take", vec![self.fusion.next(token), label]).tried())
                }
                Term::Nonterminal(id) if bnf.nonterminals[id].origin == Origin::Rule => {
                    let function = function(self.checked, bnf.nonterminals[id].rule);
                    code.and(call(function, vec![atom("p"), atom("room"), label]).tried())
                }
                Term::Nonterminal(id) if count == items.len() => {
                    return code.then(self.helper(id, then));
                }
                Term::Nonterminal(id) => code.then(self.helper(id, Then::GoOn)),
            };
        }
        match then {
            Then::GoOn => code,
            Then::Leave(_) => code.then(leave()),
        }
    }

    fn helper(&self, id: NonterminalId, then: Then) -> Block {
        let nonterminal = &self.checked.analysed.bnf.nonterminals[id];
        let last = nonterminal.alternatives[0].items.last();
        let repeats = last.and_then(Item::nonterminal) == Some(id);
        let choose = |then| self.choose(id, |alternative| self.items(&alternative.items, then));
        if then == Then::Leave(id) {
            // Running off the end of a loop's body is what repeats it.
            Block::default()
        } else if repeats || nonterminal.origin == Origin::Item {
            Expr::Loop(None, choose(Then::Leave(id))).into()
        } else {
            choose(then)
        }
    }

    fn label(&self, label: Option<LabelId>) -> Expr {
        let name = label.map_or("None", |label| &self.checked.names.labels[label]);
        atom(format_args!("label::{name}"))
    }
}

fn signature(name: &str) -> Function {
    let mut function = Function::new(name);
    function
        .generic("B: Builder")
        .arg("p", "&mut Parser<'_, B>");
    function
        .arg("room", "Room")
        .arg("label", "Label")
        .ret("Step");
    function
}

/// The statement that counts a function's depth.
fn enter() -> Block {
    Statement::bind("room", parser_call("enter", vec![atom("room")]).tried()).into()
}

fn close() -> Expr {
    parser_call("close", vec![atom("node")])
}

/// Leaves the innermost loop.
fn leave() -> Block {
    Expr::Break(None).into()
}

/// Hands the parse over to the table engine.
fn stop() -> Expr {
    call("Err", vec![atom("Stop")]).returned()
}
