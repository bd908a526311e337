//! How the descent engine gets its tokens.
//!
//! The lexer is fused into the parser. Where its first byte settles the kind of the next token, a
//! decision is made on that alone, and the token is scanned by the code that consumes it.

use smallvec::SmallVec;

use super::Descent;
use super::rest::{Context, Rest};
use crate::builder::{Builder, Step, Stop};
use crate::engine::reading::Parse;
use crate::language::Language;
use crate::lexer::{Mode, Scanner, scan_once};
use crate::raw::{Kind, RawToken, RuleId};
use crate::source::{AnySource, Cursor};
use crate::tables::SetId;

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
    /// Whether the parser is no generated code, but a model of it that interprets the grammar.
    const IS_MODEL: bool = false;

    /// The number of `rule`.
    fn rule_id(rule: Self::Rule) -> RuleId;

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

/// Finds the end of the token that starts at an offset.
type Scan = fn(&[u8], usize) -> Option<usize>;

impl<'a, G: Fusion, B: Builder> Descent<'a, G, B> {
    /// The next token, which has to be of `kind`, and which the shared lexer has scanned.
    #[inline]
    pub fn token(&self, kind: Kind) -> Result<RawToken, Stop> {
        self.check(kind)?;
        Ok(self.up_to(kind, self.next.end))
    }

    /// As `token`, for a kind that is always one byte.
    #[inline]
    pub fn byte(&self, kind: Kind) -> Result<RawToken, Stop> {
        self.check(kind)?;
        Ok(self.up_to(kind, self.next.start + 1))
    }

    /// As `token`, where only the first byte has been seen. `scanner` is written in line.
    #[inline]
    pub fn scan(&self, kind: Kind, scanner: Scan) -> Result<RawToken, Stop> {
        self.check(kind)?;
        let end = match scanner(self.bytes(), self.next.start) {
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
        let end = scanner(self.bytes(), self.next.start);
        Ok(self.up_to(kind, end.map_or_else(|| self.scan_by_table(kind), Ok)?))
    }

    /// The kind of the token `distance` after the next one, or `UNKNOWN` if that is hard to tell.
    #[inline]
    pub fn peek(&mut self, distance: usize) -> Kind {
        self.try_peek(distance).unwrap_or(Kind::UNKNOWN)
    }

    /// Whether the next token is known to end at an ASCII character that has a bit in `characters`.
    #[inline]
    pub(super) fn is_followed_by(&mut self, characters: u128) -> bool {
        G::FUSED && self.is_scanned() && {
            self.note_reach(self.next.end);
            let byte = self.bytes().get(self.next.end);
            byte.is_some_and(|&byte| characters.unbounded_shr(byte.into()) & 1 == 1)
        }
    }

    #[inline(never)]
    pub(super) fn try_peek(&mut self, distance: usize) -> Option<Kind> {
        if const { !G::FUSED } {
            return self.peek_by_source(distance);
        }
        let (mut at, mut left) = if self.is_scanned() {
            (self.next.end, distance - 1)
        } else {
            (self.next.start, distance)
        };
        loop {
            self.note_reach(at);
            let bytes = self.bytes();
            if left == 0 && self.first_kind(at) != Kind::UNKNOWN {
                return Some(self.first_kind(at));
            } else if let Some(end) = bytes.get(at).and_then(|&byte| G::skip(byte, bytes, at)) {
                at = end;
                continue;
            } else if const { G::MAY.contextual } && self.source.is_contested(Mode::MAIN, at) {
                return self.peek_by_source(distance);
            }
            if self.peeked.start != at {
                let (kind, end) = self.scan_any(at)?;
                self.peeked = RawToken {
                    kind,
                    start: at,
                    end,
                };
            }
            let RawToken { kind, end, .. } = self.peeked;
            self.note_reach(end);
            if !G::is_trivia(kind) {
                match left.checked_sub(1) {
                    Some(fewer) => left = fewer,
                    None => return self.sure_kind(self.peeked),
                }
            }
            at = end;
        }
    }

    #[inline(never)]
    fn peek_by_source(&mut self, distance: usize) -> Option<Kind> {
        self.source.peek(self.cursor(), distance)
    }

    /// Gives a test of whether the token after the next one can be in a set, for a parse that takes
    /// no other there. It serves where the parse has a say, so that [`peek`](Self::peek) cannot tell.
    #[inline(never)]
    pub(super) fn possible_seconds(&mut self) -> impl Fn(SetId) -> bool + use<'a, G, B> {
        let (tables, mut cursor) = (self.source.tables(), self.cursor());
        let mut kinds = SmallVec::<[Kind; 8]>::new();
        let ordinary = self.source.next_in(&mut cursor, &mut |kind| {
            kinds.push(kind);
            false
        });
        kinds.push(ordinary.kind);
        let is_name = tables.undeclared(ordinary.kind).is_some();
        move |set| is_name || kinds.iter().any(|&kind| tables.contains(set, kind))
    }

    /// The kind of a later `token`, unless the declared names may change it.
    #[inline]
    fn sure_kind(&mut self, token: RawToken) -> Option<Kind> {
        let (from, scopes) = (self.next.end.max(self.next.start), self.next.scopes);
        let may_change = self.source.may_change_kind(token, from, scopes);
        (!may_change).then(|| self.source.classify(token, scopes))
    }

    /// Notes for a stream that the text up to `end` has had a say.
    #[inline]
    pub(super) fn note_reach(&mut self, end: usize) {
        if const { G::MAY.streams } {
            self.source.note_reach(end);
        }
    }

    /// Whether the end of the next token is known.
    #[inline]
    pub(super) fn is_scanned(&self) -> bool {
        !G::FUSED
            || self.next.kind == Kind::UNKNOWN
            || self.first_kind(self.next.start) != self.next.kind
    }

    /// The kind and the end of the ordinary token at `at`.
    #[inline]
    pub(super) fn scan_any(&self, at: usize) -> Option<(Kind, usize)> {
        G::Scanner::scan_shared(self.bytes(), at, Mode::MAIN).or_else(|| self.ask_tables(at))
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        self.source.input.text.as_bytes()
    }

    #[inline]
    fn up_to(&self, kind: Kind, end: usize) -> RawToken {
        let start = self.next.start;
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
        match self.ask_tables(self.next.start) {
            Some((found, end)) if found == kind => Ok(end),
            _ => Err(self.give_up()),
        }
    }

    /// Moves to the first token at or after `at`.
    ///
    /// It has three tiers, so that the common cases need neither a call nor a stack frame, and code
    /// size stays in proportion to the grammar.
    #[inline]
    pub(super) fn advance(&mut self, at: usize, context: impl Context) -> Step {
        if const { !G::FUSED } {
            self.read_whole(context);
            Ok(())
        } else if const { !G::MAY.implied } && self.stop_at(at) {
            Ok(())
        } else {
            self.skip_space(at, context)
        }
    }

    /// Ends a move to a token that is no soft keyword. It is in line for the reason that `read` is.
    #[inline(always)]
    fn arrive(&mut self, context: impl Context) -> Step {
        if const { G::MAY.implied } {
            self.read(None, context);
        }
        Ok(())
    }

    #[inline]
    fn first_kind(&self, at: usize) -> Kind {
        let byte = self.bytes().get(at);
        byte.map_or(Kind::UNKNOWN, |&byte| G::FIRST[usize::from(byte)])
    }

    /// Makes the token at `at` the next, if its first byte is all that has to be seen.
    #[inline]
    fn stop_at(&mut self, at: usize) -> bool {
        (self.next.kind, self.next.start) = (self.first_kind(at), at);
        self.next.kind != Kind::UNKNOWN
    }

    #[inline(never)]
    fn skip_space(&mut self, at: usize, context: impl Context) -> Step {
        if const { G::MAY.implied } && self.stop_at(at) {
            return self.arrive(context);
        }
        let bytes = self.bytes();
        let Some(&byte) = bytes.get(at) else {
            (self.next.kind, self.next.end) = (Kind::END, at);
            return self.arrive(context);
        };
        match G::skip(byte, bytes, at) {
            Some(end) if self.stop_at(end) => self.arrive(context),
            end => self.lex(end.unwrap_or(at), context),
        }
    }

    #[inline(never)]
    fn lex(&mut self, mut at: usize, context: impl Context) -> Step {
        loop {
            let (kind, end) =
                if const { G::MAY.contextual } && self.source.is_contested(Mode::MAIN, at) {
                    self.scan_in_context(at, context.rest())
                } else if const { G::MAY.forks } && self.peeked.start == at {
                    (self.peeked.kind, self.peeked.end)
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
                let token = RawToken {
                    kind,
                    start: at,
                    end,
                };
                (self.next.start, self.next.end) = (at, end);
                self.next.kind = self.source.classify(token, self.next.scopes);
                self.read(None, context);
                return Ok(());
            } else if self.stop_at(end) {
                return self.arrive(context);
            }
            at = end;
        }
    }

    #[inline(never)]
    fn scan_in_context(&mut self, at: usize, rest: &Rest<'_>) -> (Kind, usize) {
        let parse = self.passages.parse(self.source.tables(), rest);
        let (follows_trivia, can_take) =
            (at != self.next.previous_end, &mut |it| parse.can_take(it));
        let lexeme = self
            .source
            .in_context(Mode::MAIN, at, follows_trivia, can_take);
        (lexeme.kind, lexeme.end)
    }

    #[inline(never)]
    fn read_whole(&mut self, context: impl Context) {
        let parse = self.passages.parse(self.source.tables(), context.rest());
        let cursor = self.next.cursor.get_or_insert(Cursor::START);
        if const { G::MAY.names } {
            cursor.scopes = self.next.scopes;
        }
        let before = *cursor;
        let token = self.source.next(cursor, |kind| parse.can_take(kind));
        (self.next.kind, self.next.start, self.next.end) = (token.kind, token.start, token.end);
        self.read(Some(before), context);
        if const { G::MAY.streams } {
            self.last_read = self.next.cursor.map(|after| (before, after));
        }
    }
}
