//! What both servers owe to the protocol: its lifecycle, its positions and its errors.

use serde_json::{Value, json};

use super::editor::Editor;
use crate::command::{list, llgen};

const FILE: &str = "untitled:one";

/// The arguments of each server, and a line for it in two parts. The first part holds an emoji and
/// ends in an error of three characters.
const SERVERS: [(&[&str], &str, &str); 2] = [
    (&[], "Grammar(rules: { \"s\": \"'😀' zzz", "\" })"),
    (&["--grammar", "grammars/json.ron"], "[\"😀\" 123", "]"),
];

fn range(line: usize, start: usize, end: usize) -> Value {
    let at = |character| json!({ "line": line, "character": character });
    json!({ "start": at(start), "end": at(end) })
}

#[test]
fn the_lifecycle_decides_the_answers_and_the_exit_status() {
    for (args, ..) in SERVERS {
        let mut editor = Editor::uninitialized(args);
        let code = |response: Value| response["error"]["code"].clone();
        assert_eq!(code(editor.request("shutdown", Value::Null)), -32002);
        editor.open(FILE, "Grammar(");
        assert!(editor.request("initialize", json!({}))["result"].is_object());
        assert_eq!(code(editor.request("initialize", json!({}))), -32600);
        assert_eq!(
            editor.request("shutdown", Value::Null).get("result"),
            Some(&Value::Null)
        );
        assert_eq!(
            code(editor.request("textDocument/hover", json!({}))),
            -32600
        );
        assert_eq!(editor.notices, [] as [Value; 0]);
        editor.notify("exit", Value::Null);
        assert_eq!(editor.status(), Some(0));

        let mut rude = Editor::new(args);
        rude.notify("exit", Value::Null);
        assert_eq!(rude.status(), Some(1));
        let mut cut_off = Editor::new(args);
        cut_off.send_bytes(b"Content-Length: 50\r\n\r\n{");
        assert_eq!(cut_off.status(), Some(1));
    }
    let absent = llgen(&["lsp", "--grammar", "absent.ron"], "").with_status(2);
    assert!(absent.err.contains("`absent.ron`"), "{absent:?}");
}

#[test]
fn a_malformed_message_is_answered_and_the_server_goes_on() {
    let bodies = [
        ("{\"id\": 1", json!(null), -32700),
        ("", json!(null), -32700),
        (&"[".repeat(10_000), json!(null), -32700),
        (r#"[1, "shutdown", null]"#, json!(null), -32600),
        (r#"{"id": "x", "method": 3}"#, json!("x"), -32600),
        (r#"{"id": {}, "method": "shutdown"}"#, json!(null), -32600),
        (r#"{"id": "y", "method": "no/such"}"#, json!("y"), -32601),
        (
            r#"{"id": 7, "method": "textDocument/completion"}"#,
            json!(7),
            -32602,
        ),
    ];
    let frames: [&[u8]; 4] = [
        b"Content-Type: x\r\n\r\n{}",
        b"Content-Length: many\r\n\r\n{}",
        b"Content-Length: 99999999999999\r\n\r\n",
        b"content-length: 2\r\nContent-Type: x\r\n\r\n\xFF\xFE",
    ];
    for (args, start, end) in SERVERS {
        let mut editor = Editor::new(args);
        editor.open(FILE, &format!("{start}{end}"));
        for (body, id, code) in &bodies {
            editor.send(body);
            let response = editor.receive(None);
            assert_eq!(
                (&response["id"], &response["error"]["code"]),
                (id, &json!(code))
            );
        }
        for frame in frames {
            editor.send_bytes(frame);
            assert_eq!(editor.receive(None)["error"]["code"], -32700);
        }
        editor.notify("no/such", json!([]));
        editor.notify("$/cancelRequest", json!({ "id": 1 }));
        editor.notify("textDocument/didOpen", json!(5));
        editor.change("untitled:closed", json!([{ "text": "" }]));
        editor.change(FILE, json!([{ "range": { "start": -1 }, "text": "" }]));
        assert_eq!(editor.told("window/logMessage").len(), 3);
        let closed = json!({ "textDocument": { "uri": "untitled:closed" } });
        assert_eq!(
            editor.request("textDocument/documentSymbol", closed)["error"]["code"],
            -32803
        );
        assert_eq!(editor.marked(FILE), [&start[start.len() - 3..]]);
    }
}

#[test]
fn positions_follow_the_agreed_encoding_and_any_line_end() {
    for (args, start, end) in SERVERS {
        let chars = start.chars().count();
        let encodings = [
            (json!(null), "utf-16", chars + 1),
            (json!(["latin-1", "utf-8", "utf-16"]), "utf-8", chars + 3),
            (json!(["utf-32"]), "utf-32", chars),
        ];
        for (offered, agreed, column) in encodings {
            let general = json!({ "general": { "positionEncodings": offered } });
            let mut editor = Editor::with(args, general);
            assert_eq!(editor.capabilities["positionEncoding"], agreed);
            for above in ["\n\n", "\r\n\r\n", "\r\r", "\r\r\n", "\u{feff}\n\r"] {
                editor.open(FILE, &format!("{above}{start}{end}\r\n"));
                let marked = range(2, column - 3, column);
                assert_eq!(editor.diagnostics(FILE)[0]["range"], marked, "{above:?}");
                // The second change counts on the first, and its column is past the line's end.
                let changes = json!([
                    { "range": marked, "text": "\r\n" },
                    { "range": range(2, 999, 999), "text": " " },
                ]);
                editor.change(FILE, changes);
                assert_eq!(editor.diagnostics(FILE), [] as [Value; 0], "{above:?}");
            }
        }
    }
}

#[test]
fn diagnostics_carry_the_version_and_go_with_the_document() {
    for (args, start, end) in SERVERS {
        let mut editor = Editor::new(args);
        editor.open(FILE, &format!("{start}{end}"));
        let first = editor.receive(Some("textDocument/publishDiagnostics"));
        editor.replace(FILE, end, &format!("{end} "));
        let second = editor.receive(Some("textDocument/publishDiagnostics"));
        let version = |message: &Value| message["params"]["version"].as_i64().unwrap();
        assert_eq!(version(&second), version(&first) + 1);
        assert_eq!(editor.diagnostics(FILE).len(), 1);
        editor.close(FILE);
        assert_eq!(editor.diagnostics(FILE).len(), 0);
    }
}

#[test]
fn text_that_is_not_unicode_keeps_its_columns() {
    let change = |start, end, text: &[u8]| {
        let id = json!({ "uri": FILE, "version": 9 });
        let changes = json!([{ "range": range(0, start, end), "text": "?" }]);
        let params = json!({ "textDocument": id, "contentChanges": changes });
        let body = json!({ "method": "textDocument/didChange", "params": params }).to_string();
        let (before, after) = body.split_once('?').unwrap();
        let body = [before.as_bytes(), text, after.as_bytes()].concat();
        [
            format!("Content-Length: {}\r\n\r\n", body.len()).into_bytes(),
            body,
        ]
        .concat()
    };
    // Each takes the place of a range in `["😀" 123]`, and leaves the error at a column.
    let cases: [(&str, _, _, &[u8], _); 5] = [
        ("utf-16", 2, 2, br"\ud83d", 7),
        ("utf-16", 2, 2, br"\\\\ud83d\ude00\ud83d\ude00", 16),
        ("utf-16", 3, 4, b"", 5),
        ("utf-16", 2, 2, b"\xe2\x86", 8),
        ("utf-8", 2, 2, b"\xe9\xff", 10),
    ];
    for (encoding, start, end, text, column) in cases {
        let general = json!({ "general": { "positionEncodings": [encoding] } });
        let mut editor = Editor::with(SERVERS[1].0, general);
        editor.open(FILE, r#"["😀" 123]"#);
        editor.send_bytes(&change(start, end, text));
        let marked = range(0, column, column + 3);
        assert_eq!(editor.diagnostics(FILE)[0]["range"], marked, "{text:?}");
    }
}

#[test]
fn a_client_without_capabilities_gets_only_what_every_client_knows() {
    let mut editor = Editor::with(&["--stdio", "--clientProcessId=1"], json!({}));
    let text = "Grammar(tokens: { \"A\": Literal(\"a\") }, rules: { \"t\": \"'x' A\", \"t\": \"A\", \"s\": \"'y\nA\" })";
    editor.open(FILE, text);
    let diagnostics = editor.diagnostics(FILE);
    assert_eq!(diagnostics[0]["code"], "duplicate-name");
    assert_eq!(diagnostics[0].get("relatedInformation"), None);
    let items = editor.ask_at("completion", FILE, "'x' |A");
    assert_eq!(
        Vec::from_iter(list(&items).iter().map(|item| &item["kind"])),
        [12, 3, 3]
    );
}

#[test]
fn a_completion_replaces_text_of_one_line_only() {
    let mut editor = Editor::new(&[]);
    editor.open(FILE, "Grammar(rules: { \"s\": \"'if' 'i\n  'then'\" })");
    let items = editor.ask_at("completion", FILE, "'i|\n");
    assert_eq!(editor.slice(FILE, &items[0]["textEdit"]["range"]), "'i");
    assert_eq!(editor.ask_at("completion", FILE, " | 'then"), json!([]));
}

#[test]
fn a_grammar_may_leave_out_the_names_of_its_structs() {
    let mut editor = Editor::new(&[]);
    let rules = r#""e": (operand: "'x'", levels: [Left("'+'")]), "spare": "'y'""#;
    editor.open(
        FILE,
        &format!("#![enable(implicit_some)]\n(rules: {{ {rules} }})"),
    );
    assert_eq!(editor.marked(FILE), ["spare"]);
}
