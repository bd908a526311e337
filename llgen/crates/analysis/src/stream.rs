//! The tokens by which a stream tells where one item ends.

use llgen_model::grammar::{Stream, TokenId};

use crate::bnf::{Item, NonterminalId, Origin, Term};
use crate::token_set::TokenSet;
use crate::{Analysed, graph};

pub struct Enders {
    /// The tokens that can end the separator, or else an item.
    pub all: TokenSet,
    /// Those of them that stand nowhere inside an item, but for its end.
    pub sure: TokenSet,
}

/// The symbols of the separator of the start rule's repeat, if it has one.
pub fn separator(Analysed { grammar, bnf, .. }: &Analysed) -> Option<&[Item]> {
    let repeat = bnf.nonterminals[grammar.start.into()].alternatives[0].items[0].expr;
    let mut helpers = bnf.nonterminals.iter();
    let list = helpers.find(|it| {
        it.rule == grammar.start && it.expr == repeat && it.origin == Origin::Separator
    })?;
    Some(list.alternatives[0].items.split_last()?.1)
}

/// The nonterminals that `items` can come to.
pub fn reached(analysed: &Analysed, items: &[Item]) -> Vec<NonterminalId> {
    let roots = Vec::from_iter(items.iter().filter_map(Item::nonterminal));
    let is_reached = graph::reachable(&analysed.bnf.mentions(), &roots);
    is_reached.ids().filter(|&id| is_reached[id]).collect()
}

impl Enders {
    pub fn new(analysed @ Analysed { bnf, .. }: &Analysed, stream: Stream<'_>) -> Self {
        let (item, separator) = ([item(analysed, stream)], separator(analysed));
        let ending = last(analysed, separator.unwrap_or(&item));
        let all = TokenSet::from_iter(ending.iter().filter_map(token));
        let mut inner = match separator {
            Some(_) => tokens(analysed, &item),
            None => {
                let parts = reached(analysed, &item);
                let alternatives = parts
                    .iter()
                    .flat_map(|&id| &bnf.nonterminals[id].alternatives);
                let followed = alternatives.flat_map(|it| it.items.iter().rev().skip(1).copied());
                tokens(analysed, &Vec::from_iter(followed))
            }
        };
        // Another reading may give the same text another kind.
        for (&one, &other) in bnf.soft_keywords.iter().chain(&bnf.declared) {
            inner.add_all(&[one, other].into_iter().collect());
        }
        Self {
            sure: all.without(&inner),
            all,
        }
    }
}

/// A greedy repeat at the end of an item that goes on at one reading of a soft keyword, where both
/// can come after an item. Gives the keyword too. The next item could not know which one is barred.
pub fn greed_across_items(
    analysed @ Analysed { bnf, sets, .. }: &Analysed,
    stream: Stream<'_>,
) -> Option<(NonterminalId, TokenId)> {
    let item = [item(analysed, stream)];
    let after = sets.first_of(separator(analysed).unwrap_or(&item));
    let ending = last(analysed, &item);
    let mut repeats = ending.iter().filter_map(Item::nonterminal);
    repeats.find_map(|id| {
        let first = bnf.nonterminals[id].greedy.then(|| &sets.first[id])?;
        let (&keyword, _) = bnf.soft_keywords.iter().find(|&(&keyword, &host)| {
            after.contains(keyword)
                && after.contains(host)
                && first.contains(keyword) != first.contains(host)
        })?;
        Some((id, keyword))
    })
}

/// The rule that `stream` repeats, as a symbol.
fn item(Analysed { grammar, bnf, .. }: &Analysed, stream: Stream<'_>) -> Item {
    Item {
        term: Term::Nonterminal(stream.item.into()),
        ..bnf.nonterminals[grammar.start.into()].alternatives[0].items[0]
    }
}

/// The tokens that can stand anywhere in `items`.
fn tokens(analysed: &Analysed, items: &[Item]) -> TokenSet {
    let parts = reached(analysed, items);
    let alternatives = parts
        .iter()
        .flat_map(|&id| &analysed.bnf.nonterminals[id].alternatives);
    let all = items.iter().chain(alternatives.flat_map(|it| &it.items));
    all.filter_map(token).collect()
}

/// The symbols that can stand last in `items`, at any depth.
fn last(Analysed { bnf, sets, .. }: &Analysed, items: &[Item]) -> Vec<Item> {
    let mut is_known = bnf.nonterminals.map(|_| false);
    let (mut pending, mut found) = (vec![items], Vec::new());
    while let Some(items) = pending.pop() {
        let solid = items.iter().rposition(|&item| !sets.is_nullable(&[item]));
        for item in &items[solid.unwrap_or(0)..] {
            found.push(*item);
            if let Some(id) = item.nonterminal()
                && !std::mem::replace(&mut is_known[id], true)
            {
                pending.extend(
                    bnf.nonterminals[id]
                        .alternatives
                        .iter()
                        .map(|it| &it.items[..]),
                );
            }
        }
    }
    found
}

fn token(item: &Item) -> Option<TokenId> {
    match item.term {
        Term::Token(token) if token != TokenId::END => Some(token),
        _ => None,
    }
}
