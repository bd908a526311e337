//! Picks the literals that generated code finds by scanning an identifier and looking it up.

use std::collections::{BTreeMap, BTreeSet};

use super::nfa::{Entry, Nfa, PatternId};
use super::subset::Subsets;
use llgen_model::grammar::{ModeId, Pattern, TokenId};

/// The most bytes in one character.
const CHARACTER_BYTES: usize = 4;

/// A literal whose text would be a `host` token if the literal did not exist.
#[derive(Clone, Debug)]
pub struct Keyword {
    pub mode: ModeId,
    pub host: TokenId,
    pub token: TokenId,
    /// ASCII, and in lower case if case is ignored.
    pub text: String,
}

pub fn find(nfa: &Nfa<'_>, subsets: &Subsets, ignore_case: bool) -> BTreeMap<PatternId, Keyword> {
    // Anchors and ignored case make a literal end in several states, which must all agree.
    let mut runners_up = BTreeMap::new();
    for matches in subsets.matches.iter() {
        let (plain, matches) = (!matches.is_partial, &matches.patterns);
        for (rank, &pattern) in matches.iter().enumerate() {
            let runner_up = matches.get(1).copied().filter(|_| plain && rank == 0);
            let agreed = runners_up.entry(pattern).or_insert(runner_up);
            *agreed = agreed.filter(|_| *agreed == runner_up);
        }
    }

    let mut keys = BTreeSet::new();
    let keywords = runners_up.into_iter().filter_map(|(pattern, host)| {
        let (literal, host) = (&nfa.patterns[pattern], &nfa.patterns[host?]);
        let mut text = word(literal).filter(|_| is_host(host))?.to_owned();
        if ignore_case {
            text.make_ascii_lowercase();
        }
        let keyword = Keyword {
            mode: literal.mode,
            host: host.definition.token,
            token: literal.definition.token,
            text,
        };
        // The lookup hashes only this much. Literals that agree in it stay in the DFA.
        let head: Vec<_> = keyword.text.bytes().take(size_of::<u64>()).collect();
        let distinct = keys.insert((keyword.mode, keyword.host, head, keyword.text.len()));
        distinct.then_some((pattern, keyword))
    });
    keywords.collect()
}

/// For each literal whose text a regex matches too, the first such regex.
pub fn reserved(nfa: &Nfa<'_>, subsets: &Subsets) -> BTreeMap<TokenId, TokenId> {
    let pairs = subsets.matches.iter().filter_map(|matches| {
        let mut entries = matches.patterns.iter().map(|&id| &nfa.patterns[id]);
        let is_literal = |entry: &&Entry<'_>| !entry.is_regex() && !entry.is_opener();
        let literal = entries.next().filter(is_literal)?;
        let regex = entries.find(|entry| entry.is_regex())?;
        Some((literal.definition.token, regex.definition.token))
    });
    pairs.collect()
}

fn word<'g>(entry: &Entry<'g>) -> Option<&'g str> {
    let Pattern::Literal(text) = &entry.definition.pattern else {
        return None;
    };
    let wordlike = text.is_ascii() && text.contains(|c: char| c.is_ascii_alphabetic());
    (wordlike && entry.definition.switch.is_none()).then_some(text)
}

/// Whether `entry` is more like an identifier than a catch-all for single characters.
fn is_host(entry: &Entry<'_>) -> bool {
    let Pattern::Regex(regex) = &entry.definition.pattern else {
        return false;
    };
    let longest = regex.hir.properties().maximum_len();
    longest.is_none_or(|bytes| bytes > CHARACTER_BYTES) && entry.definition.switch.is_none()
}
