//! Evaluates in one pass, with no tree and no recursion, so any length of input is safe.

use std::convert::Infallible;
use std::ops::Range;

use crate::expr::{Error, Grammar, Parser, Production, Sink, SinkError, Token, TokenKind};

pub fn eval(text: &str) -> Result<f64, Error> {
    let mut stack = Stack(Vec::new());
    match Parser::new().parse_into(text, &mut stack) {
        Ok(()) => Ok(stack.pop()),
        Err(SinkError::Parse(error)) => Err(error),
    }
}

/// The values of the operands whose operator is not yet finished.
struct Stack(Vec<f64>);

impl Stack {
    fn pop(&mut self) -> f64 {
        self.0.pop().expect("operands come before their operator")
    }

    fn binary(&mut self, operator: fn(f64, f64) -> f64) -> f64 {
        let rhs = self.pop();
        operator(self.pop(), rhs)
    }
}

impl Sink<'_, Grammar> for Stack {
    type Error = Infallible;

    fn token(&mut self, token: Token) -> Result<(), Infallible> {
        if token.kind() == TokenKind::Number {
            self.0.push(token.text().parse().unwrap());
        }
        Ok(())
    }

    fn node(&mut self, production: Production, _: Range<usize>) -> Result<(), Infallible> {
        let value = match production {
            Production::ExprAdd => self.binary(|a, b| a + b),
            Production::ExprSub => self.binary(|a, b| a - b),
            Production::ExprMul => self.binary(|a, b| a * b),
            Production::ExprDiv => self.binary(|a, b| a / b),
            Production::ExprPow => self.binary(f64::powf),
            Production::ExprNeg => -self.pop(),
            Production::ExprAtom | Production::AtomNumber | Production::AtomGroup => return Ok(()),
        };
        self.0.push(value);
        Ok(())
    }
}
