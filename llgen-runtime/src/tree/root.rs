//! The rules that a parse can begin at.

use super::view::View;
use crate::builder::{Builder, Step, Stop};
use crate::engine::descent::Run;
use crate::language::Language;

/// A rule that a parse can begin at. A generated module implements it for the `ast` views of its
/// `start` and its `entries`.
///
/// Do not implement it: its hidden items change from version to version.
pub trait Root {
    /// The grammar.
    type Language: Language;
    /// The rule's typed view.
    type View<'t>: View<'t, Self::Language>;

    /// Its place among the grammar's entries.
    #[doc(hidden)]
    const ENTRY: u32;

    /// Runs the descent engine, if the grammar has one.
    #[doc(hidden)]
    #[inline]
    fn descend<B: Builder>(_run: Run<'_>, builder: B) -> (B, Step) {
        (builder, Err(Stop))
    }
}
