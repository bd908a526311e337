//! Turns the bytes of a file into text, and edited text back into bytes of the same form.

use std::fmt;

/// The encodings that can be told apart for certain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf8Bom,
    Utf16Le,
    Utf16Be,
}

/// The text of a file, without its byte order mark and with its line ends as they were.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    pub text: String,
    pub encoding: Encoding,
}

/// Why a file is not text that llgen reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    NotUtf8 { line: usize, byte: u8 },
    BrokenUtf16 { line: usize },
    Utf16WithoutBom,
    Utf32,
}

impl Encoding {
    /// The inverse of [`decode`].
    pub fn encode(self, text: &str) -> Vec<u8> {
        let units = "\u{feff}".encode_utf16().chain(text.encode_utf16());
        match self {
            Self::Utf8 => text.into(),
            Self::Utf8Bom => format!("\u{feff}{text}").into(),
            Self::Utf16Le => units.flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => units.flat_map(u16::to_be_bytes).collect(),
        }
    }
}

/// Reads UTF-8, or UTF-16 that has a byte order mark.
pub fn decode(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    let (text, encoding) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(DecodeError::Utf32),
        [0xEF, 0xBB, 0xBF, rest @ ..] => (utf8(rest)?, Encoding::Utf8Bom),
        [0xFF, 0xFE, rest @ ..] => (utf16(rest, u16::from_le_bytes)?, Encoding::Utf16Le),
        [0xFE, 0xFF, rest @ ..] => (utf16(rest, u16::from_be_bytes)?, Encoding::Utf16Be),
        _ if is_zero_padded(bytes, 4) => return Err(DecodeError::Utf32),
        _ if is_zero_padded(bytes, 2) => return Err(DecodeError::Utf16WithoutBom),
        _ => (utf8(bytes)?, Encoding::Utf8),
    };
    Ok(Decoded { text, encoding })
}

/// Whether most of the first units of `width` bytes are one character padded with zeros.
///
/// Such bytes are often valid UTF-8, so only their shape gives them away.
fn is_zero_padded(bytes: &[u8], width: usize) -> bool {
    let units = bytes.chunks_exact(width).take(64);
    let count = units.len();
    let padded = |low: usize| {
        let is_padded = |unit: &&[u8]| (0..width).all(|at| (unit[at] != 0) == (at == low));
        units.clone().filter(is_padded).count()
    };
    count >= 2 && padded(0).max(padded(width - 1)) * 2 > count
}

fn utf8(bytes: &[u8]) -> Result<String, DecodeError> {
    str::from_utf8(bytes).map(String::from).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        DecodeError::NotUtf8 {
            line: last_line(valid),
            byte: rest[0],
        }
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let broken = |text: &str| DecodeError::BrokenUtf16 {
        line: last_line(text.as_bytes()),
    };
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| broken(&text))?);
    }
    match odd_byte {
        [] => Ok(text),
        _ => Err(broken(&text)),
    }
}

fn last_line(text: &[u8]) -> usize {
    text.split(|&byte| byte == b'\n').count()
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotUtf8 { line, byte } => write!(
                f,
                "line {line} is not UTF-8 (byte 0x{byte:02X}): the file seems to be in a legacy \
                 code page such as Windows-1252"
            ),
            Self::BrokenUtf16 { line } => write!(
                f,
                "the file is marked as UTF-16, but line {line} holds half a character"
            ),
            Self::Utf16WithoutBom => write!(
                f,
                "the file seems to be UTF-16, but line 1 has no byte order mark"
            ),
            Self::Utf32 => write!(f, "line 1 shows the file to be UTF-32"),
        }?;
        write!(f, "; save it as UTF-8")
    }
}

impl std::error::Error for DecodeError {}
