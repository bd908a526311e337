//! Finds what a name in a body stands for, and writes out the use of a template.

use super::{Bodies, Context};
use crate::resolve::templates::{self, Scope};
use crate::spec::{Node, Template};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::{Expansion, Expr, ExprKind, Symbol};
use llgen_model::span::{Name, Span};

impl<'a> Bodies<'a, '_> {
    /// What `name` stands for: a parameter, a template, or a rule or token.
    pub(super) fn named(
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
    pub(super) fn visible(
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
