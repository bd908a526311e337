//! Runs a script from a file, or from standard input.
//!
//! `cargo run -p interpreter -- examples/interpreter/primes.script`

mod fault;
mod machine;

mod script {
    include!(concat!(env!("OUT_DIR"), "/script.rs"));
}

use std::process::ExitCode;
use std::{env, fs, io, thread};

fn main() -> ExitCode {
    let thread = thread::Builder::new().stack_size(machine::STACK_BYTES);
    let outcome = thread.spawn(run).expect("no memory for a stack").join();
    match outcome.expect("the interpreter has a bug") {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), String> {
    let (name, source) = match env::args_os().nth(1) {
        Some(path) => (path.display().to_string(), fs::read_to_string(path)),
        None => ("<stdin>".into(), io::read_to_string(io::stdin())),
    };
    let source = source.map_err(|error| format!("error: {name}: {error}"))?;
    let tree = script::parse(&source).map_err(|error| error.render_named(&name, &source))?;
    machine::run(tree.ast()).map_err(|fault| fault.render(&name, &tree))
}
