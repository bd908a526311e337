//! Resolves the guards of `Implied` tokens, and holds every guard to its limits.

use std::collections::{BTreeMap, BTreeSet};

use super::bodies::Bodies;
use super::faults::Faults;
use crate::spec::{Derivation, Spec};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Condition, Expr, ExprKind, Grammar, Symbol, TokenId};
use llgen_model::limits;

pub type Implied = BTreeMap<TokenId, Vec<Expr>>;

pub fn implied<'a>(spec: &'a Spec, bodies: &mut Bodies<'a, '_>) -> Implied {
    let mut implied = Implied::new();
    for entry in spec.tokens() {
        let derivation = entry.value.as_ref().and_then(|it| it.derivation.as_ref());
        if let Some(Derivation::Implied(body)) = derivation
            && let Some(Symbol::Token(token)) = bodies.symbols.get(&entry.name.value)
        {
            let guards = implied.entry(token).or_default();
            if let Some(body) = bodies.resolve(body) {
                bodies.faults.ok(add_guards(&body, guards));
            }
        }
    }
    implied
}

/// Adds each alternative of `expr`, with `$` as the guard `&$`.
fn add_guards(expr: &Expr, guards: &mut Vec<Expr>) -> Result<(), Diagnostic> {
    match &expr.kind {
        ExprKind::Choice(parts) => return parts.iter().try_for_each(|it| add_guards(it, guards)),
        ExprKind::Labelled(_, inner) => return add_guards(inner, guards),
        ExprKind::Guard(Condition::Ahead { .. } | Condition::NewLine | Condition::SameLine) => {
            guards.push(expr.clone());
        }
        ExprKind::Symbol(Symbol::Token(TokenId::END)) => {
            guards.push(expr.with_kind(ExprKind::Guard(Condition::Ahead {
                is_negated: false,
                tokens: Box::new(expr.clone()),
            })));
        }
        _ => {
            let title = "each alternative of an `Implied` token is one guard";
            return Err(Diagnostic::new(Code::InvalidToken, title)
                .at(
                    expr.span,
                    "this is not `&x`, `&!x`, `@new_line`, `@same_line` or `$`",
                )
                .help(r#"say where the token may stand: `Implied("@new_line | &'}' | $")`"#));
        }
    }
    Ok(())
}

/// Takes on the `lookahead` of the included files, if a guard looks further than the grammar's own.
pub fn inherit_lookahead(grammar: &mut Grammar) {
    let lookahead = grammar.options.lookahead;
    let looks_further = |expr: &Expr| matches!(&expr.kind, ExprKind::Guard(Condition::Ahead { tokens, .. }) if Size::of(tokens).longest > lookahead);
    if grammar.expressions().any(looks_further) {
        grammar.options.lookahead = lookahead.max(grammar.options.inherited.lookahead);
    }
}

/// Checks how far each guard looks, and for how many sequences.
pub fn check(grammar: &Grammar, faults: &mut Faults) {
    let mut reported = BTreeSet::new();
    for expr in grammar.expressions() {
        if let ExprKind::Guard(Condition::Ahead { tokens, .. }) = &expr.kind
            && let Err(error) = check_size(expr, Size::of(tokens), grammar.options.lookahead)
            && reported.insert(tokens.span)
        {
            faults.push(grammar.with_origin(error, expr.id));
        }
    }
}

fn check_size(guard: &Expr, size: Size, lookahead: usize) -> Result<(), Diagnostic> {
    let Size { longest, .. } = size;
    if longest > lookahead {
        let error = Diagnostic::new(
            Code::InvalidGuard,
            format!("this guard looks at {longest} tokens"),
        )
        .at(guard.span, format!("but `lookahead` is {lookahead}"));
        return Err(error.help(match longest > limits::LOOKAHEAD {
            true => format!("shorten it, as `lookahead` is at most {}; to look further, list the rule in `fallback`", limits::LOOKAHEAD),
            false => format!("set `lookahead: {longest}`"),
        }));
    }
    if size.count() > limits::GUARD_STRINGS {
        return Err(Diagnostic::new(Code::LimitExceeded, "this guard looks for too many sequences")
            .at(guard.span, format!("the limit is {}", limits::GUARD_STRINGS))
            .help("group the tokens that can stand at one position: `&(('a' | 'b') ('c' | 'd'))` is one sequence"));
    }
    Ok(())
}

/// The sequences that a part of a guard stands for. Those of one token make one together.
#[derive(Clone, Copy)]
struct Size {
    longest: usize,
    has_single: bool,
    longer: usize,
}

impl Size {
    const TOKEN: Self = Self {
        longest: 1,
        has_single: true,
        longer: 0,
    };

    fn of(expr: &Expr) -> Self {
        let whole = match &expr.kind {
            ExprKind::Sequence(parts) => parts.iter().map(Self::of).reduce(|a, b| Self {
                longest: a.longest + b.longest,
                has_single: false,
                longer: a.count().saturating_mul(b.count()),
            }),
            ExprKind::Choice(parts) => parts.iter().map(Self::of).reduce(|a, b| Self {
                longest: a.longest.max(b.longest),
                has_single: a.has_single || b.has_single,
                longer: a.longer.saturating_add(b.longer),
            }),
            _ => None,
        };
        whole.unwrap_or(Self::TOKEN)
    }

    fn count(self) -> usize {
        self.longer.saturating_add(self.has_single.into())
    }
}
