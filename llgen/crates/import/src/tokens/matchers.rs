//! Chooses between `Literal`, `Nested` and `Regex` for a lexer rule.

use std::collections::BTreeSet;

use llgen_model::diagnostic::{Code, Diagnostic};

use super::facts::Spelling;
use super::lazy;
use super::patterns::Patterns;
use crate::charset::is_cased;
use crate::expr::Expr;
use crate::model::LexerRule;
use crate::output::{Matcher, PatternId, Piece};
use crate::report::Report;

pub struct Matchers<'a> {
    /// The lexer rules that are not fragments.
    rules: &'a [(PatternId, &'a LexerRule)],
    patterns: &'a Patterns,
    /// The rules that others refer to.
    shared: BTreeSet<PatternId>,
    ignore_case: bool,
}

/// One of the tokens that a lexer rule becomes.
pub struct Part {
    pub name: String,
    pub matcher: Matcher,
}

impl<'a> Matchers<'a> {
    pub fn new(
        rules: &'a [(PatternId, &'a LexerRule)],
        patterns: &'a Patterns,
        ignore_case: bool,
    ) -> Self {
        let shared = patterns.all.iter().flat_map(|p| p.regex.references());
        Self {
            rules,
            patterns,
            shared: shared.collect(),
            ignore_case,
        }
    }

    /// Mostly there is one, and none if the rule matches no text. An alternative that nests, as in
    /// `LINE_COMMENT | BLOCK_COMMENT`, needs a token to itself.
    pub fn parts(&self, id: PatternId, mode: &str, report: &mut Report) -> Vec<Part> {
        let pattern = &self.patterns.all[id];
        let name = pattern.name.text.clone();
        if let Some(matcher) = self.literal(id).or_else(|| self.nested(id, mode)) {
            return vec![Part { name, matcher }];
        }
        let (mut parts, mut rest, mut seen) = (Vec::new(), Vec::new(), BTreeSet::new());
        for alternative in pattern.regex.alternatives() {
            if let Expr::Leaf(Piece::Pattern(used)) = *alternative
                && let Some(matcher) = self.nested(used, mode)
                && seen.insert(used)
            {
                // No name in ANTLR has a hyphen.
                let name = format!("{name}-{}", self.patterns.all[used].name.text);
                parts.push(Part { name, matcher });
            } else {
                rest.push(alternative.clone());
            }
        }
        let matcher = self.regex(id, &Expr::choice(rest), report);
        parts.splice(..0, matcher.map(|matcher| Part { name, matcher }));
        parts
    }

    fn literal(&self, id: PatternId) -> Option<Matcher> {
        let Spelling { text, case } = self.patterns.facts[id].spelling.clone()?;
        case.suits(self.ignore_case)
            .then_some(Matcher::Literal(text))
    }

    fn nested(&self, id: PatternId, mode: &str) -> Option<Matcher> {
        let nested = self.patterns.facts[id].nested.clone()?;
        // An opener beats every regex, so it would take the text of one that begins with it.
        let has_rival = self.rules.iter().any(|&(other, rule)| {
            let facts = &self.patterns.facts[other];
            let is_regex = facts.spelling.is_none() && facts.nested.is_none();
            rule.mode == mode && is_regex && facts.prefix.starts_with(&nested.open)
        });
        let would_fold = self.ignore_case
            && [&nested.open, &nested.close]
                .iter()
                .any(|it| it.contains(is_cased));
        (!has_rival && !would_fold).then_some(Matcher::Nested(nested))
    }

    /// `rule` is the pattern `id`, or some of its alternatives.
    fn regex(&self, id: PatternId, rule: &Expr<Piece>, report: &mut Report) -> Option<Matcher> {
        let pattern = &self.patterns.all[id];
        let Some(mut expr) = self.patterns.non_empty(rule) else {
            let title = format!("`{}` can match the empty text", pattern.name.text);
            let error = Diagnostic::new(Code::Inexpressible, title)
                .at(pattern.name.span, "and in too many ways to take them out")
                .help("make the rule match at least one character");
            report.add(error);
            return None;
        };
        let is_cut = rule
            .references()
            .iter()
            .any(|&it| self.patterns.facts[it].is_cut);
        if rule.is_lazy(&self.patterns.all) && !is_cut && pattern.cut.is_none() {
            expr = lazy::exact(&self.patterns.all, &pattern.name, rule, expr, report);
        }
        if expr.is_never() {
            return None;
        }
        let is_definition = self.shared.contains(&id) || pattern.cut.is_some();
        let is_literal = self.patterns.facts[id].spelling.is_some();
        if is_definition && !is_literal && expr == pattern.regex {
            expr = Expr::Leaf(Piece::Pattern(id));
        }
        Some(Matcher::Regex(expr))
    }
}
