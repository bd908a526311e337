//! Lowers rules, groups and loops to BNF.

use std::collections::BTreeMap;

use super::guards;
use super::model::{
    Alternative, Bnf, Item, LabelId, Nonterminal, NonterminalId, OPERAND, Origin, RHS, Term,
};
use super::operators::{self, Operands};
use super::steps::{GuardId, Step};
use crate::passage::Families;
use crate::token_set::TokenSet;
use llgen_model::grammar::{
    Condition, Count, Expr, ExprId, ExprKind, Fixity, FlagValues, Grammar, ProductionId, Repeat,
    Role, RuleId, Symbol, Wrapper,
};
use llgen_model::id::{Id, IdVec};
use llgen_model::span::Span;

pub fn lower(grammar: &Grammar) -> Bnf {
    let rules = grammar.rules.entries();
    let mut lowering = Lowering {
        nonterminals: rules
            .map(|(id, rule)| blank(id, Origin::Rule, rule.name.span, ExprId::NONE))
            .collect(),
        labels: IdVec::default(),
        label_ids: BTreeMap::new(),
        rule: RuleId::new(0),
        next_production: 0,
        conditions: IdVec::default(),
    };
    let mut operands = Operands::default();
    // Labels are numbered through the productions, so that factoring does not change the numbers.
    for (_, _, production) in grammar.productions() {
        match production.role {
            Role::Plain | Role::Operand | Role::Operator(_, Fixity::Postfix) => {}
            Role::Operator(_, Fixity::Prefix) => operands.prefix = lowering.label(OPERAND),
            Role::Operator(..) => operands.binary = lowering.label(RHS),
        }
        let symbols = grammar.labelled_symbols(&production.body);
        for label in symbols.into_iter().filter_map(|used| used.label) {
            lowering.label(&label.text);
        }
    }
    for (id, rule) in grammar.rules.entries() {
        lowering.rule = id;
        for written in &rule.alternatives {
            let body = grammar.labels_on_alternative(written);
            let alternative = lowering.top_level(&body, written.role);
            lowering.nonterminals[id.into()]
                .alternatives
                .push(alternative);
        }
    }
    let implied = grammar.implied.iter().map(|(&token, guards)| {
        let conditions = guards.iter().filter_map(|guard| match &guard.kind {
            ExprKind::Guard(condition) => Some(lowering.conditions.push(condition.clone())),
            _ => None,
        });
        (token, conditions.collect())
    });
    let implied = implied.collect();
    let mut families = BTreeMap::new();
    for (&kind, &base) in &grammar.declared {
        let family = families.entry(base).or_insert_with(|| TokenSet::of(base));
        family.insert(kind);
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
        guards: IdVec::default(),
        implied,
        declared: grammar.declared.clone(),
        families: Families(families.into_values().collect()),
        tokens: grammar.tokens.ids().collect(),
    };
    for (id, _) in grammar
        .rules
        .entries()
        .filter(|(_, rule)| rule.is_operators())
    {
        operators::chain(&mut bnf, id.into(), operands);
    }
    guards::resolve(&mut bnf, &lowering.conditions);
    bnf
}

fn blank(rule: RuleId, origin: Origin, span: Span, expr: ExprId) -> Nonterminal {
    Nonterminal {
        rule,
        origin,
        span,
        expr,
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
    /// The index of the production that the next alternative or variant stands for.
    next_production: usize,
    /// One for each guard that is written.
    conditions: IdVec<GuardId, Condition>,
}

impl Lowering {
    fn label(&mut self, name: &str) -> Option<LabelId> {
        let entry = self.label_ids.entry(name.to_owned());
        Some(*entry.or_insert_with(|| self.labels.push(name.to_owned())))
    }

    fn top_level(&mut self, body: &Expr, role: Role) -> Alternative {
        let first = self.next_production;
        let alternative = self.alternative(body, role == Role::Plain);
        // Each variant in a group has taken a number. Without any, the alternative takes one.
        self.next_production = self.next_production.max(first + 1);
        Alternative {
            production: Some(ProductionId::new(first)),
            variant: None,
            ..alternative
        }
    }

    /// `is_last` is whether nothing can follow `expr` in its production.
    fn alternative(&mut self, expr: &Expr, is_last: bool) -> Alternative {
        let mut alternative = Alternative::empty(expr.span, expr.id);
        self.append(expr, is_last, &mut alternative);
        alternative
    }

    fn append(&mut self, expr: &Expr, is_last: bool, alternative: &mut Alternative) {
        let Expr { span, id, .. } = *expr;
        match &expr.kind {
            &ExprKind::Symbol(symbol) => {
                let (term, nests) = match symbol {
                    Symbol::Token(token) => (Term::Token(token), false),
                    Symbol::Rule(rule) => (Term::Nonterminal(rule.into()), !is_last),
                };
                alternative.items.push(Item {
                    term,
                    label: None,
                    nests,
                    span,
                    expr: id,
                });
            }
            ExprKind::Labelled(name, symbol) => {
                self.append(symbol, is_last, alternative);
                let last = alternative.items.len() - 1;
                alternative.items[last].label = self.label(&name.text);
            }
            ExprKind::Variant(_, body) => {
                alternative.variant = Some(ProductionId::new(self.next_production));
                self.next_production += 1;
                self.append(body, is_last, alternative);
            }
            ExprKind::Sequence(parts) => {
                for (count, part) in (1..).zip(parts) {
                    self.append(part, is_last && count == parts.len(), alternative);
                }
            }
            ExprKind::Choice(parts) => {
                let group = self.helper(Origin::Group, expr);
                let alternatives = parts.iter().map(|part| self.alternative(part, is_last));
                self.nonterminals[group].alternatives = alternatives.collect();
                alternative.items.push(Item::helper(group, span, id));
            }
            ExprKind::Repeat(repeat) => {
                let helper = self.repeat(repeat, expr, is_last);
                alternative.items.push(Item::helper(helper, span, id));
            }
            ExprKind::Guard(condition) => {
                let guard = self.conditions.push(condition.clone());
                self.step(Step::Guard(guard), expr, alternative);
            }
            &ExprKind::Wrapped(Wrapper::Flags(FlagValues { on, off }), ref inner) => {
                let group = self.helper(Origin::Group, expr);
                let mut only = Alternative::empty(span, id);
                self.step(Step::SetFlags { on, off }, expr, &mut only);
                // The flags are restored after it, so it is not last.
                self.append(inner, false, &mut only);
                self.nonterminals[group].alternatives = vec![only];
                alternative.items.push(Item::helper(group, span, id));
            }
            ExprKind::Wrapped(Wrapper::Scope, inner) => {
                self.step(Step::BeginScope, expr, alternative);
                self.append(inner, false, alternative);
                self.step(Step::EndScope, expr, alternative);
            }
            ExprKind::Wrapped(wrapper, inner) => {
                match *wrapper {
                    Wrapper::Declare(kind) => self.step(Step::Declare(kind), expr, alternative),
                    Wrapper::Hide(kind) => self.step(Step::Hide(kind), expr, alternative),
                    _ => {}
                }
                self.append(inner, is_last, alternative);
            }
        }
    }

    /// Appends a `step` that is written as `expr`.
    fn step(&mut self, step: Step, expr: &Expr, alternative: &mut Alternative) {
        let helper = self.helper(Origin::Step(step), expr);
        self.nonterminals[helper].alternatives = vec![Alternative::empty(expr.span, expr.id)];
        alternative
            .items
            .push(Item::helper(helper, expr.span, expr.id));
    }

    /// `whole` is the expression that is `repeat`.
    fn repeat(&mut self, repeat: &Repeat, whole: &Expr, is_last: bool) -> NonterminalId {
        let then = |mut alternative: Alternative, next| {
            alternative
                .items
                .push(Item::helper(next, whole.span, whole.id));
            alternative
        };
        let only = |next| then(Alternative::empty(repeat.item.span, repeat.item.id), next);
        let optional = |this: &mut Self, origin, first: &dyn Fn(NonterminalId) -> Alternative| {
            let helper = this.helper(origin, whole);
            let nonterminal = &mut this.nonterminals[helper];
            nonterminal.greedy = repeat.greedy;
            nonterminal.alternatives =
                vec![first(helper), Alternative::empty(whole.span, whole.id)];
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
        let item = self.helper(Origin::Item, whole);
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

    fn helper(&mut self, origin: Origin, expr: &Expr) -> NonterminalId {
        self.nonterminals
            .push(blank(self.rule, origin, expr.span, expr.id))
    }
}
