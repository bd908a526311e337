//! Lowers rules, groups and loops to BNF.

use std::collections::BTreeMap;

use super::model::{
    Alternative, Bnf, Item, LabelId, Nonterminal, NonterminalId, OPERAND, Origin, RHS, Term,
};
use super::operators::{self, Operands};
use llgen_model::grammar::{Count, Expr, ExprKind, Fixity, Grammar, Repeat, Role, RuleId, Symbol};
use llgen_model::id::{Id, IdVec};
use llgen_model::span::Span;

pub fn lower(grammar: &Grammar) -> Bnf {
    let rules = grammar.rules.entries();
    let mut lowering = Lowering {
        nonterminals: rules
            .map(|(id, rule)| blank(id, Origin::Rule, rule.name.span))
            .collect(),
        labels: IdVec::default(),
        label_ids: BTreeMap::new(),
        rule: RuleId::new(0),
    };
    let mut operands = Operands::default();
    for (id, rule, production) in grammar.productions() {
        lowering.rule = rule;
        match production.role {
            Role::Plain | Role::Operand | Role::Operator(_, Fixity::Postfix) => {}
            Role::Operator(_, Fixity::Prefix) => operands.prefix = lowering.label(OPERAND),
            Role::Operator(..) => operands.binary = lowering.label(RHS),
        }
        let body = grammar.labels_on_symbols(&production.body);
        let alternative = Alternative {
            production: Some(id),
            ..lowering.alternative(&body, production.role == Role::Plain)
        };
        lowering.nonterminals[rule.into()]
            .alternatives
            .push(alternative);
    }
    let productions = grammar.productions();
    let mut bnf = Bnf {
        nonterminals: lowering.nonterminals,
        productions: productions
            .map(|(_, rule, production)| (rule, production.role))
            .collect(),
        labels: lowering.labels,
        roots: grammar.roots().map(NonterminalId::from).collect(),
        soft_keywords: (grammar.tokens.entries())
            .filter_map(|(id, token)| Some((id, token.stands_for?)))
            .collect(),
    };
    for (id, _) in grammar
        .rules
        .entries()
        .filter(|(_, rule)| rule.is_operators())
    {
        operators::chain(&mut bnf, id.into(), operands);
    }
    bnf
}

fn blank(rule: RuleId, origin: Origin, span: Span) -> Nonterminal {
    Nonterminal {
        rule,
        origin,
        span,
        greedy: false,
        copy_of: None,
        alternatives: Vec::new(),
    }
}

struct Lowering {
    nonterminals: IdVec<NonterminalId, Nonterminal>,
    labels: IdVec<LabelId, String>,
    label_ids: BTreeMap<String, LabelId>,
    /// The rule being lowered.
    rule: RuleId,
}

impl Lowering {
    fn label(&mut self, name: &str) -> Option<LabelId> {
        let entry = self.label_ids.entry(name.to_owned());
        Some(*entry.or_insert_with(|| self.labels.push(name.to_owned())))
    }

    /// `is_last` is whether nothing can follow `expr` in its production.
    fn alternative(&mut self, expr: &Expr, is_last: bool) -> Alternative {
        let mut items = Vec::new();
        self.append(expr, is_last, &mut items);
        Alternative::new(items, expr.span)
    }

    fn append(&mut self, expr: &Expr, is_last: bool, items: &mut Vec<Item>) {
        let span = expr.span;
        match &expr.kind {
            &ExprKind::Symbol(symbol) => {
                let (term, nests) = match symbol {
                    Symbol::Token(token) => (Term::Token(token), false),
                    Symbol::Rule(rule) => (Term::Nonterminal(rule.into()), !is_last),
                };
                let label = None;
                items.push(Item {
                    term,
                    label,
                    nests,
                    span,
                });
            }
            ExprKind::Labelled(name, symbol) => {
                self.append(symbol, is_last, items);
                let last = items.len() - 1;
                items[last].label = self.label(&name.text);
            }
            ExprKind::Sequence(parts) => {
                for (count, part) in (1..).zip(parts) {
                    self.append(part, is_last && count == parts.len(), items);
                }
            }
            ExprKind::Choice(parts) => {
                let group = self.helper(Origin::Group, span);
                let alternatives = parts.iter().map(|part| self.alternative(part, is_last));
                self.nonterminals[group].alternatives = alternatives.collect();
                items.push(Item::helper(group, span));
            }
            ExprKind::Repeat(repeat) => {
                items.push(Item::helper(self.repeat(repeat, span, is_last), span));
            }
        }
    }

    fn repeat(&mut self, repeat: &Repeat, span: Span, is_last: bool) -> NonterminalId {
        let then = |mut alternative: Alternative, next| {
            alternative.items.push(Item::helper(next, span));
            alternative
        };
        let only = |next| then(Alternative::new(Vec::new(), repeat.item.span), next);
        let optional = |this: &mut Self, origin, first: &dyn Fn(NonterminalId) -> Alternative| {
            let helper = this.helper(origin, span);
            let nonterminal = &mut this.nonterminals[helper];
            nonterminal.greedy = repeat.greedy;
            nonterminal.alternatives = vec![first(helper), Alternative::new(Vec::new(), span)];
            helper
        };

        let body = self.alternative(&repeat.item, is_last && repeat.count == Count::Optional);
        match (repeat.count, &repeat.separator) {
            (Count::Optional, _) => return optional(self, Origin::Optional, &|_| body.clone()),
            (Count::ZeroOrMore, None) => {
                return optional(self, Origin::Loop, &|again| then(body.clone(), again));
            }
            _ => {}
        }
        let item = self.helper(Origin::Item, span);
        let more = match &repeat.separator {
            None => optional(self, Origin::Loop, &|_| only(item)),
            Some(separator) => {
                let next = match separator.trailing {
                    true => optional(self, Origin::Trailing, &|_| only(item)),
                    false => item,
                };
                let separator = self.alternative(&separator.expr, false);
                optional(self, Origin::Separator, &|_| then(separator.clone(), next))
            }
        };
        self.nonterminals[item].alternatives = vec![then(body, more)];
        match repeat.count {
            Count::OneOrMore => item,
            _ => optional(self, Origin::Optional, &|_| only(item)),
        }
    }

    fn helper(&mut self, origin: Origin, span: Span) -> NonterminalId {
        self.nonterminals.push(blank(self.rule, origin, span))
    }
}
