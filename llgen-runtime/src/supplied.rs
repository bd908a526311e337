//! Takes in and checks the tokens from a user's own lexer.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use crate::error::{ErrorKind, Report};
use crate::explain;
use crate::raw::{Kind, RawToken};
use crate::tables::Tables;

/// The tokens that a user supplied, sorted into those that the rules see and the rest.
#[derive(Clone)]
pub struct Supplied {
    all: Vec<RawToken>,
    pub significant: Vec<RawToken>,
}

impl Supplied {
    pub fn new(tables: &Tables, tokens: impl Iterator<Item = RawToken>) -> Self {
        let mut all: Vec<_> = tokens.collect();
        all.pop_if(|token| token.kind == Kind::END);
        let significant = all.iter().filter(|token| !tables.is_trivia(token.kind));
        let significant = significant.copied().collect();
        Self { all, significant }
    }

    /// Checks that the tokens are pieces of `source`, in order.
    pub fn check(&self, source: &str) -> Result<(), Box<Report>> {
        let mut at = 0;
        for (index, token) in self.all.iter().enumerate() {
            let fault = if source.get(token.span()).is_none() {
                "is not a range of whole characters in the text"
            } else if token.kind == Kind::END {
                "is the end of the input, but is not the last"
            } else if token.start < at {
                "starts before the token before it ends"
            } else {
                at = token.end;
                continue;
            };
            let message = format!("supplied token {index}, at {:?}, {fault}", token.span());
            return Err(Box::new(explain::refusal(
                source,
                at,
                ErrorKind::BadTokens,
                message,
            )));
        }
        Ok(())
    }

    /// The supplied trivia, and what no token covers, as `Unknown`.
    pub fn trivia(&self, tables: &Tables, source: &str) -> Vec<RawToken> {
        let mut trivia = Vec::new();
        let mut start = 0;
        for token in self
            .all
            .iter()
            .chain([&RawToken::empty(Kind::END, source.len())])
        {
            let (kind, end) = (Kind::UNKNOWN, token.start);
            trivia.push(RawToken { kind, start, end });
            trivia.extend(tables.is_trivia(token.kind).then_some(token));
            start = token.end;
        }
        trivia.retain(|token| token.start < token.end);
        trivia
    }
}
