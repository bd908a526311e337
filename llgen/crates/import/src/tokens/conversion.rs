//! Turns the bodies of lexer rules into regexes, each after those that it refers to.

use std::collections::BTreeMap;

use llgen_analysis::graph;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::{Id, IdVec};

use super::ends;
use super::facts::{Facts, Spelling};
use super::patterns::Patterns;
use super::recursion;
use crate::charset::{CharSet, Member};
use crate::comments::Comments;
use crate::expr::Expr;
use crate::model::{Atom, AtomKind, Grammar, LexerRule};
use crate::output::{Pattern, PatternId, Piece, Regex};
use crate::report::Report;

impl Patterns {
    pub fn new(grammar: &Grammar, report: &mut Report) -> Option<Self> {
        let rules = &grammar.lexer_rules;
        let names = rules.iter().map(|rule| rule.name.text.as_str());
        let ids: BTreeMap<_, _> = names.zip((0..).map(PatternId::new)).collect();
        let pattern = |rule: &LexerRule| Pattern {
            name: rule.name.clone(),
            comments: match rule.is_fragment {
                true => rule.comments.clone(),
                false => Comments::default(),
            },
            regex: rule.body.substitute(&mut |atom| {
                piece(
                    atom,
                    rule.ignore_case.unwrap_or(grammar.ignore_case),
                    &ids,
                    report,
                )
            }),
            is_lazy: false,
            cut: None,
        };
        let all: IdVec<PatternId, _> = rules.iter().map(pattern).collect();
        let references = all.map(|pattern| pattern.regex.references());
        let facts = all.map(|_| Facts::default());
        let mut patterns = Self { all, facts };
        for group in graph::components(&references) {
            for &id in &group {
                patterns.simplify(id, rules);
            }
            if group.len() > 1 || references[group[0]].contains(&group[0]) {
                recursion::remove(&mut patterns, &group, report);
            }
            for &id in &group {
                ends::keep_last(&mut patterns, id, report);
                patterns.learn(id, rules[id.index()].is_fragment);
            }
        }
        report.unless_failed(patterns)
    }

    /// Writes out the tokens that are plain literals, and makes sets of choices between characters.
    fn simplify(&mut self, id: PatternId, rules: &[LexerRule]) {
        self.all[id].regex = self.all[id].regex.clone().rewrite(&mut |expr| match expr {
            Expr::Leaf(Piece::Pattern(used)) => match &self.facts[used].spelling {
                Some(spelling) if !rules[used.index()].is_fragment => spelling.regex(),
                _ if self.all[used].regex.is_never() => Expr::NEVER,
                _ => expr,
            },
            Expr::Choice(items) => Expr::choice(join_sets(items)),
            _ => expr,
        });
    }

    fn learn(&mut self, id: PatternId, is_fragment: bool) {
        let regex = &self.all[id].regex;
        let spelling = Spelling::of(regex.items(), &self.facts);
        let nested = match *regex {
            Expr::Leaf(Piece::Pattern(only)) => self.facts[only].nested.clone(),
            _ => self.facts[id].nested.take(),
        };
        let prefix = match regex.items().first() {
            Some(Expr::Leaf(Piece::Text(text) | Piece::AnyCase(text))) => text.clone(),
            Some(Expr::Leaf(Piece::Pattern(first))) => self.facts[*first].prefix.clone(),
            _ => String::new(),
        };
        self.facts[id] = Facts {
            is_nullable: self.is_nullable(regex),
            is_cut: self.all[id].cut.is_some()
                || regex.references().iter().any(|&it| self.facts[it].is_cut),
            has_end: regex.leaves().into_iter().any(|piece| match *piece {
                Piece::Pattern(used) => self.facts[used].has_end,
                _ => *piece == Piece::End,
            }),
            spelling: spelling.clone(),
            prefix,
            nested,
        };
        self.all[id].is_lazy = self.all[id].regex.is_lazy(&self.all);
        // `S E L E C T`, with a fragment for each letter, reads better as one word.
        if let (Some(spelling), false) = (spelling, is_fragment) {
            self.all[id].regex = spelling.regex();
        }
    }
}

fn piece(
    atom: &Atom,
    ignore_case: bool,
    ids: &BTreeMap<&str, PatternId>,
    report: &mut Report,
) -> Regex {
    let any_of =
        |set: CharSet| Expr::Leaf(Piece::Set(if ignore_case { set.folded() } else { set }));
    let (title, label) = match &atom.kind {
        AtomKind::Literal(text) => return Regex::text(text, ignore_case),
        AtomKind::Set(set) if set.members.is_empty() => return Expr::NEVER,
        AtomKind::Set(set) => return any_of(set.clone()),
        AtomKind::Any => return Expr::Leaf(Piece::Set(CharSet::ANY)),
        AtomKind::End => return Expr::Leaf(Piece::End),
        AtomKind::Name(name) => match ids.get(name.as_str()) {
            Some(&id) => return Expr::Leaf(Piece::Pattern(id)),
            None => {
                let title = format!("there is no lexer rule `{name}`");
                let error = Diagnostic::new(Code::InvalidAntlr, title).at(atom.span, "");
                report.add_undefined(error, name, ids.keys().copied());
                return Expr::EMPTY;
            }
        },
        AtomKind::Not(inner) => match excluded(inner) {
            Some(members) => {
                let is_negated = true;
                return any_of(CharSet {
                    is_negated,
                    members,
                });
            }
            None => (
                "`~` in a lexer rule needs a set of characters",
                "only single characters, ranges and sets may follow it",
            ),
        },
    };
    report.add(Diagnostic::new(Code::InvalidAntlr, title).at(atom.span, label));
    Expr::EMPTY
}

/// The characters that `~` leaves out.
fn excluded(expr: &Expr<Atom>) -> Option<Vec<Member>> {
    let mut members = Vec::new();
    for alternative in expr.alternatives() {
        let Expr::Leaf(atom) = alternative else {
            return None;
        };
        match &atom.kind {
            AtomKind::Literal(text) => members.push(only_character(text)?),
            AtomKind::Set(set) => members.extend(set.members.iter().cloned()),
            _ => return None,
        }
    }
    Some(members)
}

/// Joins neighbouring alternatives that each match one character.
fn join_sets(alternatives: Vec<Expr<Piece>>) -> Vec<Expr<Piece>> {
    let members = |expr: &Expr<Piece>| match expr {
        Expr::Leaf(Piece::Text(text)) => Some(vec![only_character(text)?]),
        Expr::Leaf(Piece::Set(set)) if !set.is_negated => Some(set.members.clone()),
        _ => None,
    };
    let runs = alternatives.chunk_by(|a, b| members(a).is_some() && members(b).is_some());
    let join = |run: &[Expr<Piece>]| match run {
        [only] => only.clone(),
        _ => Expr::Leaf(Piece::Set(CharSet::of(
            run.iter().filter_map(members).flatten(),
        ))),
    };
    runs.map(join).collect()
}

fn only_character(text: &str) -> Option<Member> {
    text.parse().ok().map(|only| Member::Range(only, only))
}
