//! Asks a language's own tools for their verdict on a text.
//!
//! A judge is a program in `judges/` that runs for as long as its language is checked. It reads a
//! line with a number of bytes, and then a text of that length. It answers with one line:
//! `accepted NODE..`, `refused REASON` or `undecided REASON`. Each `NODE` is one that our tree must
//! have, as `PRODUCTION:START-END` in bytes.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::trees::Node;

pub enum Verdict {
    Accepted(Vec<Node>),
    Refused(String),
    /// The tool stopped before the end of the text, for a reason that is not one of syntax.
    Undecided,
}

pub struct Judge {
    command: &'static str,
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Judge {
    /// Starts `command`: a program and its arguments, with spaces between them.
    pub fn start(command: &'static str) -> io::Result<Self> {
        let mut words = command.split(' ');
        let mut process = Command::new(words.next().unwrap_or_default())
            .args(words)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .map_err(|error| io::Error::other(format!("cannot run `{command}`: {error}")))?;
        let answers = BufReader::new(process.stdout.take().expect("it is piped"));
        Ok(Self {
            command,
            process,
            answers,
        })
    }

    pub fn verdict(&mut self, text: &str) -> io::Result<Verdict> {
        let command = self.command;
        let stopped = || io::Error::other(format!("`{command}` gave no verdict"));
        let questions = self.process.stdin.as_mut().expect("it is piped");
        write!(questions, "{}\n{text}", text.len()).map_err(|_| stopped())?;
        let mut answer = String::new();
        self.answers.read_line(&mut answer)?;
        let answer = answer.trim_end();
        match answer.split_once(' ').unwrap_or((answer, "")) {
            ("accepted", nodes) => {
                let nodes: Option<_> = nodes.split_whitespace().map(Node::read).collect();
                nodes.map(Verdict::Accepted).ok_or_else(stopped)
            }
            ("refused", reason) => Ok(Verdict::Refused(reason.to_owned())),
            ("undecided", _) => Ok(Verdict::Undecided),
            _ => Err(stopped()),
        }
    }
}

impl Drop for Judge {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it. Its exit status adds nothing to its answers.
        let _ = self.process.wait();
    }
}
