//! Turns a draft into edits of the grammar file. Only the productions that changed are written anew.

use super::draft::Draft;
use super::wrap::{Lines, is_too_wide};
use super::written::is_implicit;
use super::{exprs, layout};
use llgen_model::diagnostic::Edit;
use llgen_model::grammar::{Expr, Fixity, Grammar, Production, Role, Rule, RuleId, Symbol};
use llgen_model::id::Id;
use llgen_model::span::{Name, Span, line_start};
use llgen_reader::spec::{Piece, Quoting};

/// The room that the name of a rule usually takes before its body.
const NAME_WIDTH: usize = 32;

/// The edits, which also remove the rules that the draft leaves unused. `None` if the draft changes
/// a rule of an included file, takes apart one that a guard looks for, or if a raw string cannot hold
/// its new text.
pub fn edits(draft: &Draft) -> Option<Vec<Edit>> {
    let (source, old) = (draft.facts.source, draft.grammar);
    let file = &source.text;
    let looked_at = (draft.facts.analysed.grammar.expressions()).filter_map(Expr::looked_at);
    let is_taken_apart = |(symbol, _)| matches!(symbol, Symbol::Rule(id) if draft.inlined.contains(&id) || draft.shortened.contains(&id));
    if looked_at.flat_map(Expr::symbols).any(is_taken_apart) {
        return None;
    }
    let new = revised(draft);
    let is_used = draft.used();
    let writer = Writer {
        file,
        grammar: &new,
    };
    let mut edits = Vec::new();
    for id in draft.facts.analysed.grammar.rules.ids() {
        let rule = &old.rules[id];
        let is_own = source.is_in_root(rule.span);
        if is_used[id] && draft.changed.contains_key(&id) {
            edits.extend(writer.rule(Some(rule).filter(|_| is_own)?, &new.rules[id])?);
        } else if !is_used[id] {
            edits.extend(is_own.then(|| layout::remove(file, entry(file, rule))));
            let mentions = [
                ("fallback", old.options.fallback.accepts(id)),
                ("describe", old.descriptions.contains_key(&Symbol::Rule(id))),
            ];
            let fields = mentions
                .into_iter()
                .filter(|&(_, is_mentioned)| is_mentioned);
            edits.extend(
                fields
                    .filter_map(|(field, _)| layout::remove_mention(file, field, &rule.name.text)),
            );
        }
    }
    if let Some((rule, opening)) = draft.extension {
        let Span { start, end } = old.rules[rule].span;
        edits.extend([Edit::insert(start, opening), Edit::insert(end, ")")]);
    }
    for (index, added) in (old.rules.len()..).zip(&draft.added) {
        let (id, parent) = (RuleId::new(index), &old.rules[added.parent]);
        if is_used[id] {
            let parent = entry(
                file,
                Some(parent).filter(|rule| source.is_in_root(rule.span))?,
            );
            let name = format!("{}: ", layout::string(&added.name));
            let indent = layout::indent(file, parent.start);
            let body = writer.string(&new.rules[id].alternatives, indent, name.len());
            edits.push(layout::insert_after(file, parent, &(name + &body)));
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
        let rule = &grammar.rules[id];
        grammar.rules[id] = Rule::new(rule.name.clone(), rule.span, productions.clone());
    }
    grammar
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
        let mut rest = &old.alternatives[..];
        for (piece, string) in layout::pieces_in(self.file, old.span) {
            let Piece::String(quoting) = piece else {
                continue;
            };
            let own;
            (own, rest) = rest.split_at(rest.partition_point(|p| p.body.span.start < string.end));
            edits.extend(self.in_string(string, quoting, own, &new.alternatives)?);
        }
        let unplaced = new
            .alternatives
            .iter()
            .filter(|p| p.body.span == Span::default());
        for (fixity, text) in self.levels(
            &Vec::from_iter(unplaced.cloned()),
            layout::indent(self.file, old.span.start),
        ) {
            let levels = self.level_spans(old);
            edits.push(match fixity {
                Fixity::Prefix => layout::insert_before(self.file, levels.first()?.start, &text),
                _ => layout::insert_after(self.file, *levels.last()?, &text),
            });
        }
        Some(edits)
    }

    /// The edits of one `string`, which holds the alternatives `old`.
    fn in_string(
        &self,
        string: Span,
        quoting: Quoting,
        old: &[Production],
        new: &[Production],
    ) -> Option<Vec<Edit>> {
        let heirs = Vec::from_iter(old.iter().map(|old| heirs(old, new)));
        let Some(first_kept) = heirs.iter().position(|heirs| !heirs.is_empty()) else {
            return Some(vec![layout::remove(self.file, string)]);
        };
        let is_unchanged =
            |index: usize| self.flat(&heirs[index]) == self.flat(&self::heirs(&old[index], old));
        let mut edits = Vec::new();
        for index in (0..old.len()).filter(|&index| !is_unchanged(index)) {
            let own = extent(&old[index]);
            let span = match heirs[index].is_empty() {
                false => own,
                true if index < first_kept => Span::new(own.start, extent(&old[index + 1]).start),
                true => Span::new(extent(&old[index - 1]).end, own.end),
            };
            edits.push(Edit::new(span, quoting.escape(&self.flat(&heirs[index]))?));
        }

        let indent = layout::indent(self.file, string.start);
        let whole = extent(old.first()?).to(extent(old.last()?));
        // A string far along its line is measured as if its rule began the line.
        let column =
            (whole.start - line_start(self.file, whole.start)).min(indent.len() + NAME_WIDTH);
        let within = |edit: &Edit| {
            Edit::new(
                Span::new(edit.span.start - whole.start, edit.span.end - whole.start),
                &*edit.text,
            )
        };
        let edited = layout::apply(
            &self.file[whole.range()],
            &Vec::from_iter(edits.iter().map(within)),
        )?;
        if edits.is_empty() || !is_too_wide(column, &edited) {
            return Some(edits);
        }
        let mut lines = Lines::new(heirs.iter().map(Vec::len).sum(), column, indent);
        for (index, heirs) in heirs.iter().enumerate() {
            if is_unchanged(index) {
                lines.push(&self.file[extent(&old[index]).range()]);
                continue;
            }
            for heir in heirs {
                lines.push(&quoting.escape(&lines.print(self.grammar, heir))?);
            }
        }
        Some(vec![Edit::new(whole, lines.text)])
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
        let (operands, operators) = new.alternatives.split_at(
            new.alternatives
                .partition_point(|p| p.role == Role::Operand),
        );
        let mut text = format!(
            "Operators(\n{inner}{comments}operand: {},\n{inner}levels: [\n",
            self.string(operands, &inner, "operand: ".len())
        );
        for (_, level) in self.levels(operators, &format!("{inner}{step}")) {
            text += &format!("{inner}{step}{level},\n");
        }
        text += &format!("{inner}],\n{outer})");
        Edit {
            span: old.span,
            text,
        }
    }

    fn levels(&self, operators: &[Production], indent: &str) -> Vec<(Fixity, String)> {
        let level = |level: &[Production]| match level[0].role {
            Role::Operator(_, fixity) => Some((
                fixity,
                format!(
                    "{fixity:?}({})",
                    self.string(level, indent, "NonAssoc(".len())
                ),
            )),
            Role::Plain | Role::Operand => None,
        };
        operators
            .chunk_by(|a, b| a.role == b.role)
            .filter_map(level)
            .collect()
    }

    /// `productions` in quotes, after `indent` and `offset` more characters.
    fn string(&self, productions: &[Production], indent: &str, offset: usize) -> String {
        let (flat, column) = (self.flat(productions), indent.len() + offset + 1);
        if !is_too_wide(column, &flat) {
            return layout::string(&flat);
        }
        let mut lines = Lines::new(productions.len(), column, indent);
        for production in productions {
            lines.push(&lines.print(self.grammar, production));
        }
        layout::string(&lines.text)
    }

    fn flat(&self, productions: &[Production]) -> String {
        let text = |production: &Production| {
            let body = self.grammar.display_alternative(&production.body);
            match &production.variant {
                Some(name) => format!("{body} #{}", name.text),
                None => body,
            }
        };
        Vec::from_iter(productions.iter().map(text)).join(" | ")
    }
}

/// Those of `new` that take the place of `old`. A default name is not spelt out where it is sure
/// to stay the same.
fn heirs(old: &Production, new: &[Production]) -> Vec<Production> {
    /// How many items a default name can tell of.
    const NAMED_BY: usize = 3;

    let start =
        |own: &Production| Vec::from_iter(exprs::items(&own.body).into_iter().take(NAMED_BY));
    let heir = |new: &Production| {
        let keeps_default = new.variant == old.variant && exprs::all_same(&start(old), &start(new));
        let variant = new
            .variant
            .clone()
            .filter(|name| !(is_implicit(name) && keeps_default));
        Production {
            variant,
            ..new.clone()
        }
    };
    let heirs = new.iter().filter(|new| new.body.span == old.body.span);
    heirs.map(heir).collect()
}

/// A production's body and its `#Name`.
fn extent(production: &Production) -> Span {
    let span = production.body.span;
    production
        .variant
        .as_ref()
        .map_or(span, |name| span.to(name.span))
}
