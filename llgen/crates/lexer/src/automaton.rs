//! A grammar's finished lexer.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use llgen_runtime::__private as rt;

use super::actions::Action;
use super::alphabet::{Alphabet, ClassId};
use super::contests;
use super::dfa::{Dfa, StateId};
use super::first_characters;
use super::fixed_text::Looseness;
use super::keywords::Keyword;
use super::modes::{DfaMode, Purpose};
use super::spell::Spellings;
use llgen_model::grammar::{Definition, Grammar, ModeId, Pattern, TokenId};
use llgen_model::id::IdVec;

/// How many texts are tried for an example that needs nothing after it.
const EXAMPLES_TRIED: usize = 20;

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
    looseness: Looseness,
    reserved: BTreeMap<TokenId, TokenId>,
    literals: IdVec<TokenId, Option<String>>,
    spellings: OnceLock<Spellings>,
    tables: OnceLock<rt::LexerTables>,
}

impl Automaton {
    pub(super) fn new(
        grammar: &Grammar,
        modes: &IdVec<ModeId, DfaMode<'_>>,
        alphabet: Alphabet,
        dfa: Dfa,
        code_dfa: Dfa,
        keywords: Vec<Keyword>,
        reserved: BTreeMap<TokenId, TokenId>,
    ) -> Self {
        let looseness = Looseness::of(grammar);
        let mut actions = Vec::new();
        let mut is_regex = grammar.tokens.map(|_| false);
        for mode in grammar.modes.ids() {
            for definition in &grammar.modes[mode].definitions {
                actions.extend(Action::of(mode, definition, looseness));
                is_regex[definition.token] |= matches!(definition.pattern, Pattern::Regex(_));
            }
        }
        for (id, mode) in modes.entries() {
            if let Purpose::Contextual(_) = mode.purpose {
                actions.extend(Action::of(id, mode.definitions[0], looseness));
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
            looseness,
            reserved,
            literals: grammar.tokens.map(|token| token.literal.clone()),
            spellings: OnceLock::new(),
            tables: OnceLock::new(),
        }
    }

    /// Whether a contextual token of the main mode can begin with `byte`.
    pub fn may_begin_contextual(&self, byte: u8) -> bool {
        self.contests.for_byte(rt::Mode::MAIN, byte).is_some()
    }

    /// Whether `byte` can begin both a contextual token of `mode` and the opener of a fence.
    pub fn opener_contends(&self, mode: ModeId, byte: u8) -> bool {
        let contest = self.contests.for_byte(mode.raw(), byte);
        contest.is_some_and(|contest| contest.openers.is_some())
    }

    /// As [`rt::LexerTables::is_contested`].
    pub fn is_contested(&self, token: TokenId) -> bool {
        self.contests.contested.get(token.kind().index()) == Some(&true)
    }

    /// The regex token that would match the text of the literal `token`, if that did not win.
    pub fn reserved_from(&self, token: TokenId) -> Option<TokenId> {
        self.reserved.get(&token).copied()
    }

    pub fn action(&self, mode: ModeId, token: TokenId) -> Option<&Action> {
        Some(&self.actions[self.action_index(mode, token)?])
    }

    /// The index in `actions` of the fence that completes `token`. A hidden mode has only openers.
    pub fn fenced_action(&self, mode: ModeId, token: TokenId) -> Option<usize> {
        let index = self.action_index(mode, token)?;
        (self.modes[mode] == Purpose::Real && self.actions[index].fence.is_some()).then_some(index)
    }

    fn action_index(&self, mode: ModeId, token: TokenId) -> Option<usize> {
        let key = |action: &Action| (action.mode, action.token);
        self.actions.binary_search_by_key(&(mode, token), key).ok()
    }

    /// Lexes `text` as a parser does, by the tables.
    pub fn matcher<'a>(&'a self, text: &'a str) -> rt::Matcher<'a, rt::NoScanner> {
        rt::Matcher::new(self.tables.get_or_init(|| self.tables()), text)
    }

    /// Each token that `state` can lead to, with a short text that does so.
    pub fn completions(&self, state: StateId) -> BTreeMap<TokenId, String> {
        let spellings = Spellings::from_starts(&self.dfa, &self.alphabet, &[(ModeId::MAIN, state)]);
        let mut texts = BTreeMap::new();
        for &end in &spellings.order {
            if let Some(token) = self.dfa.states[end].accept {
                let text = || {
                    spellings
                        .text(end)
                        .map(|(text, _)| text)
                        .unwrap_or_default()
                };
                texts.entry(token).or_insert_with(text);
            }
        }
        texts
    }

    /// The classes of the characters that `definition` can begin with.
    pub fn first_classes(&self, definition: &Definition) -> Vec<ClassId> {
        let mut ranges = Vec::new();
        first_characters::of_pattern(&definition.pattern, self.looseness, &mut ranges);
        let mut classes = Vec::from_iter(
            ranges
                .into_iter()
                .flat_map(|range| self.alphabet.classes_within(range)),
        );
        classes.sort();
        classes.dedup();
        classes
    }

    /// A short text that lexes as `token`. It may need more text after it, if the token has
    /// trailing context. There is none for a built-in or `External` token.
    pub fn example(&self, token: TokenId) -> Option<String> {
        let literal = self.literals[token].clone();
        if literal.is_some() && self.dfa.conditions.is_empty() {
            return literal;
        }
        let build = || Spellings::new(&self.dfa, &self.alphabet);
        let spellings = self.spellings.get_or_init(build);
        let states = spellings.order.iter();
        let ends = states.filter(|&&state| self.dfa.states[state].accept == Some(token));
        let mut examples = ends.filter_map(|&state| {
            let (text, mode) = spellings.text(state)?;
            let fence = self.action(mode, token).and_then(|a| a.fence.as_ref());
            let closer = fence.map(|fence| fence.closer(&text));
            Some((text + &closer.unwrap_or_default(), mode))
        });
        let stands_alone = |(text, mode): &(String, ModeId)| {
            let found = self.matcher(text).ordinary_shared(0, mode.raw());
            (found.kind, found.end) == (token.kind(), text.len())
        };
        let Some((text, mode)) = examples.next() else {
            return literal;
        };
        // Another token's trailing context may take a literal as it is written, but not in capitals.
        let nearest = (literal.unwrap_or_else(|| text.clone()), mode);
        let examples = std::iter::once((text, mode)).chain(examples);
        if self.dfa.conditions.is_empty() || stands_alone(&nearest) {
            return Some(nearest.0);
        }
        Some(
            examples
                .take(EXAMPLES_TRIED)
                .find(stands_alone)
                .unwrap_or(nearest)
                .0,
        )
    }
}
