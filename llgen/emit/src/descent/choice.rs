//! Turns a decision into the arms of a `match`.

use std::collections::BTreeMap;

use super::patterns::{Lookahead, Patterns};
use super::{next_kind, parser_call};
use crate::rust::{Expr, atom};
use llgen_analysis::Analysed;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::decisions::Pick;
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::TokenId;
use llgen_tables::Checked;

/// A `match` on the next tokens, with the alternative that each pattern leads to.
pub struct Choice {
    pub scrutinee: Expr,
    pub arms: Vec<(Lookahead, usize)>,
    /// What is left to the table engine, if no arm matches it.
    pub undecided: Option<Lookahead>,
    pub default: Option<usize>,
}

/// What calls for one alternative.
#[derive(Default)]
struct Way {
    /// The tokens that do so alone.
    tokens: TokenSet,
    /// Longer strings of tokens.
    strings: Vec<Vec<TokenId>>,
}

impl Choice {
    pub fn new(checked: &Checked, patterns: &Patterns<'_>, id: NonterminalId) -> Self {
        let decision = &checked.decisions.by_nonterminal[id];
        let (mut undecided, stand_ins) = soft_keywords(&checked.analysed, id);
        let mut ways = BTreeMap::<usize, Way>::new();
        for (pick, own) in &decision.picks {
            let mut tokens = own.clone();
            let keywords = stand_ins.iter().filter(|&(&host, _)| own.contains(host));
            keywords.for_each(|(_, keywords)| tokens.add_all(keywords));
            match pick {
                Pick::One(index) => ways.entry(*index).or_default().tokens = tokens,
                Pick::Fork { further, .. } => {
                    for (rest, index) in further {
                        let strings = tokens.iter().map(|token| [&[token], &rest[..]].concat());
                        ways.entry(*index).or_default().strings.extend(strings);
                    }
                    undecided.add_all(&tokens);
                }
            }
        }
        if undecided.is_empty() {
            ways.retain(|&index, _| Some(index) != decision.default);
        }

        let strings = ways.values().flat_map(|way| &way.strings);
        let width = strings.map(Vec::len).fold(1, usize::max);
        let pattern = |Way {
                           tokens,
                           mut strings,
                       }| {
            if width == 1 {
                return patterns.of_set(tokens);
            }
            strings.extend(tokens.iter().map(|token| vec![token]));
            strings.sort();
            patterns.of_strings(width, &strings)
        };
        let has_undecided = !undecided.is_empty() && decision.default.is_some();
        let undecided = Way {
            tokens: undecided,
            strings: Vec::new(),
        };
        let peeks = (1..width).map(|at| parser_call("peek", vec![atom(at)]));
        let arms = ways.into_iter().map(|(index, way)| (pattern(way), index));
        Self {
            scrutinee: match width {
                1 => next_kind(),
                _ => Expr::Tuple(std::iter::once(next_kind()).chain(peeks).collect()),
            },
            arms: arms.collect(),
            undecided: has_undecided.then(|| pattern(undecided)),
            default: decision.default,
        }
    }
}

/// The soft keywords that can begin `id` only as what they stand for: those that could also follow
/// it, where the open rules decide, and the others by what they stand for.
fn soft_keywords(
    Analysed { bnf, sets, .. }: &Analysed,
    id: NonterminalId,
) -> (TokenSet, BTreeMap<TokenId, TokenSet>) {
    let mut doubtful = TokenSet::default();
    let mut sure = BTreeMap::<_, TokenSet>::new();
    for (&keyword, &host) in &bnf.soft_keywords {
        if sets.first[id].contains(host) && !sets.first[id].contains(keyword) {
            match sets.nullable[id] && sets.follow[id].contains(keyword) {
                true => doubtful.insert(keyword),
                false => sure.entry(host).or_default().insert(keyword),
            }
        }
    }
    (doubtful, sure)
}
