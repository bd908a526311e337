//! Pairs each closer in a tree, present or assumed, with the token that it closes.
//!
//! A bracket closes the latest bracket of its shape in its own node. A keyword that ends a node
//! closes the keyword that begins that node, or the nearest one around it that ends there too.

use alloc::vec::Vec;

use super::spelling;
use crate::raw::{Absent, Kind, RawToken};
use crate::tables::Tables;
use crate::tree::flat::{Element, Form};

/// How many of a node's latest opening tokens are searched for a closer's partner.
const MAX_OPENERS: usize = 8;

/// An opener further into its line than this many bytes tells nothing by that line's indentation.
const MAX_COLUMN: usize = 1000;

#[derive(Default)]
pub struct Pairs {
    /// Those whose closer is of a kind that is absent somewhere, in the order of their closers.
    pub closed: Vec<Pair>,
    pub absences: Vec<Absence>,
}

#[derive(Clone, Copy)]
pub struct Pair {
    pub opener: RawToken,
    pub closer: RawToken,
}

impl Pair {
    /// Whether the closer begins a line, to the left of the first token on the opener's line.
    pub fn is_outdented(&self, text: &str) -> bool {
        let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let before = &text.as_bytes()[self.opener.end..self.closer.start];
        let column = before
            .iter()
            .rev()
            .take_while(|byte| matches!(byte, b' ' | b'\t'))
            .count();
        if !before[..before.len() - column]
            .last()
            .is_some_and(is_line_end)
        {
            return false;
        }
        let before =
            &text.as_bytes()[self.opener.start.saturating_sub(MAX_COLUMN)..self.opener.start];
        let line = match before.iter().rposition(is_line_end) {
            Some(end) => &before[end + 1..],
            None if self.opener.start <= MAX_COLUMN => before,
            None => return false,
        };
        column < line.len() - line.trim_ascii_start().len()
    }
}

/// Something that was assumed.
pub struct Absence {
    pub what: Absent,
    /// The token that it closes.
    pub opener: Option<RawToken>,
}

/// What the text of a kind of token suggests.
#[derive(Clone, Copy, Default)]
struct Role {
    is_opener: bool,
    is_keyword: bool,
    /// The bracket that it closes.
    closes: Option<char>,
    is_absent_somewhere: bool,
}

#[derive(Clone, Copy)]
enum Closer {
    Present(RawToken),
    /// The absence with this index.
    Assumed(usize),
}

struct OpenNode {
    /// The index after its last element.
    end: usize,
    /// Where its openers begin.
    floor: usize,
}

/// Goes through a tree from left to right.
struct Pairing<'a> {
    tables: &'a Tables,
    roles: Vec<Role>,
    pairs: Pairs,
    /// The brackets and leading keywords of the open nodes.
    openers: Vec<RawToken>,
    open: Vec<OpenNode>,
    /// Whether the innermost open node has no child yet.
    is_fresh: bool,
    /// The latest leaf, while it is a keyword that may yet turn out to close something.
    keyword: Option<Closer>,
}

/// `damage` has the indices of the skipped and missing `elements`.
pub fn find(tables: &Tables, elements: &[Element], damage: &[u32]) -> Pairs {
    let missing = damage
        .iter()
        .map(|&index| index as usize)
        .filter(|&index| !elements[index].covers_text());
    let absences = missing.clone().map(|index| Absence {
        what: elements[index].absent(),
        opener: None,
    });
    let pairs = Pairs {
        closed: Vec::new(),
        absences: absences.collect(),
    };
    let mut roles = Vec::from_iter(tables.kinds().map(|kind| role(tables, kind)));
    let mut last_closer = None;
    for index in missing {
        if let Absent::Token(kind) = elements[index].absent() {
            let role = &mut roles[kind.index()];
            role.is_absent_somewhere = true;
            last_closer = (role.is_keyword || role.closes.is_some())
                .then_some(index)
                .or(last_closer);
        }
    }
    let Some(last) = last_closer else {
        return pairs;
    };
    let (openers, open) = (Vec::new(), Vec::new());
    let mut pairing = Pairing {
        tables,
        roles,
        pairs,
        openers,
        open,
        is_fresh: false,
        keyword: None,
    };
    pairing.run(&elements[..=last]);
    pairing.pairs
}

fn role(tables: &Tables, kind: Kind) -> Role {
    tables.literal(kind).map_or(Role::default(), |text| Role {
        is_opener: spelling::is_opener(text),
        is_keyword: spelling::is_keyword(text),
        closes: spelling::opener_of(text),
        is_absent_somewhere: false,
    })
}

impl Pairing<'_> {
    fn run(&mut self, elements: &[Element]) {
        let mut absences = 0..;
        for (index, element) in elements.iter().enumerate() {
            let token = element.token();
            match element.tag.form() {
                Form::Node | Form::Operator => {
                    self.open.push(OpenNode {
                        end: element.first as usize,
                        floor: self.openers.len(),
                    });
                    (self.is_fresh, self.keyword) = (true, None);
                }
                Form::Token => {
                    let (role, is_first) = (self.roles[token.kind.index()], self.is_fresh);
                    self.leaf(role, Closer::Present(token));
                    if role.is_opener || is_first && self.keyword.take().is_some() {
                        self.openers.push(token);
                    }
                }
                Form::Link | Form::Skipped => {}
                form => {
                    let role = if form == Form::MissingToken {
                        self.roles[token.kind.index()]
                    } else {
                        Role::default()
                    };
                    self.leaf(role, Closer::Assumed(absences.next().unwrap_or(0)));
                }
            }
            while self.open.last().is_some_and(|node| node.end <= index + 1) {
                self.close();
            }
        }
    }

    fn close(&mut self) {
        if let Some(closer) = self.keyword
            && let Some(opener) = self.opener_where(|kind| self.roles[kind.index()].is_keyword)
        {
            self.keyword = None;
            self.pair(opener, closer);
        }
        self.openers
            .truncate(self.open.pop().map_or(0, |node| node.floor));
        self.is_fresh = false;
    }

    fn leaf(&mut self, role: Role, closer: Closer) {
        self.is_fresh = false;
        self.keyword = role.is_keyword.then_some(closer);
        if let Some(bracket) = role.closes.filter(|_| role.is_absent_somewhere)
            && let Some(opener) = self.opener_where(|kind| {
                self.tables
                    .literal(kind)
                    .is_some_and(|text| text.contains(bracket))
            })
        {
            self.pair(opener, closer);
        }
    }

    fn pair(&mut self, opener: RawToken, closer: Closer) {
        match closer {
            Closer::Present(closer) if self.roles[closer.kind.index()].is_absent_somewhere => {
                self.pairs.closed.push(Pair { opener, closer });
            }
            Closer::Present(_) => {}
            Closer::Assumed(index) => self.pairs.absences[index].opener = Some(opener),
        }
    }

    /// The latest of the innermost open node's openers whose kind `is_partner`.
    fn opener_where(&self, is_partner: impl Fn(Kind) -> bool) -> Option<RawToken> {
        let own = &self.openers[self.open.last().map_or(0, |node| node.floor)..];
        own.iter()
            .rev()
            .take(MAX_OPENERS)
            .copied()
            .find(|token| is_partner(token.kind))
    }
}
