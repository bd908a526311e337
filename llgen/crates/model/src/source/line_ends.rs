//! Makes every line of a grammar file end in LF, and restores the file's own line ends.

use crate::ron::{Piece, pieces};

/// What most lines of a file end in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    Lf,
    CrLf,
    Cr,
}

impl LineEnd {
    pub fn restore(self, text: &str) -> String {
        match self {
            Self::Lf => text.to_owned(),
            Self::CrLf => text.replace('\n', "\r\n"),
            Self::Cr => text.replace('\n', "\r"),
        }
    }
}

pub fn normalise(original: &str) -> (String, LineEnd) {
    let text = original.replace("\r\n", "\n");
    let (lfs, crlfs) = (text.matches('\n').count(), original.len() - text.len());
    if text.matches('\r').count() > lfs
        && let Some(text) = with_lf_for_cr(&text)
    {
        return (text, LineEnd::Cr);
    }
    (
        text,
        if crlfs * 2 > lfs {
            LineEnd::CrLf
        } else {
            LineEnd::Lf
        },
    )
}

/// `text` with LF for each CR that ends a line, or `None` if its CRs end no lines.
///
/// To RON a CR is only a space: it does not end a `//` comment, and in a string it is a character.
/// A file that is a whole value when it is read that way keeps that meaning.
fn with_lf_for_cr(text: &str) -> Option<String> {
    let mut converted = text.replace('\r', "\n");
    if !is_whole_value(text) {
        return Some(converted);
    }
    for (piece, span) in pieces(text) {
        if let Piece::String(_) = piece {
            converted.replace_range(span.range(), &text[span.range()]);
        }
    }
    (converted != text && pieces(&converted).eq(pieces(text))).then_some(converted)
}

/// Whether `text` has parentheses, and closes all that it opens.
fn is_whole_value(text: &str) -> bool {
    let count = |c| {
        pieces(text)
            .filter(|&(piece, _)| piece == Piece::Other(c))
            .count()
    };
    let opened = count('(');
    opened > 0 && opened == count(')')
}
