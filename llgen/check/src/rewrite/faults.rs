//! Counts the faults of a grammar by name, so that those before and after an edit can be compared.

use std::collections::BTreeMap;

use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::conflicts::{Conflict, conflicts, excessive_overlap};
use llgen_analysis::lookahead::{Lookahead, Verdict};
use llgen_analysis::{Analysed, greedy, structure};

/// How often each fault occurs.
pub type Tally<K> = BTreeMap<K, usize>;

/// The names of a rule and of a token that it cannot decide on.
pub type Doubt = (String, String);

pub struct Faults {
    /// Left recursion, empty loops, endless rules and starving greedy marks, by rule.
    pub structure: Tally<String>,
    /// The alternatives too many that each token predicts.
    pub conflicts: Tally<Doubt>,
}

impl Faults {
    /// `parents` gives the rule that a new one is counted under.
    pub fn new(
        analysed: &Analysed,
        conflicts: &[Conflict],
        parents: &BTreeMap<&str, &str>,
    ) -> Self {
        let Analysed { bnf, sets, .. } = analysed;
        let groups = [structure::left_recursion(sets), structure::endless(bnf)].concat();
        let starved = greedy::starved(bnf, sets)
            .into_iter()
            .map(|starved| starved.owner);
        let mut structure = Tally::new();
        for id in groups.concat().into_iter().chain(starved) {
            *structure
                .entry(rule_name(analysed, id, parents))
                .or_default() += 1;
        }
        let conflicts = doubts(analysed, conflicts, parents);
        Self {
            structure,
            conflicts,
        }
    }
}

pub fn doubts(
    analysed: &Analysed,
    conflicts: &[Conflict],
    parents: &BTreeMap<&str, &str>,
) -> Tally<Doubt> {
    let mut tally = Tally::new();
    for conflict in conflicts {
        let rule = rule_name(analysed, conflict.nonterminal, parents);
        for token in conflict.tokens.iter() {
            let doubt = (rule.clone(), analysed.grammar.tokens[token].name.clone());
            *tally.entry(doubt).or_default() += conflict.alternatives.len() - 1;
        }
    }
    tally
}

fn rule_name(analysed: &Analysed, id: NonterminalId, parents: &BTreeMap<&str, &str>) -> String {
    let name = &*analysed.grammar.rules[analysed.bnf.nonterminals[id].rule]
        .name
        .text;
    (*parents.get(name).unwrap_or(&name)).to_owned()
}

/// Whether `after` has nothing that `before` lacks, and has lost all of `gone`.
pub fn has_lost<K: Ord>(before: &Tally<K>, after: &Tally<K>, gone: &Tally<K>) -> bool {
    let count = |tally: &Tally<K>, key| tally.get(key).copied().unwrap_or(0);
    after
        .iter()
        .all(|(key, left)| left + count(gone, key) <= count(before, key))
}

/// The conflicts that the grammar's lookahead leaves, apart from symptoms of a faulty structure.
/// `None` if looking ahead uses up `work`, or if they are too many to list.
pub fn unsettled(analysed: &Analysed, work: &mut usize) -> Option<Vec<Conflict>> {
    let Analysed { grammar, bnf, sets } = analysed;
    if excessive_overlap(bnf, sets).is_some() {
        return None;
    }
    let symptoms = structure::symptoms(bnf, sets);
    let mut found = conflicts(bnf, sets);
    found.retain(|conflict| !symptoms[conflict.nonterminal]);
    if grammar.options.lookahead == 1 {
        return Some(found);
    }
    let mut lookahead = Lookahead::new(bnf, sets);
    lookahead.work_left = *work;
    let verdicts = found
        .iter()
        .map(|conflict| lookahead.settle(conflict, grammar.options.lookahead));
    let verdicts: Result<Vec<_>, _> = verdicts.collect();
    *work = lookahead.work_left;
    let shared = found
        .into_iter()
        .zip(verdicts.ok()?)
        .filter(|(_, verdict)| matches!(verdict, Verdict::Shared(_)));
    Some(shared.map(|(conflict, _)| conflict).collect())
}
