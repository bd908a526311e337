//! Chooses the rules at which a parse can begin. ANTLR has no such notion: its user calls any rule.

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::{Id, IdVec};
use llgen_model::suggest::closest;

use crate::expr::Expr;
use crate::model::Grammar;
use crate::output::{Rule, RuleId, Symbol, Syntax};
use crate::report::Report;

/// The start rule and the entries. Both are rules with `EOF` that no other rule uses, if any are.
pub fn find(
    grammar: &Grammar,
    rules: &IdVec<RuleId, Rule>,
    wanted: Option<&str>,
    report: &mut Report,
) -> Option<(RuleId, Vec<RuleId>)> {
    let is_used = used(rules);
    let has_end = |&id: &RuleId| {
        let mut symbols = rules[id].alternatives.iter().flat_map(|a| a.body.leaves());
        symbols.any(|symbol| *symbol == Symbol::End)
    };
    let written = rules.ids().take(grammar.parser_rules.len());
    let mut entries = Vec::from_iter(written.clone().filter(|&id| !is_used[id]).filter(has_end));
    let start = match wanted {
        Some(name) => written.clone().find(|&id| rules[id].name.text == name),
        None => entries.first().copied().or(written.clone().next()),
    };
    let Some(start) = start else {
        let title = match wanted {
            Some(name) => format!("there is no parser rule `{name}` to start at"),
            None => "the grammar has no parser rules".to_owned(),
        };
        let mut error = Diagnostic::new(Code::InvalidAntlr, title).at(grammar.name.span, "");
        let names = written.map(|id| rules[id].name.text.as_str());
        if let Some(similar) = wanted.and_then(|name| closest(name, names)) {
            error = error.help(format!("there is a rule `{similar}`"));
        }
        report.add(error);
        return None;
    };
    if wanted.is_none() && start.index() != 0 {
        let name = &rules[start].name;
        let text = format!(
            "a parse begins at `{}`; `--start` chooses another rule",
            name.text
        );
        report.note(name.span, &text);
    }
    entries.retain(|&entry| entry != start);
    Some((start, entries))
}

/// Drops `EOF` from the end of a rule that only begins a parse, as every parse runs to the end.
pub fn drop_final_ends(syntax: &mut Syntax) {
    let is_used = used(&syntax.rules);
    for &root in syntax.entries.iter().chain([&syntax.start]) {
        let rule = &syntax.rules[root];
        let is_plain = rule.alternatives.iter().all(|a| a.fixity.is_none());
        if !is_used[root] && is_plain && !rule.references().contains(&root) {
            for alternative in &mut syntax.rules[root].alternatives {
                if let [before @ .., Expr::Leaf(Symbol::End)] = alternative.body.items() {
                    alternative.body = Expr::sequence(before.iter().cloned());
                }
            }
        }
    }
}

/// Which rules another rule uses.
fn used(rules: &IdVec<RuleId, Rule>) -> IdVec<RuleId, bool> {
    let mut is_used = rules.map(|_| false);
    for (user, rule) in rules.entries() {
        for id in rule.references() {
            is_used[id] |= id != user;
        }
    }
    is_used
}
