//! A panic in the analysis is reported, and the server goes on.

use std::io::Cursor;
use std::path::Path;

use llgen_lsp::{Ending, Subject, serve};
use llgen_model::source::Source;
use llgen_reader::load::Loader;
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

struct BrokenDisk;

impl Loader for BrokenDisk {
    fn read(&mut self, _: &Path) -> Result<Source, String> {
        panic!("the disk is on fire")
    }
}

#[test]
fn the_server_outlives_a_panic() {
    let open = |text: &str| {
        let item = json!({ "uri": "untitled:g", "languageId": "ron", "version": 1, "text": text });
        Notification::new(
            "textDocument/didOpen".into(),
            json!({ "textDocument": item }),
        )
        .into()
    };
    let request = |id: i32, method: &str| {
        let params = json!({ "textDocument": { "uri": "untitled:g" } });
        Request::new(id.into(), method.into(), params).into()
    };
    let messages: [Message; 6] = [
        request(1, "initialize"),
        open(r#"Grammar(include: ["part.ron"])"#),
        request(2, "textDocument/documentSymbol"),
        open(r#"Grammar(rules: { "s": "'a'" })"#),
        request(3, "textDocument/documentSymbol"),
        request(4, "shutdown"),
    ];
    let (mut input, mut output) = (Vec::new(), Vec::new());
    for message in messages {
        message.write(&mut input).unwrap();
    }
    let input = Box::new(Cursor::new(input));
    let ending = serve(Subject::Grammars, Box::new(BrokenDisk), input, &mut output);
    assert_eq!(ending.unwrap(), Ending::AfterShutdown);

    let mut output = output.as_slice();
    let replies = std::iter::from_fn(|| Message::read(&mut output).unwrap());
    let replies: Vec<Value> = replies.map(|reply| json!(reply)).collect();
    let report = "this is a bug in llgen: the disk is on fire";
    assert_eq!(replies[1]["params"]["message"], report);
    let symbols = replies.iter().find(|reply| reply["id"] == 3).unwrap();
    assert_eq!(symbols["result"][0]["name"], "s");
}
