//! Evaluates each argument, or without any, each line of standard input.
//!
//! `cargo run -p calculator -- '2 * (3 + 4) ^ -1'`

mod stack;

mod expr {
    include!(concat!(env!("OUT_DIR"), "/expr.rs"));
}

use std::process::ExitCode;
use std::{env, io};

use expr::ast::{Atom, Expr};

/// `eval` recurses once for each operator of `1 + 1 + ..`, so it gets no text longer than this.
const SHORT: usize = 500;

fn eval(expr: Expr) -> f64 {
    match expr {
        Expr::Add(e) => eval(e.lhs()) + eval(e.rhs()),
        Expr::Sub(e) => eval(e.lhs()) - eval(e.rhs()),
        Expr::Mul(e) => eval(e.lhs()) * eval(e.rhs()),
        Expr::Div(e) => eval(e.lhs()) / eval(e.rhs()),
        Expr::Pow(e) => eval(e.lhs()).powf(eval(e.rhs())),
        Expr::Neg(e) => -eval(e.operand()),
        Expr::Atom(Atom::Number(token)) => token.text().parse().unwrap(),
        Expr::Atom(Atom::Group(group)) => eval(group.expr()),
    }
}

fn calculate(text: &str) -> Result<f64, expr::Error> {
    if text.len() <= SHORT {
        Ok(eval(expr::parse(text)?.ast()))
    } else {
        stack::eval(text)
    }
}

fn main() -> io::Result<ExitCode> {
    let arguments = env::args_os().skip(1);
    let mut texts: Vec<String> = arguments.map(|a| a.to_string_lossy().into()).collect();
    if texts.is_empty() {
        texts = io::stdin().lines().collect::<Result<_, _>>()?;
    }
    let mut status = ExitCode::SUCCESS;
    for text in texts {
        match calculate(&text) {
            Ok(value) => println!("{value}"),
            Err(error) => {
                eprintln!("{}", error.render(&text));
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
