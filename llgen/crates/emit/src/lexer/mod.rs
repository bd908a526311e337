//! Writes the lexer: static tables for everything, and code for the common paths through them.
//!
//! The code gives up on whatever is rare or would be large, so a Unicode class never becomes code.

mod body;
mod byte_dfa;
mod bytes;
mod detours;
mod first_byte;
mod functions;
mod graph;
mod keywords;
mod plan;
mod runs;
mod structure;
mod tables;

use std::collections::BTreeMap;

use codegen::{Impl, Scope, Struct};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub use detours::{Detour, Detours};
pub use first_byte::FirstByte;

use crate::rust::{Items, ident};
use functions::Functions;
use llgen_lexer::Automaton;
use llgen_model::grammar::{Grammar, ModeId, TokenId};
use llgen_model::id::IdVec;
use plan::Plan;

pub struct LexerCode {
    /// The items of `mod lexer`, which defines `TABLES` and `Scanner`.
    pub items: Scope,
    /// For the main mode.
    pub first_byte: [FirstByte; 256],
    /// For each token of a [`FirstByte::Only`], a `fn(bytes: &[u8], at: usize) -> Option<usize>`
    /// that gives its end. The caller must have seen such a byte at `at`: it is not checked again.
    pub scanners: BTreeMap<TokenId, Ident>,
}

/// `variants` are the names of the constants in the parent's `mod kind`.
pub fn module(
    grammar: &Grammar,
    automaton: &Automaton,
    variants: &IdVec<TokenId, String>,
) -> LexerCode {
    let plan = Plan::new(automaton);
    let mut functions = Functions::new(grammar, automaton, &plan, variants);
    let mut scanners = functions.add_tokens();
    let scan = functions.add_modes(&scanners);
    let optional = [functions.add_hidden_modes(), functions.switch()];
    functions.add_lookaheads();

    // A keyword's first byte needs the lookup that only `scan` does.
    let mut first_byte = plan.first_byte;
    for keyword in automaton.keywords.iter().filter(|k| k.mode == ModeId::MAIN) {
        let first = keyword.text.as_bytes()[0];
        first_byte[usize::from(first)] = FirstByte::Shared;
        if grammar.options.ignore_case {
            first_byte[usize::from(first.to_ascii_uppercase())] = FirstByte::Shared;
        }
    }
    scanners.retain(|&token, _| first_byte.contains(&FirstByte::Only(token)));

    let mut scanner = Struct::new("Scanner");
    let doc = "The common paths of the lexer. `None` leaves a token to the tables.";
    scanner.vis("pub").doc(doc);
    let mut methods = Impl::new("Scanner");
    methods.impl_trait("rt::Scanner");
    if !automaton.dfa.reads_far() {
        methods.associate_const("READS_FAR", "bool", "false", "");
    }
    for method in [scan].into_iter().chain(optional.into_iter().flatten()) {
        methods.push_fn(method);
    }

    let mut items = Scope::new();
    items.add(quote! { use super::{kind, rt}; });
    items.add(scanner).add(methods);
    functions.add_to(&mut items);
    tables::add(&mut items, automaton, variants);
    LexerCode {
        items,
        first_byte,
        scanners,
    }
}

/// The constant for the kind of `token`.
fn kind(variants: &IdVec<TokenId, String>, token: TokenId) -> TokenStream {
    let name = ident(&variants[token]);
    quote!(kind::#name)
}
