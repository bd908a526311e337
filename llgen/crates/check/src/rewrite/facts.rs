//! What rewrites need to know about the grammar as it stands, worked out once.

use std::cell::OnceCell;

use super::written::Written;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::follow::Uses;
use llgen_analysis::token_set::TokenSet;
use llgen_analysis::{Analysed, graph, sets};
use llgen_model::grammar::{Grammar, ProductionId, RuleId};
use llgen_model::id::{Id, IdVec};
use llgen_model::source::Source;

pub struct Facts<'a> {
    pub source: &'a Source,
    pub analysed: &'a Analysed,
    pub written: Written,
    /// See [`Written::with_all_variants_named`].
    named: OnceCell<Grammar>,
    pub uses: Uses<'a>,
    /// The tokens that each nonterminal can go on with at a point where it could also stop.
    pub open: IdVec<NonterminalId, TokenSet>,
    /// Each rule is higher than those it can begin with, left recursion aside.
    pub height: IdVec<RuleId, usize>,
}

impl<'a> Facts<'a> {
    pub fn new(source: &'a Source, analysed: &'a Analysed) -> Self {
        let Analysed { bnf, sets, .. } = analysed;
        let mut open = bnf.nonterminals.map(|_| TokenSet::default());
        let mut ends_in = bnf.nonterminals.map(|_| Vec::new());
        for (id, nonterminal) in bnf.nonterminals.entries() {
            if sets.nullable[id] && !nonterminal.greedy && nonterminal.alternatives.len() > 1 {
                open[id] = sets.first[id].clone();
            }
            sets.ends[id]
                .iter()
                .for_each(|&outer| ends_in[outer].push(id));
        }
        sets::spread(&mut open, &ends_in);

        let mut height = bnf.nonterminals.map(|_| 0);
        for (index, component) in graph::components(&sets.starts_with).iter().enumerate() {
            component.iter().for_each(|&id| height[id] = index);
        }
        let height = analysed
            .grammar
            .rules
            .ids()
            .map(|rule| height[NonterminalId::from(rule)])
            .collect();
        Self {
            source,
            analysed,
            written: Written::new(source, &analysed.grammar),
            named: OnceCell::new(),
            uses: Uses::new(analysed),
            open,
            height,
        }
    }

    pub fn with_all_variants_named(&self) -> &Grammar {
        self.named
            .get_or_init(|| self.written.with_all_variants_named(self.analysed))
    }

    /// Which of its rule's alternatives, as they are written, holds `production`.
    pub fn alternative_of(&self, production: ProductionId) -> Option<usize> {
        let Analysed { grammar, bnf, .. } = self.analysed;
        let (rule, _) = bnf.productions[production];
        let mut end = bnf.productions.partition_point(|&(owner, _)| owner < rule);
        grammar.rules[rule]
            .alternatives
            .iter()
            .position(|alternative| {
                end += alternative.written_out().len();
                production.index() < end
            })
    }

    /// Whether `rule` is no root, and no rule outside `users` mentions it.
    pub fn is_private_to(&self, rule: RuleId, users: &[RuleId]) -> bool {
        let bnf = &self.analysed.bnf;
        self.written.stand_in(rule).is_none()
            && !bnf.roots.contains(&rule.into())
            && self.analysed.sets.reachable[rule.into()]
            && self
                .uses
                .of(rule.into())
                .iter()
                .all(|used| users.contains(&bnf.nonterminals[used.owner].rule))
    }
}
