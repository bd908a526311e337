//! Writes long tables as statics, with as many items on each line as fit.
//!
//! They bypass `prettyplease`, which would give most items a line each, and take seconds over a
//! large grammar in a build script.

use std::fmt::Display;

use codegen::Scope;
use proc_macro2::TokenStream;
use quote::quote;

use super::ident;

/// The columns for the items on one line.
const WIDTH: usize = 88;
/// Items that take no more columns than this stay on the line of their brackets.
const SHORT: usize = 40;

/// The statics of one module.
#[derive(Default)]
pub struct Statics(Vec<String>);

impl Statics {
    /// Adds an array of `item_type`, and gives an expression for it as a slice.
    pub fn slice(
        &mut self,
        name: &str,
        item_type: &str,
        items: impl IntoIterator<Item = impl Display>,
    ) -> TokenStream {
        let items = Vec::from_iter(items);
        if items.is_empty() {
            return quote!(&[]);
        }
        let (len, items) = (items.len(), array(items));
        self.0
            .push(format!("static {name}: [{item_type}; {len}] = {items};"));
        let name = ident(name);
        quote!(&#name)
    }

    pub fn add_to(self, scope: &mut Scope) {
        scope.raw(self.0.join("\n"));
    }
}

/// An array expression.
pub fn array(items: impl IntoIterator<Item = impl Display>) -> String {
    let items = Vec::from_iter(items.into_iter().map(|item| item.to_string()));
    if items.iter().map(|item| item.len() + 2).sum::<usize>() <= SHORT {
        return format!("[{}]", items.join(", "));
    }
    let mut array = String::from("[");
    let mut room = 0;
    for item in items {
        let columns = item.len() + ", ".len();
        if columns > room {
            array += "\n   ";
            room = WIDTH;
        }
        // An item may be an array of several lines itself.
        array.extend([" ", &item.replace('\n', "\n    "), ","]);
        room = room.saturating_sub(columns);
    }
    array + "\n]"
}
