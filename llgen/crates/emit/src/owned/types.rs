//! Writes the types of the owned tree, and their own methods and traits.
//!
//! A rule may be named `Option` or `String`, so a type of the standard library has its path
//! wherever the grammar has taken its name.

use codegen::{Enum, Impl, Scope, Struct};
use proc_macro2::Ident;
use quote::{format_ident, quote};

use super::shapes::{Field, Form, Shape, Shapes, Value};
use crate::rust::{Items, doc_code, ident};
use llgen_analysis::views::Arity;
use llgen_model::grammar::TokenId;
use llgen_tables::Checked;

const SPAN: &str = "::core::ops::Range<usize>";

/// The name of the type of `token` in the module `token_types`. It hides none of the user's types.
pub fn token_alias(checked: &Checked, token: TokenId) -> Ident {
    format_ident!("TypeOf{}", checked.names.tokens[token])
}

/// Adds the names from `alloc`, and the type of tokens.
pub fn add_spanned(scope: &mut Scope, shapes: &Shapes<'_>) {
    let free = ["Box", "String", "Vec"]
        .into_iter()
        .filter(|name| !is_taken(shapes, name));
    let free = free.map(ident);
    scope.add(quote! { use rt::{#(#free),*}; });

    let mut spanned = Struct::new(&shapes.spanned);
    spanned.doc("A token's value and its place. Equality ignores the place.");
    spanned.vis("pub").generic("T");
    spanned.derive(derives(shapes, "Clone, Debug"));
    let value = spanned.new_field("value", "T").vis("pub");
    value.doc("Its text, or what that converts to.");
    spanned
        .new_field("span", SPAN)
        .vis("pub")
        .doc("Its bytes in the input.");
    scope.add(spanned);

    let name = ident(&shapes.spanned);
    scope.add(quote! {
        /// A value with an empty span, for a tree that you build.
        impl<T> ::core::convert::From<T> for #name<T> {
            fn from(value: T) -> Self {
                Self { value, span: 0..0 }
            }
        }
    });
    scope.add(quote! {
        impl<T: ::core::fmt::Display> ::core::fmt::Display for #name<T> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                self.value.fmt(f)
            }
        }
    });
    add_comparisons(
        scope,
        shapes,
        &format!("{name}<T>"),
        true,
        &[ident("value")],
    );
}

pub fn add(scope: &mut Scope, shapes: &Shapes<'_>, shape: &Shape) {
    match &shape.form {
        Form::Struct(fields) => add_struct(scope, shapes, shape, fields),
        Form::Enum(_) | Form::Choice { .. } => add_enum(scope, shapes, shape),
        Form::Literals(literals) => add_literals(scope, shapes, shape, literals),
    }
}

fn add_struct(scope: &mut Scope, shapes: &Shapes<'_>, shape: &Shape, fields: &[Field]) {
    let mut item = Struct::new(&shape.name);
    item.doc(&shape.doc).vis("pub");
    item.derive(derives(shapes, "Clone, Debug"));
    for field in fields {
        let held = value_type(shapes, field.value);
        let (field_type, doc) = match (field.value, field.arity) {
            (Value::Presence, _) => (held, format!("Whether {} is there.", field.doc)),
            (_, Arity::One) => (held, field.doc.clone()),
            (_, Arity::Optional) => (
                format!("{}<{held}>", standard(shapes, "Option")),
                format!("{}, if it is there.", field.doc),
            ),
            (_, Arity::Many) => (
                format!("{}<{held}>", standard(shapes, "Vec")),
                format!("Each {}, in order.", field.doc),
            ),
        };
        item.new_field(&field.name, field_type).vis("pub").doc(doc);
    }
    let span = item.new_field("span", SPAN).vis("pub");
    span.doc("The bytes from its first token to its last.");
    scope.add(item);
    let fields = Vec::from_iter(fields.iter().map(|field| ident(&field.name)));
    add_comparisons(scope, shapes, &shape.name, false, &fields);
}

/// Adds `PartialEq`, and `Hash` on request, which look only at these `fields`.
fn add_comparisons(
    scope: &mut Scope,
    shapes: &Shapes<'_>,
    target: &str,
    is_generic: bool,
    fields: &[Ident],
) {
    let implementation = |name: &str| {
        let mut implementation = Impl::new(target);
        implementation.impl_trait(name);
        if is_generic {
            implementation.generic(format!("T: {name}"));
        }
        implementation
    };
    let mut equality = implementation("::core::cmp::PartialEq");
    let eq = equality.new_fn("eq").arg_ref_self().arg("other", "&Self");
    eq.ret("bool").line(match fields {
        [] => quote!(true),
        _ => quote!(#(self.#fields == other.#fields)&&*),
    });
    scope.add(equality);
    if shapes.settings.is_hash {
        let mut hashing = implementation("::core::hash::Hash");
        let hash = hashing.new_fn("hash").generic("H: ::core::hash::Hasher");
        hash.arg_ref_self().arg("state", "&mut H");
        hash.line(quote!(#(::core::hash::Hash::hash(&self.#fields, state);)*));
        scope.add(hashing);
    }
}

fn add_enum(scope: &mut Scope, shapes: &Shapes<'_>, shape: &Shape) {
    let mut item = Enum::new(&shape.name);
    item.doc(&shape.doc).vis("pub");
    item.derive(derives(shapes, "Clone, Debug, PartialEq"));
    if shapes.settings.is_hash {
        item.derive("Hash");
    }
    let mut arms = Vec::new();
    for variant in shape.variants() {
        let held = value_type(shapes, variant.value);
        item.new_variant(&variant.name)
            .doc(&variant.doc)
            .tuple(held);
        let name = ident(&variant.name);
        arms.push(match variant.value {
            Value::Inline(_) => quote!(Self::#name(held) => held.span()),
            _ => quote!(Self::#name(held) => held.span.clone()),
        });
    }
    let mut methods = Impl::new(&shape.name);
    let span = methods.new_fn("span").vis("pub").attr("must_use");
    span.doc("The span of what it holds.")
        .arg_ref_self()
        .ret(SPAN);
    span.line(quote!(match self { #(#arms),* }));
    scope.add(item).add(methods);
}

fn add_literals(
    scope: &mut Scope,
    shapes: &Shapes<'_>,
    shape: &Shape,
    literals: &[(TokenId, String)],
) {
    let mut item = Enum::new(&shape.name);
    item.doc(&shape.doc).vis("pub");
    item.derive("Clone, Copy, Debug, PartialEq, Eq, Hash");
    for path in &shapes.settings.derives {
        item.derive(path);
    }
    let mut arms = Vec::new();
    for (token, name) in literals {
        let token = &shapes.checked.analysed.grammar.tokens[*token];
        item.new_variant(name).doc(doc_code(&token.name));
        let (name, text) = (ident(name), &token.literal);
        arms.push(quote!(Self::#name => #text));
    }
    let mut methods = Impl::new(&shape.name);
    let as_str = methods.new_fn("as_str").vis("pub").set_const(true);
    as_str
        .doc("The literal's text in the grammar.")
        .attr("must_use");
    as_str.arg_self().ret("&'static str");
    as_str.line(quote!(match self { #(#arms),* }));
    let display = crate::kinds::display(&shape.name, "as_str");
    scope.add(item).add(methods).add(display);
}

/// The `usual` derives, and those that the user has asked for.
fn derives(shapes: &Shapes<'_>, usual: &str) -> String {
    let mut derives = vec![usual];
    if shapes.settings.is_eq {
        derives.push("Eq");
    }
    derives.extend(shapes.settings.derives.iter().map(String::as_str));
    derives.join(", ")
}

fn value_type(shapes: &Shapes<'_>, value: Value) -> String {
    let spanned = &shapes.spanned;
    match value {
        Value::Text => format!("{spanned}<{}>", standard(shapes, "String")),
        Value::Typed(token) => {
            format!(
                "{spanned}<super::token_types::{}>",
                token_alias(shapes.checked, token)
            )
        }
        Value::Presence => "bool".into(),
        Value::Inline(id) => shapes.all[id].name.clone(),
        Value::Boxed(id) => format!("{}<{}>", standard(shapes, "Box"), shapes.all[id].name),
    }
}

/// How the module spells a type of the standard library.
fn standard(shapes: &Shapes<'_>, name: &str) -> String {
    match (is_taken(shapes, name), name) {
        (false, _) => name.to_owned(),
        (true, "Option") => "::core::option::Option".to_owned(),
        (true, _) => format!("rt::{name}"),
    }
}

fn is_taken(shapes: &Shapes<'_>, name: &str) -> bool {
    shapes.names.contains(name)
}
