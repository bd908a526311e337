//! Writes the functions for one rule. Its groups and loops are written in line.

use codegen::Function;

use super::choice::Choice;
use super::fusion::Fusion;
use super::patterns::{KIND, Pattern, Patterns};
use crate::rust;
use llgen_analysis::bnf::{Alternative, Item, LabelId, NonterminalId, Origin, Term};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Fixity, Level, ProductionId, Role, RuleId};
use llgen_tables::Checked;
use llgen_tables::Powers;

const STOP: &str = "return Err(Stop)";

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
            main.line(format!("{}(p, room, label, 0)", self.climber(id)));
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
                return format!("p.leaf({production}, label, {token})");
            }
            let open = self.begin(alternative, "open", "label");
            format!(
                "{open}{} p.close(node)",
                self.items(&alternative.items, Then::GoOn)
            )
        });
        main.line("let room = p.enter(room)?;").line(choice);
        vec![main]
    }

    fn climber(&self, rule: RuleId) -> String {
        format!("climb_{}", self.checked.names.functions[rule])
    }

    /// Precedence climbing: an operand, then each operator that binds at least as hard as `power`.
    fn operators(&self, rule: RuleId) -> Function {
        let bnf = &self.checked.analysed.bnf;
        let operand = &bnf.nonterminals[rule.into()].alternatives[0];
        let operator = operand.items.last().and_then(Item::nonterminal);
        let operator = operator.expect("an operand leads on to the operators");

        let first = self.choose(rule.into(), |alternative| {
            let open = self.begin(alternative, "open", "label");
            format!("{open}{}", self.operation(rule, operator, alternative))
        });
        let next = self.choose(operator, |alternative| {
            let Some(production) = alternative.production else {
                return String::from("return Ok(())");
            };
            let left = Powers::of(bnf.productions[production].1).left;
            let wrap = self.begin(alternative, "wrap", "operand");
            let operation = self.operation(rule, operator, alternative);
            format!("if power > {left} {{ return Ok(()); }} {wrap}{operation}")
        });
        let mut function = signature(&self.climber(rule));
        function
            .doc("An operand, and the operators after it that bind at least as hard as `power`.")
            .arg("power", "u8")
            .line("let room = p.enter(room)?;")
            .line(format!("let mut operand = {{ {first} }};"))
            .line(format!("loop {{ operand = {{ {next} }}; }}"));
        function
    }

    /// The rest of an operand's or operator's node, as a block's content whose value is the node.
    fn operation(
        &self,
        rule: RuleId,
        operator: NonterminalId,
        alternative: &Alternative,
    ) -> String {
        let (next, body) = alternative.items.split_last().expect("a chain goes on");
        let mut code = self.items(body, Then::GoOn);
        let role = self.role(alternative.production);
        if !matches!(role, Role::Operand | Role::Operator(_, Fixity::Postfix)) {
            let (label, power) = (self.label(next.label), Powers::of(role).right);
            code += &format!("{}(p, room, {label}, {power})?;", self.climber(rule));
        }
        code += "p.close(node)?;";
        if let Role::Operator(level, Fixity::NonAssoc) = role {
            let is_chained = self.level_pattern(operator, level).test(KIND);
            code += &format!("if {is_chained} {{ {STOP}; }}");
        }
        code + "node"
    }

    /// The tokens that begin an operator of `level`, and the soft keywords that stand for them.
    fn level_pattern(&self, operator: NonterminalId, level: Level) -> Pattern {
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

    fn production(&self, alternative: &Alternative) -> String {
        let production = alternative.production.expect("only helpers have no node");
        format!("production::{}", self.checked.names.productions[production])
    }

    fn begin(&self, alternative: &Alternative, method: &str, argument: &str) -> String {
        format!(
            "let node = p.{method}({}, {argument});",
            self.production(alternative)
        )
    }

    /// Code that chooses an alternative of `id`, and runs `body` of it.
    fn choose(&self, id: NonterminalId, body: impl Fn(&Alternative) -> String) -> String {
        let alternatives = &self.checked.analysed.bnf.nonterminals[id].alternatives;
        let choice = Choice::new(self.checked, self.patterns, id);
        let default = choice.default.map(|index| body(&alternatives[index]));
        let scrutinee = &choice.scrutinee;
        match (&choice.arms[..], &choice.undecided, default.as_deref()) {
            ([], None, Some(default)) => default.to_owned(),
            ([(pattern, index)], None, Some("")) => {
                format!(
                    "if {} {{ {} }}",
                    pattern.test(scrutinee),
                    body(&alternatives[*index])
                )
            }
            ([(pattern, index)], None, Some("break;")) => {
                let test = pattern.test(scrutinee);
                format!(
                    "if {} {{ break; }} {}",
                    negated(&test),
                    body(&alternatives[*index])
                )
            }
            _ => {
                let arms = choice.arms.iter().map(|(pattern, index)| {
                    format!(
                        "{} => {{ {} }}",
                        pattern.text(),
                        body(&alternatives[*index])
                    )
                });
                let undecided = choice
                    .undecided
                    .iter()
                    .map(|p| format!("{} => {STOP},", p.text()));
                let arms: String = arms.chain(undecided).collect();
                let default = default.as_deref().unwrap_or(STOP);
                format!("match {scrutinee} {{ {arms} _ => {{ {default} }} }}")
            }
        }
    }

    fn items(&self, items: &[Item], then: Then) -> String {
        let bnf = &self.checked.analysed.bnf;
        let mut code = String::new();
        for (count, item) in (1..).zip(items) {
            let label = self.label(item.label);
            match item.term {
                Term::Token(token) => {
                    code += &format!("p.take({}, {label})?;", self.fusion.next(token))
                }
                Term::Nonterminal(id) if bnf.nonterminals[id].origin == Origin::Rule => {
                    let function = function(self.checked, bnf.nonterminals[id].rule);
                    code += &format!("{function}(p, room, {label})?;");
                }
                Term::Nonterminal(id) if count == items.len() => {
                    return code + &self.helper(id, then);
                }
                Term::Nonterminal(id) => code += &self.helper(id, Then::GoOn),
            }
        }
        code + if then == Then::GoOn { "" } else { "break;" }
    }

    fn helper(&self, id: NonterminalId, then: Then) -> String {
        let nonterminal = &self.checked.analysed.bnf.nonterminals[id];
        let last = nonterminal.alternatives[0].items.last();
        let repeats = last.and_then(Item::nonterminal) == Some(id);
        let choose = |then| self.choose(id, |alternative| self.items(&alternative.items, then));
        if then == Then::Leave(id) {
            // Running off the end of a loop's body is what repeats it.
            String::new()
        } else if repeats || nonterminal.origin == Origin::Item {
            format!("loop {{ {} }}", choose(Then::Leave(id)))
        } else {
            choose(then)
        }
    }

    fn label(&self, label: Option<LabelId>) -> String {
        format!(
            "label::{}",
            label.map_or("None", |label| &self.checked.names.labels[label])
        )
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

fn negated(test: &str) -> String {
    match test.split_once(" == ") {
        Some((left, right)) => format!("{left} != {right}"),
        None => format!("!{test}"),
    }
}
