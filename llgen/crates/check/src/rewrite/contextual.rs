//! Tells whether a rewrite changes which tokens are read.
//!
//! A contextual token competes where a reading of the input could take it. Factoring makes one
//! reading of several, so that at the new choice each way meets the contextual tokens of the others.

use super::rewriter::{Displaced, Rewriter};
use llgen_analysis::Analysed;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::token_set::TokenSet;
use llgen_model::diagnostic::Edit;
use llgen_model::grammar::{Grammar, TokenId};
use llgen_model::span::Span;

impl Rewriter<'_> {
    /// The input that may be lost if `edits` turn the grammar into `after`.
    pub(super) fn lexing_loss(&self, edits: &[Edit], after: &Analysed) -> Option<String> {
        let before = &self.facts.analysed.grammar;
        let displaced = self.displaced.get_or_init(|| displaced(before));
        let (grammar, written) = (&after.grammar, written_spans(edits));
        for (token, contextual) in grammar.tokens.entries() {
            let Some(names) = displaced.get(&contextual.name) else {
                continue;
            };
            let is_rival = |&id: &TokenId| names.contains(&grammar.tokens[id].name);
            let rivals = grammar.tokens.ids().filter(is_rival);
            let mut choices = after.bnf.nonterminals.entries().filter(|(_, choice)| {
                choice.alternatives.len() > 1 && written.iter().any(|it| it.contains(choice.span))
            });
            let rivals = Vec::from_iter(rivals);
            if let Some(rival) = choices.find_map(|(id, _)| rival_at(after, id, token, &rivals)) {
                return Some(format!(
                    "this may refuse some input: the contextual `{}` can then be read in place of `{}`",
                    contextual.name, grammar.tokens[rival].name
                ));
            }
        }
        None
    }
}

fn displaced(grammar: &Grammar) -> Displaced {
    let mut definitions = grammar.modes.iter().flat_map(|mode| &mode.definitions);
    let has_any = definitions.any(|definition| definition.is_contextual());
    let Some(automaton) = has_any
        .then(|| llgen_lexer::build(grammar, &mut Vec::new()))
        .flatten()
    else {
        return Displaced::new();
    };
    let name = |token: TokenId| grammar.tokens[token].name.clone();
    let all = llgen_lexer::displaced(grammar, &automaton).into_iter();
    all.map(|(token, others)| (name(token), others.into_iter().map(name).collect()))
        .collect()
}

/// Where the new text of each edit stands in the edited file.
fn written_spans(edits: &[Edit]) -> Vec<Span> {
    let mut edits = Vec::from_iter(edits);
    edits.sort_by_key(|edit| edit.span);
    let (mut added, mut removed) = (0, 0);
    let place = |edit: &Edit| {
        let start = edit.span.start + added - removed;
        added += edit.text.len();
        removed += edit.span.range().len();
        Span::new(start, start + edit.text.len())
    };
    edits.into_iter().map(place).collect()
}

/// One of the `rivals` that `choice` brings together with the `contextual` token.
fn rival_at(
    Analysed { grammar, bnf, sets }: &Analysed,
    choice: NonterminalId,
    contextual: TokenId,
    rivals: &[TokenId],
) -> Option<TokenId> {
    let mut own = TokenSet::default();
    for alternative in &bnf.nonterminals[choice].alternatives {
        own.add_all(&sets.predict(choice, alternative));
    }
    // An optional part just before the choice is decided on the same token.
    let mut near = own.clone();
    for id in bnf.nonterminals.ids().filter(|&id| sets.nullable[id]) {
        if sets.first[choice].without(&sets.follow[id]).is_empty() {
            near.add_all(&sets.first[id]);
        }
    }
    let can_take = |tokens: &TokenSet, token: TokenId| {
        let relatives = bnf.declared.iter().filter(|&(_, &base)| base == token);
        let relatives = relatives
            .map(|(&name, _)| name)
            .chain(grammar.tokens[token].stands_for);
        // After an implied token, any other may come.
        let mut readings = relatives.chain([token]).chain(bnf.implied.keys().copied());
        readings.any(|reading| tokens.contains(reading))
    };
    rivals.iter().copied().find(|&rival| {
        let is_trivia = grammar.tokens[rival].trivia;
        (own.contains(contextual) && (is_trivia || can_take(&near, rival)))
            || (near.contains(contextual) && can_take(&own, rival))
    })
}
