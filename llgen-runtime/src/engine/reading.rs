//! How a parse reads what comes next. Every engine asks here.
//!
//! The source lexes a token, asking the parse about contextual ones. A token may then be implied
//! before it, a soft keyword is read as itself or as its host, and a fork keeps the branches that
//! guards allow.

use super::expect::{self, Passage};
use super::guards::View;
use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Cursor, Latest};
use crate::tables::{Branch, Flags, ForkId, Pc, Tables, Viable};

/// What remains to be parsed: a position in the program, and those that it returns to.
#[derive(Clone, Copy)]
pub struct Stack<'t, Returns> {
    pub tables: &'t Tables,
    pub pc: Pc,
    /// Gives them from the top.
    pub returns: Returns,
}

/// Whatever can say which tokens a parse takes next.
pub trait Parse {
    /// Whether it takes a token that is read as `kind`.
    fn takes(&self, kind: Kind, view: &mut View<'_>) -> bool;

    /// As [`expect::passage`], which it may remember.
    #[inline]
    fn passage(&self, tables: &Tables, pc: Pc, kind: Kind, view: &mut View<'_>) -> Passage {
        expect::passage(tables, pc, kind, view)
    }

    /// Whether it could, for all that the kind alone tells.
    #[inline]
    fn can_take(&self, kind: Kind) -> bool {
        self.takes(kind, &mut View::Hopeful)
    }
}

impl<Returns: Fn() -> Frames, Frames: Iterator<Item = Pc>> Parse for Stack<'_, Returns> {
    #[inline]
    fn takes(&self, kind: Kind, view: &mut View<'_>) -> bool {
        expect::takes(self.tables, self.pc, (self.returns)(), kind, view)
    }
}

/// The token that `parse` gets at `cursor`, which moves past it. A soft keyword comes as the keyword.
pub fn next(
    tables: &Tables,
    source: &mut dyn AnySource,
    parse: &impl Parse,
    cursor: &mut Cursor,
) -> RawToken {
    let before = *cursor;
    let real = source.next_in(cursor, &mut |kind| parse.can_take(kind));
    match tables.features.implied {
        true => imply(tables, source, parse, before, real, cursor).unwrap_or(real),
        false => real,
    }
}

/// The token that is implied `before` the `real` one, if any. `after` is the cursor after the real
/// token, and becomes that after the implied one.
pub fn imply(
    tables: &Tables,
    source: &mut dyn AnySource,
    parse: &impl Parse,
    before: Cursor,
    real: RawToken,
    after: &mut Cursor,
) -> Option<RawToken> {
    if before.latest.has_implied {
        return None;
    }
    let mut past = before;
    let implied = tables.implied.iter().find(|implied| {
        past.latest = Latest {
            kind: implied.kind,
            start: before.latest.end,
            end: before.latest.end,
            is_on_new_line: after.latest.is_on_new_line,
            has_implied: true,
        };
        View::Text(source, after).holds(tables, implied.guard, Flags::default(), real.kind)
            && parse.takes(implied.kind, &mut View::Text(source, &past))
    })?;
    let host = source.host(real, after.scopes);
    let mut takes = |kind| parse.takes(kind, &mut View::Text(source, after));
    if takes(real.kind) || host.is_some_and(takes) {
        return None;
    }
    *after = past;
    Some(RawToken::empty(implied.kind, past.latest.end as usize))
}

/// Which readings of a soft keyword one parse takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// The keyword, and the host is out of the question.
    Keyword,
    /// Not the keyword. If it takes neither, the error is the host's.
    Host,
    /// Both, in a grammar that tries both.
    Both,
}

/// How `parse` reads the soft `keyword`, which may stand for `host`.
#[inline]
pub fn fit(
    tables: &Tables,
    parse: &impl Parse,
    keyword: Kind,
    host: Kind,
    view: &mut View<'_>,
) -> Fit {
    if !parse.takes(keyword, view) {
        Fit::Host
    } else if tables.features.both_readings && parse.takes(host, view) {
        Fit::Both
    } else {
        Fit::Keyword
    }
}

/// Whether any parse could read a soft `keyword` as one, before a token of the kind `next`. It is
/// asked only in a grammar that tries both readings.
#[inline]
pub fn may_be_keyword(tables: &Tables, keyword: Kind, next: Option<Kind>) -> bool {
    next.is_none_or(|kind| tables.contains(tables.neighbours(keyword).after, kind))
}

/// The branch that an [ordered](crate::tables::Fork::is_ordered) fork takes on a token of `kind`.
pub fn in_order(
    tables: &Tables,
    fork: ForkId,
    flags: Flags,
    kind: Kind,
    view: &mut View<'_>,
) -> Branch {
    let (&last, earlier) = (tables.branches(fork).split_last()).expect("a fork has branches");
    let mut takes =
        |it: &Branch| expect::passage(tables, it.target.with(flags), kind, view) == Passage::Takes;
    earlier.iter().copied().find(&mut takes).unwrap_or(last)
}

/// Rules out those `viable` branches of `fork` that cannot go on with a token of `kind`, for their
/// guards or because they leave it to the frames `below`.
pub fn narrow(
    viable: &mut Viable<'_>,
    fork: ForkId,
    flags: Flags,
    kind: Kind,
    view: &mut View<'_>,
    below: &impl Parse,
) {
    let tables = viable.tables;
    if is_settled_by_greed(tables, fork, flags, kind, view) {
        return viable.retain(|index, _| index == 0);
    }
    viable.retain(
        |_, branch| match below.passage(tables, branch.target.with(flags), kind, view) {
            Passage::Takes => true,
            Passage::Passes => below.takes(kind, view),
            Passage::Refuses => false,
        },
    );
}

/// Whether `fork` is that of a greedy repeat which its guards allow to go on.
#[inline]
pub fn is_settled_by_greed(
    tables: &Tables,
    fork: ForkId,
    flags: Flags,
    kind: Kind,
    view: &mut View<'_>,
) -> bool {
    tables.features.guards && tables.fork(fork).is_greedy && {
        let again = tables.branches(fork)[0].target.with(flags);
        expect::passage(tables, again, kind, view) == Passage::Takes
    }
}
