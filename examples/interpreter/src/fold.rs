//! Replaces arithmetic on constants by its result.

use crate::arithmetic::{product, sum};
use crate::script::owned::visit_mut::{VisitMut, walk_expr};
use crate::script::owned::{Atom, Expr, Spanned};

pub struct Fold;

impl VisitMut for Fold {
    fn visit_expr(&mut self, expr: &mut Expr) {
        walk_expr(self, expr);
        if let Some(value) = folded(expr) {
            let span = expr.span();
            *expr = Expr::Atom(Atom::Number(Spanned { value, span }));
        }
    }
}

/// The value of an operation on numbers. One that fails is left, since it may never be run.
fn folded(expr: &Expr) -> Option<i64> {
    match expr {
        Expr::Sum(e) => sum(e.operator, number(&e.lhs)?, number(&e.rhs)?),
        Expr::Product(e) => product(e.operator, number(&e.lhs)?, number(&e.rhs)?),
        Expr::Negate(e) => number(&e.operand)?.checked_neg(),
        Expr::Atom(Atom::Paren(group)) => number(&group.expr),
        _ => None,
    }
}

fn number(expr: &Expr) -> Option<i64> {
    match expr {
        Expr::Atom(Atom::Number(number)) => Some(number.value),
        _ => None,
    }
}

#[test]
fn constants_fold_wherever_they_stand() {
    let mut program = "while a < 2 * (3 - -4) { print f(1 + 1) + 1 / 0; }"
        .parse()
        .unwrap();
    Fold.visit_program(&mut program);
    assert_eq!(Ok(program), "while a < 14 { print f(2) + 1 / 0; }".parse());
}
