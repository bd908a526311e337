//! Resolves the names and literals of parser rules, and adds rules for what llgen has no notation
//! for: `.`, `~` among several modes, lazy loops, and a type that several tokens have.

use std::collections::{BTreeMap, BTreeSet};

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::id::{Id, IdVec};
use llgen_model::limits;
use llgen_model::span::Span;

use crate::expr::{Count, Expr, Mark};
use crate::model::{Atom, AtomKind, Grammar, is_token_name};
use crate::output::{
    Complement, ComplementId, Delivery, Lexicon, Matcher, Origin, Rule, RuleId, Symbol, Token,
    TokenId,
};
use crate::report::Report;

pub struct Symbols<'a> {
    lexicon: &'a Lexicon,
    rules: BTreeMap<&'a str, RuleId>,
    /// For each of ANTLR's token types, one token of each name that the parser sees as that type.
    types: BTreeMap<&'a str, Vec<TokenId>>,
    /// The type that each literal stands for.
    aliases: BTreeMap<&'a str, &'a str>,
    helpers: Vec<Rule>,
    complements: IdVec<ComplementId, Complement>,
    /// What stands for each set of tokens that has been asked for.
    sets: BTreeMap<TokenSet<'a>, Expr<Symbol>>,
    /// How many symbols those sets hold in all.
    size: usize,
    report: &'a mut Report,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum TokenSet<'a> {
    Type(&'a str),
    AllBut(BTreeSet<&'a str>),
}

impl<'a> Symbols<'a> {
    pub fn new(grammar: &'a Grammar, lexicon: &'a Lexicon, report: &'a mut Report) -> Self {
        let names = grammar
            .parser_rules
            .iter()
            .map(|rule| rule.name.text.as_str());
        let mut types = BTreeMap::<_, Vec<_>>::new();
        let (mut aliases, mut seen) = (BTreeMap::new(), BTreeSet::new());
        for (id, token) in lexicon.tokens.entries() {
            let members = types.entry(token.token_type.as_str()).or_default();
            let is_visible = token.matcher.is_some() && token.delivery == Delivery::Seen;
            if is_visible && seen.insert(&token.name.text) {
                members.push(id);
            }
        }
        // Of the lexer rules with one literal, the first that the parser sees is the likeliest meant.
        let (visible, hidden): (Vec<_>, Vec<_>) =
            (lexicon.tokens.iter()).partition(|token| !types[&*token.token_type].is_empty());
        for token in visible.into_iter().chain(hidden) {
            if let Some(text) = &token.alias {
                aliases.entry(text.as_str()).or_insert(&*token.token_type);
            }
        }
        // These names exist, though the parser may never be given a token of theirs.
        let declared = grammar.lexer_rules.iter().filter(|rule| !rule.is_fragment);
        for name in declared
            .map(|rule| &rule.name)
            .chain(&grammar.declared_tokens)
        {
            types.entry(&name.text).or_default();
        }
        Self {
            lexicon,
            rules: names.zip((0..).map(RuleId::new)).collect(),
            types,
            aliases,
            helpers: Vec::new(),
            complements: IdVec::default(),
            sets: BTreeMap::new(),
            size: 0,
            report,
        }
    }

    /// The added rules, whose ids follow those of the parser rules, and the complements.
    pub fn into_additions(self) -> (Vec<Rule>, IdVec<ComplementId, Complement>) {
        (self.helpers, self.complements)
    }

    /// `body` is the alternative at `span` of the rule `owner`.
    pub fn resolve(&mut self, body: &Expr<Atom>, owner: &str, span: Span) -> Expr<Symbol> {
        let resolved = body.substitute(&mut |atom| self.atom(atom));
        resolved.rewrite(&mut |expr| match expr {
            Expr::Repeat(item, mark) if mark.is_lazy => self.lazy(*item, mark, owner, span),
            Expr::Labelled(_, inner) if *inner == Expr::Leaf(Symbol::End) => *inner,
            _ => expr,
        })
    }

    fn atom(&mut self, atom: &Atom) -> Expr<Symbol> {
        let set = match &atom.kind {
            AtomKind::End => return Expr::Leaf(Symbol::End),
            AtomKind::Name(name) if !is_token_name(name) => {
                if let Some(&id) = self.rules.get(name.as_str()) {
                    return Expr::Leaf(Symbol::Rule(id));
                }
                let title = format!("there is no rule `{name}`");
                let error = Diagnostic::new(Code::InvalidAntlr, title).at(atom.span, "");
                let names = self.rules.keys().chain(self.types.keys()).copied();
                self.report.add_undefined(error, name, names);
                return Expr::EMPTY;
            }
            AtomKind::Set(_) => {
                let title = "a set of characters cannot stand in a parser rule";
                return self.invalid(atom, title.into());
            }
            AtomKind::Name(_) | AtomKind::Literal(_) => match self.token_type(atom) {
                Some(name) => TokenSet::Type(name),
                None => return Expr::NEVER,
            },
            AtomKind::Any => TokenSet::AllBut(BTreeSet::new()),
            AtomKind::Not(inner) => {
                let mut excluded = BTreeSet::new();
                for alternative in inner.alternatives() {
                    match alternative {
                        Expr::Leaf(atom) if is_token(atom) => {
                            excluded.extend(self.token_type(atom))
                        }
                        _ => return self.invalid(atom, "only tokens may follow `~`".into()),
                    }
                }
                TokenSet::AllBut(excluded)
            }
        };
        if let TokenSet::Type(name) = set
            && self.types[name].is_empty()
            && !self.sets.contains_key(&set)
        {
            let text = format!("the parser never sees `{name}`, so what needs it is left out");
            self.report.note(atom.span, &text);
        }
        if !self.sets.contains_key(&set) {
            let expr = self.token_set(&set, atom.span);
            self.sets.insert(set.clone(), expr);
        }
        self.sets[&set].clone()
    }

    fn token_type(&mut self, atom: &Atom) -> Option<&'a str> {
        match &atom.kind {
            AtomKind::Literal(text) => {
                let known = self.aliases.get(text.as_str()).copied();
                if known.is_none() {
                    let note =
                        "the lexer gives this literal another type, so what needs it is left out";
                    self.report.note(atom.span, note);
                }
                known
            }
            AtomKind::Name(name) => {
                let known = self.types.get_key_value(name.as_str());
                if known.is_none() {
                    let title = format!("no lexer rule produces the token `{name}`");
                    let warning = Diagnostic::new(Code::InexactImport, title)
                        .at(
                            atom.span,
                            "what needs it is left out, as it can never match",
                        )
                        .help("add a lexer rule for it that is not a fragment");
                    let names = self.types.keys().copied();
                    self.report.add_undefined(warning, name, names);
                }
                known.map(|(name, _)| *name)
            }
            _ => None,
        }
    }

    /// The token, if the set has only one, and otherwise an inline rule.
    fn token_set(&mut self, set: &TokenSet<'a>, origin: Span) -> Expr<Symbol> {
        if self.size > limits::BODY_PARTS {
            return Expr::EMPTY;
        }
        let (name, mut members) = match set {
            TokenSet::Type(name) => (format!("any_{name}"), self.types[name].clone()),
            TokenSet::AllBut(excluded) => {
                let others = self
                    .types
                    .iter()
                    .filter(|(name, _)| !excluded.contains(*name));
                let has_text = |id: &TokenId| {
                    !matches!(self.lexicon.tokens[*id].matcher, Some(Matcher::Implied))
                };
                let members = Vec::from_iter(
                    others
                        .flat_map(|(_, tokens)| tokens)
                        .copied()
                        .filter(has_text),
                );
                let tokens =
                    Vec::from_iter(excluded.iter().flat_map(|name| &self.types[name]).copied());
                if !tokens.is_empty() && members.len() > 1 && self.has_plain_tokens() {
                    let id = self.complements.push(Complement {
                        excluded: tokens,
                        members,
                    });
                    return Expr::Leaf(Symbol::AllBut(id));
                }
                (self.complement_name(excluded), members)
            }
        };
        members.sort();
        let token = |id| Expr::Leaf(Symbol::Token(id));
        let body = Expr::choice(members.into_iter().map(|id| {
            let prefix = Expr::choice(self.lexicon.tokens[id].prefixes.iter().copied().map(token));
            Expr::sequence([prefix.repeat(Count::ZeroOrMore.greedy()), token(id)])
        }));
        if body.is_never() || matches!(body, Expr::Leaf(_)) {
            return body;
        }
        self.size += body.leaves().len();
        if self.size > limits::BODY_PARTS {
            let title = format!(
                "the sets of tokens would hold over {} names",
                limits::BODY_PARTS
            );
            let error = Diagnostic::new(Code::Inexpressible, title)
                .at(origin, "the limit is passed here")
                .help("each different `~` lists every other token: use fewer of them");
            self.report.add(error);
        }
        let bodies = body.alternatives().to_vec();
        self.add(Rule::new(
            name.to_lowercase(),
            origin,
            Origin::TokenSet,
            bodies,
        ))
    }

    /// Whether llgen's `~`, which takes the other tokens of one mode, takes what ANTLR's does.
    fn has_plain_tokens(&self) -> bool {
        let is_plain = |token: &Token| {
            matches!(token.delivery, Delivery::Seen | Delivery::Skipped)
                && !matches!(token.matcher, Some(Matcher::External | Matcher::Implied))
        };
        self.lexicon.modes.len() == 1 && self.lexicon.tokens.iter().all(is_plain)
    }

    /// `any_token`, `not_semicolon`, `not_comma_or_rparen`.
    fn complement_name(&self, excluded: &BTreeSet<&str>) -> String {
        let name = |token_type: &&str| {
            let token = self.types[token_type]
                .first()
                .map(|&id| &self.lexicon.tokens[id]);
            match token
                .filter(|token| token.is_implicit)
                .and_then(|t| t.alias.as_ref())
            {
                Some(text) => llgen_analysis::names::describe_literal(text),
                None => (*token_type).to_owned(),
            }
        };
        match Vec::from_iter(excluded.iter().take(3).map(name)) {
            names if names.is_empty() => "any_token".into(),
            names => format!("not_{}", names.join("_or_")),
        }
    }

    /// The fallback tries alternatives in order, so one that prefers to stop has `ε` first.
    fn lazy(&mut self, item: Expr<Symbol>, mark: Mark, owner: &str, span: Span) -> Expr<Symbol> {
        if mark.count == Count::Optional {
            return Expr::choice([Expr::EMPTY, item]);
        }
        let again = Expr::sequence([item.clone(), self.next_helper()]);
        let name = format!("{owner}_lazy");
        let rest = self.add(Rule::new(
            name,
            span,
            Origin::LazyLoop,
            vec![Expr::EMPTY, again],
        ));
        match mark.count {
            Count::OneOrMore => Expr::sequence([item, rest]),
            _ => rest,
        }
    }

    fn next_helper(&self) -> Expr<Symbol> {
        Expr::Leaf(Symbol::Rule(RuleId::new(
            self.rules.len() + self.helpers.len(),
        )))
    }

    fn add(&mut self, helper: Rule) -> Expr<Symbol> {
        let symbol = self.next_helper();
        self.helpers.push(helper);
        symbol
    }

    fn invalid(&mut self, atom: &Atom, title: String) -> Expr<Symbol> {
        self.report
            .add(Diagnostic::new(Code::InvalidAntlr, title).at(atom.span, ""));
        Expr::EMPTY
    }
}

fn is_token(atom: &Atom) -> bool {
    match &atom.kind {
        AtomKind::Name(name) => is_token_name(name),
        AtomKind::Literal(_) | AtomKind::End => true,
        _ => false,
    }
}
