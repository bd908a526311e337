//! Makes the tokens, from the lexer rules and from the literals in the parser rules.

mod commands;
mod conversion;
mod ends;
mod facts;
mod matchers;
mod more;
mod patterns;
mod recursion;

use std::collections::BTreeSet;

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::{Id, IdVec};
use llgen_model::limits;
use llgen_model::span::Name;

use self::facts::Case;
use self::matchers::{Matchers, Part};
use self::patterns::Patterns;
use crate::charset::is_cased;
use crate::comments::Comments;
use crate::expr::Expr;
use crate::model::{Atom, AtomKind, DEFAULT_MODE, Grammar, LexerRule};
use crate::output::{Delivery, Lexicon, Matcher, ModeId, PatternId, Token};
use crate::report::Report;

/// Every token still has its own name, and some may be unable to win.
pub fn lexicon(grammar: &Grammar, report: &mut Report) -> Option<Lexicon> {
    let patterns = Patterns::new(grammar, report)?;
    let rules = (0..).map(PatternId::new).zip(&grammar.lexer_rules);
    let rules = Vec::from_iter(rules.filter(|(_, rule)| !rule.is_fragment));
    let literals = parser_literals(grammar);
    let mut lexicon = Lexicon {
        ignore_case: grammar.ignore_case || spells_out_case(&rules, &patterns, &literals),
        modes: modes(&rules, report)?,
        tokens: IdVec::default(),
        patterns: patterns.all.clone(),
    };

    // ANTLR puts the literals that no lexer rule names before all other tokens.
    let aliases = rules.iter().filter_map(|(_, rule)| alias(rule));
    let mut known = BTreeSet::from_iter(aliases.map(|text| lexicon.literal_key(text)));
    for Name { text, span } in literals {
        if known.insert(lexicon.literal_key(&text)) {
            // No name in ANTLR begins with an underscore.
            let name = format!("_{}", lexicon.tokens.len());
            lexicon.tokens.push(Token {
                alias: Some(text.clone()),
                is_implicit: true,
                ..token(Name { text: name, span }, Some(Matcher::Literal(text)))
            });
        }
    }

    let matchers = Matchers::new(&rules, &patterns, lexicon.ignore_case);
    for &(id, rule) in &rules {
        let mode = lexicon.modes.iter().position(|mode| *mode == rule.mode);
        let mut token = Token {
            alias: alias(rule).map(String::from),
            comments: rule.comments.clone(),
            mode: ModeId::new(mode.unwrap_or_default()),
            ..token(rule.name.clone(), None)
        };
        commands::apply(&rule.commands, &mut token, &lexicon.modes, report);
        let parts = matchers.parts(id, &rule.mode, report);
        if parts.is_empty() {
            leave_out(&mut token, "it matches no text", report);
            lexicon.tokens.push(token.clone());
        }
        for Part { name, matcher } in parts {
            (token.name.text, token.matcher) = (name, Some(matcher));
            lexicon.tokens.push(token.clone());
            token.comments = Comments::default();
        }
    }
    prefer_openers(&mut lexicon, report);
    add_external(grammar, &mut lexicon, report);
    name_modes(&mut lexicon.modes);
    report.unless_failed(lexicon)
}

/// The steps that depend on which tokens are kept.
pub fn finish(lexicon: &mut Lexicon, report: &mut Report) {
    more::place(lexicon, report);
    name_after_types(lexicon);
    let used = lexicon.used_patterns();
    for (id, pattern) in lexicon.patterns.entries() {
        if let (Some(depth), true) = (pattern.depth, used[id]) {
            let title = format!("`{}` can nest only {depth} deep", pattern.name.text);
            let warning = Diagnostic::new(Code::InexactImport, title)
                .at(
                    pattern.name.span,
                    "a regex cannot use itself, so this is written out",
                )
                .help("for any depth, make it a `Nested` or `Fenced` token, or a rule");
            report.add(warning);
        }
    }
}

pub fn leave_out(token: &mut Token, reason: &str, report: &mut Report) {
    let name = match &token.alias {
        Some(text) if token.is_implicit => format!("'{}'", text.escape_debug()),
        _ => token.name.text.clone(),
    };
    token
        .comments
        .remark(&format!("The token {name} is left out: {reason}."));
    token.matcher = None;
    report.note(
        token.name.span,
        &format!("the token `{name}` is left out: {reason}"),
    );
}

fn token(name: Name, matcher: Option<Matcher>) -> Token {
    Token {
        token_type: name.text.clone(),
        name,
        alias: None,
        is_implicit: false,
        comments: Comments::default(),
        mode: ModeId::new(0),
        matcher,
        delivery: Delivery::Seen,
        change: None,
        prefixes: Vec::new(),
    }
}

/// The lexer rules that are not fragments.
type TokenRules<'a> = [(PatternId, &'a LexerRule)];

fn alias(rule: &LexerRule) -> Option<&str> {
    match &rule.body {
        Expr::Leaf(Atom {
            kind: AtomKind::Literal(text),
            ..
        }) => Some(text),
        _ => None,
    }
}

fn parser_literals(grammar: &Grammar) -> Vec<Name> {
    let alternatives = grammar
        .parser_rules
        .iter()
        .flat_map(|rule| &rule.alternatives);
    let mut pending = Vec::from_iter(alternatives.flat_map(|a| a.body.leaves()).rev());
    let mut literals = Vec::new();
    while let Some(Atom { kind, span }) = pending.pop() {
        match kind {
            AtomKind::Literal(text) => literals.push(Name {
                text: text.clone(),
                span: *span,
            }),
            AtomKind::Not(inner) => pending.extend(inner.leaves().into_iter().rev()),
            _ => {}
        }
    }
    literals
}

/// Whether the grammar ignores case in the old way, with `[aA]` for each letter of its keywords.
fn spells_out_case(rules: &TokenRules<'_>, patterns: &Patterns, literals: &[Name]) -> bool {
    let count = |case| {
        let spellings = rules
            .iter()
            .flat_map(|(id, _)| &patterns.facts[*id].spelling);
        spellings.filter(|spelling| spelling.case == case).count()
    };
    count(Case::Any) > count(Case::Exact) && !literals.iter().any(|l| l.text.contains(is_cased))
}

fn modes(rules: &TokenRules<'_>, report: &mut Report) -> Option<IdVec<ModeId, String>> {
    let mut modes: IdVec<_, _> = [DEFAULT_MODE.to_owned()].into_iter().collect();
    for (_, rule) in rules {
        if !modes.contains(&rule.mode)
            && modes.push(rule.mode.clone()) >= ModeId::new(limits::MODES)
        {
            let title = format!("the grammar has over {} modes", limits::MODES);
            let error = Diagnostic::new(Code::Inexpressible, title);
            report.add(error.at(rule.name.span, "the limit is passed here"));
            return None;
        }
    }
    Some(modes)
}

/// The default mode becomes `main`, so a mode of that name has to give it up.
fn name_modes(modes: &mut [String]) {
    for name in modes {
        match name.as_str() {
            DEFAULT_MODE => *name = "main".into(),
            "main" => *name = "_main".into(),
            _ => {}
        }
    }
}

/// Leaves out a literal that is also an opener. ANTLR takes it only where no closer follows.
fn prefer_openers(lexicon: &mut Lexicon, report: &mut Report) {
    let opener = |token: &Token| match &token.matcher {
        Some(Matcher::Nested { open, .. }) => Some((token.mode, open.clone())),
        _ => None,
    };
    let openers = BTreeSet::from_iter(lexicon.tokens.iter().filter_map(opener));
    for token in lexicon.tokens.iter_mut() {
        if let Some(Matcher::Literal(text)) = &token.matcher
            && openers.contains(&(token.mode, text.clone()))
        {
            leave_out(token, "its text opens a token that nests", report);
        }
    }
}

/// Adds the names in `tokens { .. }` that only embedded code could produce.
fn add_external(grammar: &Grammar, lexicon: &mut Lexicon, report: &mut Report) {
    let names = lexicon
        .tokens
        .iter()
        .flat_map(|t| [&t.name.text, &t.token_type]);
    let mut known = BTreeSet::from_iter(names.cloned());
    let alternatives = grammar
        .parser_rules
        .iter()
        .flat_map(|rule| &rule.alternatives);
    let atoms = alternatives.flat_map(|a| a.body.leaves());
    let used = BTreeSet::from_iter(atoms.filter_map(|atom| match &atom.kind {
        AtomKind::Name(name) => Some(name),
        _ => None,
    }));
    for name in &grammar.declared_tokens {
        if used.contains(&name.text) && known.insert(name.text.clone()) {
            let title = format!("no lexer rule produces the token `{}`", name.text);
            let warning = Diagnostic::new(Code::InexactImport, title)
                .at(name.span, "it becomes `External`")
                .help("supply it from a lexer of your own, or from `layout` if it marks lines");
            report.add(warning);
            lexicon
                .tokens
                .push(token(name.clone(), Some(Matcher::External)));
        }
    }
}

/// Gives a token the name in its `type(..)`, where that does not give one name two meanings.
fn name_after_types(lexicon: &mut Lexicon) {
    let is_plain = |token: &Token| token.delivery == Delivery::Seen && token.prefixes.is_empty();
    let (mut taken, mut barred) = (BTreeSet::new(), BTreeSet::new());
    for (_, token) in lexicon.kept() {
        taken.insert((token.mode, token.name.text.clone()));
        if !is_plain(token) || token.token_type != token.name.text {
            barred.insert(token.name.text.clone());
        }
    }
    for token in lexicon.tokens.iter_mut() {
        let wish = &token.token_type;
        let is_usable = crate::model::is_token_name(wish) && !barred.contains(wish);
        if token.matcher.is_some()
            && is_plain(token)
            && is_usable
            && taken.insert((token.mode, wish.clone()))
        {
            token.name.text = wish.clone();
        }
    }
}
