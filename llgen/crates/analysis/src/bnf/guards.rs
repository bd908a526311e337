//! Lowers guards: what each looks at becomes strings of sets of tokens.

use std::collections::BTreeMap;

use super::model::{Bnf, Origin};
use super::steps::{Guard, GuardId, Step};
use crate::sets::Sets;
use crate::token_set::TokenSet;
use llgen_model::grammar::{Condition, Count, Expr, ExprKind, FlagValues, Symbol, Wrapper};
use llgen_model::id::IdVec;

/// Fills in `bnf.guards`. Until now, each [`GuardId`] in it has been an index into `conditions`.
///
/// `@first` needs FIRST, which guards narrow. So it heeds only the guards that hold no `@first`.
pub fn resolve(bnf: &mut Bnf, conditions: &IdVec<GuardId, Condition>) {
    bnf.guards = conditions.map(|condition| guard(condition, None).unwrap_or(Guard::ALWAYS));
    if conditions.iter().any(|it| guard(it, None).is_none()) {
        let sets = Sets::new(bnf);
        bnf.guards = conditions.map(|it| guard(it, Some(&sets)).unwrap_or(Guard::ALWAYS));
    }

    let (mut distinct, mut known) = (IdVec::default(), BTreeMap::new());
    let ids: IdVec<GuardId, GuardId> = (bnf.guards)
        .map(|guard| *(known.entry(guard.clone())).or_insert_with(|| distinct.push(guard.clone())));
    bnf.guards = distinct;
    for nonterminal in bnf.nonterminals.iter_mut() {
        if let Origin::Step(Step::Guard(id)) = &mut nonterminal.origin {
            *id = ids[*id];
        }
    }
    for id in bnf.implied.values_mut().flatten() {
        *id = ids[*id];
    }
}

/// `None` if it takes `sets` and there are none.
fn guard(condition: &Condition, sets: Option<&Sets>) -> Option<Guard> {
    Some(match *condition {
        Condition::Ahead {
            is_negated,
            ref tokens,
        } => {
            let mut strings = strings(tokens, sets)?;
            strings.retain(|string| !string.iter().any(TokenSet::is_empty));
            strings.sort();
            strings.dedup();
            Guard::Ahead {
                is_negated,
                strings,
            }
        }
        Condition::NewLine => Guard::NewLine,
        Condition::SameLine => Guard::SameLine,
        Condition::Flags(FlagValues { on, off }) => Guard::Flags { on, off },
    })
}

fn strings(expr: &Expr, sets: Option<&Sets>) -> Option<Vec<Vec<TokenSet>>> {
    let parts = || Option::<Vec<_>>::from_iter(expr.children().iter().map(|it| strings(it, sets)));
    Some(match &expr.kind {
        &ExprKind::Symbol(Symbol::Token(token)) => vec![vec![TokenSet::of(token)]],
        ExprKind::Wrapped(Wrapper::First, inner) => {
            let mut first = TokenSet::default();
            add_first(inner, sets?, &mut first);
            vec![vec![first]]
        }
        ExprKind::Sequence(_) => parts()?.iter().fold(vec![Vec::new()], |heads, tails| {
            let joined =
                |head: &Vec<_>| Vec::from_iter(tails.iter().map(|t| [&head[..], t].concat()));
            heads.iter().flat_map(joined).collect()
        }),
        _ => {
            let all = parts()?.into_iter().flatten();
            let (single, mut longer): (Vec<_>, Vec<_>) = all.partition(|string| string.len() == 1);
            let any: TokenSet = single.iter().flat_map(|string| string[0].iter()).collect();
            longer.extend((!single.is_empty()).then(|| vec![any]));
            longer
        }
    })
}

/// Adds the tokens that `expr` can begin with to `first`. The result is whether it can be empty.
fn add_first(expr: &Expr, sets: &Sets, first: &mut TokenSet) -> bool {
    match &expr.kind {
        &ExprKind::Symbol(Symbol::Token(token)) => {
            first.insert(token);
            false
        }
        &ExprKind::Symbol(Symbol::Rule(rule)) => {
            first.add_all(&sets.first[rule.into()]);
            sets.nullable[rule.into()]
        }
        ExprKind::Choice(parts) => {
            let empty = parts.iter().filter(|part| add_first(part, sets, first));
            empty.count() > 0
        }
        ExprKind::Repeat(repeat) => {
            let can_be_empty = add_first(&repeat.item, sets, first);
            if let (true, Some(separator)) = (can_be_empty, &repeat.separator) {
                add_first(&separator.expr, sets, first);
            }
            can_be_empty || repeat.count != Count::OneOrMore
        }
        _ => (expr.children().iter()).all(|part| add_first(part, sets, first)),
    }
}
