//! FIRST_k, FOLLOW_k and Predict sets in full. Only people need these; a parser does not.

use super::walk::{Cursor, Place, Return};
use super::{Lookahead, Tokens, TooMuchWork};
use crate::bnf::NonterminalId;
use llgen_model::grammar::TokenId;

impl Lookahead<'_> {
    /// FIRST_k of a nonterminal. It holds the empty string if the nonterminal is nullable.
    pub fn first(&mut self, id: NonterminalId, k: usize) -> Result<Vec<Tokens>, TooMuchWork> {
        let alternatives = 0..self.walk.bnf.nonterminals[id].alternatives.len();
        let places = alternatives.flat_map(|index| self.starts(id, index, Return::Nowhere));
        self.strings(places.collect(), k)
    }

    /// FOLLOW_k of a nonterminal.
    pub fn follow(&mut self, id: NonterminalId, k: usize) -> Result<Vec<Tokens>, TooMuchWork> {
        let item = self.walk.bnf.nonterminals[id].alternatives[0].items.len();
        let starts = self.starts(id, 0, Return::Anywhere).into_iter();
        self.strings(starts.map(|start| Place { item, ..start }).collect(), k)
    }

    /// The Predict set of one alternative: FIRST_k of it followed by FOLLOW_k of its nonterminal.
    pub fn predict(
        &mut self,
        id: NonterminalId,
        alternative: usize,
        k: usize,
    ) -> Result<Vec<Tokens>, TooMuchWork> {
        self.strings(self.starts(id, alternative, Return::Anywhere), k)
    }

    /// The start of an alternative under each combination of flags.
    fn starts(&self, id: NonterminalId, alternative: usize, then: Return) -> Cursor {
        let start = |flags| Place::start(id, alternative, flags, then);
        self.walk.flags_of(id).into_iter().map(start).collect()
    }

    fn strings(&mut self, cursor: Cursor, k: usize) -> Result<Vec<Tokens>, TooMuchWork> {
        let mut strings = Vec::new();
        let mut pending = vec![(Tokens::new(), cursor)];
        while let Some((tokens, cursor)) = pending.pop() {
            if tokens.len() == k || tokens.last() == Some(&TokenId::END) {
                strings.push(tokens);
                continue;
            }
            let moves = (self.walk).moves(cursor, tokens.len(), None, &mut self.work_left)?;
            let mut allowed = Vec::new();
            for (token, place) in moves.on {
                allowed.extend(
                    self.allows(&tokens, token, place)?
                        .then_some((token, place)),
                );
            }
            allowed.sort_by_key(|&(token, _)| token);
            for same in allowed.chunk_by(|a, b| a.0 == b.0).rev() {
                let longer = [&tokens[..], &[same[0].0]].concat();
                pending.push((longer, same.iter().map(|&(_, place)| place).collect()));
            }
            strings.extend(moves.can_stop.then_some(tokens));
        }
        Ok(strings)
    }
}
