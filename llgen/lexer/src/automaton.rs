//! A grammar's finished lexer.

use std::cell::OnceCell;

use llgen_runtime::__private as rt;

use super::alphabet::Alphabet;
use super::contests;
use super::dfa::{Dfa, State};
use super::keywords::Keyword;
use super::modes::{DfaMode, Purpose};
use super::nfa::around_tag;
use super::spell::Spellings;
use llgen_model::grammar::{Definition, Grammar, ModeId, ModeSwitch, Pattern, TokenId};
use llgen_model::id::IdVec;

#[derive(Debug)]
pub struct Automaton {
    pub alphabet: Alphabet,
    /// The grammar's modes, then the hidden ones.
    pub modes: IdVec<ModeId, Purpose>,
    pub(super) contests: rt::Contests,
    /// Minimal, with every token.
    pub dfa: Dfa,
    /// The same without `keywords`.
    pub code_dfa: Dfa,
    pub keywords: Vec<Keyword>,
    /// Ordered by mode, then token.
    pub actions: Vec<Action>,
    /// Whether some mode defines each token by a regex.
    pub is_regex: IdVec<TokenId, bool>,
    literals: IdVec<TokenId, Option<String>>,
    spellings: OnceCell<Spellings>,
}

/// What is left to do once the DFA has matched `token` in `mode`.
#[derive(Clone, Debug)]
pub struct Action {
    pub mode: ModeId,
    pub token: TokenId,
    pub fence: Option<Fence>,
    pub switch: Option<ModeSwitch>,
}

#[derive(Clone, Debug)]
pub enum Fence {
    /// Each pair is the text before and after the tag.
    Flat {
        open: [String; 2],
        close: [String; 2],
    },
    Nested {
        open: String,
        close: String,
    },
}

impl Fence {
    /// The closer that ends the token that begins with `opener`.
    pub fn closer(&self, opener: &str) -> String {
        match self {
            Self::Flat { open, close } => {
                close.join(&opener[open[0].len()..opener.len() - open[1].len()])
            }
            Self::Nested { close, .. } => close.clone(),
        }
    }
}

impl Action {
    fn of(mode: ModeId, definition: &Definition) -> Option<Self> {
        let fence = match &definition.pattern {
            Pattern::Literal(_) | Pattern::Regex(_) => None,
            Pattern::Fenced { open, close, tag } => Some(Fence::Flat {
                open: around_tag(open, tag.is_some()).map(String::from),
                close: around_tag(close, tag.is_some()).map(String::from),
            }),
            Pattern::Nested { open, close } => Some(Fence::Nested {
                open: open.clone(),
                close: close.clone(),
            }),
        };
        (fence.is_some() || definition.switch.is_some()).then_some(Self {
            mode,
            token: definition.token,
            fence,
            switch: definition.switch,
        })
    }
}

impl Automaton {
    pub(super) fn new(
        grammar: &Grammar,
        modes: &IdVec<ModeId, DfaMode<'_>>,
        alphabet: Alphabet,
        dfa: Dfa,
        code_dfa: Dfa,
        keywords: Vec<Keyword>,
    ) -> Self {
        let mut actions = Vec::new();
        let mut is_regex = grammar.tokens.map(|_| false);
        for mode in grammar.modes.ids() {
            for definition in &grammar.modes[mode].definitions {
                actions.extend(Action::of(mode, definition));
                is_regex[definition.token] |= matches!(definition.pattern, Pattern::Regex(_));
            }
        }
        for (id, mode) in modes.entries() {
            if let Purpose::Contextual(_) = mode.purpose {
                actions.extend(Action::of(id, mode.definitions[0]));
            }
        }
        actions.sort_by_key(|action| (action.mode, action.token));
        Self {
            modes: modes.map(|mode| mode.purpose),
            contests: contests::find(grammar, modes, &dfa, &alphabet),
            alphabet,
            dfa,
            code_dfa,
            keywords,
            actions,
            is_regex,
            literals: grammar.tokens.map(|token| token.literal.clone()),
            spellings: OnceCell::new(),
        }
    }

    /// Whether a contextual token of the main mode can begin with `byte`.
    pub fn may_begin_contextual(&self, byte: u8) -> bool {
        let number = self.contests.by_byte.get(usize::from(byte));
        number.is_some_and(|&number| number != 0)
    }

    /// As [`rt::LexerTables::is_contested`].
    pub fn is_contested(&self, token: TokenId) -> bool {
        self.contests.contested.get(token.kind().index()) == Some(&true)
    }

    pub fn action(&self, mode: ModeId, token: TokenId) -> Option<&Action> {
        let key = |action: &Action| (action.mode, action.token);
        let index = self.actions.binary_search_by_key(&(mode, token), key);
        Some(&self.actions[index.ok()?])
    }

    /// A short text that lexes as `token`. There is none for a built-in or `External` token.
    pub fn example(&self, token: TokenId) -> Option<String> {
        if let Some(text) = &self.literals[token] {
            return Some(text.clone());
        }
        let build = || Spellings::new(&self.dfa, &self.alphabet);
        let spellings = self.spellings.get_or_init(build);
        let nearest = |wins: fn(&State) -> Option<TokenId>| {
            let mut states = spellings.order.iter().copied();
            states.find(|&state| wins(&self.dfa.states[state]) == Some(token))
        };
        let state = nearest(State::final_accept).or_else(|| nearest(|state| state.accept))?;
        let (text, mode) = spellings.text(state)?;
        let fence = self.action(mode, token).and_then(|a| a.fence.as_ref());
        let closer = fence.map(|fence| fence.closer(&text));
        Some(text + &closer.unwrap_or_default())
    }
}
