//! How the steps between two tokens bear on which token can come next.

use crate::bnf::{Bnf, Guard};
use crate::token_set::TokenSet;

/// What a set makes of a guard that the kind of the next token does not decide: one on lines, on
/// flags or on later tokens, or one that names a soft keyword where the token is its host.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    Holds,
    Fails,
}

/// The next tokens before which `guard` holds. `None` stands for all.
pub fn admitted(bnf: &Bnf, guard: &Guard, doubt: Doubt) -> Option<TokenSet> {
    let Guard::Ahead {
        is_negated,
        strings,
    } = guard
    else {
        return (doubt == Doubt::Fails).then(TokenSet::default);
    };
    let counts_doubtful = (doubt == Doubt::Holds) != *is_negated;
    let mut matched = TokenSet::default();
    for string in strings.iter().filter(|it| counts_doubtful || it.len() == 1) {
        matched.add_all(&string[0]);
    }
    if counts_doubtful {
        let hosts = matched.iter().filter_map(|it| bnf.soft_keywords.get(&it));
        matched.add_all(&bnf.families.closure(&hosts.copied().collect()));
    }
    Some(match is_negated {
        true => bnf.tokens.without(&matched),
        false => matched,
    })
}

/// Each token that has `Declared` kinds, together with them. Which member a text is depends on
/// the names in force.
#[derive(Clone, Debug, Default)]
pub struct Families(pub Vec<TokenSet>);

impl Families {
    /// `tokens`, and the whole family of each.
    pub fn closure(&self, tokens: &TokenSet) -> TokenSet {
        let mut all = tokens.clone();
        for family in self.0.iter().filter(|family| family.meets(tokens)) {
            all.add_all(family);
        }
        all
    }
}

/// A stretch of the grammar that is passed without consuming a token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Passage {
    /// The next tokens that its guards admit. `None` stands for all.
    pub only: Option<TokenSet>,
    /// Whether a scope ends in it, so that the next token may change its kind on the way.
    pub ends_scope: bool,
}

impl Passage {
    pub fn is_free(&self) -> bool {
        *self == Self::default()
    }

    /// What can be next before the passage, if `after` is what can be next after it.
    pub fn before(&self, after: &TokenSet, families: &Families) -> TokenSet {
        let tokens = match self.ends_scope {
            true => families.closure(after),
            false => after.clone(),
        };
        match &self.only {
            Some(only) => tokens.intersection(only),
            None => tokens,
        }
    }

    /// This passage, and then `next`.
    pub fn then(&self, next: &Self, families: &Families) -> Self {
        let narrowed = next.only.as_ref().map(|it| self.before(it, families));
        Self {
            only: narrowed.or_else(|| self.only.clone()),
            ends_scope: self.ends_scope || next.ends_scope,
        }
    }
}
