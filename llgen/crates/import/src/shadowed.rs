//! Leaves out the tokens that can never win. ANTLR allows them, and llgen does not.

use llgen_model::id::{Id, IdVec};
use llgen_model::span::Span;

use crate::expr::Expr;
use crate::output::{Lexicon, Origin, Output, Rule, RuleId, Settings, Syntax, Token};
use crate::print::print;
use crate::report::Report;
use crate::tokens::leave_out;

/// Asks llgen's own lexer, with a grammar that declares every token and has no rule to speak of.
pub fn drop_shadowed(lexicon: &mut Lexicon, report: &mut Report) -> Option<()> {
    let mut probe = Output {
        header: Vec::new(),
        footer: Vec::new(),
        settings: Settings::default(),
        lexicon: lexicon.clone(),
        syntax: Syntax {
            rules: [Rule::new(
                "_start".into(),
                Span::default(),
                Origin::ParserRule,
                vec![Expr::EMPTY],
            )]
            .into_iter()
            .collect(),
            start: RuleId::new(0),
            entries: Vec::new(),
            complements: IdVec::default(),
            doubts: Vec::new(),
        },
    };
    for token in probe.lexicon.tokens.iter_mut() {
        token.is_implicit = false;
    }
    let grammar = print(&probe).read(report)?;
    for shadowed in llgen_lexer::shadowed(&grammar) {
        let find = |lexicon: &Lexicon, id| {
            let (name, mode) = (&grammar.tokens[id].name, &grammar.modes[shadowed.mode].name);
            let is_meant =
                |token: &Token| token.name.text == *name && lexicon.modes[token.mode] == *mode;
            lexicon
                .tokens
                .ids()
                .find(|&id| is_meant(&lexicon.tokens[id]))
        };
        let winner = shadowed.winner.and_then(|winner| find(lexicon, winner));
        let reason = match winner.map(|winner| &lexicon.tokens[winner]) {
            Some(winner) if winner.is_implicit => {
                "a literal in the rules takes its text".to_owned()
            }
            Some(winner) => format!("earlier tokens such as {} take its text", winner.name.text),
            None => "it matches no text".to_owned(),
        };
        if let Some(loser) = find(lexicon, shadowed.token) {
            leave_out(&mut lexicon.tokens[loser], &reason, report);
        }
    }
    Some(())
}
