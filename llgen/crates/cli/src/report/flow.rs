//! How tokens flow between the sets of rules, cut down to what a picture needs.

use std::collections::{BTreeMap, BTreeSet};

use llgen_analysis::Analysed;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::graph::{self, Graph};
use llgen_model::grammar::RuleId;
use llgen_model::id::{Id, IdVec, id};

id! {
    /// Rules that feed one another, and so have the same set.
    ClusterId
}

/// A connected part of the graph, without cycles. Every edge leads to a later cluster.
pub struct Flow {
    pub clusters: IdVec<ClusterId, Vec<RuleId>>,
    /// The clusters whose sets flow into each one.
    pub sources: Graph<ClusterId>,
}

/// `includes` has an edge to each nonterminal whose set is part of another's. A rule that has
/// nothing to do with any other is left out.
pub fn flows(analysed: &Analysed, includes: &Graph<NonterminalId>) -> Vec<Flow> {
    let rules = analysed.grammar.rules.ids();
    let sources: Graph<RuleId> = rules
        .map(|rule| rules_behind(analysed, includes, rule))
        .collect();
    let mut both_ways = sources.clone();
    for (rule, sources) in sources.entries() {
        sources
            .iter()
            .for_each(|&source| both_ways[source].push(rule));
    }
    let mut parts = graph::components(&both_ways);
    parts.retain(|part| part.len() > 1);
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));

    let mut part_of = BTreeMap::new();
    for (index, part) in parts.iter().enumerate() {
        part_of.extend(part.iter().map(|&rule| (rule, index)));
    }
    let empty = |_| Flow {
        clusters: IdVec::default(),
        sources: IdVec::default(),
    };
    let mut flows = Vec::from_iter(parts.iter().map(empty));
    let mut cluster_of = BTreeMap::new();
    for mut cluster in graph::components(&sources) {
        let Some(&part) = part_of.get(&cluster[0]) else {
            continue;
        };
        cluster.sort();
        // Only earlier clusters are known yet, which leaves out the edges inside this one.
        let all = cluster.iter().flat_map(|&rule| &sources[rule]);
        let earlier = BTreeSet::from_iter(all.filter_map(|rule| cluster_of.get(rule).copied()));
        let id = flows[part].sources.push(earlier.into_iter().collect());
        cluster_of.extend(cluster.iter().map(|&rule| (rule, id)));
        flows[part].clusters.push(cluster);
    }
    flows
}

/// The rules that `rule` has an edge to, looking through groups and loops.
fn rules_behind(analysed: &Analysed, includes: &Graph<NonterminalId>, rule: RuleId) -> Vec<RuleId> {
    let mut rules = Vec::new();
    let mut seen = BTreeSet::new();
    let mut pending = includes[rule.into()].clone();
    while let Some(id) = pending.pop() {
        if seen.insert(id) {
            match analysed.bnf.nonterminals[id].rule {
                other if other.index() == id.index() => rules.push(other),
                _ => pending.extend(&includes[id]),
            }
        }
    }
    rules
}

impl Flow {
    pub fn rule_count(&self) -> usize {
        self.clusters.iter().map(Vec::len).sum()
    }

    /// Removes each edge that a longer path implies.
    pub fn reduce(&mut self) {
        let mut upstream = IdVec::<ClusterId, BTreeSet<ClusterId>>::default();
        for sources in self.sources.iter_mut() {
            let mut all =
                BTreeSet::from_iter(sources.iter().flat_map(|&id| &upstream[id]).copied());
            sources.retain(|source| !all.contains(source));
            all.extend(sources.iter());
            upstream.push(all);
        }
    }
}
