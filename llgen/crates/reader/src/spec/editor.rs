//! Reads the field `editor`.

use super::body::name_length;
use super::model::{Editor, Entry, Reference, Selector};
use super::reader::Reader;
use super::text::Text;
use super::value::Value;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{HIGHLIGHT_KINDS, OUTLINE_KINDS};
use llgen_model::span::Name;

impl Reader<'_> {
    pub fn editor(&mut self, value: &Value) -> Option<Editor> {
        let example = "`Editor(highlight: { .. }, outline: { .. })`";
        let (_, fields) = self.structure(value, "Editor", example)?;
        let [highlight, outline] = self.fields(fields, ["highlight", "outline"]);
        let mut read = |value: Option<&Value>, what, kinds: &[&'static str]| {
            value.map_or(Vec::new(), |value| self.selections(value, what, kinds))
        };
        Some(Editor {
            highlight: read(highlight, "highlight", &HIGHLIGHT_KINDS),
            outline: read(outline, "kind of outline item", &OUTLINE_KINDS),
        })
    }

    /// A map from selectors to `kinds`.
    fn selections(
        &mut self,
        value: &Value,
        what: &str,
        kinds: &[&'static str],
    ) -> Vec<(Selector, &'static str)> {
        let entries = self.map(what, value, |reader, value| {
            let kind = reader.text(value)?.name();
            Some(kinds[reader.one_of(what, &kind, kinds)?])
        });
        let read = |Entry { name, value, .. }| self.selector(&name).zip(value);
        entries.into_iter().filter_map(read).collect()
    }

    fn selector(&mut self, text: &Text) -> Option<Selector> {
        match split_selector(text) {
            Some((selector, end)) if end == text.value.len() => Some(selector),
            Some((_, end)) => self.fail(
                Diagnostic::new(Code::InvalidField, "this selects nothing")
                    .at(text.span_of(end..text.value.len()), "unexpected")
                    .help("write a token, `rule`, `rule.label`, `rule#Variant` or `rule#Variant.label`"),
            ),
            None => Some(Selector { symbol: self.parse_reference(text)?, variant: None, child: None }),
        }
    }
}

/// The selector at the start of `text`, if that is a name, and where in `text` it ends.
pub fn split_selector(text: &Text) -> Option<(Selector, usize)> {
    let mut at = 0;
    let mut name_after = |mark: &str| {
        let rest = text.value[at..].strip_prefix(mark)?;
        let name = Some(&rest[..name_length(rest)]).filter(|name| !name.is_empty())?;
        let start = at + mark.len();
        at = start + name.len();
        Some(Name {
            text: name.to_owned(),
            span: text.span_of(start..at),
        })
    };
    let selector = Selector {
        symbol: Reference::Name(name_after("")?),
        variant: name_after("#"),
        child: name_after("."),
    };
    Some((selector, at))
}
