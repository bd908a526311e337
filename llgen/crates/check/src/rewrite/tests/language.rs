//! Every short sentence of a grammar, found naively: each nonterminal's sentences are built from
//! those known so far until there are no new ones. Left recursion and ambiguity are no obstacle.

use std::collections::BTreeSet;

use llgen_analysis::Analysed;
use llgen_analysis::bnf::Term;
use llgen_model::grammar::TokenId;
use llgen_model::id::{Id, IdVec};

/// A byte for each token, the last lowest. No token in a rule has the number 0.
type Sentence = u64;

/// The sentences of each length from 0.
type Language = Vec<BTreeSet<Sentence>>;

/// The sentences of the start rule with up to `limit` tokens, spelt with the tokens' names.
pub fn sentences(Analysed { grammar, bnf, .. }: &Analysed, limit: usize) -> BTreeSet<String> {
    assert!(limit < size_of::<Sentence>() && grammar.tokens.len() <= 256);
    let only = |length, sentence| {
        Vec::from_iter((0..=limit).map(|n| BTreeSet::from_iter((n == length).then_some(sentence))))
    };
    let tokens: IdVec<TokenId, _> = grammar
        .tokens
        .ids()
        .map(|id| only(1, id.index() as Sentence))
        .collect();
    let mut known = bnf.nonterminals.map(|_| vec![BTreeSet::new(); limit + 1]);
    let alternatives = Vec::from_iter(bnf.alternatives());
    let mut pending = BTreeSet::from_iter(0..alternatives.len());
    while let Some(index) = pending.pop_last() {
        let (id, alternative) = alternatives[index];
        let parts = alternative.items.iter().map(|item| match item.term {
            Term::Token(token) => &tokens[token],
            Term::Nonterminal(inner) => &known[inner],
        });
        let found = parts.fold(only(0, 0), |starts, ends| concatenate(&starts, ends));
        if found
            .iter()
            .zip(&known[id])
            .any(|(new, old)| !new.is_subset(old))
        {
            known[id]
                .iter_mut()
                .zip(found)
                .for_each(|(old, mut new)| old.append(&mut new));
            let uses = |&index: &usize| {
                alternatives[index]
                    .1
                    .items
                    .iter()
                    .any(|item| item.nonterminal() == Some(id))
            };
            pending.extend((0..alternatives.len()).filter(uses));
        }
    }
    let spell = |sentence: &Sentence| {
        let bytes = sentence.to_be_bytes().into_iter().filter(|&byte| byte != 0);
        Vec::from_iter(bytes.map(|byte| &*grammar.tokens[TokenId::new(byte.into())].name)).join(" ")
    };
    known[bnf.roots[0]].iter().flatten().map(spell).collect()
}

fn concatenate(starts: &Language, ends: &Language) -> Language {
    let of_length = |total| {
        let mut joined = Vec::new();
        for length in 0..=total {
            for start in &starts[total - length] {
                joined.extend(ends[length].iter().map(|end| start << (8 * length) | end));
            }
        }
        BTreeSet::from_iter(joined)
    };
    (0..starts.len()).map(of_length).collect()
}

#[test]
fn copes_with_left_recursion_and_empty_loops() {
    let analysed = super::analyse(r#"Grammar(rules: { "s": "s 'a' | ('b'?)* 'c'" })"#);
    let expected = ["'c'", "'c' 'a'", "'b' 'c'"].map(String::from);
    assert_eq!(sentences(&analysed, 2), BTreeSet::from(expected));
}
