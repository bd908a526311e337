//! Divides the DFA among functions: one for each token that a first byte settles, one for each mode,
//! and one for each lookahead that the others test.

use std::collections::BTreeMap;

use super::byte_dfa::{ByteDfa, Part};
use super::first_byte::{self, FirstByte};
use super::graph::Test;
use super::structure::{Arranged, arrange};
use llgen_lexer::{Automaton, Purpose, StateId};
use llgen_model::grammar::{ModeId, TokenId};
use llgen_model::id::IdVec;

/// The most states that become code in one function.
const FUNCTION_STATES: usize = 250;
/// The most states of tokens that become code in all.
const MODULE_STATES: usize = 1_500;
/// The most states of one lookahead that become code.
const LOOKAHEAD_STATES: usize = 100;

/// The graph of each function of a generated lexer.
pub struct Plan {
    /// For the main mode. Each [`FirstByte::Only`] is among `tokens`.
    pub first_byte: [FirstByte; 256],
    pub tokens: BTreeMap<TokenId, Arranged>,
    /// Hidden ones too. The main mode leaves out the bytes that `tokens` see to.
    pub modes: IdVec<ModeId, Arranged>,
    /// By the state that each starts in.
    pub lookaheads: BTreeMap<StateId, Arranged>,
}

impl Plan {
    pub fn new(automaton: &Automaton) -> Self {
        let dfa = ByteDfa::new(automaton);
        let mut budget = MODULE_STATES;
        let mut graph = |mode, first: &[u8]| {
            let graph = dfa.graph(Part::Tokens(mode, first), budget.min(FUNCTION_STATES));
            budget -= graph.nodes.len() - 1;
            arrange(graph)
        };

        let mut first_byte = first_byte::classify(&dfa);
        let mut tokens = BTreeMap::new();
        for (token, first) in first_bytes_by_token(&first_byte) {
            let graph = graph(ModeId::MAIN, &first);
            if graph.is_empty() {
                for byte in first {
                    first_byte[usize::from(byte)] = FirstByte::Shared;
                }
            } else {
                tokens.insert(token, graph);
            }
        }

        let modes = IdVec::from_iter(automaton.modes.entries().map(|(mode, &purpose)| {
            let is_needed = |&byte: &u8| match purpose {
                Purpose::Real if mode == ModeId::MAIN => {
                    !matches!(first_byte[usize::from(byte)], FirstByte::Only(_))
                }
                Purpose::Real | Purpose::Contextual(_) => true,
                Purpose::Openers(real) | Purpose::Fixed(real) => {
                    automaton.opener_contends(real, byte)
                }
            };
            graph(mode, &Vec::from_iter((0..=0x80).filter(is_needed)))
        }));

        let mut lookaheads = BTreeMap::new();
        let graphs = tokens.values().chain(modes.iter());
        for node in graphs.flat_map(|graph| graph.nodes.iter()) {
            if let Some(Test::Lookahead(start)) = node.test {
                let graph = || arrange(dfa.graph(Part::Lookahead(start), LOOKAHEAD_STATES));
                lookaheads.entry(start).or_insert_with(graph);
            }
        }
        Self {
            first_byte,
            tokens,
            modes,
            lookaheads,
        }
    }
}

/// The bytes that each begin only one token, by that token.
pub fn first_bytes_by_token(first_byte: &[FirstByte; 256]) -> BTreeMap<TokenId, Vec<u8>> {
    let mut bytes = BTreeMap::<_, Vec<_>>::new();
    for (byte, verdict) in (0..=u8::MAX).zip(first_byte) {
        if let FirstByte::Only(token) = *verdict {
            bytes.entry(token).or_default().push(byte);
        }
    }
    bytes
}
