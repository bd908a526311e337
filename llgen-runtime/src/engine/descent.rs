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

    /// Consumes a token that the shared lexer has scanned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self, kind: Kind, label: Label) -> Step {
        self.check(kind)?;
        self.consume(kind, self.end, label)
    }

    /// Consumes a token of `kind`, or a soft keyword that stands for one.
    #[inline]
    pub fn token_or_keyword(&mut self, kind: Kind, label: Label) -> Step {
        if self.kind != kind && self.input.tables.stands_for(self.kind) != Some(kind) {
            return Err(Stop);
        }
        self.consume(kind, self.end, label)
    }

    /// Consumes a token that is always one byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn byte(&mut self, kind: Kind, label: Label) -> Step {
        self.check(kind)?;
        self.consume(kind, self.start + 1, label)
    }

    /// Consumes a token of which only the first byte has been seen.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(
        &mut self,
        kind: Kind,
        scanner: impl FnOnce(&[u8], usize) -> Option<usize>,
        label: Label,
    ) -> Step {
        self.check(kind)?;
        let end = match scanner(self.input.source.as_bytes(), self.start) {
            Some(end) => end,
            None => self.scan_by_table(kind)?,
        };
        self.consume(kind, end, label)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_any(&self, at: usize) -> Result<(Kind, usize), Stop> {
        let Input { tables, source, .. } = self.input;
        let token = F::scan(source.as_bytes(), at, Mode::MAIN);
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn consume(&mut self, kind: Kind, end: usize, label: Label) -> Step {
        let start = self.start;
        self.builder.token(RawToken { kind, start, end }, label)?;
        self.advance(end)
    }

    /// Moves to the first token at or after `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, at: usize) -> Step {
        if let Some(&byte) = self.input.source.as_bytes().get(at) {
            let kind = F::FIRST[usize::from(byte)];
            if kind != Kind::UNKNOWN {
                (self.kind, self.start) = (kind, at);
                return Ok(());
            }
        }
        self.lex(at)
    }

    /// The rest of `advance`, shared so that code size stays in proportion to the grammar.
    #[inline(never)]
    fn lex(&mut self, mut at: usize) -> Step {
        if !F::FUSED {
            let token = self.stream.next();
            (self.kind, self.start, self.end) = (token.kind, token.start, token.end);
            return Ok(());
        }
        let bytes = self.input.source.as_bytes();
        while let Some(&byte) = bytes.get(at) {
            let kind = F::FIRST[usize::from(byte)];
            if kind != Kind::UNKNOWN {
                (self.kind, self.start) = (kind, at);
                return Ok(());
            }
            if let Some(end) = F::skip(byte, bytes, at) {
                at = end;
                continue;
            }
            let (kind, end) = self.scan_any(at)?;
            if !F::is_trivia(kind) {
                (self.kind, self.start, self.end) = (kind, at, end);
                return Ok(());
            }
            at = end;
        }
        (self.kind, self.start) = (Kind::END, at);
        Ok(())
    }
}
