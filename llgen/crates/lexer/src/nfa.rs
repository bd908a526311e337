//! One nondeterministic automaton for all patterns, over sets of characters.

use super::alphabet::{CharSet, SetId};
use super::conditions::{Condition, ConditionId};
use super::modes::Purpose;
use llgen_model::grammar::{Definition, ModeId, Pattern};
use llgen_model::id::{IdVec, id};

id! {
    /// A node of the NFA.
    NodeId
}

id! {
    /// A pattern of some mode. Within a mode, the least wins a tie.
    PatternId
}

pub enum Node {
    Consume(SetId, NodeId),
    /// The choices, in the order in which a lazy pattern prefers them.
    Split(Vec<NodeId>),
    /// `^` or `\A`
    Anchor(Position, NodeId),
    /// Trailing context. Nothing is consumed after it.
    Test(Test, NodeId),
    Accept,
    /// The end of the automaton of a condition.
    LookaheadMatch,
}

/// Where a token begins. Each is a special case of the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Position {
    WithinLine,
    LineStart,
    InputStart,
}

impl Position {
    /// In the order of a mode's start states.
    pub const ALL: [Self; 3] = [Self::WithinLine, Self::LineStart, Self::InputStart];
}

#[derive(Clone, Copy)]
pub struct Test {
    pub condition: ConditionId,
    pub must_hold: bool,
}

/// A definition and its place in the NFA.
pub struct Entry<'g> {
    pub mode: ModeId,
    pub purpose: Purpose,
    pub definition: &'g Definition,
    pub start: NodeId,
    /// Whether it ends where the `regex` crate would end it, and not at its longest match.
    pub is_lazy: bool,
}

impl Entry<'_> {
    pub fn is_regex(&self) -> bool {
        matches!(self.definition.pattern, Pattern::Regex(_))
    }

    /// Whether the NFA matches only the token's opener.
    pub fn is_opener(&self) -> bool {
        self.definition.pattern.has_opener()
    }

    /// Whether this is the one entry that stands for its definition, and not a copy.
    pub fn is_original(&self) -> bool {
        matches!(self.purpose, Purpose::Real | Purpose::Contextual(_))
    }
}

#[derive(Default)]
pub struct Nfa<'g> {
    pub nodes: IdVec<NodeId, Node>,
    pub owners: IdVec<NodeId, PatternId>,
    pub patterns: IdVec<PatternId, Entry<'g>>,
    pub sets: IdVec<SetId, CharSet>,
    pub conditions: IdVec<ConditionId, Condition<NodeId>>,
    /// The patterns of each mode.
    pub roots: IdVec<ModeId, Vec<PatternId>>,
}

/// The text of an opener or closer before and after its tag.
pub fn around_tag(text: &str, tagged: bool) -> [&str; 2] {
    match text.split_once("{}") {
        Some(parts) if tagged => parts.into(),
        _ => [text, ""],
    }
}
