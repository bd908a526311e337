//! Sequences, choices and loops over any kind of leaf. Every stage uses them with its own leaves.

/// Its constructors keep it simple: no sequence directly in a sequence or choice in a choice,
/// neither with one item, and [`Expr::NEVER`] only as the whole.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr<L> {
    Leaf(L),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Repeat(Box<Self>, Mark),
    Labelled(String, Box<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark {
    pub count: Count,
    /// Whether it prefers to stop, as `*?` does.
    pub is_lazy: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Count {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

impl Count {
    pub fn greedy(self) -> Mark {
        Mark {
            count: self,
            is_lazy: false,
        }
    }

    pub fn sign(self) -> char {
        match self {
            Self::Optional => '?',
            Self::ZeroOrMore => '*',
            Self::OneOrMore => '+',
        }
    }
}

impl<L> Expr<L> {
    /// Matches the empty input.
    pub const EMPTY: Self = Self::Sequence(Vec::new());
    /// Matches no input at all.
    pub const NEVER: Self = Self::Choice(Vec::new());

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Sequence(items) if items.is_empty())
    }

    pub fn is_never(&self) -> bool {
        matches!(self, Self::Choice(items) if items.is_empty())
    }

    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut items = Vec::new();
        for part in parts {
            match part {
                Self::Sequence(inner) => items.extend(inner),
                _ => items.push(part),
            }
        }
        match items.len() {
            _ if items.iter().any(Self::is_never) => Self::NEVER,
            1 => items.remove(0),
            _ => Self::Sequence(items),
        }
    }

    pub fn choice(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut items = Vec::new();
        for part in parts {
            match part {
                Self::Choice(inner) => items.extend(inner),
                _ => items.push(part),
            }
        }
        if items.len() > 1 && items.last().is_some_and(Self::is_empty) {
            while items.pop_if(|item| item.is_empty()).is_some() {}
            return Self::choice(items).repeat(Count::Optional.greedy());
        }
        match items.len() {
            1 => items.remove(0),
            _ => Self::Choice(items),
        }
    }

    pub fn repeat(self, mark: Mark) -> Self {
        match mark.count {
            _ if self.is_empty() => self,
            Count::OneOrMore if self.is_never() => self,
            _ if self.is_never() => Self::EMPTY,
            _ => Self::Repeat(Box::new(self), mark),
        }
    }

    /// A sequence with `a+` in the place of each `a a*`.
    pub fn with_plus(self) -> Self
    where
        L: PartialEq,
    {
        let Self::Sequence(items) = self else {
            return self;
        };
        let mut joined = Vec::new();
        for mut item in items {
            if let Self::Repeat(inner, mark) = &mut item
                && *mark == Count::ZeroOrMore.greedy()
                && joined.ends_with(inner.items())
            {
                joined.truncate(joined.len() - inner.items().len());
                mark.count = Count::OneOrMore;
            }
            joined.push(item);
        }
        Self::sequence(joined)
    }

    pub fn labelled(self, label: String) -> Self {
        match self.is_empty() || self.is_never() {
            true => self,
            false => Self::Labelled(label, Box::new(self)),
        }
    }

    pub fn without_label(&self) -> &Self {
        match self {
            Self::Labelled(_, inner) => inner.without_label(),
            _ => self,
        }
    }

    /// The items of a sequence, or else the expression itself.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The alternatives of a choice, or else the expression itself.
    pub fn alternatives(&self) -> &[Self] {
        match self {
            Self::Choice(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn leaves(&self) -> Vec<&L> {
        let (mut leaves, mut pending) = (Vec::new(), vec![self]);
        while let Some(expr) = pending.pop() {
            match expr {
                Self::Leaf(leaf) => leaves.push(leaf),
                Self::Sequence(items) | Self::Choice(items) => pending.extend(items.iter().rev()),
                Self::Repeat(inner, _) | Self::Labelled(_, inner) => pending.push(inner),
            }
        }
        leaves
    }

    /// Whether it can be matched by only those leaves that `allowed` picks.
    pub fn can_match(&self, allowed: &dyn Fn(&L) -> bool) -> bool {
        match self {
            Self::Leaf(leaf) => allowed(leaf),
            Self::Sequence(items) => items.iter().all(|item| item.can_match(allowed)),
            Self::Choice(items) => items.iter().any(|item| item.can_match(allowed)),
            Self::Repeat(item, mark) => mark.count != Count::OneOrMore || item.can_match(allowed),
            Self::Labelled(_, inner) => inner.can_match(allowed),
        }
    }

    /// Puts an expression in the place of each leaf.
    pub fn substitute<M>(&self, replace: &mut dyn FnMut(&L) -> Expr<M>) -> Expr<M> {
        match self {
            Self::Leaf(leaf) => replace(leaf),
            Self::Sequence(items) => Expr::sequence(items.iter().map(|e| e.substitute(replace))),
            Self::Choice(items) => Expr::choice(items.iter().map(|e| e.substitute(replace))),
            Self::Repeat(item, mark) => item.substitute(replace).repeat(*mark),
            Self::Labelled(label, inner) => inner.substitute(replace).labelled(label.clone()),
        }
    }

    /// Passes every part through `change`, the innermost first.
    pub fn rewrite(self, change: &mut dyn FnMut(Self) -> Self) -> Self {
        let rebuilt = match self {
            Self::Leaf(_) => self,
            Self::Sequence(items) => Self::sequence(items.into_iter().map(|e| e.rewrite(change))),
            Self::Choice(items) => Self::choice(items.into_iter().map(|e| e.rewrite(change))),
            Self::Repeat(item, mark) => item.rewrite(change).repeat(mark),
            Self::Labelled(label, inner) => inner.rewrite(change).labelled(label),
        };
        change(rebuilt)
    }

    /// [`Self::rewrite`] in place.
    pub fn update(&mut self, change: &mut dyn FnMut(Self) -> Self) {
        *self = std::mem::replace(self, Self::EMPTY).rewrite(change);
    }
}
