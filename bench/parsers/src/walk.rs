//! A full walk of a JSON tree through its typed views.

use std::hint::black_box;

use harness::contestant::{Job, lap};

use crate::generated::json::ast::Value;
use crate::generated::json::parse;

/// The tree is made outside the timing.
pub fn job(text: &str) -> Job<'_> {
    let tree = parse(text);
    Box::new(move || {
        let tree = black_box(tree.as_ref().ok()?);
        lap(|| black_box(text_length(tree.ast())) > 0)
    })
}

/// Takes the text of every key and scalar. Each bracket counts too.
fn text_length(value: Value) -> usize {
    match value {
        Value::Object(object) => object.members().fold(2, |sum, member| {
            sum + member.key().text().len() + text_length(member.value())
        }),
        Value::Array(array) => array.items().fold(2, |sum, item| sum + text_length(item)),
        Value::String(token)
        | Value::Number(token)
        | Value::True(token)
        | Value::False(token)
        | Value::Null(token) => token.text().len(),
    }
}
