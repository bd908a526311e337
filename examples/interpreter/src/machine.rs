//! Runs programs. It keeps their functions and variables, long after their text has been parsed.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;
use std::rc::Rc;
use std::{fmt, mem};

use crate::arithmetic::{compare, product, sum};
use crate::script::Error;
use crate::script::owned::{Atom, Block, Expr, Function, Program, Spanned, Statement};

/// How many blocks and expressions may be under way. The depth of a tree is limited, but that of
/// calls is not.
const MAX_DEPTH: usize = 10_000;
/// A stack with room for that many, even in a debug build.
pub const STACK_BYTES: usize = MAX_DEPTH * 8192;

/// An error at run time, and the text that it is in.
pub struct Fault {
    pub error: Error,
    pub source: Rc<str>,
}

type Result<T> = std::result::Result<T, Fault>;
type Name = Spanned<String>;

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

/// How a statement ends.
enum Flow {
    Next,
    Break,
    Return(Value),
}

/// What belongs to one call, or to the top level.
#[derive(Default)]
struct Frame {
    /// The text that the running code's spans are in.
    source: Rc<str>,
    /// The innermost last.
    variables: Vec<(String, Value)>,
}

#[derive(Default)]
pub struct Machine {
    /// Each with its text.
    functions: HashMap<String, (Rc<Function>, Rc<str>)>,
    frame: Frame,
    depth: usize,
}

impl Machine {
    /// Runs `program`, which was parsed from `source`.
    pub fn run(&mut self, program: Program, source: &str) -> Result<()> {
        (self.frame.source, self.depth) = (source.into(), 0);
        for function in program.functions {
            let (name, source) = (function.name.value.clone(), Rc::clone(&self.frame.source));
            self.functions.insert(name, (Rc::new(function), source));
        }
        self.statements(&program.statements).map(drop)
    }

    fn block(&mut self, block: &Block) -> Result<Flow> {
        let outer = self.frame.variables.len();
        // Each inner block follows a condition or a call, so `eval` checks the depth for it.
        self.depth += 1;
        let flow = self.statements(&block.statements);
        self.depth -= 1;
        self.frame.variables.truncate(outer);
        flow
    }

    fn statements(&mut self, statements: &[Statement]) -> Result<Flow> {
        for statement in statements {
            match self.execute(statement)? {
                Flow::Next => {}
                leaving => return Ok(leaving),
            }
        }
        Ok(Flow::Next)
    }

    fn execute(&mut self, statement: &Statement) -> Result<Flow> {
        match statement {
            Statement::Let(s) => {
                let value = self.eval(&s.value)?;
                self.frame.variables.push((s.name.value.clone(), value));
            }
            Statement::Set(s) => *self.variable(&s.name)? = self.eval(&s.value)?,
            Statement::If(s) => {
                if self.truth(&s.condition)? {
                    return self.block(&s.then);
                } else if let Some(block) = &s.otherwise {
                    return self.block(block);
                }
            }
            Statement::While(s) => {
                while self.truth(&s.condition)? {
                    match self.block(&s.body)? {
                        Flow::Next => {}
                        Flow::Break => break,
                        returning @ Flow::Return(_) => return Ok(returning),
                    }
                }
            }
            Statement::Print(s) => {
                let printed = writeln!(io::stdout(), "{}", self.eval(&s.value)?);
                printed.map_err(|error| self.fault(&s.span, error.to_string()))?;
            }
            Statement::Break(_) => return Ok(Flow::Break),
            Statement::Return(s) => return self.eval(&s.value).map(Flow::Return),
        }
        Ok(Flow::Next)
    }

    fn eval(&mut self, expr: &Expr) -> Result<Value> {
        if self.depth >= MAX_DEPTH {
            return Err(self.fault(&expr.span(), "calls nest too deeply"));
        }
        self.depth += 1;
        let value = match expr {
            Expr::Or(e) => Value::Truth(self.truth(&e.lhs)? || self.truth(&e.rhs)?),
            Expr::And(e) => Value::Truth(self.truth(&e.lhs)? && self.truth(&e.rhs)?),
            Expr::Not(e) => Value::Truth(!self.truth(&e.operand)?),
            Expr::Compare(e) => Value::Truth(compare(
                e.operator,
                self.number(&e.lhs)?,
                self.number(&e.rhs)?,
            )),
            Expr::Sum(e) => {
                let result = sum(e.operator, self.number(&e.lhs)?, self.number(&e.rhs)?);
                self.in_range(result, &e.span)?
            }
            Expr::Product(e) => {
                let (a, b) = (self.number(&e.lhs)?, self.number(&e.rhs)?);
                match product(e.operator, a, b) {
                    None if b == 0 => return Err(self.fault(&e.rhs.span(), "division by zero")),
                    result => self.in_range(result, &e.span)?,
                }
            }
            Expr::Negate(e) => {
                let result = self.number(&e.operand)?.checked_neg();
                self.in_range(result, &e.span)?
            }
            Expr::Atom(atom) => self.atom(atom)?,
        };
        self.depth -= 1;
        Ok(value)
    }

    fn atom(&mut self, atom: &Atom) -> Result<Value> {
        match atom {
            Atom::Number(number) => Ok(Value::Number(number.value)),
            Atom::True(_) => Ok(Value::Truth(true)),
            Atom::False(_) => Ok(Value::Truth(false)),
            Atom::Name(a) => match &a.arguments {
                Some(arguments) => self.call(&a.name, &arguments.values),
                None => self.variable(&a.name).copied(),
            },
            Atom::Paren(a) => self.eval(&a.expr),
        }
    }

    fn call(&mut self, name: &Name, arguments: &[Expr]) -> Result<Value> {
        let Some((function, source)) = self.functions.get(&name.value).cloned() else {
            return Err(self.misused(name, "is not a function"));
        };
        let (wanted, given) = (function.parameters.len(), arguments.len());
        if wanted != given {
            let plural = if wanted == 1 { "" } else { "s" };
            return Err(self.misused(
                name,
                &format!("takes {wanted} argument{plural}, not {given}"),
            ));
        }
        let mut variables = Vec::new();
        for (parameter, argument) in function.parameters.iter().zip(arguments) {
            variables.push((parameter.value.clone(), self.eval(argument)?));
        }
        let caller = mem::replace(&mut self.frame, Frame { source, variables });
        let flow = self.block(&function.body);
        self.frame = caller;
        match flow? {
            Flow::Return(value) => Ok(value),
            Flow::Next | Flow::Break => Err(self.misused(name, "ended without `return`")),
        }
    }

    fn variable(&mut self, name: &Name) -> Result<&mut Value> {
        match self
            .frame
            .variables
            .iter()
            .rposition(|it| it.0 == name.value)
        {
            Some(index) => Ok(&mut self.frame.variables[index].1),
            None => Err(self.misused(name, "is not a variable")),
        }
    }

    fn number(&mut self, expr: &Expr) -> Result<i64> {
        match self.eval(expr)? {
            Value::Number(number) => Ok(number),
            other => Err(self.fault(&expr.span(), format!("{other} is not a number"))),
        }
    }

    fn truth(&mut self, expr: &Expr) -> Result<bool> {
        match self.eval(expr)? {
            Value::Truth(truth) => Ok(truth),
            other => Err(self.fault(&expr.span(), format!("{other} is not true or false"))),
        }
    }

    fn in_range(&self, number: Option<i64>, span: &Range<usize>) -> Result<Value> {
        let too_large = || self.fault(span, "the number does not fit in 64 bits");
        number.map(Value::Number).ok_or_else(too_large)
    }

    fn misused(&self, name: &Name, how: &str) -> Fault {
        self.fault(&name.span, format!("`{name}` {how}"))
    }

    fn fault(&self, span: &Range<usize>, message: impl Into<String>) -> Fault {
        let source = Rc::clone(&self.frame.source);
        let error = Error::custom(&source, span.clone(), message.into());
        Fault { error, source }
    }
}
