//! Writes the recursive-descent parser: a function for each rule, a `match` for each decision and
//! a loop for each repetition.
//!
//! It takes the same decisions and defaults as the table, so that all it tells a builder before it
//! stops is what the table engine would have told.

mod body;
mod choice;
mod fusion;
mod guards;
mod operators;
mod patterns;
mod rules;

use codegen::Scope;
use llgen_model::grammar::{RuleId, TokenId};
use llgen_tables::{Checked, Plan, Tables};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::lexer::LexerCode;
use crate::rust::{Items, ident};
use body::BodyWriter;
use fusion::Fusion;
use guards::Guards;
use patterns::Patterns;
use rules::RuleWriter;

/// The items of `mod descent`. It adds the sets that its code tests to `tables`.
pub fn module(checked: &Checked, lexer: &LexerCode, tables: &mut Tables) -> Scope {
    let plan = Plan::new(checked, tables);
    let (features, program) = (tables.features, &tables.program);
    let fusion = &Fusion::new(checked, features, lexer);
    let patterns = &Patterns::new(checked, &mut tables.sets);
    let writer = RuleWriter {
        checked,
        body: BodyWriter {
            checked,
            features,
            program,
            fusion,
            patterns,
            plan,
            guards: Guards {
                analysed: &checked.analysed,
                patterns,
                rest: match features.passes_rest() {
                    true => quote!(rest),
                    false => quote!(Rest::UNKNOWN),
                },
            },
        },
    };
    let rules = checked.analysed.grammar.rules.entries();
    let functions = rules
        .filter(|&(id, _)| checked.analysed.sets.reachable[id.into()])
        .flat_map(|(id, rule)| match rule.is_operators() {
            true => writer.with_operators(id),
            false => vec![writer.plain(id)],
        });
    let mut scope = Scope::new();
    scope.add(quote! {
        use super::rt::{self, Builder, Depth, Label, Rest, Step, Stop};
        use super::{Grammar, Rule, kind, label, lexer, production, tables::TABLES};
    });
    scope.add(quote! { type Parser<'s, B> = rt::Descent<'s, Grammar, B>; });
    for function in functions {
        scope.add(function);
    }
    for function in patterns.functions() {
        scope.add(function);
    }
    fusion.add_to(&mut scope);
    scope
}

/// The name of the function that parses `rule`.
pub fn function(checked: &Checked, rule: RuleId) -> Ident {
    format_ident!("parse_{}", checked.names.functions[rule])
}

/// The variant of `Rule` for `rule`.
fn rule_name(checked: &Checked, rule: RuleId) -> TokenStream {
    let name = ident(&checked.names.rules[rule]);
    quote!(Rule::#name)
}

/// The constant for the kind of `token`.
fn kind(checked: &Checked, token: TokenId) -> TokenStream {
    let name = ident(&checked.names.tokens[token]);
    quote!(kind::#name)
}

/// Fails, which leads to another choice or else to the table engine.
fn stop() -> TokenStream {
    quote!(return Err(Stop))
}
