//! Counts the faults of a grammar by name, so that those before and after an edit can be compared.

use std::collections::{BTreeMap, BTreeSet};

use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::conflicts::{Conflict, conflicts, excessive_overlap};
use llgen_analysis::lookahead::{Lookahead, Verdict};
use llgen_analysis::{Analysed, greedy, structure};

/// How often each fault occurs.
pub type Tally<K> = BTreeMap<K, usize>;

/// A rule, and a token that it cannot decide on. Names outlive an edit, where numbers do not.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct ConflictKey {
    pub rule: String,
    pub token: String,
}

pub struct Faults {
    /// Left recursion, empty loops, endless rules and starving greedy marks, by rule.
    pub structure: Tally<String>,
    /// The alternatives too many that each token predicts.
    pub conflicts: Tally<ConflictKey>,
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
        let conflicts = conflict_tally(analysed, conflicts, parents);
        Self {
            structure,
            conflicts,
        }
    }
}

/// The LL(1) conflicts that a grammar still has after some rewrites.
pub struct Remaining {
    rules: BTreeSet<String>,
    conflicts: Tally<ConflictKey>,
}

impl Remaining {
    pub fn new(analysed: &Analysed) -> Self {
        let Analysed { grammar, bnf, sets } = analysed;
        Self {
            rules: grammar
                .rules
                .iter()
                .map(|rule| rule.name.text.clone())
                .collect(),
            conflicts: conflict_tally(analysed, &conflicts(bnf, sets), &BTreeMap::new()),
        }
    }

    /// Whether `cause`, in the grammar as it was `before`, is gone. The conflict of a rule that has
    /// been inlined may have moved to any other.
    pub fn lacks(&self, before: &Analysed, cause: &[Conflict]) -> bool {
        conflict_tally(before, cause, &BTreeMap::new())
            .keys()
            .all(|old| {
                let is_inlined = !self.rules.contains(&old.rule);
                let mut left = self.conflicts.keys();
                !left.any(|new| new.token == old.token && (is_inlined || new.rule == old.rule))
            })
    }
}

pub fn conflict_tally(
    analysed: &Analysed,
    conflicts: &[Conflict],
    parents: &BTreeMap<&str, &str>,
) -> Tally<ConflictKey> {
    let mut tally = Tally::new();
    for conflict in conflicts {
        let rule = rule_name(analysed, conflict.nonterminal, parents);
        for token in conflict.tokens.iter() {
            let key = ConflictKey {
                rule: rule.clone(),
                token: analysed.grammar.tokens[token].name.clone(),
            };
            *tally.entry(key).or_default() += conflict.alternatives.len() - 1;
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
