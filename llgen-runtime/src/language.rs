//! The types that a generated module gives to the runtime's trees, tokens and errors.

use core::fmt::Debug;
use core::hash::Hash;

use crate::lexer::Scanner;
use crate::raw::{Kind, ProductionId, RuleId};
use crate::tables::Tables;

/// One grammar. Each generated module implements it for its `Grammar`.
///
/// Use it as a bound, to write code that serves any grammar. Do not implement it: its hidden items
/// change from version to version.
pub trait Language: Copy + Debug + Eq + Send + Sync + 'static {
    /// The module's `TokenKind`.
    type TokenKind: Copy + Debug + Eq + Hash;
    /// The module's `Rule`.
    type Rule: Copy + Debug + Eq + Hash;
    /// The module's `Production`.
    type Production: Copy + Debug + Eq + Hash;

    #[doc(hidden)]
    type Scanner: Scanner;
    /// False lets the linker drop the backtracker.
    #[doc(hidden)]
    const MAY_BACKTRACK: bool;

    #[doc(hidden)]
    fn token_kind(kind: Kind) -> Self::TokenKind;
    #[doc(hidden)]
    fn raw_kind(kind: Self::TokenKind) -> Kind;
    #[doc(hidden)]
    fn rule(rule: RuleId) -> Self::Rule;
    #[doc(hidden)]
    fn production(production: ProductionId) -> Self::Production;
}

/// A grammar whose tables are compiled into the program.
pub trait Compiled: Language {
    /// Those tables.
    fn tables() -> &'static Tables;
}
