//! Writes a string of tokens as text, following the lexer's modes and keeping the tokens apart.
//!
//! For each token it tries a few gaps and spellings, and keeps the first that the real lexer reads
//! back: the token before, then only trivia, then this token.

use std::collections::BTreeMap;

use llgen_runtime::__private::follows_line_end;

use super::context::{NameId, Word};
use super::lines::Lines;
use super::word::Speller;
use llgen_lexer::{Automaton, Purpose};
use llgen_model::grammar::{Availability, Definition, Grammar, ModeId, Pattern, TokenId};
use llgen_model::id::Id;
use llgen_model::random::Random;

/// What fenced tokens hold.
const FILLINGS: [&str; 4] = ["lorem", "ipsum", "dolor", "sit amet"];
/// How often each gap is tried, with another spelling of the token each time.
const SPELLINGS: usize = 3;

pub struct Writer<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// By real mode and token, each with the mode of the DFA that matches it.
    definitions: BTreeMap<(ModeId, TokenId), (&'a Definition, ModeId)>,
    speller: Speller<'a>,
    text: String,
    /// The current one is last.
    modes: Vec<ModeId>,
    last: Option<Written>,
    names: BTreeMap<NameId, String>,
    /// That of the word being written.
    name: Option<NameId>,
}

/// A token in the text.
#[derive(Clone, Copy)]
struct Written {
    token: TokenId,
    mode: ModeId,
    start: usize,
    end: usize,
    follows_trivia: bool,
}

impl<'a> Writer<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let mut definitions = BTreeMap::new();
        for (id, mode) in grammar.modes.entries() {
            let dfa_modes = automaton.modes.ids();
            let mut hidden = dfa_modes.filter(|&m| automaton.modes[m] == Purpose::Contextual(id));
            for definition in &mode.definitions {
                let own = definition.is_contextual().then(|| hidden.next()).flatten();
                definitions.insert((id, definition.token), (definition, own.unwrap_or(id)));
            }
        }
        Self {
            grammar,
            automaton,
            definitions,
            speller: Speller::new(automaton),
            text: String::new(),
            modes: Vec::new(),
            last: None,
            names: BTreeMap::new(),
            name: None,
        }
    }

    /// A text that is likely to lex as `words`, or `None` if one cannot stand where it does.
    pub fn write(&mut self, words: &[Word], random: &mut Random) -> Option<String> {
        (self.text, self.modes, self.last) = (String::new(), Vec::new(), None);
        (self.names, self.name) = (BTreeMap::new(), None);
        let (mut lines, layout) = (Lines::default(), self.grammar.layout.as_ref());
        for word @ &Word { token, .. } in words {
            if token == TokenId::END {
                self.text.extend(word.begins_line.then_some('\n'));
                continue;
            }
            if layout.is_some_and(|layout| lines.take(layout, token)) {
                continue;
            }
            let line_ends = || Vec::from(["\n", "\r\n"].map(String::from));
            let mut gaps = lines.gaps().or_else(|| word.begins_line.then(line_ends));
            if !self.definitions.contains_key(&(self.mode(), token)) {
                self.add(self.trivia_towards(token)?, gaps.take(), random)?;
            }
            self.name = word.name;
            self.add(token, gaps, random)?;
            if let Some(name) = self.name.take() {
                self.names
                    .insert(name, self.text[self.last?.start..].to_owned());
            }
        }
        Some(std::mem::take(&mut self.text))
    }

    /// A skipped token that leads to a mode which has `token`.
    fn trivia_towards(&self, token: TokenId) -> Option<TokenId> {
        let outer = self.modes.iter().rev().nth(1).unwrap_or(&ModeId::MAIN);
        let way = self.trivia().find(|trivia| {
            let next = trivia
                .switch
                .map(|switch| switch.target().unwrap_or(*outer));
            next.is_some_and(|mode| self.definitions.contains_key(&(mode, token)))
        })?;
        Some(way.token)
    }

    /// Adds `token` after one of the `gaps`, or after any gap that suits it.
    fn add(
        &mut self,
        token: TokenId,
        gaps: Option<Vec<String>>,
        random: &mut Random,
    ) -> Option<()> {
        let length = self.text.len();
        let is_free = gaps.is_none();
        let mut gaps = gaps.unwrap_or_else(|| self.plain_gaps());
        let mut written = self.try_gaps(token, &gaps, random);
        if written.is_none() && is_free {
            let fillers = Vec::from_iter(self.trivia().filter(|trivia| trivia.switch.is_none()));
            gaps = fillers
                .iter()
                .filter_map(|t| self.spell(t.token, random))
                .collect();
            written = self.try_gaps(token, &gaps, random);
        }
        // Tokens that run together may still make a valid input.
        self.last = written.or_else(|| self.append(token, length, "", random));
        self.last?;
        if let Some(switch) = self.definitions[&(self.mode(), token)].0.switch {
            switch.apply(&mut self.modes);
        }
        Some(())
    }

    fn plain_gaps(&self) -> Vec<String> {
        let is_line_start = self.text.is_empty() || self.text.ends_with('\n');
        let mut gaps = if is_line_start {
            vec!["", " "]
        } else {
            vec![" ", ""]
        };
        // An anchor may call for a new line.
        gaps.push("\n");
        gaps.into_iter().map(String::from).collect()
    }

    /// Leaves the text as it was if no gap will do.
    fn try_gaps(
        &mut self,
        token: TokenId,
        gaps: &[String],
        random: &mut Random,
    ) -> Option<Written> {
        let length = self.text.len();
        for gap in gaps.iter().flat_map(|gap| [gap; SPELLINGS]) {
            let written = self.append(token, length, gap, random);
            if written.is_some_and(|it| self.reads_back(it, length) && !self.steals_name(it)) {
                return written;
            }
        }
        self.text.truncate(length);
        None
    }

    /// Puts `gap` and a spelling of `token` in the place of all that follows `length`.
    fn append(
        &mut self,
        token: TokenId,
        length: usize,
        gap: &str,
        random: &mut Random,
    ) -> Option<Written> {
        self.text.replace_range(length.., gap);
        let known = self.name.and_then(|name| self.names.get(&name)).cloned();
        let (start, word) = (
            self.text.len(),
            known.or_else(|| self.spell(token, random))?,
        );
        self.text += &word;
        let after_trivia = self
            .last
            .is_some_and(|last| self.grammar.tokens[last.token].trivia);
        Some(Written {
            token,
            mode: self.mode(),
            start,
            end: self.text.len(),
            follows_trivia: after_trivia || !gap.is_empty(),
        })
    }

    /// Whether `new` has the text of a name that it is not meant to be.
    fn steals_name(&self, new: Written) -> bool {
        let mut others = self
            .names
            .iter()
            .filter(|(name, _)| Some(**name) != self.name);
        others.any(|(_, text)| *text == self.text[new.start..])
    }

    /// Whether the lexer finds the last token, trivia from `gap_start`, and then `new`.
    fn reads_back(&self, new: Written, gap_start: usize) -> bool {
        let mut matcher = self.automaton.matcher(&self.text);
        // The parser is taken to want only the token that was meant.
        let mut find = |at, meant: Written| {
            let can_take = &mut |kind| kind == meant.token.kind();
            let follows_trivia = at > gap_start || (at == meant.start && meant.follows_trivia);
            let found = matcher.in_context(at, meant.mode.raw(), follows_trivia, can_take);
            (TokenId::new(found.kind.index()), found.end, found.switch)
        };
        let mut at = gap_start;
        while at < new.start {
            let (token, end, switch) = find(at, new);
            if !self.grammar.tokens[token].trivia || switch.is_some() {
                return false;
            }
            at = end;
        }
        let mut is_found = |meant: Written| {
            let (token, end, _) = find(meant.start, meant);
            (token, end) == (meant.token, meant.end)
        };
        let (definition, _) = self.definitions[&(new.mode, new.token)];
        let is_misplaced = new.follows_trivia && definition.availability == Availability::Adjacent;
        // Trailing context can be judged only once the next token is there.
        let may_wait = definition
            .pattern
            .regex()
            .is_some_and(|regex| regex.has_trailing_context());
        at == new.start
            && !is_misplaced
            && self.last.is_none_or(&mut is_found)
            && (may_wait || is_found(new))
    }

    /// A whole `token`, for the end of the text so far.
    fn spell(&mut self, token: TokenId, random: &mut Random) -> Option<String> {
        let &(definition, dfa_mode) = self.definitions.get(&(self.mode(), token))?;
        if let Pattern::Literal(text) = &definition.pattern {
            return Some(text.clone());
        }
        let [within_line, line_start, input_start] = self.automaton.dfa.starts[dfa_mode];
        let start = match self.text.len() {
            0 => input_start,
            end if follows_line_end(self.text.as_bytes(), end) => line_start,
            _ => within_line,
        };
        let word = self.speller.spell(start, token, random)?;
        let action = self.automaton.action(self.mode(), token);
        Some(match action.and_then(|action| action.fence.as_ref()) {
            Some(fence) => format!("{word}{}{}", random.pick(&FILLINGS)?, fence.closer(&word)),
            None => word,
        })
    }

    fn mode(&self) -> ModeId {
        self.modes.last().copied().unwrap_or(ModeId::MAIN)
    }

    fn trivia(&self) -> impl Iterator<Item = &'a Definition> + use<'a> {
        let grammar = self.grammar;
        let definitions = grammar.modes[self.mode()].definitions.iter();
        definitions.filter(|definition| grammar.tokens[definition.token].trivia)
    }
}
