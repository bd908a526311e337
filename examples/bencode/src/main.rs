//! Prints the bencoded value on standard input in a form that is easier to read.
//!
//! `echo 'd4:spaml1:ai42eee' | cargo run -p bencode`

mod lexer;

mod bencode {
    include!(concat!(env!("OUT_DIR"), "/bencode.rs"));
}

use std::io;
use std::process::ExitCode;

use bencode::ast::{Entry, Value};

fn show_string(token: bencode::Token<'_>) -> String {
    let (_count, content) = token.text().split_once(':').expect("the lexer saw a colon");
    format!("{content:?}")
}

/// Lists and dictionaries count towards the parser's depth limit, which so bounds this recursion.
fn show(value: Value<'_>) -> String {
    match value {
        Value::String(string) => show_string(string),
        Value::Integer(integer) => integer.text().trim_matches(['i', 'e']).to_owned(),
        Value::List(list) => format!("[{}]", Vec::from_iter(list.items().map(show)).join(", ")),
        Value::Dictionary(dictionary) => {
            let entry =
                |entry: Entry| format!("{}: {}", show_string(entry.key()), show(entry.value()));
            let entries = Vec::from_iter(dictionary.entries().map(entry));
            format!("{{{}}}", entries.join(", "))
        }
    }
}

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let parser = bencode::Parser::new().max_depth(100);
    match parser.with_tokens(lexer::tokens(&source)).parse(&source) {
        Ok(tree) => {
            println!("{}", show(tree.ast()));
            Ok(ExitCode::SUCCESS)
        }
        Err(error) => {
            eprintln!("{}", error.render(&source));
            Ok(ExitCode::FAILURE)
        }
    }
}
