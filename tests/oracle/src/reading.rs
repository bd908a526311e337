//! The state of one path of the naive parser's search, and which of several parses wins.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::rc::Rc;

use crate::lexer::{Lexeme, Position};
use crate::names::Names;
use crate::tokens::Token;
use crate::tree::Forest;

pub const FLAGS: usize = 3;

pub type Flags = [bool; FLAGS];

/// What a reading has done with the input so far.
#[derive(Clone)]
pub struct Reading {
    pub position: Position,
    pub names: Names,
    /// The end of its last token, which may be an empty one.
    pub end: usize,
    /// Where its last implied token stands.
    pub implied_at: Option<usize>,
    /// How many tokens of `layout` it has consumed since its last other token.
    pub empty_tokens: usize,
    /// The offsets at which it has read a soft keyword as one, and as a name.
    pub keywords: Vec<usize>,
    pub hosts: Vec<usize>,
}

/// The next token of a reading.
#[derive(Clone)]
pub struct Upcoming {
    /// With the kind that it is read as.
    pub lexeme: Lexeme,
    pub is_soft_keyword: bool,
    pub is_on_new_line: bool,
    pub after: Reading,
    /// In a trial, the parse notes here that it takes the token, and goes no further.
    pub trial: Option<Rc<Cell<bool>>>,
}

/// A complete parse.
pub struct Parse {
    pub reading: Reading,
    pub root: Forest,
}

/// What a probe is asked for.
pub type Wanted = RefCell<BTreeSet<Token>>;

impl Reading {
    pub fn new(position: Position) -> Self {
        Self {
            position,
            names: Names::default(),
            end: 0,
            implied_at: None,
            empty_tokens: 0,
            keywords: Vec::new(),
            hosts: Vec::new(),
        }
    }
}

/// Sorts `parses`, which come in the order of the alternatives, so that the winner is first.
///
/// To read a soft keyword as a name counts against a parse wherever another reads it as the
/// keyword. Of two parses, the first to do so alone loses.
pub fn rank(parses: &mut [Parse]) {
    let keywords = BTreeSet::from_iter(parses.iter().flat_map(|it| it.reading.keywords.clone()));
    parses.sort_by_cached_key(|parse| {
        let hosts = parse.reading.hosts.iter();
        Vec::from_iter(
            hosts
                .filter(|at| keywords.contains(at))
                .map(|&at| Reverse(at)),
        )
    });
}
