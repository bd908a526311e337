//! Writes the enums `TokenKind` and `Rule`, the module `kind` that has the kinds as constants, and the
//! methods of `Production`.

use codegen::{Function, Scope};

use crate::rust::{self, Pattern, atom, doc_code};
use llgen_analysis::names::Names;
use llgen_model::grammar::{Grammar, Token, TokenId};
use llgen_tables::Checked;

pub fn enums(checked: &Checked) -> String {
    let (grammar, names) = (&checked.analysed.grammar, &checked.names);
    let items = [
        token_kind(grammar, names),
        rule(grammar, names),
        production(),
    ];
    items.join("\n")
}

fn token_kind(grammar: &Grammar, names: &Names) -> String {
    let mut methods = Vec::new();
    let doc = "The kind as the grammar spells it: `'+'`, `Number`, and `$` for the end of input.";
    method(&mut methods, "name", "&'static str", doc)
        .line("tables::TABLES.token_name(rt::Kind(self as u16))");
    let trivia = grammar.tokens.entries();
    let trivia: Vec<_> = trivia
        .filter(|&(id, token)| token.trivia || id == TokenId::BOM)
        .map(|(id, _)| format!("Self::{}", names.tokens[id]))
        .collect();
    let doc = "Whether the rules skip such tokens, as they do spaces and comments.";
    method(&mut methods, "is_trivia", "bool", doc)
        .vis("pub const")
        .line(rust::body(atom("self").matches(Pattern::any_of(trivia))));

    let docs = grammar.tokens.entries();
    let docs = docs.map(|(id, token)| token_doc(id, token));
    let doc = "A kind of token.";
    let item = enum_item("TokenKind", doc, &names.tokens, docs);
    let items = [
        expanded(&format!("mod kind: Kind;\n\n{item}")),
        implementation("TokenKind", methods),
        display("TokenKind"),
    ];
    items.join("\n")
}

fn token_doc(id: TokenId, token: &Token) -> String {
    let name = doc_code(&token.name);
    let doc = match (id, &token.literal) {
        (TokenId::END, _) => return "The end of the input.".into(),
        (TokenId::UNKNOWN, _) => return "Text that no token matches.".into(),
        (TokenId::BOM, _) => return "A leading byte order mark, which is trivia.".into(),
        (_, Some(text)) if token.declared => {
            format!("{name}: {}", doc_code(&llgen_model::grammar::quote(text)))
        }
        _ => name,
    };
    doc + if token.trivia { " (trivia)" } else { "" }
}

fn rule(grammar: &Grammar, names: &Names) -> String {
    let mut methods = Vec::new();
    let doc = "The rule as the grammar spells it.";
    method(&mut methods, "name", "&'static str", doc)
        .line("tables::TABLES.rule_name(rt::RuleId(self as u16))");
    let docs = grammar.rules.iter().map(|rule| doc_code(&rule.name.text));
    let doc = "A rule of the grammar.";
    let item = enum_item("Rule", doc, &names.rules, docs);
    [
        expanded(&item),
        implementation("Rule", methods),
        display("Rule"),
    ]
    .join("\n")
}

/// The enum itself comes with the typed views, which list the same productions.
fn production() -> String {
    let mut methods = Vec::new();
    let doc = "Its number in a derivation: its place in the grammar, from 1.";
    method(&mut methods, "number", "usize", doc)
        .vis("pub const")
        .line("self as usize + 1");
    method(&mut methods, "rule", "Rule", "The rule that it belongs to.")
        .line("Rule::ALL[usize::from(tables::TABLES.productions[self as usize].rule.0)]");
    implementation("Production", methods)
}

fn method<'a>(
    methods: &'a mut Vec<Function>,
    name: &str,
    returns: &str,
    doc: &str,
) -> &'a mut Function {
    let index = methods.len();
    methods.push(Function::new(name));
    let method = methods[index].doc(doc).attr("must_use");
    method.vis("pub").arg_self().ret(returns)
}

fn enum_item(
    name: &str,
    doc: &str,
    variants: &[String],
    docs: impl Iterator<Item = String>,
) -> String {
    let variants = variants.iter().zip(docs);
    let variants = String::from_iter(variants.map(|(name, doc)| format!("/// {doc}\n{name},\n")));
    rust::braced(&format!("/// {doc}\npub enum {name}"), &variants)
}

/// The runtime's macro adds the derives, the constant `ALL` and the module of constants.
fn expanded(item: &str) -> String {
    rust::braced("rt::enumeration!", item)
}

fn implementation(name: &str, methods: Vec<Function>) -> String {
    let methods = Vec::from_iter(methods.into_iter().map(rust::function));
    rust::braced(&format!("impl {name}"), &methods.join("\n"))
}

fn display(name: &str) -> String {
    let mut scope = Scope::new();
    let display = scope.new_impl(name).impl_trait("::core::fmt::Display");
    display
        .new_fn("fmt")
        .arg_ref_self()
        .arg("f", "&mut ::core::fmt::Formatter<'_>")
        .ret("::core::fmt::Result")
        .line("f.pad(self.name())");
    rust::format(&scope)
}
