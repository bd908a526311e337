//! Pairs each closer in a tree, present or assumed, with the token that it closes.
//!
//! A bracket closes the latest bracket of its shape in its own node. A keyword that ends a node
//! closes the keyword that begins that node, or the nearest one around it that ends there too.

use alloc::vec::Vec;

use super::spelling;
use crate::raw::{Absent, RawToken};
use crate::tables::Tables;

/// How many of a node's latest opening tokens are searched for a closer's partner.
const MAX_OPENERS: usize = 8;

#[derive(Default)]
pub struct Pairs {
    /// In the order of their closers.
    pub closed: Vec<Pair>,
    pub absences: Vec<Absence>,
}

#[derive(Clone, Copy)]
pub struct Pair {
    pub opener: RawToken,
    pub closer: RawToken,
}

/// Something that was assumed.
pub struct Absence {
    /// Its index in the plan.
    pub piece: usize,
    pub what: Absent,
    /// The token that it closes.
    pub opener: Option<RawToken>,
}

#[derive(Clone, Copy)]
enum Closer {
    Present(RawToken),
    /// The latest absence.
    Assumed,
}

/// Is told of a tree from left to right.
pub struct Pairing {
    tables: &'static Tables,
    pub pairs: Pairs,
    /// The brackets and leading keywords of the open nodes.
    openers: Vec<RawToken>,
    /// Where the openers of each open node begin.
    floors: Vec<usize>,
    /// Whether the innermost open node has no child yet.
    is_fresh: bool,
    /// The latest leaf, while it is a keyword that may yet turn out to close something.
    keyword: Option<Closer>,
}

impl Pairing {
    pub fn new(tables: &'static Tables) -> Self {
        Self {
            tables,
            pairs: Pairs::default(),
            openers: Vec::new(),
            floors: Vec::new(),
            is_fresh: false,
            keyword: None,
        }
    }

    pub fn open(&mut self) {
        self.floors.push(self.openers.len());
        (self.is_fresh, self.keyword) = (true, None);
    }

    pub fn close(&mut self) {
        if let Some(opener) = self.opener_where(spelling::is_keyword)
            && let Some(closer) = self.keyword.take()
        {
            self.pair(opener, closer);
        }
        self.openers.truncate(self.floors.pop().unwrap_or(0));
        self.is_fresh = false;
    }

    pub fn token(&mut self, token: RawToken) {
        let (text, is_first) = (self.tables.literal(token.kind), self.is_fresh);
        self.leaf(text, Closer::Present(token));
        if text.is_some_and(spelling::is_opener) || is_first && self.keyword.take().is_some() {
            self.openers.push(token);
        }
    }

    pub fn absent(&mut self, piece: usize, what: Absent) {
        self.pairs.absences.push(Absence {
            piece,
            what,
            opener: None,
        });
        let text = match what {
            Absent::Token(kind) => self.tables.literal(kind),
            Absent::Rule(_) | Absent::Part => None,
        };
        self.leaf(text, Closer::Assumed);
    }

    fn leaf(&mut self, text: Option<&str>, closer: Closer) {
        self.is_fresh = false;
        self.keyword = text.is_some_and(spelling::is_keyword).then_some(closer);
        if let Some(bracket) = text.and_then(spelling::opener_of)
            && let Some(opener) = self.opener_where(|text| text.contains(bracket))
        {
            self.pair(opener, closer);
        }
    }

    fn pair(&mut self, opener: RawToken, closer: Closer) {
        match (closer, self.pairs.absences.last_mut()) {
            (Closer::Present(closer), _) => self.pairs.closed.push(Pair { opener, closer }),
            (Closer::Assumed, Some(absence)) => absence.opener = Some(opener),
            (Closer::Assumed, None) => {}
        }
    }

    /// The latest of the innermost open node's openers whose text `is_partner`.
    fn opener_where(&self, is_partner: impl Fn(&str) -> bool) -> Option<RawToken> {
        let own = &self.openers[self.floors.last().copied().unwrap_or(0)..];
        let mut latest = own.iter().rev().take(MAX_OPENERS).copied();
        latest.find(|token| self.tables.literal(token.kind).is_some_and(&is_partner))
    }
}
