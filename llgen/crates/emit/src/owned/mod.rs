//! Writes the module `owned`: the types of `ast` as plain data, their conversions and their visitors.
//!
//! All three are written from one description, the [`Shapes`].

mod conversions;
mod settings;
mod shapes;
mod types;
mod visitors;

use codegen::{Module, Scope};
use quote::quote;

pub use settings::{Request, Settings, SettingsError};

use crate::docs::Docs;
use crate::rust::{self, Items};
use llgen_tables::Checked;
use shapes::Shapes;
use visitors::Access;

const DOC: &str = "\
The tree as plain data, which you can build, change and store.

Convert a view with `try_from`, or a text with `parse`. Equality ignores spans.";

/// Adds the module, and the one that names the types of its tokens.
pub fn add(scope: &mut Scope, checked: &Checked, docs: &Docs, settings: &Settings) {
    let shapes = Shapes::new(checked, docs, settings);
    let mut items = Scope::new();
    items.add(quote! { use super::{ast, rt}; });
    conversions::add_entry_points(&mut items);
    types::add_spanned(&mut items, &shapes);
    conversions::add_spanned(&mut items, &shapes);
    for shape in shapes.in_order() {
        types::add(&mut items, &shapes, shape);
        conversions::add(&mut items, &shapes, shape);
    }
    for access in [Access::Shared, Access::Mutable] {
        items.push_module(visitors::module(&shapes, access));
    }
    if !settings.token_types.is_empty() {
        scope.push_module(token_types(checked, settings));
    }
    let mut module = rust::module("owned", items);
    // The type of a token may be private to the user's crate.
    module.vis("pub").doc(DOC).attr("allow(private_interfaces)");
    scope.push_module(module);
}

/// The user's types, in a module where no name of the grammar's hides them. rustc shows the line
/// of a type that it refuses, so each line tells where its type came from.
fn token_types(checked: &Checked, settings: &Settings) -> Module {
    let mut items = Scope::new();
    items.add(quote! { use {super::super::*, super::rt::String}; });
    for (&token, rust_type) in &settings.token_types {
        let alias = types::token_alias(checked, token);
        let spelling = &checked.analysed.grammar.tokens[token].name;
        let origin = format!("// from `token_type({spelling:?}, {rust_type:?})`");
        items.raw(format!(
            "pub type {alias} = {rust_type}; {origin}\n\
             const _: () = super::rt::check_token_type::<{alias}>(); {origin}"
        ));
    }
    rust::module("token_types", items)
}
