//! Turns a decision into the patterns of a `match`.

use std::collections::BTreeMap;

use crate::analysis::decisions::Pick;
use crate::bnf::NonterminalId;
use crate::check::Checked;
use crate::grammar::TokenId;

/// A `match` on the next tokens, with the alternative that each pattern leads to.
pub struct Choice {
    pub scrutinee: String,
    pub arms: Vec<(Pattern, usize)>,
    /// What is left to the table engine, if no arm matches it.
    pub undecided: Option<Pattern>,
    pub default: Option<usize>,
}

/// The patterns of one arm.
pub struct Pattern(Vec<String>);

impl Pattern {
    pub fn text(&self) -> String {
        self.0.join(" | ")
    }

    /// An expression for whether `scrutinee` matches.
    pub fn test(&self, scrutinee: &str) -> String {
        match &self.0[..] {
            [only] if scrutinee == KIND => format!("{scrutinee} == {only}"),
            _ => format!("matches!({scrutinee}, {})", self.text()),
        }
    }

    /// The pattern for `tokens` and the soft keywords that stand for them.
    pub fn of_kinds(checked: &Checked, is_member: impl Fn(TokenId) -> bool) -> Self {
        let tokens = checked.analysed.grammar.tokens.entries();
        let members =
            tokens.filter(|(id, t)| is_member(*id) || t.stands_for.is_some_and(&is_member));
        Self(members.map(|(id, _)| kind(checked, id)).collect())
    }
}

pub const KIND: &str = "p.kind()";

fn kind(checked: &Checked, token: TokenId) -> String {
    format!("kind::{}", checked.names.tokens[token])
}

impl Choice {
    pub fn new(checked: &Checked, id: NonterminalId) -> Self {
        let (bnf, sets) = (&checked.analysed.bnf, &checked.analysed.sets);
        let decision = &checked.decisions.by_nonterminal[id];
        let mut picks: BTreeMap<_, _> = decision.picks.iter().map(|(&t, pick)| (t, pick)).collect();
        let mut undecided = Vec::new();
        for (&keyword, host) in &bnf.soft_keywords {
            match decision.picks.get(host) {
                Some(_) if picks.contains_key(&keyword) => {}
                // Whether the keyword can follow just here depends on the rules that are open.
                Some(_) if sets.nullable[id] && sets.follow[id].contains(keyword) => {
                    undecided.push(vec![keyword]);
                }
                Some(pick) => {
                    picks.insert(keyword, pick);
                }
                None => {}
            }
        }

        let mut strings = BTreeMap::<usize, Vec<Vec<TokenId>>>::new();
        for (token, pick) in picks {
            match pick {
                Pick::One(index) => strings.entry(*index).or_default().push(vec![token]),
                Pick::Fork { further, .. } => {
                    undecided.push(vec![token]);
                    for (tokens, index) in further {
                        strings
                            .entry(*index)
                            .or_default()
                            .push([&[token], &tokens[..]].concat());
                    }
                }
            }
        }
        if undecided.is_empty() {
            strings.retain(|&index, _| Some(index) != decision.default);
        }

        let width = strings.values().flatten().map(Vec::len).fold(1, usize::max);
        let pattern = |strings: Vec<Vec<TokenId>>| {
            let row = |tokens: &Vec<TokenId>| {
                tuple(width, |at| {
                    tokens
                        .get(at)
                        .map_or("_".into(), |&token| kind(checked, token))
                })
            };
            Pattern(strings.iter().map(row).collect())
        };
        let has_undecided = !undecided.is_empty() && decision.default.is_some();
        Self {
            scrutinee: tuple(width, |at| {
                if at == 0 {
                    KIND.into()
                } else {
                    format!("p.peek({at})")
                }
            }),
            arms: strings
                .into_iter()
                .map(|(index, strings)| (pattern(strings), index))
                .collect(),
            undecided: has_undecided.then(|| pattern(undecided)),
            default: decision.default,
        }
    }
}

fn tuple(width: usize, part: impl Fn(usize) -> String) -> String {
    match width {
        1 => part(0),
        _ => format!("({})", Vec::from_iter((0..width).map(part)).join(", ")),
    }
}
