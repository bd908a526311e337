//! Writes the enums `TokenKind` and `Rule`, the module `kind` that has the kinds as constants, and the
//! methods of `Production`.

use codegen::{Block, Enum, Function, Impl, Scope};
use quote::quote;

use crate::docs::{Docs, attribute};
use crate::rust::{Items, ident};
use llgen_analysis::names::Names;
use llgen_model::grammar::{Grammar, TokenId};
use llgen_tables::Checked;

pub fn add(scope: &mut Scope, checked: &Checked, docs: &Docs) {
    let (grammar, names) = (&checked.analysed.grammar, &checked.names);
    add_token_kind(scope, grammar, names, docs);
    add_rule(scope, names, docs);
    scope.add(production());
}

fn add_token_kind(scope: &mut Scope, grammar: &Grammar, names: &Names, docs: &Docs) {
    let mut methods = Impl::new("TokenKind");
    let doc = "The kind as the grammar spells it: `'+'`, `Number`, and `$` for the end of input.";
    method(&mut methods, "name", "&'static str", doc)
        .line("tables::TABLES.token_name(rt::Kind(self as u16))");
    let trivia = (grammar.tokens.entries())
        .filter(|&(id, token)| token.trivia || id == TokenId::BOM)
        .map(|(id, _)| ident(&names.tokens[id]));
    let doc = "Whether the rules skip such tokens, as they do spaces and comments.";
    method(&mut methods, "is_trivia", "bool", doc)
        .set_const(true)
        .line(quote!(matches!(self, #(Self::#trivia)|*)));

    let mut call = Block::new("rt::enumeration!");
    call.line("mod kind: Kind;").line("");
    call.line(enum_item(
        "TokenKind",
        "A kind of token.",
        &names.tokens,
        &docs.tokens,
    ));
    scope
        .add_call(&call)
        .add(methods)
        .add(display("TokenKind", "name"));
}

fn add_rule(scope: &mut Scope, names: &Names, docs: &Docs) {
    let mut methods = Impl::new("Rule");
    let doc = "The rule as the grammar spells it.";
    method(&mut methods, "name", "&'static str", doc)
        .line("tables::TABLES.rule_name(rt::RuleId(self as u16))");
    let mut call = Block::new("rt::enumeration!");
    call.line(enum_item(
        "Rule",
        "A rule of the grammar.",
        &names.rules,
        &docs.rules,
    ));
    scope
        .add_call(&call)
        .add(methods)
        .add(display("Rule", "name"));
}

/// The enum itself comes with the typed views, which list the same productions.
fn production() -> Impl {
    let mut methods = Impl::new("Production");
    let doc = "Its number in a derivation: its place in the grammar, from 1.";
    method(&mut methods, "number", "usize", doc)
        .set_const(true)
        .line("self as usize + 1");
    method(&mut methods, "rule", "Rule", "The rule that it belongs to.")
        .line("Rule::ALL[usize::from(tables::TABLES.productions[self as usize].rule.0)]");
    methods
}

fn method<'a>(methods: &'a mut Impl, name: &str, returns: &str, doc: &str) -> &'a mut Function {
    let method = methods.new_fn(name).doc(doc).attr("must_use");
    method.vis("pub").arg_self().ret(returns)
}

/// An enum for the runtime's macro `enumeration!`, which adds the derives and the constant `ALL`.
fn enum_item(name: &str, doc: &str, variants: &[String], docs: &[String]) -> String {
    let mut item = Enum::new(name);
    item.doc(doc).vis("pub");
    for (variant, doc) in variants.iter().zip(docs) {
        item.new_variant(variant).annotation(attribute(doc));
    }
    Scope::new().push_enum(item).to_string()
}

/// `Display` for the enum `name`, which shows what its `method` gives.
pub fn display(name: &str, method: &str) -> Impl {
    let mut display = Impl::new(name);
    display
        .impl_trait("::core::fmt::Display")
        .new_fn("fmt")
        .arg_ref_self()
        .arg("f", "&mut ::core::fmt::Formatter<'_>")
        .ret("::core::fmt::Result")
        .line(format!("f.pad(self.{method}())"));
    display
}
