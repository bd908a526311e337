//! Lays statements and expressions out in lines, much as `rustfmt` would.
//!
//! An expression goes on one line if it fits. Otherwise its outermost brackets are opened, and its
//! parts get lines of their own. The text that shares a line with it, such as `let x = ` and `;`,
//! is handed down as `before` and `after`.

use std::fmt::{self, Write};

use codegen::Formatter;

use super::{Arm, Block, Expr, LEVEL, Label, Pattern, Statement, WIDTH};

type Result<T = ()> = std::result::Result<T, fmt::Error>;

/// The columns that one level of indentation takes.
const INDENT: usize = LEVEL.len();
/// However deep a line is indented, it may have this many columns.
const MIN_WIDTH: usize = 60;

/// The lines of a function's body, without the last line end.
pub fn body(block: &Block) -> String {
    let mut text = String::new();
    let mut printer = Printer {
        out: &mut Formatter::new(&mut text),
        width: WIDTH - INDENT,
    };
    printer.content(block).expect("a string takes any text");
    text.pop();
    text
}

struct Printer<'a, 'o> {
    out: &'a mut Formatter<'o>,
    /// The columns to the right of the indentation.
    width: usize,
}

impl Printer<'_, '_> {
    fn line(&mut self, parts: &[&str]) -> Result {
        self.out.write_str(&(parts.concat() + "\n"))
    }

    fn indented(&mut self, print: &dyn Fn(&mut Printer<'_, '_>) -> Result) -> Result {
        let width = (self.width - INDENT).max(MIN_WIDTH);
        self.out.indent(|out| print(&mut Printer { out, width }))
    }

    fn content(&mut self, block: &Block) -> Result {
        for statement in &block.statements {
            self.statement(statement)?;
        }
        match &block.value {
            Some(value) => self.expr("", value, if value.is_jump() { ";" } else { "" }),
            None => Ok(()),
        }
    }

    /// The content of a block whose `{` has been written, and its `}`.
    fn rest_of_block(&mut self, block: &Block, after: &str) -> Result {
        self.indented(&|printer| printer.content(block))?;
        self.line(&["}", after])
    }

    fn statement(&mut self, statement: &Statement) -> Result {
        match statement {
            Statement::Let {
                pattern,
                is_mutable,
                value,
            } => {
                let keywords = if *is_mutable { "let mut" } else { "let" };
                self.expr(&format!("{keywords} {pattern} = "), value, ";")
            }
            Statement::LetElse {
                pattern,
                value,
                otherwise,
            } => {
                let before = self.pattern("let ", pattern)? + " = ";
                self.expr(&before, value, " else {")?;
                self.rest_of_block(otherwise, ";")
            }
            Statement::Expr(expr) => {
                self.expr("", expr, if expr.is_block_like() { "" } else { ";" })
            }
        }
    }

    fn fits(&self, before: &str, text: &str, after: &str) -> bool {
        before.len() + text.len() + after.len() <= self.width
    }

    fn expr(&mut self, before: &str, expr: &Expr, after: &str) -> Result {
        if let Some(text) = on_one_line(expr)
            && self.fits(before, &text, after)
        {
            return self.line(&[before, &text, after]);
        }
        match expr {
            Expr::Atom(text) => self.line(&[before, text, after]),
            Expr::Break(label) => self.line(&[before, &jump("break", label), after]),
            Expr::Continue(label) => self.line(&[before, &jump("continue", label), after]),
            Expr::Call {
                function,
                arguments,
            } => self.list(&format!("{before}{function}"), arguments, after),
            Expr::Method {
                receiver,
                name,
                arguments,
            } => {
                let receiver = self.start_of_line(before, receiver)?;
                self.list(&format!("{receiver}.{name}"), arguments, after)
            }
            Expr::WithClosure {
                call,
                parameter,
                body,
            } => {
                let call = self.start_of_line(before, call)?;
                let open = call.strip_suffix(')').unwrap_or(&call);
                self.line(&[open, ", |", parameter, "| {"])?;
                self.rest_of_block(body, &format!("){after}"))
            }
            Expr::Tuple(items) => self.list(before, items, after),
            Expr::Binary(left, operator, right) => {
                let left = self.start_of_line(before, left)?;
                self.expr(&format!("{left} {} ", operator.symbol()), right, after)
            }
            Expr::Not(operand) => self.expr(&format!("{before}!"), operand, after),
            Expr::Try(operand) => self.expr(before, operand, &format!("?{after}")),
            Expr::Return(value) => self.expr(&format!("{before}return "), value, after),
            Expr::Matches(scrutinee, pattern) => {
                self.line(&[before, "matches!("])?;
                self.indented(&|printer| {
                    printer.expr("", scrutinee, ",")?;
                    let last = printer.pattern("", pattern)?;
                    printer.line(&[&last])
                })?;
                self.line(&[")", after])
            }
            Expr::If { condition, then } => {
                self.expr(&format!("{before}if "), condition, " {")?;
                self.rest_of_block(then, after)
            }
            Expr::Match { scrutinee, arms } => {
                self.expr(&format!("{before}match "), scrutinee, " {")?;
                self.indented(&|printer| arms.iter().try_for_each(|arm| printer.arm(arm)))?;
                self.line(&["}", after])
            }
            Expr::While { condition, body } => {
                self.expr(&format!("{before}while "), condition, " {")?;
                self.rest_of_block(body, after)
            }
            Expr::Loop(label, body) => {
                self.line(&[before, &declaration(label), "loop {"])?;
                self.rest_of_block(body, after)
            }
            Expr::Block(label, body) => {
                self.line(&[before, &declaration(label), "{"])?;
                self.rest_of_block(body, after)
            }
        }
    }

    /// Gives what precedes the text after `operand` on its line, having written any lines above.
    fn start_of_line(&mut self, before: &str, operand: &Expr) -> Result<String> {
        match on_one_line(operand) {
            Some(text) => Ok(format!("{before}{text}")),
            None => self.expr(before, operand, "").map(|()| String::new()),
        }
    }

    /// Parentheses with the items on a line of their own, or else each on its own.
    fn list(&mut self, before: &str, items: &[Expr], after: &str) -> Result {
        if items.is_empty() {
            return self.line(&[before, "()", after]);
        }
        self.line(&[before, "("])?;
        self.indented(&|printer| match with_commas(items) {
            Some(text) if printer.fits("", &text, ",") => printer.line(&[&text, ","]),
            _ => items
                .iter()
                .try_for_each(|item| printer.expr("", item, ",")),
        })?;
        self.line(&[")", after])
    }

    /// Writes all the lines of `pattern` but the last, which it gives.
    fn pattern(&mut self, before: &str, pattern: &Pattern) -> Result<String> {
        let mut lines = pattern.lines(self.width - before.len() - " => {".len());
        lines[0].insert_str(0, before);
        let last = lines.pop().unwrap_or_default();
        lines.iter().try_for_each(|line| self.line(&[line]))?;
        Ok(last)
    }

    fn arm(&mut self, arm: &Arm) -> Result {
        let mut before = self.pattern("", &arm.pattern)?;
        if let Some(guard) = &arm.guard {
            before = self.start_of_line(&(before + " if "), guard)?;
        }
        before += " => ";
        let only = match (&arm.body.statements[..], &arm.body.value) {
            ([], None) => return self.line(&[&before, "{}"]),
            ([], Some(value)) => Some(&**value),
            ([Statement::Expr(jump)], None) if jump.is_jump() => Some(jump),
            _ => None,
        };
        if let Some(text) = only.and_then(on_one_line)
            && self.fits(&before, &text, ",")
        {
            return self.line(&[&before, &text, ","]);
        }
        self.line(&[&before, "{"])?;
        self.rest_of_block(&arm.body, "")
    }
}

/// The text of an expression that holds no block.
fn on_one_line(expr: &Expr) -> Option<String> {
    Some(match expr {
        Expr::Atom(text) => text.clone(),
        Expr::Call {
            function,
            arguments,
        } => format!("{function}({})", with_commas(arguments)?),
        Expr::Method {
            receiver,
            name,
            arguments,
        } => {
            let (receiver, arguments) = (on_one_line(receiver)?, with_commas(arguments)?);
            format!("{receiver}.{name}({arguments})")
        }
        Expr::Tuple(items) if items.len() == 1 => format!("({},)", with_commas(items)?),
        Expr::Tuple(items) => format!("({})", with_commas(items)?),
        Expr::Binary(left, operator, right) => {
            let (left, right) = (on_one_line(left)?, on_one_line(right)?);
            format!("{left} {} {right}", operator.symbol())
        }
        Expr::Not(operand) => format!("!{}", on_one_line(operand)?),
        Expr::Try(operand) => on_one_line(operand)? + "?",
        Expr::Matches(scrutinee, pattern) => {
            let (scrutinee, pattern) = (on_one_line(scrutinee)?, pattern.on_one_line());
            format!("matches!({scrutinee}, {pattern})")
        }
        Expr::Break(label) => jump("break", label),
        Expr::Continue(label) => jump("continue", label),
        Expr::Return(value) => format!("return {}", on_one_line(value)?),
        Expr::WithClosure { .. }
        | Expr::If { .. }
        | Expr::Match { .. }
        | Expr::While { .. }
        | Expr::Loop(..)
        | Expr::Block(..) => return None,
    })
}

fn with_commas(items: &[Expr]) -> Option<String> {
    let mut text = String::new();
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            text += ", ";
        }
        text += &on_one_line(item)?;
    }
    Some(text)
}

fn jump(keyword: &str, label: &Option<Label>) -> String {
    match label {
        Some(Label(name)) => format!("{keyword} '{name}"),
        None => keyword.to_owned(),
    }
}

fn declaration(label: &Option<Label>) -> String {
    match label {
        Some(Label(name)) => format!("'{name}: "),
        None => String::new(),
    }
}
