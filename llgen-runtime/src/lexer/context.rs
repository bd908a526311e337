//! Finds a token where contextual tokens compete with the ordinary ones.
//!
//! Each contextual token has a hidden mode of its own in the DFA. The first byte picks the few
//! that could match, the parser says which of those it could take, and only they are scanned. A
//! scanned token loses only to one that is as long, so no text is read in vain twice.

use super::Scanner;
use super::contests::{Contender, Contest, Form};
use super::matcher::Matcher;
use super::tables::Mode;
use super::walk::{Lexeme, Match};
use crate::raw::Kind;

impl<S: Scanner> Matcher<'_, S> {
    /// The token at `at`, for a parser that could take the kinds that `can_take` approves.
    ///
    /// `can_take` is asked only about kinds that [`is_contested`](super::LexerTables::is_contested).
    #[inline]
    pub fn in_context(
        &mut self,
        at: usize,
        mode: Mode,
        follows_trivia: bool,
        can_take: &mut impl FnMut(Kind) -> bool,
    ) -> Lexeme {
        let tables = self.tables;
        let Some(contest) = tables.contests.at(mode, self.source, at) else {
            return self.ordinary_shared(at, mode);
        };
        let competes = |contender: &Contender| !(contender.is_adjacent && follows_trivia);
        let contenders = tables
            .contests
            .contenders(contest)
            .iter()
            .filter(|c| competes(c));

        let fixed = match contest.openers {
            Some(_) => self.fixed_mode_if_opened(at, contest, &mut |contender| {
                competes(contender) && can_take(contender.kind)
            }),
            None => None,
        };
        let mut best = Match::none(at);
        if contest.has_ordinary {
            best = match fixed {
                Some(fixed) => self.longest_hidden(at, fixed),
                None => self.longest(at, mode),
            };
        }
        let mut is_ordinary = true;
        for contender in contenders {
            // A literal is short, and cheaper to scan than to ask about.
            let asks_first = contender.form != Form::Literal;
            let is_beaten = fixed.is_some() && contender.form == Form::Regex;
            if is_beaten || (asks_first && !can_take(contender.kind)) {
                continue;
            }
            let found = self.longest_hidden(at, contender.mode);
            if found.kind == Kind::UNKNOWN {
                if asks_first {
                    best.reach = best.reach.max(found.reach);
                }
                continue;
            }
            // Contenders come best first, so a tie needs settling only with the ordinary token.
            let ties = is_ordinary && found.end == best.end;
            if !(ties || found.end > best.end) || !(asks_first || can_take(contender.kind)) {
                continue;
            }
            let yields = ties
                && (tables.contests.precedence(contender.mode, best.kind))
                    .is_some_and(|earlier| earlier.is_trivia || can_take(earlier.kind));
            if !yields {
                (best, is_ordinary) = (found, false);
            }
        }
        best.finish(tables, self.source, at, mode)
    }

    /// If an opener matches at `at`, no regex competes. This then gives the hidden mode that has
    /// the other ordinary tokens.
    #[inline(never)]
    fn fixed_mode_if_opened(
        &mut self,
        at: usize,
        contest: &Contest,
        competes: &mut dyn FnMut(&Contender) -> bool,
    ) -> Option<Mode> {
        let (tables, modes) = (self.tables, contest.openers?);
        let contextual = tables.contests.contenders(contest).iter();
        let contextual = contextual.filter(|c| c.form == Form::Opener && competes(c));
        let mut openers = contextual.map(|c| c.mode).chain([modes.openers]);
        let is_opened = openers.any(|mode| self.longest_hidden(at, mode).kind != Kind::UNKNOWN);
        is_opened.then_some(modes.fixed)
    }
}
