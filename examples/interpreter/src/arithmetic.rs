//! What the operators do. A label on a choice of literals is an enum, so no `match` has a rest.

use crate::script::owned::{ExprCompareOperator, ExprProductOperator, ExprSumOperator};

/// `None` if the result does not fit.
pub fn sum(operator: ExprSumOperator, a: i64, b: i64) -> Option<i64> {
    match operator {
        ExprSumOperator::Plus => a.checked_add(b),
        ExprSumOperator::Minus => a.checked_sub(b),
    }
}

/// `None` if the result does not fit, or for a division by zero.
pub fn product(operator: ExprProductOperator, a: i64, b: i64) -> Option<i64> {
    match operator {
        ExprProductOperator::Star => a.checked_mul(b),
        ExprProductOperator::Slash => a.checked_div(b),
        ExprProductOperator::Percent => a.checked_rem(b),
    }
}

pub fn compare(operator: ExprCompareOperator, a: i64, b: i64) -> bool {
    match operator {
        ExprCompareOperator::EqEq => a == b,
        ExprCompareOperator::BangEq => a != b,
        ExprCompareOperator::Lt => a < b,
        ExprCompareOperator::LtEq => a <= b,
        ExprCompareOperator::Gt => a > b,
        ExprCompareOperator::GtEq => a >= b,
    }
}
