//! A state of the DFA.

use crate::raw::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct State(pub u16);

impl State {
    pub const DEAD: Self = Self(0);

    /// Its entry in a table of kinds, in which 0 stands for none.
    pub fn kind_in(self, kinds: &[u16]) -> Option<Kind> {
        let kind = *kinds.get(usize::from(self.0))?;
        (kind != 0).then_some(Kind(kind))
    }
}
