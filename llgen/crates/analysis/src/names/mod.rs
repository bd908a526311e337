//! Gives a Rust name to everything in a grammar. `docs/trees.md` states the rules.
//!
//! Users' code depends on these names, so a change to any of them is a breaking change.

mod accessors;
mod further;
mod letters;
mod literals;
mod origins;
mod scope;
mod variants;
mod words;

use crate::bnf::{Bnf, LabelId};
use crate::views::{self, View};
pub use further::{camel, distinct, snake};
pub use literals::describe as describe_literal;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Grammar, ProductionId, RuleId, TokenId};
use llgen_model::id::IdVec;
use scope::{Claim, Scope};
use words::{Words, unescaped};

/// Invariant: the names within one Rust namespace differ, and rustc takes each in every edition.
pub struct Names {
    /// The variants of `TokenKind`.
    pub tokens: IdVec<TokenId, String>,
    /// The variants of `Rule`, and the rules' views.
    pub rules: IdVec<RuleId, String>,
    /// Stems for function names. They may be keywords, so they need a prefix.
    pub functions: IdVec<RuleId, String>,
    /// The variants of `Production`, and the structs among the views.
    pub productions: IdVec<ProductionId, String>,
    /// The constants for the labels.
    pub labels: IdVec<LabelId, String>,
    /// Each production's variant in the view of its rule.
    pub variants: IdVec<ProductionId, String>,
    pub views: IdVec<ProductionId, View>,
    /// A name for each field of the production's view.
    pub accessors: IdVec<ProductionId, Vec<String>>,
}

/// Each generated enum has this constant, which a variant would hide.
const ALL: &str = "ALL";

/// `None` if and only if it adds an error.
pub fn assign(grammar: &Grammar, bnf: &Bnf, diagnostics: &mut Vec<Diagnostic>) -> Option<Names> {
    let before = diagnostics.len();
    let tokens = tokens(grammar, diagnostics);
    let stems = grammar.rules.map(|rule| Words::of(&rule.name.text));
    let functions = stems.map(Words::snake);
    check_entries(grammar, &functions, diagnostics);

    let mut types = Scope::new("type", &[ALL]);
    let claims = grammar.rules.entries();
    let claims = claims.map(|(id, rule)| Claim::chosen("rule", &rule.name, stems[id].camel()));
    let rules: IdVec<RuleId, _> = types.assign(claims, diagnostics);
    let variants = grammar.rules.iter();
    let variants: IdVec<ProductionId, _> = variants
        .flat_map(|rule| {
            let mut clashes = Vec::new();
            let names = variants::assign(grammar, rule, &mut clashes);
            origins::report(grammar, &rule.alternatives, clashes, diagnostics);
            names
        })
        .collect();
    let claims = grammar.productions().map(|(id, rule, _)| {
        if grammar.rules[rule].productions.len() == 1 {
            return Claim::Settled(rules[rule].clone());
        }
        let name = stems[rule].camel() + unescaped(&variants[id]);
        Claim::Default(vec![name.clone(), name + "Alt"])
    });
    let productions = types.assign(claims, diagnostics);

    let claims = bnf.labels.iter();
    let claims = claims.map(|label| Claim::Default(vec![Words::of(label).camel()]));
    let labels = Scope::new("constant", &["None"]).assign(claims, diagnostics);
    let views = views::views(grammar);
    let accessors = grammar.productions().map(|(id, _, production)| {
        let View::Struct(fields) = &views[id] else {
            return Vec::new();
        };
        let mut clashes = Vec::new();
        let names = accessors::assign(grammar, &tokens, fields, &mut clashes);
        origins::report(
            grammar,
            std::slice::from_ref(production),
            clashes,
            diagnostics,
        );
        names
    });
    let accessors = accessors.collect();
    (diagnostics.len() == before).then_some(Names {
        tokens,
        rules,
        functions,
        productions,
        labels,
        variants,
        views,
        accessors,
    })
}

/// A string that two names of rules, of tokens or of variants share exactly when they would clash in Rust.
pub fn key(name: &str) -> String {
    letters::appearance(&Words::of(name).camel())
}

fn tokens(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> IdVec<TokenId, String> {
    let claims = grammar.tokens.entries().map(|(id, token)| match id {
        TokenId::END => Claim::Settled("EndOfInput".into()),
        TokenId::UNKNOWN => Claim::Settled("Unknown".into()),
        TokenId::BOM => Claim::Settled("Bom".into()),
        _ => match &token.literal {
            Some(text) if !token.declared => Claim::Default(literals::kinds(text)),
            _ => Claim::Chosen {
                what: "token",
                text: &token.name,
                span: token.span,
                name: Words::of(&token.name).camel(),
            },
        },
    });
    Scope::new("token kind", &[ALL, "EndOfInput", "Unknown", "Bom"]).assign(claims, diagnostics)
}

fn check_entries(
    grammar: &Grammar,
    functions: &IdVec<RuleId, String>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for &entry in &grammar.entries {
        if functions[entry] == "recovering" {
            let name = &grammar.rules[entry].name;
            let title = format!(
                "the entry `{}` would clash with the function `parse_recovering`",
                name.text
            );
            let error = Diagnostic::new(Code::RustNameClash, title)
                .at(name.span, "its function would be `parse_recovering`")
                .note("every generated module has a function of that name")
                .help("rename the rule");
            diagnostics.push(error);
        }
    }
}
