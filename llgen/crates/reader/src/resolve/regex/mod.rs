//! Compiles token regexes, with flex's `{Name}` definitions expanded.

mod anchors;
mod folding;
mod outline;
mod syntax;

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::{Hir, HirKind};

use self::outline::Outline;
use self::syntax::{parse, translate, translate_branches};
use super::faults::Faults;
use crate::spec::{Entry, Text, check_name};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Branch, Lookahead, Regex};
use llgen_model::limits;
use llgen_model::span::Name;

/// The definitions of one grammar, ready for use in its regexes.
pub struct Regexes<'a> {
    entries: BTreeMap<&'a str, &'a Entry<Text>>,
    /// `None` for one whose fault has been reported.
    expanded: BTreeMap<&'a str, Option<Expanded>>,
    /// The definitions being expanded, outermost first.
    open: Vec<&'a str>,
    used: BTreeSet<&'a str>,
    /// What is left of `limits::REGEX_BYTES`; `None` once a limit has been reported.
    budget: Option<usize>,
    /// How much of `limits::FOLDED_CHARACTERS` is used.
    folded: usize,
}

struct Expanded {
    pattern: String,
    /// Its share of `limits::REGEX_BYTES`.
    size: usize,
}

impl<'a> Regexes<'a> {
    pub fn new(definitions: &'a [Entry<Text>], faults: &mut Faults) -> Self {
        let mut regexes = Self {
            entries: definitions
                .iter()
                .map(|entry| (&*entry.name.value, entry))
                .collect(),
            expanded: BTreeMap::new(),
            open: Vec::new(),
            used: BTreeSet::new(),
            budget: Some(limits::REGEX_BYTES),
            folded: 0,
        };
        for entry in definitions {
            faults.ok(check_name("definition", &entry.name.name()));
            regexes.define(entry, faults);
        }
        regexes
    }

    pub fn compile(&mut self, text: &Text, faults: &mut Faults) -> Option<Regex> {
        let outline = faults.ok(Outline::new(text))?;
        let Expanded { pattern, .. } = self.expand(text, &outline, faults)?;
        let hir = parse(&pattern)
            .map_err(|error| outline::message(error.kind()))
            .and_then(|ast| match translate(&pattern, &ast) {
                Ok(hir) => Ok((hir, translate_branches(&pattern, &ast))),
                Err(error) => Err(error.kind().to_string()),
            });
        let (hir, branches) = faults.ok(hir.map_err(|message| {
            // Only the outline can place a fault, as its offsets are those of `text`.
            outline.check_classes(text).err().unwrap_or_else(|| {
                Diagnostic::new(
                    Code::InvalidRegex,
                    "this regex is invalid with its definitions expanded",
                )
                .at(text.span, message)
            })
        }))?;
        faults.ok(anchors::check(&hir, text, &outline))?;
        let branches = outline.branches.iter().zip(branches);
        Some(Regex {
            text: text.value.clone(),
            hir,
            branches: branches.map(|(&span, hir)| Branch { span, hir }).collect(),
        })
    }

    pub fn warn_of_unused(&self, faults: &mut Faults) {
        for (name, entry) in self
            .entries
            .iter()
            .filter(|(name, _)| !self.used.contains(*name))
        {
            faults.push(
                Diagnostic::new(
                    Code::UnusedDefinition,
                    format!("no regex uses the definition `{name}`"),
                )
                .at(entry.name.name().span, "")
                .help(format!("a regex refers to it as `{{{name}}}`")),
            );
        }
    }

    fn define(&mut self, entry: &'a Entry<Text>, faults: &mut Faults) {
        let name = entry.name.value.as_str();
        if self.expanded.contains_key(name) {
            return;
        }
        self.open.push(name);
        let expanded = entry.value.as_ref().and_then(|text| {
            let outline = faults.ok(Outline::new(text))?;
            let expanded = self.expand(text, &outline, faults)?;
            faults.ok(outline.check_classes(text))?;
            Some(expanded)
        });
        self.open.pop();
        self.expanded.insert(name, expanded);
    }

    fn expand(&mut self, text: &Text, outline: &Outline, faults: &mut Faults) -> Option<Expanded> {
        outline.warnings.iter().for_each(|w| faults.push(w.clone()));
        let names = outline.references.iter().map(|braces| {
            let inside = braces.start + 1..braces.end - 1;
            let name = Name {
                text: text.value[inside.clone()].to_owned(),
                span: text.span_of(inside),
            };
            self.refer_to(&name, faults)
        });
        // Each is looked up even if one before it fails, so that all faults are reported.
        let names: Vec<_> = names.collect();
        let parts = names.into_iter().map(|name| self.expanded[name?].as_ref());
        let parts = parts.collect::<Option<Vec<_>>>()?;

        let own_size = text.value.len() + outline.named_classes * limits::NAMED_CLASS_BYTES;
        let size = parts
            .iter()
            .fold(own_size, |size, part| size.saturating_add(part.size));
        self.budget = self.budget?.checked_sub(size);
        if self.budget.is_none() {
            faults.push(too_large(text));
            return None;
        }

        let (mut pattern, mut at) = (String::new(), 0);
        for (braces, part) in outline.references.iter().zip(parts) {
            // A definition is read by its own `x` flag, and may end in a comment.
            let line_end = if part.pattern.contains('#') {
                "(?x)\n"
            } else {
                ""
            };
            pattern.extend([
                &text.value[at..braces.start],
                "(?-x:",
                &part.pattern,
                line_end,
                ")",
            ]);
            at = braces.end;
        }
        pattern += &text.value[at..];
        self.folded = self.folded.saturating_add(folding::characters(&pattern));
        if self.folded > limits::FOLDED_CHARACTERS {
            self.budget = None;
            faults.push(too_much_folding(text));
            return None;
        }
        Some(Expanded { pattern, size })
    }

    /// Expands the definition `name`, and gives its key in `self.expanded`.
    fn refer_to(&mut self, name: &Name, faults: &mut Faults) -> Option<&'a str> {
        let Some((&key, &entry)) = self.entries.get_key_value(name.text.as_str()) else {
            faults.undefined("definition", name, self.entries.keys().copied(), |error| {
                error.help(r"declare it in `definitions`, or write `\{` to match a brace")
            });
            return None;
        };
        self.used.insert(key);
        if let Some(first) = self.open.iter().position(|&open| open == key) {
            let cycle = self.open[first..].join(" → ");
            faults.push(
                Diagnostic::new(
                    Code::InvalidRegex,
                    format!("the definition `{key}` refers to itself"),
                )
                .at(name.span, format!("{cycle} → {key}"))
                .help("a regex cannot recurse: use a rule, or a `Nested` token"),
            );
            return None;
        }
        if self.open.len() == limits::REGEX_DEPTH {
            if self.budget.take().is_some() {
                let label = format!("the limit is {} levels", limits::REGEX_DEPTH);
                faults.push(
                    Diagnostic::new(Code::LimitExceeded, "definitions are nested too deeply")
                        .at(name.span, label),
                );
            }
            return None;
        }
        self.define(entry, faults);
        Some(key)
    }
}

fn too_large(text: &Text) -> Diagnostic {
    Diagnostic::new(Code::LimitExceeded, "the regexes are too large")
        .at(text.span, "this one goes past the limit")
        .note(format!(
            "with definitions expanded they may have {} bytes in all, \
             where a class such as `\\w` counts as {}",
            limits::REGEX_BYTES,
            limits::NAMED_CLASS_BYTES
        ))
}

fn too_much_folding(text: &Text) -> Diagnostic {
    Diagnostic::new(
        Code::LimitExceeded,
        "the regexes ignore the case of too many characters",
    )
    .at(text.span, "this one goes past the limit")
    .note(format!(
        "the classes after a flag `i` may hold {} characters in all",
        limits::FOLDED_CHARACTERS
    ))
    .help("put wide classes in a regex without the flag, and spell out both cases: `[eE]`")
}

pub fn can_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repeat) => repeat.min == 0 || can_be_empty(&repeat.sub),
        HirKind::Capture(group) => Lookahead::of(group).is_some() || can_be_empty(&group.sub),
        HirKind::Concat(items) => items.iter().all(can_be_empty),
        HirKind::Alternation(items) => items.iter().any(can_be_empty),
    }
}
