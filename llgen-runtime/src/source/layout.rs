//! Turns line ends and indentation into tokens.
//!
//! The tokens are empty. A newline or a dedent stands at the end of the token before it, so that no
//! node ends in comments or blank lines. An indent stands at the start of the token after it, and so
//! does the empty unknown token that marks an indentation that fits no level.

use alloc::string::String;
use alloc::vec::Vec;

use super::CanTake;
use super::interned::{StackId, Stacks};
use crate::raw::{Kind, RawToken};
use crate::tables::{Indentation, LayoutTokens, Tables};

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub tables: &'a Tables,
    pub tokens: &'a LayoutTokens,
    pub text: &'a str,
}

/// Layout's part of a cursor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Lines {
    phase: Phase,
    /// The open levels of indentation.
    levels: StackId,
    /// How many brackets are open that hide line ends, inside the latest one that resumes them.
    brackets: u32,
    /// What lies outside each open bracket that resumes line ends.
    outsides: StackId,
    /// The end of the latest token that has text.
    previous_end: usize,
    /// The offset after the latest line end that counted.
    line_start: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// A line end would count.
    InLine,
    /// A line end would not count: brackets are open, or the latest token cannot end a line.
    Continued,
    /// A line has begun, and its indentation has still to be compared.
    LineStart,
    /// A line has begun, and its indentation has been dealt with.
    Indented,
}

/// A level of indentation, as the blanks of a line that has it.
#[derive(Clone, Copy)]
struct Level {
    start: usize,
    end: usize,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    /// An indent opened it.
    Indent,
    /// Recovery put up with a wrongly indented line. It closes without a dedent.
    Tolerated,
    /// Recovery assumed an indent, so the next line tells how deep it is.
    Assumed,
    /// A bracket that resumes line ends opened on a line with it. It closes without a dedent.
    Bracket,
}

/// The fields of [`Lines`] that the closer of a resuming bracket restores.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Outside {
    levels: StackId,
    brackets: u32,
}

impl Level {
    fn blanks(self, text: &str) -> &[u8] {
        &text.as_bytes()[self.start..self.end]
    }
}

impl Lines {
    pub const START: Self = Self {
        phase: Phase::LineStart,
        levels: StackId::EMPTY,
        brackets: 0,
        outsides: StackId::EMPTY,
        previous_end: 0,
        line_start: 0,
    };

    #[inline]
    pub fn previous_end(&self) -> usize {
        self.previous_end
    }

    /// Whether [`Layout::before`] may have anything to put before a token of `kind`.
    #[inline]
    pub fn may_precede(&self, kind: Kind) -> bool {
        self.phase == Phase::LineStart || kind == Kind::END
    }

    /// Moves past `trivia`, and gives the newline that it causes.
    // Calls in the place of this and `pass_token` would cost Python's `parse` a tenth more.
    #[inline(always)]
    pub fn pass_trivia(&mut self, context: Context<'_>, trivia: RawToken) -> Option<RawToken> {
        let Context {
            tables,
            tokens,
            text,
        } = context;
        // A bracket that resumes line ends needs to know which line it is on.
        let minds_lines = tokens.resumers.is_some() && self.brackets > 0;
        if self.phase == Phase::Continued && !minds_lines {
            return None;
        }
        let bytes = &text.as_bytes()[trivia.span()];
        let line_end = bytes
            .iter()
            .rposition(|byte| matches!(byte, b'\n' | b'\r'))?;
        // A joiner with nothing at all before it on its line leaves the indentation to the next.
        let is_first = || {
            self.phase == Phase::LineStart
                && self.level(text, trivia.start, Origin::Indent).start == trivia.start
        };
        if tables.contains(tokens.joiners, trivia.kind) && !is_first() {
            return None;
        }
        if !spans_comment(bytes, line_end) {
            self.line_start = trivia.start + line_end + 1;
        }
        if self.phase == Phase::Continued {
            return None;
        }
        let phase = core::mem::replace(&mut self.phase, Phase::LineStart);
        (phase == Phase::InLine).then(|| self.after_previous(tokens.newline))
    }

    fn after_previous(&self, kind: Kind) -> RawToken {
        RawToken::empty(kind, self.previous_end)
    }

    /// The level of the current line, whose first token starts at `limit`.
    fn level(&self, text: &str, limit: usize, origin: Origin) -> Level {
        let mut start = self.line_start;
        if start == 0 && text.starts_with('\u{feff}') {
            start = '\u{feff}'.len_utf8().min(limit);
        }
        let mut end = start;
        for &byte in &text.as_bytes()[start..limit] {
            match byte {
                b' ' | b'\t' => end += 1,
                b'\x0c' => (start, end) = (end + 1, end + 1),
                _ => break,
            }
        }
        Level { start, end, origin }
    }
}

/// Whether `trivia` has text on its first line and after its last `line_end`, as a comment has that
/// ends on a later line. The blanks inside such a comment are no indentation.
#[inline]
fn spans_comment(trivia: &[u8], line_end: usize) -> bool {
    let is_text = |byte: &u8| !byte.is_ascii_whitespace();
    let mut first_line = trivia
        .iter()
        .take_while(|byte| !matches!(byte, b'\n' | b'\r'));
    first_line.any(is_text) && trivia[line_end..].iter().any(is_text)
}

/// Holds the stacks that cursors refer to.
#[derive(Clone)]
pub struct Layout {
    stacks: Stacks<Level>,
    outsides: Stacks<Outside>,
}

impl Layout {
    #[inline]
    pub const fn new() -> Self {
        Self {
            stacks: Stacks::new(),
            outsides: Stacks::new(),
        }
    }

    /// Moves past a token that the rules see.
    #[inline(always)]
    pub fn pass_token(&mut self, context: Context<'_>, lines: &mut Lines, kind: Kind, end: usize) {
        let Context { tables, tokens, .. } = context;
        if kind == Kind::END {
            return;
        } else if tables.contains(tokens.closers, kind) && lines.brackets > 0 {
            lines.brackets -= 1;
        } else if tables.contains(tokens.openers, kind) {
            lines.brackets += 1;
        } else if let Some((openers, closers)) = tokens.resumers {
            if tables.contains(openers, kind) {
                self.resume(context, lines, end);
            } else if tables.contains(closers, kind)
                && let Some((Outside { levels, brackets }, rest)) =
                    self.outsides.pop(lines.outsides)
            {
                (lines.levels, lines.brackets, lines.outsides) = (levels, brackets, rest);
            }
        }
        let counts = lines.brackets == 0 && tables.contains(tokens.line_enders, kind);
        lines.phase = if counts {
            Phase::InLine
        } else {
            Phase::Continued
        };
        lines.previous_end = end;
    }

    /// Makes line ends count again, after an opener that finishes at `end`.
    fn resume(&mut self, context: Context<'_>, lines: &mut Lines, end: usize) {
        let (levels, brackets) = (lines.levels, lines.brackets);
        if brackets == 0 && lines.outsides == StackId::EMPTY {
            return;
        }
        let outside = Outside { levels, brackets };
        lines.outsides = (self.outsides).push(lines.outsides, outside, |known| known == outside);
        lines.brackets = 0;
        let level = lines.level(context.text, end.max(lines.line_start), Origin::Bracket);
        if self.extends(context.text, levels, level.blanks(context.text)) {
            lines.levels = self.push(context.text, levels, level);
        }
    }

    /// The token that comes before `next`, if any. The caller asks again until there is none.
    pub fn before(
        &mut self,
        context: Context<'_>,
        lines: &mut Lines,
        next: RawToken,
        can_take: &mut CanTake<'_>,
    ) -> Option<RawToken> {
        let tokens = context.tokens;
        match (next.kind, lines.phase) {
            (Kind::END, Phase::InLine) => {
                lines.phase = Phase::LineStart;
                Some(lines.after_previous(tokens.newline))
            }
            (Kind::END, _) if lines.brackets == 0 => {
                let dedent = tokens.indentation?.dedent;
                self.close(lines).then(|| lines.after_previous(dedent))
            }
            (_, Phase::LineStart) => self.compare(
                context.text,
                tokens.indentation?,
                lines,
                next.start,
                can_take,
            ),
            _ => None,
        }
    }

    /// Takes one step from the open levels towards that of the line whose first token is at `at`.
    fn compare(
        &mut self,
        text: &str,
        Indentation { indent, dedent }: Indentation,
        lines: &mut Lines,
        at: usize,
        can_take: &mut CanTake<'_>,
    ) -> Option<RawToken> {
        let level = lines.level(text, at, Origin::Indent);
        let blanks = level.blanks(text);
        loop {
            let top = self.stacks.pop(lines.levels);
            let current = top.map_or(&[][..], |(top, _)| top.blanks(text));
            let (origin, outer) = top.map_or((Origin::Indent, lines.levels), |(top, rest)| {
                (top.origin, rest)
            });
            let is_deeper = self.extends(text, lines.levels, blanks);
            let is_open = || blanks.is_empty() || self.holds(text, outer, blanks);
            match origin {
                Origin::Assumed if is_deeper => {
                    lines.levels = self.push(text, outer, level);
                    return None;
                }
                Origin::Assumed => {}
                // The wrongly indented line heads a block, whose lines are right.
                Origin::Tolerated
                    if !is_deeper && self.extends(text, outer, blanks) && can_take(indent) =>
                {
                    lines.levels = outer;
                    continue;
                }
                _ if blanks == current => return None,
                Origin::Bracket if !is_deeper => {
                    lines.levels = outer;
                    continue;
                }
                Origin::Tolerated if is_open() && !(is_deeper && can_take(indent)) => {
                    lines.levels = outer;
                    continue;
                }
                _ if is_deeper => {
                    lines.levels = self.push(text, lines.levels, level);
                    lines.phase = Phase::Indented;
                    return Some(RawToken::empty(indent, at));
                }
                _ if is_open() => {}
                _ => {
                    lines.phase = Phase::Indented;
                    return Some(RawToken::empty(Kind::UNKNOWN, at));
                }
            }
            lines.levels = outer;
            return Some(lines.after_previous(dedent));
        }
    }

    /// Acts as if a token of `kind` had been there.
    pub fn assume(&mut self, context: Context<'_>, lines: &mut Lines, kind: Kind) {
        match context.tokens.indentation {
            _ if kind == context.tokens.newline => {}
            Some(tokens) if kind == tokens.indent => {
                let (start, end) =
                    (self.stacks.pop(lines.levels)).map_or((0, 0), |(top, _)| (top.start, top.end));
                let origin = Origin::Assumed;
                lines.levels = self.push(context.text, lines.levels, Level { start, end, origin });
            }
            Some(tokens) if kind == tokens.dedent => _ = self.close(lines),
            _ => return self.pass_token(context, lines, kind, lines.previous_end),
        }
        lines.phase = Phase::Indented;
    }

    /// Acts as if `token`, which led from `before` to `after`, had not been there.
    pub fn skip(
        &mut self,
        context: Context<'_>,
        before: Lines,
        token: RawToken,
        after: Lines,
        is_at_end: bool,
    ) -> Lines {
        let (mut levels, mut phase) = (before.levels, Phase::Indented);
        let previous_end = after.previous_end.min(token.end);
        let is_dedent = context
            .tokens
            .indentation
            .is_some_and(|tokens| tokens.dedent == token.kind);
        if token.kind == context.tokens.newline {
            phase = Phase::Continued;
        } else if token.start < token.end {
            if after.outsides == before.outsides {
                levels = after.levels;
            }
            if before.phase != Phase::LineStart {
                phase = before.phase;
            }
        } else if !is_dedent {
            let level = after.level(context.text, token.start, Origin::Tolerated);
            levels = self.push(context.text, levels, level);
        } else if is_at_end {
            // No later line could close the level instead.
            levels = after.levels;
        }
        Lines {
            phase,
            levels,
            brackets: before.brackets,
            outsides: before.outsides,
            previous_end,
            ..after
        }
    }

    /// Whether as many of layout's own tokens have come before `left` as before `right`.
    pub fn is_same_place(&self, left: Lines, right: Lines) -> bool {
        let depth = |levels| {
            core::iter::successors(self.stacks.pop(levels), |&(_, rest)| self.stacks.pop(rest))
                .count()
        };
        left.phase == right.phase
            && (left.levels == right.levels || depth(left.levels) == depth(right.levels))
    }

    /// Closes the innermost level that needs a dedent. Whether there was one.
    fn close(&self, lines: &mut Lines) -> bool {
        while let Some((top, outer)) = self.stacks.pop(lines.levels) {
            lines.levels = outer;
            if !matches!(top.origin, Origin::Tolerated | Origin::Bracket) {
                return true;
            }
        }
        false
    }

    /// Whether `blanks` go on from those of the innermost of `levels`.
    fn extends(&self, text: &str, levels: StackId, blanks: &[u8]) -> bool {
        let current = self
            .stacks
            .pop(levels)
            .map_or(&[][..], |(top, _)| top.blanks(text));
        blanks.len() > current.len() && blanks.starts_with(current)
    }

    fn holds(&self, text: &str, levels: StackId, blanks: &[u8]) -> bool {
        let all =
            core::iter::successors(self.stacks.pop(levels), |&(_, rest)| self.stacks.pop(rest));
        all.into_iter()
            .any(|(level, _)| level.blanks(text) == blanks)
    }

    fn push(&mut self, text: &str, levels: StackId, level: Level) -> StackId {
        let is_same =
            |known: Level| known.origin == level.origin && known.blanks(text) == level.blanks(text);
        self.stacks.push(levels, level, is_same)
    }
}

/// What a stream needs in order to drop text, and to go on after an error.
impl Lines {
    pub fn is_in_line(&self) -> bool {
        self.phase == Phase::InLine
    }

    pub fn is_in_block(&self) -> bool {
        self.levels != StackId::EMPTY
    }

    /// The least offset that it may look at, apart from the blanks of its levels.
    pub fn first_needed(&self) -> usize {
        match self.phase {
            _ if self.outsides != StackId::EMPTY => 0,
            Phase::LineStart => self.previous_end.min(self.line_start),
            _ => self.previous_end,
        }
    }

    pub fn restart_at(&mut self, at: usize) {
        (self.previous_end, self.line_start) = (at, at);
    }

    /// Forgets all but its levels and its offsets.
    pub fn leave(&mut self, is_on_new_line: bool) {
        *self = Self {
            phase: if is_on_new_line {
                Phase::LineStart
            } else {
                Phase::Indented
            },
            levels: self.levels,
            previous_end: self.previous_end,
            line_start: self.line_start,
            ..Self::START
        };
    }
}

impl Layout {
    /// A line that stands in for those of all levels, and for the current one once it has a token.
    /// The blanks of each level are a beginning of those of the innermost.
    pub fn indentation(&self, text: &str, lines: Lines) -> String {
        let top = self.stacks.pop(lines.levels);
        [top.map_or("", |(top, _)| &text[top.start..top.end]), "\n"].concat()
    }

    /// Follows the text, which has moved back by `distance` and now begins with the `indentation`.
    /// The levels of all other lines are dropped.
    pub fn move_back(&mut self, lines: &mut Lines, distance: usize, indentation: &str) {
        let old = core::mem::replace(self, Self::new()).stacks;
        let levels = core::iter::successors(old.pop(lines.levels), |&(_, rest)| old.pop(rest));
        let levels = Vec::from_iter(levels);
        lines.levels = StackId::EMPTY;
        for &(level, _) in levels.iter().rev() {
            let (start, end) = (0, level.end - level.start);
            lines.levels = self.push(
                indentation,
                lines.levels,
                Level {
                    start,
                    end,
                    ..level
                },
            );
        }
        lines.previous_end = lines.previous_end.saturating_sub(distance);
        let line_start = lines.line_start.saturating_sub(distance);
        lines.line_start = if line_start < indentation.len() {
            0
        } else {
            line_start
        };
    }
}
