//! `llgen tokens`: what the lexer makes of an input. The rules need not be LL(1).

use std::io::Write;

use llgen_runtime::__private::Locator;
use llgen_runtime::Parser;
use serde_json::json;

use crate::args::Tokens;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::files::GrammarFile;
use crate::inputs::{self, Crlf};
use crate::show::columns::{Cell, Columns};
use crate::show::json;
use crate::show::text::Style;
use crate::study::input::{Input, Lexeme, needs_parser_to_lex};
use llgen_check::check::check_quickly;
use llgen_model::grammar::{Engine, TokenId};
use llgen_tables::interpret::{self, Interpreted};

pub fn run(args: &Tokens, console: &mut Console) -> Outcome {
    let file = GrammarFile::open(&args.grammar, console)?;
    let automaton = file.lexer(console)?;
    let parser = parser_if_needed(&file, console)?;
    let tokenize = |input: &Input| match &parser {
        Some(parser) => parser.tokenize(&input.text).map(Lexeme::from).collect(),
        None => input.lexemes(&automaton),
    };
    let crlf = Crlf::choose(args.input.keep_crlf, &automaton);
    let converted = inputs::read(args.input.path.as_deref(), crlf)?;
    let input = &converted.input;
    let lexemes = tokenize(input);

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

    let is_unknown = |lexeme: &Lexeme| lexeme.kind == TokenId::UNKNOWN;
    let accepts = |input: &Input| !tokenize(input).iter().any(is_unknown);
    if let Some(note) = converted.changed_verdict(!lexemes.iter().any(is_unknown), &accepts) {
        console.note(&note);
    }
    let mut unknown = lexemes.into_iter().filter(is_unknown);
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

/// A parser, if the grammar's tokens cannot be found without one. It backtracks if it has to.
fn parser_if_needed(
    file: &GrammarFile,
    console: &mut Console,
) -> Outcome<Option<Parser<Interpreted>>> {
    if !needs_parser_to_lex(&file.grammar) {
        return Ok(None);
    }
    if let Some(checked) = check_quickly(&file.source, file.grammar.clone(), &mut Vec::new()) {
        return Ok(Some(interpret::parser(&checked)));
    }
    let copy = GrammarFile {
        source: file.source.clone(),
        grammar: file.grammar.clone(),
    };
    let checked = copy
        .check(Some(Engine::Backtrack), console)
        .inspect_err(|_| {
            console
                .note("contextual tokens and layout come from the parser, so the rules must build");
        })?;
    Ok(Some(interpret::parser(&checked)))
}
