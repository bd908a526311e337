//! Ambiguities, grouped by their causes, each with its two trees and the means to choose.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use llgen_model::grammar::{Grammar, ProductionId, TokenId};
use llgen_model::id::Id;
use llgen_model::source::Source;
use llgen_model::span::Span;
use serde_json::{Value, json};

use super::text::{counted, excerpt, place_in, place_of, visible};
use super::tree::Tree;
use crate::study::ambiguity::{Ambiguity, Cause};
use crate::study::input::Input;

/// How many lines of a tree are shown.
const TREE_LINES: usize = 16;

/// The ambiguities that have one cause.
pub struct Group {
    pub count: usize,
    /// The tokens before which a production can end.
    nexts: BTreeSet<TokenId>,
    /// Of the first: its file, line and column, its text, and the chosen tree and the other.
    place: String,
    text: String,
    trees: [String; 2],
    first: Ambiguity,
}

/// Why a stretch has two trees, and how to choose one.
pub struct Advice {
    /// In the grammar.
    pub span: Span,
    pub cause: String,
    pub help: String,
}

pub struct Ambiguities<'a> {
    grammar: &'a Grammar,
    groups: Vec<Group>,
    by_cause: BTreeMap<Cause, usize>,
}

impl<'a> Ambiguities<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            groups: Vec::new(),
            by_cause: BTreeMap::new(),
        }
    }

    pub fn add(&mut self, ambiguity: Ambiguity, input: &Input) {
        let (next, count) = (ambiguity.next, self.groups.len());
        let index = *self.by_cause.entry(ambiguity.cause).or_insert(count);
        if index == count {
            self.groups.push(Group {
                count: 0,
                nexts: BTreeSet::new(),
                place: place_in(&input.name, &input.text, ambiguity.span.start),
                text: excerpt(&input.text[ambiguity.span.clone()]),
                trees: trees(&ambiguity, self.grammar, &input.text),
                first: ambiguity,
            });
        }
        self.groups[index].count += 1;
        self.groups[index].nexts.extend(next);
    }

    /// The report, which ends with a count.
    pub fn text(&self, source: &Source) -> String {
        let mut text = String::new();
        for group in &self.groups {
            let rule = &self.grammar.rules[group.first.rule].name.text;
            let advice = advice(group.first.cause, &group.nexts, self.grammar);
            let (count, place) = (counted(group.count, "place"), &group.place);
            _ = writeln!(text, "`{rule}` has two trees in {count}, first at {place}");
            _ = writeln!(text, "  text:   {}", group.text);
            for (name, tree) in ["chosen:", "other: "].iter().zip(&group.trees) {
                _ = writeln!(text, "  {name} {}", tree.replace('\n', "\n          "));
            }
            let place = place_of(source, advice.span);
            _ = writeln!(text, "  cause:  {place}: {}", visible(&advice.cause));
            _ = writeln!(text, "  help:   {}\n", visible(&advice.help));
        }
        let places = self.groups.iter().map(|group| group.count).sum();
        text + &match self.groups.len() {
            0 => "no stretch has a second tree\n".to_owned(),
            causes => format!(
                "two trees in {}, with {}\n",
                counted(places, "place"),
                counted(causes, "cause")
            ),
        }
    }
}

pub fn json(ambiguity: &Ambiguity, grammar: &Grammar) -> Value {
    json!({
        "rule": grammar.rules[ambiguity.rule].name.text,
        "start": ambiguity.span.start,
        "end": ambiguity.span.end,
        "productions": ambiguity.productions.map(|production| production.number()),
    })
}

/// The chosen tree and the other, each cut short if it is long.
pub fn trees(ambiguity: &Ambiguity, grammar: &Grammar, input: &str) -> [String; 2] {
    [0, 1].map(|side| {
        let (outline, mut bytes) = (&ambiguity.trees[side], Vec::new());
        let tree = Tree {
            outline,
            grammar,
            input,
        };
        tree.write_text(&mut bytes).expect("a vector takes all");
        let text = String::from_utf8_lossy(&bytes);
        let mut lines = Vec::from_iter(text.lines().take(TREE_LINES + 1));
        if lines.len() > TREE_LINES {
            lines[TREE_LINES] = "..";
        }
        let number = ambiguity.productions[side].number();
        format!("production {number}\n{}", lines.join("\n"))
    })
}

/// `nexts` are the tokens before which a production has been seen to end early.
pub fn advice(cause: Cause, nexts: &BTreeSet<TokenId>, grammar: &Grammar) -> Advice {
    let quoted = |id: ProductionId| {
        let found = grammar.productions().nth(id.index());
        let (_, rule, production) = found.expect("a tree's productions are the grammar's");
        let text = excerpt(&grammar.display_production(rule, production));
        (production.body.span, format!("`{text}`"))
    };
    let name = |token: &TokenId| grammar.tokens[*token].name.as_str();
    let (span, cause, help) = match cause {
        Cause::Tokens([chosen, other]) => {
            let is_keyword = grammar.tokens[chosen].stands_for.is_some();
            let keyword = if is_keyword { chosen } else { other };
            let (chosen, other, word) = (name(&chosen), name(&other), name(&keyword));
            (
                grammar.tokens[keyword].span,
                format!("the same text is read as {chosen}, and could be read as {other}"),
                format!(
                    "a keyword wins wherever a parse has it. To say so, put the guard `&!{word}` \
                     before the name; for the name to win, put a guard after {word}"
                ),
            )
        }
        Cause::EndsEarly {
            production,
            is_chosen,
        } => {
            let (span, production) = quoted(production);
            let names = Vec::from_iter(nexts.iter().map(name));
            let guard = match names[..] {
                [only] => format!("&!{only}"),
                _ => format!("&!({})", names.join(" | ")),
            };
            let outcome = if is_chosen { "ends" } else { "goes on" };
            (
                span,
                format!(
                    "{production} can end before {}, or its rule can go on; the parser {outcome}",
                    names.join(" or ")
                ),
                format!(
                    "to go on, put the guard `{guard}` where it ends, or make its last option or \
                     repeat greedy with `!`; to end there, put a guard on the longer way"
                ),
            )
        }
        Cause::Productions([chosen, other]) if chosen == other => {
            let (span, production) = quoted(chosen);
            (
                span,
                format!("{production} matches in two ways; the earlier alternative wins"),
                "make one of its options or repeats greedy with `!`, or begin one way with a guard"
                    .to_owned(),
            )
        }
        Cause::Productions([chosen, other]) => {
            let ((span, chosen), (_, other)) = (quoted(chosen), quoted(other));
            (
                span,
                format!("both {chosen} and {other} match; the one that is tried first wins"),
                "to choose the other, write it first. To leave one tree, begin the one that \
                 should lose with a guard `&!x`"
                    .to_owned(),
            )
        }
    };
    Advice { span, cause, help }
}
