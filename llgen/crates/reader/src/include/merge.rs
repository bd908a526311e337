//! Takes the definitions of the included files into the root's spec.
//!
//! Of several definitions of one name, that of a file wins over those of the files it includes. If
//! that leaves two, neither file knows of the other, and it is an error.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use super::extend::extend;
use super::files::Files;
use crate::spec::{Entry, Extension, Fallback, Reference, Selector, Spec, Text, Token};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::source::{FileId, Source};
use llgen_model::span::{Name, Span};

/// Things of one sort, each with the file that it is from, in the order of [`Files::included`].
type Gathered<T> = Vec<(FileId, T)>;

pub fn merge(files: Files, source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Spec {
    let Files {
        mut root,
        mut included,
        reaches,
    } = files;
    if included.is_empty() {
        return root;
    }
    let mut merger = Merger {
        source,
        reaches,
        diagnostics,
    };
    let mut specs: Gathered<&mut Spec> = vec![(FileId::ROOT, &mut root)];
    specs.extend(included.iter_mut().map(|(id, spec)| (*id, spec)));
    let definers = definers(&specs);
    merger.replace_other_sorts(&mut specs, &definers);

    let rules = gather(&mut specs, |spec| take(&mut spec.rules));
    let templates = gather(&mut specs, |spec| take(&mut spec.templates));
    let definitions = gather(&mut specs, |spec| take(&mut spec.definitions));
    let modes = gather(&mut specs, |spec| take(&mut spec.modes));
    let layouts = gather(&mut specs, |spec| Vec::from_iter(spec.layout.take()));
    let literals_in = gather(&mut specs, |spec| Vec::from_iter(spec.literals_in.take()));
    let extensions = gather(&mut specs, |spec| take(&mut spec.extensions));
    root.rules = merger.settle("rule", rules, entry_name, Position::OfWinner);
    root.templates = merger.settle("rule", templates, |t| t.name.clone(), Position::OfWinner);
    root.definitions = merger.settle("definition", definitions, entry_name, Position::OfWinner);
    root.modes = merger.modes(modes);
    root.layout = merger.field(layouts, |layout| field("layout", layout.span));
    root.literals_in = merger.field(literals_in, |mode| field("literals_in", mode.span));
    merger.extend(&mut root, extensions, &definers);
    for (id, spec) in included {
        merger.inherit(&mut root, id, &spec);
        add_annotations(&mut root, spec);
    }
    root
}

fn gather<T>(specs: &mut Gathered<&mut Spec>, part: fn(&mut Spec) -> Vec<T>) -> Gathered<T> {
    let mut all = Vec::new();
    for (id, spec) in specs {
        all.extend(part(spec).into_iter().map(|item| (*id, item)));
    }
    all
}

fn entry_name<T>(entry: &Entry<T>) -> Name {
    entry.name.name()
}

fn field(name: &str, span: Span) -> Name {
    let text = name.to_owned();
    Name { text, span }
}

/// Rules, templates and tokens share their names, so one sort may replace another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sort {
    Rule,
    Template,
    Token,
}

/// The files that define each name, and as what.
type Definers = BTreeMap<String, BTreeSet<(FileId, Sort)>>;

fn definers(specs: &Gathered<&mut Spec>) -> Definers {
    let mut definers = Definers::new();
    for (file, spec) in specs {
        let rules = spec.rules.iter().map(|rule| (&rule.name.value, Sort::Rule));
        let templates = spec
            .templates
            .iter()
            .map(|t| (&t.name.text, Sort::Template));
        let tokens = spec.tokens().map(|token| (&token.name.value, Sort::Token));
        for (name, sort) in rules.chain(templates).chain(tokens) {
            definers
                .entry(name.clone())
                .or_default()
                .insert((*file, sort));
        }
    }
    definers
}

/// Where a definition that replaces another stands in the merged list.
#[derive(Clone, Copy)]
enum Position {
    OfWinner,
    /// For tokens, whose order breaks ties: a dialect's identifier must stay after the keywords.
    OfReplaced,
}

struct Merger<'a> {
    source: &'a Source,
    reaches: BTreeMap<FileId, BTreeSet<FileId>>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Merger<'_> {
    fn overrides(&self, file: FileId, other: FileId) -> bool {
        self.reaches[&file].contains(&other)
    }

    /// One of `items`, which are each a `what`, for each name.
    fn settle<T>(
        &mut self,
        what: &str,
        items: Gathered<T>,
        name: fn(&T) -> Name,
        position: Position,
    ) -> Vec<T> {
        let mut by_name: BTreeMap<String, Vec<_>> = BTreeMap::new();
        for (index, item) in items.into_iter().enumerate() {
            by_name
                .entry(name(&item.1).text)
                .or_default()
                .push((index, item));
        }
        let mut settled = BTreeMap::new();
        for mut rivals in by_name.into_values() {
            let last_index = rivals[rivals.len() - 1].0;
            // A file comes before those that it includes, so nothing overrides the first.
            let (index, (file, winner)) = rivals.remove(0);
            let mut others = rivals.iter().map(|(_, rival)| rival);
            if let Some((_, rival)) = others.find(|(other, _)| !self.overrides(file, *other)) {
                self.diagnostics
                    .push(clash(what, &name(&winner), &name(rival)));
            }
            match position {
                Position::OfWinner => settled.insert(index, winner),
                Position::OfReplaced => settled.insert(last_index, winner),
            };
        }
        settled.into_values().collect()
    }

    /// Modes of one name become one mode, with the tokens of all.
    fn modes(&mut self, all: Gathered<Entry<Vec<Entry<Token>>>>) -> Vec<Entry<Vec<Entry<Token>>>> {
        let mut modes = Vec::new();
        let mut tokens: BTreeMap<String, Gathered<_>> = BTreeMap::new();
        for (file, mut mode) in all {
            let own = mode.value.take().into_iter().flatten();
            let is_new = !tokens.contains_key(&mode.name.value);
            let gathered = tokens.entry(mode.name.value.clone()).or_default();
            gathered.extend(own.map(|token| (file, token)));
            if is_new {
                modes.push(mode);
            }
        }
        for mode in &mut modes {
            let tokens = tokens.remove(&mode.name.value).unwrap_or_default();
            mode.value = Some(self.settle("token", tokens, entry_name, Position::OfReplaced));
        }
        modes
    }

    /// The value of a field that each file may have once.
    fn field<T>(&mut self, values: Gathered<T>, name: fn(&T) -> Name) -> Option<T> {
        self.settle("field", values, name, Position::OfWinner).pop()
    }

    /// Applies the extensions, innermost first. One that adds to a rule which its own file
    /// includes is replaced along with that rule.
    fn extend(&mut self, root: &mut Spec, all: Gathered<Entry<Extension>>, definers: &Definers) {
        for (file, mut entry) in all.into_iter().rev() {
            let definers = definers.get(&entry.name.value).into_iter().flatten();
            let mut files = definers.map(|&(definer, _)| definer);
            let is_replaced = files.clone().any(|base| self.overrides(file, base))
                && files.any(|above| self.overrides(above, file));
            if !is_replaced {
                extend(root, &mut entry, self.diagnostics);
                root.extensions.push(entry);
            }
        }
    }

    /// Notes the settings of the `included` file. Its `fallback` covers a rule only if that is
    /// still its own, or from a file that it includes.
    fn inherit(&self, root: &mut Spec, file: FileId, included: &Spec) {
        let lookahead = &mut root.options.inherited.lookahead;
        *lookahead = included.options.lookahead.max(*lookahead);
        let listed: Option<BTreeMap<_, _>> = match &included.fallback {
            Fallback::Flag(false) => return,
            Fallback::Flag(true) => None,
            Fallback::Rules(names) => Some(names.iter().map(|n| (&n.value, n.span)).collect()),
        };
        for rule in &root.rules {
            let definer = self.source.file_at(rule.span.start).id;
            let place = match &listed {
                Some(listed) => listed.get(&rule.name.value).copied(),
                None => Some(included.span),
            };
            if let Some(span) = place.filter(|_| definer == file || self.overrides(file, definer)) {
                let text = rule.name.value.clone();
                root.included_fallback.push(Name { text, span });
            }
        }
    }

    fn replace_other_sorts(&self, specs: &mut Gathered<&mut Spec>, definers: &Definers) {
        for (file, spec) in specs {
            let stays = |name: &str, sort| {
                let replaces = |&(by, other): &_| other != sort && self.overrides(by, *file);
                !definers[name].iter().any(replaces)
            };
            spec.rules
                .retain(|rule| stays(&rule.name.value, Sort::Rule));
            spec.templates
                .retain(|t| stays(&t.name.text, Sort::Template));
            for tokens in spec.modes.iter_mut().filter_map(|mode| mode.value.as_mut()) {
                tokens.retain(|token| stays(&token.name.value, Sort::Token));
            }
        }
    }
}

fn clash(what: &str, first: &Name, second: &Name) -> Diagnostic {
    let title = format!("two included files define the {what} `{}`", first.text);
    Diagnostic::new(Code::DuplicateName, title)
        .at(second.span, "defined again here")
        .at(first.span, "first defined here")
        .help("keep only one, or define it in the including file, which then replaces both")
}

/// Adds what `included` says about rules and tokens, where `spec` says nothing about them yet.
fn add_annotations(spec: &mut Spec, included: Spec) {
    fn add_new<T, K: Ord>(all: &mut Vec<T>, more: Vec<T>, key: fn(&T) -> K) {
        let known: BTreeSet<_> = all.iter().map(key).collect();
        all.extend(more.into_iter().filter(|item| !known.contains(&key(item))));
    }
    spec.flags.extend(included.flags);
    let reference = |(reference, _): &(Reference, Text)| reference.to_string();
    add_new(&mut spec.descriptions, included.descriptions, reference);
    let selector = |(selector, _): &(Selector, &str)| selector.to_string();
    add_new(
        &mut spec.editor.highlight,
        included.editor.highlight,
        selector,
    );
    add_new(&mut spec.editor.outline, included.editor.outline, selector);

    let listed = spec
        .soft_keywords
        .iter()
        .flat_map(|entry| entry.value.iter().flatten());
    let listed: BTreeSet<_> = listed.map(|word| word.value.clone()).collect();
    for mut entry in included.soft_keywords {
        if let Some(words) = &mut entry.value {
            words.retain(|word| !listed.contains(&word.value));
        }
        spec.soft_keywords.push(entry);
    }
}
