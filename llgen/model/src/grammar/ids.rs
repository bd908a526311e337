//! The numbers of rules and productions.

use crate::id::{Id, id};

id! {
    /// A rule, in file order.
    RuleId
}

id! {
    /// A production, in file order.
    ProductionId
}

impl ProductionId {
    /// The number that users see, from 1.
    pub fn number(self) -> usize {
        self.index() + 1
    }
}
