//! Settles what the tokens of one mode do to each other, where ANTLR's rules for that are not llgen's.

use std::collections::BTreeSet;

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::{Id, IdVec};

use super::automaton::{Automaton, Entry, Reading, State};
use super::leave_out;
use super::table::Table;
use crate::expr::Expr;
use crate::output::{Lexicon, Matcher, Piece, Token, TokenId};
use crate::report::{Report, showing};

/// ANTLR's lexer for some of the tokens.
pub struct Rivals {
    pub automaton: Automaton,
    pub tokens: IdVec<Entry, TokenId>,
}

impl Rivals {
    pub fn new(lexicon: &Lexicon, is_wanted: impl Fn(&Token) -> bool) -> Option<Self> {
        let wanted = lexicon.kept().filter(|(_, token)| is_wanted(token));
        let tokens = IdVec::from_iter(wanted.map(|(id, _)| id));
        let rules = tokens
            .iter()
            .map(|&id| (&lexicon.tokens[id].written, Reading::Antlr));
        let automaton = Automaton::new(&lexicon.patterns, rules)?;
        Some(Self { automaton, tokens })
    }
}

/// A rule that ends with `EOF` is longer to ANTLR than one with the same text. Where an earlier
/// token would win that tie, those texts get a token of their own, before all others.
pub fn prefer_ends(lexicon: &mut Lexicon, has_end: &BTreeSet<TokenId>, report: &mut Report) {
    let mut twins = Vec::new();
    for &id in has_end {
        match ending_twin(lexicon, id) {
            Ok(twin) => twins.extend(twin),
            Err(example) => {
                let name = &lexicon.tokens[id].name;
                let title = format!("`{}` can lose a tie at the end of the input", name.text);
                let warning = Diagnostic::new(Code::InexactImport, title)
                    .at(name.span, "to ANTLR, its `EOF` makes it the longer token")
                    .help("put it above the tokens that match the same text");
                report.add(showing(warning, example.as_deref()));
            }
        }
    }
    let literals = lexicon
        .tokens
        .ids()
        .filter(|&id| lexicon.tokens[id].is_implicit);
    if !twins.is_empty() {
        // A literal without a name would come first.
        lexicon.name_literals(Vec::from_iter(literals));
        lexicon.tokens = twins
            .into_iter()
            .chain(lexicon.tokens.iter().cloned())
            .collect();
    }
}

/// The token for the ties that the token `id` has to win, if any. Fails with such a text, if it can.
fn ending_twin(lexicon: &Lexicon, id: TokenId) -> Result<Option<Token>, Option<String>> {
    let own = &lexicon.tokens[id];
    let Rivals { automaton, tokens } =
        &Rivals::new(lexicon, |token| token.mode == own.mode).ok_or(None)?;
    let start = automaton.start(|entry| tokens[entry] <= id);
    let table = Table::explore(automaton, start, |state, class| {
        let next = automaton.step(state, class);
        let [first, last] = [next.first()?, next.last()?].map(|path| tokens[path.entry]);
        (first < id && last == id).then_some(next)
    });
    let table = table.ok_or(None)?;
    let is_tie = |state: &State| {
        let winners = automaton.winner(state).zip(automaton.winner_by_end(state));
        winners.is_some_and(|(plain, by_end)| tokens[plain] < id && tokens[by_end] == id)
    };
    let regex = table.regex(|state| {
        if is_tie(state) {
            Expr::Leaf(Piece::End)
        } else {
            Expr::NEVER
        }
    });
    let written = regex.ok_or_else(|| table.text_to(is_tie))?;
    let twin = own.twin("at-end", written.clone());
    Ok((!written.is_never()).then_some(Token { written, ..twin }))
}

/// A `Nested` token has to be closed, and its opener beats a regex. That shows if another token can
/// begin as it does, or if its rule takes an inner opener as mere text.
pub fn check_nested(lexicon: &mut Lexicon, report: &mut Report) {
    for id in lexicon.tokens.ids() {
        let token = &lexicon.tokens[id];
        let Some(Matcher::Nested(nested)) = token.matcher.clone() else {
            continue;
        };
        let (open, mode) = (&nested.open, token.mode);
        let example = match nested.is_lenient {
            true => format!("{open} {open} {}", nested.close),
            false if has_rival(lexicon, id, open) => open.clone(),
            false => continue,
        };
        let title = format!(
            "each `{}` in `{}` now needs its closer",
            open.escape_debug(),
            token.name.text
        );
        let warning = Diagnostic::new(Code::InexactImport, title).at(
            token.name.span,
            "ANTLR reads an opener that lacks one as other text",
        );
        report.add(showing(warning, Some(&example)));
        for rival in lexicon.tokens.iter_mut().filter(|rival| rival.mode == mode) {
            if matches!(&rival.matcher, Some(Matcher::Literal(text)) if text == open) {
                leave_out(rival, "its text opens a token that nests", report);
            }
        }
    }
}

/// Whether another token of the mode of `nested` can begin with the same character as `open`.
fn has_rival(lexicon: &Lexicon, nested: TokenId, open: &str) -> bool {
    let own = &lexicon.tokens[nested];
    let first = Expr::Leaf(Piece::Text(open.chars().take(1).collect()));
    let others = lexicon
        .kept()
        .filter(|&(id, token)| id != nested && token.mode == own.mode);
    let rules = [&first]
        .into_iter()
        .chain(others.map(|(_, token)| &token.written));
    let Some(automaton) = Automaton::new(&lexicon.patterns, rules.map(|it| (it, Reading::Antlr)))
    else {
        return true;
    };
    let start = automaton.start(|_| true);
    let mut states = automaton
        .classes
        .ids()
        .map(|class| automaton.step(&start, class));
    states.any(|state| state.len() > 1 && state[0].entry.index() == 0)
}
