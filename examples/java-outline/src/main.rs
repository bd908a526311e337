//! Lists the classes and methods of a Java file, each with its line.
//!
//! `cargo run -p java-outline -- examples/java-outline/Shapes.java`

mod java {
    include!(concat!(env!("OUT_DIR"), "/java.rs"));
}

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

use java::ast::{Constructor, Method, Parameter, Parameters, TypeDeclaration};
use java::{Node, Token, Visit};

/// A line of the outline.
struct Item<'t> {
    name: Token<'t>,
    text: String,
}

/// The item that `node` declares, if it is a type, a method or a constructor.
fn item(node: Node<'_>) -> Option<Item<'_>> {
    if let Some(method) = Method::cast(node) {
        let (name, result) = (method.name(), method.result().text());
        let text = format!("{}{}: {result}", name.text(), types(method.parameters()));
        return Some(Item { name, text });
    }
    if let Some(constructor) = Constructor::cast(node) {
        let name = constructor.name();
        let types = constructor.parameters().map(types).unwrap_or_default();
        let text = format!("constructor {}{types}", name.text());
        return Some(Item { name, text });
    }
    let (kind, name) = match TypeDeclaration::cast(node)? {
        TypeDeclaration::Class(it) => ("class", it.name()),
        TypeDeclaration::Interface(it) => ("interface", it.name()),
        TypeDeclaration::Enum(it) => ("enum", it.name()),
        TypeDeclaration::Record(it) => ("record", it.name()),
        TypeDeclaration::AnnotationInterface(it) => ("@interface", it.name()),
    };
    let text = format!("{kind} {}", name.text());
    Some(Item { name, text })
}

fn types(parameters: Parameters<'_>) -> String {
    let written = |parameter: Parameter<'_>| {
        let brackets = "[]".repeat(parameter.dimensions().count());
        let dots = parameter.varargs().map_or("", |dots| dots.text());
        format!("{}{brackets}{dots}", parameter.ty().text())
    };
    let types: Vec<_> = parameters.items().map(written).collect();
    format!("({})", types.join(", "))
}

fn run() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("usage: java-outline FILE")?;
    let source = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    let tree = java::parse(&source).map_err(|error| error.render(&source))?;

    // A class may be declared inside any expression, so this looks at every node.
    let mut enclosing = Vec::new();
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter(node) => {
                if let Some(Item { name, text }) = item(node) {
                    let (line, _) = tree.line_column(name.span().start);
                    let indentation = "  ".repeat(enclosing.len());
                    writeln!(io::stdout(), "{line:4} {indentation}{text}")?;
                    enclosing.push(node);
                }
            }
            Visit::Leave(node) => drop(enclosing.pop_if(|last| *last == node)),
            _ => {}
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
