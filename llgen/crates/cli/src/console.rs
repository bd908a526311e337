//! Results go to standard output and everything else to standard error, coloured on a terminal.

use std::env;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};

use serde_json::Value;

use super::failure::{Failure, Outcome};
use super::show::json;
use super::show::text::{Style, visible};
use llgen_model::diagnostic::Diagnostic;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;

/// Writing to it writes to standard output.
pub struct Console {
    out: BufWriter<Pipe>,
    /// For standard output.
    pub colour: Colour,
    error_colour: Colour,
}

impl Console {
    pub fn new() -> Self {
        Self {
            out: BufWriter::new(Pipe { is_closed: false }),
            colour: colour_for(&io::stdout()),
            error_colour: colour_for(&io::stderr()),
        }
    }

    /// Whether the reader of standard output has gone. Printing then does nothing, so that the
    /// command still comes to its verdict. One that would print without end must ask this.
    pub fn is_closed(&self) -> bool {
        self.out.get_ref().is_closed
    }

    pub fn print(&mut self, text: &str) -> Outcome {
        Ok(self.out.write_all(text.as_bytes())?)
    }

    pub fn json(&mut self, value: Value) -> Outcome {
        self.print(&(json::text(value) + "\n"))
    }

    /// Writes lines to standard error, after all results so far.
    pub fn tell(&mut self, text: &str) {
        // A fault in the output shows again at the last flush. One here has nowhere to be told.
        _ = self.out.flush();
        _ = writeln!(io::stderr(), "{text}");
    }

    pub fn note(&mut self, message: &str) {
        self.tell_as(Style::Heading, "note", &visible(message));
    }

    pub fn fail(&mut self, failure: &Failure) {
        if let Some(message) = failure.message() {
            self.tell_as(Style::Fault, "error", &visible(&message));
        }
    }

    /// Shows an error as the runtime rendered it.
    pub fn input_error(&mut self, rendered: &str) {
        let text = rendered.strip_prefix("error: ").unwrap_or(rendered);
        self.tell_as(Style::Fault, "error", text.trim_end());
    }

    pub fn diagnose<'a>(&mut self, all: impl IntoIterator<Item = &'a Diagnostic>, source: &Source) {
        for diagnostic in all {
            self.tell(&(render(diagnostic, source, self.error_colour) + "\n"));
        }
    }

    fn tell_as(&mut self, style: Style, level: &str, text: &str) {
        self.tell(&format!(
            "{}: {text}",
            style.paint(level, self.error_colour)
        ));
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Standard output, which takes and drops all text once its reader has gone.
struct Pipe {
    is_closed: bool,
}

impl Pipe {
    fn send(&mut self, action: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
        if !self.is_closed {
            match action() {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => self.is_closed = true,
                result => return result,
            }
        }
        Ok(())
    }
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.send(|| io::stdout().write_all(bytes))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.send(|| io::stdout().flush())
    }
}

fn colour_for(stream: &impl IsTerminal) -> Colour {
    let is_declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
    match stream.is_terminal() && !is_declined && !is_dumb {
        true => Colour::On,
        false => Colour::Off,
    }
}
