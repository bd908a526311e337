//! Pieces of HTML. All text from a grammar passes through here, and so stays text.

use crate::show::text::visible;
use crate::study::notation::Notation;
use llgen_analysis::bnf::Term;
use llgen_model::grammar::{Grammar, Symbol, TokenId};

/// `text` on one line, fit for an element or a quoted attribute.
pub fn escape(text: &str) -> String {
    let text = visible(text).replace('&', "&amp;").replace('"', "&quot;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}

pub fn preformatted(text: &str) -> String {
    let lines = Vec::from_iter(text.lines().map(escape));
    format!("<pre>{}</pre>\n", lines.join("\n"))
}

/// The `id` of a symbol's entry. A literal that is only used has none.
pub fn anchor(grammar: &Grammar, symbol: Symbol) -> Option<String> {
    let kind = match symbol {
        Symbol::Rule(_) => "rule",
        Symbol::Token(token) if grammar.tokens[token].declared && !token.is_built_in() => "token",
        Symbol::Token(_) => return None,
    };
    Some(format!("{kind}-{}", grammar.name(symbol)))
}

/// The name of `symbol`, linked to its entry.
pub fn symbol(grammar: &Grammar, symbol: Symbol) -> String {
    let class = match symbol {
        Symbol::Rule(_) => "rule",
        Symbol::Token(_) => "token",
    };
    let name = escape(grammar.name(symbol));
    match anchor(grammar, symbol) {
        Some(id) => format!(r##"<a class="{class}" href="#{}">{name}</a>"##, escape(&id)),
        None => format!(r#"<span class="{class}">{name}</span>"#),
    }
}

pub fn symbols(grammar: &Grammar, symbols: impl IntoIterator<Item = Symbol>) -> String {
    let all = Vec::from_iter(symbols.into_iter().map(|one| symbol(grammar, one)));
    match all.is_empty() {
        true => r#"<span class="faint">none</span>"#.to_owned(),
        false => format!("<code>{}</code>", all.join(" ")),
    }
}

pub fn tokens(grammar: &Grammar, tokens: impl IntoIterator<Item = TokenId>) -> String {
    symbols(grammar, tokens.into_iter().map(Symbol::Token))
}

/// A symbol, linked, or a group or a loop.
pub fn term(notation: &Notation<'_>, term: Term) -> String {
    let grammar = &notation.analysed.grammar;
    match term {
        Term::Token(token) => symbol(grammar, Symbol::Token(token)),
        Term::Nonterminal(id) => match notation.part(id) {
            Some(part) => escape(part),
            None => symbol(
                grammar,
                Symbol::Rule(notation.analysed.bnf.nonterminals[id].rule),
            ),
        },
    }
}

/// A table whose headings and cells are HTML.
pub fn table<const N: usize>(
    class: &str,
    headings: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) -> String {
    let head = String::from_iter(headings.map(|heading| format!("<th>{heading}")));
    let rows = rows.map(|row| format!("<tr><td>{}\n", row.join("<td>")));
    format!(
        "<div class=\"scroll\"><table class=\"{class}\"><thead><tr>{head}<tbody>\n{}</table></div>\n",
        String::from_iter(rows)
    )
}
