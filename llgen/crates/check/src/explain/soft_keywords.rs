//! Warns of valid input that is refused because a soft keyword is read as the keyword.
//!
//! At each contest, this builds short sentences in which the keyword stands for its host token, and
//! parses them. It warns only with a sentence that is really refused.

use std::collections::BTreeSet;

use super::example::Examples;
use super::ways;
use crate::rewrite::FallbackField;
use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Item, NonterminalId};
use llgen_analysis::conflicts::predict_sets;
use llgen_analysis::follow::{Use, Uses};
use llgen_analysis::soft_keywords::{Contest, contests, is_refused};
use llgen_analysis::token_set::TokenSet;
use llgen_lexer::Automaton;
use llgen_model::diagnostic::{Code, Diagnostic, abridged, without_repeats};
use llgen_model::grammar::TokenId;
use llgen_model::source::Source;
use llgen_reader::spec::set_field;

/// The most keywords that are tried in all, and the most tokens that are tried after each.
const KEYWORDS: usize = 300;
const NEXT_TOKENS: usize = 8;

/// The grammar must be LL(1), and have neither more lookahead nor a fallback.
pub fn lost_inputs(source: &Source, analysed: &Analysed, automaton: &Automaton) -> Vec<Diagnostic> {
    let contests = contests(&analysed.bnf, &analysed.sets);
    if contests.is_empty() {
        return Vec::new();
    }
    let search = Search {
        analysed,
        uses: Uses::new(analysed),
        examples: Examples::new(analysed, Some(automaton)),
    };
    let mut left = KEYWORDS;
    let mut found = Vec::new();
    for contest in &contests {
        let keywords = contest.keywords.iter().take(left);
        let lost = keywords.filter_map(|keyword| Some((keyword, search.lost(contest, keyword)?)));
        found.extend(search.warning(source, contest, &Vec::from_iter(lost)));
        left = left.saturating_sub(contest.keywords.len());
    }
    abridged(without_repeats(found), 0)
}

struct Search<'a> {
    analysed: &'a Analysed,
    uses: Uses<'a>,
    examples: Examples<'a>,
}

impl Search<'_> {
    /// A sentence with `keyword` in the place of its host, which the parser refuses.
    fn lost(&self, contest: &Contest, keyword: TokenId) -> Option<Vec<TokenId>> {
        let Analysed { bnf, sets, .. } = self.analysed;
        let (context, rest) = self.surroundings(contest, keyword)?;
        let root = context.last().map_or(contest.choice, |used| used.owner);
        let before = self
            .examples
            .shortest(&self.examples.items_before(&context))?;
        // The shortest ending may suit both readings, where a longer one does not.
        let next_tokens = sets.first_of(&rest);
        let longer = next_tokens.iter().take(NEXT_TOKENS);
        let longer = longer.filter_map(|next| self.examples.items_from(&rest, next, &[]));
        let mut endings = std::iter::once(rest.clone()).chain(longer);
        endings.find_map(|ending| {
            let input = [&before[..], &[keyword], &self.examples.shortest(&ending)?].concat();
            is_refused(bnf, sets, root, &input).then_some(input)
        })
    }

    /// A context in which both readings can be taken, and what comes after the host in it.
    fn surroundings(&self, contest: &Contest, keyword: TokenId) -> Option<(Vec<Use>, Vec<Item>)> {
        let Analysed { bnf, sets, .. } = self.analysed;
        let Contest { choice, host, .. } = *contest;
        let own = &bnf.nonterminals[choice].alternatives[contest.alternative].items;
        // Its guard may be there to keep the keyword out.
        if sets.is_guarded(own) {
            return None;
        }
        let (context, items) = if sets.first_of(own).contains(host) {
            let context = match sets.first[choice].contains(keyword) {
                true => self.examples.context(choice, &[])?,
                false => self.followed_by(choice, keyword)?.0,
            };
            let items = self.examples.items_from(own, host, &context)?;
            (context, items)
        } else {
            let (context, site) = self.followed_by(choice, host)?;
            let after = context[site].after(bnf);
            let items = self
                .examples
                .items_from(after, host, &context[site + 1..])?;
            (context, items)
        };
        Some((context, items[1..].to_vec()))
    }

    /// A context in which `token` can follow `id`, and the index of the use that it comes after.
    fn followed_by(&self, id: NonterminalId, token: TokenId) -> Option<(Vec<Use>, usize)> {
        let (site, path) = self
            .examples
            .nearest_site(&self.uses, id, &TokenSet::of(token))?;
        Some((
            self.examples.context(site.used.owner, &path)?,
            path.len() - 1,
        ))
    }

    fn warning(
        &self,
        source: &Source,
        contest: &Contest,
        lost: &[(TokenId, Vec<TokenId>)],
    ) -> Option<Diagnostic> {
        let Analysed { grammar, bnf, sets } = self.analysed;
        let (keyword, input) = lost.first()?;
        let choice = &bnf.nonterminals[contest.choice];
        let keywords = grammar.token_list(lost.iter().map(|&(keyword, _)| keyword), "or");
        let [name, host] = [*keyword, contest.host].map(|token| &grammar.tokens[token].name);
        let rule = ways::rule(self.analysed, contest.choice);
        let predict = predict_sets(bnf, sets, contest.choice);
        let winner = predict.iter().position(|set| set.contains(*keyword))?;
        let [won, missed] =
            [winner, contest.alternative].map(|index| choice.alternatives[index].span);

        let title = format!("{keywords} cannot stand for {host} at this point of {rule}");
        let mut warning = Diagnostic::new(Code::SoftKeywordConflict, title);
        warning = match won.contains(missed) || missed.contains(won) {
            true => warning.at(
                won.to(missed),
                format!("{name} is always read as the keyword here"),
            ),
            false => warning
                .at(
                    won,
                    format!("{name} is always read as the keyword, for this"),
                )
                .at(missed, format!("and never as {host}, for this")),
        };
        let lookahead = set_field(&source.text, "lookahead", "2");
        let fallback =
            FallbackField::new(&source.text, grammar).add(&BTreeSet::from([choice.rule]));
        let warning = warning
            .note(format!(
                "so this input is refused: {}",
                self.examples.spell(input)
            ))
            .note(format!(
                "if that is what you want, write `allow: [\"{}\"]`",
                Code::SoftKeywordConflict
            ))
            .help_with_edits(
                "set `lookahead: 2`, so that what comes next decides",
                Vec::from_iter(lookahead),
            )
            .help_with_edits(
                format!("or list {rule} in `fallback`"),
                Vec::from_iter(fallback),
            );
        Some(grammar.with_origin(warning, choice.expr))
    }
}
