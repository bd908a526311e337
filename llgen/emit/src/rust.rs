//! Turns items and data into formatted Rust text.

use std::fmt::Display;

use codegen::Scope;

/// The column that static data is wrapped at.
const WIDTH: usize = 96;

/// The items of `scope`, laid out as `rustfmt` would.
pub fn format(scope: &Scope) -> String {
    let text = scope.to_string();
    match syn::parse_file(&text) {
        Ok(file) => prettyplease::unparse(&file),
        // Only a bug in an emitter leads here, and rustc shows its place better than we could.
        Err(_) => text,
    }
}

/// A slice expression with as many items on each line as fit.
///
/// Static data bypasses [`format`]: parsing it again would take most of a build script's time.
pub fn slice<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut text = String::from("&[");
    let mut column = WIDTH;
    for item in items {
        let item = format!(" {item},");
        if column + item.len() > WIDTH - 8 {
            text.push_str("\n   ");
            column = 0;
        }
        column += item.len();
        text.push_str(&item);
    }
    text + if column == WIDTH { "]" } else { "\n]" }
}

/// `text` with every line that is not blank moved one level in.
pub fn indent(text: &str) -> String {
    let lines = text.lines().map(|line| match line {
        "" => String::from("\n"),
        _ => format!("    {line}\n"),
    });
    lines.collect()
}

/// `text` as inline code for a doc comment: one line, which rustc and rustdoc read as mere text.
pub fn doc_code(text: &str) -> String {
    let mut code = String::new();
    for c in text.chars() {
        match c {
            '\'' | '"' | '\\' => code.push(c),
            // This escapes what is invisible: controls, line breaks and changes of direction.
            _ => code.extend(c.escape_debug()),
        }
    }
    let longest_run = code.split(|c| c != '`').map(str::len).max();
    let fence = "`".repeat(longest_run.unwrap_or(0) + 1);
    let pad = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{pad}{code}{pad}{fence}")
}
