//! Edits of the `fallback` field, which lists the rules whose conflicts the grammar accepts.

use std::collections::BTreeSet;

use super::layout;
use llgen_model::diagnostic::Edit;
use llgen_model::grammar::{Fallback, Grammar, RuleId};
use llgen_model::span::Span;
use llgen_reader::spec::{Piece, set_field};

/// The `fallback` field of one file. Finding it reads the whole file, so it is found once.
pub struct FallbackField<'a> {
    file: &'a str,
    grammar: &'a Grammar,
    /// The edit that sets the field, with `HOLE` for the value.
    setter: Option<Edit>,
}

const HOLE: &str = "\0";

impl<'a> FallbackField<'a> {
    pub fn new(file: &'a str, grammar: &'a Grammar) -> Self {
        Self {
            file,
            grammar,
            setter: set_field(file, "fallback", HOLE),
        }
    }

    /// Where the value is written, if the file has the field.
    pub fn value(&self) -> Option<Span> {
        let span = self.setter.as_ref()?.span;
        (span.start < span.end).then_some(span)
    }

    /// Whether the entry at `name` is in this file, and not in one that it includes.
    pub fn is_in_file(&self, name: Span) -> bool {
        name.end <= self.file.len()
    }

    /// The edit that adds `rules`, which are not listed yet.
    pub fn add(&self, rules: &BTreeSet<RuleId>) -> Option<Edit> {
        match self.entries().last() {
            Some(&last) => {
                let names = self.names(rules).join(", ");
                Some(layout::insert_after(self.file, last, &names))
            }
            None => self.set(rules),
        }
    }

    /// The edit that takes out the entry which is written at `name`.
    pub fn remove(&self, name: Span) -> Option<Edit> {
        let entries = self.entries();
        let index = entries.iter().position(|entry| entry.contains(name))?;
        Some(match index.checked_sub(1).map(|before| entries[before]) {
            _ if entries.len() == 1 => self.set(&BTreeSet::new())?,
            // The last of a line has no comma of its own, so the one before it goes.
            Some(before)
                if &self.file[before.end..entries[index].start] == ", "
                    && self.file[entries[index].end..].starts_with(']') =>
            {
                Edit::new(Span::new(before.end, entries[index].end), "")
            }
            _ => layout::remove(self.file, entries[index]),
        })
    }

    /// The edit that writes the field anew as `rules`, or removes it if there are none.
    pub fn set(&self, rules: &BTreeSet<RuleId>) -> Option<Edit> {
        let setter = self.setter.as_ref()?;
        if rules.is_empty() {
            let value = self.value()?;
            let name = self.file[..value.start].rfind("fallback")?;
            return Some(layout::remove(self.file, Span::new(name, value.end)));
        }
        let indent = match self.value() {
            Some(value) => layout::indent(self.file, value.start),
            None => layout::indent(&setter.text, setter.text.find(HOLE)?),
        };
        let list = layout::list(&self.names(rules), indent);
        Some(Edit::new(setter.span, setter.text.replace(HOLE, &list)))
    }

    /// The next edit on the way to a list of exactly `rules`. Entries that stay are not touched.
    pub fn step_towards(&self, rules: &BTreeSet<RuleId>) -> Option<Edit> {
        let Fallback::Rules(listed) = &self.grammar.options.fallback else {
            return self.set(rules);
        };
        let mut missing = rules.clone();
        missing.retain(|rule| !listed.contains_key(rule));
        if !missing.is_empty() {
            return self.add(&missing);
        }
        let mut own = listed.iter().filter(|(_, span)| self.is_in_file(**span));
        let (_, &needless) = own.find(|(rule, _)| !rules.contains(rule))?;
        self.remove(needless)
    }

    fn names(&self, rules: &BTreeSet<RuleId>) -> Vec<String> {
        let name = |&rule: &RuleId| layout::string(&self.grammar.rules[rule].name.text);
        rules.iter().map(name).collect()
    }

    /// The strings of the list, with their quotes.
    fn entries(&self) -> Vec<Span> {
        let pieces = layout::pieces_in(self.file, self.value().unwrap_or_default());
        let strings = pieces.filter(|(piece, _)| matches!(piece, Piece::String(_)));
        strings.map(|(_, span)| span).collect()
    }
}
