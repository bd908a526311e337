//! Places the tokens that have the command `more`.
//!
//! ANTLR joins the text of such a token to the next one. Here it stays a token of its own: skipped
//! if the token that completes it is, and otherwise a prefix that the rules match before that token.

use llgen_analysis::graph::{self, Graph};
use llgen_model::diagnostic::{Code, Diagnostic};

use crate::output::{Delivery, Lexicon, ModeChange, ModeId, Token, TokenId};
use crate::report::Report;

pub fn place(lexicon: &mut Lexicon, report: &mut Report) {
    let is_more = |(_, token): &(TokenId, &Token)| token.delivery == Delivery::More;
    let pieces = lexicon.kept().filter(is_more);
    let pieces = Vec::from_iter(pieces.map(|(id, token)| (id, next_modes(lexicon, token))));
    let mut continues: Graph<ModeId> = lexicon.modes.map(|_| Vec::new());
    for (id, next) in &pieces {
        continues[lexicon.tokens[*id].mode].extend(next);
    }
    let mut skipped = Vec::new();
    for (piece, next) in pieces {
        let modes = graph::reachable(&continues, &next);
        let endings = lexicon
            .kept()
            .filter(|entry| modes[entry.1.mode] && !is_more(entry));
        let (seen, unseen): (Vec<_>, Vec<_>) = endings
            .map(|(id, _)| id)
            .partition(|&id| lexicon.tokens[id].delivery == Delivery::Seen);
        if unseen.is_empty() {
            seen.iter()
                .for_each(|&id| lexicon.tokens[id].prefixes.push(piece));
            continue;
        }
        skipped.push(piece);
        if let Some(&ending) = seen.first() {
            let (piece, ending) = (&lexicon.tokens[piece].name, &lexicon.tokens[ending].name);
            let title = format!("`{}` is skipped, not joined to the next token", piece.text);
            let warning = Diagnostic::new(Code::InexactImport, title)
                .at(
                    piece.span,
                    "both skipped tokens and others can complete this",
                )
                .at(ending.span, "so this one will lack that text")
                .help("match the whole token with one lexer rule, without `more`");
            report.add(warning);
        }
    }
    for id in skipped {
        lexicon.tokens[id].delivery = Delivery::Skipped;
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
