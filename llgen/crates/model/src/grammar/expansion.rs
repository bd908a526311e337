//! Which use of a template or an `Inline` rule an expression came from.

use super::ids::{ExpansionId, ExprId};
use crate::diagnostic::Diagnostic;
use crate::id::{Id, IdVec};
use crate::span::{Name, Span};

/// The most uses inside one another that a diagnostic points at.
const USES_SHOWN: usize = 4;

/// One use of a template or an `Inline` rule, which the reader has replaced by its body.
#[derive(Clone, Debug)]
pub struct Expansion {
    /// The name of the template or rule, where it is defined.
    pub definition: Name,
    /// The use, with its arguments.
    pub used_at: Span,
    /// The expansion that the use is itself a part of.
    pub parent: Option<ExpansionId>,
}

/// Hands out expression ids, and remembers the expansion that each belongs to.
#[derive(Clone, Debug, Default)]
pub struct Origins {
    pub expansions: IdVec<ExpansionId, Expansion>,
    exprs: IdVec<ExprId, Option<ExpansionId>>,
}

impl Origins {
    pub fn new_expr(&mut self, expansion: Option<ExpansionId>) -> ExprId {
        self.exprs.push(expansion)
    }

    pub fn expansion_of(&self, expr: ExprId) -> Option<ExpansionId> {
        self.exprs.get(expr.index()).copied().flatten()
    }

    /// `innermost` and the expansions around it, from the inside out.
    pub fn chain(&self, innermost: Option<ExpansionId>) -> impl Iterator<Item = &Expansion> {
        std::iter::successors(innermost, |&id| self.expansions[id].parent)
            .map(|id| &self.expansions[id])
    }

    /// `diagnostic`, pointing also at the definition and the uses that led to `expansion`.
    pub fn annotate(
        &self,
        mut diagnostic: Diagnostic,
        expansion: Option<ExpansionId>,
    ) -> Diagnostic {
        let mut chain: Vec<_> = self.chain(expansion).collect();
        if chain.len() > USES_SHOWN {
            // The outermost use stays, as it is the one in a rule with a node.
            chain.drain(USES_SHOWN - 1..chain.len() - 1);
        }
        let definition = chain.first().map(|Expansion { definition, .. }| {
            (
                definition.span,
                format!("`{}` is defined here", definition.text),
            )
        });
        let uses = chain.iter().map(|expansion| {
            let name = &expansion.definition.text;
            (expansion.used_at, format!("in this use of `{name}`"))
        });
        for (span, label) in uses.chain(definition) {
            if diagnostic.places.iter().all(|place| place.span != span) {
                diagnostic = diagnostic.at(span, label);
            }
        }
        diagnostic
    }
}
