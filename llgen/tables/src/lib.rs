//! The runtime's tables, built in memory. They are either written out as Rust or run in place.

mod checked;
pub mod interpret;
mod pack;
mod program;

use llgen_runtime::__private::{Cell, Class, Miss, Op, ProductionInfo, Row};

pub use checked::Checked;
use llgen_analysis::bnf::{Bnf, NonterminalId, Origin};
use llgen_analysis::decisions::Decisions;
use llgen_analysis::sets::Sets;
use llgen_model::grammar::{Fixity, Role, RuleId, Token};
use llgen_model::id::{Id, IdVec};
use pack::Place;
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
        let steps = decisions.by_nonterminal.entries().map(|(id, decision)| {
            let start = program.starts[id][0];
            let picks = decision.picks.iter();
            let steps = picks.map(|(pick, tokens)| (tokens, program.target(id, pick) - start));
            steps.collect()
        });
        let (places, cells) = pack::share(steps);
        let row = |(id, place): (NonterminalId, Place)| {
            let nonterminal = &bnf.nonterminals[id];
            let miss = match nonterminal.copy_of {
                _ if !sets.nullable[id] => Miss::Fails,
                Some(whole) if nonterminal.origin == Origin::Operator => {
                    Miss::Unchained(whole.index() as u32)
                }
                _ => Miss::Empty,
            };
            let default = decisions.by_nonterminal[id].default;
            let starts = &program.starts[id];
            let default = default.map_or(FAIL, |index| starts[index]);
            Row(place.base, place.owner, starts[0], default, miss)
        };
        let production = |&(rule, role): &(RuleId, Role)| {
            let Powers { left, right } = Powers::of(role);
            ProductionInfo(rule.index() as u16, left, right)
        };
        Self {
            productions: bnf.productions.iter().map(production).collect(),
            rows: bnf.nonterminals.ids().zip(places).map(row).collect(),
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
