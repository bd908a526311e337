//! The documentation of what is generated for each rule, token and production: the comment `///`
//! above it in the grammar, and then how the grammar spells it.

use crate::rust::doc_code;
use llgen_model::grammar::{Grammar, ProductionId, RuleId, Token, TokenId, quote};
use llgen_model::id::IdVec;
use llgen_model::source::Source;

/// Markdown, with no code that rustdoc would run as a test.
pub struct Docs {
    pub tokens: IdVec<TokenId, String>,
    pub rules: IdVec<RuleId, String>,
    /// That of a rule's only production has the comment on the rule too.
    pub productions: IdVec<ProductionId, String>,
}

impl Docs {
    pub fn new(grammar: &Grammar, source: &Source) -> Self {
        let tokens = grammar.tokens.entries().map(|(id, token)| {
            let is_entry = token.declared && !id.is_built_in();
            let comment = is_entry.then(|| above_entry(source, token.span.start));
            paragraphs([comment.unwrap_or_default(), token_spelling(id, token)])
        });
        let comments = (grammar.rules).map(|rule| above_entry(source, rule.name.span.start));
        let rules = grammar.rules.entries().map(|(id, rule)| {
            let spelling = format!("The rule {}.", doc_code(&rule.name.text));
            paragraphs([comments[id].clone(), spelling])
        });
        let productions = grammar.productions().map(|(_, rule, production)| {
            let of_rule = match grammar.rules[rule].productions.len() {
                1 => comments[rule].clone(),
                _ => String::new(),
            };
            let own = above_alternative(source, production.body.span.start);
            let spelling = doc_code(&grammar.display_production(rule, production));
            paragraphs([of_rule, own, spelling])
        });
        Self {
            tokens: tokens.collect(),
            rules: rules.collect(),
            productions: productions.collect(),
        }
    }
}

/// `doc` as one attribute, which is what the runtime's macros take.
pub fn attribute(doc: &str) -> String {
    match doc.contains('\n') {
        true => format!("#[doc = {doc:?}]"),
        false => format!("/// {doc}"),
    }
}

fn token_spelling(id: TokenId, token: &Token) -> String {
    let name = doc_code(&token.name);
    let doc = match (id, &token.literal) {
        (TokenId::END, _) => return "The end of the input.".into(),
        (TokenId::UNKNOWN, _) => return "Text that no token matches.".into(),
        (TokenId::BOM, _) => return "A leading byte order mark, which is trivia.".into(),
        (_, Some(text)) if token.declared => format!("{name}: {}", doc_code(&quote(text))),
        _ => name,
    };
    doc + if token.trivia { " (trivia)" } else { "" }
}

fn paragraphs(texts: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(texts.into_iter().filter(|text| !text.is_empty())).join("\n\n")
}

/// The comment on the entry whose name starts at `offset`, if that entry begins its line.
fn above_entry(source: &Source, offset: usize) -> String {
    let (above, before) = around(source, offset);
    match before.trim_end_matches(['"', '#', 'r']).trim() {
        "" => comment(above),
        _ => String::new(),
    }
}

/// The comment on the alternative that starts at `offset`. It is shared by all that start on one
/// line, unless their rule is defined on that line too.
fn above_alternative(source: &Source, offset: usize) -> String {
    let (above, before) = around(source, offset);
    let after_string = before.splitn(3, '"').nth(2).unwrap_or_default();
    match after_string
        .trim_start_matches(['#', ' '])
        .strip_prefix(':')
    {
        Some(value) if !value.trim_start().starts_with("Extend") => String::new(),
        _ => comment(above),
    }
}

/// The lines of its file above `offset`, and what stands before it on its own line.
fn around(source: &Source, offset: usize) -> (&str, &str) {
    let file = source.file_at(offset);
    let before = file.text.get(..offset - file.start).unwrap_or_default();
    before.rsplit_once('\n').unwrap_or(("", before))
}

/// The text of the comment `///` on the last of `lines`.
fn comment(lines: &str) -> String {
    let lines = lines.rsplit('\n').map_while(|line| {
        let text = line.trim().strip_prefix("///")?;
        (!text.starts_with('/')).then(|| text.strip_prefix(' ').unwrap_or(text))
    });
    let mut lines = Vec::from_iter(lines);
    lines.reverse();
    without_tests(&lines).trim().to_owned()
}

/// Markdown in which no block is Rust's code. rustdoc takes for that any fenced block without a
/// language, and any indented one, though a comment on a grammar shows the grammar's language.
fn without_tests(lines: &[&str]) -> String {
    let mut markdown = String::new();
    let mut open_fence: Option<&str> = None;
    for &line in lines {
        let text = line.trim_start_matches(|c: char| c.is_whitespace() || c == '>');
        let marks = text.trim_start_matches(['`', '~']);
        let fence = &text[..text.len() - marks.len()];
        let line = match open_fence {
            Some(open) if fence.starts_with(open) && marks.is_empty() => {
                open_fence = None;
                fence
            }
            Some(_) => line,
            None if fence.len() >= 3 && !marks.contains('`') => {
                open_fence = Some(fence);
                markdown += fence;
                "text"
            }
            None => line.trim_start(),
        };
        for c in line.chars() {
            // rustc refuses a change of direction in a comment, and a carriage return.
            match c {
                '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                    markdown.extend(c.escape_debug())
                }
                _ if c.is_control() => markdown.push(' '),
                _ => markdown.push(c),
            }
        }
        markdown.push('\n');
    }
    markdown + open_fence.unwrap_or_default()
}
