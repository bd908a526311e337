//! JSON through lelwel, fed by logos. Without a file of this name, lelwel would write one here.

#![allow(dead_code, clippy::all, reason = "most of this module is generated")]

use logos::Logos;

use crate::json_tokens::Token;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

impl<'a> ParserCallbacks<'a> for Parser<'a> {
    type Diagnostic = Span;
    type Context = ();

    fn create_tokens(
        _: &mut (),
        source: &'a str,
        faults: &mut Vec<Span>,
    ) -> (Vec<Token>, Vec<Span>) {
        let tokens = Token::lexer(source).spanned().map(|(token, span)| {
            if token.is_err() {
                faults.push(span.clone());
            }
            (token.unwrap_or(Token::Error), span)
        });
        tokens.unzip()
    }

    fn create_diagnostic(&self, span: Span, _: String) -> Span {
        span
    }
}

pub fn parse(source: &str) -> Result<Cst<'_>, Vec<Span>> {
    let mut faults = Vec::new();
    let tree = Parser::new(source, &mut faults).parse(&mut faults);
    if faults.is_empty() {
        Ok(tree)
    } else {
        Err(faults)
    }
}
