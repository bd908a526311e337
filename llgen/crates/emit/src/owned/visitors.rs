//! Writes the modules `visit` and `visit_mut`: a trait with a method for each type, and the
//! functions that are their defaults.

use codegen::{Function, Module, Scope, Trait};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::shapes::{Shape, Shapes};
use crate::rust::{self, Items, ident};
use llgen_analysis::views::Arity;

#[derive(Clone, Copy)]
pub enum Access {
    Shared,
    Mutable,
}

pub fn module(shapes: &Shapes<'_>, access: Access) -> Module {
    let (module, name, reference, purpose) = match access {
        Access::Shared => ("visit", "Visit", quote!(&), "reads"),
        Access::Mutable => ("visit_mut", "VisitMut", quote!(&mut), "may change"),
    };
    let mut visitor = Trait::new(name);
    visitor.vis("pub").doc(format!(
        "A pass that {purpose} a tree. Override the methods for the types that matter to it, and \
         call their `walk_` functions to go on to the children."
    ));
    let mut walks = Vec::new();
    for shape in shapes.in_order() {
        let (target, walk) = (ident(&shape.name), format_ident!("walk_{}", shape.stem));
        let node = quote!(#reference super::#target);
        let method = visitor.new_fn(format!("visit_{}", shape.stem));
        method.doc(format!("By default, [`{walk}`]."));
        method.arg_mut_self().arg("node", &node);
        method.line(quote!(#walk(self, node);));

        let mut function = Function::new(walk);
        function.doc("Visits what `node` holds, field by field.");
        function.vis("pub").generic(format!("V: {name} + ?Sized"));
        function.arg("visitor", "&mut V").arg("node", node);
        function.line(children(shapes, shape, &reference));
        walks.push(function);
    }
    let mut items = Scope::new();
    items.add(visitor);
    for walk in walks {
        items.add(walk);
    }
    let mut module = rust::module(module, items);
    module.vis("pub").doc(format!(
        "The trait [`{name}`], and the defaults of its methods."
    ));
    module
}

/// The code that visits each child of `node` that is not a token.
fn children(shapes: &Shapes<'_>, shape: &Shape, reference: &TokenStream) -> TokenStream {
    let method = |id| format_ident!("visit_{}", shapes.all[id].stem);
    let fields = shape.fields().iter().filter_map(|field| {
        let (name, visit) = (ident(&field.name), method(field.value.shape()?));
        let place = quote!(#reference node.#name);
        Some(match field.arity {
            Arity::One => quote!(visitor.#visit(#place);),
            Arity::Optional => quote!(if let Some(child) = #place { visitor.#visit(child); }),
            Arity::Many => quote!(for child in #place { visitor.#visit(child); }),
        })
    });
    let (target, variants) = (ident(&shape.name), shape.variants());
    let arms = Vec::from_iter(variants.iter().filter_map(|variant| {
        let (name, visit) = (ident(&variant.name), method(variant.value.shape()?));
        Some(quote!(super::#target::#name(held) => visitor.#visit(held),))
    }));
    if arms.is_empty() {
        return fields.collect();
    }
    let tokens = (arms.len() < variants.len()).then(|| quote!(_ => {}));
    quote!(match node { #(#arms)* #tokens })
}
