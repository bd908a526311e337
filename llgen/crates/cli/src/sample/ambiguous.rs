//! Searches random inputs for those with two trees, and makes them as short as it can.

use std::collections::BTreeMap;

use llgen_runtime::Parser;
use llgen_tables::interpret::Interpreted;

use crate::study::ambiguity::{Cause, Finder};
use crate::study::outline::Outline;

/// The most tokens that are left out at once.
const LONGEST_CUT: usize = 12;

/// The shortest input so far for each cause of ambiguity.
pub struct Search<'a> {
    finder: Finder<'a>,
    parser: Parser<Interpreted>,
    shortest: BTreeMap<Cause, String>,
}

impl<'a> Search<'a> {
    pub fn new(finder: Finder<'a>, parser: Parser<Interpreted>) -> Self {
        Self {
            finder,
            parser,
            shortest: BTreeMap::new(),
        }
    }

    pub fn try_input(&mut self, text: &str) {
        for ambiguity in self.finder.find(text).ambiguities {
            let known = self.shortest.entry(ambiguity.cause);
            let known = known.or_insert_with(|| text.to_owned());
            if text.len() < known.len() {
                text.clone_into(known);
            }
        }
    }

    /// At most `count` different inputs, shortest first.
    pub fn finish(self, count: usize) -> Vec<String> {
        let mut found = Vec::from_iter(&self.shortest);
        found.sort_by_key(|(_, text)| text.len());
        let mut inputs = Vec::new();
        for (&cause, text) in found {
            if inputs.len() == count {
                break;
            }
            let text = self.shortened(text.clone(), cause);
            if !inputs.contains(&text) {
                inputs.push(text);
            }
        }
        inputs.sort_by_key(String::len);
        inputs
    }

    /// `text` without all the runs of tokens that its `cause` does not need.
    fn shortened(&self, mut text: String, cause: Cause) -> String {
        let has_cause = |text: &String| {
            let found = self.finder.find(text).ambiguities;
            found.iter().any(|ambiguity| ambiguity.cause == cause)
        };
        while let Some(shorter) = self.cuts(&text).into_iter().find(has_cause) {
            text = shorter;
        }
        text
    }

    /// `text` without one run of its tokens, for each short run, longest first.
    fn cuts(&self, text: &str) -> Vec<String> {
        let Ok(tree) = self.parser.parse(text) else {
            return Vec::new();
        };
        let outline = Outline::of(tree.root());
        let mut starts = Vec::from_iter(outline.lexemes().map(|it| it.span.start));
        starts.push(text.len());
        starts.dedup();
        let runs = (1..=LONGEST_CUT)
            .rev()
            .flat_map(|it| starts.windows(it + 1));
        let cut = |run: &[usize]| match (&text[..run[0]], &text[run[run.len() - 1]..]) {
            (before, "") => before.trim_end_matches(' ').to_owned(),
            (before, after) => [before, after].concat(),
        };
        runs.map(cut).collect()
    }
}
