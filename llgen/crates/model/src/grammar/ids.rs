//! The numbers of rules, productions and expressions.

use crate::id::{Id, id};

id! {
    /// A rule, in file order.
    RuleId
}

id! {
    /// A production, in file order.
    ProductionId
}

id! {
    /// An expression in a body. Unlike a span, it differs between two uses of one template.
    ExprId
}

id! {
    /// A use of a template or an `Inline` rule.
    ExpansionId
}

impl ExprId {
    /// The id of whatever the reader did not make from a body.
    pub const NONE: Self = Self(u32::MAX);
}

impl ProductionId {
    /// The number that users see, from 1.
    pub fn number(self) -> usize {
        self.index() + 1
    }
}
