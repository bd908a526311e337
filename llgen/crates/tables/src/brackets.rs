//! Finds the brackets in a grammar that can end in only one place.
//!
//! If all that can stand between an opener and its closer has as many of one as of the other, the
//! tokens alone say which closer that is. Once a parse has got there, no other choice inside can
//! lead anywhere else, so a backtracking parser forgets those choices.

use std::ops::Range;

use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Item, NonterminalId, Term};
use llgen_analysis::graph::{self, Graph};
use llgen_analysis::token_set::TokenSet;
use llgen_model::id::IdVec;

const PAIRS: [(char, &str); 3] = [('(', ")"), ('[', "]"), ('{', "}")];

/// One kind of bracket.
pub struct Brackets {
    /// The literals that end in the opening character, such as `'{'` and `'#{'`.
    openers: TokenSet,
    closers: TokenSet,
    /// Whether it can derive brackets that do not pair up.
    is_unbalanced: IdVec<NonterminalId, bool>,
}

impl Brackets {
    /// `users` has an edge from each nonterminal to those that mention it.
    pub fn all(
        Analysed { grammar, bnf, .. }: &Analysed,
        users: &Graph<NonterminalId>,
    ) -> Vec<Self> {
        let literals = |is_wanted: &dyn Fn(&str) -> bool| {
            let tokens = grammar.tokens.entries();
            let fixed = tokens.filter(|(_, it)| it.stands_for.is_none());
            let wanted = fixed.filter(|(_, it)| it.literal.as_deref().is_some_and(is_wanted));
            TokenSet::from_iter(wanted.map(|(id, _)| id))
        };
        let kind = |(open, close): (char, &str)| {
            let mut kind = Self {
                openers: literals(&|text| text.ends_with(open)),
                closers: literals(&|text| text == close),
                is_unbalanced: IdVec::default(),
            };
            let unbalanced = bnf
                .alternatives()
                .filter(|(_, it)| kind.pairs(&it.items).is_none());
            let unbalanced = Vec::from_iter(unbalanced.map(|(id, _)| id));
            kind.is_unbalanced = graph::reachable(users, &unbalanced);
            kind
        };
        PAIRS.into_iter().map(kind).collect()
    }

    /// The outermost pairs among `items` that have one end, each from its opener to its closer.
    pub fn sure_pairs(&self, items: &[Item]) -> Vec<Range<usize>> {
        let mut pairs = self.pairs(items).unwrap_or_default();
        pairs.retain(|pair| {
            let mut inside = items[pair.clone()].iter().filter_map(Item::nonterminal);
            inside.all(|id| !self.is_unbalanced[id])
        });
        pairs
    }

    /// The outermost pairs among the tokens of `items`, unless one lacks its partner.
    fn pairs(&self, items: &[Item]) -> Option<Vec<Range<usize>>> {
        let (mut open, mut pairs) = (Vec::new(), Vec::new());
        for (index, item) in items.iter().enumerate() {
            match item.term {
                Term::Token(token) if self.openers.contains(token) => open.push(index),
                Term::Token(token) if self.closers.contains(token) => {
                    let start = open.pop()?;
                    pairs.extend(open.is_empty().then_some(start..index));
                }
                _ => {}
            }
        }
        open.is_empty().then_some(pairs)
    }
}
