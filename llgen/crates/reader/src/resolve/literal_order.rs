//! Numbers the literals by their first use in the productions.
//!
//! They are declared in the order of the text. That differs where a group has variants: in
//! `(a #A | b #B) c`, the first production has `c` before the second has `b`.

use super::symbols::Symbols;
use llgen_model::grammar::{Expr, ExprKind, Production, Rule, Symbol, TokenId};
use llgen_model::id::IdVec;

/// Nothing but `rules` and `symbols` may hold the id of a literal yet.
pub fn renumber(rules: &mut [Rule], symbols: &mut Symbols) {
    if rules
        .iter()
        .all(|rule| rule.productions.len() == rule.alternatives.len())
    {
        return;
    }
    let tokens = &symbols.tokens;
    let declared = tokens
        .ids()
        .filter(|&id| id.is_built_in() || tokens[id].declared);
    let productions = rules.iter().flat_map(|rule| &rule.productions);
    let used = productions.flat_map(|production| production.body.symbols());
    let used = used.filter_map(|(symbol, _)| match symbol {
        Symbol::Token(token) => Some(token),
        Symbol::Rule(_) => None,
    });
    let mut is_placed = tokens.map(|_| false);
    let mut new_ids: IdVec<TokenId, TokenId> = tokens.ids().collect();
    let mut reordered = IdVec::default();
    // The last are the literals of alternatives that were left out for a fault.
    for old in declared.chain(used).chain(tokens.ids()) {
        if !std::mem::replace(&mut is_placed[old], true) {
            new_ids[old] = reordered.push(tokens[old].clone());
        }
    }
    symbols.reorder(reordered, &new_ids);
    for rule in rules {
        for Production { body, .. } in rule.alternatives.iter_mut().chain(&mut rule.productions) {
            *body = with_ids(body, &new_ids);
        }
    }
}

fn with_ids(expr: &Expr, new_ids: &IdVec<TokenId, TokenId>) -> Expr {
    match expr.kind {
        ExprKind::Symbol(Symbol::Token(old)) => {
            expr.with_kind(ExprKind::Symbol(Symbol::Token(new_ids[old])))
        }
        _ => expr.map_children(&mut |child| with_ids(child, new_ids)),
    }
}
