//! The narrowest class of grammars that a grammar belongs to.

use std::fmt;

use llgen_analysis::conflicts::{conflicts, excessive_overlap};
use llgen_analysis::lookahead::{Lookahead, TooMuchWork};
use llgen_analysis::{Analysed, structure};

use llgen_model::grammar::RuleId;
use llgen_model::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Every alternative begins with a token.
    Simple,
    /// Nothing is nullable.
    EpsilonFree,
    Ll1,
    /// Strong LL(k) for this least k, which is above 1.
    Strong(usize),
    LeftRecursive,
    /// A loop can go round without reading a token.
    EmptyLoop,
    /// No lookahead within the limit settles the conflicts.
    Beyond,
    /// It has conflicts, and the search for a lookahead that settles them ran out of work.
    Undecided,
}

impl Class {
    pub fn of(analysed: &Analysed) -> Self {
        let Analysed { bnf, sets, .. } = analysed;
        if !structure::left_recursion(sets).is_empty() {
            return match left_recursive_rules(analysed).is_empty() {
                true => Self::EmptyLoop,
                false => Self::LeftRecursive,
            };
        }
        if excessive_overlap(bnf, sets).is_some() {
            return Self::Undecided;
        }
        let mut firsts = bnf.alternatives().map(|(_, body)| body.items.first());
        match Lookahead::new(bnf, sets).least_k(&conflicts(bnf, sets)) {
            Ok(Some(1)) if sets.nullable.contains(&true) => Self::Ll1,
            Ok(Some(1)) if firsts.any(|item| item.and_then(|i| i.nonterminal()).is_some()) => {
                Self::EpsilonFree
            }
            Ok(Some(1)) => Self::Simple,
            Ok(Some(k)) => Self::Strong(k),
            Ok(None) => Self::Beyond,
            Err(TooMuchWork) => Self::Undecided,
        }
    }

    /// The `class` of the JSON forms.
    pub fn name(self) -> &'static str {
        match self {
            Self::Simple => "simple LL(1)",
            Self::EpsilonFree => "epsilon-free LL(1)",
            Self::Ll1 => "LL(1)",
            _ => "not LL(1)",
        }
    }

    pub fn least_strong_k(self) -> Option<usize> {
        match self {
            Self::Simple | Self::EpsilonFree | Self::Ll1 => Some(1),
            Self::Strong(k) => Some(k),
            Self::LeftRecursive | Self::EmptyLoop | Self::Beyond | Self::Undecided => None,
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        match self {
            Self::Strong(k) => write!(f, ", but strong LL({k})"),
            Self::LeftRecursive => write!(f, ": it is left-recursive"),
            Self::EmptyLoop => write!(f, ": a loop repeats something that can be empty"),
            Self::Beyond => write!(f, ", nor strong LL(k) for k up to {}", limits::LOOKAHEAD),
            _ => Ok(()),
        }
    }
}

/// The rules that can begin with themselves, in file order.
pub fn left_recursive_rules(Analysed { bnf, sets, .. }: &Analysed) -> Vec<RuleId> {
    let members = structure::left_recursion(sets).into_iter().flatten();
    let mut rules: Vec<_> = members
        .map(|id| &bnf.nonterminals[id])
        .filter(|member| member.is_rule())
        .map(|member| member.rule)
        .collect();
    rules.sort();
    rules
}
