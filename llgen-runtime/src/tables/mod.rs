//! A grammar as data: its symbols, its predictive table, and a program that spells out each
//! alternative.
//!
//! Every rule, group and loop is a *row*. The table has a cell for each token in the row's FIRST
//! set. On any other token the row takes its default, so FOLLOW sets are not stored: a wrong token
//! is noticed a few steps later, but still before it is consumed.

mod features;
mod forks;
mod guards;
mod program;
pub mod short;
mod stream;
mod symbols;

use alloc::borrow::Cow;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use core::borrow::Borrow;
use core::panic::RefUnwindSafe;

pub use features::Features;
pub use forks::{Branch, Fork, Peek, Usual, Viable};
pub use guards::{FlagChange, Flags, Guard, GuardId, GuardString, Implications, Implied};
pub use program::{Cell, ForkId, Miss, NameStep, Op, Pc, Row, RowId};
pub use stream::StreamInfo;
pub use symbols::{
    Class, Description, Indentation, LayoutTokens, Neighbours, ProductionInfo, SetId, Symbol,
    TokenInfo,
};

use crate::lexer::LexerTables;
use crate::raw::{Absent, Kind, Label, ProductionId, RuleId};

/// A table that is static in a generated module, and owned when the grammar is run in memory.
pub type List<T> = Cow<'static, [T]>;
/// The same for a text.
pub type Text = Cow<'static, str>;

/// How many tokens after the current one a decision may look at.
pub const MAX_PEEK: usize = 3;

/// Consecutive entries of a list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slice {
    /// The index of the first.
    pub start: u32,
    /// How many there are.
    pub len: u32,
}

impl Slice {
    #[inline]
    pub(crate) fn of<T>(self, list: &[T]) -> &[T] {
        &list[self.start as usize..][..self.len as usize]
    }
}

/// Everything that the runtime knows about one grammar.
#[derive(Debug)]
pub struct Tables {
    /// What the grammar needs of the runtime.
    pub features: Features,
    /// The automaton.
    pub lexer: Cow<'static, LexerTables>,
    /// By [`Kind`].
    pub tokens: List<TokenInfo>,
    /// The names, by [`RuleId`].
    pub rules: List<Text>,
    /// By [`ProductionId`].
    pub productions: List<ProductionInfo>,
    /// By [`RowId`]. Each rule's row has the rule's own number.
    pub rows: List<Row>,
    /// The cells of all rows, interleaved.
    pub cells: List<Cell>,
    /// By [`Pc`]. It opens with `Fail`, `Return` and `HandBack`, then a `Call` and an `Accept` for
    /// each entry. It ends with a `Jump` to each rule.
    pub program: List<Op>,
    /// By [`ForkId`].
    pub forks: List<Fork>,
    /// The branches of all forks.
    pub branches: List<Branch>,
    /// The lookahead strings of all forks.
    pub peeks: List<Peek>,
    /// By [`GuardId`].
    pub guards: List<Guard>,
    /// The strings of all guards.
    pub strings: List<GuardString>,
    /// In the order of their tokens.
    pub implied: List<Implied>,
    /// Present if there are any.
    pub implications: Option<Implications>,
    /// The bits of all sets of kinds. See [`SetId`].
    pub sets: List<u64>,
    /// In order of their keywords. Only where both readings of a soft keyword are tried.
    pub neighbours: List<Neighbours>,
    /// How line ends and indentation become tokens.
    pub layout: Option<LayoutTokens>,
    /// The repeat of a grammar with `stream: true`.
    pub stream: Option<StreamInfo>,
    /// What errors call some of the rules and tokens.
    pub descriptions: List<Description>,
}

/// Tables that a parser or a tree holds on to.
#[derive(Clone)]
pub enum TablesRef {
    /// Those of a generated module.
    Static(&'static Tables),
    /// Those that were built in memory. As a trait object, they bring their own destructor, which
    /// a program with compiled grammars then lacks.
    Shared(Shared<dyn Borrow<Tables> + Send + Sync + RefUnwindSafe>),
}

impl From<Tables> for TablesRef {
    fn from(tables: Tables) -> Self {
        Self::Shared(Shared::new(tables))
    }
}

impl core::ops::Deref for TablesRef {
    type Target = Tables;

    #[inline]
    fn deref(&self) -> &Tables {
        match self {
            Self::Static(tables) => tables,
            Self::Shared(tables) => (**tables).borrow(),
        }
    }
}

impl Tables {
    #[inline]
    pub(crate) fn op(&self, pc: Pc) -> Op {
        self.program[self.split(pc).0.0 as usize]
    }

    /// A position from a stack, as the position itself and the flags of its frame.
    #[inline]
    pub(crate) fn split(&self, pc: Pc) -> (Pc, Flags) {
        match self.features.flags {
            true => (
                Pc(pc.0 % (1 << Pc::POSITION_BITS)),
                Flags((pc.0 >> Pc::POSITION_BITS) as u16),
            ),
            false => (pc, Flags::default()),
        }
    }

    /// Where the `Jump` to `rule` is.
    pub(crate) fn jump_to(&self, rule: RuleId) -> Pc {
        Pc((self.program.len() - self.rules.len()) as u32 + u32::from(rule.0))
    }

    #[inline]
    pub(crate) fn row(&self, row: RowId) -> &Row {
        &self.rows[row.0 as usize]
    }

    /// Where `row` goes on `kind`, if that is in its FIRST set.
    #[inline]
    pub(crate) fn cell(&self, row: RowId, kind: Kind) -> Option<Pc> {
        let row = self.row(row);
        let cell = self
            .cells
            .get(row.base.wrapping_add(kind.0.into()) as usize)?;
        (cell.owner == row.owner).then(|| Pc(row.start.0 + cell.step))
    }

    /// Where `row` goes on `kind`.
    #[inline]
    pub(crate) fn predict(&self, row: RowId, kind: Kind) -> Pc {
        self.cell(row, kind).unwrap_or(self.row(row).default)
    }

    /// The production at `pc`, if it is nothing but an unlabelled token of `kind`.
    #[inline]
    pub(crate) fn leaf(&self, pc: Pc, kind: Kind) -> Option<ProductionId> {
        match *self.program.get(pc.0 as usize..pc.0 as usize + 3)? {
            [
                Op::Open(production),
                Op::Match {
                    kind: own,
                    label: Label::NONE,
                },
                Op::Return,
            ] if own == kind => Some(production),
            _ => None,
        }
    }

    /// What is absent if recovery does without `row`. `None` if it should look further: the row
    /// may be empty, or is a list, whose first item says better what is absent.
    pub(crate) fn absent(&self, row: RowId) -> Option<Absent> {
        let Row { default, miss, .. } = *self.row(row);
        match self.rule_of_row(row) {
            _ if miss != Miss::Fails => None,
            Some(rule) => Some(Absent::Rule(rule)),
            None => (default == Pc::FAIL).then_some(Absent::Part),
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
        self.production(production).rule
    }

    /// The rule's name.
    pub fn rule_name(&self, rule: RuleId) -> &str {
        &self.rules[usize::from(rule.0)]
    }

    /// The kind as the grammar spells it.
    pub fn token_name(&self, kind: Kind) -> &str {
        &self.tokens[kind.index()].name
    }

    #[inline]
    pub(crate) fn class(&self, kind: Kind) -> Class {
        self.tokens[kind.index()].class
    }

    /// Whether the rules never see tokens of this kind.
    #[inline]
    pub fn is_trivia(&self, kind: Kind) -> bool {
        matches!(self.class(kind), Class::Trivia)
    }

    pub(crate) fn literal(&self, kind: Kind) -> Option<&str> {
        self.tokens[kind.index()].literal.as_deref()
    }

    /// The kind that a soft keyword may also stand for.
    #[inline]
    pub(crate) fn stands_for(&self, kind: Kind) -> Option<Kind> {
        match self.class(kind) {
            Class::Soft(host) => Some(host),
            _ => None,
        }
    }

    /// The kind that a token of `kind` has where its text is not declared, if that can matter.
    #[inline]
    pub(crate) fn undeclared(&self, kind: Kind) -> Option<Kind> {
        match self.class(kind) {
            Class::Declarable => Some(kind),
            Class::Declared(name) => Some(name),
            _ => None,
        }
    }

    /// Whether keywords are spelt like tokens of this kind.
    pub(crate) fn is_name(&self, kind: Kind) -> bool {
        let is_host = |class| class == Class::Reserved(kind) || class == Class::Soft(kind);
        self.tokens.iter().any(|token| is_host(token.class))
    }

    pub(crate) fn kinds(&self) -> impl Iterator<Item = Kind> + use<> {
        (0..self.tokens.len() as u16).map(Kind)
    }

    /// Whether `set` holds `kind`.
    #[inline]
    pub fn contains(&self, set: SetId, kind: Kind) -> bool {
        let words = self.tokens.len().div_ceil(64);
        self.sets[set.0 as usize * words + kind.index() / 64] >> (kind.index() % 64) & 1 == 1
    }

    /// Whether `layout` makes tokens of this kind.
    pub(crate) fn is_layout(&self, kind: Kind) -> bool {
        self.layout.is_some_and(|layout| {
            let is_indentation =
                |tokens: Indentation| kind == tokens.indent || kind == tokens.dedent;
            kind == layout.newline || layout.indentation.is_some_and(is_indentation)
        })
    }

    /// Orders the tokens that start at one offset: a newline, dedents, an indent, and any other.
    pub(crate) fn layout_order(&self, kind: Kind) -> u8 {
        match self.layout.map(|it| (it.newline, it.indentation)) {
            Some((newline, _)) if kind == newline => 0,
            Some((_, Some(tokens))) if kind == tokens.dedent => 1,
            Some((_, Some(tokens))) if kind == tokens.indent => 2,
            _ => 3,
        }
    }

    /// Those of a soft keyword, in a grammar that tries both readings.
    #[inline]
    pub(crate) fn neighbours(&self, keyword: Kind) -> Neighbours {
        self.neighbours[self
            .neighbours
            .partition_point(|entry| entry.keyword < keyword)]
    }

    #[inline(never)]
    pub(crate) fn description(&self, symbol: Symbol) -> Option<&str> {
        let found = self
            .descriptions
            .iter()
            .find(|entry| entry.symbol == symbol);
        found.map(|entry| &*entry.text)
    }
}
