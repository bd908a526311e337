//! FIRST_k, FOLLOW_k and Predict sets in full. Only people need these; a parser does not.

use super::{Cursor, Dot, Lookahead, Return, Tokens, TooMuchWork};
use crate::bnf::NonterminalId;
use llgen_model::grammar::TokenId;

impl Lookahead<'_> {
    /// FIRST_k of a nonterminal. It holds the empty string if the nonterminal is nullable.
    pub fn first(&mut self, id: NonterminalId, k: usize) -> Result<Vec<Tokens>, TooMuchWork> {
        let alternatives = 0..self.bnf.nonterminals[id].alternatives.len();
        let places = alternatives.map(|index| Self::start(id, index, Return::Nowhere));
        self.strings(places.collect(), k)
    }

    /// FOLLOW_k of a nonterminal.
    pub fn follow(&mut self, id: NonterminalId, k: usize) -> Result<Vec<Tokens>, TooMuchWork> {
        let end = Dot {
            nonterminal: id,
            alternative: 0,
            item: self.bnf.nonterminals[id].alternatives[0].items.len(),
        };
        self.strings(vec![(end, Return::Anywhere)], k)
    }

    /// The Predict set of one alternative: FIRST_k of it followed by FOLLOW_k of its nonterminal.
    pub fn predict(
        &mut self,
        id: NonterminalId,
        alternative: usize,
        k: usize,
    ) -> Result<Vec<Tokens>, TooMuchWork> {
        self.strings(vec![Self::start(id, alternative, Return::Anywhere)], k)
    }

    fn strings(&mut self, cursor: Cursor, k: usize) -> Result<Vec<Tokens>, TooMuchWork> {
        let mut strings = Vec::new();
        let mut pending = vec![(Tokens::new(), cursor)];
        while let Some((tokens, cursor)) = pending.pop() {
            if tokens.len() == k || tokens.last() == Some(&TokenId::END) {
                strings.push(tokens);
                continue;
            }
            let mut moves = self.moves(cursor)?;
            moves.on.sort_by_key(|&(token, _)| token);
            for same in moves.on.chunk_by(|a, b| a.0 == b.0).rev() {
                let longer = [&tokens[..], &[same[0].0]].concat();
                pending.push((longer, same.iter().map(|&(_, place)| place).collect()));
            }
            strings.extend(moves.can_stop.then_some(tokens));
        }
        Ok(strings)
    }
}
