//! Lays out the modes of the DFA: the grammar's own, then hidden ones for contextual tokens.
//!
//! A real mode has only its ordinary tokens. Each contextual definition gets a hidden mode to
//! itself, so that the runtime can try just those that the parser could take.

use llgen_model::grammar::{Definition, Grammar, ModeId, Pattern};
use llgen_model::id::IdVec;

/// What a mode of the DFA is for. Each hidden one names the real mode that it serves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Real,
    /// One contextual token.
    Contextual(ModeId),
    /// The ordinary fenced tokens. If one of them opens, no contextual regex competes.
    Openers(ModeId),
    /// The ordinary tokens that are no regexes, which still compete when a contextual fence opens.
    Fixed(ModeId),
}

impl Purpose {
    /// The real mode that a hidden one serves.
    pub fn real_mode(self) -> Option<ModeId> {
        match self {
            Self::Real => None,
            Self::Contextual(mode) | Self::Openers(mode) | Self::Fixed(mode) => Some(mode),
        }
    }
}

pub struct DfaMode<'g> {
    pub purpose: Purpose,
    pub definitions: Vec<&'g Definition>,
}

pub fn lay_out<'g>(grammar: &'g Grammar) -> IdVec<ModeId, DfaMode<'g>> {
    let ordinary = |purpose, mode: ModeId, keep: fn(&Pattern) -> bool| {
        let mut definitions = Vec::from_iter(&grammar.modes[mode].definitions);
        definitions.retain(|definition| !definition.is_contextual() && keep(&definition.pattern));
        DfaMode {
            purpose,
            definitions,
        }
    };
    let real = grammar.modes.ids();
    let mut modes = IdVec::from_iter(real.map(|id| ordinary(Purpose::Real, id, |_| true)));
    for (id, mode) in grammar.modes.entries() {
        let before = modes.len();
        for definition in mode.definitions.iter().filter(|d| d.is_contextual()) {
            modes.push(DfaMode {
                purpose: Purpose::Contextual(id),
                definitions: vec![definition],
            });
        }
        if modes.len() > before && mode.definitions.iter().any(|d| d.pattern.has_opener()) {
            let is_fixed = |pattern: &Pattern| !matches!(pattern, Pattern::Regex(_));
            modes.push(ordinary(Purpose::Openers(id), id, Pattern::has_opener));
            modes.push(ordinary(Purpose::Fixed(id), id, is_fixed));
        }
    }
    modes
}
