//! How the descent engine gets its tokens.
//!
//! The lexer is fused into the parser. Where its first byte settles the kind of the next token, a
//! decision is made on that alone, and the token is scanned by the code that consumes it.

use super::Descent;
use crate::builder::{Builder, Step, Stop};
use crate::engine::expect;
use crate::language::Language;
use crate::lexer::{Mode, Scanner, scan_once};
use crate::raw::{Kind, RawToken};
use crate::source::AnySource;
use crate::tables::{Pc, Tables};

/// What a generated lexer offers the descent engine.
pub trait Fusion: Language {
    /// Whether a token depends on nothing but its offset and the parse. Modes, layout and external
    /// tokens prevent it, and then tokens come whole from the source.
    const FUSED: bool;
    /// Whether the rules take any token that `FIRST` lacks. If not, they seldom need the scanner.
    const LEXES: bool;
    /// For each byte, the kind of the token that it begins, if the code that consumes that kind
    /// scans it too. For other bytes, `Kind::UNKNOWN`.
    const FIRST: &'static [Kind; 256];

    /// Whether the rules never see this kind.
    fn is_trivia(kind: Kind) -> bool;

    /// The end of the trivia token at `at`, if `byte`, which stands there, can begin only that.
    fn skip(byte: u8, bytes: &[u8], at: usize) -> Option<usize>;
}

/// A [`Fusion::FIRST`] with these entries.
pub const fn by_first_byte(mut entries: &[(u8, Kind)]) -> [Kind; 256] {
    let mut kinds = [Kind::UNKNOWN; 256];
    while let [(byte, kind), rest @ ..] = entries {
        kinds[*byte as usize] = *kind;
        entries = rest;
    }
    kinds
}

/// What remains to be parsed, as the stack that the machine would have. It lives on the native
/// stack, and only grammars with contextual tokens or soft keywords pass it around.
#[derive(Clone, Copy)]
pub struct Rest<'a> {
    pc: Pc,
    outer: Option<&'a Rest<'a>>,
}

impl Rest<'_> {
    pub(super) fn at(pc: Pc) -> Self {
        Self { pc, outer: None }
    }

    /// This, after the program from `pc` to its `Return`.
    #[inline(always)]
    pub fn after(&self, pc: u32) -> Rest<'_> {
        Rest {
            pc: Pc(pc),
            outer: Some(self),
        }
    }
}

/// What the lexer may know of the parse: a [`Rest`], or nothing.
pub(super) trait Context: Copy {
    fn can_take(self, tables: &Tables, kind: Kind) -> bool;
}

impl Context for () {
    #[inline]
    fn can_take(self, _: &Tables, _: Kind) -> bool {
        false
    }
}

impl Context for Rest<'_> {
    #[inline]
    fn can_take(self, tables: &Tables, kind: Kind) -> bool {
        let outer = core::iter::successors(self.outer, |rest| rest.outer);
        expect::can_take(tables, self.pc, outer.map(|rest| rest.pc), kind)
    }
}

/// Finds the end of the token that starts at an offset.
type Scan = fn(&[u8], usize) -> Option<usize>;

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// The next token, which has to be of `kind`, and which the shared lexer has scanned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&self, kind: Kind) -> Result<RawToken, Stop> {
        self.check(kind)?;
        Ok(self.up_to(kind, self.end))
    }

    /// As `token`, for a kind that is always one byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn byte(&self, kind: Kind) -> Result<RawToken, Stop> {
        self.check(kind)?;
        Ok(self.up_to(kind, self.start + 1))
    }

    /// As `token`, where only the first byte has been seen. `scanner` is written in line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&self, kind: Kind, scanner: Scan) -> Result<RawToken, Stop> {
        self.check(kind)?;
        let end = match scanner(self.bytes(), self.start) {
            Some(end) => end,
            None => self.scan_by_table(kind)?,
        };
        Ok(self.up_to(kind, end))
    }

    /// As `scan`, for a token that is used too often to have its scanner written out each time.
    #[inline(never)]
    pub fn scan_shared(
        &self,
        kind: Kind,
        scanner: impl Fn(&[u8], usize) -> Option<usize>,
    ) -> Result<RawToken, Stop> {
        self.check(kind)?;
        let end = scanner(self.bytes(), self.start);
        Ok(self.up_to(kind, end.map_or_else(|| self.scan_by_table(kind), Ok)?))
    }

    /// The kind of the token `distance` after the next one, or `UNKNOWN` if that is hard to tell.
    #[inline]
    pub fn peek(&mut self, distance: usize) -> Kind {
        self.try_peek(distance).unwrap_or(Kind::UNKNOWN)
    }

    #[inline(never)]
    pub(super) fn try_peek(&mut self, distance: usize) -> Option<Kind> {
        if const { !G::FUSED } {
            return self.source.peek(self.cursor, distance);
        }
        let is_scanned = self.first_kind(self.start) == Kind::UNKNOWN;
        let (mut at, mut left) = if is_scanned {
            (self.end, distance - 1)
        } else {
            (self.start, distance)
        };
        loop {
            let bytes = self.bytes();
            if left == 0 && self.first_kind(at) != Kind::UNKNOWN {
                return Some(self.first_kind(at));
            } else if let Some(end) = bytes.get(at).and_then(|&byte| G::skip(byte, bytes, at)) {
                at = end;
                continue;
            } else if const { G::MAY.contextual } && self.source.is_contested(Mode::MAIN, at) {
                return None;
            }
            let (kind, end) = match G::Scanner::scan_shared(bytes, at, Mode::MAIN) {
                Some(token) => token,
                None => self.ask_tables(at)?,
            };
            if !G::is_trivia(kind) {
                match left.checked_sub(1) {
                    Some(fewer) => left = fewer,
                    None => return Some(kind),
                }
            }
            at = end;
        }
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.source.input.text.as_bytes()
    }

    #[inline]
    fn up_to(&self, kind: Kind, end: usize) -> RawToken {
        let start = self.start;
        RawToken { kind, start, end }
    }

    #[inline]
    fn ask_tables(&self, at: usize) -> Option<(Kind, usize)> {
        let text = self.source.input.text;
        match at < text.len() {
            true => scan_once(&self.source.tables().lexer, text, at),
            false => Some((Kind::END, text.len())),
        }
    }

    #[cold]
    fn scan_by_table(&self, kind: Kind) -> Result<usize, Stop> {
        match self.ask_tables(self.start) {
            Some((found, end)) if found == kind => Ok(end),
            _ => Err(self.give_up()),
        }
    }

    /// Moves to the first token at or after `at`.
    ///
    /// It has three tiers, so that the common cases need neither a call nor a stack frame, and code
    /// size stays in proportion to the grammar.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance(&mut self, at: usize, context: impl Context) -> Step {
        if const { !G::FUSED } {
            self.read_whole(context);
            Ok(())
        } else if self.stop_at(at) {
            Ok(())
        } else {
            self.skip_space(at, context)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_kind(&self, at: usize) -> Kind {
        let byte = self.bytes().get(at);
        byte.map_or(Kind::UNKNOWN, |&byte| G::FIRST[usize::from(byte)])
    }

    /// Makes the token at `at` the next, if its first byte is all that has to be seen.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stop_at(&mut self, at: usize) -> bool {
        (self.kind, self.start) = (self.first_kind(at), at);
        self.kind != Kind::UNKNOWN
    }

    #[inline(never)]
    fn skip_space(&mut self, at: usize, context: impl Context) -> Step {
        let bytes = self.bytes();
        let Some(&byte) = bytes.get(at) else {
            (self.kind, self.end) = (Kind::END, at);
            return Ok(());
        };
        match G::skip(byte, bytes, at) {
            Some(end) if self.stop_at(end) => Ok(()),
            end => self.lex(end.unwrap_or(at), context),
        }
    }

    #[inline(never)]
    fn lex(&mut self, mut at: usize, context: impl Context) -> Step {
        loop {
            let (kind, end) = if const { G::MAY.contextual }
                && self.source.is_contested(Mode::MAIN, at)
            {
                let tables = self.source.tables();
                let mut can_take = |kind| context.can_take(tables, kind);
                let lexeme =
                    self.source
                        .in_context(Mode::MAIN, at, at != self.previous_end, &mut can_take);
                (lexeme.kind, lexeme.end)
            } else {
                let token = match G::LEXES {
                    true => G::Scanner::scan(self.bytes(), at, Mode::MAIN),
                    false => G::Scanner::scan_shared(self.bytes(), at, Mode::MAIN),
                };
                match token {
                    Some(token) => token,
                    None => self.ask_tables(at).ok_or_else(|| self.give_up())?,
                }
            };
            if !G::is_trivia(kind) {
                self.settle(
                    RawToken {
                        kind,
                        start: at,
                        end,
                    },
                    context,
                );
                return Ok(());
            } else if self.stop_at(end) {
                return Ok(());
            }
            at = end;
        }
    }

    #[inline(never)]
    fn read_whole(&mut self, context: impl Context) {
        let tables = self.source.tables();
        let token = self
            .source
            .next(&mut self.cursor, |kind| context.can_take(tables, kind));
        self.settle(token, context);
    }

    /// Makes `token` the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&mut self, token: RawToken, context: impl Context) {
        (self.kind, self.start, self.end) = (token.kind, token.start, token.end);
        if const { G::MAY.soft_keywords }
            && let Some(host) = self.source.tables().stands_for(token.kind)
            && self.reads_as_host(host, context)
        {
            self.kind = host;
        }
    }
}
