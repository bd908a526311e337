//! Short constructors that keep generated tables small. Each takes the fields in their order.

#![allow(missing_docs, reason = "each is documented by the type that it makes")]

use alloc::borrow::Cow;

pub use super::Miss::{Empty, Fails};
pub use super::NameStep::{BeginScope, Declare, EndScope, Hide};
pub use super::Op::{Accept, AtEnd, Fail, HandBack, Names, Return};
use super::{
    Branch, Cell, Class, Description, FlagChange, Flags, Fork, ForkId, Guard, GuardId, GuardString,
    Implied, List, MAX_PEEK, Miss, Neighbours, Op, Pc, Peek, ProductionInfo, Row, RowId, SetId,
    Slice, Symbol, Text, TokenInfo, Usual,
};
use crate::raw::{Kind, Label, ProductionId, RuleId};

pub const fn text(text: &'static str) -> Text {
    Cow::Borrowed(text)
}

pub const fn triples(numbers: &'static [u16]) -> List<[u16; 3]> {
    Cow::Borrowed(numbers.as_chunks().0)
}

pub const fn token(name: &'static str, class: Class) -> TokenInfo {
    TokenInfo {
        name: text(name),
        literal: None,
        class,
    }
}

pub const fn literal(name: &'static str, literal: &'static str, class: Class) -> TokenInfo {
    TokenInfo {
        name: text(name),
        literal: Some(text(literal)),
        class,
    }
}

pub const fn keyword(name: &'static str, word: &'static str, reserved_from: u16) -> TokenInfo {
    literal(name, word, Class::Reserved(Kind(reserved_from)))
}

pub const fn describe(symbol: Symbol, words: &'static str) -> Description {
    Description {
        symbol,
        text: text(words),
    }
}

pub const fn neighbours(
    keyword: Kind,
    [second_before, before, after]: [u32; 3],
    can_lead: bool,
) -> Neighbours {
    Neighbours {
        keyword,
        before: SetId(before),
        second_before: SetId(second_before),
        after: SetId(after),
        can_lead,
    }
}

pub const fn p(rule: u16, left_power: u8, right_power: u8) -> ProductionInfo {
    ProductionInfo {
        rule: RuleId(rule),
        left_power,
        right_power,
    }
}

pub const fn r(base: i32, owner: u32, start: u32, default: u32, miss: Miss) -> Row {
    Row {
        base: base.cast_unsigned(),
        owner,
        start: Pc(start),
        default: Pc(default),
        miss,
        is_guarded: false,
    }
}

impl Row {
    pub const fn guarded(mut self) -> Self {
        self.is_guarded = true;
        self
    }
}

pub const fn unchained(row: u32) -> Miss {
    Miss::Unchained(RowId(row))
}

/// A cell that no row owns.
pub const X: Cell = Cell {
    owner: u32::MAX,
    step: 0,
};

/// The cells, from the runs of each owner in turn. A run is three numbers: how far it begins after
/// the end of the owner's last run, its length, and the step of all its cells.
///
/// A row of a large grammar has long runs, as it treats hundreds of keywords alike.
pub const fn cells<const N: usize>(owners: &[&[u32]]) -> [Cell; N] {
    let mut cells = [X; N];
    let mut owner = 0;
    while owner < owners.len() {
        let (mut runs, mut at) = (owners[owner], 0);
        while let [gap, length, step, rest @ ..] = runs {
            let cell = Cell {
                owner: owner as u32,
                step: *step,
            };
            at += *gap as usize;
            let end = at + *length as usize;
            while at < end {
                cells[at] = cell;
                at += 1;
            }
            runs = rest;
        }
        owner += 1;
    }
    cells
}

pub const fn take(kind: u16) -> Op {
    Op::Match {
        kind: Kind(kind),
        label: Label::NONE,
    }
}

pub const fn open(production: u16) -> Op {
    Op::Open(ProductionId(production))
}

pub const fn wrap(production: u16) -> Op {
    Op::Wrap(ProductionId(production))
}

pub const fn retag(production: u16) -> Op {
    Op::Retag(ProductionId(production))
}

pub const fn call(row: u32) -> Op {
    Op::Call {
        row: RowId(row),
        label: Label::NONE,
    }
}

pub const fn enter(row: u32) -> Op {
    Op::Enter(RowId(row))
}

pub const fn jump(row: u32) -> Op {
    Op::Jump {
        row: RowId(row),
        label: Label::NONE,
    }
}

impl Op {
    /// This `take`, `call` or `jump`, for a child with a label.
    pub const fn named(mut self, name: u16) -> Self {
        if let Self::Match { label, .. } | Self::Call { label, .. } | Self::Jump { label, .. } =
            &mut self
        {
            *label = Label(name);
        }
        self
    }
}

pub const fn fork(fork: u32) -> Op {
    Op::Fork(ForkId(fork))
}

pub const fn f(branches: u32, branch_count: u32, peeks: u32, peek_count: u32) -> Fork {
    Fork {
        branches: Slice {
            start: branches,
            len: branch_count,
        },
        peeks: Slice {
            start: peeks,
            len: peek_count,
        },
        usual: None,
        is_ordered: false,
        is_greedy: false,
        is_conditional: false,
    }
}

impl Fork {
    pub const fn usually(self, alternative: u32, seconds: u32, characters: u128) -> Self {
        Self {
            usual: Some(Usual {
                alternative,
                seconds: SetId(seconds),
                characters,
            }),
            ..self
        }
    }

    pub const fn greedy(mut self) -> Self {
        self.is_greedy = true;
        self
    }

    pub const fn ordered(mut self) -> Self {
        self.is_ordered = true;
        self
    }

    pub const fn conditional(mut self) -> Self {
        self.is_conditional = true;
        self
    }
}

pub const fn guard(guard: u32) -> Op {
    Op::Guard(GuardId(guard))
}

pub const fn flags(on: u16, off: u16) -> FlagChange {
    FlagChange {
        on: Flags(on),
        off: Flags(off),
    }
}

pub const fn ahead(is_negated: bool, start: u32, len: u32, firsts: u32) -> Guard {
    Guard::Ahead {
        is_negated,
        strings: Slice { start, len },
        firsts: SetId(firsts),
    }
}

pub const fn string<const N: usize>(own: [u32; N]) -> GuardString {
    let (mut sets, mut len) = ([SetId(0); MAX_PEEK + 1], 0);
    while len < N {
        sets[len] = SetId(own[len]);
        len += 1;
    }
    GuardString {
        sets,
        len: len as u8,
    }
}

pub const fn implied(kind: u16, guard: u32) -> Implied {
    Implied {
        kind: Kind(kind),
        guard: GuardId(guard),
    }
}

pub const fn b(target: u32, alternative: u32, seconds: u32) -> Branch {
    Branch {
        target: Pc(target),
        alternative,
        seconds: SetId(seconds),
    }
}

pub const fn peek<const N: usize>(string: [u16; N], branch: u32) -> Peek {
    let (mut kinds, mut len) = ([Kind::END; MAX_PEEK], 0);
    while len < N {
        kinds[len] = Kind(string[len]);
        len += 1;
    }
    Peek {
        kinds,
        len: len as u8,
        branch,
    }
}
