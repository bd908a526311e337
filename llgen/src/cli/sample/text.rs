//! Writes a string of tokens as text, following the lexer's modes and keeping the tokens apart.

use std::collections::BTreeMap;

use super::word::Speller;
use llgen_lexer::{Automaton, StateId};
use llgen_model::grammar::{Definition, Grammar, ModeId, ModeSwitch, Pattern, TokenId};
use llgen_model::random::Random;

/// What fenced tokens hold.
const FILLINGS: [&str; 4] = ["lorem", "ipsum", "dolor", "sit amet"];

/// The indices of a mode's start states.
const WITHIN_LINE: usize = 0;
const LINE_START: usize = 1;
const INPUT_START: usize = 2;

pub struct Writer<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    definitions: BTreeMap<(ModeId, TokenId), &'a Definition>,
    speller: Speller<'a>,
    text: String,
    /// The current one is last.
    modes: Vec<ModeId>,
    /// The last token and the state that the lexer ends it in, unless nothing can lengthen it.
    last: Option<(TokenId, StateId)>,
}

impl<'a> Writer<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let speller = Speller::new(automaton);
        let definitions = grammar.modes.entries().flat_map(|(id, mode)| {
            mode.definitions
                .iter()
                .map(move |definition| ((id, definition.token), definition))
        });
        Self {
            grammar,
            automaton,
            definitions: definitions.collect(),
            speller,
            text: String::new(),
            modes: Vec::new(),
            last: None,
        }
    }

    /// A text that is likely to lex as `tokens`, or `None` if one cannot stand where it does.
    pub fn write(&mut self, tokens: &[TokenId], random: &mut Random) -> Option<String> {
        (self.text, self.modes, self.last) = (String::new(), Vec::new(), None);
        for &token in tokens {
            if self.definition(self.mode(), token).is_none() {
                self.switch_mode_for(token, random)?;
            }
            self.separate_and_add(token, random)?;
        }
        Some(std::mem::take(&mut self.text))
    }

    /// Adds trivia that leads to a mode which has `token`.
    fn switch_mode_for(&mut self, token: TokenId, random: &mut Random) -> Option<()> {
        let outer = self
            .modes
            .iter()
            .rev()
            .nth(1)
            .copied()
            .unwrap_or(ModeId::MAIN);
        let way = self.trivia().find(|trivia| match trivia.switch {
            Some(ModeSwitch::Push(mode) | ModeSwitch::Replace(mode)) => {
                self.definition(mode, token).is_some()
            }
            Some(ModeSwitch::Pop) => self.definition(outer, token).is_some(),
            None => false,
        })?;
        self.separate_and_add(way.token, random)
    }

    fn separate_and_add(&mut self, token: TokenId, random: &mut Random) -> Option<()> {
        let states = &self.automaton.dfa.states;
        // An anchor, `$` or `^`, may call for a new line.
        let ends_line = self
            .last
            .is_some_and(|(last, state)| states[state].accept != Some(last));
        let begins_line = self
            .spell(token, self.start_at(WITHIN_LINE), random)
            .is_none();
        let at_line_start = self.text.is_empty() || self.text.ends_with('\n');
        if !at_line_start {
            self.add_if_trivia(if ends_line || begins_line { "\n" } else { " " });
        }
        let mut word = self.spell(token, self.start(), random)?;
        if self.would_join(&word) {
            let mut fillers = self.trivia().filter(|trivia| trivia.switch.is_none());
            let filler = fillers.find_map(|trivia| {
                let text = self.spell(trivia.token, self.start(), random)?;
                (!self.would_join(&text)).then_some((trivia.token, text))
            });
            if let Some((trivia, text)) = filler {
                self.add(trivia, &text, random);
            }
            word = self.spell(token, self.start(), random)?;
        }
        self.add(token, &word, random);
        Some(())
    }

    /// Adds `gap` if it is whole trivia here, and joins neither side.
    fn add_if_trivia(&mut self, gap: &str) {
        let end = self.run(self.start(), gap);
        let token = self.automaton.dfa.states[end].accept;
        let is_plain = |&token: &TokenId| {
            self.grammar.tokens[token].trivia && self.automaton.action(self.mode(), token).is_none()
        };
        if let Some(token) = token.filter(is_plain)
            && !self.would_join(gap)
        {
            self.text += gap;
            self.last = Some((token, end));
        }
    }

    /// For a fenced token, `word` is its opener.
    fn add(&mut self, token: TokenId, word: &str, random: &mut Random) {
        self.last = Some((token, self.run(self.start(), word)));
        self.text += word;
        let Some(action) = self.automaton.action(self.mode(), token) else {
            return;
        };
        if let Some(fence) = &action.fence {
            self.text.extend(random.pick(&FILLINGS).copied());
            self.text += &fence.closer(word);
            self.last = None;
        }
        if let Some(switch) = action.switch {
            switch.apply(&mut self.modes);
        }
    }

    fn spell(&mut self, token: TokenId, start: StateId, random: &mut Random) -> Option<String> {
        match &self.definition(self.mode(), token)?.pattern {
            Pattern::Literal(text) => Some(text.clone()),
            _ => self.speller.spell(start, token, random),
        }
    }

    /// Whether the lexer would read on from the last token into `next`.
    fn would_join(&self, next: &str) -> bool {
        let first = String::from_iter(next.chars().next());
        self.last
            .is_some_and(|(_, state)| self.run(state, &first) != StateId::DEAD)
    }

    fn run(&self, start: StateId, text: &str) -> StateId {
        let Automaton { dfa, alphabet, .. } = self.automaton;
        text.chars().fold(start, |state, c| {
            dfa.states[state].target(alphabet.class(c))
        })
    }

    fn start(&self) -> StateId {
        self.start_at(match self.text.chars().next_back() {
            None => INPUT_START,
            Some('\n') => LINE_START,
            Some(_) => WITHIN_LINE,
        })
    }

    fn start_at(&self, place: usize) -> StateId {
        self.automaton.dfa.starts[self.mode()][place]
    }

    fn mode(&self) -> ModeId {
        self.modes.last().copied().unwrap_or(ModeId::MAIN)
    }

    fn definition(&self, mode: ModeId, token: TokenId) -> Option<&'a Definition> {
        self.definitions.get(&(mode, token)).copied()
    }

    fn trivia(&self) -> impl Iterator<Item = &'a Definition> + use<'a> {
        let grammar = self.grammar;
        let definitions = grammar.modes[self.mode()].definitions.iter();
        definitions.filter(|definition| grammar.tokens[definition.token].trivia)
    }
}
