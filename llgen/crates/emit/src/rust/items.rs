//! Gathers items into modules, each laid out by `prettyplease`.
//!
//! That package keeps no blank lines, so it is given one item at a time.

use codegen::{Enum, Formatter, Function, Impl, Module, Scope, Struct, Trait};
use proc_macro2::TokenStream;

/// An item from `codegen`, or the tokens of any number of items.
pub trait Item {
    fn parse(self) -> syn::Result<syn::File>;
}

impl Item for TokenStream {
    fn parse(self) -> syn::Result<syn::File> {
        syn::parse2(self)
    }
}

macro_rules! from_codegen {
    ($($item:ty => $push:ident),*) => {$(
        impl Item for $item {
            fn parse(self) -> syn::Result<syn::File> {
                syn::parse_str(&Scope::new().$push(self).to_string())
            }
        }
    )*};
}

from_codegen! {
    Enum => push_enum, Function => push_fn, Impl => push_impl, Struct => push_struct,
    Trait => push_trait
}

pub trait Items {
    /// Lays `item` out, and puts it after a blank line.
    fn add(&mut self, item: impl Item) -> &mut Self;

    /// Adds the call of a macro whose input is laid out already.
    fn add_call(&mut self, call: &codegen::Block) -> &mut Self;
}

impl Items for Scope {
    fn add(&mut self, item: impl Item) -> &mut Self {
        let file = item.parse().expect("generated code is valid Rust");
        if file.items.is_empty() {
            return self;
        }
        self.raw(prettyplease::unparse(&file).trim_end())
    }

    fn add_call(&mut self, call: &codegen::Block) -> &mut Self {
        self.raw(text(|out| call.fmt(out)).trim_end())
    }
}

/// A private module with these `items`.
pub fn module(name: &str, items: Scope) -> Module {
    let mut module = Module::new(name);
    *module.scope() = items;
    module
}

/// What `write` has `codegen` write.
pub fn text(write: impl FnOnce(&mut Formatter<'_>) -> std::fmt::Result) -> String {
    let mut text = String::new();
    write(&mut Formatter::new(&mut text)).expect("a string takes any text");
    text
}
