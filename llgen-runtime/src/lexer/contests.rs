//! The tables that say which contextual tokens can begin with each byte, and how ties go.

use alloc::borrow::Cow;

use super::lines::BOM;
use super::mode::Mode;
use crate::raw::Kind;

/// All that the lexer knows about a grammar's contextual tokens.
#[derive(Clone, Debug)]
pub struct Contests {
    /// For each mode and byte, one more than an index into `contests`, or 0 for none.
    pub by_byte: Cow<'static, [u16]>,
    /// The distinct contests.
    pub contests: Cow<'static, [Contest]>,
    /// The contenders of each contest in turn.
    pub contenders: Cow<'static, [Contender]>,
    /// Ordered by mode, then kind.
    pub precedences: Cow<'static, [Precedence]>,
    /// For each kind, whether the lexer may ask the parser about it.
    pub contested: Cow<'static, [bool]>,
}

/// The tokens that can begin with some byte, of which at least one is contextual.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contest {
    /// The index of its first contender.
    pub start: u32,
    /// The index after its last contender.
    pub end: u32,
    /// Whether an ordinary token is among them.
    pub has_ordinary: bool,
    /// Set if a fenced token is among them.
    pub openers: Option<OpenerModes>,
}

/// Two hidden modes that each have some of the ordinary tokens of a real one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OpenerModes {
    /// The fenced tokens.
    pub openers: Mode,
    /// The fenced tokens and the literals.
    pub fixed: Mode,
}

/// A contextual token. Those of one contest are in the order that breaks ties.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contender {
    /// What it is.
    pub kind: Kind,
    /// The hidden mode that has only this token.
    pub mode: Mode,
    /// What the DFA matches of it.
    pub form: Form,
    /// Whether it competes only where no trivia comes before it.
    pub is_adjacent: bool,
}

/// What the DFA matches of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Its fixed text.
    Literal,
    /// Its regex.
    Regex,
    /// The opener of its fence.
    Opener,
}

/// An ordinary token that can tie with a contextual one, and comes before it in the order.
#[derive(Clone, Copy, Debug)]
pub struct Precedence {
    /// The hidden mode of the contextual token.
    pub mode: Mode,
    /// The ordinary token.
    pub kind: Kind,
    /// Whether that is trivia, which wins the tie without the parser being asked.
    pub is_trivia: bool,
}

impl Contests {
    /// For a grammar without contextual tokens.
    pub const NONE: Self = Self {
        by_byte: Cow::Borrowed(&[]),
        contests: Cow::Borrowed(&[]),
        contenders: Cow::Borrowed(&[]),
        precedences: Cow::Borrowed(&[]),
        contested: Cow::Borrowed(&[]),
    };

    #[inline]
    pub(super) const fn is_empty(&self) -> bool {
        match &self.by_byte {
            Cow::Borrowed(numbers) => numbers.is_empty(),
            Cow::Owned(numbers) => numbers.is_empty(),
        }
    }

    #[inline]
    pub(super) fn index(&self, mode: Mode, byte: u8) -> Option<usize> {
        let cell = usize::from(mode.0) << u8::BITS | usize::from(byte);
        usize::from(*self.by_byte.get(cell)?).checked_sub(1)
    }

    /// The contest for a token that begins with `byte`, if a contextual token can.
    #[inline]
    pub fn for_byte(&self, mode: Mode, byte: u8) -> Option<&Contest> {
        self.contests.get(self.index(mode, byte)?)
    }

    /// The contest for the token at `at`, if a contextual token can begin there.
    #[inline]
    pub(super) fn at(&self, mode: Mode, source: &str, at: usize) -> Option<&Contest> {
        if at == 0 && source.starts_with(BOM) {
            return None;
        }
        self.for_byte(mode, *source.as_bytes().get(at)?)
    }

    #[inline]
    pub(super) fn contenders(&self, contest: &Contest) -> &[Contender] {
        &self.contenders[contest.start as usize..contest.end as usize]
    }

    pub(super) fn precedence(&self, mode: Mode, kind: Kind) -> Option<&Precedence> {
        let key = |precedence: &Precedence| (precedence.mode, precedence.kind);
        let index = self.precedences.binary_search_by_key(&(mode, kind), key);
        self.precedences.get(index.ok()?)
    }
}
