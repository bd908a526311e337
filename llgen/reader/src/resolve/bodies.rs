//! Turns the syntax of a body into an expression, with templates and `Inline` rules written out.
//!
//! A use of a template is replaced by the template's body, and each parameter in that by the syntax
//! of its argument, which is resolved anew each time. So every expression has an id of its own, and
//! literals are declared in the order that they would have in the grammar written out by hand.

use std::collections::{BTreeMap, BTreeSet};

use super::faults::Faults;
use super::symbols::Symbols;
use super::templates::{self, Scope};
use crate::spec::{Node, NodeKind, Template, check_name};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::{
    Expansion, ExpansionId, Expr, ExprKind, Origins, Repeat, Separator, Symbol, TokenId,
};
use llgen_model::limits;
use llgen_model::span::{Name, Span};

pub struct Bodies<'a, 'd> {
    pub faults: &'a mut Faults<'d>,
    pub origins: Origins,
    symbols: &'a mut Symbols,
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
            NodeKind::Repeat {
                item,
                count,
                greedy,
                separator,
            } => {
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

    /// What `name` stands for: a parameter, a template, or a rule or token.
    fn named(
        &mut self,
        name: &'a Name,
        arguments: &'a [Node],
        span: Span,
        context: Context<'a, '_>,
    ) -> Option<Expr> {
        let parameter = context
            .scope
            .and_then(|scope| Some((scope, scope.position(name)?)));
        if let (None, Some(&template)) = (parameter, self.templates.get(name.text.as_str())) {
            return self.expand(template, arguments, span, context);
        }
        let symbol = self.symbols.get(&name.text);
        if !arguments.is_empty() && (parameter.is_some() || symbol.is_some()) {
            return self.fail(templates::not_a_template(name), context);
        }
        let kind = match (parameter, symbol) {
            (Some((scope, index)), _) => match scope.arguments.get(index) {
                Some(argument) => {
                    return self.expr(
                        argument,
                        Context {
                            scope: scope.caller,
                            ..context
                        },
                    );
                }
                // A template that is checked by itself has no arguments.
                None => ExprKind::Sequence(Vec::new()),
            },
            (None, Some(symbol)) => self.visible(symbol, name, context)?,
            (None, None) => {
                self.report_undefined(name, context);
                return None;
            }
        };
        Some(self.new_expr(kind, span, context))
    }

    fn expand(
        &mut self,
        template: &'a Template,
        arguments: &'a [Node],
        used_at: Span,
        context: Context<'a, '_>,
    ) -> Option<Expr> {
        self.used_templates.insert(&template.name.text);
        let scope = Scope {
            template,
            arguments,
            caller: context.scope,
        };
        self.ok(scope.check(used_at), context)?;
        let expansion = self.origins.expansions.push(Expansion {
            definition: template.name.clone(),
            used_at,
            parent: context.expansion,
        });
        let inside = Context {
            scope: Some(&scope),
            expansion: Some(expansion),
            is_labelled: context.is_labelled || template.is_inline,
            ..context
        };
        let mut body = self.expr(template.body.as_ref()?, inside)?;
        body.span = used_at;
        if !template.is_inline || context.is_labelled {
            return Some(body);
        }
        let label = Name {
            text: template.name.text.clone(),
            span: used_at,
        };
        Some(self.new_expr(ExprKind::Labelled(label, Box::new(body)), used_at, inside))
    }

    /// `symbol`, unless it is trivia.
    fn visible(
        &mut self,
        symbol: Symbol,
        used: &Name,
        context: Context<'a, '_>,
    ) -> Option<ExprKind> {
        if let Symbol::Token(id) = symbol
            && let token = &self.symbols.tokens[id]
            && token.trivia
        {
            let title = format!("a rule cannot use the skipped token `{}`", token.name);
            let error = Diagnostic::new(Code::MisusedName, title)
                .at(used.span, "rules never see this token")
                .at(token.span, "declared with `Skip` here")
                .help("remove it from the rule, or remove its `Skip`");
            return self.fail(error, context);
        }
        Some(ExprKind::Symbol(symbol))
    }

    fn report_undefined(&mut self, name: &Name, context: Context<'a, '_>) {
        if !self.undefined.insert(name.text.clone()) {
            return;
        }
        let parameters = context
            .scope
            .iter()
            .flat_map(|scope| &scope.template.parameters);
        let known = (parameters.map(|parameter| parameter.text.as_str()))
            .chain(self.symbols.names().map(|(name, _)| name))
            .chain(self.templates.keys().copied());
        let advise = |error| advise_on_undefined(error, name);
        if let Some(error) = self
            .faults
            .undefined_error("rule or token", name, known, advise)
        {
            self.fail::<()>(error, context);
        }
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
