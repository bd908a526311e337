//! What `parse` gives, as values that compare across modules.

use std::ops::Range;

use llgen_runtime::{Error, ErrorKind, Language, Parser, Root, Tree};

pub type Kind<R> = <<R as Root>::Language as Language>::TokenKind;

/// A tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    /// On one line.
    pub tree: String,
    /// The leftmost derivation.
    pub derivation: Vec<usize>,
}

/// An error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Fault {
    pub kind: ErrorKind,
    pub span: Range<usize>,
    pub found: &'static str,
    pub expected: Vec<&'static str>,
    /// With its position.
    pub message: String,
}

impl Parsed {
    pub(crate) fn new<R: Root>(tree: &Tree<'_, R>) -> Self {
        Self {
            tree: tree.to_string(),
            derivation: tree.derivation().collect(),
        }
    }
}

impl Fault {
    pub(crate) fn new<L: Language>(
        error: &Error<L>,
        name: fn(L::TokenKind) -> &'static str,
    ) -> Self {
        let mut expected = Vec::new();
        for kind in error.expected() {
            expected.push(name(kind));
        }
        Self {
            kind: error.kind(),
            span: error.span(),
            found: name(error.found()),
            expected,
            message: error.to_string(),
        }
    }
}

pub fn parse<R: Root>(
    parser: &Parser<R>,
    name: fn(Kind<R>) -> &'static str,
    source: &str,
) -> Result<Parsed, Fault> {
    match parser.parse(source) {
        Ok(tree) => Ok(Parsed::new(&tree)),
        Err(error) => Err(Fault::new(&error, name)),
    }
}
