//! Advice on `fallback`: the edit that accepts a conflict, and warnings where it accepts too much.

use std::collections::BTreeSet;

use super::help::or;
use crate::rewrite::FallbackField;
use llgen_analysis::Analysed;
use llgen_analysis::conflicts::Conflict;
use llgen_model::diagnostic::{Code, Diagnostic, abridged};
use llgen_model::grammar::{Engine, Fallback, Grammar, RuleId};

/// Adds the help that lists the rules of `cause` in `fallback`, unless they are accepted already.
pub fn offer(
    diagnostic: Diagnostic,
    analysed: &Analysed,
    field: &FallbackField,
    cause: &[Conflict],
) -> Diagnostic {
    let Analysed { grammar, bnf, .. } = analysed;
    let owner = |conflict: &Conflict| bnf.nonterminals[conflict.nonterminal].rule;
    let mut rules = BTreeSet::from_iter(cause.iter().map(owner));
    rules.retain(|&rule| !grammar.options.fallback.accepts(rule));
    if rules.is_empty() || grammar.options.engine == Engine::Backtrack {
        return diagnostic;
    }
    let or = or(&diagnostic);
    let edits = Vec::from_iter(field.add(&rules));
    let names = grammar.rule_list(rules);
    let text = format!(
        "{or}list {names} in `fallback`: the parser then tries each way in turn\n\
         (`llgen sample --ambiguous` and `llgen parse --ambiguities` show inputs with two trees)"
    );
    diagnostic.help_with_edits(text, edits)
}

/// `needed` is the least list that the grammar could have.
pub fn too_wide(file: &str, grammar: &Grammar, needed: &BTreeSet<RuleId>) -> Vec<Diagnostic> {
    match &grammar.options.fallback {
        Fallback::None => Vec::new(),
        Fallback::All => Vec::from_iter(accepts_all(file, grammar, needed)),
        Fallback::Rules(listed) if listed.keys().all(|rule| needed.contains(rule)) => Vec::new(),
        Fallback::Rules(listed) => {
            let field = FallbackField::new(file, grammar);
            let own = listed.iter().filter(|(_, span)| field.is_in_file(**span));
            let needless = own.filter(|(rule, _)| !needed.contains(rule));
            let warnings = needless.map(|(&rule, &span)| {
                let name = grammar.rule_list([rule]);
                Diagnostic::new(
                    Code::UnusedFallback,
                    format!("{name} is listed in `fallback`, but has no conflict"),
                )
                .at(span, "this would hide a conflict that is added later")
                .help_with_edits("take it off the list", Vec::from_iter(field.remove(span)))
            });
            abridged(warnings.collect(), 0)
        }
    }
}

fn accepts_all(file: &str, grammar: &Grammar, needed: &BTreeSet<RuleId>) -> Option<Diagnostic> {
    let field = FallbackField::new(file, grammar);
    // A build script can turn the fallback on for a file that does not.
    let written = field.value().filter(|span| &file[span.range()] == "true");
    let edits = Vec::from_iter(field.set(needed));
    let Some(&first) = needed.first() else {
        let warning = Diagnostic::new(
            Code::UnusedFallback,
            "`fallback: true` is set, but there is no conflict",
        )
        .at(written?, "this would hide a conflict that is added later");
        return Some(warning.help_with_edits("remove it", edits));
    };
    let warning = Diagnostic::new(
        Code::BlanketFallback,
        "`fallback: true` accepts every conflict, new ones too",
    );
    let rules = grammar.rule_list(needed.iter().copied());
    let label = format!("there are conflicts in {rules}");
    let place = written.unwrap_or(grammar.rules[first].name.span);
    let help = match written {
        Some(_) => "list the rules that need it, as `llgen fix --accept` does",
        None => "list the rules that need it, and drop `fallback(true)` from the build script",
    };
    Some(warning.at(place, label).help_with_edits(help, edits))
}
