//! `llgen parse --stream`: each item of an input, as soon as it is settled.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use llgen_files::FileError;
use llgen_model::grammar::Grammar;
use llgen_runtime::{Error, Item, Parser};
use llgen_tables::Checked;
use llgen_tables::interpret::{self, Interpreted};
use serde_json::json;

use super::options;
use crate::args::Parse;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::show::json;
use crate::show::text::{counted, visible};
use crate::show::tree::Tree;
use crate::study::outline::Outline;

const BLOCK_BYTES: usize = 64 * 1024;

/// Shows what the streams give, and counts it.
struct Printer<'a> {
    grammar: &'a Grammar,
    args: &'a Parse,
    console: &'a mut Console,
    items: usize,
    errors: usize,
}

pub fn run(checked: &Checked, args: &Parse, console: &mut Console) -> Outcome {
    let grammar = &checked.analysed.grammar;
    if grammar.stream().is_none() {
        return Err(Failure::Unusable(
            "`--stream` needs a grammar with `stream: true`".into(),
        ));
    }
    let parser = &options::apply(interpret::parser(checked), checked, args)?;
    let mut printer = Printer {
        grammar,
        args,
        console,
        items: 0,
        errors: 0,
    };
    for index in 0..args.files.len().max(1) {
        match args.files.get(index).filter(|path| path.as_os_str() != "-") {
            None => printer.read(parser, Path::new("<stdin>"), &mut io::stdin())?,
            Some(path) => {
                let file = File::open(path).map_err(|cause| FileError::new("read", path, cause));
                printer.read(parser, path, &mut file?)?;
            }
        }
    }
    let Printer { items, errors, .. } = printer;
    if args.quiet {
        writeln!(
            console,
            "{}, {}",
            counted(items, "item"),
            counted(errors, "error")
        )?;
    }
    if errors == 0 {
        Ok(())
    } else {
        Err(Failure::Reported)
    }
}

impl Printer<'_> {
    /// Goes through `input`, unless nobody reads the output any more.
    fn read(&mut self, parser: &Parser<Interpreted>, path: &Path, input: &mut dyn Read) -> Outcome {
        let (mut stream, name) = (parser.stream(), path.display().to_string());
        let mut block = vec![0; BLOCK_BYTES];
        while !stream.is_done() && !self.console.is_closed() {
            match input.read(&mut block) {
                Ok(0) => stream.finish(),
                Ok(len) => stream.push(&block[..len]),
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => return Err(FileError::new("read", path, cause).into()),
            }
            while let Some(next) = stream.next_item() {
                match next {
                    Ok(item) => self.item(&name, item)?,
                    Err(error) => self.error(&name, &error)?,
                }
            }
            self.console.flush()?;
        }
        Ok(())
    }

    fn item(&mut self, name: &str, item: Item<'_, Interpreted>) -> io::Result<()> {
        self.items += 1;
        if self.args.quiet {
            return Ok(());
        }
        let tree = Tree {
            outline: &Outline::of(item.tree().root()),
            grammar: self.grammar,
            input: item.text(),
        };
        if !self.args.json {
            return tree.write_text(self.console);
        }
        self.begin_json(name)?;
        write!(
            self.console,
            r#""offset":{},"line":{},"tree":"#,
            item.offset(),
            item.line()
        )?;
        tree.write_json(self.console)?;
        writeln!(self.console, r#","errors":[]}}"#)
    }

    fn error(&mut self, name: &str, error: &Error<Interpreted>) -> io::Result<()> {
        self.errors += 1;
        let (line, column, message) = (error.line(), error.column(), error.message());
        if !self.args.json {
            (self.console).input_error(&format!(
                "{message}\n --> {}:{line}:{column}",
                visible(name)
            ));
            return Ok(());
        }
        let error = json::text(json!({
            "offset": error.span().start,
            "line": line,
            "column": column,
            "found": self.grammar.tokens[error.found()].name,
            "expected": json::token_set(self.grammar, error.expected()),
            "message": message,
        }));
        self.begin_json(name)?;
        writeln!(self.console, r#""tree":null,"errors":[{error}]}}"#)
    }

    fn begin_json(&mut self, name: &str) -> io::Result<()> {
        match self.args.files.len() {
            0 | 1 => write!(self.console, "{{"),
            _ => write!(self.console, r#"{{"file":{},"#, json::text(name)),
        }
    }
}
