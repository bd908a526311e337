//! Cuts the input into messages, and goes on after one that is malformed.
//!
//! The reader of `lsp-server` ends the connection at the first such message, and allocates whatever
//! length a header claims, so only that crate's messages and its writer are used.

use std::fmt::Display;
use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, from_value, json};

/// The most bytes of a message.
const MESSAGE_BYTES: u64 = 256 << 20;
/// A header line that is longer than this is read in pieces.
const LINE_BYTES: u64 = 64 << 10;
const LENGTH_HEADER: &str = "content-length:";

/// What is wrong with a message.
pub struct Malformed {
    /// That of the request, or null if it has no usable one.
    id: Value,
    code: ErrorCode,
    reason: String,
}

impl Malformed {
    fn unparsable(reason: String) -> Self {
        Self {
            id: Value::Null,
            code: ErrorCode::ParseError,
            reason,
        }
    }

    /// Sends the error response. `lsp_server::Response` cannot have a null id.
    pub fn answer(self, output: &mut dyn Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// The next message, or `None` when the input has ended.
pub fn read(input: &mut dyn BufRead) -> Option<Result<Message, Malformed>> {
    let length = match read_headers(input)? {
        Ok(length) => length,
        Err(reason) => return Some(Err(Malformed::unparsable(reason))),
    };
    let mut body = Vec::new();
    if (input.take(length).read_to_end(&mut body).ok()? as u64) < length {
        return None;
    }
    Some(
        match serde_json::from_str(&without_lone_surrogates(as_text(&body))) {
            Ok(value) => classify(value),
            Err(cause) => Err(Malformed::unparsable(format!(
                "the message is not JSON: {cause}"
            ))),
        },
    )
}

/// An editor may pass on the bytes of a file that is not UTF-8, and counts each as a column. So
/// each becomes a DEL, which is one code unit in every encoding.
fn as_text(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| '\x7f'));
    }
    text
}

/// `json` with U+FFFD, which is as long, for each escape of half a surrogate pair.
fn without_lone_surrogates(mut json: String) -> String {
    const ESCAPE: usize = r"\u0000".len();
    let unit = |json: &str, at: usize| {
        let digits = json.get(at..at + ESCAPE)?.strip_prefix(r"\u")?;
        u16::from_str_radix(digits, 16).ok()
    };
    let mut at = 0;
    while let Some(plain) = json.bytes().skip(at).position(|byte| byte == b'\\') {
        at += plain;
        at += match (unit(&json, at), unit(&json, at + ESCAPE)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => 2 * ESCAPE,
            (Some(0xd800..0xe000), _) => {
                json.replace_range(at..at + ESCAPE, r"\ufffd");
                ESCAPE
            }
            _ => 2,
        };
    }
    json
}

/// The length of the body. The header for it may follow the remains of a broken message on its line.
fn read_headers(input: &mut dyn BufRead) -> Option<Result<u64, String>> {
    let (mut length, mut has_headers) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.take(LINE_BYTES).read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            length = Some(value.trim().parse().ok());
        }
        match line.trim().is_empty() {
            true if has_headers => break,
            true => {}
            false => has_headers = true,
        }
    }
    Some(match length {
        Some(Some(length @ ..=MESSAGE_BYTES)) => Ok(length),
        Some(_) => Err(format!(
            "`Content-Length` must be a number up to {MESSAGE_BYTES}"
        )),
        None => Err("the message has no `Content-Length` header".to_owned()),
    })
}

fn classify(value: Value) -> Result<Message, Malformed> {
    let id = value
        .get("id")
        .filter(|id| id.is_number() || id.is_string());
    let id = id.cloned().unwrap_or_default();
    let invalid = |cause: &dyn Display| Malformed {
        id,
        code: ErrorCode::InvalidRequest,
        reason: format!("the message is no request, response or notification: {cause}"),
    };
    let has = |key| value.get(key).is_some();
    let message = if !value.is_object() {
        return Err(invalid(&"it is not an object"));
    } else if !has("method") && (has("result") || has("error")) {
        from_value(value).map(Message::Response)
    } else if has("method") && !has("id") {
        from_value(value).map(Message::Notification)
    } else {
        from_value(value).map(Message::Request)
    };
    message.map_err(|cause| invalid(&cause))
}
