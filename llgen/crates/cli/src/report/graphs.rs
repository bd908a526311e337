//! The pictures of the FIRST and FOLLOW dependency graphs.

use unicode_width::UnicodeWidthStr;

use super::flow::{Flow, flows};
use super::html::{anchor, escape};
use super::layout::{Slot, lay_out};
use crate::limits;
use llgen_analysis::Analysed;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::graph::Graph;
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Grammar, RuleId, Symbol};
use llgen_model::id::IdVec;

/// In pixels, for the font in the style sheet.
const CHARACTER_WIDTH: i64 = 8;
const LINE_HEIGHT: i64 = 18;
const PADDING: i64 = 5;
const ARROW: i64 = 8;

type RuleSets = IdVec<NonterminalId, TokenSet>;

pub fn section(analysed: &Analysed) -> String {
    let sets = &analysed.sets;
    format!(
        "<p>An arrow carries every token of one rule's set into another's. Rules in one box feed \
         one another, so their sets are equal. Arrows that others imply are left out. Point at a \
         rule to see its set.</p>\n\
         <h3>FIRST</h3>\n<p>It flows from a rule to those that can begin with it.</p>\n{}\
         <h3>FOLLOW</h3>\n<p>It flows from a rule to those that it can end with.</p>\n{}",
        pictures(analysed, &sets.starts_with, &sets.first),
        pictures(analysed, &sets.ends, &sets.follow),
    )
}

fn pictures(analysed: &Analysed, includes: &Graph<NonterminalId>, sets: &RuleSets) -> String {
    let pictures = flows(analysed, includes)
        .into_iter()
        .map(|mut flow| match flow.rule_count() {
            ..=limits::GRAPH_RULES => {
                flow.reduce();
                picture(&analysed.grammar, &flow, sets)
            }
            count => {
                format!("<p class=\"faint\">A part with {count} rules is too large to draw.</p>\n")
            }
        });
    match String::from_iter(pictures) {
        none if none.is_empty() => {
            "<p class=\"faint\">No rule's set depends on another's.</p>\n".to_owned()
        }
        some => format!("<div class=\"graphs scroll\">\n{some}</div>\n"),
    }
}

fn picture(grammar: &Grammar, flow: &Flow, sets: &RuleSets) -> String {
    let size = |rules: &Vec<RuleId>| {
        let widths = rules
            .iter()
            .map(|&rule| grammar.rules[rule].name.text.width());
        let width = widths.max().unwrap_or(0) as i64 * CHARACTER_WIDTH + 4 * PADDING;
        (width, rules.len() as i64 * LINE_HEIGHT + 2 * PADDING)
    };
    let layout = lay_out(&flow.sources, &flow.clusters.map(size));
    let edges = layout
        .edges
        .iter()
        .map(|path| edge(path.iter().map(|&slot| layout.slots[slot]).collect()));
    let clusters = flow.clusters.iter().zip(&layout.slots);
    let clusters = clusters.map(|(rules, &slot)| cluster(grammar, rules, slot, sets));
    let (width, height) = (layout.width + 4, layout.height + 4);
    format!(
        "<svg class=\"graph\" width=\"{width}\" viewBox=\"-2 -2 {width} {height}\" \
         style=\"min-width:{}px\">\n{}</svg>\n",
        width * 2 / 3,
        String::from_iter(edges.chain(clusters))
    )
}

fn edge(slots: Vec<Slot>) -> String {
    let (mut x, mut y) = (slots[0].left + slots[0].width, slots[0].middle);
    let mut line = format!("M{x} {y}");
    for (count, slot) in (2..).zip(&slots[1..]) {
        let (end, from) = (slot.left - ARROW, y);
        let bend = (x + end) / 2;
        (x, y) = (
            if count < slots.len() {
                slot.left + slot.width
            } else {
                end
            },
            slot.middle,
        );
        line += &format!("C{bend} {from} {bend} {y} {end} {y}H{x}");
    }
    let half = ARROW / 2;
    format!(
        "<path d=\"{line}\"/><path class=\"head\" d=\"M{x} {}l{ARROW} {half}l-{ARROW} {half}z\"/>\n",
        y - half
    )
}

fn cluster(grammar: &Grammar, rules: &[RuleId], slot: Slot, sets: &RuleSets) -> String {
    let Slot {
        left,
        middle,
        width,
        height,
    } = slot;
    let (top, x) = (middle - height / 2, left + width / 2);
    let mut svg = format!(
        "<rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" rx=\"4\"/>\n"
    );
    for (line, &rule) in (0..).zip(rules) {
        let y = top + PADDING + line * LINE_HEIGHT + LINE_HEIGHT / 2;
        let set = sets[rule.into()]
            .iter()
            .map(|token| grammar.name(Symbol::Token(token)));
        svg += &format!(
            "<a href=\"#{}\"><title>{}</title><text x=\"{x}\" y=\"{y}\">{}</text></a>\n",
            escape(&anchor(grammar, Symbol::Rule(rule)).unwrap_or_default()),
            escape(&Vec::from_iter(set).join(" ")),
            escape(&grammar.rules[rule].name.text),
        );
    }
    svg
}
