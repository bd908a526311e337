//! Says what each statement on standard input does. See `tuples.ron` for why that takes
//! backtracking; the code that uses the parser is the same as on any engine.
//!
//! `echo '(a, (b, _)) = (1, (2, 3)); (a, b);' | cargo run -p fallback`

mod tuples {
    include!(concat!(env!("OUT_DIR"), "/tuples.rs"));
}

use std::io;
use std::process::ExitCode;

use tuples::ast::{Pattern, Statement};

/// Brackets count towards the parser's depth limit, which so bounds this recursion.
fn names(pattern: Pattern<'_>) -> Vec<&str> {
    match pattern {
        Pattern::Name(name) => vec![name.text()],
        Pattern::Ignore(_) => Vec::new(),
        Pattern::Tuple(tuple) => tuple.parts().flat_map(names).collect(),
    }
}

fn main() -> io::Result<ExitCode> {
    let source = io::read_to_string(io::stdin())?;
    let tree = match tuples::Parser::new().max_depth(100).parse(&source) {
        Ok(tree) => tree,
        Err(error) => {
            eprintln!("{}", error.render(&source));
            return Ok(ExitCode::FAILURE);
        }
    };
    for statement in tree.ast().statements() {
        match statement {
            Statement::Assign(s) => println!("assigns {}", names(s.pattern()).join(", ")),
            Statement::Show(s) => println!("shows {}", s.value().text()),
        }
    }
    Ok(ExitCode::SUCCESS)
}
