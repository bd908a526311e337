//! Finds the trivia between known tokens, for a grammar in which that depends on the mode.

use alloc::vec::Vec;

use super::modes::ModeStack;
use super::{AnySource, Cursor, Source};
use crate::language::Language;
use crate::lexer::{Mode, Scanner, Switch};
use crate::raw::{Kind, RawToken};

/// A position from which recovery went on in modes that the tokens before it do not explain.
#[derive(Clone, Copy)]
pub struct ModeReset {
    at: usize,
    modes: ModeStack,
}

impl From<Cursor> for ModeReset {
    fn from(Cursor { at, modes, .. }: Cursor) -> Self {
        Self { at, modes }
    }
}

impl<L: Language> Source<'_, L> {
    /// Every token of the text, trivia included, where no token is contextual.
    pub fn all_tokens(&mut self) -> Vec<RawToken> {
        let mut cursor = Cursor::START;
        let tokens = core::iter::repeat_with(|| self.next_in(&mut cursor, &mut |_| false));
        let tokens = Vec::from_iter(tokens.take_while(|token| token.kind != Kind::END));
        let mut trivia = self
            .trivia(tokens.iter().copied(), &[])
            .into_iter()
            .peekable();
        let mut all = Vec::new();
        for token in tokens {
            all.extend(core::iter::from_fn(|| {
                trivia.next_if(|trivia| trivia.start < token.start)
            }));
            all.push(token);
        }
        all.extend(trivia);
        all
    }

    /// The change of mode that `token` has made. A soft keyword makes its own, however it is read.
    #[inline]
    fn switch_after(&mut self, token: RawToken, mode: Mode, may_be_soft: bool) -> Option<Switch> {
        let tables = self.tables();
        if may_be_soft {
            let lexeme = self.matcher.ordinary_shared(token.start, mode);
            if lexeme.end == token.end && tables.stands_for(lexeme.kind) == Some(token.kind) {
                return lexeme.switch;
            }
        }
        match L::TABLES {
            Some(_) => L::Scanner::switch(mode, token.kind),
            None => tables.lexer.switch(mode, token.kind),
        }
    }

    /// Whether a soft keyword, or a token that one stands for, changes the mode.
    fn has_soft_switch(&self) -> bool {
        let tables = self.tables();
        let has_switch = |kind| {
            let mut actions = tables.lexer.actions.iter();
            actions.any(|action| action.kind == kind && action.switch.is_some())
        };
        let mut pairs = (tables.kinds()).filter_map(|kind| Some([kind, tables.stands_for(kind)?]));
        L::MAY.soft_keywords && pairs.any(|pair| pair.into_iter().any(has_switch))
    }

    /// All that lies between `tokens`, which this source gave. `resets` are in order.
    pub fn trivia(
        &mut self,
        tokens: impl Iterator<Item = RawToken>,
        mut resets: &[ModeReset],
    ) -> Vec<RawToken> {
        let end = RawToken::empty(Kind::END, self.input.text.len());
        let (mut at, mut modes, mut trivia) = (0, ModeStack::MAIN, Vec::new());
        let may_be_soft = self.has_soft_switch();
        for token in tokens.chain([end]) {
            loop {
                while let [reset, later @ ..] = resets
                    && reset.at <= at
                {
                    (modes, resets) = (reset.modes, later);
                }
                if at >= token.start {
                    break;
                }
                let lexeme = self.matcher.ordinary_shared(at, modes.current());
                let (start, end) = (at, lexeme.end.min(token.start));
                trivia.push(RawToken {
                    kind: lexeme.kind,
                    start,
                    end,
                });
                at = end;
                modes = lexeme
                    .switch
                    .map_or(modes, |switch| self.modes.apply(modes, switch));
            }
            at = token.end;
            let switch = self.switch_after(token, modes.current(), may_be_soft);
            modes = switch.map_or(modes, |switch| self.modes.apply(modes, switch));
        }
        trivia
    }
}
