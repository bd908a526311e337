//! Works out what a token's first byte says about it in the main mode.

use super::byte_dfa::ByteDfa;
use llgen_lexer::Outcome;
use llgen_model::grammar::{ModeId, TokenId};

/// What is known of a token from its first byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstByte {
    /// Too little: ask `Scanner::scan`, and then the tables.
    Shared,
    /// This byte alone is the token, whatever follows.
    Single(TokenId),
    /// No other token can start here.
    Only(TokenId),
}

/// The verdict on each byte, with keywords taken for the identifiers that they look like.
pub fn classify(bytes: &ByteDfa<'_>) -> [FirstByte; 256] {
    let (automaton, main) = (bytes.automaton, ModeId::MAIN);
    let dfa = &automaton.code_dfa;
    let outcomes = dfa.outcomes(|state| Outcome::of(state.accept));
    std::array::from_fn(|byte| {
        let ascii = Some(byte as u8).filter(u8::is_ascii);
        let Some(state) = ascii.and_then(|byte| bytes.first_target(main, byte)) else {
            return FirstByte::Shared;
        };
        match outcomes[state] {
            Outcome::Only(token) if automaton.action(main, token).is_none() => {
                match dfa.states[state].edges[..] {
                    [] => FirstByte::Single(token),
                    _ => FirstByte::Only(token),
                }
            }
            _ => FirstByte::Shared,
        }
    })
}
