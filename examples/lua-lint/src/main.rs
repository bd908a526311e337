//! A linter for Lua. It shows every syntax error, and checks the rest of a broken file all the same.
//!
//! `cargo run -p lua-lint -- examples/lua-lint/basket.lua`
//!
//! With `--fix FILE` it prints the mended file instead, in which every other byte is as it was.

mod finding;
mod rules;

mod lua {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::{env, fs};

use miette::{NamedSource, NarratableReportHandler, Report};

/// miette's drawing panics beyond column 65,535, and a tab takes several columns. A file with a line
/// of more bytes than this gets its reports in words.
const LONGEST_DRAWN_LINE: usize = 8000;

/// Prints the syntax errors and the findings in a file. Tells whether there were none.
fn check(path: &Path) -> io::Result<bool> {
    // Lua allows any bytes in strings and comments.
    let bytes = fs::read(path)?;
    let source = String::from_utf8_lossy(&bytes);
    let (tree, errors) = lua::parse_recovering(&source);
    let findings = rules::check(tree.root(), &source);
    let is_clean = errors.is_empty() && findings.is_empty();
    let reports = errors.into_iter().map(Report::new);
    show(
        path,
        &source,
        reports.chain(findings.iter().map(finding::Finding::report)),
    );
    Ok(is_clean)
}

/// Prints a file with its fixes applied. Tells whether it could, which takes a file that parses.
fn fix(path: &Path) -> io::Result<bool> {
    let source = fs::read_to_string(path)?;
    match lua::parse(&source) {
        Ok(tree) => {
            let fixed = finding::apply_fixes(&tree, &rules::check(tree.root(), &source));
            io::stdout().write_all(fixed.as_bytes())?;
            Ok(true)
        }
        Err(error) => {
            show(path, &source, [Report::new(error)]);
            Ok(false)
        }
    }
}

fn show(path: &Path, source: &str, reports: impl IntoIterator<Item = Report>) {
    let file = Arc::new(NamedSource::new(path.to_string_lossy(), source.to_owned()));
    let can_draw = source.lines().all(|line| line.len() <= LONGEST_DRAWN_LINE);
    for report in reports {
        let report = report.with_source_code(Arc::clone(&file));
        if can_draw {
            eprintln!("{report:?}");
        } else {
            let mut words = String::new();
            let written = NarratableReportHandler::new().render_report(&mut words, report.as_ref());
            eprintln!("{}", written.map_or(report.to_string(), |()| words));
        }
    }
}

/// The exit status for one file.
fn status(path: &Path, outcome: io::Result<bool>) -> u8 {
    match outcome {
        Ok(is_well) => u8::from(!is_well),
        Err(error) => {
            eprintln!("error: {}: {error}", path.display());
            2
        }
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    let is_fix = |argument: &PathBuf| argument.as_os_str() == "--fix";
    ExitCode::from(match &arguments[..] {
        [flag, path] if is_fix(flag) => status(path, fix(path)),
        paths if paths.is_empty() || paths.iter().any(is_fix) => {
            eprintln!("usage: lua-lint FILE..\n       lua-lint --fix FILE");
            2
        }
        paths => {
            let statuses = paths.iter().map(|path| status(path, check(path)));
            statuses.fold(0, u8::max)
        }
    })
}
