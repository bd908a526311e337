//! Writes what users call, and what ties it to the runtime.

use codegen::{Function, Impl, Scope, Struct};
use quote::quote;

use crate::descent;
use crate::rust::{self, Items, ident};
use llgen_model::grammar::RuleId;
use llgen_runtime::__private::{Features, INTERFACE};
use llgen_tables::Checked;

const ERRORS: &str = "\n\n# Errors\n\nThe first error in `source`.";

pub fn add(scope: &mut Scope, checked: &Checked, features: Features) {
    let grammar = &checked.analysed.grammar;
    let version = env!("CARGO_PKG_VERSION");
    scope.add(quote! {
        use ::llgen_runtime::__private as rt;
        pub use ::llgen_runtime::{EditError, Edits, ErrorKind, Sink};
    });
    scope.add(quote! {
        rt::check_interface!(#INTERFACE);
        const _: () = rt::check_version(#version);
    });
    add_functions(scope);
    for &rule in &grammar.entries {
        scope.add(entry(checked, rule));
    }
    add_aliases(scope, checked);
    if let Some(stream) = grammar.stream() {
        add_stream(scope, checked, stream.item);
    }
    add_grammar(scope);
    for (index, rule) in grammar.roots().enumerate() {
        scope.add(root(checked, features, index, rule));
    }
}

/// A public function of a text, which calls this `method` of a default `Parser`.
fn shortcut(name: &str, method: &str, result: &str, doc: &str) -> Function {
    let mut function = Function::new(name);
    function.doc(doc).vis("pub").arg("source", "&str");
    function.ret(result);
    function.line(format!("Parser::new().{method}(source)"));
    function
}

fn add_functions(scope: &mut Scope) {
    let doc = format!("The tree of `source`.{ERRORS}");
    scope.add(shortcut("parse", "parse", "Result<Tree<'_>, Error>", &doc));

    let doc = "The verdict of [`parse`], with no tree and, on ordinary valid input, no allocation.";
    let doc = format!("{doc}{ERRORS}");
    scope.add(shortcut("validate", "validate", "Result<(), Error>", &doc));

    let doc =
        "A tree that covers all of `source`, whatever is wrong with it, and every error in order.";
    let (name, result) = ("parse_recovering", "(RecoveredTree<'_>, rt::Vec<Error>)");
    scope.add(shortcut(name, name, result, doc));

    let doc = "The tokens of `source`, trivia included.";
    let mut tokenize = shortcut("tokenize", "tokenize", "Tokens<'_>", doc);
    tokenize.attr("inline");
    scope.add(tokenize);
}

/// The function `parse_..` for one of the grammar's `entries`.
fn entry(checked: &Checked, rule: RuleId) -> Function {
    let view = &checked.names.rules[rule];
    let spelling = rust::doc_code(&checked.analysed.grammar.rules[rule].name.text);
    shortcut(
        &format!("parse_{}", checked.names.functions[rule]),
        "entry().parse",
        &format!("Result<Tree<'_, ast::{view}<'static>>, Error>"),
        &format!("As [`parse`], for a text that is one {spelling}.{ERRORS}"),
    )
}

/// The runtime's types, for this grammar.
fn add_aliases(scope: &mut Scope, checked: &Checked) {
    let start = ident(&checked.names.rules[checked.analysed.grammar.start]);
    let start = quote!(ast::#start<'static>);
    let stream = (checked.analysed.grammar.stream()).map(|_| quote!(Item, Stream,));
    // rustdoc lists the methods of an alias only if it has documented the type itself.
    scope.add(quote! {
        /// The types of `llgen_runtime` that this module's aliases stand for, with their methods.
        /// It exists only in the documentation.
        #[cfg(doc)]
        pub mod runtime {
            #[doc(inline)]
            pub use ::llgen_runtime::{
                Child, Children, Error, Missing, Node, OwnedRecoveredTree, OwnedTree, Parser,
                RecoveredTree, SinkError, #stream Token, Tokens, Tree, Views, Visit, Walk,
            };
        }
    });
    scope.add(quote! {
        /// The same calls with options, with a [`Sink`] for a tree, or with your own tokens.
        pub type Parser = ::llgen_runtime::Parser<#start>;
        /// The syntax tree of a valid input. `R` is the view of the rule at its root.
        pub type Tree<'s, R = #start> = ::llgen_runtime::Tree<'s, R>;
        /// The syntax tree of any input, with what recovery skipped and assumed.
        pub type RecoveredTree<'s, R = #start> = ::llgen_runtime::RecoveredTree<'s, R>;
        /// A [`Tree`] that holds its text, from `into_owned`.
        pub type OwnedTree<R = #start> = ::llgen_runtime::OwnedTree<R>;
        /// A [`RecoveredTree`] that holds its text, from `into_owned`.
        pub type OwnedRecoveredTree<R = #start> = ::llgen_runtime::OwnedRecoveredTree<R>;
        /// One use of a rule in a tree, untyped.
        pub type Node<'t> = ::llgen_runtime::Node<'t, Grammar>;
        /// A child of a [`Node`].
        pub type Child<'t> = ::llgen_runtime::Child<'t, Grammar>;
        /// The children of a [`Node`].
        pub type Children<'t> = ::llgen_runtime::Children<'t, Grammar>;
        /// A walk over a [`Node`] and everything below it.
        pub type Walk<'t> = ::llgen_runtime::Walk<'t, Grammar>;
        /// One step of a [`Walk`].
        pub type Visit<'t> = ::llgen_runtime::Visit<'t, Grammar>;
        /// What recovery assumed.
        pub type Missing = ::llgen_runtime::Missing<Grammar>;
        /// The children of a typed view that one accessor gives.
        pub type Views<'t, T> = ::llgen_runtime::Views<'t, Grammar, T>;
        /// A piece of the input and its kind.
        pub type Token<'s> = ::llgen_runtime::Token<'s, Grammar>;
        /// The iterator of [`tokenize`].
        pub type Tokens<'s> = ::llgen_runtime::Tokens<'s, Grammar>;
        /// Why an input does not parse.
        pub type Error = ::llgen_runtime::Error<Grammar>;
        /// Who ended a parse into a [`Sink`] whose own error is `E`.
        pub type SinkError<E> = ::llgen_runtime::SinkError<Grammar, E>;
    });
}

/// The types of a grammar whose start rule repeats `item` as a stream.
fn add_stream(scope: &mut Scope, checked: &Checked, item: RuleId) {
    let rules = [checked.analysed.grammar.start, item];
    let [start, item] = rules.map(|rule| ident(&checked.names.rules[rule]));
    scope.add(quote! {
        /// A parse that takes its input in pieces, from [`Parser::stream`].
        pub type Stream = ::llgen_runtime::Stream<ast::#start<'static>>;
        /// One item of a [`Stream`].
        pub type Item<'a> = ::llgen_runtime::Item<'a, ast::#item<'static>>;
    });
    scope.add(quote! {
        impl ::llgen_runtime::Streaming for ast::#start<'static> {
            type Item = ast::#item<'static>;
        }
    });
}

/// The type `Grammar`, through which the runtime finds all else.
fn add_grammar(scope: &mut Scope) {
    let mut grammar = Struct::new("Grammar");
    grammar.doc("This grammar, as a type: a sink implements `Sink<'s, Grammar>`.");
    grammar.derive("Clone, Copy, Debug, PartialEq, Eq, Hash");
    grammar.vis("pub");
    scope.add(grammar);
    scope.add(quote! {
        impl ::llgen_runtime::Language for Grammar {
            type TokenKind = TokenKind;
            type Rule = Rule;
            type Production = Production;
            type Scanner = lexer::Scanner;

            const TABLES: Option<&'static rt::Tables> = Some(&tables::TABLES);

            #[inline]
            fn views() -> &'static [rt::ViewInfo] {
                ast::views()
            }

            #[inline]
            fn token_kind(kind: rt::Kind) -> TokenKind {
                TokenKind::ALL[kind.index()]
            }

            #[inline]
            fn raw_kind(kind: TokenKind) -> rt::Kind {
                rt::Kind(kind as u16)
            }

            #[inline]
            fn rule(rule: rt::RuleId) -> Rule {
                Rule::ALL[usize::from(rule.0)]
            }

            #[inline]
            fn production(production: rt::ProductionId) -> Production {
                Production::ALL[usize::from(production.0)]
            }
        }
    });
    scope.add(quote! {
        impl rt::Compiled for Grammar {
            #[inline]
            fn tables() -> &'static rt::Tables {
                &tables::TABLES
            }
        }
    });
}

/// The implementation of `Root` for a rule that a parse can start at.
fn root(checked: &Checked, features: Features, index: usize, rule: RuleId) -> Impl {
    let view = &checked.names.rules[rule];
    let mut root = Impl::new(format!("ast::{view}<'static>"));
    root.impl_trait("::llgen_runtime::Root")
        .associate_type("Language", "Grammar")
        .associate_type("View<'t>", format!("ast::{view}<'t>"))
        .associate_const("ENTRY", "u32", index, "");
    if checked.has_descent() {
        root.push_fn(descend(checked, features, rule));
    }
    root
}

/// The method of `Root` that runs the recursive-descent parser.
fn descend(checked: &Checked, features: Features, rule: RuleId) -> Function {
    let function = descent::function(checked, rule);
    let start = match features.passes_rest() {
        true => quote!(descent::#function),
        false => quote!(|p, depth, label, _| descent::#function(p, depth, label)),
    };
    let mut function = Function::new("descend");
    function
        .attr("inline")
        .generic("B: rt::Builder")
        .arg("run", "rt::Run<'_>")
        .arg("builder", "B")
        .ret("(B, rt::Step)")
        .line(quote!(rt::descend(run, builder, #start)));
    function
}
