//! The names that a reading has declared: a list that is searched from its end.

use crate::tokens::{NAME, Token};

/// Each text with the kind that it has from then on. A scope puts the old list back when it ends.
#[derive(Clone, Debug, Default)]
pub struct Names(Vec<(String, Token)>);

impl Names {
    pub fn kind_of(&self, text: &str) -> Token {
        let latest = self.0.iter().rfind(|(name, _)| name == text);
        latest.map_or(NAME, |&(_, kind)| kind)
    }

    pub fn declare(&mut self, text: &str, kind: Token) {
        self.0.push((text.into(), kind));
    }

    pub fn hide(&mut self, text: &str, kind: Token) {
        if self.kind_of(text) == kind {
            self.declare(text, NAME);
        }
    }
}
