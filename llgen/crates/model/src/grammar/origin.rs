//! Says which template or inline rule an expression came from.

use super::expansion::Expansion;
use super::ids::ExprId;
use super::model::Grammar;
use crate::diagnostic::Diagnostic;

impl Grammar {
    /// The innermost use that `expr` came from, or `None` if it is written in its own rule.
    pub fn expansion(&self, expr: ExprId) -> Option<&Expansion> {
        self.origins.chain(self.origins.expansion_of(expr)).next()
    }

    /// `diagnostic`, which is about `expr`, pointing also at the template and the uses behind it.
    pub fn with_origin(&self, diagnostic: Diagnostic, expr: ExprId) -> Diagnostic {
        self.origins
            .annotate(diagnostic, self.origins.expansion_of(expr))
    }
}
