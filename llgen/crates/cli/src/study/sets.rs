//! Nullable, FIRST and FOLLOW for each rule, and Predict for each production, for any lookahead.

use super::notation::{Choice, Notation};
use crate::limits;
use llgen_analysis::Analysed;
use llgen_analysis::lookahead::{Lookahead, Tokens, TooMuchWork};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{ProductionId, RuleId};
use llgen_model::id::IdVec;

pub struct SetTables {
    pub rules: IdVec<RuleId, RuleSets>,
    pub productions: IdVec<ProductionId, ProductionSets>,
}

pub struct RuleSets {
    pub nullable: bool,
    /// Without the empty string, which `nullable` stands for.
    pub first: Vec<Tokens>,
    pub follow: Vec<Tokens>,
}

pub struct ProductionSets {
    /// The variants inside a group share this, and so their Predict set.
    pub choice: Choice,
    /// An operator is predicted after its left operand.
    pub predict: Vec<Tokens>,
}

/// The sets pass `limits::SET_MEMBERS`.
pub struct TooManyMembers;

/// As bits, sets that grow with the square of a grammar's size are small. As lists they are not.
pub fn check_listable(Analysed { bnf, sets, .. }: &Analysed) -> Result<(), TooManyMembers> {
    let follow = sets.follow.iter().map(|set| set.len());
    let predict = bnf
        .alternatives()
        .map(|(id, body)| sets.predict(id, body).len());
    let room = follow
        .chain(predict)
        .try_fold(limits::SET_MEMBERS, usize::checked_sub);
    room.map(drop).ok_or(TooManyMembers)
}

impl SetTables {
    /// With one token of lookahead.
    pub fn new(notation: &Notation<'_>) -> Self {
        let Analysed { grammar, sets, .. } = notation.analysed;
        let strings = |set: &TokenSet| set.iter().map(|token| vec![token]).collect();
        let rules = grammar.rules.ids().map(|rule| RuleSets {
            nullable: sets.nullable[rule.into()],
            first: strings(&sets.first[rule.into()]),
            follow: strings(&sets.follow[rule.into()]),
        });
        let numbered = notation.numbered();
        // The variants in a group are chosen together, under the number of the first.
        let choices = grammar.productions().map(|(id, ..)| {
            numbered[numbered.partition_point(|&choice| notation.number(choice) <= id.number()) - 1]
        });
        let productions = choices.map(|choice| ProductionSets {
            choice,
            predict: strings(&sets.predict(choice.owner, notation.alternative(choice))),
        });
        Self {
            rules: rules.collect(),
            productions: productions.collect(),
        }
    }

    pub fn with_lookahead(notation: &Notation<'_>, k: usize) -> Result<Self, TooMuchWork> {
        let mut tables = Self::new(notation);
        if k == 1 {
            return Ok(tables);
        }
        let mut lookahead = Lookahead::new(&notation.analysed.bnf, &notation.analysed.sets);
        for id in tables.rules.ids() {
            let rule = &mut tables.rules[id];
            rule.first = lookahead.first(id.into(), k)?;
            rule.first.retain(|string| !string.is_empty());
            rule.follow = lookahead.follow(id.into(), k)?;
        }
        for ProductionSets { choice, predict } in tables.productions.iter_mut() {
            *predict = lookahead.predict(choice.owner, choice.index, k)?;
        }
        Ok(tables)
    }
}
