//! The types that a generated module gives to the runtime's trees, tokens and errors.

use core::fmt::Debug;
use core::hash::Hash;

use crate::lexer::{NoScanner, Scanner};
use crate::raw::{Kind, ProductionId, RuleId};
use crate::tables::{Features, Tables};
use crate::view_info::ViewInfo;

/// One grammar. Each generated module implements it for its `Grammar`.
///
/// Use it as a bound, to write code that serves any grammar. Do not implement it: its hidden items
/// change from version to version.
pub trait Language: Copy + Debug + Eq + Send + Sync + 'static {
    /// The module's `TokenKind`.
    type TokenKind: Copy + Debug + Ord + Hash + Send + Sync + 'static;
    /// The module's `Rule`.
    type Rule: Copy + Debug + Ord + Hash + Send + Sync + 'static;
    /// The module's `Production`.
    type Production: Copy + Debug + Ord + Hash + Send + Sync + 'static;

    #[doc(hidden)]
    type Scanner: Scanner;
    /// The tables, if the compiler can see them. It then builds their sizes into the table engine.
    #[doc(hidden)]
    const TABLES: Option<&'static Tables> = None;
    /// What the grammar may need of the runtime. The rest is not compiled for it.
    #[doc(hidden)]
    const MAY: Features = match Self::TABLES {
        Some(tables) => tables.features,
        None => Features::ALL,
    };

    /// The typed view of each production, if the grammar was compiled.
    #[doc(hidden)]
    fn views() -> &'static [ViewInfo] {
        &[]
    }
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

/// Any grammar. Code that needs no grammar's own types uses it, and so is compiled only once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Untyped;

impl Language for Untyped {
    type TokenKind = Kind;
    type Rule = u16;
    type Production = u16;
    type Scanner = NoScanner;

    fn token_kind(kind: Kind) -> Kind {
        kind
    }

    fn raw_kind(kind: Kind) -> Kind {
        kind
    }

    fn rule(rule: RuleId) -> u16 {
        rule.0
    }

    fn production(production: ProductionId) -> u16 {
        production.0
    }
}
