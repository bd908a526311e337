//! The precedence that a rewrite must guess for a rule such as `e '+' e | e '*' e`, in words.

use llgen_model::grammar::{ExprKind, Fixity, Grammar, Production, Role, Symbol};

use super::exprs;

/// Which end of a rule that leaves precedence open binds tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precedence {
    /// The order of `levels`.
    LoosestFirst,
    /// The order of ANTLR.
    TightestFirst,
}

/// An operator, as an example spells it.
struct Operator {
    text: String,
    has_left: bool,
    has_right: bool,
}

/// An input that shows how the `productions` of an `Operators` rule group, with its grouping:
/// "`a + b * c` is read as `a + (b * c)`". `None` if no two operators can compete for an operand.
pub fn example(grammar: &Grammar, productions: &[Production]) -> Option<String> {
    let operators = Vec::from_iter(
        productions
            .iter()
            .filter_map(|production| Operator::new(grammar, production)),
    );
    let binary = Vec::from_iter(
        operators
            .iter()
            .filter(|operator| operator.has_left && operator.has_right),
    );
    let pairs = operators.iter().enumerate().flat_map(|(index, loose)| {
        operators[index + 1..]
            .iter()
            .map(move |tight| (loose, tight))
    });
    let best = binary.first().copied().zip(binary.get(1).copied());
    let grouped = best.into_iter().chain(pairs).find_map(|(loose, tight)| {
        let write = |open: &str, close: &str| {
            if loose.has_right && tight.has_left {
                let (first, second) = if loose.has_left {
                    ("b", "c")
                } else {
                    ("a", "b")
                };
                Some(loose.apply("a", &format!("{open}{}{close}", tight.apply(first, second))))
            } else if loose.has_left && tight.has_right {
                let (second, last) = if tight.has_left {
                    ("b", "c")
                } else {
                    ("a", "b")
                };
                Some(loose.apply(&format!("{open}{}{close}", tight.apply("a", second)), last))
            } else {
                None
            }
        };
        write("", "").zip(write("(", ")"))
    });
    let (input, reading) = grouped.or_else(|| {
        let only = binary.first()?;
        let inner = only.apply("a", "b");
        Some((
            only.apply(&inner, "c"),
            only.apply(&format!("({inner})"), "c"),
        ))
    })?;
    Some(format!("`{input}` is read as `{reading}`"))
}

impl Operator {
    fn new(grammar: &Grammar, production: &Production) -> Option<Self> {
        let Role::Operator(_, fixity) = production.role else {
            return None;
        };
        let words = exprs::items(&production.body).into_iter().map(|item| {
            let first = exprs::alternatives(exprs::unlabelled(&item)).swap_remove(0);
            let first = exprs::sequence(first);
            let literal = match first.kind {
                ExprKind::Symbol(Symbol::Token(token)) => grammar.tokens[token].literal.clone(),
                _ => None,
            };
            literal.unwrap_or_else(|| grammar.display(&first))
        });
        Some(Self {
            text: Vec::from_iter(words).join(" "),
            has_left: fixity != Fixity::Prefix,
            has_right: fixity != Fixity::Postfix,
        })
    }

    /// The operator between those of the two operands that it takes.
    fn apply(&self, left: &str, right: &str) -> String {
        let parts = [
            self.has_left.then_some(left),
            Some(&*self.text),
            self.has_right.then_some(right),
        ];
        Vec::from_iter(parts.into_iter().flatten().filter(|part| !part.is_empty())).join(" ")
    }
}
