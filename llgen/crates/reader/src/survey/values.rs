//! Picks out the parts of a RON value that may hold names. A value of the wrong shape has none.

use crate::spec::{Kind, Text, Value, name_length};
use llgen_model::span::Name;

pub fn fields(value: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let fields = match &value.kind {
        Kind::Struct(_, fields) => fields.as_slice(),
        _ => &[],
    };
    fields
        .iter()
        .map(|(name, value)| (name.text.as_str(), value))
}

/// The entries of a map whose keys are strings.
pub fn entries(value: &Value) -> impl Iterator<Item = (&Text, &Value)> {
    let pairs = match &value.kind {
        Kind::Map(pairs) => pairs.as_slice(),
        _ => &[],
    };
    pairs.iter().filter_map(|(key, value)| match &key.kind {
        Kind::Text(key) => Some((key, value)),
        _ => None,
    })
}

/// The strings in `value`, at any depth, but for the keys of maps.
pub fn strings(value: &Value) -> Vec<&Text> {
    match &value.kind {
        Kind::Text(text) => vec![text],
        Kind::List(items) | Kind::Tuple(_, items) => items.iter().flat_map(strings).collect(),
        Kind::Map(pairs) => pairs.iter().flat_map(|(_, value)| strings(value)).collect(),
        _ => fields(value)
            .flat_map(|(_, value)| strings(value))
            .collect(),
    }
}

/// Each `{Name}` in `regex` that is outside a class and is not part of an escape such as `\p{L}`.
pub fn definitions_used(regex: &Text) -> Vec<Name> {
    let mut names = Vec::new();
    let mut characters = regex.value.char_indices().peekable();
    let mut open_classes = 0_usize;
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' => {
                if let Some((_, 'p' | 'P' | 'x' | 'u' | 'U' | 'b')) = characters.next() {
                    characters.next_if(|&(_, c)| c == '{');
                }
            }
            '[' => open_classes += 1,
            ']' => open_classes = open_classes.saturating_sub(1),
            '{' if open_classes == 0 => {
                let name = at + 1..at + 1 + name_length(&regex.value[at + 1..]);
                if !name.is_empty() && regex.value[name.end..].starts_with('}') {
                    names.push(Name {
                        text: regex.value[name.clone()].to_owned(),
                        span: regex.span_of(name),
                    });
                }
            }
            _ => {}
        }
    }
    names
}
