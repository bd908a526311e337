//! `llgen play`, as its page sees it. `tests/playground` drives the page itself.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;

use serde_json::{Value, json};

use crate::command::{Scratch, command, list, llgen};

const SUM: &str = r#"Grammar(
    tokens: { "Word": Regex(r"[\p{L}😀]+"), "Space": Skip(Regex(r"\s+")) },
    rules: { "sum": Operators(operand: "Word | '(' inner:sum ')' #Group", levels: [Left("'+' #Add")]) },
)"#;

struct Playground {
    process: Child,
    /// `127.0.0.1:port`
    host: String,
}

impl Playground {
    fn start(args: &[&str]) -> Self {
        let mut process = command(&[&["play"], args].concat()).spawn().unwrap();
        let mut lines = BufReader::new(process.stdout.as_mut().unwrap()).lines();
        let address = lines.next().unwrap().unwrap();
        let host = address
            .strip_prefix("http://")
            .unwrap()
            .trim_end_matches('/')
            .to_owned();
        Self { process, host }
    }

    /// The status and the body. `head` has the first line and any headers of its own.
    fn send(&self, head: &str, body: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let length = body.len();
        write!(
            stream,
            "{head}\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n{body}"
        )
        .unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        let body = response.split_once("\r\n\r\n").unwrap().1;
        (response[9..12].parse().unwrap(), body.to_owned())
    }

    fn post(&self, body: &str) -> (u16, String) {
        self.send(&format!("POST /ask HTTP/1.1\r\nHost: {}", self.host), body)
    }

    fn ask(&self, question: Value) -> Value {
        let (status, body) = self.post(&question.to_string());
        assert_eq!(status, 200, "{body}");
        serde_json::from_str(&body).unwrap()
    }
}

impl Drop for Playground {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

/// Each row as `depth sort label name variant start..end`.
fn rows(tree: &Value) -> Vec<String> {
    let row = |row: &Value| {
        let kind = &tree["kinds"][row[0].as_u64().unwrap() as usize];
        let words = ["sort", "label", "name", "variant"].map(|key| kind[key].as_str());
        let words = Vec::from_iter(words.into_iter().flatten()).join(" ");
        format!("{} {words} {}..{}", row[1], row[2], row[3])
    };
    list(&tree["rows"]).iter().map(row).collect()
}

#[test]
fn a_tree_has_labels_variants_repairs_and_the_offsets_of_a_browser() {
    let scratch = Scratch::new();
    let play = Playground::start(&[&scratch.file("sum.ron", SUM)]);
    let tree = play.ask(json!({"ask": "tree", "grammar": SUM, "input": "é😀 + (a"}));
    let expected = [
        "0 node sum Add 0..8",
        "1 node lhs sum Word 0..3",
        "2 token Word 0..3",
        "1 token '+' 4..5",
        "1 node rhs sum Group 6..8",
        "2 token '(' 6..7",
        "2 node inner sum Word 7..8",
        "3 token Word 7..8",
        "2 missing ')' 8..8",
    ];
    assert_eq!(rows(&tree), expected);
    assert_eq!(tree["errors"][0]["extent"], json!([8, 8]));

    let broken = play.ask(json!({"ask": "tree", "grammar": "Grammar(", "input": "é😀 + (a"}));
    assert_eq!(
        rows(&broken),
        expected,
        "the last grammar that built goes on"
    );
}

#[test]
fn a_conflict_has_fixes_and_then_an_ambiguity_and_a_profile() {
    let play = Playground::start(&["grammars/expr.ron"]);
    let grammar = r#"Grammar(rules: { "s": "a '!' | a '?' | 'x' '?'", "a": "'x'+" })"#;
    let problems = play.ask(json!({"ask": "fixes", "grammar": grammar}));
    let mut helps = list(&problems[0]["helps"]).iter();
    let accept = helps
        .find(|help| help["text"].to_string().contains("`fallback`"))
        .unwrap();
    let [edit] = list(&accept["edits"]) else {
        panic!("{accept}");
    };
    let [start, end] = [0, 1].map(|side| edit[0][side].as_u64().unwrap() as usize);
    let fixed = [
        &grammar[..start],
        edit[1].as_str().unwrap(),
        &grammar[end..],
    ]
    .concat();
    let first = |ask, input| {
        play.ask(json!({"ask": ask, "grammar": fixed, "input": input}))["findings"][0]["title"]
            .clone()
    };
    assert_eq!(first("ambiguities", "x?"), "`s` has two trees in 1 place");
    assert_eq!(
        first("profile", "xxxx?"),
        "`s` is read again after a wrong choice"
    );
}

#[test]
fn it_answers_only_its_own_page() {
    let play = Playground::start(&["grammars/expr.ron"]);
    let (own, port) = (&play.host, play.host.split_once(':').unwrap().1);
    assert!(own.starts_with("127.0.0.1:"));
    for (headers, status) in [
        (format!("Host: {own}"), 200),
        (
            format!("Host: localhost:{port}\r\nOrigin: http://localhost:{port}"),
            200,
        ),
        (format!("Host: other.test:{port}"), 403),
        (format!("Host: localhost.other.test:{port}"), 403),
        (format!("Host: {own}\r\nOrigin: http://other.test"), 403),
        (format!("Host: {own}\r\nOrigin: http://127.0.0.1:1"), 403),
        (format!("Host: {own}\r\nOrigin: null"), 403),
    ] {
        for line in ["GET / HTTP/1.1", "POST /ask HTTP/1.1"] {
            let (got, _) = play.send(&format!("{line}\r\n{headers}"), r#"{"ask": "files"}"#);
            assert_eq!(got, status, "{line} {headers}");
        }
    }
    let file = play.send(&format!("GET /../Cargo.toml HTTP/1.1\r\nHost: {own}"), "");
    assert_eq!(file.0, 404);
}

#[test]
fn it_reads_only_what_the_saved_grammar_includes_and_follows_saves() {
    let scratch = Scratch::new();
    scratch.file("part.ron", r#"Part(rules: { "private": "'a'" })"#);
    let grammar = scratch.file("sum.ron", SUM);
    let play = Playground::start(&[&grammar, &scratch.file("input", "a\r\n")]);
    let including = r#"Grammar(include: ["part.ron"], rules: { "start": "private" })"#;
    let check = || play.ask(json!({"ask": "check", "grammar": including}));
    let refused = check()["problems"].to_string();
    assert!(
        refused.contains("only once the saved grammar includes it"),
        "{refused}"
    );

    let before = play.ask(json!({"ask": "version"}));
    scratch.file("sum.ron", including);
    assert_ne!(play.ask(json!({"ask": "version"})), before);
    let files = play.ask(json!({"ask": "files"}));
    assert_eq!(
        (&files["grammar"]["text"], &files["input"]["text"]),
        (&json!(including), &json!("a\n"))
    );
    assert_eq!(check()["problems"], json!([]));
    scratch.file("part.ron", "Part(");
    assert_ne!(check()["problems"], json!([]));
}

#[test]
fn bad_requests_and_arguments_get_a_reason() {
    let play = Playground::start(&["grammars/expr.ron"]);
    let (status, why) = play.post(&" ".repeat((16 << 20) + 1));
    assert!(status == 413 && why.contains("at most 16 MiB"), "{why}");
    assert_eq!(play.post("{").0, 400);
    let entry = json!({"ask": "tree", "grammar": SUM, "input": "a", "entry": 1});
    assert_eq!(
        play.post(&entry.to_string()),
        (422, "The grammar has no such entry.".into())
    );

    let port = play.host.split_once(':').unwrap().1;
    let second = llgen(&["play", "grammars/expr.ron", "--port", port], "").with_status(2);
    assert!(
        second.err.contains(&format!("port {port} is in use")),
        "{second:?}"
    );
    let absent = llgen(&["play", "grammars/expr.ron", "absent"], "").with_status(2);
    assert!(
        absent.out.is_empty() && absent.err.contains("cannot read `absent`"),
        "{absent:?}"
    );
}
