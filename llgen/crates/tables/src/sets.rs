//! The sets of kinds that the runtime tests as bits. Equal sets are stored once.

use std::collections::BTreeMap;

use llgen_analysis::token_set::TokenSet;
use llgen_model::id::Id;
use llgen_runtime::__private::SetId;

pub struct SetPool {
    /// The runtime's `Tables::sets`.
    pub words: Vec<u64>,
    words_per_set: usize,
    known: BTreeMap<TokenSet, SetId>,
    /// By [`SetId`].
    sets: Vec<TokenSet>,
}

impl SetPool {
    pub fn new(token_count: usize) -> Self {
        Self {
            words: Vec::new(),
            words_per_set: token_count.div_ceil(64),
            known: BTreeMap::new(),
            sets: Vec::new(),
        }
    }

    pub fn get(&self, set: SetId) -> &TokenSet {
        &self.sets[set.0 as usize]
    }

    pub fn add(&mut self, tokens: TokenSet) -> SetId {
        let id = SetId(self.known.len() as u32);
        *self.known.entry(tokens).or_insert_with_key(|tokens| {
            let start = self.words.len();
            self.words.resize(start + self.words_per_set, 0);
            for token in tokens.iter() {
                self.words[start + token.index() / 64] |= 1 << (token.index() % 64);
            }
            self.sets.push(tokens.clone());
            id
        })
    }
}
