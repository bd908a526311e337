//! Finds the strings and comments in RON text without parsing it, so also where it is broken.

use crate::span::Span;

/// How a string is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Quoting {
    #[default]
    Escaped,
    Raw {
        hashes: usize,
    },
}

impl Quoting {
    /// How the string at the start of `text` is written, if one is there.
    pub fn of(text: &str) -> Option<Self> {
        let Some(raw) = text.strip_prefix('r') else {
            return text.starts_with('"').then_some(Self::Escaped);
        };
        let rest = raw.trim_start_matches('#');
        let hashes = raw.len() - rest.len();
        rest.starts_with('"').then_some(Self::Raw { hashes })
    }

    /// `text` as it must be written inside such a string, unless it would end a raw one.
    pub fn escape(self, text: &str) -> Option<String> {
        match self {
            Self::Escaped => Some(text.replace('\\', r"\\").replace('"', "\\\"")),
            Self::Raw { .. } => (!text.contains(&self.closer())).then(|| text.to_owned()),
        }
    }

    /// The length of its opening quote, with the `r` and the `#` marks.
    pub fn opener_length(self) -> usize {
        match self {
            Self::Escaped => 1,
            Self::Raw { hashes } => hashes + 2,
        }
    }

    /// Its closing quote, with the `#` marks.
    pub fn closer(self) -> String {
        match self {
            Self::Escaped => '"'.into(),
            Self::Raw { hashes } => format!("\"{}", "#".repeat(hashes)),
        }
    }

    /// The length of the string at the start of `text`: all of it, if it is never closed.
    pub fn length(self, text: &str) -> usize {
        let (closer, mut at) = (self.closer(), self.opener_length());
        while let Some(rest @ [first, ..]) = text.as_bytes().get(at..) {
            if rest.starts_with(closer.as_bytes()) {
                return at + closer.len();
            }
            at += 1 + usize::from(self == Self::Escaped && *first == b'\\');
        }
        text.len()
    }
}

/// What a stretch of RON is, as far as can be told without parsing it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    String(Quoting),
    Other(char),
}

/// The strings and other characters of `file`, valid RON or not, without spaces and comments.
pub fn pieces(file: &str) -> impl Iterator<Item = (Piece, Span)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let (start, rest) = (at, &file[at..]);
            let first = rest.chars().next()?;
            let (piece, length) = match Quoting::of(rest) {
                Some(quoting) => (Some(Piece::String(quoting)), quoting.length(rest)),
                None if rest.starts_with("//") => (None, rest.find('\n').unwrap_or(rest.len())),
                None if rest.starts_with("/*") => {
                    (None, block_comment_length(rest).unwrap_or(rest.len()))
                }
                None if first.is_whitespace() => (None, first.len_utf8()),
                None => (Some(Piece::Other(first)), first.len_utf8()),
            };
            at += length;
            if let Some(piece) = piece {
                return Some((piece, Span::new(start, at)));
            }
        }
    })
}

/// The length of the `/* .. */` at the start of `text`, unless it is never closed.
fn block_comment_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < text.len() {
        (at, depth) = match text.as_bytes()[at..] {
            [b'/', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    (depth == 0).then_some(at)
}
