//! Choices at which a soft keyword leads one way, and the token that it stands for another.

use std::cell::Cell;

use crate::bnf::{Bnf, NonterminalId, Term};
use crate::conflicts::predict_sets;
use crate::sets::Sets;
use crate::token_set::TokenSet;
use llgen_model::grammar::TokenId;

/// One alternative that `host` predicts, at a choice where its soft keywords predict others.
pub struct Contest {
    pub choice: NonterminalId,
    pub alternative: usize,
    /// The token that the keywords stand for.
    pub host: TokenId,
    pub keywords: TokenSet,
}

/// Every contest in the rules that a parse can reach.
pub fn contests(bnf: &Bnf, sets: &Sets) -> Vec<Contest> {
    let hosts = TokenSet::from_iter(bnf.soft_keywords.values().copied());
    let mut found = Vec::new();
    for (choice, nonterminal) in bnf.nonterminals.entries() {
        if hosts.is_empty() || !sets.reachable[choice] || nonterminal.copy_of.is_some() {
            continue;
        }
        let predict = predict_sets(bnf, sets, choice);
        let mut all = TokenSet::default();
        predict.iter().for_each(|own| all.add_all(own));
        for (alternative, own) in predict.iter().enumerate() {
            for host in own.intersection(&hosts).iter() {
                let stands_for_host = |token: &TokenId| bnf.soft_keywords.get(token) == Some(&host);
                let keywords = TokenSet::from_iter(all.without(own).iter().filter(stands_for_host));
                if !keywords.is_empty() {
                    found.push(Contest {
                        choice,
                        alternative,
                        host,
                        keywords,
                    });
                }
            }
        }
    }
    found
}

/// Whether `input` is refused from `root` with one token of lookahead, where a soft keyword is read
/// as the keyword wherever the keyword can be taken. The grammar must be LL(1). If a guard has a
/// say in it, it counts as not refused.
pub fn is_refused(bnf: &Bnf, sets: &Sets, root: NonterminalId, input: &[TokenId]) -> bool {
    let is_in_doubt = Cell::new(false);
    let take = |stack: &[Term], token: TokenId| {
        let mut stack = stack.to_vec();
        loop {
            match stack.pop()? {
                Term::Token(wanted) => return (wanted == token).then_some(stack),
                Term::Nonterminal(id) => {
                    let predict = predict_sets(bnf, sets, id);
                    let ways = predict.iter().filter(|set| set.contains(token)).count();
                    is_in_doubt.update(|it| it || ways > 1 || bnf.guard(id).is_some());
                    let index = predict.iter().position(|set| set.contains(token))?;
                    let items = &bnf.nonterminals[id].alternatives[index].items;
                    stack.extend(items.iter().rev().map(|item| item.term));
                }
            }
        }
    };
    let start = vec![Term::Token(TokenId::END), Term::Nonterminal(root)];
    let read = |stack: Vec<Term>, &token: &TokenId| {
        take(&stack, token).or_else(|| take(&stack, *bnf.soft_keywords.get(&token)?))
    };
    let end = input.iter().chain([&TokenId::END]).try_fold(start, read);
    end.is_none() && !is_in_doubt.get()
}
