//! Describes one conflict: its places, its Predict sets, its cause and an input that reaches it.

mod account;
mod labels;

pub use account::Account;

use self::account::{Case, PLACES};
use super::example::Examples;
use super::ways;
use llgen_analysis::Analysed;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::conflicts::{Conflict, predict_sets};
use llgen_analysis::follow::Uses;
use llgen_analysis::token_set::TokenSet;
use llgen_lexer::Automaton;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::{FlagValues, TokenId};
use llgen_model::source::Source;

impl<'a> Account<'a> {
    pub fn new(
        source: &'a Source,
        analysed: &'a Analysed,
        automaton: Option<&'a Automaton>,
        uses: &'a Uses<'a>,
    ) -> Self {
        let examples = Examples::new(analysed, automaton);
        Self {
            source,
            analysed,
            uses,
            examples,
        }
    }

    /// `shared` is a string of tokens on which the first conflict of `cause` cannot be decided.
    pub fn explain(&self, cause: &[Conflict], shared: &[TokenId]) -> Diagnostic {
        let case = self.case(&cause[0], shared);
        let mut diagnostic = self.places(&case);
        if let (Some((site, path)), 1) = (&case.chain, case.empties.len()) {
            diagnostic = self.follow(diagnostic, &case, *site, path);
        }
        diagnostic = self
            .fellows(diagnostic, cause)
            .note(self.predict(&cause[0]));
        let Analysed { grammar, bnf, .. } = self.analysed;
        if !cause[0].flags.is_empty() {
            diagnostic.title += &format!(
                ", under the flags `{}`",
                grammar.display_flags(cause[0].flags)
            );
        }
        diagnostic = grammar.with_origin(diagnostic, bnf.nonterminals[case.id].expr);
        diagnostic.notes.extend(self.example(&case, cause[0].flags));
        if self.analysed.grammar.options.lookahead > 1 {
            let names = shared
                .iter()
                .map(|&token| &*self.analysed.grammar.tokens[token].name);
            let (k, names) = (
                self.analysed.grammar.options.lookahead,
                Vec::from_iter(names).join(" "),
            );
            diagnostic = diagnostic.note(format!(
                "`lookahead: {k}` is not enough, as more than one way can begin {names}"
            ));
        }
        diagnostic
    }

    fn case(&self, conflict: &Conflict, shared: &[TokenId]) -> Case {
        let Analysed { bnf, sets, .. } = self.analysed;
        let id = conflict.nonterminal;
        let alternatives = &bnf.nonterminals[id].alternatives;
        let candidates = shared.iter().copied().take(1).chain(conflict.tokens.iter());
        let token = candidates
            .min_by_key(|&token| token == TokenId::END)
            .unwrap_or(TokenId::END);
        let begins = |&index: &usize| sets.first_of(&alternatives[index].items).contains(token);
        let (beginners, empties): (Vec<_>, Vec<_>) =
            conflict.alternatives.iter().copied().partition(begins);
        let chain = match empties.is_empty() {
            true => None,
            false => self
                .examples
                .nearest_site(self.uses, id, &TokenSet::of(token)),
        };
        // The labels must hold for every token that they name.
        let mut tokens = conflict.tokens.clone();
        for index in &conflict.alternatives {
            let first = sets.first_of(&alternatives[*index].items);
            tokens = match beginners.contains(index) {
                true => tokens.intersection(&first),
                false => tokens.without(&first),
            };
        }
        Case {
            id,
            tokens,
            token,
            beginners,
            empties,
            chain,
        }
    }

    fn predict(&self, conflict: &Conflict) -> String {
        let predict = predict_sets(
            &self.analysed.bnf,
            &self.analysed.sets,
            conflict.nonterminal,
        );
        let set = |tokens| ways::set(self.analysed, tokens, &conflict.tokens);
        let row = |&index: &usize| (self.way(conflict.nonterminal, index), set(&predict[index]));
        let mut rows = Vec::from_iter(conflict.alternatives.iter().take(PLACES).map(row));
        if let more @ 1.. = conflict.alternatives.len() - rows.len() {
            rows.push((format!("and {more} more"), "…".to_owned()));
        }
        ways::table(
            &format!("the Predict sets overlap in {}:", set(&conflict.tokens)),
            &rows,
        )
    }

    fn example(&self, case: &Case, flags: FlagValues) -> Option<String> {
        let bnf = &self.analysed.bnf;
        let context = match &case.chain {
            Some((site, path)) => self.examples.context_under(site.used.owner, path, flags)?,
            None => self.examples.context_under(case.id, &[], flags)?,
        };
        let before = self.examples.before(&context)?;
        let row = |&index: &usize| {
            let (items, context) = match &case.chain {
                Some((site, path)) if case.empties.contains(&index) => {
                    (site.used.after(bnf), &context[path.len()..])
                }
                _ => (
                    &bnf.nonterminals[case.id].alternatives[index].items[..],
                    &context[..],
                ),
            };
            let after = match case.token {
                TokenId::END => String::new(),
                token => self.examples.after(items, token, context)?,
            };
            Some((
                self.way(case.id, index),
                format!("{before} • {after}").trim().to_owned(),
            ))
        };
        let rivals = case.beginners.iter().chain(&case.empties);
        let rows: Vec<_> = rivals.take(2).map(row).collect::<Option<_>>()?;
        Some(ways::table(
            "for example, at the • the parser could:",
            &rows,
        ))
    }

    fn way(&self, id: NonterminalId, index: usize) -> String {
        ways::way(self.source, self.analysed, id, index)
    }
}
