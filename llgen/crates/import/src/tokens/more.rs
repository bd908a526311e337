//! Places the tokens with the command `more` that [`join`](super::join) has left.
//!
//! Such a piece stays a token of its own: skipped if the token that completes it is, and otherwise a
//! prefix that the rules match before that token.

use std::collections::BTreeSet;

use llgen_analysis::graph::{self, Graph};
use llgen_model::diagnostic::{Code, Diagnostic};

use crate::output::{Delivery, Lexicon, LoosePiece, ModeChange, ModeId, Token, TokenId};

pub fn place(lexicon: &mut Lexicon) {
    let is_more = |(_, token): &(TokenId, &Token)| token.delivery == Delivery::More;
    let pieces = lexicon.kept().filter(is_more);
    let pieces = Vec::from_iter(pieces.map(|(id, token)| (id, next_modes(lexicon, token))));
    let mut continues: Graph<ModeId> = lexicon.modes.map(|_| Vec::new());
    for (id, next) in &pieces {
        continues[lexicon.tokens[*id].mode].extend(next);
    }
    let (mut skipped, mut warned) = (BTreeSet::new(), BTreeSet::new());
    for (piece, next) in pieces {
        let modes = graph::reachable(&continues, &next);
        let endings = lexicon
            .kept()
            .filter(|entry| modes[entry.1.mode] && !is_more(entry));
        let (seen, unseen): (Vec<_>, Vec<_>) = endings
            .map(|(id, _)| id)
            .partition(|&id| lexicon.tokens[id].delivery == Delivery::Seen);
        let Token {
            name, is_hidden, ..
        } = lexicon.tokens[piece].clone();
        let is_skipped = !unseen.is_empty() || is_hidden;
        if is_skipped {
            skipped.insert(name.text.clone());
        } else {
            seen.iter()
                .for_each(|&id| lexicon.tokens[id].prefixes.push(piece));
        }
        if (unseen.is_empty() || !seen.is_empty()) && warned.insert(name.text.clone()) {
            let fate = if is_skipped {
                "skipped"
            } else {
                "a token of its own"
            };
            let title = format!("`{}` is {fate}, not joined to the next token", name.text);
            let warning = Diagnostic::new(Code::InexactImport, title)
                .at(
                    name.span,
                    "no regex of a fair size matches the whole that it is part of",
                )
                .help("match the whole token with one lexer rule, without `more`");
            let ending = seen.first().copied();
            lexicon.loose_pieces.push(LoosePiece {
                warning,
                piece,
                ending,
            });
        }
    }
    for token in lexicon
        .tokens
        .iter_mut()
        .filter(|token| skipped.contains(&token.name.text))
    {
        token.delivery = Delivery::Skipped;
    }
}

/// The modes that the lexer may be in after `token`.
fn next_modes(lexicon: &Lexicon, token: &Token) -> Vec<ModeId> {
    match token.change {
        None => vec![token.mode],
        Some(ModeChange::Push(next) | ModeChange::Switch(next)) => vec![next],
        Some(ModeChange::Pop) => {
            let switches_here = |t: &Token| t.change == Some(ModeChange::Switch(token.mode));
            let is_switched_to = lexicon.tokens.iter().any(switches_here);
            let returns_to = |mode: &ModeId| {
                let mut own = lexicon.tokens.iter().filter(|other| other.mode == *mode);
                own.any(|other| match other.change {
                    Some(ModeChange::Push(pushed)) => pushed == token.mode || is_switched_to,
                    _ => false,
                })
            };
            lexicon.modes.ids().filter(returns_to).collect()
        }
    }
}
