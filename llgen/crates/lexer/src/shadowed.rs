//! Finds the tokens, and the alternatives of regexes, that win on no text.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::alphabet::Alphabet;
use super::automaton::Automaton;
use super::modes;
use super::nfa::{Entry, Nfa};
use super::spell::Spellings;
use super::subset::determinise;
use super::thompson::is_lazy;
use llgen_model::grammar::{Definition, Grammar, Lookahead, ModeId, Pattern, Regex, TokenId};
use llgen_model::id::Id;

/// A definition that wins on no text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shadowed {
    pub mode: ModeId,
    pub token: TokenId,
    /// A token that takes some of its text, unless it matches none.
    pub winner: Option<TokenId>,
}

/// An alternative of a token's regex that wins on no text.
#[derive(Clone, Debug)]
pub struct ShadowedBranch {
    pub mode: ModeId,
    pub token: TokenId,
    /// Among the regex's `branches`.
    pub index: usize,
    /// Another token, which takes the `example` from it.
    pub winner: TokenId,
    pub example: String,
}

/// All the definitions that never win. There are none if the lexer is too large.
pub fn shadowed(grammar: &Grammar) -> Vec<Shadowed> {
    let mut found = Vec::new();
    each_loser(grammar, &mut |loser, loss| {
        found.push(Shadowed {
            mode: loser.purpose.real_mode().unwrap_or(loser.mode),
            token: loser.definition.token,
            winner: loss.map(|(winner, _)| winner),
        });
    });
    found
}

/// All the outermost alternatives of regexes that never win, because of other tokens.
///
/// One text mostly shows that an alternative can win. Only for the others is the DFA built again,
/// with each alternative as a definition of its own.
pub fn shadowed_branches(grammar: &Grammar, automaton: &Automaton) -> Vec<ShadowedBranch> {
    let is_doubtful = |mode: ModeId, definition: &Definition| match &definition.pattern {
        Pattern::Regex(regex) if !definition.is_contextual() && !is_lazy(&regex.hir) => {
            regex.branches.iter().any(|branch| {
                let text = some_text(&branch.hir);
                let found = automaton.matcher(&text).ordinary_shared(0, mode.raw());
                found.kind != definition.token.kind() || found.end != text.len()
            })
        }
        _ => false,
    };
    let mut modes = grammar.modes.entries();
    if !modes.any(|(id, mode)| mode.definitions.iter().any(|d| is_doubtful(id, d))) {
        return Vec::new();
    }

    let mut split = grammar.clone();
    for (id, mode) in grammar.modes.entries() {
        let parts =
            mode.definitions
                .iter()
                .flat_map(|definition| match is_doubtful(id, definition) {
                    true => branch_definitions(definition),
                    false => vec![definition.clone()],
                });
        split.modes[id].definitions = parts.collect();
    }
    let mut found = Vec::new();
    each_loser(&split, &mut |loser, loss| {
        let (mode, &Definition { token, span, .. }) = (loser.mode, loser.definition);
        let whole = grammar
            .modes
            .get(mode.index())
            .and_then(|mode| mode.definitions.iter().find(|d| d.token == token));
        let regex = whole.and_then(|whole| whole.pattern.regex());
        let index = regex.and_then(|regex| regex.branches.iter().position(|b| b.span == span));
        if let (Some(index), Some((winner, example))) = (index, loss)
            && winner != token
        {
            found.push(ShadowedBranch {
                mode,
                token,
                index,
                winner,
                example,
            });
        }
    });
    found
}

fn branch_definitions(whole: &Definition) -> Vec<Definition> {
    let branches = whole
        .pattern
        .regex()
        .into_iter()
        .flat_map(|regex| &regex.branches);
    let definitions = branches.map(|branch| Definition {
        pattern: Pattern::Regex(Regex {
            text: String::new(),
            hir: branch.hir.clone(),
            branches: Vec::new(),
        }),
        span: branch.span,
        ..*whole
    });
    definitions.collect()
}

/// A token that takes some text from a loser, and that text.
type Loss = Option<(TokenId, String)>;

fn each_loser(grammar: &Grammar, visit: &mut dyn FnMut(&Entry<'_>, Loss)) -> Option<()> {
    let nfa = Nfa::new(grammar, &modes::lay_out(grammar)).ok()?;
    let (alphabet, sets) = Alphabet::new(&nfa.sets)?;
    let subsets = determinise(&nfa, &sets, &|_| true).ok()?;
    let spellings = Spellings::new(&subsets.dfa, &alphabet);
    for (entry, record) in nfa.patterns.iter().zip(subsets.records.iter()) {
        if entry.is_original() && !record.wins {
            let loss = record.loss.and_then(|(winner, state)| {
                Some((
                    nfa.patterns[winner].definition.token,
                    spellings.text(state)?.0,
                ))
            });
            visit(entry, loss);
        }
    }
    Some(())
}

/// A text that `hir` matches, if its assertions hold.
fn some_text(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Literal(bytes) => String::from_utf8_lossy(&bytes.0).into_owned(),
        HirKind::Class(Class::Unicode(class)) => class.iter().take(1).map(|r| r.end()).collect(),
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().take(1).map(|r| char::from(r.end())).collect()
        }
        HirKind::Repetition(repeat) => some_text(&repeat.sub).repeat(repeat.min as usize),
        HirKind::Capture(group) if Lookahead::of(group).is_some() => String::new(),
        HirKind::Alternation(choices) => some_text(&choices[0]),
        other => other.subs().iter().map(some_text).collect(),
    }
}
