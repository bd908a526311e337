//! What is left to do once the DFA has matched a token: find its closer, and change the mode.

use llgen_runtime::__private as rt;

use super::nfa::around_tag;
use llgen_model::grammar::{Definition, ModeId, ModeSwitch, Pattern, TokenId, letter_cases};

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
    /// The length of the line end, if any, that ends the opener and may begin the closer too.
    pub shared: usize,
    /// Pairs of a letter of the opener or the closer, and another case in which it matches.
    pub cases: Vec<(char, char)>,
}

impl Action {
    /// `None` if the DFA's match is all there is to the token.
    pub(super) fn of(mode: ModeId, definition: &Definition, ignore_case: bool) -> Option<Self> {
        let fence = Fence::of(&definition.pattern, ignore_case);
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
                let cases = fence.cases.clone().into();
                new(own(&fence.open), own(&fence.close), fence.shared, cases)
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
    fn of(pattern: &Pattern, ignore_case: bool) -> Option<Self> {
        let (open, close, is_tagged) = match pattern {
            Pattern::Literal(_) | Pattern::Regex(_) => return None,
            Pattern::Fenced { open, close, tag } => (open, close, tag.is_some()),
            Pattern::Nested { open, close } => (open, close, false),
        };
        let is_shared = |end: &&str| {
            open.strip_suffix(end).is_some_and(|rest| !rest.is_empty())
                && close.strip_prefix(end).is_some_and(|rest| !rest.is_empty())
        };
        let line_end = ["\r\n", "\n", "\r"].into_iter().find(is_shared);

        let mut cases = Vec::new();
        for written in open.chars().chain(close.chars()).filter(|_| ignore_case) {
            let others = letter_cases(written).into_iter().filter(|&c| c != written);
            cases.extend(others.map(|other| (written, other)));
        }
        cases.sort();
        cases.dedup();
        Some(Self {
            nests: matches!(pattern, Pattern::Nested { .. }),
            open: around_tag(open, is_tagged).map(String::from),
            close: around_tag(close, is_tagged).map(String::from),
            shared: line_end.map_or(0, str::len),
            cases,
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
