//! Makes the rules from the parser rules.

mod operators;
mod roots;
mod symbols;
mod tidy;

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::IdVec;

use self::symbols::Symbols;
use crate::model::{Grammar, ParserRule};
use crate::output::{Alternative, Lexicon, Origin, Rule, RuleId, Syntax};
use crate::report::Report;

pub fn lower(
    grammar: &Grammar,
    lexicon: &Lexicon,
    start: Option<&str>,
    report: &mut Report,
) -> Option<Syntax> {
    let mut symbols = Symbols::new(grammar, lexicon, report);
    let rules = grammar.parser_rules.iter().map(|r| rule(r, &mut symbols));
    let mut rules = Vec::from_iter(rules);
    rules.extend(symbols.into_helpers());
    let mut rules: IdVec<RuleId, _> = report.unless_failed(rules)?.into_iter().collect();

    let (start, mut entries) = roots::find(grammar, &rules, start, report)?;
    tidy::drop_impossible(&mut rules, report);
    if rules[start].alternatives.is_empty() {
        let name = &rules[start].name;
        let title = format!("the start rule `{}` matches no input", name.text);
        let error = Diagnostic::new(Code::Inexpressible, title)
            .at(
                name.span,
                "it never ends, or needs a token that the lexer never gives",
            )
            .help("see what was left out, or choose another rule with `--start`");
        report.add(error);
        return None;
    }
    entries.retain(|&entry| !rules[entry].alternatives.is_empty());
    let mut syntax = Syntax {
        rules,
        start,
        entries,
    };
    roots::drop_final_ends(&mut syntax);
    tidy::simplify(&mut syntax.rules);
    Some(syntax)
}

fn rule(rule: &ParserRule, symbols: &mut Symbols<'_>) -> Rule {
    let shapes = operators::classify(rule);
    let alternatives = rule
        .alternatives
        .iter()
        .zip(shapes)
        .map(|(written, shape)| Alternative {
            body: symbols.resolve(&shape.body, &rule.name),
            fixity: shape.fixity,
            variant: written.variant.clone(),
            comments: written.comments.clone(),
        });
    Rule {
        name: rule.name.clone(),
        comments: rule.comments.clone(),
        origin: Origin::ParserRule,
        alternatives: alternatives.collect(),
    }
}
