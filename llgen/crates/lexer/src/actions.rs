//! What is left to do once the DFA has matched a token: find its closer, and change the mode.

use std::collections::BTreeSet;

use llgen_runtime::__private as rt;

use super::fixed_text::Looseness;
use super::nfa::around_tag;
use llgen_model::grammar::{Definition, ModeId, ModeSwitch, Pattern, TokenId};

#[derive(Clone, Debug)]
pub struct Action {
    pub mode: ModeId,
    pub token: TokenId,
    pub fence: Option<Fence>,
    pub switch: Option<ModeSwitch>,
}

#[derive(Clone, Debug)]
pub struct Fence {
    pub nests: bool,
    /// The text before and after the tag.
    pub open: [String; 2],
    pub close: [String; 2],
    /// Whether a line end ends the opener and may begin the closer too.
    pub shares_line_end: bool,
    /// Pairs of a character of the opener or the closer, and another text that matches it.
    pub spellings: Vec<(char, String)>,
}

impl Action {
    /// `None` if the DFA's match is all there is to the token.
    pub(super) fn of(mode: ModeId, definition: &Definition, looseness: Looseness) -> Option<Self> {
        let fence = Fence::of(&definition.pattern, looseness);
        (fence.is_some() || definition.switch.is_some()).then_some(Self {
            mode,
            token: definition.token,
            fence,
            switch: definition.switch,
        })
    }

    pub(super) fn pack(&self) -> rt::Action {
        let own = |parts: &[String; 2]| parts.clone().map(rt::Cow::Owned);
        rt::Action {
            mode: self.mode.raw(),
            kind: self.token.kind(),
            fence: self.fence.as_ref().map(|fence| {
                let new = match fence.nests {
                    true => rt::Fence::nested,
                    false => rt::Fence::flat,
                };
                let spellings = fence.spellings.iter().cloned();
                let spellings = spellings.map(|(written, other)| (written, other.into()));
                let (open, close) = (own(&fence.open), own(&fence.close));
                new(open, close, fence.shares_line_end, spellings.collect())
            }),
            switch: self.switch.map(|switch| match switch {
                ModeSwitch::Push(mode) => rt::Switch::Push(mode.raw()),
                ModeSwitch::Replace(mode) => rt::Switch::Replace(mode.raw()),
                ModeSwitch::Pop => rt::Switch::Pop,
            }),
        }
    }
}

impl Fence {
    fn of(pattern: &Pattern, looseness: Looseness) -> Option<Self> {
        let (open, close, is_tagged) = match pattern {
            Pattern::Literal(_) | Pattern::Regex(_) => return None,
            Pattern::Fenced { open, close, tag } => (open, close, tag.is_some()),
            Pattern::Nested { open, close } => (open, close, false),
        };
        let is_shared = |end: &&str| {
            open.strip_suffix(end).is_some_and(|rest| !rest.is_empty())
                && close.strip_prefix(end).is_some_and(|rest| !rest.is_empty())
        };
        let mut spellings = Vec::new();
        for written in BTreeSet::from_iter(open.chars().chain(close.chars())) {
            let others = looseness.others_in_fence(written).into_iter();
            spellings.extend(others.map(|other| (written, other)));
        }
        Some(Self {
            nests: matches!(pattern, Pattern::Nested { .. }),
            open: around_tag(open, is_tagged).map(String::from),
            close: around_tag(close, is_tagged).map(String::from),
            shares_line_end: ["\r\n", "\n", "\r"].iter().any(is_shared),
            spellings,
        })
    }

    /// The closer that ends the token that begins with `opener`.
    pub fn closer(&self, opener: &str) -> String {
        let [before, after] = self.open.each_ref().map(|part| part.chars().count());
        let length = opener.chars().count() - before - after;
        let tag = String::from_iter(opener.chars().skip(before).take(length));
        self.close.join(&tag)
    }
}
