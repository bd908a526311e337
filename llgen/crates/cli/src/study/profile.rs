//! What makes the generated parser slow on an input.

use std::collections::BTreeMap;

use llgen_emit::{Detour, Detours};
use llgen_model::grammar::{RuleId, TokenId};
use llgen_runtime::__private::{Effort, RawToken, Reason};
use llgen_runtime::Language;
use llgen_tables::Checked;
use llgen_tables::interpret::Interpreted;
use llgen_tables::profile::Profiler;

/// One reason for which a parser does more than read each token once.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cost {
    /// This rule, or the whole input, is parsed again with another choice.
    ReadAgain(Option<RuleId>),
    /// The input is parsed again, more carefully, to settle a soft keyword.
    Restart,
    /// The table engine parses this rule, or the whole input.
    Machine(Option<RuleId>, Reason),
    /// The generated lexer leaves this token to its tables.
    Lexer(TokenId, Detour),
}

/// How much there is of one cost.
#[derive(Clone, Copy)]
pub struct Amount {
    pub places: usize,
    pub tokens: usize,
    /// The offset of the first place.
    pub start: usize,
}

#[derive(Default)]
pub struct Costs {
    /// How many tokens the input has, trivia apart.
    pub tokens: usize,
    pub amounts: BTreeMap<Cost, Amount>,
}

pub struct Meter<'a> {
    checked: &'a Checked,
    pub profiler: Profiler<'a>,
    detours: Detours<'a>,
}

impl<'a> Meter<'a> {
    pub fn new(checked: &'a Checked) -> Self {
        Self {
            checked,
            profiler: Profiler::new(checked),
            detours: Detours::new(&checked.automaton),
        }
    }

    /// An input with an error has no costs.
    pub fn measure(&self, text: &str) -> Costs {
        let Ok(tree) = self.profiler.parser.parse(text) else {
            return Costs::default();
        };
        let kinds = &self.checked.analysed.grammar.tokens;
        let mut costs = Costs {
            tokens: tree.tokens().filter(|it| !kinds[it.kind()].trivia).count(),
            amounts: BTreeMap::new(),
        };
        if self.checked.has_descent() {
            for note in self.profiler.profile(tree.root().rule(), text).notes {
                let rule = note.rule.map(Interpreted::rule);
                let (cost, tokens) = match note.effort {
                    Effort::Retry | Effort::Survey => (Cost::ReadAgain(rule), note.tokens),
                    Effort::Restart => (Cost::Restart, note.tokens),
                    Effort::Machine(reason) => (Cost::Machine(rule, reason), note.tokens),
                    Effort::GiveUp(reason) => (Cost::Machine(None, reason), costs.tokens),
                };
                costs.add(cost, tokens, note.span.start);
            }
        }
        let raw = tree.tokens().map(|token| RawToken {
            kind: token.kind().kind(),
            start: token.span().start,
            end: token.span().end,
        });
        for (token, detour) in self.detours.among(text, raw) {
            let kind = Interpreted::token_kind(token.kind);
            costs.add(Cost::Lexer(kind, detour), 1, token.start);
        }
        costs
    }
}

impl Costs {
    fn add(&mut self, cost: Cost, tokens: usize, start: usize) {
        let amount = self.amounts.entry(cost).or_insert(Amount {
            places: 0,
            tokens: 0,
            start,
        });
        amount.places += 1;
        amount.tokens += tokens;
        amount.start = amount.start.min(start);
    }
}
