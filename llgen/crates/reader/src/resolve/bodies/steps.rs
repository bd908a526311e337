//! Resolves guards, flags, `~x` and the forms that begin with `@`.

use super::{Bodies, Context};
use crate::spec::{FlagValue, Node, NodeKind};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::{
    Condition, Expr, ExprKind, FlagSet, FlagValues, Symbol, TokenId, Wrapper,
};
use llgen_model::span::{Name, Span};

/// The label of a `~x` that no label reaches.
const EXCEPT_LABEL: &str = "token";

impl<'a> Bodies<'a, '_> {
    pub(super) fn ahead(
        &mut self,
        is_negated: bool,
        tokens: &'a Node,
        context: Context<'a, '_>,
    ) -> Option<ExprKind> {
        let tokens = Box::new(self.looked_at(tokens, check_ahead, context)?);
        Some(ExprKind::Guard(Condition::Ahead { is_negated, tokens }))
    }

    /// The other tokens are not all known yet, so [`TokenId::UNKNOWN`] stands in for them.
    pub(super) fn except(
        &mut self,
        excluded: &'a Node,
        span: Span,
        context: Context<'a, '_>,
    ) -> Option<ExprKind> {
        let excluded = Box::new(self.looked_at(excluded, check_excluded, context)?);
        let others = ExprKind::Symbol(Symbol::Token(TokenId::UNKNOWN));
        let others = Box::new(self.new_expr(others, span, context));
        let kind = ExprKind::Wrapped(Wrapper::Except(excluded), others);
        if context.is_labelled {
            return Some(kind);
        }
        let label = Name {
            text: EXCEPT_LABEL.to_owned(),
            span,
        };
        let unlabelled = self.new_expr(kind, span, context);
        Some(ExprKind::Labelled(label, Box::new(unlabelled)))
    }

    pub(super) fn first(
        &mut self,
        inner: &'a Node,
        span: Span,
        context: Context<'a, '_>,
    ) -> Option<ExprKind> {
        if !context.is_looked_at && !self.is_dry_run {
            let error = Diagnostic::new(Code::InvalidGuard, "`@first` belongs in a guard")
                .at(span, "this is a set of tokens to look for")
                .help("write `&@first<..>` or `&!@first<..>`");
            return self.fail(error, context);
        }
        let inside = Context {
            is_looked_at: false,
            ..context
        };
        self.wrapped(Some(Wrapper::First), inner, inside)
    }

    pub(super) fn with_flags(
        &mut self,
        inner: &'a Node,
        values: &[FlagValue],
        context: Context<'a, '_>,
    ) -> Option<ExprKind> {
        let wrapper = self.flag_values(values, context).map(Wrapper::Flags);
        let kind = self.wrapped(wrapper, inner, context)?;
        let is_token = match &inner.kind {
            NodeKind::Name(name) => matches!(self.symbols.get(&name.text), Some(Symbol::Token(_))),
            kind => matches!(kind, NodeKind::Literal(_) | NodeKind::EndOfInput),
        };
        if is_token && context.scope.is_none() {
            let error = Diagnostic::new(Code::InvalidFlag, "flags cannot be set for a token")
                .at(inner.span, "nothing below a token could test them")
                .help(
                    "set them on a rule or a group, or test them at the start of the alternative",
                );
            return self.fail(error, context);
        }
        Some(kind)
    }

    pub(super) fn declare(
        &mut self,
        is_hidden: bool,
        kind: &'a Node,
        token: &'a Node,
        context: Context<'a, '_>,
    ) -> Option<ExprKind> {
        let wrapper = self.expr(kind, context).and_then(|kind| match kind.kind {
            ExprKind::Symbol(Symbol::Token(id)) if self.symbols.declared.contains(&id) => {
                Some(if is_hidden {
                    Wrapper::Hide(id)
                } else {
                    Wrapper::Declare(id)
                })
            }
            // A parameter of a template that is checked by itself.
            ExprKind::Sequence(_) if self.is_dry_run => Some(Wrapper::Scope),
            _ => {
                let error =
                    Diagnostic::new(Code::InvalidDeclaration, "this is not a `Declared` token")
                        .at(
                            kind.span,
                            "the first argument is the kind that the name becomes",
                        )
                        .help(r#"define one in `tokens`, such as `"TypeName": Declared("Name")`"#);
                self.fail(error, context)
            }
        });
        self.wrapped(wrapper, token, context)
    }

    /// It resolves `inner` even if the wrapper has a fault, so that all are reported together.
    pub(super) fn wrapped(
        &mut self,
        wrapper: Option<Wrapper>,
        inner: &'a Node,
        context: Context<'a, '_>,
    ) -> Option<ExprKind> {
        let inner = Box::new(self.expr(inner, context)?);
        Some(ExprKind::Wrapped(wrapper?, inner))
    }

    pub(super) fn flag_values(
        &mut self,
        written: &[FlagValue],
        context: Context<'a, '_>,
    ) -> Option<FlagValues> {
        let mut values = FlagValues::default();
        for FlagValue { name, is_on } in written {
            let named = |(_, flag): &(_, &Name)| flag.text == name.text;
            let Some((flag, _)) = self.symbols.flags.entries().find(named) else {
                let known = self.symbols.flags.iter().map(|flag| flag.text.as_str());
                let help = format!("declare it: `flags: [\"{}\"]`", name.text);
                let error =
                    (self.faults).undefined_error("flag", name, known, |it| it.help(help))?;
                let is_new = self.undefined.insert(format!("[{}]", name.text));
                return if is_new {
                    self.fail(error, context)
                } else {
                    None
                };
            };
            if (values.on | values.off).contains(flag) {
                let title = format!("the flag `{}` is in this list twice", name.text);
                return self.fail(
                    Diagnostic::new(Code::InvalidFlag, title).at(name.span, ""),
                    context,
                );
            }
            let set = if *is_on {
                &mut values.on
            } else {
                &mut values.off
            };
            *set = *set | FlagSet::of(flag);
        }
        Some(values)
    }

    /// Warns of the greedy `mark` in `a* !b`.
    pub(super) fn detached_mark(&mut self, mark: Span, context: Context<'a, '_>) {
        let warning = Diagnostic::new(
            Code::DetachedGreedyMark,
            "this `!` makes the repeat before it greedy",
        )
        .at(mark, "it does not negate what follows")
        .help("to keep that meaning, join it to its mark: `a*! b`")
        .help("or, to say what must not come next, write `&!`");
        self.fail::<()>(warning, context);
    }

    /// The `x` of `&x` or `~x`, without the labels and variants that inline rules bring along.
    fn looked_at(
        &mut self,
        node: &'a Node,
        check: fn(&Expr) -> Result<(), Diagnostic>,
        context: Context<'a, '_>,
    ) -> Option<Expr> {
        let inside = Context {
            is_labelled: true,
            is_looked_at: true,
            ..context
        };
        let mut expr = self.expr(node, inside)?;
        expr.change_all(&mut |expr| {
            if let ExprKind::Labelled(_, inner) | ExprKind::Variant(_, inner) = &expr.kind {
                *expr = (**inner).clone();
            }
        });
        if !self.is_dry_run {
            self.ok(check(&expr), context)?;
        }
        Some(expr)
    }
}

fn check_ahead(expr: &Expr) -> Result<(), Diagnostic> {
    let refuse = |title: &str| Diagnostic::new(Code::InvalidGuard, title).at(expr.span, "");
    let allowed = "a guard holds tokens, `$`, `~x` and `@first<rule>`, in sequences and choices";
    Err(match &expr.kind {
        ExprKind::Symbol(Symbol::Token(_))
        | ExprKind::Wrapped(Wrapper::First | Wrapper::Except(_), _) => return Ok(()),
        ExprKind::Sequence(parts) | ExprKind::Choice(parts) if !parts.is_empty() => {
            return parts.iter().try_for_each(check_ahead);
        }
        ExprKind::Symbol(Symbol::Rule(_)) => {
            let (start, end) = (expr.span.start, expr.span.end);
            let edits = vec![
                Edit::new(Span::new(start, start), "@first<"),
                Edit::new(Span::new(end, end), ">"),
            ];
            refuse("a guard cannot look for a rule")
                .note("a guard is not a PEG's predicate: it looks at a few tokens, and parses nothing")
                .help_with_edits("for any token that the rule can begin with, write `@first`", edits)
                .help("or, to try the whole rule, list this rule in `fallback`")
        }
        ExprKind::Sequence(_) => refuse("a guard cannot look for nothing").note(allowed),
        ExprKind::Repeat(_) => refuse("a guard cannot hold a repeat or an optional part")
            .help("write out each sequence of tokens: `&('a' 'c' | 'a' 'b' 'c')`"),
        _ => refuse("this cannot stand inside a guard").note(allowed),
    })
}

fn check_excluded(expr: &Expr) -> Result<(), Diagnostic> {
    match &expr.kind {
        ExprKind::Symbol(Symbol::Token(_)) => Ok(()),
        ExprKind::Choice(parts) => parts.iter().try_for_each(check_excluded),
        _ => Err(
            Diagnostic::new(Code::InvalidBody, "`~` takes a token or a choice of tokens")
                .at(expr.span, "this is neither")
                .help("to rule out more, put a guard before any token: `&!('a' 'b') ~$`"),
        ),
    }
}
