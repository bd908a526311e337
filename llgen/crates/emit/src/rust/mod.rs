//! Rust source as data.
//!
//! An expression is tokens from `quote!`, and a function's body is a [`Block`] of them. Items come
//! from `codegen`, and [`Items::add`] has `prettyplease` lay each one out. Only long tables bypass
//! it, as [`Statics`], and the calls of the runtime's macros, which it would run together.

mod block;
mod items;
mod statics;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

pub use block::{Block, Statement, Test};
pub use items::{Items, module, text};
pub use statics::{Statics, array};

/// A name, which may be raw, as `r#type` is.
pub fn ident(name: &str) -> Ident {
    format_ident!("{name}")
}

/// A number without a suffix.
pub fn number(value: impl TryInto<u64>) -> Literal {
    let value = value.try_into().ok();
    Literal::u64_unsuffixed(value.expect("no number in a module is negative"))
}

/// A literal of type `u8`.
pub fn byte(byte: u8) -> Literal {
    Literal::byte_character(byte)
}

/// `Some(value)` or `None`.
pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(Some(#value)),
        None => quote!(None),
    }
}

/// A value whose derived `Debug` is also its expression, such as `Kind(3)`.
pub fn debugged(value: impl std::fmt::Debug) -> TokenStream {
    let tokens = format!("{value:?}").parse();
    tokens.expect("a derived `Debug` writes Rust's tokens")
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
