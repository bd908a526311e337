//! The sections on rules: a diagram of each, and their sets.

use std::collections::BTreeSet;

use super::html::{self, anchor, escape};
use super::{comments, railroad};
use crate::study::notation::Notation;
use crate::study::sets::SetTables;
use llgen_analysis::Analysed;
use llgen_analysis::lookahead::Tokens;
use llgen_model::grammar::{Fixity, Grammar, Role, Rule, RuleId, Symbol};
use llgen_model::source::Source;

pub fn diagrams(Analysed { grammar, .. }: &Analysed, source: &Source) -> String {
    let mut users = grammar.rules.map(|_| BTreeSet::new());
    let mut numbers = grammar.rules.map(|_| Vec::new());
    for (id, rule, production) in grammar.productions() {
        numbers[rule].push(id.number());
        for (symbol, _) in production.body.symbols() {
            if let Symbol::Rule(used) = symbol {
                users[used].insert(Symbol::Rule(rule));
            }
        }
    }
    let entries = grammar.rules.entries().map(|(id, rule)| {
        let symbol = Symbol::Rule(id);
        let badge = match grammar.roots().position(|root| root == id) {
            Some(0) => " <span class=\"badge\">start</span>",
            Some(_) => " <span class=\"badge\">entry</span>",
            None => "",
        };
        let used_by = match users[id].is_empty() {
            true => String::new(),
            false => format!("<p class=\"uses\">Used by {}</p>\n", html::symbols(grammar, users[id].clone())),
        };
        format!(
            "<article id=\"{}\">\n<h3><code>{}</code>{badge}</h3>\n{}<div class=\"scroll\">{}</div>\n{}{}{used_by}</article>\n",
            escape(&anchor(grammar, symbol).unwrap_or_default()),
            escape(&rule.name.text),
            comments::above(source, rule.name.span),
            railroad::diagram(grammar, id),
            precedence(grammar, rule),
            productions(grammar, id, &numbers[id]),
        )
    });
    entries.collect()
}

fn productions(grammar: &Grammar, rule: RuleId, numbers: &[usize]) -> String {
    let lines = grammar.rules[rule]
        .productions
        .iter()
        .zip(numbers)
        .map(|(production, number)| {
            let variant = production.variant.iter();
            let variant = variant
                .map(|name| format!(" <span class=\"faint\">#{}</span>", escape(&name.text)));
            let text = escape(&grammar.display_production(rule, production));
            format!(
                "<li value=\"{number}\"><code>{text}{}</code>\n",
                String::from_iter(variant)
            )
        });
    let count = if numbers.len() == 1 {
        "Production"
    } else {
        "Productions"
    };
    format!(
        "<details><summary>{count}</summary><ol>\n{}</ol></details>\n",
        String::from_iter(lines)
    )
}

/// The levels of an `Operators` rule.
fn precedence(grammar: &Grammar, rule: &Rule) -> String {
    if !rule.is_operators() {
        return String::new();
    }
    let levels = rule
        .productions
        .chunk_by(|a, b| a.role == b.role)
        .filter_map(|level| {
            let Role::Operator(number, fixity) = level[0].role else {
                return None;
            };
            let fixity = match fixity {
                Fixity::Left => "left to right",
                Fixity::Right => "right to left",
                Fixity::NonAssoc => "does not chain",
                Fixity::Prefix => "prefix",
                Fixity::Postfix => "postfix",
            };
            let operators = level
                .iter()
                .map(|operator| escape(&grammar.display(&operator.body)));
            let operators = operators.map(|text| format!("<code class=\"token\">{text}</code>"));
            Some([
                (number.0 + 1).to_string(),
                Vec::from_iter(operators).join(" &ensp;"),
                fixity.to_owned(),
            ])
        });
    html::table(
        "narrow",
        ["Level", "Operators, loosest first", "Grouping"],
        levels,
    )
}

pub fn sets(notation: &Notation<'_>) -> String {
    let grammar = &notation.analysed.grammar;
    let tables = SetTables::new(notation);
    let set = |strings: &[Tokens]| html::tokens(grammar, strings.concat());
    let rules = tables.rules.entries().map(|(id, rule)| {
        let nullable = if rule.nullable {
            "yes"
        } else {
            "<span class=\"faint\">no</span>"
        };
        [
            html::symbols(grammar, [Symbol::Rule(id)]),
            nullable.to_owned(),
            set(&rule.first),
            set(&rule.follow),
        ]
    });
    let productions = tables.productions.entries().map(|(id, production)| {
        let terms = notation.written_terms(production.choice).into_iter();
        let mut body = Vec::from_iter(terms.map(|term| html::term(notation, term)));
        body.extend(body.is_empty().then(|| "ε".to_owned()));
        let rule = html::symbol(
            grammar,
            Symbol::Rule(notation.analysed.bnf.productions[id].0),
        );
        [
            id.number().to_string(),
            format!("<code>{rule} → {}</code>", body.join(" ")),
            set(&production.predict),
        ]
    });
    format!(
        "<p>A rule is nullable if it can match nothing. FIRST holds the tokens that it can begin \
         with, and FOLLOW those that can come after it; <code>$</code> is the end of the input.</p>\n{}\
         <h3>Predict</h3>\n<p>The tokens on which a parser takes each production. \
         It takes an operator after its left operand.</p>\n{}",
        html::table("sets", ["Rule", "Nullable", "FIRST", "FOLLOW"], rules),
        html::table("predict", ["No.", "Production", "Predict"], productions),
    )
}
