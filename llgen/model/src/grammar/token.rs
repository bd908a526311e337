//! Kinds of token, and the patterns that each mode of the lexer matches them by.

use llgen_runtime::__private::Kind;
use regex_syntax::hir::Hir;

use crate::id::{Id, id};
use crate::span::Span;

id! {
    /// A kind of token. Its index is its [`Kind`] at run time.
    TokenId
}

id! {
    /// A mode of the lexer.
    ModeId
}

impl ModeId {
    /// The mode that `tokens` defines.
    pub const MAIN: Self = Self(0);
}

impl TokenId {
    /// The end of the input, spelt `$`.
    pub const END: Self = Self(Kind::END.0 as u32);
    /// Text that no token matches.
    pub const UNKNOWN: Self = Self(Kind::UNKNOWN.0 as u32);
    /// A leading byte order mark.
    pub const BOM: Self = Self(Kind::BOM.0 as u32);

    pub fn is_built_in(self) -> bool {
        self <= Self::BOM
    }

    pub fn kind(self) -> Kind {
        Kind(self.index() as u16)
    }
}

/// A kind of token. Several modes may each define it; an `External` one has no definition.
#[derive(Clone, Debug)]
pub struct Token {
    /// The declared name, or else the literal in its quotes: `Number`, `'+'`.
    pub name: String,
    /// Where it is declared or first used.
    pub span: Span,
    /// Whether a token map gives it its name.
    pub declared: bool,
    /// Its text, when that is fixed.
    pub literal: Option<String>,
    pub trivia: bool,
    /// The token that this soft keyword may also stand for.
    pub stands_for: Option<TokenId>,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    /// In the order that breaks ties: literals used only in rules, then the map in file order.
    pub definitions: Vec<Definition>,
}

/// How one mode matches one kind of token.
#[derive(Clone, Debug)]
pub struct Definition {
    pub token: TokenId,
    pub pattern: Pattern,
    pub switch: Option<ModeSwitch>,
    /// Where the pattern is written.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeSwitch {
    Push(ModeId),
    Pop,
}

/// No pattern matches the empty string, and no opener or closer is empty.
#[derive(Clone, Debug)]
pub enum Pattern {
    Literal(String),
    Regex(Regex),
    /// With a tag, `open` and `close` each hold `{}` once.
    Fenced {
        open: String,
        close: String,
        tag: Option<Regex>,
    },
    Nested {
        open: String,
        close: String,
    },
}

/// A regular expression that matches only UTF-8, with its definitions expanded.
///
/// Its only assertions are `Look::Start` (`\A`) and `Look::StartLF` (`^`), where nothing can have
/// been matched before them, and `Look::EndLF` (`$`), where nothing can be matched after it.
#[derive(Clone, Debug)]
pub struct Regex {
    /// As the author wrote it.
    pub text: String,
    pub hir: Hir,
}
