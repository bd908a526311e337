//! Recognises lists that are spelt out by hand, and writes them with `+`, `%` and `%%`.

use super::exprs::{self, Items};
use llgen_model::grammar::{Count, Expr, Grammar};

/// A sequence in which a repeat and its neighbours have become one list.
pub struct Folded {
    pub items: Items,
    /// Whether the list took in some of what came after the repeat.
    pub took_follower: bool,
    pub has_trailing: bool,
}

/// `items` with the repeat at `index` and its neighbours as one list of the same language.
pub fn fold(grammar: &Grammar, items: &[Expr], index: usize) -> Option<Folded> {
    let pushed = grammar.labels_on_symbols(&items[index]);
    let repeat = exprs::as_repeat(&pushed)?;
    let (before, after) = (&items[..index], &items[index + 1..]);
    let splice = |dropped: usize, list: Expr, taken: usize| {
        let separator = exprs::as_repeat(&list)?.separator.as_ref();
        Some(Folded {
            took_follower: taken > 0,
            has_trailing: separator.is_some_and(|separator| separator.trailing),
            items: [&before[..index - dropped], &[list], &after[taken..]].concat(),
        })
    };
    let body = exprs::items(&repeat.item);
    match (repeat.count, &repeat.separator) {
        (Count::OneOrMore, Some(separator))
            if !separator.trailing && begins_optional(after, &exprs::items(&separator.expr)) =>
        {
            let own = exprs::as_repeat(&items[index])?;
            let list = exprs::list(own.item.clone(), own.count, separator.expr.clone(), true);
            return splice(0, exprs::labelled_like(&items[index], list), 1);
        }
        (Count::ZeroOrMore, None) if !body.is_empty() => {}
        _ => return None,
    }
    let plus = || exprs::repeat(repeat.item.clone(), Count::OneOrMore);
    if begins(after, &body) {
        return splice(0, plus(), body.len());
    }
    if ends(before, &body) {
        return splice(body.len(), plus(), 0);
    }
    let list = |item: &[Expr], count, separator: &[Expr], trailing| {
        exprs::list(
            exprs::sequence(item.to_vec()),
            count,
            exprs::sequence(separator.to_vec()),
            trailing,
        )
    };
    // `a (s a)*`, perhaps with `s?` after it.
    let (separator, item) = body.split_at(1);
    if !item.is_empty() && ends(before, item) {
        let trailing = begins_optional(after, separator);
        let item = merged(item, &before[index - item.len()..]);
        return splice(
            item.len(),
            list(&item, Count::OneOrMore, separator, trailing),
            trailing.into(),
        );
    }
    // `(a s)* a?`, or `(a s)* a` and perhaps `s?`.
    let (item, separator) = body.split_at(body.len() - 1);
    if item.is_empty() {
        None
    } else if begins_optional(after, item) {
        splice(0, list(item, Count::ZeroOrMore, separator, true), 1)
    } else if begins(after, item) {
        let trailing = begins_optional(&after[item.len()..], separator);
        let list = list(&merged(item, after), Count::OneOrMore, separator, trailing);
        splice(0, list, item.len() + usize::from(trailing))
    } else {
        None
    }
}

/// Whether `items` begin with `(wanted)?`.
pub fn begins_optional(items: &[Expr], wanted: &[Expr]) -> bool {
    let repeat = items.first().and_then(exprs::as_repeat);
    repeat.is_some_and(|repeat| {
        repeat.count == Count::Optional && exprs::all_same(&exprs::items(&repeat.item), wanted)
    })
}

fn begins(items: &[Expr], wanted: &[Expr]) -> bool {
    items
        .get(..wanted.len())
        .is_some_and(|start| exprs::all_same(start, wanted))
}

fn ends(items: &[Expr], wanted: &[Expr]) -> bool {
    begins(&items[items.len().saturating_sub(wanted.len())..], wanted)
}

fn merged(item: &[Expr], twin: &[Expr]) -> Items {
    item.iter()
        .zip(twin)
        .map(|(a, b)| exprs::merged(a, b))
        .collect()
}
