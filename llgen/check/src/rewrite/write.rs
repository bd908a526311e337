//! Turns a draft into edits of the grammar file. Only the productions that changed are written anew.

use super::draft::Draft;
use super::layout;
use llgen_analysis::graph::{self, Graph};
use llgen_model::diagnostic::Edit;
use llgen_model::grammar::{Fixity, Grammar, Production, Role, Rule, RuleId, Symbol};
use llgen_model::id::{Id, IdVec};
use llgen_model::span::{Name, Span};
use llgen_reader::spec::Piece;

/// The edits, which also remove the rules that the draft leaves unused. `None` if a raw string
/// cannot hold its new text.
pub fn edits(draft: &Draft, file: &str) -> Option<Vec<Edit>> {
    let old = draft.grammar;
    let new = revised(draft);
    let is_used = used(draft, &new);
    let writer = Writer {
        file,
        grammar: &new,
    };
    let mut edits = Vec::new();
    for (id, rule) in old.rules.entries() {
        if !is_used[id] {
            edits.push(layout::remove(file, entry(file, rule)));
        } else if draft.changed.contains_key(&id) {
            edits.extend(writer.rule(rule, &new.rules[id])?);
        }
    }
    for (index, added) in (old.rules.len()..).zip(&draft.added) {
        let id = RuleId::new(index);
        if is_used[id] {
            let text = format!(
                "{}: {}",
                layout::string(&added.name),
                writer.string(&new.rules[id].productions)
            );
            edits.push(layout::insert_after(
                file,
                entry(file, &old.rules[added.parent]),
                &text,
            ));
        }
    }
    Some(edits)
}

fn revised(draft: &Draft) -> Grammar {
    let mut grammar = draft.grammar.clone();
    for added in &draft.added {
        let span = Span::default();
        let name = Name {
            text: added.name.clone(),
            span,
        };
        grammar.rules.push(Rule::new(name, span, Vec::new()));
    }
    for (&id, productions) in &draft.changed {
        grammar.rules[id].productions.clone_from(productions);
    }
    grammar
}

/// A rule that was unused before counts as used: it is not ours to remove.
fn used(draft: &Draft, new: &Grammar) -> IdVec<RuleId, bool> {
    let mentions: Graph<_> = new.rules.map(|rule| {
        let symbols = rule.productions.iter().flat_map(|p| p.body.symbols());
        let rules = symbols.filter_map(|(symbol, _)| match symbol {
            Symbol::Rule(rule) => Some(rule),
            Symbol::Token(_) => None,
        });
        rules.collect()
    });
    let reachable = &draft.facts.analysed.sets.reachable;
    let unused = draft
        .grammar
        .rules
        .ids()
        .filter(|&id| !reachable[id.into()]);
    graph::reachable(&mentions, &Vec::from_iter(new.roots().chain(unused)))
}

/// A rule from the opening of its name's string to the end of its value.
fn entry(file: &str, rule: &Rule) -> Span {
    let before = &file[..rule.name.span.start - 1];
    let raw = before.trim_end_matches('#').strip_suffix('r');
    Span::new(raw.unwrap_or(before).len(), rule.span.end)
}

struct Writer<'a> {
    file: &'a str,
    grammar: &'a Grammar,
}

impl Writer<'_> {
    fn rule(&self, old: &Rule, new: &Rule) -> Option<Vec<Edit>> {
        if old.is_operators() != new.is_operators() {
            return Some(vec![self.operators(old, new)]);
        }
        let mut edits = Vec::new();
        let mut rest = &old.productions[..];
        for (piece, string) in layout::pieces_in(self.file, old.span) {
            let Piece::String(quoting) = piece else {
                continue;
            };
            let own;
            (own, rest) = rest.split_at(rest.partition_point(|p| p.body.span.start < string.end));
            let heirs = |old: &Production| {
                Vec::from_iter(
                    new.productions
                        .iter()
                        .filter(|new| new.body.span == old.body.span)
                        .cloned(),
                )
            };
            let heirs: Vec<_> = own.iter().map(heirs).collect();
            let Some(first_kept) = heirs.iter().position(|heirs| !heirs.is_empty()) else {
                edits.push(layout::remove(self.file, string));
                continue;
            };
            for (index, heirs) in heirs.iter().enumerate() {
                let text = self.body(heirs);
                let span = match heirs.is_empty() {
                    false if text == self.body(&own[index..=index]) => continue,
                    false => extent(&own[index]),
                    true if index < first_kept => {
                        Span::new(extent(&own[index]).start, extent(&own[index + 1]).start)
                    }
                    true => Span::new(extent(&own[index - 1]).end, extent(&own[index]).end),
                };
                edits.push(Edit {
                    span,
                    text: quoting.escape(&text)?,
                });
            }
        }
        let unplaced = new
            .productions
            .iter()
            .filter(|p| p.body.span == Span::default());
        for (fixity, text) in self.levels(&Vec::from_iter(unplaced.cloned())) {
            let levels = self.level_spans(old);
            edits.push(match fixity {
                Fixity::Prefix => layout::insert_before(self.file, levels.first()?.start, &text),
                _ => layout::insert_after(self.file, *levels.last()?, &text),
            });
        }
        Some(edits)
    }

    /// Where each level of an `Operators` rule is written, from its name to its `)`.
    fn level_spans(&self, rule: &Rule) -> Vec<Span> {
        let (mut spans, mut depth, mut word) = (Vec::new(), 0, Span::default());
        for (piece, span) in layout::pieces_in(self.file, rule.span) {
            match piece {
                Piece::Other('(') => depth += 1,
                Piece::Other(')') => {
                    depth -= 1;
                    spans.extend((depth == 1).then_some(word.to(span)));
                }
                Piece::Other(c) if c.is_alphabetic() => {
                    word = if word.end == span.start {
                        word.to(span)
                    } else {
                        span
                    };
                }
                _ => {}
            }
        }
        spans
    }

    /// Writes a whole `Operators` rule in place of a plain one.
    fn operators(&self, old: &Rule, new: &Rule) -> Edit {
        let outer = layout::indent(self.file, old.name.span.start);
        let step = layout::step(outer);
        let inner = format!("{outer}{step}");
        let comments = layout::comments(self.file, old.span, &inner);
        let (operands, operators) = new
            .productions
            .split_at(new.productions.partition_point(|p| p.role == Role::Operand));
        let mut text = format!(
            "Operators(\n{inner}{comments}operand: {},\n{inner}levels: [\n",
            self.string(operands)
        );
        for (_, level) in self.levels(operators) {
            text += &format!("{inner}{step}{level},\n");
        }
        text += &format!("{inner}],\n{outer})");
        Edit {
            span: old.span,
            text,
        }
    }

    fn levels(&self, operators: &[Production]) -> Vec<(Fixity, String)> {
        let level = |level: &[Production]| match level[0].role {
            Role::Operator(_, fixity) => {
                Some((fixity, format!("{fixity:?}({})", self.string(level))))
            }
            Role::Plain | Role::Operand => None,
        };
        operators
            .chunk_by(|a, b| a.role == b.role)
            .filter_map(level)
            .collect()
    }

    fn string(&self, productions: &[Production]) -> String {
        layout::string(&self.body(productions))
    }

    fn body(&self, productions: &[Production]) -> String {
        let text = |production: &Production| match &production.variant {
            Some(name) => format!(
                "{} #{}",
                self.grammar.display_alternative(&production.body),
                name.text
            ),
            None => self.grammar.display(&production.body),
        };
        productions.iter().map(text).collect::<Vec<_>>().join(" | ")
    }
}

/// A production's body and its `#Name`.
fn extent(production: &Production) -> Span {
    let span = production.body.span;
    production
        .variant
        .as_ref()
        .map_or(span, |name| span.to(name.span))
}
