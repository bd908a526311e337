//! Reads the fields of a grammar file.

use super::header::FileKind;
use super::model::{Entry, Fallback, Spec, Token};
use super::reader::Reader;
use super::rules::Rules;
use super::salvage::salvage;
use super::text::Text;
use super::value::{self, Kind, Value};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::Options;
use llgen_model::limits;
use llgen_model::span::{Name, Span};

/// What to make of a file that is not valid RON, once that is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnBrokenRon {
    Stop,
    /// Guess at its structure. Further errors may come of a wrong guess.
    Salvage,
}

/// As much of the text `file` as can be read. For the rest there is an error in `diagnostics`.
pub fn parse(file: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Spec> {
    parse_at(file, 0, OnBrokenRon::Stop, &mut 0, diagnostics)
}

/// [`parse`] for a file that begins at the offset `start` of its source. It adds its share of
/// `limits::BODY_PARTS` to `body_parts`.
pub fn parse_at(
    file: &str,
    start: usize,
    on_broken: OnBrokenRon,
    body_parts: &mut usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Spec> {
    let mut reader = Reader {
        file,
        start,
        diagnostics,
        has_all_names: true,
        body_parts,
    };
    if file.len() > limits::FILE_BYTES {
        let (size, limit) = (file.len(), limits::FILE_BYTES);
        let note = format!("it has {size} bytes, and the limit is {limit}");
        return reader.fail(
            Diagnostic::new(Code::LimitExceeded, "the grammar file is too large").note(note),
        );
    }
    match value::parse(file, start) {
        Ok(root) => reader.grammar(&root),
        Err(errors) => {
            for error in errors {
                let mut error = error.shifted(start);
                if error.places.is_empty() && start > 0 {
                    // Without a place it would be shown under the name of the root file.
                    error = error.at(Span::new(start, start), "");
                }
                reader.diagnostics.push(error);
            }
            match on_broken {
                OnBrokenRon::Stop => None,
                OnBrokenRon::Salvage => reader.grammar(&salvage(file, start)?),
            }
        }
    }
}

impl Reader<'_> {
    fn grammar(&mut self, root: &Value) -> Option<Spec> {
        let (name, fields) = match &root.kind {
            Kind::Struct(name, fields) => (name, fields.as_slice()),
            Kind::Tuple(name, items) if items.is_empty() => (name, [].as_slice()),
            _ => return self.fail(self.expected("`Grammar(rules: { .. })`", root)),
        };
        let kind = match name.text.is_empty() {
            true => FileKind::Grammar,
            false => [FileKind::Grammar, FileKind::Part]
                [self.one_of("kind of file", name, &["Grammar", "Part"])?],
        };
        #[rustfmt::skip]
        let [
            rules, tokens, start, entries, engine, fallback, lookahead, definitions, modes,
            ignore_case, soft_keywords, layout, describe, allow, editor, include, flags, literals_in,
            stream,
        ] = self.fields(fields, [
            "rules", "tokens", "start", "entries", "engine", "fallback", "lookahead", "definitions",
            "modes", "ignore_case", "soft_keywords", "layout", "describe", "allow", "editor", "include",
            "flags", "literals_in", "stream",
        ]);
        let texts = |reader: &mut Self, value: &Value| reader.list(value, Self::text);
        let includes = include.and_then(|v| texts(self, v)).unwrap_or_default();
        self.has_all_names &= include
            .is_none_or(|v| matches!(&v.kind, Kind::List(all) if all.len() == includes.len()));
        let has_includes =
            include.is_some_and(|v| !matches!(&v.kind, Kind::List(all) if all.is_empty()));
        let is_alone = kind == FileKind::Grammar && !has_includes;
        let Rules {
            rules,
            templates,
            extensions,
        } = self.own_rules(rules, name, is_alone);
        Some(Spec {
            kind,
            span: name.span,
            includes,
            rules,
            templates,
            extensions,
            left_out: Default::default(),
            modes: self.modes(tokens, modes),
            literals_in: literals_in.and_then(|v| self.text(v)),
            definitions: definitions.map_or(Vec::new(), |v| self.map("definition", v, Self::text)),
            soft_keywords: soft_keywords.map_or(Vec::new(), |v| self.map("token", v, texts)),
            flags: flags.and_then(|v| texts(self, v)).unwrap_or_default(),
            start: start.and_then(|v| self.text(v)),
            entries: entries.and_then(|v| texts(self, v)).unwrap_or_default(),
            options: Options {
                engine: engine.and_then(|v| self.engine(v)).unwrap_or_default(),
                fallback: Default::default(),
                lookahead: lookahead.and_then(|v| self.lookahead(v)).unwrap_or(1),
                ignore_case: ignore_case.and_then(|v| self.flag(v)).unwrap_or(false),
                stream: stream
                    .filter(|v| self.flag(v) == Some(true))
                    .map(|v| v.span),
                allow: allow.map(|v| self.allow(v)).unwrap_or_default(),
                inherited: Default::default(),
            },
            included_fallback: Vec::new(),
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

    /// The field `rules`, which a file may lack only if others can supply the rules.
    fn own_rules(&mut self, value: Option<&Value>, owner: &Name, is_required: bool) -> Rules {
        if is_required {
            self.has_all_names &= self.required(value, "rules", owner).is_some();
        }
        let Some(value) = value else {
            return Default::default();
        };
        if is_required && matches!(&value.kind, Kind::Map(rules) if rules.is_empty()) {
            let error = Diagnostic::new(Code::InvalidField, "the grammar has no rules")
                .at(value.span, "")
                .help(r#"a rule is a name and a body: `"greeting": "'hello' 'world'"`"#);
            self.diagnostics.push(error);
        }
        self.rules(value)
    }
}
