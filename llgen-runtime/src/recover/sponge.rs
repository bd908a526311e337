//! Tells where a parse takes nearly any token, as in the arguments of a macro.
//!
//! Such a *sponge* soaks up junk and sound text alike, so that getting far in one proves nothing.

use alloc::vec::Vec;

use crate::engine::reading::Parse;
use crate::raw::Kind;
use crate::tables::Tables;

/// How many literals are tried. A grammar with fewer has no sponges to speak of.
const PROBES: usize = 24;
/// How many of them a sponge may refuse, as it does closing brackets.
const MAX_REFUSED: usize = 4;

/// Literals from all over a grammar.
pub struct Probes(Vec<Kind>);

impl Probes {
    pub fn new(tables: &Tables) -> Self {
        let is_literal = |&kind: &Kind| tables.literal(kind).is_some() && !tables.is_trivia(kind);
        let literals = Vec::from_iter(tables.kinds().filter(is_literal));
        let count = if literals.len() < PROBES { 0 } else { PROBES };
        let spread = (0..count).map(|index| literals[index * literals.len() / PROBES]);
        Self(spread.collect())
    }

    pub fn is_sponge(&self, parse: &impl Parse) -> bool {
        let mut refused = self.0.iter().filter(|&&kind| !parse.can_take(kind));
        !self.0.is_empty() && refused.nth(MAX_REFUSED).is_none()
    }
}
