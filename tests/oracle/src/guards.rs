//! Guards, and whether they hold.

use std::collections::BTreeSet;

use crate::lexer::Lexer;
use crate::reading::{Flags, Upcoming};
use crate::tokens::{NAME, SOFT, Token, is_name};

#[derive(Clone, Debug)]
pub enum Guard {
    /// `&x` or `&!x`, where `x` is a choice of strings.
    Ahead {
        is_negated: bool,
        strings: Vec<Vec<Look>>,
    },
    NewLine,
    SameLine,
    /// `[+f]` or `[-f]`
    Flag(FlagValue),
}

/// What a guard looks for at one position.
#[derive(Clone, Debug)]
pub enum Look {
    AnyOf(Vec<Token>),
    /// `@first<rule>`
    First(usize),
}

/// `+f0`, `-f1` and so on.
#[derive(Clone, Copy, Debug)]
pub struct FlagValue {
    pub flag: usize,
    pub is_on: bool,
}

/// Gives the kinds that a [`Look`] stands for.
pub type Kinds<'a> = &'a dyn Fn(&Look) -> BTreeSet<Token>;

impl FlagValue {
    pub fn applied_to(self, mut flags: Flags) -> Flags {
        flags[self.flag] = self.is_on;
        flags
    }
}

impl Guard {
    pub fn has_first(&self) -> bool {
        let is_first = |look| matches!(look, &Look::First(_));
        matches!(self, Self::Ahead { strings, .. } if strings.iter().flatten().any(is_first))
    }

    /// Whether it holds before `next`. It must not be a guard on flags.
    pub fn holds(&self, next: &Upcoming, lexer: &Lexer<'_>, kinds: Kinds<'_>) -> bool {
        let is_ahead = |string: &Vec<Look>| {
            let (first, mut position) = (kinds(&string[0]), next.after.position.clone());
            (first.contains(&next.lexeme.token) || next.is_soft_keyword && first.contains(&SOFT))
                && string[1..].iter().map(kinds).all(|wanted| {
                    let lexeme = lexer.next(&mut position, &wanted);
                    let readings = lexer.kinds(&lexeme, &next.after.names);
                    readings.iter().any(|kind| wanted.contains(kind))
                })
        };
        match self {
            Self::Ahead {
                is_negated,
                strings,
            } => strings.iter().any(is_ahead) != *is_negated,
            Self::NewLine => next.is_on_new_line,
            Self::SameLine => !next.is_on_new_line,
            Self::Flag(_) => unreachable!("flags do not depend on the input"),
        }
    }

    /// Whether it may hold before a token of `kind`, of which nothing else is known.
    pub fn may_hold(&self, kind: Token, lexer: &Lexer<'_>, kinds: Kinds<'_>) -> bool {
        let Self::Ahead {
            is_negated,
            strings,
        } = self
        else {
            return true;
        };
        let may_be_soft = is_name(kind) && lexer.readings(SOFT).contains(&NAME);
        let mut firsts = strings.iter().map(|it| (kinds(&it[0]), it.len()));
        match is_negated {
            true => !firsts.any(|(first, length)| length == 1 && first.contains(&kind)),
            false => firsts.any(|(it, _)| it.contains(&kind) || may_be_soft && it.contains(&SOFT)),
        }
    }
}
