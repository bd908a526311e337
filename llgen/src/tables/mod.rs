//! The runtime's tables, built in memory. They are either written out as Rust or run in place.

mod pack;
mod program;

use llgen_runtime::__private::{Cell, Class, Miss, Op, ProductionInfo, Row};

use crate::analysis::decisions::Decisions;
use crate::analysis::sets::Sets;
use crate::bnf::{Bnf, NonterminalId, Origin};
use crate::grammar::{Fixity, Role, RuleId, Token};
use crate::id::{Id, IdVec};
pub use program::Fork;
use program::{FAIL, Program};

pub struct Tables {
    pub productions: Vec<ProductionInfo>,
    pub rows: Vec<Row>,
    pub cells: Vec<Cell>,
    pub program: Vec<Op>,
    pub forks: Vec<Fork>,
    /// Where each alternative begins in the program.
    pub starts: IdVec<NonterminalId, Vec<u32>>,
}

impl Tables {
    pub fn new(bnf: &Bnf, sets: &Sets, decisions: &Decisions) -> Self {
        let mut program = Program::new(bnf);
        let targets: Vec<Vec<_>> = (decisions.by_nonterminal.entries())
            .map(|(id, decision)| {
                let picks = decision.picks.iter();
                picks
                    .map(|(token, pick)| (token.index(), program.target(id, pick)))
                    .collect()
            })
            .collect();
        let (bases, cells) = pack::interleave(&targets);
        let row = |(id, base): (NonterminalId, u32)| {
            let nonterminal = &bnf.nonterminals[id];
            let miss = match nonterminal.copy_of {
                _ if !sets.nullable[id] => Miss::Fails,
                Some(whole) if nonterminal.origin == Origin::Operator => {
                    Miss::Unchained(whole.index() as u32)
                }
                _ => Miss::Empty,
            };
            let default = decisions.by_nonterminal[id].default;
            Row(
                base,
                default.map_or(FAIL, |index| program.starts[id][index]),
                miss,
            )
        };
        let production = |&(rule, role): &(RuleId, Role)| {
            let Powers { left, right } = Powers::of(role);
            ProductionInfo(rule.index() as u16, left, right)
        };
        Self {
            productions: bnf.productions.iter().map(production).collect(),
            rows: bnf.nonterminals.ids().zip(bases).map(row).collect(),
            cells,
            program: program.ops,
            forks: program.forks,
            starts: program.starts,
        }
    }
}

/// How hard a production binds what stands to its left and to its right.
#[derive(Clone, Copy)]
pub struct Powers {
    pub left: u8,
    pub right: u8,
}

impl Powers {
    pub fn of(role: Role) -> Self {
        let (left, right) = match role {
            Role::Plain => (0, 0),
            Role::Operand => (0, u8::MAX),
            Role::Operator(level, fixity) => {
                let power = 2 * level.0 + 2;
                match fixity {
                    Fixity::Left | Fixity::NonAssoc | Fixity::Prefix => (power, power + 1),
                    Fixity::Right => (power + 1, power),
                    Fixity::Postfix => (power, u8::MAX),
                }
            }
        };
        Self { left, right }
    }
}

pub fn class(token: &Token) -> Class {
    match token.stands_for {
        _ if token.trivia => Class::Trivia,
        Some(other) => Class::Soft(other.kind().0),
        None => Class::Plain,
    }
}
