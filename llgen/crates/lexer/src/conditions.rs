//! Trailing context: what a fork of the DFA tests.

use llgen_model::id::id;

id! {
    /// A distinct test of the text around the end of a token.
    ConditionId
}

/// `Start` is where an automaton begins: a node of the NFA, or a state of the DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition<Start> {
    /// `$`
    LineEnd,
    /// `\z`
    InputEnd,
    /// The automaton matches some of the text that follows.
    Lookahead(Start),
    /// The automaton matches one of the two characters around, and not the other.
    WordBoundary(Start),
}

impl<Start> Condition<Start> {
    pub fn map<New>(self, convert: impl FnOnce(Start) -> New) -> Condition<New> {
        match self {
            Self::LineEnd => Condition::LineEnd,
            Self::InputEnd => Condition::InputEnd,
            Self::Lookahead(start) => Condition::Lookahead(convert(start)),
            Self::WordBoundary(start) => Condition::WordBoundary(convert(start)),
        }
    }
}
