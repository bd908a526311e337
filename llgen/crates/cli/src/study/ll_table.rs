//! The LL(1) table as a textbook draws it: every Predict set in full, and no default actions.

use std::collections::{BTreeMap, BTreeSet};

use super::notation::{Choice, in_file_order};
use llgen_analysis::Analysed;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::conflicts::{Conflict, conflicts, predict_sets};
use llgen_model::grammar::TokenId;

pub struct LlTable {
    /// The tokens that have a cell, with the end of the input last.
    pub tokens: Vec<TokenId>,
    pub rows: Vec<Row>,
    pub conflicts: Vec<Conflict>,
}

/// A rule, a group or a loop.
pub struct Row {
    pub id: NonterminalId,
    /// A cell with more than one choice is a conflict, unless guards keep them apart.
    pub cells: BTreeMap<TokenId, Vec<Choice>>,
}

impl LlTable {
    pub fn new(analysed: &Analysed) -> Self {
        let Analysed { bnf, sets, .. } = analysed;
        let mut ids = in_file_order(analysed);
        ids.retain(|&id| bnf.nonterminals[id].copy_of.is_none());
        let row = |&id: &NonterminalId| {
            let mut cells = BTreeMap::<_, Vec<_>>::new();
            for (index, predict) in predict_sets(bnf, sets, id).iter().enumerate() {
                for token in predict.iter() {
                    cells
                        .entry(token)
                        .or_default()
                        .push(Choice { owner: id, index });
                }
            }
            Row { id, cells }
        };
        let rows: Vec<_> = ids.iter().map(row).collect();
        let used: BTreeSet<_> = rows.iter().flat_map(|row| row.cells.keys()).collect();
        let others = used.into_iter().copied().filter(|&t| t != TokenId::END);
        let ranks = BTreeMap::from_iter(ids.iter().zip(0_usize..));
        let mut conflicts = conflicts(bnf, sets);
        conflicts.sort_by_key(|conflict| ranks[&conflict.nonterminal]);
        Self {
            tokens: others.chain([TokenId::END]).collect(),
            conflicts,
            rows,
        }
    }
}

impl Row {
    /// The row's distinct cells, each with the tokens that it stands under.
    pub fn grouped(&self) -> BTreeMap<&[Choice], Vec<TokenId>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (&token, choices) in &self.cells {
            groups.entry(choices.as_slice()).or_default().push(token);
        }
        groups
    }
}

/// The alternatives that are at odds in `conflict`.
pub fn rivals(conflict: &Conflict) -> Vec<Choice> {
    let owner = conflict.nonterminal;
    let indices = conflict.alternatives.iter();
    indices.map(|&index| Choice { owner, index }).collect()
}
