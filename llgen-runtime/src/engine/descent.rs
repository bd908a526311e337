//! What the functions of a generated recursive-descent parser share.
//!
//! Descent is a pure fast path. On an error, on deep nesting and on anything else that is rare, it
//! stops and the table engine starts again from the beginning.
//!
//! The lexer is fused into the parser. Where its first byte settles the kind of the next token, a
//! decision is made on that alone, and the token is scanned by the code that consumes it.

use crate::builder::{Builder, Step, Stop};
use crate::lexer::{Mode, Scanner, scan_once};
use crate::raw::{Kind, Label, ProductionId, RawToken};
use crate::stream::{Input, Stream};

/// What a generated lexer offers the descent engine.
pub trait Fusion: Scanner {
    /// Whether tokens can be found from their position alone. Modes prevent it.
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

/// How many more rules may be entered within the depth limit.
#[derive(Clone, Copy)]
pub struct Room(usize);

/// How much of the native stack a parse may take before the table engine has to take over.
const STACK_BYTES: usize = 128 * 1024;

/// Roughly where the native stack ends. It grows downwards on every target of Rust's.
#[inline(always)]
fn stack_address() -> usize {
    let marker = core::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

/// Finds the end of the token that starts at an offset.
type Scan = fn(&[u8], usize) -> Option<usize>;

/// A node that has begun.
#[derive(Clone, Copy)]
pub struct Open<Mark>(ProductionId, Mark);

/// The state of a parse: the next token, and the builder.
pub struct Descent<'s, F: Fusion, B> {
    kind: Kind,
    start: usize,
    /// Unset while the next token is one that its consumer scans.
    end: usize,
    stack_limit: usize,
    input: Input<'s>,
    stream: Stream<'s, F>,
    builder: B,
}

/// Parses `input` with `rule`, entering at most `room` rules at once, and gives the builder back.
#[inline]
pub fn descend<'s, F: Fusion, B: Builder>(
    input: Input<'s>,
    builder: B,
    room: usize,
    rule: impl FnOnce(&mut Descent<'s, F, B>, Room, Label) -> Step,
) -> (B, Step) {
    let mut parser = Descent {
        kind: Kind::END,
        start: 0,
        end: 0,
        stack_limit: stack_address().saturating_sub(STACK_BYTES),
        input,
        stream: input.stream(),
        builder,
    };
    let after_bom = input.source.strip_prefix('\u{feff}');
    let start = after_bom.map_or(0, |rest| input.source.len() - rest.len());
    let outcome = parser
        .advance(start)
        .and_then(|()| rule(&mut parser, Room(room), Label::NONE))
        .and_then(|()| parser.check(Kind::END));
    (parser.builder, outcome)
}

impl<F: Fusion, B: Builder> Descent<'_, F, B> {
    /// Enters a rule, and gives the room that is left inside it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&self, Room(rules): Room) -> Result<Room, Stop> {
        let has_room = rules > 0 && stack_address() > self.stack_limit;
        if has_room {
            Ok(Room(rules - 1))
        } else {
            Err(Stop)
        }
    }

    /// The kind of the next token.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The kind of the token `distance` after the next one, or `UNKNOWN` if that is hard to tell.
    pub fn peek(&mut self, distance: usize) -> Kind {
        if !F::FUSED {
            return self.stream.peek(distance);
        }
        let (mut at, mut passed) = (self.start, 0);
        while let Ok((kind, end)) = self.scan_any(at) {
            if !F::is_trivia(kind) {
                if passed == distance {
                    return kind;
                }
                passed += 1;
            }
            at = end;
        }
        Kind::UNKNOWN
    }

    /// Begins a node.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(&mut self, production: ProductionId, label: Label) -> Open<B::Mark> {
        Open(production, self.builder.open(production, label, self.start))
    }

    /// Begins an operator's node around the one that has just finished.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wrap(&mut self, production: ProductionId, operand: Open<B::Mark>) -> Open<B::Mark> {
        Open(production, self.builder.wrap(production, operand.1))
    }

    /// Finishes a node.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&mut self, Open(production, mark): Open<B::Mark>) -> Step {
        self.builder.close(production, mark)
    }

    /// Consumes `token`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, token: RawToken, label: Label) -> Step {
        self.builder.token(token, label)?;
        self.advance(token.end)
    }

    /// Consumes `token` as the whole of a node.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leaf(&mut self, production: ProductionId, label: Label, token: RawToken) -> Step {
        self.builder.leaf(production, label, token)?;
        self.advance(token.end)
    }

    /// The next token, which has to be of `kind`, and which the shared lexer has scanned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&self, kind: Kind) -> Result<RawToken, Stop> {
        self.check(kind)?;
        Ok(self.up_to(kind, self.end))
    }

    /// As `token`, or a soft keyword that stands for one.
    #[inline]
    pub fn token_or_keyword(&self, kind: Kind) -> Result<RawToken, Stop> {
        if self.kind != kind && self.input.tables.stands_for(self.kind) != Some(kind) {
            return Err(Stop);
        }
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
        let end = match scanner(self.input.source.as_bytes(), self.start) {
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
        let end = scanner(self.input.source.as_bytes(), self.start);
        Ok(self.up_to(kind, end.map_or_else(|| self.scan_by_table(kind), Ok)?))
    }

    #[inline]
    fn up_to(&self, kind: Kind, end: usize) -> RawToken {
        let start = self.start;
        RawToken { kind, start, end }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_any(&self, at: usize) -> Result<(Kind, usize), Stop> {
        let Input { tables, source, .. } = self.input;
        let token = match F::LEXES {
            true => F::scan(source.as_bytes(), at, Mode::MAIN),
            false => F::scan_shared(source.as_bytes(), at, Mode::MAIN),
        };
        token
            .or_else(|| scan_once(tables.lexer, source, at))
            .ok_or(Stop)
    }

    #[cold]
    fn scan_by_table(&self, kind: Kind) -> Result<usize, Stop> {
        match scan_once(self.input.tables.lexer, self.input.source, self.start) {
            Some((found, end)) if found == kind => Ok(end),
            _ => Err(Stop),
        }
    }

    #[inline]
    fn check(&self, kind: Kind) -> Step {
        if self.kind == kind { Ok(()) } else { Err(Stop) }
    }

    /// Moves to the first token at or after `at`.
    ///
    /// It has three tiers, so that the common cases need neither a call nor a stack frame, and code
    /// size stays in proportion to the grammar.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, at: usize) -> Step {
        if self.stop_at(at) {
            Ok(())
        } else {
            self.skip_space(at)
        }
    }

    /// Makes the token at `at` the next, if its first byte is all that has to be seen.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stop_at(&mut self, at: usize) -> bool {
        let byte = self.input.source.as_bytes().get(at);
        let kind = byte.map_or(Kind::UNKNOWN, |&byte| F::FIRST[usize::from(byte)]);
        (self.kind, self.start) = (kind, at);
        kind != Kind::UNKNOWN
    }

    #[inline(never)]
    fn skip_space(&mut self, at: usize) -> Step {
        let bytes = self.input.source.as_bytes();
        let end = bytes.get(at).and_then(|&byte| F::skip(byte, bytes, at));
        match end {
            Some(end) if self.stop_at(end) => Ok(()),
            _ => self.lex(end.unwrap_or(at)),
        }
    }

    #[inline(never)]
    fn lex(&mut self, mut at: usize) -> Step {
        if !F::FUSED {
            let token = self.stream.next();
            (self.kind, self.start, self.end) = (token.kind, token.start, token.end);
            return Ok(());
        }
        loop {
            let (kind, end) = self.scan_any(at)?;
            if !F::is_trivia(kind) {
                (self.kind, self.start, self.end) = (kind, at, end);
                return Ok(());
            }
            if self.stop_at(end) {
                return Ok(());
            }
            at = end;
        }
    }
}
