//! Writes bodies back in the notation of a grammar file, with no needless parentheses.

use super::expr::{Condition, Count, Expr, ExprKind, Repeat, Symbol, Wrapper};
use super::flags::FlagValues;
use super::ids::RuleId;
use super::model::{Fixity, Grammar, Production, Role};

/// The forms of the notation, loosest first. A place takes one form and all tighter ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Choice,
    Variant,
    Sequence,
    Labelled,
    Repeat,
    Primary,
}

impl Grammar {
    /// `expr` in the notation of a body. A choice has no parentheses around it.
    pub fn display(&self, expr: &Expr) -> String {
        self.print(expr, Form::Choice)
    }

    /// `expr` as one alternative of a body, which reads back as one production.
    pub fn display_alternative(&self, expr: &Expr) -> String {
        self.print(expr, Form::Sequence)
    }

    /// `rule → body`, where an operator has its operands: `expr → expr '+' expr`.
    pub fn display_production(&self, rule: RuleId, production: &Production) -> String {
        let name = &self.rules[rule].name.text;
        let body = self.display_alternative(&production.body);
        match production.role {
            Role::Plain | Role::Operand => format!("{name} → {body}"),
            Role::Operator(_, Fixity::Prefix) => format!("{name} → {body} {name}"),
            Role::Operator(_, Fixity::Postfix) => format!("{name} → {name} {body}"),
            Role::Operator(..) => format!("{name} → {name} {body} {name}"),
        }
    }

    fn print(&self, expr: &Expr, place: Form) -> String {
        let join = |items: &[Expr], place, between| {
            let items: Vec<_> = items.iter().map(|item| self.print(item, place)).collect();
            items.join(between)
        };
        let (form, text) = match &expr.kind {
            ExprKind::Symbol(symbol) => (Form::Primary, self.name(*symbol).to_owned()),
            ExprKind::Sequence(items) if items.is_empty() => (Form::Primary, "ε".to_owned()),
            ExprKind::Sequence(items) => {
                // A condition on flags needs a group of its own, except at the start.
                let count = items
                    .iter()
                    .take_while(|item| is_flag_condition(item))
                    .count();
                let (conditions, rest) = items.split_at(count);
                let parts = [
                    join(conditions, Form::Sequence, " "),
                    join(rest, Form::Labelled, " "),
                ];
                (Form::Sequence, parts.join(" ").trim().to_owned())
            }
            ExprKind::Choice(items) => (Form::Choice, join(items, Form::Variant, " | ")),
            ExprKind::Repeat(repeat) => (Form::Repeat, self.print_repeat(repeat)),
            ExprKind::Labelled(label, inner) => {
                let inner = self.print(inner, Form::Repeat);
                (Form::Labelled, format!("{}:{inner}", label.text))
            }
            ExprKind::Variant(name, body) => {
                let body = self.print(body, Form::Sequence);
                (Form::Variant, format!("{body} #{}", name.text))
            }
            ExprKind::Guard(condition) => self.print_guard(condition),
            ExprKind::Wrapped(wrapper, inner) => {
                (Form::Primary, self.print_wrapped(wrapper, inner))
            }
        };
        if form < place {
            format!("({text})")
        } else {
            text
        }
    }

    fn print_guard(&self, condition: &Condition) -> (Form, String) {
        match condition {
            Condition::Ahead { is_negated, tokens } => {
                let mark = if *is_negated { "&!" } else { "&" };
                (
                    Form::Labelled,
                    format!("{mark}{}", self.print(tokens, Form::Primary)),
                )
            }
            Condition::NewLine => (Form::Labelled, "@new_line".to_owned()),
            Condition::SameLine => (Form::Labelled, "@same_line".to_owned()),
            &Condition::Flags(values) => (Form::Sequence, self.display_flags(values)),
        }
    }

    fn print_wrapped(&self, wrapper: &Wrapper, inner: &Expr) -> String {
        let whole = || self.display(inner);
        match wrapper {
            &Wrapper::Flags(values) => match inner.kind {
                ExprKind::Symbol(Symbol::Rule(_)) => whole() + &self.display_flags(values),
                _ => format!("({}){}", whole(), self.display_flags(values)),
            },
            &Wrapper::Declare(kind) => format!("@declare<{}, {}>", self.tokens[kind].name, whole()),
            &Wrapper::Hide(kind) => format!("@hide<{}, {}>", self.tokens[kind].name, whole()),
            Wrapper::Scope => format!("@scope<{}>", whole()),
            Wrapper::Except(excluded) => format!("~{}", self.print(excluded, Form::Primary)),
            Wrapper::First => format!("@first<{}>", whole()),
        }
    }

    /// `[+f, -g]`
    pub fn display_flags(&self, values: FlagValues) -> String {
        let written = (values.on | values.off).iter().map(|flag| {
            let sign = if values.on.contains(flag) { '+' } else { '-' };
            format!("{sign}{}", self.flags[flag].text)
        });
        format!("[{}]", Vec::from_iter(written).join(", "))
    }

    fn print_repeat(&self, repeat: &Repeat) -> String {
        let mut text = self.print(&repeat.item, Form::Primary);
        text.push(match repeat.count {
            Count::Optional => '?',
            Count::ZeroOrMore => '*',
            Count::OneOrMore => '+',
        });
        if repeat.greedy {
            text.push('!');
        }
        if let Some(separator) = &repeat.separator {
            text += if separator.trailing { " %% " } else { " % " };
            text += &match &separator.expr.kind {
                ExprKind::Labelled(label, inner) => {
                    format!("{}:{}", label.text, self.print(inner, Form::Primary))
                }
                _ => self.print(&separator.expr, Form::Primary),
            };
        }
        text
    }
}

fn is_flag_condition(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Guard(Condition::Flags(_)))
}

/// `text` as a literal in a body.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from('\'');
    for c in text.chars() {
        match c {
            '\'' | '\\' | '\n' | '\r' | '\t' => quoted.extend(c.escape_default()),
            _ => quoted.push(c),
        }
    }
    quoted + "'"
}
