//! Walks the RON values of a file, whatever their faults, and notes the names in them.

use std::collections::{BTreeMap, BTreeSet};

use super::model::{Definition, Item, ItemId, ItemKind, Mention, MentionRole};
use super::values::{definitions_used, entries, fields, strings};
use crate::spec::{
    Kind, Lexeme, Text, Value, lex_leniently, name_length, parse_head, split_selector,
};
use llgen_model::id::IdVec;
use llgen_model::span::{Name, Span};

/// What an item is looked up by. Each variant is a set of names of its own.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    Symbol(String),
    Mode(String),
    Flag(String),
    Regex(String),
    /// By the place of its definition.
    Parameter(Span),
    /// The named token that has this text.
    Literal(String),
}

#[derive(Default)]
pub struct Collector {
    pub items: IdVec<ItemId, Item>,
    pub keys: BTreeMap<Key, ItemId>,
    /// Without their items, which may be defined later.
    pub mentions: Vec<(Mention, Option<Key>)>,
    pub bodies: Vec<Span>,
    pub extensions: Vec<Definition>,
    /// Each rule with each label that is written in it.
    labels: BTreeSet<(String, String)>,
}

impl Collector {
    /// Notes the names in the file that is `root`, and returns the paths that it includes.
    pub fn file<'v>(&mut self, root: &'v Value) -> Vec<&'v Text> {
        let mut paths = Vec::new();
        for (field, value) in fields(root) {
            match field {
                "rules" => entries(value).for_each(|(key, rule)| self.rule(key, rule)),
                "tokens" => self.tokens(value),
                "modes" => {
                    for (key, tokens) in entries(value) {
                        self.define(
                            Key::Mode,
                            ItemKind::Mode,
                            key.name(),
                            key.span.to(tokens.span),
                        );
                        self.tokens(tokens);
                    }
                }
                "definitions" => {
                    for (key, regex) in entries(value) {
                        self.define(
                            Key::Regex,
                            ItemKind::Regex,
                            key.name(),
                            key.span.to(regex.span),
                        );
                        strings(regex).into_iter().for_each(|text| self.regex(text));
                    }
                }
                "start" | "entries" | "fallback" => self.symbols(strings(value)),
                "describe" | "soft_keywords" => self.symbols(entries(value).map(|(key, _)| key)),
                "flags" => {
                    for flag in strings(value) {
                        self.define(Key::Flag, ItemKind::Flag, flag.name(), flag.span);
                    }
                }
                "literals_in" => strings(value).into_iter().for_each(|name| self.mode(name)),
                "layout" => self.layout(value),
                "include" => paths.extend(strings(value)),
                _ => {}
            }
        }
        // Selectors come last, as they tell labels from symbols by the rules.
        for (_, editor) in fields(root).filter(|&(field, _)| field == "editor") {
            let keys = fields(editor).flat_map(|(_, map)| entries(map));
            keys.for_each(|(key, _)| self.selector(key));
        }
        paths
    }

    fn define(
        &mut self,
        key: impl FnOnce(String) -> Key,
        kind: ItemKind,
        name: Name,
        extent: Span,
    ) -> ItemId {
        let key = key(name.text.clone());
        self.mention(name.span, MentionRole::Definition, Some(key.clone()));
        let new = Item {
            name: name.text,
            kind,
            definitions: Vec::new(),
        };
        let id = *self.keys.entry(key).or_insert_with(|| self.items.push(new));
        self.items[id].definitions.push(Definition {
            name: name.span,
            extent,
        });
        id
    }

    fn mention(&mut self, span: Span, role: MentionRole, key: Option<Key>) {
        self.mentions.push((
            Mention {
                span,
                role,
                item: None,
            },
            key,
        ));
    }

    fn rule(&mut self, key: &Text, value: &Value) {
        let (name, parameters) = parse_head(key).unwrap_or_else(|_| {
            let length = name_length(&key.value);
            let text = key.value[..length].to_owned();
            (
                Name {
                    text,
                    span: key.span_of(0..length),
                },
                Vec::new(),
            )
        });
        let kind = match &value.kind {
            _ if key.value.contains('<') => ItemKind::Template,
            Kind::Tuple(form, _) if form.text == "Inline" => ItemKind::Inline,
            _ => ItemKind::Rule,
        };
        match &value.kind {
            Kind::Tuple(form, _) | Kind::Struct(form, _) if form.text == "Extend" => {
                let rule = Key::Symbol(name.text.clone());
                self.mention(name.span, MentionRole::Use, Some(rule));
                self.extensions.push(Definition {
                    name: name.span,
                    extent: key.span.to(value.span),
                });
                for (variant, _) in fields(value).flat_map(|(_, levels)| entries(levels)) {
                    self.mention(variant.name().span, MentionRole::Variant, None);
                }
            }
            _ => _ = self.define(Key::Symbol, kind, name.clone(), key.span.to(value.span)),
        }
        for parameter in &parameters {
            let span = parameter.span;
            self.define(
                |_| Key::Parameter(span),
                ItemKind::Parameter,
                parameter.clone(),
                span,
            );
        }
        for body in strings(value) {
            self.body(body, &name.text, &parameters);
        }
    }

    /// Strings that each name a rule or a token, as a body does.
    fn symbols<'v>(&mut self, texts: impl IntoIterator<Item = &'v Text>) {
        texts.into_iter().for_each(|text| self.body(text, "", &[]));
    }

    fn body(&mut self, body: &Text, rule: &str, parameters: &[Name]) {
        self.bodies.push(body.name().span);
        let named = |text: String| match parameters.iter().find(|p| p.text == text) {
            Some(parameter) => Some(Key::Parameter(parameter.span)),
            None => Some(Key::Symbol(text)),
        };
        for (lexeme, range) in lex_leniently(body) {
            let prefix = |name: &str| body.span_of(range.start..range.start + name.len());
            let span = body.span_of(range.clone());
            match lexeme {
                Lexeme::Name(name) => self.mention(span, MentionRole::Use, named(name)),
                Lexeme::Template(name) => {
                    self.mention(
                        body.span_of(range.end - 1..range.end),
                        MentionRole::Mark,
                        None,
                    );
                    self.mention(prefix(&name), MentionRole::Use, named(name));
                }
                Lexeme::Label(label) => {
                    self.mention(prefix(&label), MentionRole::Label, None);
                    self.labels.insert((rule.to_owned(), label));
                }
                Lexeme::Literal(text) => {
                    self.mention(span, MentionRole::Literal, Some(Key::Literal(text)))
                }
                Lexeme::BuiltIn(_) => self.mention(span, MentionRole::BuiltIn, None),
                Lexeme::BuiltInUse(_) => {
                    let angle = range.end - 1;
                    self.mention(body.span_of(range.start..angle), MentionRole::BuiltIn, None);
                    self.mention(body.span_of(angle..range.end), MentionRole::Mark, None);
                }
                Lexeme::Flags(values) => {
                    for Name { text, span } in values.into_iter().map(|value| value.name) {
                        self.mention(span, MentionRole::Use, Some(Key::Flag(text)));
                    }
                }
                Lexeme::Variant(_) => self.mention(span, MentionRole::Variant, None),
                _ => self.mention(span, MentionRole::Mark, None),
            }
        }
    }

    fn tokens(&mut self, map: &Value) {
        for (key, form) in entries(map) {
            let id = self.define(
                Key::Symbol,
                ItemKind::Token,
                key.name(),
                key.span.to(form.span),
            );
            self.token_form(id, form);
        }
    }

    fn token_form(&mut self, token: ItemId, form: &Value) {
        for (_, tag) in fields(form).filter(|&(field, _)| field == "tag") {
            strings(tag).into_iter().for_each(|text| self.regex(text));
        }
        let Kind::Tuple(name, items) = &form.kind else {
            return;
        };
        for item in items {
            match (name.text.as_str(), &item.kind) {
                ("Regex", Kind::Text(text)) => self.regex(text),
                ("Implied" | "Declared", _) => self.symbols(strings(item)),
                ("Literal", Kind::Text(text)) => {
                    self.keys
                        .entry(Key::Literal(text.value.clone()))
                        .or_insert(token);
                }
                ("Push" | "Switch", Kind::Text(mode)) => self.mode(mode),
                _ => self.token_form(token, item),
            }
        }
    }

    fn mode(&mut self, name: &Text) {
        let key = Key::Mode(name.value.clone());
        self.mention(name.name().span, MentionRole::Use, Some(key));
    }

    fn regex(&mut self, text: &Text) {
        for name in definitions_used(text) {
            self.mention(name.span, MentionRole::Use, Some(Key::Regex(name.text)));
        }
    }

    fn layout(&mut self, layout: &Value) {
        for (field, value) in fields(layout) {
            match (field, &value.kind) {
                ("newline" | "indent" | "dedent", Kind::Text(name)) => {
                    self.define(Key::Symbol, ItemKind::Token, name.name(), name.span);
                }
                _ => self.symbols(strings(value)),
            }
        }
    }

    fn selector(&mut self, text: &Text) {
        let Some((selector, _)) = split_selector(text) else {
            return self.symbols([text]);
        };
        let rule = selector.symbol.name();
        self.mention(
            rule.span,
            MentionRole::Use,
            Some(Key::Symbol(rule.text.clone())),
        );
        if let Some(variant) = &selector.variant {
            self.mention(
                Span::new(rule.span.end, variant.span.end),
                MentionRole::Variant,
                None,
            );
        }
        if let Some(Name { text, span }) = selector.child {
            match self.labels.contains(&(rule.text.clone(), text.clone())) {
                true => self.mention(span, MentionRole::Label, None),
                false => self.mention(span, MentionRole::Use, Some(Key::Symbol(text))),
            }
        }
    }
}
