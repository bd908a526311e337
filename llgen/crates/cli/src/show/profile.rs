//! What makes a parser slow, dearest first, each with its place in the grammar and a way out.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;

use llgen_model::grammar::RuleId;
use llgen_model::source::Source;
use llgen_model::span::Span;
use llgen_runtime::__private::Reason;
use llgen_tables::Checked;
use serde_json::{Value, json};

use super::text::{counted, place_in, place_of, visible};
use crate::study::input::Input;
use crate::study::profile::{Amount, Cost, Costs};

/// The most tokens of a conflict that are named.
const NAMED_TOKENS: usize = 4;

/// The costs of all inputs so far, each with its first place.
#[derive(Default)]
pub struct Totals {
    tokens: usize,
    amounts: BTreeMap<Cost, (Amount, String)>,
}

/// One cost in words.
pub struct Line {
    /// In the grammar.
    pub span: Span,
    pub what: String,
    pub way_out: String,
}

impl Totals {
    pub fn add(&mut self, costs: &Costs, input: &Input) {
        self.tokens += costs.tokens;
        for (&cost, &amount) in &costs.amounts {
            if let Some((total, _)) = self.amounts.get_mut(&cost) {
                total.places += amount.places;
                total.tokens += amount.tokens;
            } else {
                let place = place_in(&input.name, &input.text, amount.start);
                self.amounts.insert(cost, (amount, place));
            }
        }
    }

    pub fn text(&self, checked: &Checked, source: &Source) -> String {
        let mut text = String::new();
        let mut all = Vec::from_iter(&self.amounts);
        all.sort_by_key(|(_, (amount, _))| Reverse(amount.tokens));
        for (&cost, (amount, first)) in all {
            let line = line(cost, checked);
            let share = 100.0 * amount.tokens as f64 / self.tokens.max(1) as f64;
            let (tokens, places) = (
                counted(amount.tokens, "token"),
                counted(amount.places, "place"),
            );
            _ = writeln!(
                text,
                "{}: {}",
                place_of(source, line.span),
                visible(&line.what)
            );
            _ = writeln!(
                text,
                "  cost: {tokens} ({share:.1}%) in {places}, first at {first}"
            );
            _ = writeln!(text, "  help: {}\n", visible(&line.way_out));
        }
        if !checked.has_descent() {
            text += "the grammar asks for `engine: Table`; the default engine is faster\n";
        }
        let tokens = counted(self.tokens, "token");
        text + &match self.amounts.len() {
            0 if self.tokens == 0 => "no valid input has a token\n".to_owned(),
            0 => format!("{tokens}, each read once\n"),
            causes => format!("{tokens}, with {} of more work\n", counted(causes, "cause")),
        }
    }
}

pub fn json(costs: &Costs, checked: &Checked) -> Value {
    let grammar = &checked.analysed.grammar;
    let entry = |(&cost, amount): (&Cost, &Amount)| {
        let (kind, rule, token) = match cost {
            Cost::ReadAgain(rule) => ("read-again", rule, None),
            Cost::Restart => ("restart", None, None),
            Cost::Machine(rule, _) => ("table-engine", rule, None),
            Cost::Lexer(token, _) => ("lexer-tables", None, Some(token)),
        };
        let line = line(cost, checked);
        json!({
            "kind": kind,
            "rule": rule.map(|id| &grammar.rules[id].name.text),
            "token": token.map(|id| &grammar.tokens[id].name),
            "tokens": amount.tokens,
            "places": amount.places,
            "start": amount.start,
            "message": line.what,
            "help": line.way_out,
        })
    };
    json!({ "tokens": costs.tokens, "costs": Value::from_iter(costs.amounts.iter().map(entry)) })
}

pub fn line(cost: Cost, checked: &Checked) -> Line {
    let grammar = &checked.analysed.grammar;
    let subject = |rule: Option<RuleId>| match rule {
        Some(rule) => format!("`{}`", grammar.rules[rule].name.text),
        None => "the whole input".to_owned(),
    };
    let soft_keyword = || {
        let first = grammar.tokens.iter().find(|it| it.stands_for.is_some());
        let way_out = "where a name can be that word, list the word beside the name, as in \
                       `Name | 'word'`, and take it out of `soft_keywords`";
        (first.map(|token| token.span), way_out.to_owned())
    };
    let (what, (span, way_out)) = match cost {
        Cost::ReadAgain(rule) => (
            format!("{} is read again after a wrong choice", subject(rule)),
            conflict(rule, checked),
        ),
        Cost::Restart => (
            "the input is read again, with more care, to settle a soft keyword".to_owned(),
            soft_keyword(),
        ),
        Cost::Machine(rule, reason) => {
            let (why, advice) = match reason {
                Reason::Retries => ("backtracking takes too long", conflict(rule, checked)),
                Reason::Keyword => ("a soft keyword turns out to be a name", soft_keyword()),
                Reason::Depth => {
                    let way_out = "write a list as a repeat, such as `item*`, and not by recursion";
                    let span = rule.map(|rule| grammar.rules[rule].name.span);
                    ("it is nested very deeply", (span, way_out.to_owned()))
                }
            };
            let subject = subject(rule);
            (format!("{subject} leaves the fast path, as {why}"), advice)
        }
        Cost::Lexer(token, detour) => {
            let (token, way_out) = (&grammar.tokens[token], detour.way_out());
            (
                format!(
                    "{} needs the lexer's tables: {}",
                    token.name,
                    detour.cause()
                ),
                (
                    Some(token.span),
                    way_out.unwrap_or("nothing needs doing").to_owned(),
                ),
            )
        }
    };
    Line {
        span: span.unwrap_or(grammar.rules[grammar.start].name.span),
        what,
        way_out,
    }
}

/// The place of the first conflict in `rule`, and how to make it cheaper.
fn conflict(rule: Option<RuleId>, checked: &Checked) -> (Option<Span>, String) {
    let (grammar, bnf) = (&checked.analysed.grammar, &checked.analysed.bnf);
    let mut conflicts = checked.decisions.unsettled.iter().map(|(it, _)| it);
    let Some(conflict) = conflicts.find(|it| Some(bnf.nonterminals[it.nonterminal].rule) == rule)
    else {
        let way_out = "the choice is in a rule that it uses, and shows only after that rule's end: \
                       settle that rule's conflict, or begin its alternatives with guards";
        let span = rule.map(|rule| grammar.rules[rule].name.span);
        return (span, way_out.to_owned());
    };
    let names = conflict.tokens.iter().map(|id| &*grammar.tokens[id].name);
    let mut names = Vec::from_iter(names.take(NAMED_TOKENS + 1));
    if names.len() > NAMED_TOKENS {
        names[NAMED_TOKENS] = "..";
    }
    let alternatives = &bnf.nonterminals[conflict.nonterminal].alternatives;
    let way_out = format!(
        "left-factor the alternatives that begin with {}, or put the commonest first",
        names.join(", ")
    );
    (Some(alternatives[conflict.alternatives[0]].span), way_out)
}
