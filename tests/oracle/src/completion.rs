//! Searches for a text that makes an input valid.
//!
//! It finishes the last token in each way, and then adds one expected token after another. Of the
//! texts that the naive parser follows to their end, it goes on with one whose last token and
//! expected tokens it has met least often, which leads out of loops.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::Grammar;
use crate::tokens::{INDENT, Pattern, Token};

/// The search gives up after it has gone on with this many texts.
const MAX_TEXTS: usize = 1000;

/// How far an input could be taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Completion {
    /// To this valid text.
    Whole(String),
    /// To none: every way on is refused.
    Impossible,
    /// To none within the search's limit, though some ways were still open.
    NotFound,
    /// The naive parser took too long.
    Unknown,
}

/// The last piece of a text, and the kinds that can come after it.
type Situation = (String, BTreeSet<String>);

impl Grammar {
    /// What more text can make of `input`.
    pub fn complete(&self, input: &str) -> Completion {
        let spellings = self.spellings();
        let mut endings = BTreeSet::from([""]);
        for (_, text) in &spellings {
            endings.extend((0..text.len()).map(|at| &text[at..]));
        }
        let mut pieces = Vec::from_iter(endings.into_iter().map(String::from));
        let mut text = input.to_owned();
        let (mut queue, mut met) = (Vec::new(), BTreeMap::<Situation, usize>::new());
        for round in 0..MAX_TEXTS {
            for piece in pieces {
                let longer = format!("{text}{piece}");
                let refused = match self.judge(&longer) {
                    None => return Completion::Unknown,
                    Some(Ok(_)) => return Completion::Whole(longer),
                    Some(Err(refused)) => refused,
                };
                let is_followed = refused.offset >= longer.trim_end().len();
                // In the first round, the refusal may stand before a comment.
                if is_followed || round == 0 && self.layout.is_some() {
                    queue.push(((piece.trim().to_owned(), refused.expected), longer));
                }
            }
            let staleness = |index: &usize| {
                let (situation, text): &(Situation, String) = &queue[*index];
                (met.get(situation).copied(), text.len())
            };
            let Some(index) = (0..queue.len()).min_by_key(staleness) else {
                return Completion::Impossible;
            };
            let situation;
            (situation, text) = queue.swap_remove(index);
            pieces = self.pieces(&text, &spellings, &situation.1);
            *met.entry(situation).or_default() += 1;
        }
        Completion::NotFound
    }

    /// Some texts for each token, trivia included.
    fn spellings(&self) -> Vec<(Token, String)> {
        let literals = self.tokens().into_iter().filter_map(|token| match token {
            Token::Literal(text) => Some((token, text.to_owned())),
            _ => None,
        });
        let declared = self.declarations.iter().flat_map(|declaration| {
            let Pattern { open, run, close } = declaration.pattern;
            let runs = [run.get(..1).unwrap_or(""), run];
            runs.map(|run| (declaration.token, format!("{open}{run}{close}")))
        });
        Vec::from_iter(BTreeSet::from_iter(literals.chain(declared)))
    }

    /// The ways to write one of the `expected` tokens after `text`.
    fn pieces(
        &self,
        text: &str,
        spellings: &[(Token, String)],
        expected: &BTreeSet<String>,
    ) -> Vec<String> {
        let mut lines = text.rsplit(['\n', '\r', '\x0c']);
        let code = lines.find(|line| line.trim_start().starts_with(|first| first != '#'));
        let line = code.unwrap_or("");
        let indentation = &line[..line.len() - line.trim_start().len()];
        let must_indent = expected.contains(&INDENT.to_string());
        let gaps = match must_indent {
            true => vec![format!("\n{indentation} ")],
            false => vec![
                String::new(),
                " ".into(),
                format!("\n{indentation}"),
                "\n".into(),
            ],
        };
        let is_wanted = |token: &Token| must_indent || expected.contains(&token.to_string());
        let wanted = spellings.iter().filter(|(token, _)| is_wanted(token));
        let pieces =
            wanted.flat_map(|(_, text)| gaps.iter().map(move |gap| format!("{gap}{text}")));
        pieces.collect()
    }
}
