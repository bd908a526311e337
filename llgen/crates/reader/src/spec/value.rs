//! RON values with their spans.
//!
//! `ron` reports no spans, but a borrowed `RawValue` is a slice of the file. So each value is split
//! into the raw values inside it, and those in turn. `limits::RON_DEPTH` keeps that linear.

use std::fmt;

use ron::value::RawValue;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny};

use super::ron_error;
use super::text::Text;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::limits;
use llgen_model::ron::Quoting;
use llgen_model::span::{Name, Span};

#[derive(Debug)]
pub struct Value {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Debug)]
pub enum Kind {
    Text(Text),
    List(Vec<Value>),
    Map(Vec<(Value, Value)>),
    /// A bare name, such as `true` or `External`.
    Word(Name),
    /// `Name(a, b)`. The name may be empty.
    Tuple(Name, Vec<Value>),
    /// `Name(field: a)`. The name may be empty.
    Struct(Name, Vec<(Name, Value)>),
    /// A number, a character or bytes.
    Other,
}

/// The one value in `file`, or why it is not RON. The value's spans are shifted by `offset`.
pub fn parse(file: &str, offset: usize) -> Result<Value, Vec<Diagnostic>> {
    let options = ron::Options::default().with_recursion_limit(limits::RON_DEPTH * 2);
    let mut ron = ron::Deserializer::from_str_with_options(file, &options).map_err(|error| {
        // Only attributes and comments have been read.
        let place = error.span.end;
        let line = file.split_inclusive('\n').take(place.line - 1);
        let line_start: usize = line.map(str::len).sum();
        let columns = file[line_start..].chars().take(place.col - 1);
        let at = line_start + columns.map(char::len_utf8).sum::<usize>();
        ron_error::explain(&error.code, at, file)
    })?;
    let position = |ron: &ron::Deserializer<'_>| file.len() - ron.remainder().len();
    let start = position(&ron);
    let root = IgnoredAny::deserialize(&mut ron).and_then(|_| {
        let written = file[start..position(&ron)].trim_end();
        ron.end().map(|()| written)
    });
    let written = root.map_err(|error| ron_error::explain(&error, position(&ron), file))?;
    value(written, file, offset).map_err(|error| ron_error::explain(&error, start, file))
}

/// The value that is all of `written`, a slice of `file`.
fn value(written: &str, file: &str, offset: usize) -> ron::Result<Value> {
    let span = span_in(written, file).shifted(offset);
    let inner = |raw: &RawValue| value(raw.trim().get_ron(), file, offset);
    let all = |raws: Vec<&RawValue>| raws.into_iter().map(inner).collect::<ron::Result<_>>();
    let name = |text: &str| Name {
        text: text.to_owned(),
        span: span_in(text, file).shifted(offset),
    };
    if Quoting::of(written).is_some() {
        let kind = Kind::Text(Text::new(ron::from_str(written)?, written, span));
        return Ok(Value { kind, span });
    }
    // Serde never hears the name before a parenthesis, so it is cut from the text.
    let unmarked = written.strip_prefix("r#").unwrap_or(written);
    let after_word = unmarked.trim_start_matches(unicode_ident::is_xid_continue);
    let word = &unmarked[..unmarked.len() - after_word.len()];
    if word.starts_with(|c: char| c.is_ascii_digit()) || after_word.starts_with('#') {
        let kind = Kind::Other;
        return Ok(Value { kind, span });
    }
    let mut ron = ron::Deserializer::from_str(after_word)?;
    let kind = match ron.remainder().chars().next() {
        None => Kind::Word(name(word)),
        Some(open @ ('(' | '[' | '{')) => match (open, ron.deserialize_any(Split { open })?) {
            ('[', Parts::Items(items)) => Kind::List(all(items)?),
            (_, Parts::Items(items)) => Kind::Tuple(name(word), all(items)?),
            (_, Parts::Pairs(pairs)) => {
                let pairs = pairs.into_iter().map(|(k, v)| Ok((inner(k)?, inner(v)?)));
                Kind::Map(pairs.collect::<ron::Result<_>>()?)
            }
            (_, Parts::Fields(fields)) => {
                let fields = fields.into_iter().map(|(k, v)| Ok((name(k), inner(v)?)));
                Kind::Struct(name(word), fields.collect::<ron::Result<_>>()?)
            }
        },
        Some(_) => Kind::Other,
    };
    Ok(Value { kind, span })
}

fn span_in(part: &str, file: &str) -> Span {
    let start = part.as_ptr().addr() - file.as_ptr().addr();
    Span::new(start, start + part.len())
}

enum Parts<'a> {
    Items(Vec<&'a RawValue>),
    Pairs(Vec<(&'a RawValue, &'a RawValue)>),
    Fields(Vec<(&'a str, &'a RawValue)>),
}

/// Splits what stands between the bracket `open` and its closer. Repeated keys are kept.
struct Split {
    open: char,
}

impl<'de> de::Visitor<'de> for Split {
    type Value = Parts<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("values in brackets")
    }

    fn visit_unit<E>(self) -> Result<Self::Value, E> {
        Ok(Parts::Items(Vec::new()))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut seq: A) -> Result<Self::Value, A::Error> {
        let items = std::iter::from_fn(|| seq.next_element().transpose());
        items.collect::<Result<_, _>>().map(Parts::Items)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        if self.open == '{' {
            let pairs = std::iter::from_fn(|| map.next_entry().transpose());
            return pairs.collect::<Result<_, _>>().map(Parts::Pairs);
        }
        let mut fields = Vec::new();
        while let Some(name) = map.next_key_seed(FieldName)? {
            fields.push((name, map.next_value()?));
        }
        Ok(Parts::Fields(fields))
    }
}

/// Reads the name of a field as a slice of the file.
struct FieldName;

impl<'de> DeserializeSeed<'de> for FieldName {
    type Value = &'de str;

    fn deserialize<D: Deserializer<'de>>(self, ron: D) -> Result<Self::Value, D::Error> {
        ron.deserialize_identifier(self)
    }
}

impl<'de> de::Visitor<'de> for FieldName {
    type Value = &'de str;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    fn visit_borrowed_str<E>(self, name: &'de str) -> Result<Self::Value, E> {
        Ok(name)
    }
}
