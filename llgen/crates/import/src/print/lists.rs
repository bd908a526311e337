//! Finds the separated lists in a sequence: `a (',' a)*` is written `a+ % ','`.

use crate::expr::{Count, Expr};
use crate::output::Symbol;

pub enum Part<'a> {
    Plain(&'a Expr<Symbol>),
    List(List<'a>),
}

pub struct List<'a> {
    /// A sequence.
    pub item: &'a [Expr<Symbol>],
    pub count: Count,
    pub separator: Symbol,
    /// Whether a separator may follow the last item.
    pub allows_trailing: bool,
}

pub fn parts(items: &[Expr<Symbol>]) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    // The items before this index are in `parts`.
    let mut done = 0;
    for (index, item) in items.iter().enumerate() {
        let Some((separator, item)) = further_items(item) else {
            continue;
        };
        if let Some(before) = items[done..index].strip_suffix(item) {
            let trailing = Expr::Leaf(separator).repeat(Count::Optional.greedy());
            let allows_trailing = items.get(index + 1) == Some(&trailing);
            parts.extend(before.iter().map(single));
            parts.push(Part::List(List {
                item,
                count: Count::OneOrMore,
                separator,
                allows_trailing,
            }));
            done = index + 1 + usize::from(allows_trailing);
        }
    }
    parts.extend(items[done..].iter().map(single));
    parts
}

/// The separator and the item of `(',' a)*`.
///
/// A choice such as `('+' | '-')` is not taken for a separator, which would have no accessor.
fn further_items(expr: &Expr<Symbol>) -> Option<(Symbol, &[Expr<Symbol>])> {
    match expr {
        Expr::Repeat(inner, mark) if mark.count == Count::ZeroOrMore => match inner.items() {
            [Expr::Leaf(separator @ Symbol::Token(_)), item @ ..] if !item.is_empty() => {
                Some((*separator, item))
            }
            _ => None,
        },
        _ => None,
    }
}

/// An optional list is a list that may be empty.
fn single(expr: &Expr<Symbol>) -> Part<'_> {
    if let Expr::Repeat(inner, mark) = expr
        && mark.count == Count::Optional
        && let Expr::Sequence(items) = &**inner
        && let Ok([Part::List(list)]) = <[Part<'_>; 1]>::try_from(parts(items))
    {
        let count = Count::ZeroOrMore;
        return Part::List(List { count, ..list });
    }
    Part::Plain(expr)
}
