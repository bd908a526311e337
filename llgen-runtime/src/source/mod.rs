//! The one source of the tokens that the rules see.
//!
//! A [`Source`] lexes on demand, and has no position of its own. Its caller holds a [`Cursor`],
//! which is a plain value: keeping a copy is all that it takes to go back, or to follow two
//! readings. Modes, layout and a user's own tokens are layers between the lexer and the caller.

mod cursor;
mod interned;
mod layout;
mod lexer;
mod modes;
mod names;
mod stream;
mod supplied;
mod trivia;
mod watch;

pub use cursor::{Cursor, Latest, holds_line_end};
pub use lexer::Lexer;
pub use names::{Declaration, Scopes};
pub use stream::Kept;
pub use trivia::ModeReset;
pub use watch::{Carried, Watch};

use crate::language::Language;
use crate::lexer::{Lexeme, Matcher, Mode};
use crate::raw::{Kind, RawToken};
use crate::tables::{NameStep, Tables};
use layout::Layout;
use modes::ModeStacks;
use names::{Meaning, Names};

/// A text, and its tokens if the built-in lexer is not to find them.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// The grammar.
    pub tables: &'a Tables,
    /// The text.
    pub text: &'a str,
    /// Without trivia, and without the end of input.
    pub supplied: Option<&'a [RawToken]>,
    /// The names that are declared at its start.
    pub declared: &'a [Declaration],
}

impl Input<'_> {
    /// Whether the trivia that the built-in lexer finds depends on the tokens before it.
    #[inline]
    pub(crate) fn lists_trivia(self) -> bool {
        self.tables.features.modes && self.supplied.is_none()
    }
}

/// Answers whether the parse could take a token of some kind next.
pub type CanTake<'a> = dyn FnMut(Kind) -> bool + 'a;

/// A [`Source`] of any grammar, for the code that is compiled only once.
pub trait AnySource {
    /// As [`Source::next`].
    fn next_in(&mut self, cursor: &mut Cursor, can_take: &mut CanTake<'_>) -> RawToken;

    /// The kind of the `distance`th token from `cursor`, unless the parse has a say in it.
    fn peek(&mut self, cursor: Cursor, distance: usize) -> Option<Kind>;

    /// What `token` is if it is a soft keyword that is not read as one.
    fn host(&mut self, token: RawToken, scopes: Scopes) -> Option<Kind>;

    /// Takes `step` before `token`. Gives the token's kind, which the end of a scope can change.
    fn change_names(&mut self, step: NameStep, token: RawToken, scopes: &mut Scopes) -> Kind;

    /// `scopes`, in all of which recovery takes the text of `token` to be declared a `kind`.
    fn declare_everywhere(&mut self, token: RawToken, kind: Kind, scopes: Scopes) -> Scopes;

    /// Whether two cursors of one reading are at one place. Equal stacks need not have equal numbers.
    fn is_same_place(&self, left: Cursor, right: Cursor) -> bool;

    /// The end of the last token before `cursor` that has text.
    fn previous_end(&self, cursor: Cursor) -> Option<usize>;

    /// Whether `token` stands for whatever comes after a text that is cut or [watched](Watch).
    fn is_past_text(&self, token: RawToken) -> bool;

    /// Whether a [`Watch`] has met a token that more text could change.
    fn has_open_token(&self) -> bool;

    /// The cursor after a token of `kind` that recovery assumes at `cursor`.
    fn assume(&mut self, cursor: Cursor, kind: Kind) -> Cursor;

    /// The cursor after a `token` that recovery skips. It led from `before` to `after`, and now
    /// changes no mode and opens no bracket. It may be only the beginning of what the lexer found.
    fn skip(&mut self, before: Cursor, token: RawToken, after: Cursor) -> Cursor;
}

/// Gives every token but trivia, then the end of the input for ever.
pub struct Source<'a, L: Language> {
    pub input: Input<'a>,
    matcher: Matcher<'a, L::Scanner>,
    modes: ModeStacks,
    layout: Layout,
    /// Only a grammar with `Declared` tokens has them.
    names: Option<Names>,
    /// See [`cut_at`](Self::cut_at).
    cut: Option<usize>,
    /// The greatest end of a token that has been [noted](Self::note_reach).
    reach: usize,
    pub watch: Option<Watch>,
}

impl<'a, L: Language> Source<'a, L> {
    #[inline]
    pub fn new(input: Input<'a>) -> Self {
        Self {
            input,
            matcher: Matcher::new(&L::TABLES.unwrap_or(input.tables).lexer, input.text),
            modes: ModeStacks::new(),
            layout: Layout::new(),
            names: (L::MAY.names && input.tables.features.names)
                .then(|| Names::new(input.declared)),
            cut: None,
            reach: 0,
            watch: None,
        }
    }

    /// Makes [`next_in`](AnySource::next_in) give an empty unknown token at `offset` in the place of
    /// all tokens that go on after it. That closes no line and no block.
    pub fn cut_at(&mut self, offset: usize) {
        self.cut = Some(offset);
    }

    /// Whether [`next`](Self::next) has gone past the cut on its way to `cursor`.
    pub fn is_beyond_cut(&self, cursor: Cursor) -> bool {
        let end = self
            .input
            .supplied
            .map_or(Some(cursor.at), |_| self.previous_end(cursor));
        self.cut.is_some_and(|cut| end >= Some(cut))
    }

    pub fn cut(&self) -> Option<usize> {
        self.cut
    }

    /// The tables, as a constant if the compiler can see them.
    #[inline(always)]
    pub fn tables(&self) -> &'a Tables {
        L::TABLES.unwrap_or(self.input.tables)
    }

    /// The token at `cursor`, which moves past it. A soft keyword comes as the keyword.
    // Calls in the place of this, and of what it calls on the way to the scanner, would
    // cost Python's `parse` a tenth more.
    #[inline(always)]
    pub fn next(&mut self, cursor: &mut Cursor, can_take: impl FnMut(Kind) -> bool) -> RawToken {
        self.next_token::<false>(cursor, can_take)
    }

    /// The `SHARED` copy heeds a cut and a watch. The other has the scanner written in line.
    #[inline(always)]
    fn next_token<const SHARED: bool>(
        &mut self,
        cursor: &mut Cursor,
        can_take: impl FnMut(Kind) -> bool,
    ) -> RawToken {
        let before = *cursor;
        let mut token = self.lex::<SHARED>(cursor, can_take);
        token.kind = self.classify(token, cursor.scopes);
        if const { L::MAY.keeps_latest() } && self.tables().features.keeps_latest() {
            if const { L::MAY.line_guards || L::MAY.implied || L::MAY.names } {
                let trivia = self.previous_end(before).unwrap_or(0)..token.start;
                let trivia = self.input.text.as_bytes().get(trivia);
                cursor.latest.pass(trivia.unwrap_or_default(), token);
            } else {
                cursor.latest.kind = token.kind;
            }
        }
        token
    }

    /// The kind of `token` under the names in `scopes`.
    #[inline]
    pub fn classify(&mut self, token: RawToken, scopes: Scopes) -> Kind {
        let tables = self.tables();
        if const { L::MAY.names }
            && let Some(name) = tables.undeclared(token.kind)
            && token.start < token.end
        {
            let declared = self.meaning(token, scopes).kind;
            let declared = declared.filter(|&kind| tables.undeclared(kind) == Some(name));
            return declared.unwrap_or(name);
        }
        token.kind
    }

    fn meaning(&mut self, token: RawToken, scopes: Scopes) -> Meaning {
        let text = &self.input.text[token.span()];
        (self.names.as_mut()).map_or_else(Meaning::default, |names| names.meaning(scopes, text))
    }

    /// Whether `token` may have another kind once the parse comes to it, which is some tokens
    /// after the offset `from`: a scope may end first, or one of those tokens may declare it.
    #[inline]
    pub fn may_change_kind(&mut self, token: RawToken, from: usize, scopes: Scopes) -> bool {
        L::MAY.names && self.tables().undeclared(token.kind).is_some() && {
            let text = self.input.text;
            let nearby = text
                .as_bytes()
                .get(from.saturating_sub(token.span().len())..token.start);
            let mut texts = nearby
                .unwrap_or_default()
                .windows(token.span().len().max(1));
            texts.any(|earlier| earlier == text[token.span()].as_bytes())
                || self.meaning(token, scopes).is_local
        }
    }

    #[inline(always)]
    fn lex<const SHARED: bool>(
        &mut self,
        cursor: &mut Cursor,
        mut can_take: impl FnMut(Kind) -> bool,
    ) -> RawToken {
        let (tables, text) = (self.tables(), self.input.text);
        let (cut, is_watched) = (self.cut.filter(|_| SHARED), SHARED && self.watch.is_some());
        if let Some(supplied) = self.input.supplied {
            return supplied::next(supplied, &mut cursor.at, text.len(), cut);
        }
        let mut previous_end = cursor.at;
        let mut layout = None;
        if const { L::MAY.layout }
            && let Some(tokens) = &tables.layout
        {
            layout = Some(layout::Context {
                tables,
                tokens,
                text,
            });
            previous_end = cursor.lines.previous_end();
        }
        loop {
            let start = cursor.at;
            let mode = if const { L::MAY.modes } {
                cursor.modes.current()
            } else {
                Mode::MAIN
            };
            let lexeme = if matches!(cut, Some(cut) if start >= cut) {
                Lexeme {
                    kind: Kind::END,
                    end: start,
                    switch: None,
                }
            } else if const { L::MAY.contextual } && self.is_contested(mode, start) {
                self.in_context(mode, start, start != previous_end, &mut can_take)
            } else if SHARED {
                self.matcher.ordinary_shared(start, mode)
            } else {
                self.matcher.ordinary(start, mode)
            };
            if is_watched {
                self.watch_lexeme(*cursor, lexeme, start != previous_end, &mut can_take);
                if lexeme.kind == Kind::END {
                    return RawToken::empty(Kind::UNKNOWN, start);
                }
            }
            let mut token = RawToken {
                kind: lexeme.kind,
                start,
                end: lexeme.end,
            };
            let is_trivia = tables.is_trivia(token.kind);
            match cut {
                Some(cut) if is_trivia => token.end = token.end.min(cut),
                Some(cut) if token.end > cut || token.kind == Kind::END => {
                    token = RawToken::empty(Kind::UNKNOWN, cut)
                }
                _ => {}
            }
            if const { L::MAY.layout }
                && let Some(context) = layout
                && !is_trivia
                && cursor.lines.may_precede(token.kind)
                // A look ahead can begin beyond the cut, on a later line.
                && token.start >= start
                && let Some(own) =
                    self.layout
                        .before(context, &mut cursor.lines, token, &mut can_take)
            {
                return own;
            }
            cursor.at = token.end;
            if const { L::MAY.modes }
                && let Some(switch) = lexeme.switch
            {
                cursor.modes = self.modes.apply(cursor.modes, switch);
            }
            if const { L::MAY.layout }
                && let Some(context) = layout
            {
                if !is_trivia {
                    self.layout
                        .pass_token(context, &mut cursor.lines, token.kind, token.end);
                } else if let Some(newline) = cursor.lines.pass_trivia(context, token) {
                    if is_watched {
                        self.watch_newline(cursor);
                    }
                    return newline;
                }
            }
            if !is_trivia {
                return token;
            }
        }
    }

    /// Whether a contextual token could begin at `at`.
    #[inline]
    pub fn is_contested(&self, mode: Mode, at: usize) -> bool {
        let byte = self.input.text.as_bytes().get(at);
        byte.is_some_and(|&byte| self.tables().lexer.may_begin_contextual(mode, byte))
    }

    #[inline]
    pub fn in_context(
        &mut self,
        mode: Mode,
        at: usize,
        follows_trivia: bool,
        can_take: &mut impl FnMut(Kind) -> bool,
    ) -> Lexeme {
        let tables = self.tables();
        let mut either =
            |kind| can_take(kind) || tables.stands_for(kind).is_some_and(&mut *can_take);
        self.matcher
            .in_context(at, mode, follows_trivia, &mut either)
    }
}

impl<L: Language> AnySource for Source<'_, L> {
    #[inline(never)]
    fn next_in(&mut self, cursor: &mut Cursor, can_take: &mut CanTake<'_>) -> RawToken {
        let token = self.next_token::<true>(cursor, can_take);
        self.note_reach(token.end.max(cursor.at));
        token
    }

    #[inline(never)]
    fn peek(&mut self, mut cursor: Cursor, distance: usize) -> Option<Kind> {
        let (from, mut was_asked) = (self.previous_end(cursor).unwrap_or(0), false);
        let mut note = |_| {
            was_asked = true;
            false
        };
        let mut token = self.next_in(&mut cursor, &mut note);
        for _ in 1..distance {
            token = self.next_in(&mut cursor, &mut note);
        }
        (!was_asked && !self.may_change_kind(token, from, cursor.scopes)).then_some(token.kind)
    }

    #[inline]
    fn host(&mut self, token: RawToken, scopes: Scopes) -> Option<Kind> {
        let kind = self.tables().stands_for(token.kind)?;
        Some(self.classify(RawToken { kind, ..token }, scopes))
    }

    fn change_names(&mut self, step: NameStep, token: RawToken, scopes: &mut Scopes) -> Kind {
        if let Some(names) = &mut self.names {
            *scopes = names.after(*scopes, step, &self.input.text[token.span()]);
        }
        match step {
            NameStep::EndScope => self.classify(token, *scopes),
            _ => token.kind,
        }
    }

    fn declare_everywhere(&mut self, token: RawToken, kind: Kind, scopes: Scopes) -> Scopes {
        match &mut self.names {
            Some(names) if L::MAY.names => {
                names.declare_outside(scopes, kind, &self.input.text[token.span()])
            }
            _ => scopes,
        }
    }

    fn is_same_place(&self, left: Cursor, right: Cursor) -> bool {
        (left.at, left.latest) == (right.at, right.latest)
            && (!L::MAY.layout || self.layout.is_same_place(left.lines, right.lines))
    }

    fn previous_end(&self, cursor: Cursor) -> Option<usize> {
        let end = match self.input.supplied {
            Some(supplied) => supplied::last_end(&supplied[..cursor.at]),
            None if const { L::MAY.layout } && self.tables().layout.is_some() => {
                cursor.lines.previous_end()
            }
            None => cursor.at,
        };
        (end > 0).then_some(end)
    }

    fn is_past_text(&self, token: RawToken) -> bool {
        token.kind == Kind::UNKNOWN && token.start == self.cut.unwrap_or(self.input.text.len())
    }

    #[inline]
    fn has_open_token(&self) -> bool {
        self.watch
            .as_ref()
            .is_some_and(|watch| watch.first.is_some())
    }

    fn assume(&mut self, mut cursor: Cursor, kind: Kind) -> Cursor {
        let (tables, text) = (self.tables(), self.input.text);
        if tables.features.keeps_latest() {
            (cursor.latest.kind, cursor.latest.is_on_new_line) = (kind, None);
            cursor.latest.has_implied = tables.is_implied(kind);
        }
        if const { L::MAY.modes }
            && let Some(switch) = tables.lexer.switch(cursor.modes.current(), kind)
        {
            cursor.modes = self.modes.apply(cursor.modes, switch);
        }
        if const { L::MAY.layout }
            && let Some(tokens) = &tables.layout
        {
            let context = layout::Context {
                tables,
                tokens,
                text,
            };
            self.layout.assume(context, &mut cursor.lines, kind);
        }
        cursor
    }

    fn skip(&mut self, before: Cursor, token: RawToken, mut after: Cursor) -> Cursor {
        let (tables, text) = (self.tables(), self.input.text);
        if token.start < token.end {
            after.modes = before.modes;
            if self.input.supplied.is_none() {
                after.at = token.end;
                after.latest.end = after.latest.end.min(token.end as u32);
            }
        }
        if const { L::MAY.layout }
            && let Some(tokens) = &tables.layout
            && self.input.supplied.is_none()
        {
            let context = layout::Context {
                tables,
                tokens,
                text,
            };
            after.lines = self.layout.skip(
                context,
                before.lines,
                token,
                after.lines,
                after.at == text.len(),
            );
        }
        after
    }
}
