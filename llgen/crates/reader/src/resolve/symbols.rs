//! The table of rules and kinds of token, by name and by literal text.

use std::collections::{BTreeMap, BTreeSet};

use super::faults::Faults;
use super::flags;
use super::patterns::fixed_text;
use crate::spec::{self, Derivation, Entry, Spec, check_name, literal_key};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::{FlagId, RuleId, Symbol, Token, TokenId, quote};
use llgen_model::id::{Id, IdVec};
use llgen_model::span::{Name, Span};

pub struct Symbols {
    pub tokens: IdVec<TokenId, Token>,
    pub flags: IdVec<FlagId, Name>,
    /// The `Declared` tokens.
    pub declared: BTreeSet<TokenId>,
    implied: BTreeSet<TokenId>,
    names: BTreeMap<String, Symbol>,
    /// The tokens that have each text, by [`Self::key`].
    literals: BTreeMap<String, BTreeSet<TokenId>>,
    ignore_case: bool,
    /// The templates and `Inline` rules, which are no symbols, each with what messages call it.
    templates: BTreeMap<String, &'static str>,
    /// See [`Spec::left_out`].
    left_out: BTreeSet<String>,
}

impl Symbols {
    /// The built-in tokens, and all that `spec` declares by name.
    pub fn declare(spec: &Spec, faults: &mut Faults) -> Self {
        let mut symbols = Self {
            tokens: ["$", "<unknown>", "<bom>"]
                .into_iter()
                .map(|name| token(name.to_owned(), Span::default()))
                .collect(),
            flags: flags::declare(spec, faults),
            declared: BTreeSet::new(),
            implied: BTreeSet::new(),
            names: BTreeMap::new(),
            literals: BTreeMap::new(),
            ignore_case: spec.options.ignore_case,
            templates: BTreeMap::new(),
            left_out: spec.left_out.clone(),
        };
        symbols.tokens[TokenId::BOM].trivia = true;

        let modes = spec.modes.iter().filter_map(|mode| mode.value.as_ref());
        let mut entries: Vec<_> = modes.flatten().collect();
        entries.sort_by_key(|entry| entry.span);
        let mut firsts = BTreeMap::new();
        for entry in entries {
            let id = symbols.declare_token(entry, faults);
            if let Some(form) = &entry.value {
                let first = *firsts.entry(id).or_insert(form);
                faults.ok(check_agreement(&entry.name.value, first, form));
                symbols.record_form(id, first, form);
            }
        }
        for name in spec.layout.iter().flat_map(spec::Layout::tokens) {
            symbols.declare_layout_token(name.name(), faults);
        }
        for (index, rule) in spec.rules.iter().enumerate() {
            symbols.declare_rule(RuleId::new(index), rule.name.name(), faults);
        }
        symbols.declare_templates(spec, faults);
        symbols
    }

    fn declare_templates(&mut self, spec: &Spec, faults: &mut Faults) {
        let mut places = BTreeMap::new();
        for template @ spec::Template { name, .. } in &spec.templates {
            faults.ok(check_name("rule", name));
            self.templates.insert(name.text.clone(), template.kind());
            let symbol = self.get(&name.text).map(|symbol| match symbol {
                Symbol::Token(token) => self.tokens[token].span,
                Symbol::Rule(rule) => spec.rules[rule.index()].name.name().span,
            });
            if let Some(other) = places.insert(&name.text, name.span).or(symbol) {
                faults.push(
                    Diagnostic::new(
                        Code::DuplicateName,
                        format!("`{}` is defined twice", name.text),
                    )
                    .at(name.span, "defined here")
                    .at(other, "and here")
                    .note("rules, templates and tokens share one set of names")
                    .help("rename one of them"),
                );
            }
        }
    }

    /// What messages call the template or `Inline` rule that has this name.
    pub fn template_kind(&self, name: &str) -> Option<&'static str> {
        self.templates.get(name).copied()
    }

    pub fn is_left_out(&self, name: &str) -> bool {
        self.left_out.contains(name) && !self.names.contains_key(name)
    }

    fn declare_token(&mut self, entry: &Entry<spec::Token>, faults: &mut Faults) -> TokenId {
        let name = entry.name.name();
        if let Some(Symbol::Token(id)) = self.get(&name.text) {
            return id;
        }
        self.new_token(name, faults)
    }

    fn declare_layout_token(&mut self, name: Name, faults: &mut Faults) {
        let Some(Symbol::Token(other)) = self.get(&name.text) else {
            self.new_token(name, faults);
            return;
        };
        faults.push(
            Diagnostic::new(
                Code::DuplicateName,
                format!("the token `{}` is declared twice", name.text),
            )
            .at(name.span, "the layout declares it here")
            .at(self.tokens[other].span, "it is also declared here")
            .help("remove or rename one of them"),
        );
    }

    fn new_token(&mut self, name: Name, faults: &mut Faults) -> TokenId {
        faults.ok(check_name("token", &name));
        let id = self.tokens.push(Token {
            declared: true,
            ..token(name.text.clone(), name.span)
        });
        self.names.insert(name.text, Symbol::Token(id));
        id
    }

    /// Records one mode's `form` of a token whose `first` form may be in another.
    fn record_form(&mut self, id: TokenId, first: &spec::Token, form: &spec::Token) {
        let text = match &form.pattern {
            Some(spec::Pattern::Literal(text)) => Some(&text.value),
            _ => None,
        };
        match form.derivation {
            Some(Derivation::Declared(_)) => _ = self.declared.insert(id),
            Some(Derivation::Implied(_)) => _ = self.implied.insert(id),
            None => {}
        }
        let key = text.map(|text| self.key(text));
        if first.span == form.span {
            self.tokens[id].trivia = form.skip;
            self.tokens[id].literal = text.cloned();
        } else if self.tokens[id].literal.as_ref().map(|text| self.key(text)) != key {
            self.tokens[id].literal = None;
        }
        // Modes that disagree have been reported; a use in a rule is then no second fault.
        self.tokens[id].trivia &= form.skip;
        if let Some(key) = key {
            self.literals.entry(key).or_default().insert(id);
        }
    }

    fn declare_rule(&mut self, id: RuleId, name: Name, faults: &mut Faults) {
        faults.ok(check_name("rule", &name));
        if let Some(Symbol::Token(token)) = self.names.insert(name.text.clone(), Symbol::Rule(id)) {
            faults.push(
                Diagnostic::new(
                    Code::DuplicateName,
                    format!("`{}` is both a rule and a token", name.text),
                )
                .at(name.span, "a rule here")
                .at(self.tokens[token].span, "a token here")
                .help("rename one of them"),
            );
        }
    }

    pub fn get(&self, name: &str) -> Option<Symbol> {
        self.names.get(name).copied()
    }

    /// The token called `name`, which must be one that the lexer gives for names. `refuse` makes
    /// the error from what is wrong with it.
    pub fn name_token(
        &self,
        name: &Name,
        faults: &mut Faults,
        refuse: impl FnOnce(&str) -> Diagnostic,
    ) -> Option<TokenId> {
        let problem = match self.get(&name.text) {
            Some(Symbol::Token(id)) if self.tokens[id].trivia => "rules never see a skipped token",
            Some(Symbol::Token(id)) if self.tokens[id].literal.is_some() => "this is a literal",
            Some(Symbol::Token(id)) if self.implied.contains(&id) => "this has no text",
            Some(Symbol::Token(id)) if self.declared.contains(&id) => "this is itself `Declared`",
            Some(Symbol::Token(id)) => return Some(id),
            Some(Symbol::Rule(_)) => "this is a rule",
            None if self.template_kind(&name.text).is_some() => "this is a rule",
            None if self.is_left_out(&name.text) => return None,
            None => {
                let tokens = self
                    .names()
                    .filter(|(_, symbol)| matches!(symbol, Symbol::Token(_)));
                faults.undefined("token", name, tokens.map(|(name, _)| name), |error| error);
                return None;
            }
        };
        faults.push(refuse(problem).help("name the token that matches identifiers"));
        None
    }

    pub fn names(&self) -> impl Iterator<Item = (&str, Symbol)> {
        self.names
            .iter()
            .map(|(name, &symbol)| (name.as_str(), symbol))
    }

    /// The token that is the literal `text`, if there is one.
    pub fn find_literal(&self, text: &Name) -> Result<Option<TokenId>, Diagnostic> {
        let ids = self.literals.get(&self.key(&text.text));
        let ids: Vec<_> = ids.into_iter().flatten().copied().take(4).collect();
        let [first, _, ..] = ids[..] else {
            return Ok(ids.first().copied());
        };
        let title = format!("more than one token is {}", quote(&text.text));
        let mut error = Diagnostic::new(Code::InvalidBody, title).at(text.span, "which is meant?");
        for id in ids {
            error = error.at(self.tokens[id].span, "it could be this");
        }

        Err(error.help_with_edits(
            "write the name of the one you mean",
            vec![Edit::new(text.span, &self.tokens[first].name)],
        ))
    }

    /// The token for a literal in a body, which its first use declares.
    pub fn use_literal(&mut self, text: &Name) -> Result<TokenId, Diagnostic> {
        fixed_text("literal", &text.text, text.span)?;
        if let Some(id) = self.find_literal(text)? {
            return Ok(id);
        }
        let id = self.tokens.push(Token {
            literal: Some(text.text.clone()),
            ..token(quote(&text.text), text.span)
        });
        self.literals
            .insert(self.key(&text.text), BTreeSet::from([id]));
        Ok(id)
    }

    /// Replaces the tokens by the same in another order, where only undeclared literals have moved.
    pub fn reorder(&mut self, tokens: IdVec<TokenId, Token>, new_ids: &IdVec<TokenId, TokenId>) {
        self.tokens = tokens;
        for (_, ids) in self.literals.iter_mut() {
            *ids = ids.iter().map(|&old| new_ids[old]).collect();
        }
    }

    fn key(&self, text: &str) -> String {
        literal_key(text, self.ignore_case)
    }
}

fn token(name: String, span: Span) -> Token {
    Token {
        name,
        span,
        declared: false,
        literal: None,
        trivia: false,
        stands_for: None,
    }
}

/// Checks that two modes' forms of the token `name` can be one kind.
fn check_agreement(name: &str, first: &spec::Token, other: &spec::Token) -> Result<(), Diagnostic> {
    if first.span != other.span && (first.derivation.is_some() || other.derivation.is_some()) {
        return Err(Diagnostic::new(
            Code::InvalidMode,
            format!("`{name}` is defined in two modes"),
        )
        .at(other.span, "defined again here")
        .at(first.span, "first defined here")
        .note("an `Implied` or `Declared` token is defined once, for all modes"));
    }
    let (what, first_is) = if first.skip != other.skip {
        ("skipped", first.skip)
    } else if first.pattern.is_none() != other.pattern.is_none() {
        ("external", first.pattern.is_none())
    } else {
        return Ok(());
    };
    let label = |is: bool| format!("{}{what} here", if is { "" } else { "not " });
    Err(Diagnostic::new(
        Code::InvalidMode,
        format!("`{name}` is {what} in one mode but not in another"),
    )
    .at(other.span, label(!first_is))
    .at(first.span, label(first_is))
    .note("a name is one kind of token in all modes")
    .help("make them agree, or rename one"))
}
