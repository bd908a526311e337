//! Whether a guard can hold where it stands.

use super::walk::{Cursor, Place, Return};
use super::{Lookahead, TooMuchWork};
use crate::bnf::Guard;
use crate::combinations;
use crate::follow::Use;
use llgen_model::grammar::TokenId;

impl Lookahead<'_> {
    /// Whether some way on from the guard at `used` satisfies it. `None` if no parse gets there or
    /// could go on from there anyway, which is then no fault of this guard.
    pub fn can_hold(&mut self, used: Use) -> Result<Option<bool>, TooMuchWork> {
        let bnf = self.walk.bnf;
        let Some(id) = used.item(bnf).nonterminal() else {
            return Ok(None);
        };
        let reached = Vec::from_iter(self.walk.combinations.of[id].keys().copied());
        let length = match bnf.guard(id) {
            _ if reached.is_empty() => return Ok(None),
            Some(Guard::Flags { .. }) => {
                let holds = |&flags: &_| !combinations::is_barred(bnf, id, flags);
                return Ok(Some(reached.iter().any(holds)));
            }
            Some(Guard::Ahead { strings, .. }) => strings.iter().map(Vec::len).max().unwrap_or(1),
            _ => 1,
        };
        let callers = self.walk.combinations.of[id].values().flatten();
        let flags = Vec::from_iter(callers.filter(|it| it.0 == used).map(|it| it.1));
        let mut goes_on = |item| {
            for &flags in &flags {
                let start = Place::start(used.owner, used.alternative, flags, Return::Anywhere);
                if self.goes_on(&[], vec![Place { item, ..start }], length)? {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        Ok(match goes_on(used.item)? {
            true => Some(true),
            false => goes_on(used.item + 1)?.then_some(false),
        })
    }

    /// Whether the guards on some way from `cursor` let the tokens `before` it grow to `length`.
    fn goes_on(
        &mut self,
        before: &[TokenId],
        cursor: Cursor,
        length: usize,
    ) -> Result<bool, TooMuchWork> {
        if before.len() == length || before.last() == Some(&TokenId::END) {
            return Ok(true);
        }
        let advances = self.advances(before, std::iter::once((0, cursor)), None)?;
        for same in advances.chunk_by(|a, b| a.token == b.token) {
            let longer = [before, &[same[0].token]].concat();
            if self.goes_on(&longer, same.iter().map(|it| it.place).collect(), length)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
