//! Any edits and requests leave both language servers running, with the text that the editor has.
//!
//! The input is a text up to its first zero byte, and then edits, each ended by a zero byte. An edit
//! is four bytes for its range and then its new text. The servers catch their panics, but the
//! fuzzer's panic hook comes first.

#![no_main]

use std::collections::BTreeMap;
use std::io::Cursor;
use std::path::PathBuf;

use llgen_check::compile::with_large_stack;
use llgen_lsp::{Subject, serve};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "untitled:fuzz";
const LUA: &str = include_str!("../../../grammars/lua.ron");
const METHODS: [&str; 11] = [
    "completion",
    "semanticTokens/full",
    "documentSymbol",
    "hover",
    "definition",
    "references",
    "prepareRename",
    "rename",
    "codeAction",
    "foldingRange",
    "selectionRange",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut pieces = bytes.split(|&byte| byte == 0);
    let mut text = String::from_utf8_lossy(pieces.next().unwrap_or_default()).into_owned();
    let is_grammar = text.contains("Grammar(") || text.contains("Part(");
    let mut edited = vec![open(&text)];
    let mut range = json!({ "start": position([1, 1]), "end": position([1, 1]) });
    for (&[a, b, c, d], new) in pieces.filter_map(<[u8]>::split_first_chunk).take(8) {
        let (start, end, new) = (
            [a, b].min([c, d]),
            [a, b].max([c, d]),
            String::from_utf8_lossy(new),
        );
        text.replace_range(offset(&text, start)..offset(&text, end), &new);
        range = json!({ "start": position(start), "end": position(end) });
        let changes = json!([{ "range": range, "text": new }]);
        let params =
            json!({ "textDocument": { "uri": URI, "version": 1 }, "contentChanges": changes });
        edited.push(Notification::new("textDocument/didChange".into(), params).into());
    }

    let [after_edits, after_opening] = [edited, vec![open(&text)]].map(|messages| {
        // A file that has once been a grammar stays one, whenever the server first looks at it.
        let start = [
            request("initialize", json!({})),
            open("Grammar("),
            request("none", json!({})),
        ];
        let all = start.into_iter().chain(messages).chain(questions(&range));
        answers(is_grammar, all)
    });
    assert_eq!(after_edits.len(), 2 + METHODS.len());
    assert_eq!(after_edits, after_opening);
});

fn open(text: &str) -> Message {
    let item = json!({ "uri": URI, "languageId": "", "version": 1, "text": text });
    Notification::new(
        "textDocument/didOpen".into(),
        json!({ "textDocument": item }),
    )
    .into()
}

fn request(method: &str, params: Value) -> Message {
    Request::new(method.to_owned().into(), method.into(), params).into()
}

/// Every request, each with the parameters of all.
fn questions(range: &Value) -> [Message; METHODS.len()] {
    let params = json!({
        "textDocument": { "uri": URI },
        "position": range["start"],
        "positions": [range["start"], range["end"]],
        "range": range,
        "newName": "x",
        "context": { "diagnostics": [], "includeDeclaration": true, "triggerKind": 1 },
    });
    METHODS.map(|method| request(&format!("textDocument/{method}"), params.clone()))
}

/// The responses of a new server to `messages`.
fn answers(is_grammar: bool, messages: impl Iterator<Item = Message>) -> Vec<Value> {
    let mut input = Vec::new();
    messages.for_each(|message| message.write(&mut input).unwrap());
    let output = with_large_stack(|| {
        let (path, mut output) = (PathBuf::from("lua.ron"), Vec::new());
        let disk = Box::new(BTreeMap::from([(path.clone(), LUA.to_owned())]));
        let subject = if is_grammar {
            Subject::Grammars
        } else {
            Subject::Language(path)
        };
        serve(
            subject,
            disk,
            Box::new(Cursor::new(input.clone())),
            &mut output,
        )
        .unwrap();
        output
    });
    let mut output = output.as_slice();
    let replies = std::iter::from_fn(|| Message::read(&mut output).unwrap());
    let responses = replies.filter(|reply| matches!(reply, Message::Response(_)));
    responses.map(|response| json!(response)).collect()
}

/// The bytes count from 1, as a zero would end the edit.
fn position([line, column]: [u8; 2]) -> Value {
    json!({ "line": line - 1, "character": column - 1 })
}

/// What the protocol says a position means, worked out character by character.
fn offset(text: &str, [line, column]: [u8; 2]) -> usize {
    let (mut lines_left, mut units_left) = (line - 1, usize::from(column - 1));
    for (at, c) in text.char_indices() {
        if lines_left > 0 {
            lines_left -= u8::from(c == '\n' || (c == '\r' && !text[at..].starts_with("\r\n")));
        } else if c == '\r' || c == '\n' || c.len_utf16() > units_left {
            return at;
        } else {
            units_left -= c.len_utf16();
        }
    }
    text.len()
}
