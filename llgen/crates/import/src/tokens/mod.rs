//! Makes the tokens, from the lexer rules and from the literals in the parser rules.

mod automaton;
mod blocks;
mod commands;
mod conversion;
mod ends;
mod facts;
mod join;
mod lazy;
mod matchers;
mod modes;
mod more;
mod patterns;
mod recursion;
mod rivals;
mod table;

use std::collections::BTreeSet;

use llgen_analysis::graph;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::letter_cases;
use llgen_model::id::{Id, IdVec};
use llgen_model::limits;
use llgen_model::span::Name;

use self::facts::Case;
use self::matchers::{Matchers, Part};
use self::patterns::Patterns;
use crate::charset::{CharSet, cases, is_cased};
use crate::comments::Comments;
use crate::expr::{Count, Expr};
use crate::model::{Atom, AtomKind, CommandKind, DEFAULT_MODE, Grammar, Kind, LexerRule};
use crate::output::{
    Cut, Delivery, Lexicon, Matcher, ModeId, Moves, PatternId, Piece, Regex, Token,
};
use crate::report::{Report, showing};

/// Every token still has its own name, and some may be unable to win.
pub fn lexicon(grammar: &Grammar, report: &mut Report) -> Option<Lexicon> {
    let patterns = Patterns::new(grammar, report)?;
    let rules = (0..).map(PatternId::new).zip(&grammar.lexer_rules);
    let rules = Vec::from_iter(rules.filter(|(_, rule)| !rule.is_fragment));
    let literals = parser_literals(grammar);
    let mut lexicon = Lexicon {
        ignore_case: grammar.ignore_case || spells_out_case(&rules, &patterns, &literals),
        modes: modes(&rules, report)?,
        roots: Vec::new(),
        tokens: IdVec::default(),
        loose_pieces: Vec::new(),
        patterns: patterns.all.clone(),
    };

    // ANTLR puts the literals that no lexer rule names before all other tokens.
    let mut known = BTreeSet::from_iter(rules.iter().filter_map(|(_, rule)| rule.alias.clone()));
    for Name { text, span } in literals {
        if known.insert(text.clone()) {
            // No name in ANTLR begins with an underscore.
            let name = format!("_{}", lexicon.tokens.len());
            lexicon.tokens.push(Token {
                alias: Some(text.clone()),
                is_implicit: true,
                written: Regex::text(&text, lexicon.ignore_case),
                ..token(Name { text: name, span }, Some(Matcher::Literal(text)))
            });
        }
    }

    let matchers = Matchers::new(&rules, &patterns, lexicon.ignore_case);
    let types = numbered_types(grammar, &lexicon, &rules);
    let (mut has_end, mut has_empty_match) = (BTreeSet::new(), BTreeSet::new());
    for &(id, rule) in &rules {
        let mode = lexicon.modes.iter().position(|mode| *mode == rule.mode);
        let mut token = Token {
            written: patterns.all[id].regex.clone(),
            comments: rule.comments.clone(),
            mode: ModeId::new(mode.unwrap_or_default()),
            ..token(rule.name.clone(), None)
        };
        let names = commands::Names {
            modes: &lexicon.modes,
            types: &types,
        };
        commands::apply(&rule.commands, &mut token, &names, report);
        // The literal stands for the rule's own type, whether or not the lexer gives that.
        token.alias = rule
            .alias
            .clone()
            .filter(|_| token.token_type == rule.name.text);
        let facts = &patterns.facts[id];
        let is_first_empty =
            facts.is_nullable && !facts.has_end && has_empty_match.insert(token.mode);
        token.is_empty_move = is_first_empty && token.moves != Moves::default();
        let parts = matchers.parts(id, &rule.mode, report);
        if parts.is_empty() {
            if !token.is_empty_move {
                leave_out(&mut token, "it matches no text", report);
            }
            lexicon.tokens.push(token.clone());
        }
        for Part { name, matcher } in parts {
            (token.name.text, token.matcher) = (name, Some(matcher));
            let id = lexicon.tokens.push(token.clone());
            has_end.extend(facts.has_end.then_some(id));
            token.comments = Comments::default();
        }
    }
    report.unless_failed(())?;
    check_letters(&lexicon, report);
    rivals::check_nested(&mut lexicon, report);
    rivals::prefer_ends(&mut lexicon, &has_end, report);
    skip_after_eof(&mut lexicon);
    name_modes(&mut lexicon.modes);
    lexicon.roots = roots(&lexicon);
    join::join(&mut lexicon);
    modes::lay_out(&mut lexicon, report);
    add_external(grammar, &mut lexicon, report);
    Some(lexicon)
}

/// The steps that depend on which tokens are kept.
pub fn finish(lexicon: &mut Lexicon, report: &mut Report) {
    more::place(lexicon);
    name_after_types(lexicon);
    let used = lexicon.used_patterns();
    for (id, pattern) in lexicon.patterns.entries() {
        if let (
            Some(Cut {
                depth,
                is_strict,
                example,
            }),
            true,
        ) = (&pattern.cut, used[id])
        {
            let title = format!("`{}` can nest only {depth} deep", pattern.name.text);
            let warning = Diagnostic::new(Code::InexactImport, title)
                .at(
                    pattern.name.span,
                    "a regex cannot use itself, so this is written out",
                )
                .help("for any depth, make it a `Nested` or `Fenced` token, or a rule");
            let warning = match is_strict {
                true => warning.note("each string or comment that opens in it now has to close"),
                false => warning,
            };
            report.add(showing(warning, example.as_deref()));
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
        written: Expr::NEVER,
        delivery: Delivery::Seen,
        is_hidden: false,
        moves: Moves::default(),
        is_empty_move: false,
        change: None,
        prefixes: Vec::new(),
    }
}

/// The lexer rules that are not fragments.
type TokenRules<'a> = [(PatternId, &'a LexerRule)];

/// The types of token in the order of ANTLR's numbers. `lexicon` has only the literals so far.
fn numbered_types(grammar: &Grammar, lexicon: &Lexicon, rules: &TokenRules<'_>) -> Vec<String> {
    let has_own_type = |rule: &&LexerRule| {
        let mut commands = rule.commands.iter();
        !commands.any(|command| matches!(command.kind, CommandKind::Type(_) | CommandKind::More))
    };
    let declared = grammar
        .declared_tokens
        .iter()
        .filter(|_| grammar.kind == Kind::Parser);
    let own = rules
        .iter()
        .map(|&(_, rule)| rule)
        .filter(has_own_type)
        .map(|rule| &rule.name);
    let names = declared
        .chain(lexicon.tokens.iter().map(|token| &token.name))
        .chain(own);
    let mut seen = BTreeSet::new();
    names
        .map(|name| name.text.clone())
        .filter(|name| seen.insert(name.clone()))
        .collect()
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

/// The main mode, and each other that no token leads to from those before it.
fn roots(lexicon: &Lexicon) -> Vec<ModeId> {
    let mut targets = lexicon.modes.map(|_| Vec::new());
    for token in lexicon.tokens.iter() {
        targets[token.mode].extend(&token.moves.pushes);
    }
    let mut roots = Vec::new();
    for mode in lexicon.modes.ids() {
        if !graph::reachable(&targets, &roots)[mode] {
            roots.push(mode);
        }
    }
    roots
}

/// The parser's input ends at a token of the type `EOF`, so that leads to a mode that skips all.
fn skip_after_eof(lexicon: &mut Lexicon) {
    let (rest, mut span) = (ModeId::new(lexicon.modes.len()), None);
    for token in lexicon.tokens.iter_mut() {
        if token.token_type == "EOF" && token.delivery == Delivery::Seen {
            (token.delivery, span) = (Delivery::Skipped, Some(token.name.span));
            token.moves = Moves {
                pops: 0,
                pushes: vec![rest],
            };
        }
    }
    if let Some(span) = span {
        let all = Expr::Leaf(Piece::Set(CharSet::ANY)).repeat(Count::OneOrMore.greedy());
        let name = Name {
            text: "AFTER-EOF".into(),
            span,
        };
        lexicon.tokens.push(Token {
            mode: lexicon.modes.push("after-eof".into()),
            delivery: Delivery::Skipped,
            ..token(name, Some(Matcher::Regex(all)))
        });
    }
}

/// Under `ignore_case`, a few letters beyond ASCII have more forms than their lower and upper case.
fn check_letters(lexicon: &Lexicon, report: &mut Report) {
    let odd = lexicon
        .kept()
        .filter(|_| lexicon.ignore_case)
        .find_map(|(_, token)| {
            let Some(Matcher::Literal(text)) = &token.matcher else {
                return None;
            };
            text.chars().find_map(|letter| {
                let (ours, theirs) = (letter_cases(letter), cases(letter));
                let mut forms = ours.iter().chain(&theirs);
                let odd = forms.find(|form| ours.contains(form) != theirs.contains(form))?;
                Some((
                    token.name.span,
                    letter,
                    text.replacen(letter, &odd.to_string(), 1),
                ))
            })
        });
    if let Some((span, letter, example)) = odd {
        let title = format!("in a literal, `{letter}` matches other letters than in ANTLR");
        let warning = Diagnostic::new(Code::InexactImport, title).at(
            span,
            "`ignore_case` takes every form of a letter, and ANTLR only two",
        );
        report.add(showing(warning, Some(&example)));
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
        if token
            .matcher
            .as_ref()
            .is_some_and(|it| !matches!(it, Matcher::Implied))
            && is_plain(token)
            && is_usable
            && taken.insert((token.mode, wish.clone()))
        {
            token.name.text = wish.clone();
        }
    }
}
