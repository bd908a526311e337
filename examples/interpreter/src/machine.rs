//! Runs a program straight from its typed views.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;
use std::{fmt, mem};

use crate::fault::Fault;
use crate::script::ast::{Arguments, Atom, Expr, Function, Program, Statement};
use crate::script::{Token, TokenKind, Views};

/// How many blocks and expressions may be under way. Both calls and long chains such as
/// `1 + 1 + ..` make the machine recurse, and the parser limits neither.
const MAX_DEPTH: usize = 10_000;
/// A stack with room for that many, even in a debug build.
pub const STACK_BYTES: usize = MAX_DEPTH * 8192;

type Result<T> = std::result::Result<T, Fault>;

#[derive(Clone, Copy)]
enum Value {
    Number(i64),
    Truth(bool),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Truth(truth) => truth.fmt(f),
        }
    }
}

pub fn run(program: Program) -> Result<()> {
    let mut machine = Machine::default();
    for function in program.functions() {
        let name = function.name();
        if machine.functions.insert(name.text(), function).is_some() {
            return Err(Fault::new(
                name.span(),
                format!("`{name}` is defined twice"),
            ));
        }
    }
    machine.block(program.statements()).map(drop)
}

#[derive(Default)]
struct Machine<'t> {
    /// Views are `Copy` and borrow the tree, so a function needs no other form.
    functions: HashMap<&'t str, Function<'t>>,
    /// Those of the running function, the innermost last.
    variables: Vec<(&'t str, Value)>,
    depth: usize,
}

impl<'t> Machine<'t> {
    /// The value of the `return` that ends the block, if one does.
    fn block(&mut self, statements: Views<'t, Statement<'t>>) -> Result<Option<Value>> {
        let outer = self.variables.len();
        let mut returned = None;
        // Each inner block follows a condition or a call, so `eval` checks the depth for it.
        self.depth += 1;
        for statement in statements {
            returned = self.execute(statement)?;
            if returned.is_some() {
                break;
            }
        }
        self.depth -= 1;
        self.variables.truncate(outer);
        Ok(returned)
    }

    fn execute(&mut self, statement: Statement<'t>) -> Result<Option<Value>> {
        match statement {
            Statement::Let(s) => {
                let value = self.eval(s.value())?;
                self.variables.push((s.name().text(), value));
            }
            Statement::Set(s) => *self.variable(s.name())? = self.eval(s.value())?,
            Statement::If(s) => {
                if self.truth(s.condition())? {
                    return self.block(s.then().statements());
                } else if let Some(block) = s.otherwise() {
                    return self.block(block.statements());
                }
            }
            Statement::While(s) => {
                while self.truth(s.condition())? {
                    if let Some(value) = self.block(s.body().statements())? {
                        return Ok(Some(value));
                    }
                }
            }
            Statement::Print(s) => {
                let printed = writeln!(io::stdout(), "{}", self.eval(s.value())?);
                printed.map_err(|error| Fault::new(s.span(), error.to_string()))?;
            }
            Statement::Return(s) => return self.eval(s.value()).map(Some),
        }
        Ok(None)
    }

    fn eval(&mut self, expr: Expr<'t>) -> Result<Value> {
        if self.depth >= MAX_DEPTH {
            return Err(Fault::new(
                expr.span(),
                "calls or operators nest too deeply",
            ));
        }
        self.depth += 1;
        let value = match expr {
            Expr::Or(e) => Value::Truth(self.truth(e.lhs())? || self.truth(e.rhs())?),
            Expr::And(e) => Value::Truth(self.truth(e.lhs())? && self.truth(e.rhs())?),
            Expr::Not(e) => Value::Truth(!self.truth(e.operand())?),
            Expr::Compare(e) => self.binary(e.lhs(), e.operator(), e.rhs())?,
            Expr::Sum(e) => self.binary(e.lhs(), e.operator(), e.rhs())?,
            Expr::Product(e) => self.binary(e.lhs(), e.operator(), e.rhs())?,
            Expr::Negate(e) => in_range(self.number(e.operand())?.checked_neg(), e.span())?,
            Expr::Atom(atom) => self.atom(atom)?,
        };
        self.depth -= 1;
        Ok(value)
    }

    fn atom(&mut self, atom: Atom<'t>) -> Result<Value> {
        match atom {
            Atom::Number(token) => in_range(token.text().parse().ok(), token.span()),
            Atom::True(_) => Ok(Value::Truth(true)),
            Atom::False(_) => Ok(Value::Truth(false)),
            Atom::Name(a) => match a.arguments() {
                Some(arguments) => self.call(a.name(), arguments),
                None => self.variable(a.name()).copied(),
            },
            Atom::Paren(a) => self.eval(a.expr()),
        }
    }

    fn binary(&mut self, lhs: Expr<'t>, operator: Token, rhs: Expr<'t>) -> Result<Value> {
        let (a, b) = (self.number(lhs)?, self.number(rhs)?);
        match operator.kind() {
            TokenKind::Slash | TokenKind::Percent if b == 0 => {
                Err(Fault::new(operator.span(), "division by zero"))
            }
            TokenKind::Plus => in_range(a.checked_add(b), operator.span()),
            TokenKind::Minus => in_range(a.checked_sub(b), operator.span()),
            TokenKind::Star => in_range(a.checked_mul(b), operator.span()),
            TokenKind::Slash => in_range(a.checked_div(b), operator.span()),
            TokenKind::Percent => in_range(a.checked_rem(b), operator.span()),
            TokenKind::EqEq => Ok(Value::Truth(a == b)),
            TokenKind::BangEq => Ok(Value::Truth(a != b)),
            TokenKind::Lt => Ok(Value::Truth(a < b)),
            TokenKind::LtEq => Ok(Value::Truth(a <= b)),
            TokenKind::Gt => Ok(Value::Truth(a > b)),
            TokenKind::GtEq => Ok(Value::Truth(a >= b)),
            kind => unreachable!("{kind} is no operator"),
        }
    }

    fn call(&mut self, name: Token, arguments: Arguments<'t>) -> Result<Value> {
        let fault = |message: &str| Fault::new(name.span(), format!("`{name}` {message}"));
        let function = self.functions.get(name.text());
        let function = *function.ok_or_else(|| fault("is not a function"))?;
        let (wanted, given) = (function.parameters().count(), arguments.values().count());
        if wanted != given {
            let plural = if wanted == 1 { "" } else { "s" };
            return Err(fault(&format!(
                "takes {wanted} argument{plural}, not {given}"
            )));
        }
        let mut variables = Vec::new();
        for (parameter, argument) in function.parameters().zip(arguments.values()) {
            variables.push((parameter.text(), self.eval(argument)?));
        }
        let caller = mem::replace(&mut self.variables, variables);
        let returned = self.block(function.body().statements())?;
        self.variables = caller;
        returned.ok_or_else(|| fault("ended without `return`"))
    }

    fn variable(&mut self, name: Token) -> Result<&mut Value> {
        match self.variables.iter_mut().rfind(|v| v.0 == name.text()) {
            Some((_, value)) => Ok(value),
            None => Err(Fault::new(
                name.span(),
                format!("`{name}` is not a variable"),
            )),
        }
    }

    fn number(&mut self, expr: Expr<'t>) -> Result<i64> {
        match self.eval(expr)? {
            Value::Number(number) => Ok(number),
            other => Err(Fault::new(expr.span(), format!("{other} is not a number"))),
        }
    }

    fn truth(&mut self, expr: Expr<'t>) -> Result<bool> {
        match self.eval(expr)? {
            Value::Truth(truth) => Ok(truth),
            other => Err(Fault::new(
                expr.span(),
                format!("{other} is not true or false"),
            )),
        }
    }
}

fn in_range(number: Option<i64>, span: Range<usize>) -> Result<Value> {
    let too_large = || Fault::new(span, "the number does not fit in 64 bits");
    number.map(Value::Number).ok_or_else(too_large)
}
