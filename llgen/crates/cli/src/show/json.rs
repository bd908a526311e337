//! What all JSON output has in common.

use serde_json::Value;

use llgen_model::grammar::{Grammar, TokenId};
use llgen_model::render::is_harmful;

/// `value` on one line. Characters that would act on a terminal are escaped, as JSON allows.
pub fn text(value: impl Into<Value>) -> String {
    let mut escaped = String::new();
    for c in value.into().to_string().chars() {
        if is_harmful(c) {
            escaped += &format!("\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// A set, as a sorted list.
pub fn set(members: impl IntoIterator<Item = String>) -> Value {
    let mut members = Vec::from_iter(members);
    members.sort();
    members.into()
}

pub fn token_set(grammar: &Grammar, tokens: impl IntoIterator<Item = TokenId>) -> Value {
    set(tokens.into_iter().map(|id| grammar.tokens[id].name.clone()))
}
