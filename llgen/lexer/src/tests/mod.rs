//! Runs automata through the runtime's table path.

mod agreement;
mod cases;
mod naive;
mod random;

use llgen_runtime::__private::{Kind, Lexer, LexerTables, NoScanner, RawToken};

use llgen_model::grammar::Grammar;

fn read(text: &str) -> Option<Grammar> {
    let source = llgen_model::source::Source::new("test.ron", text);
    llgen_reader::read::read(&source, &mut Vec::new())
}

fn tokens(tables: &'static LexerTables, text: &str) -> Vec<RawToken> {
    let mut lexer = Lexer::<NoScanner>::new(tables, text);
    let tokens = std::iter::repeat_with(|| lexer.next_token());
    let tokens = tokens.take_while(|token| token.kind != Kind::END).collect();
    assert_eq!(lexer.next_token(), RawToken::empty(Kind::END, text.len()));
    tokens
}
