//! Rust source as data, and its layout.
//!
//! `codegen` has the items. The statements and expressions in a function's body are the types
//! here: build a [`Block`], and give [`body`] of it to `codegen::Function::line`.

mod block;
mod expr;
mod list;
mod pattern;
mod print;

use std::fmt::Display;

use codegen::{Function, Scope};

pub use block::{Block, Statement};
pub use expr::{Arm, Expr, Label, Operator, atom, call};
use list::Lines;
pub use pattern::Pattern;

/// The column that lines are wrapped at, counted from the start of their item.
const WIDTH: usize = 96;
/// One level of indentation, as `codegen` writes it.
const LEVEL: &str = "    ";

/// The text of the items in `scope`.
pub fn format(scope: &Scope) -> String {
    scope.to_string() + "\n"
}

/// The text of one function.
pub fn function(function: Function) -> String {
    format(Scope::new().push_fn(function))
}

/// The lines of a function's body.
pub fn body(block: impl Into<Block>) -> String {
    print::body(&block.into())
}

/// An item such as a module or an `impl`: `head`, and `content` in braces.
pub fn braced(head: &str, content: &str) -> String {
    format!("{head} {{\n{}}}\n", indent(content))
}

/// A slice expression with as many items on each line as fit.
pub fn slice<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("&{}", array(items))
}

/// An array expression with as many items on each line as fit.
pub fn array<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut lines = Lines::default();
    for item in items {
        lines.push(&item);
    }
    lines.in_brackets()
}

/// A literal of type `u8`.
pub fn byte(byte: u8) -> String {
    match byte {
        b'"' => String::from("b'\"'"),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04x}"),
    }
}

/// `text` with every line that is not blank moved one level in.
pub fn indent(text: &str) -> String {
    let mut indented = String::with_capacity(text.len() + text.len() / 4);
    for line in text.lines() {
        if !line.is_empty() {
            indented += LEVEL;
            indented += line;
        }
        indented += "\n";
    }
    indented
}

/// `text` with a tab for each level of indentation. As spaces, the levels are up to half of a module.
pub fn with_tabs(text: &str) -> String {
    let mut tabbed = String::with_capacity(text.len());
    for mut line in text.split_inclusive('\n') {
        while let Some(rest) = line.strip_prefix(LEVEL) {
            tabbed += "\t";
            line = rest;
        }
        tabbed += line;
    }
    tabbed
}

/// `text` as inline code for a doc comment: one line, which rustc and rustdoc read as mere text.
pub fn doc_code(text: &str) -> String {
    let mut code = String::new();
    for c in text.chars() {
        match c {
            ' '..='~' => code.push(c),
            // This escapes what is invisible: controls, line breaks and changes of direction.
            _ => code.extend(c.escape_debug()),
        }
    }
    let longest_run = code.split(|c| c != '`').map(str::len).max();
    let fence = "`".repeat(longest_run.unwrap_or(0) + 1);
    let pad = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{pad}{code}{pad}{fence}")
}
