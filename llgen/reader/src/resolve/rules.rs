//! Resolves the bodies of the rules.

use std::collections::BTreeSet;

use super::faults::Faults;
use super::symbols::Symbols;
use super::variants;
use crate::spec::{self, Alternative, Node, NodeKind, Spec, check_name};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::{
    Expr, ExprKind, Level, Origins, Production, Repeat, Role, Rule, RuleId, Separator, Symbol,
    TokenId,
};
use llgen_model::id::IdVec;
use llgen_model::limits;
use llgen_model::span::Name;

pub fn resolve(
    spec: &Spec,
    symbols: &mut Symbols,
    faults: &mut Faults,
) -> (IdVec<RuleId, Rule>, Origins) {
    let mut bodies = Bodies {
        symbols,
        faults,
        undefined: BTreeSet::new(),
        origins: Origins::default(),
        written_out: 0,
    };
    let rules = spec.rules.iter().map(|rule| {
        let alternatives = rule
            .value
            .as_ref()
            .map_or(Vec::new(), |rule| bodies.rule(rule));
        Rule::new(rule.name.name(), rule.span, alternatives)
    });
    (rules.collect(), bodies.origins)
}

struct Bodies<'a, 'd> {
    symbols: &'a mut Symbols,
    faults: &'a mut Faults<'d>,
    /// The names already reported: one missing rule is one fault, however often it is used.
    undefined: BTreeSet<String>,
    origins: Origins,
    written_out: usize,
}

impl Bodies<'_, '_> {
    fn rule(&mut self, rule: &spec::Rule) -> Vec<Production> {
        match rule {
            spec::Rule::Plain(alternatives) => self.productions(alternatives, Role::Plain),
            spec::Rule::Operators { operand, levels } => {
                let mut productions = self.productions(operand, Role::Operand);
                for (level, (fixity, operators)) in (0..=u8::MAX).zip(levels) {
                    let role = Role::Operator(Level(level), *fixity);
                    productions.extend(self.productions(operators, role));
                }
                productions
            }
        }
    }

    fn productions(&mut self, alternatives: &[Alternative], role: Role) -> Vec<Production> {
        let production = |Alternative { body, variant }: &Alternative| {
            if let Some(variant) = variant {
                self.faults.ok(check_name("variant", variant));
            }
            let production = Production {
                body: self.expr(body),
                variant: variant.clone(),
                role,
            };
            let size = self
                .faults
                .ok(variants::check(&production, &self.origins))?;
            let was_within = self.written_out <= limits::WRITTEN_OUT_PARTS;
            self.written_out += size;
            if was_within && self.written_out > limits::WRITTEN_OUT_PARTS {
                self.faults.push(
                    Diagnostic::new(
                        Code::LimitExceeded,
                        "the rules are too long when written out",
                    )
                    .at(body.span, ""),
                );
            }
            (self.written_out <= limits::WRITTEN_OUT_PARTS).then_some(production)
        };
        alternatives.iter().filter_map(production).collect()
    }

    fn expr(&mut self, node: &Node) -> Expr {
        let symbol = |symbol: Option<Symbol>| match symbol {
            Some(symbol) => ExprKind::Symbol(symbol),
            None => ExprKind::Sequence(Vec::new()),
        };
        let id = self.origins.new_expr(None);
        let kind = match &node.kind {
            NodeKind::EndOfInput => ExprKind::Symbol(Symbol::Token(TokenId::END)),
            NodeKind::Variant(name, body) => {
                self.faults.ok(check_name("variant", name));
                ExprKind::Variant(name.clone(), Box::new(self.expr(body)))
            }
            NodeKind::Name(name) => symbol(self.named(name)),
            NodeKind::Literal(text) => symbol(self.literal(text)),
            NodeKind::Sequence(items) => ExprKind::Sequence(self.exprs(items)),
            NodeKind::Choice(items) => ExprKind::Choice(self.exprs(items)),
            NodeKind::Labelled(label, inner) => {
                self.faults.ok(check_name("label", label));
                ExprKind::Labelled(label.clone(), Box::new(self.expr(inner)))
            }
            NodeKind::Repeat {
                item,
                count,
                greedy,
                separator,
            } => ExprKind::Repeat(Box::new(Repeat {
                item: self.expr(item),
                count: *count,
                greedy: *greedy,
                separator: separator.as_ref().map(|(node, trailing)| Separator {
                    expr: self.expr(node),
                    trailing: *trailing,
                }),
            })),
        };
        Expr {
            kind,
            span: node.span,
            id,
        }
    }

    fn exprs(&mut self, nodes: &[Node]) -> Vec<Expr> {
        nodes.iter().map(|node| self.expr(node)).collect()
    }

    fn named(&mut self, name: &Name) -> Option<Symbol> {
        if let Some(symbol) = self.symbols.get(&name.text) {
            return self.visible(symbol, name);
        }
        if self.undefined.insert(name.text.clone()) {
            let known = self.symbols.names().map(|(name, _)| name);
            let advise = |error| advise_on_undefined(error, name);
            self.faults.undefined("rule or token", name, known, advise);
        }
        None
    }

    fn literal(&mut self, text: &Name) -> Option<Symbol> {
        let token = self.faults.ok(self.symbols.use_literal(text))?;
        self.visible(Symbol::Token(token), text)
    }

    /// `symbol`, unless it is trivia.
    fn visible(&mut self, symbol: Symbol, used: &Name) -> Option<Symbol> {
        if let Symbol::Token(id) = symbol
            && let token = &self.symbols.tokens[id]
            && token.trivia
        {
            self.faults.push(
                Diagnostic::new(
                    Code::MisusedName,
                    format!("a rule cannot use the skipped token `{}`", token.name),
                )
                .at(used.span, "rules never see this token")
                .at(token.span, "declared with `Skip` here")
                .help("remove it from the rule, or remove its `Skip`"),
            );
            return None;
        }
        Some(symbol)
    }
}

/// Adds help for a name that resembles no other.
fn advise_on_undefined(error: Diagnostic, name: &Name) -> Diagnostic {
    let replace = |text: String| vec![Edit::new(name.span, text)];
    match name.text.to_lowercase().as_str() {
        "epsilon" | "eps" | "empty" | "lambda" | "λ" | "ϵ" | "ɛ" => error.help_with_edits(
            "the empty alternative is `ε`, or nothing",
            replace("ε".into()),
        ),
        "eof" | "eoi" => error
            .note("a parse always goes to the end of the input, so the start rule can leave it out")
            .help_with_edits("the end of the input is `$`", replace("$".into())),
        _ if name.text.contains('\'') || name.text.starts_with(char::is_uppercase) => {
            error.help("declare it in `rules` or `tokens`")
        }
        _ => error.help_with_edits(
            "declare it in `rules` or `tokens`, or quote it to match this very text",
            replace(format!("'{}'", name.text)),
        ),
    }
}
