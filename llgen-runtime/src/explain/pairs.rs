//! Pairs each closer of a parse, present or assumed, with the token that it closes.
//!
//! A bracket closes the latest bracket of its shape in its own node. A keyword that ends a node
//! closes the keyword that begins that node, or the nearest one around it that ends there too.

use alloc::vec::Vec;

use super::{margin, spelling};
use crate::builder::{Builder, Step};
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken, RuleId};
use crate::tables::Tables;

/// How many of a node's latest opening tokens are searched for a closer's partner.
const MAX_OPENERS: usize = 8;

#[derive(Clone, Copy)]
pub struct Pair {
    pub opener: RawToken,
    pub closer: RawToken,
    /// How far the closer is indented.
    column: usize,
}

/// Something that was assumed.
#[derive(Clone, Copy)]
pub struct Absence {
    pub what: Absent,
    /// The token that it closes.
    pub opener: Option<RawToken>,
}

/// A token whose closer is missing.
#[derive(Clone, Copy)]
pub struct Unclosed {
    pub opener: RawToken,
    /// Whether it is blamed for its indentation, where the parse finds an outer one unclosed.
    pub is_inferred: bool,
}

impl Unclosed {
    /// The innermost bracket or keyword that `absences` close. The `outdented` pairs come before.
    pub fn find(text: &str, absences: &[Absence], outdented: &[Pair]) -> Option<Self> {
        let (outer, closer) = absences.iter().find_map(|absence| match absence.what {
            Absent::Token(closer) => Some((absence.opener?, closer)),
            Absent::Rule(_) | Absent::Part => None,
        })?;
        // A block without its closer takes that of the block around it, and so on outwards. Each of
        // those closers stands under the line that it was meant for.
        let mut opener = outer;
        for pair in outdented.iter().rev() {
            if pair.closer.kind == closer
                && pair.opener.start > opener.start
                && margin::indentation(text, opener.start) == Some(pair.column)
            {
                opener = pair.opener;
            }
        }
        Some(Self {
            opener,
            is_inferred: opener != outer,
        })
    }
}

/// What the text of a kind of token suggests.
#[derive(Clone, Copy, Default)]
struct Role {
    is_opener: bool,
    is_keyword: bool,
    /// The bracket that it closes.
    closes: Option<char>,
}

#[derive(Clone, Copy)]
enum Closer {
    Present(RawToken),
    /// The absence with this index.
    Assumed(usize),
}

/// The latest child of the innermost open node, as far as it matters to the next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Latest {
    Nothing,
    Bracket,
    /// The keyword that begins the node.
    Keyword,
    Other,
}

#[derive(Clone, Copy)]
struct OpenNode {
    rule: RuleId,
    /// Where its openers begin.
    floor: usize,
}

/// Hears of a parse from left to right, and keeps little more than what is still open.
#[derive(Clone)]
pub struct Pairing<'a> {
    tables: &'a Tables,
    text: &'a str,
    roles: Vec<Role>,
    /// Those whose closer begins a line, to the left of the first token on the opener's line. They
    /// are in the order of their closers.
    pub outdented: Vec<Pair>,
    pub absences: Vec<Absence>,
    /// Whether the tokens that it hears of as a builder are assumed.
    pub is_assuming: bool,
    /// The brackets and leading keywords of the open nodes.
    openers: Vec<RawToken>,
    open: Vec<OpenNode>,
    /// The fewest nodes that were open since the latest token, up to the first absence.
    begun: usize,
    latest: Latest,
    /// The latest leaf, while it is a keyword that may yet turn out to close something.
    keyword: Option<Closer>,
}

impl<'a> Pairing<'a> {
    pub fn new(tables: &'a Tables, text: &'a str) -> Self {
        let role = |kind| {
            tables.literal(kind).map_or(Role::default(), |text| Role {
                is_opener: spelling::is_opener(text),
                is_keyword: spelling::is_keyword(text),
                closes: spelling::opener_of(text),
            })
        };
        Self {
            tables,
            text,
            roles: tables.kinds().map(role).collect(),
            outdented: Vec::new(),
            absences: Vec::new(),
            is_assuming: false,
            openers: Vec::new(),
            open: Vec::new(),
            begun: 0,
            latest: Latest::Other,
            keyword: None,
        }
    }

    /// Begins in the middle of a parse, inside nodes of the `open` rules.
    pub fn resume(&mut self, open: impl Iterator<Item = RuleId>) {
        self.open = open.map(|rule| OpenNode { rule, floor: 0 }).collect();
        self.begun = self.open.len();
    }

    /// How much it holds.
    pub fn size(&self) -> usize {
        self.outdented.len() + self.openers.len() + self.open.len()
    }

    /// The rules of the open nodes, outermost first.
    pub fn rules(&self) -> impl DoubleEndedIterator<Item = RuleId> + ExactSizeIterator {
        self.open.iter().map(|node| node.rule)
    }

    /// How many of the nodes that were open at the latest token have not ended before an absence.
    pub fn unfinished(&self) -> usize {
        self.begun
    }

    pub fn add_node(&mut self, production: ProductionId) {
        self.open.push(OpenNode {
            rule: self.tables.rule_of(production),
            floor: self.openers.len(),
        });
        (self.latest, self.keyword) = (Latest::Nothing, None);
    }

    pub fn add_token(&mut self, token: RawToken) {
        let (role, latest) = (self.roles[token.kind.index()], self.latest);
        self.add_leaf(role, Closer::Present(token));
        self.begun = self.open.len();
        if role.is_opener {
            self.openers.push(token);
            self.latest = Latest::Bracket;
        } else if role.is_keyword && latest == Latest::Nothing {
            self.openers.push(token);
            (self.latest, self.keyword) = (Latest::Keyword, None);
        } else if let Some(bracket) = self.openers.last_mut()
            && role.is_keyword
            && latest == Latest::Bracket
            && token.start <= bracket.end + 1
        {
            // As in `{% if`, the keyword says what the bracket opens.
            bracket.end = token.end;
        } else if latest == Latest::Keyword && self.tables.literal(token.kind) == Some(".") {
            // A dot joins two keywords into a phrase.
            self.latest = Latest::Keyword;
        }
    }

    pub fn add_absence(&mut self, what: Absent) {
        let role = match what {
            Absent::Token(kind) => self.roles[kind.index()],
            Absent::Rule(_) | Absent::Part => Role::default(),
        };
        self.absences.push(Absence { what, opener: None });
        self.add_leaf(role, Closer::Assumed(self.absences.len() - 1));
    }

    pub fn end_node(&mut self) {
        if let Some(closer) = self.keyword
            && let Some(opener) = self.opener_where(|kind| self.roles[kind.index()].is_keyword)
        {
            self.keyword = None;
            self.pair(opener, closer);
        }
        self.openers
            .truncate(self.open.pop().map_or(0, |node| node.floor));
        if self.absences.is_empty() {
            self.begun = self.begun.min(self.open.len());
        }
        self.latest = Latest::Other;
    }

    fn add_leaf(&mut self, role: Role, closer: Closer) {
        // Two keywords with nothing between them are a phrase, not a block.
        self.keyword = (role.is_keyword && self.latest != Latest::Keyword).then_some(closer);
        self.latest = Latest::Other;
        if let Some(bracket) = role.closes
            && self.matters(closer)
            && let Some(opener) = self.opener_where(|kind| {
                self.tables
                    .literal(kind)
                    .is_some_and(|text| text.contains(bracket))
            })
        {
            self.pair(opener, closer);
        }
    }

    /// Whether `closer` is assumed, or begins a line.
    fn matters(&self, closer: Closer) -> bool {
        match closer {
            Closer::Present(token) => margin::leading_column(self.text, token.start).is_some(),
            Closer::Assumed(_) => true,
        }
    }

    fn pair(&mut self, opener: RawToken, closer: Closer) {
        match closer {
            Closer::Present(closer) => {
                if let Some(column) = margin::leading_column(self.text, closer.start)
                    && Some(column) < margin::indentation(self.text, opener.start)
                {
                    self.outdented.push(Pair {
                        opener,
                        closer,
                        column,
                    });
                }
            }
            Closer::Assumed(index) => self.absences[index].opener = Some(opener),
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

impl Builder for Pairing<'_> {
    type Mark = ();

    fn token(&mut self, token: RawToken, _: Label) -> Step {
        match self.is_assuming {
            true => self.add_absence(Absent::Token(token.kind)),
            false => self.add_token(token),
        }
        Ok(())
    }

    fn open(&mut self, production: ProductionId, _: Label, _: usize) {
        self.add_node(production);
    }

    fn wrap(&mut self, production: ProductionId, (): ()) {
        self.add_node(production);
    }

    fn close(&mut self, _: ProductionId, (): ()) -> Step {
        self.end_node();
        Ok(())
    }
}
