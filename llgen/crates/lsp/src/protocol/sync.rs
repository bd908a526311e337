//! Keeps the open documents as the editor's notifications describe them.

use std::error::Error;
use std::rc::Rc;

use lsp_types::{
    self as lsp, LspNotificationMethod as Method, TextDocumentContentChangeEvent as Change,
};
use serde_json::{Value, from_value};

use super::client::Client;
use super::uri;
use crate::document::{Buffer, Document, Encoding};
use crate::files::Files;

/// A notification that is about something else does nothing. One that fails changes nothing.
pub fn apply(
    files: &mut Files,
    client: &Client,
    method: &str,
    params: Value,
) -> Result<(), Box<dyn Error>> {
    match Method::from(method) {
        Method::TextDocumentDidOpen => {
            let item = from_value::<lsp::DidOpenTextDocumentParams>(params)?.text_document;
            let (path, name, version) = (uri::to_path(&item.uri), item.uri.0, item.version);
            files.open(path, Buffer { name, version }, item.text);
        }
        Method::TextDocumentDidChange => change(files, client, params)?,
        Method::TextDocumentDidClose => {
            let params: lsp::DidCloseTextDocumentParams = from_value(params)?;
            files.close(&params.text_document.uri.0);
        }
        _ => {}
    }
    Ok(())
}

fn change(files: &mut Files, client: &Client, params: Value) -> Result<(), Box<dyn Error>> {
    // A change with a malformed range would otherwise pass for a new text of the whole document.
    for change in params["contentChanges"].as_array().into_iter().flatten() {
        from_value::<Option<lsp::Range>>(change["range"].clone())?;
    }
    let params: lsp::DidChangeTextDocumentParams = from_value(params)?;
    let buffer = Buffer {
        name: params.text_document.text_document_identifier.uri.0,
        version: params.text_document.version,
    };
    let open = files.get(&buffer.name);
    let mut document = Rc::clone(open.ok_or_else(|| format!("`{}` is not open", buffer.name))?);
    // Each change is relative to the text that the one before it left.
    for change in params.content_changes {
        let (range, text) = match change {
            Change::TextDocumentContentChangePartial(part) => {
                for position in [part.range.start, part.range.end] {
                    document = parted_at(document, position, client, &buffer);
                }
                (client.offsets(&document, part.range), part.text)
            }
            Change::TextDocumentContentChangeWholeDocument(whole) => {
                (0..document.text.len(), whole.text)
            }
        };
        document = Rc::new(document.edited(range, &text, buffer.clone()));
    }
    files.replace(buffer.name, document);
    Ok(())
}

/// `document` with a U+FFFD for each half of a surrogate pair, if `position` lies between them.
fn parted_at(
    document: Rc<Document>,
    position: lsp::Position,
    client: &Client,
    buffer: &Buffer,
) -> Rc<Document> {
    let start = client.offset(&document, position);
    let column = document.position(start, client.encoding).column;
    let is_inside = client.encoding == Encoding::Utf16 && column + 1 == position.character as usize;
    match document.text[start..].chars().next() {
        Some(pair) if is_inside && pair.len_utf16() == 2 => {
            let range = start..start + pair.len_utf8();
            Rc::new(document.edited(range, "\u{fffd}\u{fffd}", buffer.clone()))
        }
        _ => document,
    }
}
