//! Numbers the literals by their first use in the productions.
//!
//! They are declared in the order of the text. That differs where a group has variants: in
//! `(a #A | b #B) c`, the first production has `c` before the second has `b`.

use super::guards::Implied;
use super::symbols::Symbols;
use llgen_model::grammar::{ExprKind, Rule, Symbol, TokenId};
use llgen_model::id::IdVec;

/// Nothing but the arguments may hold the id of a literal yet.
pub fn renumber(rules: &mut [Rule], implied: &mut Implied, symbols: &mut Symbols) {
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
    // The last are the literals that are only looked at, and those of alternatives that
    // were left out for a fault.
    for old in declared.chain(used).chain(tokens.ids()) {
        if !std::mem::replace(&mut is_placed[old], true) {
            new_ids[old] = reordered.push(tokens[old].clone());
        }
    }
    symbols.reorder(reordered, &new_ids);
    let written =
        (rules.iter_mut()).flat_map(|it| it.alternatives.iter_mut().chain(&mut it.productions));
    for body in written
        .map(|it| &mut it.body)
        .chain(implied.values_mut().flatten())
    {
        body.change_all(&mut |expr| {
            if let ExprKind::Symbol(Symbol::Token(token)) = &mut expr.kind {
                *token = new_ids[*token];
            }
        });
    }
}
