//! Every short sentence of a grammar, found naively: each nonterminal's sentences are built from
//! those known so far until there are no new ones. Left recursion and ambiguity are no obstacle.

use std::collections::BTreeSet;

use crate::analysis::Analysed;
use crate::bnf::Term;
use crate::grammar::TokenId;

/// The sentences of the start rule with up to `limit` tokens, spelt with the tokens' names.
pub fn sentences(Analysed { grammar, bnf, .. }: &Analysed, limit: usize) -> BTreeSet<String> {
    // By length, so that no pair is tried which would be too long.
    let none = || vec![BTreeSet::<Vec<TokenId>>::new(); limit + 1];
    let mut known = bnf.nonterminals.map(|_| none());
    let mut total = None;
    loop {
        for (id, alternative) in Vec::from_iter(bnf.alternatives()).into_iter().rev() {
            let mut starts = vec![Vec::new()];
            for item in &alternative.items {
                let mut longer = BTreeSet::new();
                for start in &starts {
                    match item.term {
                        Term::Token(token) => longer.extend((start.len() < limit).then(|| [start, &[token][..]].concat())),
                        Term::Nonterminal(inner) => {
                            let ends = known[inner][..=limit - start.len()].iter().flatten();
                            longer.extend(ends.map(|end| [&start[..], end].concat()));
                        }
                    }
                }
                starts = Vec::from_iter(longer);
            }
            for sentence in starts {
                known[id][sentence.len()].insert(sentence);
            }
        }
        let now: usize = known.iter().flatten().map(BTreeSet::len).sum();
        if total.replace(now) == Some(now) {
            break;
        }
    }
    let spell = |sentence: &Vec<TokenId>| Vec::from_iter(sentence.iter().map(|&token| &*grammar.tokens[token].name)).join(" ");
    known[bnf.roots[0]].iter().flatten().map(spell).collect()
}

#[test]
fn copes_with_left_recursion_and_empty_loops() {
    let analysed = super::analyse(r#"Grammar(rules: { "s": "s 'a' | ('b'?)* 'c'" })"#);
    let expected = ["'c'", "'c' 'a'", "'b' 'c'"].map(String::from);
    assert_eq!(sentences(&analysed, 2), BTreeSet::from(expected));
}
