//! Reads the texts to parse, however they were saved, and tells when that has changed a verdict.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::failure::Outcome;
use super::study::input::{Input, tells_line_ends_apart};
use llgen_files::FileError;
use llgen_lexer::Automaton;
use llgen_model::source::{self, Decoded, Encoding};

/// The runtime's limit.
const INPUT_BYTES: u64 = u32::MAX as u64;

/// What becomes of CRLF in an input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Crlf {
    Keep,
    ReadAsLf,
}

impl Crlf {
    pub fn choose(keep_crlf: bool, lexer: &Automaton) -> Self {
        match keep_crlf || tells_line_ends_apart(lexer) {
            true => Self::Keep,
            false => Self::ReadAsLf,
        }
    }
}

/// An input, with what the command has taken out of it.
pub struct Converted {
    pub input: Input,
    /// The text before its CRLFs became LFs, if any did.
    with_crlf: Option<String>,
    had_byte_order_mark: bool,
}

/// The text of a file, or of standard input if there is no `path` or it is `-`.
pub fn read(path: Option<&Path>, crlf: Crlf) -> Outcome<Converted> {
    let path = path.filter(|&path| path != Path::new("-"));
    let name = path.unwrap_or(Path::new("<stdin>"));
    let error = |cause: &dyn Display| FileError::new("read", name, cause);
    let bytes = match path {
        Some(path) if path.is_dir() => return Err(error(&"it is a folder, not a file").into()),
        Some(path) => File::open(path).and_then(read_all),
        None => read_all(io::stdin()),
    };
    let bytes = bytes.map_err(|cause| error(&cause))?;
    let Decoded { text, encoding } = source::decode(&bytes).map_err(|cause| error(&cause))?;
    let (text, with_crlf) = match crlf == Crlf::ReadAsLf && text.contains("\r\n") {
        true => (text.replace("\r\n", "\n"), Some(text)),
        false => (text, None),
    };
    let name = name.display().to_string();
    Ok(Converted {
        input: Input { name, text },
        with_crlf,
        had_byte_order_mark: encoding != Encoding::Utf8,
    })
}

fn read_all(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match reader.take(INPUT_BYTES + 1).read_to_end(&mut bytes)? as u64 {
        ..=INPUT_BYTES => Ok(bytes),
        _ => Err(io::Error::other("an input must be under 4 GiB")),
    }
}

impl Converted {
    /// A note for the user, if the text as it was saved would not get the verdict `is_valid`.
    pub fn changed_verdict(
        &self,
        is_valid: bool,
        accepts: &dyn Fn(&Input) -> bool,
    ) -> Option<String> {
        if self.with_crlf.is_none() && !self.had_byte_order_mark {
            return None;
        }
        let name = &self.input.name;
        let differs = |text: String| {
            let name = name.clone();
            accepts(&Input { name, text }) != is_valid
        };
        let unmarked = self.with_crlf.as_ref().unwrap_or(&self.input.text);
        let mark = if self.had_byte_order_mark {
            "\u{feff}"
        } else {
            ""
        };
        if !differs(format!("{mark}{unmarked}")) {
            return None;
        }
        let verb = if is_valid { "refuses" } else { "accepts" };
        let parser = format!("a generated parser sees the text as it is, and {verb} it");
        Some(
            match self.with_crlf.is_some() && differs(unmarked.clone()) {
                true => {
                    format!("CRLF in `{name}` was read as LF; {parser}, as `--keep-crlf` shows")
                }
                false => format!("the byte order mark of `{name}` was dropped; {parser}"),
            },
        )
    }
}
