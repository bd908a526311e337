//! Writes the conversions from views and from text to the owned tree.
//!
//! They call the views' own accessors, so the two trees cannot differ in what a field holds.

use codegen::{Impl, Scope};
use proc_macro2::TokenStream;
use quote::quote;

use super::shapes::{Form, Member, Shape, Shapes, Value, Variant};
use crate::rust::{Items, ident, number};
use llgen_analysis::views::Content;
use llgen_model::grammar::{Symbol, TokenId};

const RESULT: &str = "rt::Result<Self, super::Error>";
const TOKEN: &str = "super::Token<'_>";

/// Adds `MAX_DEPTH` and `from_view`.
pub fn add_entry_points(scope: &mut Scope) {
    scope.add(quote! {
        /// How many structs may lie inside one another in a tree from `try_from` or `parse`. Very
        /// large types count for more than one level.
        ///
        /// Up to this depth, a debug build can convert, clone, compare, visit and drop a tree on a
        /// stack of 1 MiB.
        pub const MAX_DEPTH: usize = rt::MAX_OWNED_DEPTH;
    });
    scope.add(quote! {
        /// As `try_from`, with `max_depth` in the place of [`MAX_DEPTH`].
        ///
        /// # Errors
        ///
        /// A token whose value does not convert, or a tree that is deeper than `max_depth`.
        pub fn from_view<T: rt::Convert<super::Grammar, V>, V>(
            view: V,
            max_depth: usize,
        ) -> rt::Result<T, super::Error> {
            T::convert(view, rt::Nesting::up_to(max_depth))
        }
    });
}

pub fn add_spanned(scope: &mut Scope, shapes: &Shapes<'_>) {
    let code = quote!(Ok(Self {
        value: T::of(view)?,
        span: view.span()
    }));
    let mut conversion = convert(&format!("{}<T>", shapes.spanned), TOKEN, code);
    conversion.generic("T: rt::TokenValue");
    scope.add(conversion);
}

pub fn add(scope: &mut Scope, shapes: &Shapes<'_>, shape: &Shape) {
    let name = ident(&shape.name);
    let code = match &shape.form {
        Form::Struct(fields) => {
            let count = number(fields.len());
            let fields = fields.iter().map(|field| ident(&field.name));
            quote! {
                let nesting = nesting.in_struct::<_, Self>(view.node(), rt::Fields(#count))?;
                Ok(Self { #(#fields: nesting.field(view.#fields())?,)* span: view.span() })
            }
        }
        Form::Enum(variants) => {
            let variants = variants.iter().map(|variant| ident(&variant.name));
            let in_enum = in_enum(shape);
            quote! {
                #in_enum
                match &view {
                    #(ast::#name::#variants(held) => nesting.variant(held, Self::#variants),)*
                }
            }
        }
        Form::Choice { content, variants } => {
            scope.add(choice(shapes, shape, *content, variants));
            return;
        }
        Form::Literals(literals) => {
            let kinds = literals.iter().map(|&(token, _)| kind(shapes, token));
            let variants = literals.iter().map(|(_, name)| ident(name));
            let code = quote! {
                Ok(match view.kind() { #(#kinds => Self::#variants,)* _ => ::core::unreachable!() })
            };
            scope.add(convert(&shape.name, TOKEN, code));
            return;
        }
    };
    let view = format!("ast::{name}<'_>");
    scope.add(convert(&shape.name, &view, code));
    scope.add(try_from(&shape.name, &view));
    let is_root = shapes
        .checked
        .analysed
        .grammar
        .roots()
        .any(|root| root == shape.rule);
    if is_root && shape.name == shapes.checked.names.rules[shape.rule] {
        scope.add(from_str(&shape.name));
    }
}

/// The conversion of a token or a `Child` to the variant for its symbol.
fn choice(
    shapes: &Shapes<'_>,
    shape: &Shape,
    content: Content,
    variants: &[(Member, Variant)],
) -> Impl {
    let (mut tokens, mut nodes) = (Vec::new(), Vec::new());
    let mut other = None;
    for (member, variant) in variants {
        let variant = ident(&variant.name);
        match *member {
            Member::OtherToken => other = Some(quote!(nesting.variant(&view, Self::#variant))),
            Member::Symbol(Symbol::Token(token)) => {
                let kind = kind(shapes, token);
                tokens.push(quote!(#kind => nesting.variant(&view, Self::#variant)));
            }
            Member::Symbol(Symbol::Rule(rule)) => {
                let rule = ident(&shapes.checked.names.rules[rule]);
                nodes.push(quote! {
                    super::Rule::#rule => nesting.cast(node, ast::#rule::cast, Self::#variant)
                });
            }
        }
    }
    let has_tokens = other.is_some() || !tokens.is_empty();
    let other = other.unwrap_or_else(|| quote!(::core::unreachable!()));
    let by_kind = quote!(match view.kind() { #(#tokens,)* _ => #other });
    if content == Content::Token {
        return convert(&shape.name, TOKEN, by_kind);
    }
    let by_kind = has_tokens.then(|| quote!(super::Child::Token(view) => #by_kind,));
    let in_enum = in_enum(shape);
    let code = quote! {
        #in_enum
        match view {
            #by_kind
            super::Child::Node(node) => match node.rule() { #(#nodes,)* _ => ::core::unreachable!() },
            _ => ::core::unreachable!(),
        }
    };
    convert(&shape.name, "super::Child<'_>", code)
}

/// The statement that counts the enum `shape` towards the limit on depth.
fn in_enum(shape: &Shape) -> TokenStream {
    let variants = shape.variants();
    let is_boxed = |variant: &&&Variant| matches!(variant.value, Value::Boxed(_));
    let boxed = variants.iter().filter(is_boxed).count();
    let (boxed, inline) = (number(boxed), number(variants.len() - boxed));
    quote!(let nesting = nesting.in_enum::<Self>(rt::Variants { boxed: #boxed, inline: #inline });)
}

fn kind(shapes: &Shapes<'_>, token: TokenId) -> TokenStream {
    let name = ident(&shapes.checked.names.tokens[token]);
    quote!(super::TokenKind::#name)
}

/// The runtime's `Convert`, with this `code` for a `view` and its `nesting`.
fn convert(target: &str, view: &str, code: TokenStream) -> Impl {
    let mut conversion = Impl::new(target);
    conversion.impl_trait(format!("rt::Convert<super::Grammar, {view}>"));
    let function = conversion.new_fn("convert").attr("inline").ret(RESULT);
    function
        .arg("view", view)
        .arg("nesting", "rt::Nesting")
        .line(code);
    conversion
}

fn try_from(target: &str, view: &str) -> Impl {
    let mut conversion = Impl::new(target);
    conversion.impl_trait(format!("::core::convert::TryFrom<{view}>"));
    conversion.associate_type("Error", "super::Error");
    let function = conversion.new_fn("try_from").attr("inline").ret(RESULT);
    function
        .arg("view", view)
        .line("from_view(view, MAX_DEPTH)");
    conversion
}

fn from_str(target: &str) -> Impl {
    let view = ident(target);
    let mut conversion = Impl::new(target);
    conversion.impl_trait("::core::str::FromStr");
    conversion.associate_type("Err", "super::Error");
    let function = conversion.new_fn("from_str").arg("source", "&str");
    function.ret(RESULT).line(quote! {
        let tree = super::Parser::new().entry::<ast::#view<'static>>().parse(source)?;
        from_view(tree.ast(), MAX_DEPTH)
    });
    conversion
}
