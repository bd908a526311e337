//! The section on tokens.

use std::collections::BTreeSet;

use super::comments;
use super::html::{self, anchor, escape};
use llgen_model::grammar::{
    Availability, Definition, Grammar, Layout, ModeId, ModeSwitch, Pattern, Symbol, TokenId, quote,
};
use llgen_model::source::Source;

/// `definitions` are the names that regexes use, each with its own regex.
pub fn section(grammar: &Grammar, source: &Source, definitions: &[(String, String)]) -> String {
    let mut patterns = grammar.tokens.map(|_| Vec::new());
    for (mode, entry) in grammar.modes.entries() {
        for definition in &entry.definitions {
            patterns[definition.token].push(describe(grammar, mode, definition));
        }
    }
    if let Some(layout) = &grammar.layout {
        patterns[layout.newline].push(line_end(grammar, layout));
        if let Some(pair) = layout.indentation {
            patterns[pair.indent].push("the start of a line that is indented further".to_owned());
            patterns[pair.dedent].push("the end of such an indented block".to_owned());
        }
    }
    for (&token, guards) in &grammar.implied {
        let guards = Vec::from_iter(guards.iter().map(|guard| code(&grammar.display(guard))));
        patterns[token].push(format!(
            "no text, where the next token does not fit and {} holds",
            guards.join(" or ")
        ));
    }
    for (&token, &base) in &grammar.declared {
        let base = html::tokens(grammar, [base]);
        patterns[token].push(format!("{base}, once the input has declared its text"));
    }
    let own = grammar.tokens.entries().filter(|(id, _)| !id.is_built_in());
    let named = own
        .clone()
        .filter(|(_, token)| token.declared)
        .map(|(id, token)| {
            let entry = escape(&anchor(grammar, Symbol::Token(id)).unwrap_or_default());
            let badge = if token.trivia {
                " <span class=\"badge\">skipped</span>"
            } else {
                ""
            };
            let matches = match patterns[id].is_empty() {
                true => "what another lexer supplies".to_owned(),
                false => patterns[id].join("<br>"),
            };
            [
                format!(
                    "<code class=\"token\" id=\"{entry}\">{}</code>{badge}",
                    escape(&token.name)
                ),
                matches + &comments::above(source, token.span),
            ]
        });
    let mut html = String::new();
    if named.clone().next().is_some() {
        html += &html::table("tokens", ["Token", "Matches"], named);
    }
    if !definitions.is_empty() {
        let rows = definitions
            .iter()
            .map(|(name, regex)| [code(&format!("{{{name}}}")), code(regex)]);
        html += &html::table("tokens", ["Definition", "Stands for"], rows);
    }

    let literals = own
        .clone()
        .filter(|(_, token)| !token.declared)
        .map(|(id, _)| id);
    let is_word = |&id: &TokenId| {
        grammar.tokens[id]
            .literal
            .iter()
            .any(|text| text.contains(char::is_alphabetic))
    };
    let (keywords, marks): (Vec<_>, Vec<_>) = literals.partition(is_word);
    for (title, mut tokens) in [("Keywords", keywords), ("Other literals", marks)] {
        tokens.sort_by_key(|&id| &grammar.tokens[id].literal);
        if !tokens.is_empty() {
            html += &format!(
                "<h3>{title}</h3>\n<p>{}</p>\n",
                html::tokens(grammar, tokens)
            );
        }
    }
    for host in BTreeSet::from_iter(own.clone().filter_map(|(_, token)| token.stands_for)) {
        let soft = own
            .clone()
            .filter(|(_, token)| token.stands_for == Some(host));
        let (soft, host) = (
            html::tokens(grammar, soft.map(|(id, _)| id)),
            html::tokens(grammar, [host]),
        );
        html += &format!("<p>These may also stand for {host}: {soft}</p>\n");
    }
    if grammar.options.ignore_case {
        html += "<p>Literals and fences match in any letter case.</p>\n";
    }
    html
}

fn describe(grammar: &Grammar, mode: ModeId, definition: &Definition) -> String {
    let mut text = match &definition.pattern {
        Pattern::Literal(text) => code(&quote(text)),
        Pattern::Regex(regex) => code(&regex.text),
        Pattern::Nested { open, close } => format!(
            "from {} to the {} that balances it",
            code(open),
            code(close)
        ),
        Pattern::Fenced { open, close, tag } => {
            let tag = tag.iter().map(|tag| {
                format!(
                    ", with the same {} for each <code>{{}}</code>",
                    code(&tag.text)
                )
            });
            format!(
                "from {} to the first {}{}",
                code(open),
                code(close),
                String::from_iter(tag)
            )
        }
    };
    let name = |mode: ModeId| code(&grammar.modes[mode].name);
    if grammar.modes.len() > 1 {
        text += &format!(" in the mode {}", name(mode));
    }
    text += match definition.availability {
        Availability::Always => "",
        Availability::Contextual => ", only where the rules can take it",
        Availability::Adjacent => {
            ", only where the rules can take it and nothing skipped comes before it"
        }
    };
    match definition.switch {
        Some(ModeSwitch::Push(next)) => format!("{text}, and enters {}", name(next)),
        Some(ModeSwitch::Replace(next)) => format!("{text}, and switches to {}", name(next)),
        Some(ModeSwitch::Pop) => format!("{text}, and leaves it"),
        None => text,
    }
}

/// What the `newline` token of a layout stands for.
fn line_end(grammar: &Grammar, layout: &Layout) -> String {
    let mut text = String::from("the end of a line");
    if let Some(after) = &layout.after {
        text += &format!(
            ", only after one of {}",
            html::tokens(grammar, after.iter().copied())
        );
    }
    for &(open, close) in &layout.ignore_inside {
        text += &format!(", not inside {}", html::tokens(grammar, [open, close]));
    }
    for &(open, close) in &layout.resume_inside {
        text += &format!(", again inside {}", html::tokens(grammar, [open, close]));
    }
    if !layout.joiners.is_empty() {
        text += &format!(
            ", not in {}",
            html::tokens(grammar, layout.joiners.iter().copied())
        );
    }
    text
}

fn code(text: &str) -> String {
    format!("<code>{}</code>", escape(text))
}
