//! Runs a script from a file, or from standard input. At a terminal, or with `-i`, it has a prompt.
//!
//! `cargo run -p interpreter -- examples/interpreter/primes.script`

mod arithmetic;
mod check;
mod fold;
mod machine;

mod script {
    include!(concat!(env!("OUT_DIR"), "/script.rs"));
}

use std::io::{IsTerminal, Write};
use std::process::ExitCode;
use std::{env, fs, io, thread};

use machine::Machine;
use script::owned::{Program, visit_mut::VisitMut};

const STDIN: &str = "<stdin>";

fn main() -> ExitCode {
    let thread = thread::Builder::new().stack_size(machine::STACK_BYTES);
    let outcome = thread.spawn(start).expect("no memory for a stack").join();
    match outcome.expect("the interpreter has a bug") {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn start() -> Result<(), String> {
    let argument = env::args_os().nth(1);
    let (name, source) = match argument {
        Some(path) if path != "-i" => (path.display().to_string(), fs::read_to_string(path)),
        None if !io::stdin().is_terminal() => (STDIN.into(), io::read_to_string(io::stdin())),
        _ => return prompt().map_err(|error| format!("error: {error}")),
    };
    let source = source.map_err(|error| format!("error: {name}: {error}"))?;
    run(&mut Machine::default(), &name, &source)
}

/// Runs each entry as soon as it is whole. A mistake ends only its own entry.
fn prompt() -> io::Result<()> {
    let (mut machine, mut entry) = (Machine::default(), String::new());
    loop {
        write!(
            io::stdout(),
            "{}",
            if entry.is_empty() { "> " } else { ". " }
        )?;
        io::stdout().flush()?;
        let is_last = io::stdin().read_line(&mut entry)? == 0;
        if !is_last && script::validate(&entry).is_err_and(|error| error.is_incomplete()) {
            continue;
        }
        if let Err(message) = run(&mut machine, STDIN, &entry) {
            writeln!(io::stdout(), "{}", message.trim_end())?;
        }
        if is_last {
            return writeln!(io::stdout());
        }
        entry.clear();
    }
}

/// Parses, checks, folds and runs `source`. What goes wrong at any stage is shown alike.
fn run(machine: &mut Machine, name: &str, source: &str) -> Result<(), String> {
    let show = |error: script::Error| error.render_named(name, source);
    let mut program: Program = source.parse().map_err(show)?;
    let mistakes = check::mistakes(&program, source);
    if !mistakes.is_empty() {
        return Err(Vec::from_iter(mistakes.into_iter().map(show)).join("\n"));
    }
    fold::Fold.visit_program(&mut program);
    let outcome = machine.run(program, source);
    outcome.map_err(|fault| fault.error.render_named(name, &fault.source))
}
