//! The editor's side of a connection to `llgen lsp`.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

use crate::command::{command, list};

/// Only so that a server that never answers fails its test.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    server: Child,
    messages: Receiver<Value>,
    /// What the server has sent of its own accord, oldest first.
    pub notices: Vec<Value>,
    pub capabilities: Value,
    /// By their URIs.
    pub texts: BTreeMap<String, String>,
    next_number: i64,
}

impl Editor {
    pub fn uninitialized(args: &[&str]) -> Self {
        let mut server = command(&[&["lsp"], args].concat());
        let mut server = server.stderr(Stdio::null()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = channel();
        thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let length = header.strip_prefix("Content-Length: ").unwrap();
                let mut body = vec![0; 2 + length.trim().parse::<usize>().unwrap()];
                output.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        Self {
            server,
            messages,
            notices: Vec::new(),
            capabilities: Value::Null,
            texts: BTreeMap::new(),
            next_number: 0,
        }
    }

    pub fn with(args: &[&str], capabilities: Value) -> Self {
        let mut editor = Self::uninitialized(args);
        let offer = editor.request("initialize", json!({ "capabilities": capabilities }));
        editor.capabilities = offer["result"]["capabilities"].clone();
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn new(args: &[&str]) -> Self {
        let text_document = json!({
            "hover": { "contentFormat": ["markdown"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true, "symbolKind": { "valueSet": [] } },
            "completion": { "completionItemKind": { "valueSet": [] } },
            "publishDiagnostics": { "relatedInformation": true },
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
        });
        Self::with(args, json!({ "textDocument": text_document }))
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes)
            .unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// The next message that is a response, or else one with this method.
    pub fn receive(&mut self, method: Option<&str>) -> Value {
        loop {
            let message = self.messages.recv_timeout(PATIENCE).unwrap();
            assert_eq!(message["jsonrpc"], "2.0");
            if message["method"].is_string() {
                self.notices.push(message.clone());
            }
            if message["method"].as_str() == method {
                return message;
            }
        }
    }

    /// The whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.number();
        let request = json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params });
        self.send(&request.to_string());
        let response = self.receive(None);
        assert_eq!(response["id"], id);
        response
    }

    /// The result of the request `textDocument/{method}` about `uri`.
    #[track_caller]
    pub fn ask(&mut self, method: &str, uri: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": uri });
        let response = self.request(&format!("textDocument/{method}"), params);
        assert_eq!(response.get("error"), None);
        response["result"].clone()
    }

    /// As `ask`, at the `|` in `place`, which is otherwise a piece of the document.
    #[track_caller]
    pub fn ask_at(&mut self, method: &str, uri: &str, place: &str) -> Value {
        let context = json!({ "includeDeclaration": true, "triggerKind": 1 });
        let params = json!({ "position": self.at(uri, place), "context": context });
        self.ask(method, uri, params)
    }

    /// In UTF-16 code units, for a text with no lone CR.
    #[track_caller]
    pub fn at(&self, uri: &str, place: &str) -> Value {
        let text = &self.texts[uri];
        let start = text.find(&place.replacen('|', "", 1)).unwrap();
        let before = &text[..start + place.find('|').unwrap()];
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        json!({ "line": before.matches('\n').count(), "character": column })
    }

    pub fn offset(&self, uri: &str, position: &Value) -> usize {
        let number = |key: &str| position[key].as_u64().unwrap() as usize;
        let mut lines = self.texts[uri].split('\n');
        let start: usize = lines
            .by_ref()
            .take(number("line"))
            .map(|l| l.len() + 1)
            .sum();
        let units = Vec::from_iter(lines.next().unwrap().encode_utf16());
        start
            + String::from_utf16(&units[..number("character")])
                .unwrap()
                .len()
    }

    pub fn slice(&self, uri: &str, range: &Value) -> &str {
        &self.texts[uri][self.offset(uri, &range["start"])..self.offset(uri, &range["end"])]
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        self.texts.insert(uri.into(), text.into());
        let item = json!({ "uri": uri, "languageId": "x", "version": self.number(), "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn close(&mut self, uri: &str) {
        self.notify(
            "textDocument/didClose",
            json!({ "textDocument": { "uri": uri } }),
        );
    }

    pub fn change(&mut self, uri: &str, changes: Value) {
        let id = json!({ "uri": uri, "version": self.number() });
        let params = json!({ "textDocument": id, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
    }

    /// Sends the whole text, with its first `old` replaced.
    #[track_caller]
    pub fn replace(&mut self, uri: &str, old: &str, new: &str) {
        assert!(self.texts[uri].contains(old));
        let text = self.texts[uri].replacen(old, new, 1);
        self.change(uri, json!([{ "text": text }]));
        self.texts.insert(uri.into(), text);
    }

    /// Makes a workspace edit, and sends it back as incremental changes.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let mut edits = list(edits).to_vec();
            edits.sort_by_key(|edit| self.offset(uri, &edit["range"]["start"]));
            let mut changes = Vec::new();
            for edit in edits.iter().rev() {
                let (range, text) = (&edit["range"], edit["newText"].as_str().unwrap());
                let bytes = self.offset(uri, &range["start"])..self.offset(uri, &range["end"]);
                self.texts.get_mut(uri).unwrap().replace_range(bytes, text);
                changes.push(json!({ "range": range, "text": text }));
            }
            self.change(uri, changes.into());
        }
    }

    /// The whole response.
    pub fn rename(&mut self, uri: &str, place: &str, name: &str) -> Value {
        let (id, position) = (json!({ "uri": uri }), self.at(uri, place));
        let params = json!({ "textDocument": id, "position": position, "newName": name });
        self.request("textDocument/rename", params)
    }

    /// The parameters of each notification with this method so far.
    pub fn told(&mut self, method: &str) -> Vec<Value> {
        // The server catches up before it answers any request.
        self.request("$/nothing", json!({}));
        let all = self.notices.iter().filter(|m| m["method"] == method);
        all.map(|message| message["params"].clone()).collect()
    }

    /// The latest that were published for `uri`.
    #[track_caller]
    pub fn diagnostics(&mut self, uri: &str) -> Vec<Value> {
        let all = self.told("textDocument/publishDiagnostics");
        let last = all.iter().rfind(|params| params["uri"] == uri);
        list(&last.expect("nothing was published")["diagnostics"]).to_vec()
    }

    /// The text that each diagnostic marks.
    #[track_caller]
    pub fn marked(&mut self, uri: &str) -> Vec<String> {
        let all = self.diagnostics(uri);
        all.iter()
            .map(|d| self.slice(uri, &d["range"]).into())
            .collect()
    }

    pub fn completions(&mut self, uri: &str, place: &str) -> Vec<String> {
        let items = self.ask_at("completion", uri, place);
        let labels = list(&items)
            .iter()
            .map(|item| item["label"].as_str().unwrap().into());
        labels.collect()
    }

    /// Each semantic token as `text:type`.
    pub fn highlights(&mut self, uri: &str) -> Vec<String> {
        let result = self.ask("semanticTokens/full", uri, json!({}));
        let types = &self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
        let data = Vec::from_iter(list(&result["data"]).iter().map(|n| n.as_u64().unwrap()));
        let (mut line, mut column) = (0, 0);
        let tokens = data.chunks(5).map(|token| {
            column = token[1] + if token[0] == 0 { column } else { 0 };
            line += token[0];
            let at = |column| json!({ "line": line, "character": column });
            let range = json!({ "start": at(column), "end": at(column + token[2]) });
            let kind = types[token[3] as usize].as_str().unwrap();
            format!("{}:{kind}", self.slice(uri, &range))
        });
        tokens.collect()
    }

    /// The exit status, once standard input is closed.
    pub fn status(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }

    fn number(&mut self) -> i64 {
        self.next_number += 1;
        self.next_number
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

pub fn uri(path: &str) -> String {
    let path = path.replace('\\', "/").replace(' ', "%20");
    format!("file:///{}", path.trim_start_matches('/'))
}

/// Document symbols as `a(b c) d`.
pub fn outline(symbols: &Value) -> String {
    let shown = list(symbols).iter().map(|symbol| {
        let name = symbol["name"].as_str().unwrap();
        match symbol.get("children") {
            Some(children) => format!("{name}({})", outline(children)),
            None => name.to_owned(),
        }
    });
    Vec::from_iter(shown).join(" ")
}
