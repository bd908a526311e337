//! Kinds of token, and the patterns that each mode of the lexer matches them by.

use llgen_runtime::__private::{self as rt, Kind};
use regex_syntax::hir::{Capture, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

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

    /// The mode as the runtime numbers it.
    pub fn raw(self) -> rt::Mode {
        rt::Mode(self.index() as u16)
    }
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
    pub availability: Availability,
    /// Where the pattern is written.
    pub span: Span,
    /// The whole entry in its map, name included. `None` for a literal that only rules mention.
    pub entry: Option<Span>,
}

/// Where a definition competes for the text. A skipped token always does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Availability {
    Always,
    /// Only where the parser could take the token next.
    Contextual,
    /// As `Contextual`, and only where no trivia comes before it.
    Adjacent,
}

impl Definition {
    /// Whether it is `Contextual` or `Adjacent`.
    pub fn is_contextual(&self) -> bool {
        self.availability != Availability::Always
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeSwitch {
    Push(ModeId),
    /// Written `Switch`.
    Replace(ModeId),
    Pop,
}

impl ModeSwitch {
    /// The mode that it names.
    pub fn target(self) -> Option<ModeId> {
        match self {
            Self::Push(mode) | Self::Replace(mode) => Some(mode),
            Self::Pop => None,
        }
    }

    /// Changes a stack of modes. The current mode is last, or is the main one if there is none.
    pub fn apply(self, stack: &mut Vec<ModeId>) {
        if !matches!(self, Self::Push(_)) {
            stack.pop();
        }
        stack.extend(self.target());
    }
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

impl Pattern {
    /// Its regex, or that of its tag.
    pub fn regex(&self) -> Option<&Regex> {
        match self {
            Self::Regex(regex) => Some(regex),
            Self::Fenced { tag, .. } => tag.as_ref(),
            Self::Literal(_) | Self::Nested { .. } => None,
        }
    }

    /// Whether it is `Fenced` or `Nested`, and so competes by its opener alone.
    pub fn has_opener(&self) -> bool {
        matches!(self, Self::Fenced { .. } | Self::Nested { .. })
    }
}

/// A regular expression that matches only UTF-8, with its definitions expanded.
///
/// `^` and `\A` stand only where nothing can have been matched before them. `$`, `\z`, `\b`, `\B`
/// and each [`Lookahead`] stand only where nothing can be matched after them, and lookaheads do not
/// nest. It has no other assertions.
#[derive(Clone, Debug)]
pub struct Regex {
    /// As the author wrote it.
    pub text: String,
    pub hir: Hir,
    /// The outermost alternatives, if there are several.
    pub branches: Vec<Branch>,
}

impl Regex {
    /// Whether its match depends on the text before or after it.
    pub fn looks_around(&self) -> bool {
        self.has_trailing_context() || !self.hir.properties().look_set().is_empty()
    }

    /// Whether its match depends on the text that follows.
    pub fn has_trailing_context(&self) -> bool {
        fn has(hir: &Hir) -> bool {
            match hir.kind() {
                HirKind::Look(look) => {
                    !matches!(look, Look::Start | Look::StartLF | Look::StartCRLF)
                }
                HirKind::Capture(group) if Lookahead::of(group).is_some() => true,
                other => other.subs().iter().any(has),
            }
        }
        has(&self.hir)
    }
}

/// One alternative of a regex.
#[derive(Clone, Debug)]
pub struct Branch {
    pub span: Span,
    pub hir: Hir,
}

/// `(?=..)` or `(?!..)`. A `Hir` holds it as a capture, with a name that no author can give one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookahead {
    Positive,
    Negative,
}

impl Lookahead {
    /// The character after the `(?`, which is also the capture's name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Positive => "=",
            Self::Negative => "!",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        let both = [Self::Positive, Self::Negative];
        both.into_iter().find(|lookahead| lookahead.name() == name)
    }

    pub fn of(capture: &Capture) -> Option<Self> {
        Self::named(capture.name.as_deref()?)
    }
}

/// The characters that `character` matches under `ignore_case`, itself included, in order.
///
/// ASCII stays within ASCII, so that `ſelect` is not `select`.
pub fn letter_cases(character: char) -> Vec<char> {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    let cases = class.iter().flat_map(|range| range.start()..=range.end());
    cases
        .filter(|c| c.is_ascii() == character.is_ascii())
        .collect()
}
