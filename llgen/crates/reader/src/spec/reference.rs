//! Reads strings outside the rules that name a rule or a token, spelt as in a body.

use super::body::{self, NodeKind, name_length};
use super::model::{Entry, Reference};
use super::reader::Reader;
use super::text::Text;
use super::value::Value;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::quote;

impl Reader<'_> {
    pub fn reference(&mut self, value: &Value) -> Option<Reference> {
        let text = self.text(value)?;
        self.parse_reference(&text)
    }

    pub fn parse_reference(&mut self, text: &Text) -> Option<Reference> {
        let name = text.name();
        if !name.text.is_empty() && name_length(&name.text) == name.text.len() {
            return Some(Reference::Name(name));
        }
        let error = Diagnostic::new(Code::InvalidField, "expected a name or a literal")
            .at(text.span, "spell it as in a body");
        if !name.text.starts_with('\'') {
            let quoted = text.replace(name.span, &quote(&name.text));
            return self.fail(match name.text.is_empty() {
                true => error,
                false => error.help_with_edits("a literal takes single quotes", quoted),
            });
        }
        match body::parse(text, &mut 0) {
            Ok(alternatives) => match &alternatives[..] {
                [only] if only.variant.is_none() => match &only.body.kind {
                    NodeKind::Literal(literal) => Some(Reference::Literal(literal.clone())),
                    _ => self.fail(error),
                },
                _ => self.fail(error),
            },
            Err(error) => self.fail(error),
        }
    }

    /// The field `describe`.
    pub fn descriptions(&mut self, value: &Value) -> Vec<(Reference, Text)> {
        let entries = self.map("description", value, Self::text);
        let read = |Entry { name, value, .. }| self.parse_reference(&name).zip(value);
        entries.into_iter().filter_map(read).collect()
    }
}
