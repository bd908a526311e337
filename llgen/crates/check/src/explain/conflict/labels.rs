//! The title of a conflict, and the places in the file that it points at.

use super::account::{Account, Case, PLACES};
use crate::explain::ways;
use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Item, Origin};
use llgen_analysis::conflicts::Conflict;
use llgen_analysis::follow::{Site, Use};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::TokenId;

/// How far down a token is followed. Left recursion could lead round for ever.
const DESCENT: usize = 200;

impl Account<'_> {
    /// The title, and the rivals.
    pub(super) fn places(&self, case: &Case) -> Diagnostic {
        let Analysed { grammar, bnf, sets } = self.analysed;
        let nonterminal = &bnf.nonterminals[case.id];
        let (rule, noun) = (
            ways::rule(self.analysed, case.id),
            ways::noun(nonterminal.origin),
        );
        let tokens = grammar.token_list(case.tokens.iter(), "or");
        let rivals = [&case.beginners[..], &case.empties].concat();
        let empty = rivals
            .iter()
            .filter(|&&index| sets.is_nullable(&nonterminal.alternatives[index].items));
        let is_twice_empty = empty.count() > 1;
        let has_alternatives = matches!(
            nonterminal.origin,
            Origin::Rule | Origin::Group | Origin::Operator
        );
        let problem = match (nonterminal.origin, case.beginners.len()) {
            _ if is_twice_empty => format!("this {noun} can match nothing in more than one way"),
            (Origin::Operator, 2..) => format!("{tokens} can begin more than one operator"),
            (_, 2..) => format!("{tokens} can begin more than one alternative"),
            (Origin::Rule | Origin::Group | Origin::Optional, _) => {
                format!("{tokens} can both begin this {noun} and follow it")
            }
            _ => format!("{tokens} can both continue this {noun} and follow it"),
        };
        let mut diagnostic =
            Diagnostic::new(Code::Conflict, format!("conflict in {rule}: {problem}"));
        if !has_alternatives {
            return match is_twice_empty {
                true => diagnostic.at(
                    nonterminal.span,
                    "this can be skipped, and what is in it can be empty too",
                ),
                false if nonterminal.origin == Origin::Optional => diagnostic.at(
                    nonterminal.span,
                    format!("this can begin with {tokens}, or be skipped"),
                ),
                false => diagnostic.at(
                    nonterminal.span,
                    format!("this can go on with {tokens}, or end"),
                ),
            };
        }
        for &index in rivals.iter().take(PLACES) {
            let alternative = &nonterminal.alternatives[index];
            let label = match sets.is_nullable(&alternative.items) {
                true if nonterminal.origin == Origin::Operator => {
                    format!("{rule} can end after any operand")
                }
                true if is_twice_empty => "this can be empty".to_owned(),
                true if case.empties.contains(&index) => {
                    format!("this can be empty, with {tokens} next")
                }
                _ => format!(
                    "this can begin with {tokens}{}",
                    self.through(&alternative.items, case.token)
                ),
            };
            diagnostic = diagnostic.at(alternative.span, label);
        }
        diagnostic
    }

    /// Names the rule that writes `token`, if `items` reach it through several others.
    fn through(&self, items: &[Item], token: TokenId) -> String {
        let Analysed { bnf, sets, .. } = self.analysed;
        let first = |items: &[Item]| {
            sets.leading(items)
                .iter()
                .find(|&&item| sets.first_of(&[item]).contains(token))
                .copied()
        };
        let inner = |item: &Item| {
            bnf.nonterminals[item.nonterminal()?]
                .alternatives
                .iter()
                .find_map(|a| first(&a.items))
        };
        let descent = std::iter::successors(first(items), inner).take(DESCENT);
        let mut rules = descent.filter_map(|item| ways::named_rule(self.analysed, &item));
        match (rules.next(), rules.last()) {
            (Some(outer), Some(last)) if outer != last => {
                format!(", by way of {}", ways::rule(self.analysed, last))
            }
            _ => String::new(),
        }
    }

    /// Points at what puts the token in the FOLLOW set.
    pub(super) fn follow(
        &self,
        mut diagnostic: Diagnostic,
        case: &Case,
        site: Site,
        path: &[Use],
    ) -> Diagnostic {
        let Analysed { grammar, bnf, .. } = self.analysed;
        let token = grammar.token_list([case.token], "or");
        let (used, owner) = (
            site.used.item(bnf),
            ways::rule(self.analysed, site.used.owner),
        );

        let subject = ways::named_rule(self.analysed, used)
            .map_or("it".to_owned(), |id| ways::rule(self.analysed, id));
        let follower = site
            .follower
            .nonterminal()
            .map(|id| bnf.nonterminals[id].origin);
        diagnostic = if follower == Some(Origin::Operator) {
            diagnostic.at(
                used.span,
                format!("{token} can also follow this, as an operator of {owner}"),
            )
        } else if site.continues_chain(bnf) {
            diagnostic.at(
                used.span,
                format!("{token} can also begin the operand after this"),
            )
        } else if site.is_next_round(bnf) {
            diagnostic.at(
                used.span,
                format!("{token} can also follow this, in the loop's next round"),
            )
        } else if site.follower.span.contains(bnf.nonterminals[case.id].span) {
            diagnostic.at(
                used.span,
                format!("{token} can also follow this inner {subject}"),
            )
        } else {
            diagnostic.at(
                site.follower.span,
                format!("{owner} puts {token} after {subject} here"),
            )
        };

        let is_written = |used: &Use| {
            used.is_written(bnf) && ways::named_rule(self.analysed, used.item(bnf)).is_some()
        };
        // The path may begin inside a rule, and so not leave the rule by its end.
        let first_rule = path
            .iter()
            .position(|used| ways::named_rule(self.analysed, used.item(bnf)).is_some());
        let mut links: Vec<_> = (path.iter().enumerate().skip(1))
            .filter(|(_, used)| is_written(used) && used.item(bnf).expr != site.follower.expr)
            .collect();
        // Those with something before them are where the nesting comes from.
        links.sort_by_key(|(_, used)| used.before(bnf).is_empty());
        for (index, link) in links.into_iter().take(PLACES / 2) {
            let (outer, inner) = (ways::rule(self.analysed, link.owner), link.item(bnf));
            let name = inner
                .nonterminal()
                .map(|id| ways::rule(self.analysed, id))
                .unwrap_or_default();
            let label = match first_rule.is_some_and(|first| first < index) {
                true => format!("{outer} can end with this {name}"),
                false => format!("so {token} can follow this {name}"),
            };
            diagnostic = diagnostic.at(inner.span, label);
        }
        diagnostic
    }

    /// Points at the other conflicts with the same cause.
    pub(super) fn fellows(&self, mut diagnostic: Diagnostic, cause: &[Conflict]) -> Diagnostic {
        let Analysed { grammar, bnf, .. } = self.analysed;
        let mut unshown = 0;
        let (repeats, others): (Vec<_>, Vec<_>) =
            (cause[1..].iter()).partition(|conflict| self.is_repeat(conflict, &cause[0]));
        for (count, conflict) in others.into_iter().enumerate() {
            let nonterminal = &bnf.nonterminals[conflict.nonterminal];
            let spans = match conflict.nonterminal == cause[0].nonterminal {
                true => Vec::from_iter(
                    conflict
                        .alternatives
                        .iter()
                        .map(|&index| nonterminal.alternatives[index].span),
                ),
                false => vec![nonterminal.span],
            };
            let is_new = |span: &_| diagnostic.places.iter().all(|place| place.span != *span);
            match spans.into_iter().find(is_new) {
                Some(span) if count < PLACES => {
                    let tokens = grammar.token_list(conflict.tokens.iter(), "or");
                    diagnostic = diagnostic.at(span, format!("likewise here, on {tokens}"));
                }
                Some(_) => unshown += 1,
                None => {}
            }
        }
        diagnostic = diagnostic.repeated(repeats.len());
        match unshown {
            0 => diagnostic,
            _ => diagnostic.note(format!("the same cause gives {unshown} more")),
        }
    }

    /// Whether `conflict` is `first` again, in another use of a template.
    fn is_repeat(&self, conflict: &Conflict, first: &Conflict) -> bool {
        let Analysed { grammar, bnf, .. } = self.analysed;
        let [one, other] = [conflict, first].map(|conflict| {
            let choice = &bnf.nonterminals[conflict.nonterminal];
            let rival = &choice.alternatives[conflict.alternatives[0]];
            (rival.span, grammar.origins.expansion_of(choice.expr))
        });
        one.0 == other.0 && one.1 != other.1
    }
}
