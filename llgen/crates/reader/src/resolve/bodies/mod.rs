//! Turns the syntax of a body into an expression, with templates and `Inline` rules written out.
//!
//! A use of a template is replaced by the template's body, and each parameter in that by the syntax
//! of its argument, which is resolved anew each time. So every expression has an id of its own, and
//! literals are declared in the order that they would have in the grammar written out by hand.

mod names;
mod steps;

use std::collections::{BTreeMap, BTreeSet};

use super::faults::Faults;
use super::symbols::Symbols;
use super::templates::{self, Scope};
use crate::spec::{Node, NodeKind, Template, check_name};
use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::{
    Condition, ExpansionId, Expr, ExprKind, Origins, Repeat, Separator, Symbol, TokenId, Wrapper,
};
use llgen_model::limits;
use llgen_model::span::Span;

pub struct Bodies<'a, 'd> {
    pub faults: &'a mut Faults<'d>,
    pub origins: Origins,
    pub symbols: &'a mut Symbols,
    templates: BTreeMap<&'a str, &'a Template>,
    used_templates: BTreeSet<&'a str>,
    /// The names already reported: one missing rule is one fault, however often it is used.
    undefined: BTreeSet<String>,
    /// The places already reported: a fault in a template is one fault too.
    reported: BTreeSet<Span>,
    /// How much of `limits::WRITTEN_OUT_PARTS` is used.
    parts: usize,
    /// Whether the bodies are only checked, because no rule uses them.
    is_dry_run: bool,
}

/// What surrounds a piece of syntax.
#[derive(Clone, Copy, Default)]
struct Context<'a, 's> {
    /// The template that it is written in.
    scope: Option<&'s Scope<'a, 's>>,
    /// The innermost use that is being written out.
    expansion: Option<ExpansionId>,
    /// Whether a label reaches it.
    is_labelled: bool,
    /// Whether it is the `x` of `&x` or `~x`, or a part of that.
    is_looked_at: bool,
    depth: usize,
}

impl<'a, 'd> Bodies<'a, 'd> {
    pub fn new(
        templates: &'a [Template],
        symbols: &'a mut Symbols,
        faults: &'a mut Faults<'d>,
    ) -> Self {
        Self {
            faults,
            origins: Origins::default(),
            symbols,
            templates: templates
                .iter()
                .map(|t| (t.name.text.as_str(), t))
                .collect(),
            used_templates: BTreeSet::new(),
            undefined: BTreeSet::new(),
            reported: BTreeSet::new(),
            parts: 0,
            is_dry_run: false,
        }
    }

    /// `None` if it has a fault, which has been reported.
    pub fn resolve(&mut self, body: &'a Node) -> Option<Expr> {
        self.expr(body, Context::default())
    }

    /// Checks the templates by themselves, and warns of those that no rule uses.
    pub fn finish(mut self) -> Origins {
        self.is_dry_run = true;
        let used = std::mem::take(&mut self.used_templates);
        for (name, template) in self.templates.clone() {
            self.faults.ok(templates::check_parameters(template));
            if let (false, Some(body)) = (used.contains(name), &template.body) {
                self.faults.push(templates::unused(template));
                let scope = Scope {
                    template,
                    arguments: &[],
                    caller: None,
                };
                self.expr(
                    body,
                    Context {
                        scope: Some(&scope),
                        ..Context::default()
                    },
                );
            }
        }
        self.origins
    }

    /// Counts `parts` that are written out for what is at `span`. `None` past the limit.
    pub fn add_parts(
        &mut self,
        parts: usize,
        span: Span,
        within: Option<ExpansionId>,
    ) -> Option<()> {
        let was_within = self.parts <= limits::WRITTEN_OUT_PARTS;
        self.parts = self.parts.saturating_add(parts);
        if parts == 0 || self.parts <= limits::WRITTEN_OUT_PARTS {
            return Some(());
        }
        if was_within {
            self.faults
                .push(self.origins.annotate(templates::too_long(span), within));
        }
        None
    }

    fn fail<T>(&mut self, error: Diagnostic, context: Context<'a, '_>) -> Option<T> {
        if error
            .places
            .first()
            .is_none_or(|place| self.reported.insert(place.span))
        {
            self.faults
                .push(self.origins.annotate(error, context.expansion));
        }
        None
    }

    fn ok<T>(&mut self, result: Result<T, Diagnostic>, context: Context<'a, '_>) -> Option<T> {
        result.map_or_else(|error| self.fail(error, context), Some)
    }

    fn expr(&mut self, node: &'a Node, mut context: Context<'a, '_>) -> Option<Expr> {
        context.depth += 1;
        if context.expansion.is_some() {
            self.add_parts(1, node.span, context.expansion)?;
            if context.depth > limits::WRITTEN_OUT_DEPTH {
                let outermost = self.origins.chain(context.expansion).last()?.used_at;
                // Passing one limit is one fault: nothing more is written out.
                self.parts = usize::MAX;
                return self.fail(templates::too_deep(outermost), context);
            }
        }
        let kind = match &node.kind {
            NodeKind::Name(name) => return self.named(name, &[], node.span, context),
            NodeKind::Use(name, arguments) => {
                return self.named(name, arguments, node.span, context);
            }
            NodeKind::Literal(_) if self.is_dry_run => ExprKind::Sequence(Vec::new()),
            NodeKind::Literal(text) => {
                let token = self.symbols.use_literal(text);
                let token = self.ok(token, context)?;
                self.visible(Symbol::Token(token), text, context)?
            }
            NodeKind::EndOfInput => ExprKind::Symbol(Symbol::Token(TokenId::END)),
            NodeKind::Sequence(items) => ExprKind::Sequence(self.exprs(items, context)?),
            NodeKind::Choice(items) => ExprKind::Choice(self.exprs(items, context)?),
            NodeKind::Labelled(label, inner) => {
                self.ok(check_name("label", label), context);
                let inner = self.expr(
                    inner,
                    Context {
                        is_labelled: true,
                        ..context
                    },
                )?;
                ExprKind::Labelled(label.clone(), Box::new(inner))
            }
            NodeKind::Variant(name, body) => {
                self.ok(check_name("variant", name), context);
                ExprKind::Variant(name.clone(), Box::new(self.expr(body, context)?))
            }
            NodeKind::Ahead { is_negated, tokens } => self.ahead(*is_negated, tokens, context)?,
            NodeKind::NewLine => ExprKind::Guard(Condition::NewLine),
            NodeKind::SameLine => ExprKind::Guard(Condition::SameLine),
            NodeKind::IfFlags(values) => {
                ExprKind::Guard(Condition::Flags(self.flag_values(values, context)?))
            }
            NodeKind::WithFlags(inner, values) => self.with_flags(inner, values, context)?,
            NodeKind::Except(excluded) => self.except(excluded, node.span, context)?,
            NodeKind::First(inner) => self.first(inner, node.span, context)?,
            NodeKind::Declare {
                is_hidden,
                kind,
                token,
            } => self.declare(*is_hidden, kind, token, context)?,
            NodeKind::Scope(inner) => self.wrapped(Some(Wrapper::Scope), inner, context)?,
            NodeKind::Repeat {
                item,
                count,
                greedy,
                detached_mark,
                separator,
            } => {
                if let Some(mark) = *detached_mark {
                    self.detached_mark(mark, context);
                }
                let item = self.expr(item, context);
                let separator = match separator {
                    Some((node, trailing)) => Some(Separator {
                        expr: self.expr(
                            node,
                            Context {
                                is_labelled: false,
                                ..context
                            },
                        )?,
                        trailing: *trailing,
                    }),
                    None => None,
                };
                let (count, greedy) = (*count, *greedy);
                ExprKind::Repeat(Box::new(Repeat {
                    item: item?,
                    count,
                    greedy,
                    separator,
                }))
            }
        };
        Some(self.new_expr(kind, node.span, context))
    }

    fn new_expr(&mut self, kind: ExprKind, span: Span, context: Context<'a, '_>) -> Expr {
        let id = self.origins.new_expr(context.expansion);
        Expr { kind, span, id }
    }

    /// It goes on after a fault, so that all are reported together.
    fn exprs(&mut self, nodes: &'a [Node], context: Context<'a, '_>) -> Option<Vec<Expr>> {
        let exprs: Vec<_> = nodes.iter().map(|node| self.expr(node, context)).collect();
        exprs.into_iter().collect()
    }
}
