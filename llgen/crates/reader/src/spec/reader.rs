//! Checks that RON values have the shapes wanted, and reports those that do not.

use std::collections::BTreeMap;

use super::model::Entry;
use super::text::Text;
use super::value::{Kind, Value};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::span::{Name, Span};
use llgen_model::suggest::closest;

pub struct Reader<'a> {
    pub file: &'a str,
    /// The offset of `file` in its source.
    pub start: usize,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    /// See [`super::Spec::has_all_names`].
    pub has_all_names: bool,
    /// How much of `limits::BODY_PARTS` is used.
    pub body_parts: &'a mut usize,
}

impl<'a> Reader<'a> {
    pub fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    pub fn written(&self, value: &Value) -> &'a str {
        &self.file[value.span.start - self.start..value.span.end - self.start]
    }

    /// The error for a `value` that is not `what` it should be.
    pub fn expected(&self, what: &str, value: &Value) -> Diagnostic {
        let found = match &value.kind {
            Kind::Text(_) => "a string".to_owned(),
            Kind::List(_) => "a list".to_owned(),
            Kind::Map(_) => "a map".to_owned(),
            Kind::Tuple(name, _) | Kind::Struct(name, _) => format!("`{}(..)`", name.text),
            Kind::Word(_) | Kind::Other => format!("`{}`", self.written(value)),
        };
        let error = Diagnostic::new(
            Code::InvalidField,
            format!("expected {what}, found {found}"),
        )
        .at(value.span, "");
        match &value.kind {
            Kind::Tuple(name, inner) if name.text == "Some" && inner.len() == 1 => {
                let bare = replace(value.span, self.written(&inner[0]));
                error.help_with_edits("an optional field is written without `Some`", bare)
            }
            _ => error,
        }
    }

    pub fn text(&mut self, value: &Value) -> Option<Text> {
        if let Kind::Text(text) = &value.kind {
            return Some(text.clone());
        }
        let error = self.expected("a string", value);
        let written = self.written(value);
        let quoted = |text: &str| replace(value.span, format!("\"{text}\""));
        self.fail(match &value.kind {
            Kind::Word(_) => error.help_with_edits("put it in double quotes", quoted(written)),
            Kind::Other if written.starts_with('\'') && !written.contains('"') => {
                error.help_with_edits("use double quotes", quoted(&written[1..written.len() - 1]))
            }
            _ => error,
        })
    }

    /// The items of a list that `read` can read.
    pub fn list<T>(
        &mut self,
        value: &Value,
        mut read: impl FnMut(&mut Self, &Value) -> Option<T>,
    ) -> Option<Vec<T>> {
        if let Kind::List(items) = &value.kind {
            return Some(items.iter().filter_map(|item| read(self, item)).collect());
        }
        let mut error = self.expected("a list", value);
        if let Kind::Text(_) = value.kind {
            let list = replace(value.span, format!("[{}]", self.written(value)));
            error = error.help_with_edits("put it in brackets", list);
        }
        self.fail(error)
    }

    /// A map from the names of things that are each a `what`.
    pub fn map<T>(
        &mut self,
        what: &str,
        value: &Value,
        mut read: impl FnMut(&mut Self, &Value) -> Option<T>,
    ) -> Vec<Entry<T>> {
        let Kind::Map(pairs) = &value.kind else {
            let error = self.expected("a map", value);
            let help = format!("write each {what} after its name, in braces: `{{ \"name\": .. }}`");
            self.diagnostics.push(error.help(help));
            self.has_all_names = false;
            return Vec::new();
        };
        let mut seen = BTreeMap::new();
        let mut entries = Vec::new();
        for (key, value) in pairs {
            let (name, span, value) = (self.text(key), value.span, read(self, value));
            let Some(name) = name else {
                self.has_all_names = false;
                continue;
            };
            let first = *seen.entry(name.value.clone()).or_insert(name.span);
            if first == name.span {
                entries.push(Entry { name, value, span });
                continue;
            }
            let mut error = repeated(what, &name.value, name.span, first);
            match what {
                "rule" => {
                    error = error.help("give all its alternatives in one body, with `|` between")
                }
                "mode" => self.has_all_names = false,
                _ => {}
            }
            self.diagnostics.push(error);
        }
        entries
    }

    /// The name and the fields of a value `kind(field: ..)`, which may leave out its name.
    pub fn structure<'v>(
        &mut self,
        value: &'v Value,
        kind: &str,
        example: &str,
    ) -> Option<(&'v Name, &'v [(Name, Value)])> {
        let (name, fields) = match &value.kind {
            Kind::Struct(name, fields) => (name, fields.as_slice()),
            Kind::Tuple(name, items) if items.is_empty() => (name, [].as_slice()),
            _ => return self.fail(self.expected(example, value)),
        };
        if !name.text.is_empty() {
            self.one_of("kind of value", name, &[kind])?;
        }
        Some((name, fields))
    }

    /// The values of the fields called `names`. A misspelt field counts as the one it resembles.
    pub fn fields<'v, const N: usize>(
        &mut self,
        fields: &'v [(Name, Value)],
        names: [&str; N],
    ) -> [Option<&'v Value>; N] {
        let mut found: [Option<&(Name, Value)>; N] = [None; N];
        for field @ (name, value) in fields {
            let Some(index) = self.one_of("field", name, &names) else {
                self.has_all_names &= !matches!(value.kind, Kind::Map(_));
                continue;
            };
            if let Some((first, _)) = found[index] {
                self.diagnostics
                    .push(repeated("field", names[index], name.span, first.span));
                self.has_all_names &= !matches!(value.kind, Kind::Map(_));
            } else {
                found[index] = Some(field);
            }
        }
        found.map(|field| field.map(|(_, value)| value))
    }

    /// A field that `owner` must have.
    pub fn required<'v>(
        &mut self,
        value: Option<&'v Value>,
        field: &str,
        owner: &Name,
    ) -> Option<&'v Value> {
        value.or_else(|| {
            let error = Diagnostic::new(
                Code::InvalidField,
                format!("the field `{field}` is missing"),
            );
            self.fail(error.at(owner.span, format!("this needs `{field}: ..`")))
        })
    }

    /// Which of `names` this is. A misspelt name is reported, and counts as the one it resembles.
    pub fn one_of(&mut self, what: &str, name: &Name, names: &[&str]) -> Option<usize> {
        let position = |wanted: &str| names.iter().position(|&name| name == wanted);
        position(&name.text).or_else(|| {
            let title = match name.text.is_empty() {
                true => format!("the {what} is missing"),
                false => format!("unknown {what} `{}`", name.text),
            };
            let error = Diagnostic::new(Code::InvalidField, title).at(name.span, "");
            let meant = closest(&name.text, names.iter().copied());
            self.diagnostics.push(match meant {
                Some(meant) => error.help_with_edits(
                    format!("did you mean `{meant}`?"),
                    replace(name.span, meant),
                ),
                None => error.help(format!("the choices are `{}`", names.join("`, `"))),
            });
            position(meant?)
        })
    }
}

pub fn replace(span: Span, text: impl Into<String>) -> Vec<Edit> {
    vec![Edit::new(span, text)]
}

fn repeated(what: &str, name: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::new(
        Code::DuplicateName,
        format!("the {what} `{name}` is given twice"),
    )
    .at(again, "given again here")
    .at(first, "first given here")
}
