//! Finds a reading's next token: it is lexed, classified by the declared names, put off for an
//! implied token, and read as a soft keyword or as a name.

use std::collections::BTreeSet;

use super::{Naive, Next, probe, takes};
use crate::lexer::Lexeme;
use crate::reading::{Flags, Reading, Upcoming};
use crate::tokens::{SOFT, Token};
use crate::verdict::Refused;

/// How far a reading got. The tokens of `layout` share an offset, so they are counted too.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Progress {
    offset: usize,
    empty_tokens: usize,
}

impl Naive<'_> {
    /// Lexes the next token, and goes on with each way to read it.
    pub(super) fn advance(&self, before: Reading, flags: Option<Flags>, rest: &dyn Fn(&Next)) {
        let wanted = probe(flags, rest);
        let mut readings = self.lex(&before, &wanted);
        let is_taken = |upcoming: &Upcoming| takes(upcoming, flags, rest);
        if let Some(implied) = self.imply(&before, &readings[0], &is_taken)
            && !readings.iter().any(is_taken)
        {
            return rest(&Next::token(implied, flags));
        }
        self.reach(&before, &wanted, &readings);
        if readings.len() > 1 && !self.grammar.tries_both_readings() {
            readings.retain(is_taken);
            readings.truncate(1);
        }
        for upcoming in readings {
            rest(&Next::token(upcoming, flags));
        }
    }

    /// The token after `before`, once for each kind that it may be read as.
    fn lex(&self, before: &Reading, wanted: &BTreeSet<Token>) -> Vec<Upcoming> {
        let mut after = before.clone();
        let lexeme = self.lexer.next(&mut after.position, wanted);
        let span = &lexeme.span;
        after.end = span.end;
        after.empty_tokens = if span.is_empty() {
            after.empty_tokens + 1
        } else {
            0
        };
        let kinds = self.lexer.kinds(&lexeme, &before.names);
        let is_soft_keyword = kinds.len() > 1;
        let read = |kind| {
            let mut after = after.clone();
            match (is_soft_keyword, kind) {
                (true, SOFT) => after.keywords.push(span.start),
                (true, _) => after.hosts.push(span.start),
                (false, _) => {}
            }
            Upcoming {
                lexeme: Lexeme::new(kind, span.clone()),
                is_soft_keyword,
                is_on_new_line: self.lexer.has_line_end(&before.position, span.start),
                after,
                trial: None,
            }
        };
        kinds.into_iter().map(read).collect()
    }

    /// The first implied token that can stand before the `real` one.
    fn imply(
        &self,
        before: &Reading,
        real: &Upcoming,
        is_taken: &dyn Fn(&Upcoming) -> bool,
    ) -> Option<Upcoming> {
        if before.implied_at == Some(before.end) {
            return None;
        }
        let kinds = &|look: &_| self.kinds(look);
        let allowed = (self.grammar.implied.iter()).filter(|it| {
            it.guards
                .iter()
                .any(|it| it.holds(real, &self.lexer, kinds))
        });
        let mut tokens = allowed.map(|implied| Upcoming {
            lexeme: Lexeme::empty(implied.token, before.end),
            is_soft_keyword: false,
            is_on_new_line: real.is_on_new_line,
            after: Reading {
                implied_at: Some(before.end),
                ..before.clone()
            },
            trial: None,
        });
        tokens.find(is_taken)
    }

    /// Notes that a reading has come to a token. If there is no parse, the furthest is the error.
    fn reach(&self, before: &Reading, wanted: &BTreeSet<Token>, readings: &[Upcoming]) {
        let progress = Progress {
            offset: readings[0].lexeme.span.start,
            empty_tokens: before.empty_tokens,
        };
        let (furthest, refused) = &mut *self.furthest.borrow_mut();
        if progress > *furthest {
            (*furthest, *refused) = (progress, Refused::default());
        }
        if progress == *furthest {
            refused.offset = progress.offset;
            refused.expected.extend(wanted.iter().map(Token::to_string));
            let found = readings.iter().map(|it| it.lexeme.token.to_string());
            refused.found.extend(found);
        }
    }
}
