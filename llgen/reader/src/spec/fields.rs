//! Reads the fields of a grammar file, and its rules.

use super::body::{self, Alternative};
use super::model::{Entry, Fallback, Rule, Spec, Token};
use super::shape::Reader;
use super::text::Text;
use super::value::{self, Kind, Value};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Fixity, Options};
use llgen_model::limits;
use llgen_model::span::{Name, Span};

const FIXITIES: [(&str, Fixity); 5] = [
    ("Left", Fixity::Left),
    ("Right", Fixity::Right),
    ("NonAssoc", Fixity::NonAssoc),
    ("Prefix", Fixity::Prefix),
    ("Postfix", Fixity::Postfix),
];

/// As much of `file` as can be read. For the rest there is an error in `diagnostics`.
pub fn parse(file: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Spec> {
    let mut reader = Reader {
        file,
        diagnostics,
        has_all_names: true,
        body_parts: 0,
    };
    if file.len() > limits::FILE_BYTES {
        let (size, limit) = (file.len(), limits::FILE_BYTES);
        let note = format!("it has {size} bytes, and the limit is {limit}");
        return reader.fail(
            Diagnostic::new(Code::LimitExceeded, "the grammar file is too large").note(note),
        );
    }
    let root = value::parse(file).map_err(|errors| reader.diagnostics.extend(errors));
    reader.grammar(&root.ok()?)
}

impl Reader<'_> {
    fn grammar(&mut self, root: &Value) -> Option<Spec> {
        let (name, fields) = match &root.kind {
            Kind::Struct(name, fields) => (name, fields.as_slice()),
            Kind::Tuple(name, items) if items.is_empty() => (name, [].as_slice()),
            _ => return self.fail(self.expected("`Grammar(rules: { .. })`", root)),
        };
        if !name.text.is_empty() {
            self.one_of("kind of file", name, &["Grammar"])?;
        }
        #[rustfmt::skip]
        let [
            rules, tokens, start, entries, engine, fallback, lookahead, definitions, modes,
            ignore_case, soft_keywords, layout, describe, allow, editor,
        ] = self.fields(fields, [
            "rules", "tokens", "start", "entries", "engine", "fallback", "lookahead", "definitions",
            "modes", "ignore_case", "soft_keywords", "layout", "describe", "allow", "editor",
        ]);
        let texts = |reader: &mut Self, value: &Value| reader.list(value, Self::text);
        Some(Spec {
            rules: self.rules(rules, name),
            modes: self.modes(tokens, modes),
            definitions: definitions.map_or(Vec::new(), |v| self.map("definition", v, Self::text)),
            soft_keywords: soft_keywords.map_or(Vec::new(), |v| self.map("token", v, texts)),
            start: start.and_then(|v| self.text(v)),
            entries: entries.and_then(|v| texts(self, v)).unwrap_or_default(),
            options: Options {
                engine: engine.and_then(|v| self.engine(v)).unwrap_or_default(),
                fallback: Default::default(),
                lookahead: lookahead.and_then(|v| self.lookahead(v)).unwrap_or(1),
                ignore_case: ignore_case.and_then(|v| self.flag(v)).unwrap_or(false),
                allow: allow.map(|v| self.allow(v)).unwrap_or_default(),
            },
            fallback: fallback
                .and_then(|v| self.fallback(v))
                .unwrap_or(Fallback::Flag(false)),
            layout: layout.and_then(|v| self.layout(v)),
            descriptions: describe.map_or(Vec::new(), |v| self.descriptions(v)),
            editor: editor.and_then(|v| self.editor(v)).unwrap_or_default(),
            has_all_names: self.has_all_names,
        })
    }

    fn modes(
        &mut self,
        main: Option<&Value>,
        rest: Option<&Value>,
    ) -> Vec<Entry<Vec<Entry<Token>>>> {
        let tokens =
            |reader: &mut Self, value: &Value| Some(reader.map("token", value, Self::token));
        let span = main.map_or(Span::default(), |value| value.span);
        let mut modes = vec![Entry {
            name: Text::implied("main", span),
            value: main
                .and_then(|value| tokens(self, value))
                .or(Some(Vec::new())),
            span,
        }];
        for mode in rest.map_or(Vec::new(), |value| self.map("mode", value, tokens)) {
            if mode.name.value == "main" {
                let error = Diagnostic::new(
                    Code::InvalidMode,
                    "the mode `main` cannot be declared in `modes`",
                )
                .at(mode.name.span, "")
                .help("the field `tokens` is the mode `main`: move these tokens there");
                self.diagnostics.push(error);
                self.has_all_names = false;
            } else {
                modes.push(mode);
            }
        }
        modes
    }

    fn rules(&mut self, value: Option<&Value>, owner: &Name) -> Vec<Entry<Rule>> {
        let Some(value) = self.required(value, "rules", owner) else {
            self.has_all_names = false;
            return Vec::new();
        };
        if matches!(&value.kind, Kind::Map(rules) if rules.is_empty()) {
            let error = Diagnostic::new(Code::InvalidField, "the grammar has no rules")
                .at(value.span, "")
                .help(r#"a rule is a name and a body: `"greeting": "'hello' 'world'"`"#);
            self.diagnostics.push(error);
        }
        self.map("rule", value, Self::rule)
    }

    fn rule(&mut self, value: &Value) -> Option<Rule> {
        match &value.kind {
            Kind::Text(_) | Kind::List(_) => Some(Rule::Plain(self.bodies(value))),
            Kind::Struct(name, fields) => {
                self.one_of("kind of rule", name, &["Operators"])?;
                let [operand, levels] = self.fields(fields, ["operand", "levels"]);
                let operand = self
                    .required(operand, "operand", name)
                    .map(|v| self.bodies(v));
                let levels = self.required(levels, "levels", name);
                let levels = levels.and_then(|value| self.list(value, Self::level));
                Some(Rule::Operators {
                    operand: operand.unwrap_or_default(),
                    levels: levels.unwrap_or_default(),
                })
            }
            _ => self.fail(self.expected("a rule", value).help(
                "a rule is a body in double quotes, a list of bodies, or \
                 `Operators(operand: .., levels: [..])`; patterns belong in `tokens`",
            )),
        }
    }

    fn level(&mut self, value: &Value) -> Option<(Fixity, Vec<Alternative>)> {
        let Kind::Tuple(name, items) = &value.kind else {
            return self.fail(self.expected(r#"a level such as `Left("'+' | '-'")`"#, value));
        };
        let index = self.one_of("kind of level", name, &FIXITIES.map(|(name, _)| name))?;
        let [bodies] = items.as_slice() else {
            let error = Diagnostic::new(
                Code::InvalidField,
                format!("`{}` takes one body", name.text),
            )
            .at(value.span, "")
            .help(format!(
                r#"put `|` between operators: `{}("'+' | '-'")`"#,
                name.text
            ));
            return self.fail(error);
        };
        Some((FIXITIES[index].1, self.bodies(bodies)))
    }

    /// The alternatives of a body or a list of bodies.
    fn bodies(&mut self, value: &Value) -> Vec<Alternative> {
        let bodies = match &value.kind {
            Kind::List(bodies) => bodies,
            _ => std::slice::from_ref(value),
        };
        if bodies.is_empty() {
            let error = Diagnostic::new(Code::InvalidField, "this list has no alternatives")
                .at(value.span, "")
                .help(r#"the body that matches no text is `"ε"`"#);
            self.diagnostics.push(error);
        }
        let mut alternatives = Vec::new();
        for body in bodies {
            // Passing the limit is one fault, however many bodies come after it.
            let text = self
                .text(body)
                .filter(|_| self.body_parts <= limits::BODY_PARTS);
            match text.map(|text| body::parse(&text, &mut self.body_parts)) {
                Some(Ok(more)) => alternatives.extend(more),
                Some(Err(error)) => self.diagnostics.push(error),
                None => {}
            }
        }
        alternatives
    }
}
