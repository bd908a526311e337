//! A grammar as data: the names of its symbols, its predictive table, and a program that spells
//! out each alternative.
//!
//! Every rule, group and loop is a *row*. The table has a cell for each token in the row's FIRST
//! set. On any other token the row takes its default, so FOLLOW sets are not stored: a wrong token
//! is noticed a few steps later, but still before it is consumed.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;

use crate::lexer::LexerTables;
use crate::raw::{Absent, Kind, ProductionId, RuleId};

/// Everything that the runtime knows about one grammar.
#[derive(Debug)]
pub struct Tables {
    /// The automaton.
    pub lexer: &'static LexerTables,
    /// By [`Kind`].
    pub tokens: &'static [TokenInfo],
    /// The names, by [`RuleId`].
    pub rules: &'static [&'static str],
    /// By [`ProductionId`].
    pub productions: &'static [ProductionInfo],
    /// By `RowId`. Each rule's row has the rule's own number.
    pub rows: &'static [Row],
    /// The cells of all rows, interleaved.
    pub cells: &'static [Cell],
    /// By [`Pc`]. It opens with `Fail`, then a `Call` and an `Accept` for each entry.
    pub program: &'static [Op],
    /// The cells that one token does not settle.
    pub forks: &'static [Fork],
    /// Whether forks are settled by search instead of lookahead.
    pub backtracks: bool,
}

/// Tables that a parser or a tree holds on to.
#[derive(Clone, Debug)]
pub enum TablesRef {
    /// Those of a generated module.
    Static(&'static Tables),
    /// Those that were built in memory.
    Shared(Shared<Tables>),
}

impl core::ops::Deref for TablesRef {
    type Target = Tables;

    #[inline]
    fn deref(&self) -> &Tables {
        match self {
            Self::Static(tables) => tables,
            Self::Shared(tables) => tables,
        }
    }
}

/// A kind of token: its name, its text if that is fixed, and how the engines treat it.
#[derive(Clone, Copy, Debug)]
pub struct TokenInfo(pub &'static str, pub Option<&'static str>, pub Class);

/// How the engines treat a kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// As itself.
    Plain,
    /// They never see it.
    Trivia,
    /// As itself wherever it can be taken, and elsewhere as this other kind.
    Soft(u16),
}

/// A production: its rule, and how hard it binds to the left and to the right.
///
/// An operator finishes every open node whose right power is above its own left power, and takes
/// the last of them as its left operand.
#[derive(Clone, Copy, Debug)]
pub struct ProductionInfo(pub u16, pub u8, pub u8);

/// The index of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RowId(pub u32);

/// A place in the program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pc(pub u32);

/// A row: where its cells begin, their owner, its first alternative, its default, and what that
/// default means. Rows with equal cells have one owner, and share them.
#[derive(Clone, Copy, Debug)]
pub struct Row(pub u32, pub u32, pub u32, pub u32, pub Miss);

/// What a row does on a token outside its FIRST set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    /// It cannot match. Its default is its only alternative, or else `Fail`.
    Fails,
    /// It matches nothing.
    Empty,
    /// It matches nothing, and lacks the non-associative operators of this other row.
    Unchained(u32),
}

/// A cell: its owner, and how far to go from a row's first alternative.
#[derive(Clone, Copy, Debug)]
pub struct Cell(pub u32, pub u32);

/// One step of the program. Its numbers are bare, to keep the generated tables small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Consume a token of this kind, with this label.
    Match(u16, u16),
    /// Begin a node for this production.
    Open(u16),
    /// Begin a node for this operator around its left operand.
    Wrap(u16),
    /// Run the row of a rule, with this label, and come back. It counts towards the depth limit.
    Call(u32, u16),
    /// Run the row of a group or a loop, and come back.
    Enter(u32),
    /// Go on with this row, with this label.
    Jump(u32, u16),
    /// Finish the nodes begun since the last `Call` or `Enter`, and go back there.
    Return,
    /// Choose among the alternatives of this fork.
    Fork(u32),
    /// Succeed if the input has ended.
    Accept,
    /// Fail.
    Fail,
}

/// Alternatives that one token predicts, in order, and the further tokens that tell them apart.
#[derive(Clone, Copy, Debug)]
pub struct Fork(pub &'static [u32], pub &'static [Peek]);

/// Kinds of the next tokens, and the alternative that they predict. Sorted; none begins another.
#[derive(Clone, Copy, Debug)]
pub struct Peek(pub &'static [u16], pub u32);

impl Pc {
    /// Where a parse of the `index`th entry begins.
    pub const fn entry(index: u32) -> Self {
        Self(1 + 2 * index)
    }

    #[inline]
    pub(crate) const fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

impl Fork {
    /// The alternative that the next tokens predict; `peek(1)` is the one after the current token.
    pub(crate) fn settle(&self, peek: &mut dyn FnMut(usize) -> Kind) -> Option<Pc> {
        let found = self.1.binary_search_by(|Peek(kinds, _)| {
            let ahead = (1..=kinds.len()).map(|distance| peek(distance).0);
            kinds.iter().copied().cmp(ahead)
        });
        found.ok().map(|index| Pc(self.1[index].1))
    }
}

impl Tables {
    #[inline]
    pub(crate) fn op(&self, pc: Pc) -> Op {
        self.program[pc.0 as usize]
    }

    /// Where `row` goes on `kind`, if that is in its FIRST set.
    #[inline]
    pub(crate) fn cell(&self, row: RowId, kind: Kind) -> Option<Pc> {
        let Row(base, own, start, ..) = self.rows[row.0 as usize];
        let &Cell(owner, step) = self.cells.get(base.wrapping_add(kind.0.into()) as usize)?;
        (owner == own).then(|| Pc(start + step))
    }

    #[inline]
    pub(crate) fn default(&self, row: RowId) -> Pc {
        Pc(self.rows[row.0 as usize].3)
    }

    /// Where `row` goes on `kind`.
    #[inline]
    pub(crate) fn predict(&self, row: RowId, kind: Kind) -> Pc {
        self.cell(row, kind).unwrap_or(self.default(row))
    }

    /// The production at `pc`, if it is nothing but an unlabelled token of `kind`.
    #[inline]
    pub(crate) fn leaf(&self, pc: Pc, kind: Kind) -> Option<ProductionId> {
        match *self.program.get(pc.0 as usize..pc.0 as usize + 3)? {
            [Op::Open(production), Op::Match(own, 0), Op::Return] if own == kind.0 => {
                Some(ProductionId(production))
            }
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn class(&self, kind: Kind) -> Class {
        self.tokens[kind.index()].2
    }

    pub(crate) fn miss(&self, row: RowId) -> Miss {
        self.rows[row.0 as usize].4
    }

    /// What is absent if recovery does without `row`. `None` if it should look further: the row
    /// may be empty, or is a list, whose first item says better what is absent.
    pub(crate) fn absent(&self, row: RowId) -> Option<Absent> {
        let has_choice = self.op(self.default(row)) == Op::Fail;
        match self.rule_of_row(row) {
            _ if self.miss(row) != Miss::Fails => None,
            Some(rule) => Some(Absent::Rule(rule)),
            None => has_choice.then_some(Absent::Part),
        }
    }

    /// The rule that `row` is the whole of.
    pub(crate) fn rule_of_row(&self, row: RowId) -> Option<RuleId> {
        ((row.0 as usize) < self.rules.len()).then_some(RuleId(row.0 as u16))
    }

    #[inline]
    pub(crate) fn production(&self, production: ProductionId) -> ProductionInfo {
        self.productions[usize::from(production.0)]
    }

    #[inline]
    pub(crate) fn rule_of(&self, production: ProductionId) -> RuleId {
        RuleId(self.production(production).0)
    }

    /// The rule's name.
    pub fn rule_name(&self, rule: RuleId) -> &'static str {
        self.rules[usize::from(rule.0)]
    }

    /// The kind as the grammar spells it.
    pub fn token_name(&self, kind: Kind) -> &'static str {
        self.tokens[kind.index()].0
    }

    /// Whether the rules never see tokens of this kind.
    #[inline]
    pub fn is_trivia(&self, kind: Kind) -> bool {
        self.class(kind) == Class::Trivia
    }

    pub(crate) fn literal(&self, kind: Kind) -> Option<&'static str> {
        self.tokens[kind.index()].1
    }

    /// The kind that a soft keyword may also stand for.
    #[inline]
    pub(crate) fn stands_for(&self, kind: Kind) -> Option<Kind> {
        match self.class(kind) {
            Class::Soft(other) => Some(Kind(other)),
            Class::Plain | Class::Trivia => None,
        }
    }

    pub(crate) fn kinds(&self) -> impl Iterator<Item = Kind> + use<> {
        (0..self.tokens.len() as u16).map(Kind)
    }
}
