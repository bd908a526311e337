//! Joins a grammar with its lexer grammar and with those that it imports.

use std::collections::{BTreeMap, BTreeSet};

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::limits;
use llgen_model::source::Source;
use llgen_model::span::Name;

use crate::model::{Grammar, Kind};
use crate::report::Report;
use crate::syntax;

/// Given a grammar's name, returns its file or says why it cannot.
pub type Loader<'a> = &'a mut dyn FnMut(&str) -> Result<Source, String>;

/// The first file is in `report` already.
pub fn link(others: Vec<Source>, load: Loader<'_>, report: &mut Report) -> Option<Grammar> {
    let mut read = vec![syntax::read(0, report)];
    read.extend(
        others
            .into_iter()
            .map(|file| syntax::read(report.add_file(file), report)),
    );
    let given = read.into_iter().collect::<Option<Vec<_>>>()?;
    let mut root = root(&given, report)?.clone();
    if root.kind == Kind::Parser && root.vocabulary.is_none() {
        let lexer = unnamed(&given).find(|grammar| grammar.kind == Kind::Lexer);
        root.vocabulary = lexer.map(|lexer| lexer.name.clone());
    }
    let mut linker = Linker {
        seen: BTreeSet::from([root.name.text.clone()]),
        given: given
            .into_iter()
            .map(|g| (g.name.text.clone(), g))
            .collect(),
        load,
        report,
    };
    linker.add_imports(&mut root);
    // A combined grammar has its own lexer, and takes only the numbers of tokens from a vocabulary.
    if root.lexer_rules.is_empty()
        && let Some(name) = root.vocabulary.clone()
        && let Some(mut lexer) = linker.take(&name)
    {
        linker.add_imports(&mut lexer);
        root.ignore_case = lexer.ignore_case;
        lexer.parser_rules.clear();
        merge(&mut root, lexer);
    }
    for unused in linker
        .given
        .values()
        .filter(|g| !linker.seen.contains(&g.name.text))
    {
        let title = format!("`{}` is no part of `{}`", unused.name.text, root.name.text);
        let error = Diagnostic::new(Code::InvalidAntlr, title)
            .at(unused.name.span, "no `import` or `tokenVocab` names it")
            .help("import one grammar at a time");
        linker.report.add(error);
    }
    check_size(&root, report);
    report.unless_failed(root)
}

/// The grammars that no other one names.
fn unnamed(given: &[Grammar]) -> impl Iterator<Item = &Grammar> {
    let names = given
        .iter()
        .flat_map(|g| g.imports.iter().chain(&g.vocabulary));
    let named = BTreeSet::from_iter(names.map(|name| &name.text));
    given.iter().filter(move |g| !named.contains(&g.name.text))
}

fn root<'a>(given: &'a [Grammar], report: &mut Report) -> Option<&'a Grammar> {
    let root = unnamed(given).chain(given).find(|g| g.kind != Kind::Lexer);
    if root.is_none() {
        let name = &given.first()?.name;
        let title = format!("`{}` is only a lexer grammar", name.text);
        let error = Diagnostic::new(Code::InvalidAntlr, title).at(name.span, "");
        report.add(error.help("give the file of its parser grammar"));
    }
    root
}

struct Linker<'a> {
    given: BTreeMap<String, Grammar>,
    /// The grammars that are linked already. Naming one again adds nothing.
    seen: BTreeSet<String>,
    load: Loader<'a>,
    report: &'a mut Report,
}

impl Linker<'_> {
    /// Adds the imported grammars depth first, which is the order in which ANTLR prefers their rules.
    fn add_imports(&mut self, grammar: &mut Grammar) {
        check_repeats(grammar, self.report);
        let mut pending = Vec::from_iter(grammar.imports.iter().rev().cloned());
        while let Some(name) = pending.pop() {
            if let Some(imported) = self.take(&name) {
                check_repeats(&imported, self.report);
                pending.extend(imported.imports.iter().rev().cloned());
                merge(grammar, imported);
            }
        }
    }

    fn take(&mut self, name: &Name) -> Option<Grammar> {
        if !self.seen.insert(name.text.clone()) {
            return None;
        }
        if let Some(grammar) = self.given.remove(&name.text) {
            return Some(grammar);
        }
        match (self.load)(&name.text) {
            Ok(source) => syntax::read(self.report.add_file(source), self.report),
            Err(cause) => {
                let title = format!("the grammar `{}` is missing", name.text);
                let error = Diagnostic::new(Code::InvalidAntlr, title).at(name.span, cause);
                self.report
                    .add(error.help("give its file to the command too"));
                None
            }
        }
    }
}

/// Appends the rules of `other` that `grammar` does not have.
fn merge(grammar: &mut Grammar, mut other: Grammar) {
    let own = BTreeSet::from_iter(rule_names(grammar).map(|name| name.text.clone()));
    other
        .parser_rules
        .retain(|rule| !own.contains(&rule.name.text));
    other
        .lexer_rules
        .retain(|rule| !own.contains(&rule.name.text));
    // A header is mostly a licence, which is worth repeating only if it differs.
    if !other
        .header
        .iter()
        .all(|line| line.is_empty() || grammar.header.contains(line))
    {
        grammar.header.push(String::new());
        grammar
            .header
            .push(format!("// From the grammar {}:", other.name.text));
        grammar.header.extend(other.header);
    }
    grammar.footer.extend(other.footer);
    grammar.declared_tokens.extend(other.declared_tokens);
    grammar.parser_rules.extend(other.parser_rules);
    grammar.lexer_rules.extend(other.lexer_rules);
}

fn rule_names(grammar: &Grammar) -> impl Iterator<Item = &Name> {
    let parser = grammar.parser_rules.iter().map(|rule| &rule.name);
    parser.chain(grammar.lexer_rules.iter().map(|rule| &rule.name))
}

fn check_repeats(grammar: &Grammar, report: &mut Report) {
    let mut spans = BTreeMap::new();
    for name in rule_names(grammar) {
        if let Some(earlier) = spans.insert(&name.text, name.span) {
            let title = format!("the rule `{}` is defined twice", name.text);
            let error = Diagnostic::new(Code::InvalidAntlr, title).at(name.span, "here");
            report.add(error.at(earlier, "and here"));
        }
    }
}

fn check_size(grammar: &Grammar, report: &mut Report) {
    let parser = grammar.parser_rules.get(limits::RULES);
    let lexer = grammar.lexer_rules.get(limits::TOKENS);
    let excess = [
        parser.map(|rule| (&rule.name, limits::RULES, "parser")),
        lexer.map(|rule| (&rule.name, limits::TOKENS, "lexer")),
    ];
    for (name, limit, kind) in excess.into_iter().flatten() {
        let title = format!("the grammar has over {limit} {kind} rules");
        let error = Diagnostic::new(Code::Inexpressible, title);
        report.add(error.at(name.span, "the limit is passed here"));
    }
}
