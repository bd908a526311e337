//! `llgen tokens`: what the lexer makes of an input. The rules need not be LL(1).

use std::io::Write;

use llgen_runtime::__private::Locator;
use serde_json::json;

use crate::cli::args::Tokens;
use crate::cli::console::Console;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::files::{self, GrammarFile};
use crate::cli::show::columns::{Cell, Columns};
use crate::cli::show::json;
use crate::cli::show::text::Style;
use llgen_model::grammar::TokenId;

pub fn run(args: &Tokens, console: &mut Console) -> Outcome {
    let file = GrammarFile::open(&args.grammar, console)?;
    let automaton = file.lexer(console)?;
    let input = files::input(&args.input, &automaton)?;
    let lexemes = input.lexemes(&automaton);

    let mut locator = Locator::new(&input.text);
    let rows = lexemes.iter().map(|lexeme| {
        let (token, text) = (
            &file.grammar.tokens[lexeme.kind],
            &input.text[lexeme.span.clone()],
        );
        (lexeme, locator.locate(lexeme.span.start), token, text)
    });
    if args.json {
        write!(console, "[")?;
        for (index, (lexeme, place, token, text)) in rows.enumerate() {
            let value = json!({
                "token": token.name,
                "text": text,
                "start": lexeme.span.start,
                "end": lexeme.span.end,
                "line": place.line,
                "column": place.column,
                "trivia": token.trivia,
            });
            let comma = if index == 0 { "" } else { "," };
            write!(console, "{comma}{}", json::text(value))?;
        }
        writeln!(console, "]")?;
    } else {
        let mut columns = Columns::new(["At", "Token", "Text"]);
        for (lexeme, place, token, text) in rows {
            let (style, remark) = match lexeme.kind {
                TokenId::UNKNOWN => (Style::Fault, ""),
                _ if token.trivia => (Style::Faint, " (skipped)"),
                _ => (Style::Plain, ""),
            };
            let row = [
                place.to_string(),
                token.name.clone() + remark,
                format!("{text:?}"),
            ];
            columns.push(row.map(|text| Cell::from(text).styled(style)));
        }
        console.print(&columns.text(console.colour))?;
    }

    let mut unknown = lexemes
        .into_iter()
        .filter(|lexeme| lexeme.kind == TokenId::UNKNOWN);
    let Some(first) = unknown.next() else {
        return Ok(());
    };
    let message = match unknown.count() {
        0 => "no token matches this text".to_owned(),
        more => format!("no token matches this text, nor {more} more after it"),
    };
    console.input_error(&input.fault(first, Vec::new(), message).rendered);
    Err(Failure::Reported)
}
