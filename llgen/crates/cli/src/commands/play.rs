//! `llgen play`: serves the playground until it is interrupted.

use std::io::Write;

use crate::args::Play;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::play::{Saved, Session, listen};

pub fn run(args: &Play, console: &mut Console) -> Outcome {
    let mut session = Session::new(Saved::open(&args.grammar, args.file.as_deref())?);
    let (address, questions) = listen(args.port).map_err(Failure::Unusable)?;
    writeln!(console, "http://{address}/")?;
    console.note("open that address in a browser; Ctrl-C stops the playground");
    // The analysis needs this thread's large stack.
    for (question, reply) in questions {
        _ = reply.send(session.answer(question));
    }
    Ok(())
}
