//! Says where a generated lexer leaves a token to its tables, which is several times slower.
//!
//! It interprets the graphs that the lexer's functions are written from.

use llgen_runtime::__private as rt;

use super::bytes::Bytes;
use super::first_byte::FirstByte;
use super::graph::{End, NodeId, Test};
use super::plan::Plan;
use super::structure::Arranged;
use llgen_lexer::{Automaton, Purpose};
use llgen_model::grammar::ModeId;

/// Why a token needs the lexer's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detour {
    /// It holds or meets a character beyond ASCII, and the patterns tell such characters apart.
    NonAscii,
    /// The part of the automaton that reads it is too large or too tangled to become code.
    TooLarge,
    /// A longer token begins with its text, and fails far after its end.
    FarRewind,
    /// Its trailing context reads far after its end.
    FarContext,
    /// Its `^`, `\A` or trailing context is tested at an end of the input.
    EdgeOfInput,
}

impl Detour {
    /// The cause, as a clause about the token.
    pub fn cause(self) -> &'static str {
        match self {
            Self::NonAscii => "a pattern tells apart the characters beyond ASCII in or after it",
            Self::TooLarge => "the patterns that begin as it does are too large to become code",
            Self::FarRewind => "a longer token begins with it, and fails far after its end",
            Self::FarContext => "a lookahead reads far after its end",
            Self::EdgeOfInput => "an anchor or a lookahead is tested at an end of the input",
        }
    }

    /// What the grammar's author can do about it, if anything.
    pub fn way_out(self) -> Option<&'static str> {
        match self {
            Self::NonAscii => Some("let each class take all characters beyond ASCII, or none"),
            Self::TooLarge => Some("split the token, or use fewer counted repeats such as `{8}`"),
            Self::FarRewind => Some("make the longer token `Contextual`, or a rule"),
            Self::FarContext => Some("look less far ahead, or let the rules decide"),
            Self::EdgeOfInput => None,
        }
    }
}

/// A model of the generated lexer of one grammar.
pub struct Detours<'a> {
    automaton: &'a Automaton,
    plan: Plan,
}

/// What a function has found, and where that ends.
type Found = (End, usize);

impl<'a> Detours<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let plan = Plan::new(automaton);
        Self { automaton, plan }
    }

    /// Each of the `tokens` of `text`, trivia included, that needs the tables, and why.
    ///
    /// A token is taken to be of the first mode that would give it.
    pub fn among(
        &self,
        text: &str,
        tokens: impl IntoIterator<Item = rt::RawToken>,
    ) -> Vec<(rt::RawToken, Detour)> {
        let mut matcher = self.automaton.matcher(text);
        let is_original = |&mode: &ModeId| {
            let purpose = self.automaton.modes[mode];
            matches!(purpose, Purpose::Real | Purpose::Contextual(_))
        };
        let modes = Vec::from_iter(self.automaton.modes.ids().filter(is_original));
        let has_pattern = |token: &rt::RawToken| {
            token.start < token.end && ![rt::Kind::UNKNOWN, rt::Kind::BOM].contains(&token.kind)
        };
        let detours = tokens.into_iter().filter(has_pattern).filter_map(|token| {
            let lexemes =
                (modes.iter()).map(|&mode| (mode, matcher.ordinary(token.start, mode.raw())));
            // A soft keyword or a declared name has another kind than the lexer gave it.
            let (mode, _) = lexemes
                .filter(|(_, lexeme)| lexeme.end == token.end)
                .min_by_key(|(_, lexeme)| lexeme.kind != token.kind)?;
            Some(match self.at(mode, text.as_bytes(), token.start)? {
                // The code gives up early on a path that cannot finish within ASCII.
                Detour::TooLarge if !text[token.span()].is_ascii() => (token, Detour::NonAscii),
                detour => (token, detour),
            })
        });
        detours.collect()
    }

    /// Why the function of `mode` gives up on the token at `start`, if it does.
    pub fn at(&self, mode: ModeId, bytes: &[u8], start: usize) -> Option<Detour> {
        let first = *bytes.get(start)?;
        let graph = match self.plan.first_byte[usize::from(first)] {
            _ if start == 0 && !first.is_ascii() => return Some(Detour::NonAscii),
            FirstByte::Only(token) if mode == ModeId::MAIN => &self.plan.tokens[&token],
            _ => &self.plan.modes[mode],
        };
        self.run(graph, bytes, start).err()
    }

    fn run(&self, graph: &Arranged, bytes: &[u8], mut at: usize) -> Result<Found, Detour> {
        let (mut node, mut shorter) = (&graph.nodes[NodeId::ENTRY], None);
        loop {
            while (bytes.get(at)).is_some_and(|&byte| Bytes::one(byte).is_within(node.run)) {
                at += 1;
            }
            let seen = match node.test {
                Some(test) => Some(Bytes::verdict(self.holds(test, bytes, at)?)),
                None => bytes.get(at).copied().map(Bytes::one),
            };
            let is_seen = |set: Bytes| seen.is_some_and(|seen| seen.is_within(set));
            if let Some(arm) = node.arms.iter().find(|arm| is_seen(arm.bytes)) {
                shorter = arm.shorter.map(|token| (End::Token(token), at)).or(shorter);
                if arm.reads {
                    at = rt::after_char(bytes, at);
                }
                node = &graph.nodes[arm.target];
                continue;
            }
            let stop = node.stops.iter().find(|&(_, &set)| is_seen(set));
            let otherwise = node.otherwise.filter(|_| !is_seen(node.rare));
            return match (stop.map(|(&end, _)| end).or(otherwise), shorter) {
                (Some(End::Shorter | End::ShorterOrMismatch), Some((_, end))) => {
                    let is_near = rt::rewind_to(Some(end), at).is_some();
                    shorter.filter(|_| is_near).ok_or(Detour::FarRewind)
                }
                (Some(end), _) if end != End::Shorter => Ok((end, at)),
                _ => Err(match seen {
                    Some(Bytes::NON_ASCII) => Detour::NonAscii,
                    Some(_) => Detour::TooLarge,
                    None => Detour::EdgeOfInput,
                }),
            };
        }
    }

    fn holds(&self, test: Test, bytes: &[u8], at: usize) -> Result<bool, Detour> {
        match test {
            Test::LineStart => rt::is_line_start(bytes, at).ok_or(Detour::EdgeOfInput),
            Test::LineEnd => Ok(rt::is_line_end(bytes, at)),
            Test::InputEnd => Ok(at == bytes.len()),
            Test::WordBoundary => rt::is_word_boundary(bytes, at).ok_or(Detour::NonAscii),
            Test::Lookahead(start) => {
                let mut detour = Detour::FarContext;
                let verdict = rt::matches_ahead(bytes, at, |window, at| {
                    let found = self.run(&self.plan.lookaheads[&start], window, at);
                    let (end, reach) = found.map_err(|cause| detour = cause).ok()?;
                    Some((end != End::Mismatch, reach))
                });
                verdict.ok_or(detour)
            }
        }
    }
}
