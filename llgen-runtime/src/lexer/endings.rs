//! What an [`Open`] token may still become, found by a search of the DFA.

use alloc::string::String;
use alloc::vec::Vec;

use super::memo::Memo;
use super::open::{Open, Reading};
use super::path::Path;
use super::state::State;
use super::tables::{Condition, LexerTables};
use crate::raw::Kind;

impl Open {
    /// A shortest text for each way in which the token can be finished, or the opener of a fence.
    pub fn endings(&self, tables: &LexerTables, text: &str) -> Vec<String> {
        match &self.reading {
            Reading::Dfa { mode, walk, ahead } => {
                let mut starts = Vec::from([ahead.unwrap_or(*walk).state]);
                if ahead.is_some() {
                    let mut verdicts = Memo::EMPTY;
                    let path = Path::new(tables, text, self.start, *mode, &mut verdicts);
                    let last = path.last().filter(|step| step.end == text.len());
                    starts.extend(last.map(|step| step.entered));
                }
                let paths = tables.paths(&starts).into_iter();
                let whole = paths.filter(|&(state, _)| tables.accept(state).is_some());
                whole.map(|(_, path)| path).collect()
            }
            Reading::Fence(mode, pursuit) => {
                let fence = tables.fence(*mode, self.kind);
                Vec::from_iter(fence.map(|fence| fence.ending(text, pursuit)))
            }
            Reading::Unknown(_) => Vec::new(),
        }
    }

    /// Whether it is a fenced token that lacks its closer.
    pub fn is_fenced(&self) -> bool {
        matches!(self.reading, Reading::Fence(..))
    }

    /// Whether the token is whole, but takes in all that follows on its line, as a comment may.
    pub fn runs_to_line_end(&self, tables: &LexerTables) -> bool {
        let Reading::Dfa {
            walk, ahead: None, ..
        } = self.reading
        else {
            return false;
        };
        let [lf, cr] = [b'\n', b'\r'].map(|byte| tables.ascii_classes[usize::from(byte)]);
        tables.accept(walk.state).is_some()
            && tables.target(walk.state, lf) == State::DEAD
            && tables.letters().iter().all(|&(class, _)| {
                let next = tables.target(walk.state, class);
                class == lf || class == cr || next != State::DEAD
            })
    }

    /// Whether the token can only get longer, and then is of a kind that `is_wanted`.
    pub fn is_sure_to_be(&self, tables: &LexerTables, is_wanted: &dyn Fn(Kind) -> bool) -> bool {
        let Reading::Dfa {
            walk, ahead: None, ..
        } = self.reading
        else {
            return false;
        };
        let paths = tables.paths(&[walk.state]);
        let mut kinds = paths.iter().filter_map(|&(state, _)| tables.accept(state));
        tables.accept(walk.state).is_some() && kinds.all(is_wanted)
    }
}

impl LexerTables {
    /// Each class with one of its characters, the printable ones first.
    fn letters(&self) -> Vec<(u16, char)> {
        let ascii = (b'!'..=0x7f).chain(0..=b' ');
        let ascii = ascii.map(|byte| (self.ascii_classes[usize::from(byte)], char::from(byte)));
        let others = self.range_classes.iter().zip(&*self.range_starts);
        let others = others.filter_map(|(&class, &start)| Some((class, char::from_u32(start)?)));
        let (mut letters, mut is_known) = (Vec::new(), Vec::new());
        for (class, letter) in ascii.chain(others) {
            is_known.resize(is_known.len().max(usize::from(class) + 1), false);
            if !core::mem::replace(&mut is_known[usize::from(class)], true) {
                letters.push((class, letter));
            }
        }
        letters
    }

    /// Each state that some text leads to from `starts`, with a shortest such text. A fork leads
    /// both ways, and into the automaton that it tests.
    fn paths(&self, starts: &[State]) -> Vec<(State, String)> {
        let (letters, mut is_known) = (self.letters(), alloc::vec![false; self.accepts.len()]);
        is_known[usize::from(State::DEAD.0)] = true;
        // A start is not yet known, so that it is also found with a text that leads back to it.
        let mut paths = Vec::from_iter(starts.iter().map(|&state| (state, String::new())));
        let mut next = 0;
        while let Some((state, path)) = paths.get(next).cloned() {
            next += 1;
            let mut add = |state: State, letter: Option<char>| {
                let is_new = !core::mem::replace(&mut is_known[usize::from(state.0)], true);
                paths.extend(is_new.then(|| (state, path.chars().chain(letter).collect())));
            };
            let Some(condition) = self.forks.as_ref().and_then(|it| it.condition(state)) else {
                for &(class, letter) in &letters {
                    add(self.target(state, class), Some(letter));
                }
                continue;
            };
            if let Condition::Lookahead(start) | Condition::WordBoundary(start) = condition {
                add(State(start), None);
            }
            add(self.branch(state, false), None);
            add(self.branch(state, true), None);
        }
        paths
    }
}
