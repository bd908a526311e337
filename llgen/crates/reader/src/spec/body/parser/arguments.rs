//! Parses the use of a template.

use super::{Parsed, Parser, node};
use crate::spec::body::lexer::Lexeme;
use crate::spec::body::node::{Node, NodeKind};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::span::{Name, Span};

impl Parser<'_> {
    /// `name<a, b>`
    pub(super) fn template_use(&mut self, text: String) -> Parsed<Node> {
        let open = self.open()?;
        let mut arguments = vec![self.argument()?];
        while self.eat(&Lexeme::Comma) {
            arguments.push(self.argument()?);
        }
        self.close_arguments(open)?;
        let name = Name {
            text,
            span: Span::new(open.start, open.end - "<".len()),
        };
        Ok(node(NodeKind::Use(name, arguments), open.to(self.last)))
    }

    /// Takes the `>` that closes `open`.
    pub(super) fn close_arguments(&mut self, open: Span) -> Parsed<()> {
        self.depth -= 1;
        if self.eat(&Lexeme::CloseAngle) {
            return Ok(());
        }
        Err(
            Diagnostic::new(Code::InvalidBody, "this `<` is never closed")
                .at(open, "its arguments need a `>` after them")
                .help("to match the character, quote it: `'<'`"),
        )
    }

    fn argument(&mut self) -> Parsed<Node> {
        let start = self.peek().1.start;
        if !matches!(self.peek().0, Lexeme::Label(_)) {
            let argument = self.operand()?;
            if matches!(
                self.peek().0,
                Lexeme::Comma | Lexeme::CloseAngle | Lexeme::Close | Lexeme::End
            ) {
                return Ok(argument);
            }
        }
        let mut open = 0;
        let rest = self.lexemes.iter().rev().take_while(|(lexeme, _)| {
            match lexeme {
                Lexeme::Open | Lexeme::Template(_) | Lexeme::BuiltInUse(_) => open += 1,
                Lexeme::Close | Lexeme::CloseAngle if open > 0 => open -= 1,
                Lexeme::Comma if open > 0 => {}
                Lexeme::Comma | Lexeme::Close | Lexeme::CloseAngle | Lexeme::End => return false,
                _ => {}
            }
            true
        });
        let span = Span::new(start, rest.last().map_or(self.last, |&(_, span)| span).end);
        Err(Diagnostic::new(
            Code::InvalidBody,
            "an argument must be one symbol, group or use of a template",
        )
        .at(span, "")
        .help_with_edits(
            "make it a group, or put `,` between arguments",
            self.parenthesise(span),
        ))
    }
}
