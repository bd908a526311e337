//! Real crates, built by Cargo in a temporary folder, as a user's would be.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use tempfile::TempDir;

const GOOD: &str = r#"Grammar(
    tokens: { "Word": Regex("[a-z]+"), "Space": Skip(Regex(" +")) },
    rules: { "list": "Word+ % ','" },
)"#;
const CONFLICTED: &str = r#"Grammar(
    tokens: { "Word": Regex("[a-z]+"), "Space": Skip(Regex(" +")) },
    rules: { "list": "Word ',' list | Word" },
)"#;
const MAIN: &str = r#"
mod list {
    include!(concat!(env!("OUT_DIR"), "/list.rs"));
}
fn main() -> Result<(), list::Error> {
    println!("{}", list::parse("a, b")?);
    Ok(())
}"#;

struct Consumer {
    folder: TempDir,
}

struct Outcome {
    succeeded: bool,
    stdout: String,
    stderr: String,
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

impl Consumer {
    fn new(name: &str, edition: &str, build: &str) -> Self {
        let consumer = Self {
            folder: TempDir::new().unwrap(),
        };
        consumer.manifest(name, edition, true);
        consumer.build_script(build);
        // The same versions as the repository's, so that nothing has to be fetched.
        fs::copy(repository().join("Cargo.lock"), consumer.path("Cargo.lock")).unwrap();
        consumer
    }

    fn manifest(&self, name: &str, edition: &str, generates: bool) {
        let (generator, runtime) = (
            repository().join("llgen"),
            repository().join("llgen-runtime"),
        );
        let mut text = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n[workspace]\n[profile.dev]\ndebug = false\n\
             [dependencies]\nllgen-runtime = {{ path = {runtime:?}, default-features = false }}\n"
        );
        if generates {
            text += &format!("[build-dependencies]\nllgen = {{ path = {generator:?} }}\n");
        }
        self.write("Cargo.toml", &text);
    }

    fn build_script(&self, body: &str) {
        self.write("build.rs", &format!("fn main() {{ {body}; }}"));
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        // File times can be coarser than Cargo's, which would then miss the change.
        let file = fs::File::options().write(true).open(path).unwrap();
        file.set_modified(SystemTime::now()).unwrap();
    }

    /// All consumers share a target folder, so llgen is compiled once.
    fn cargo(&self, command: &str) -> Outcome {
        let output = Command::new(env!("CARGO"))
            .args(command.split(' '))
            .current_dir(self.folder.path())
            .env(
                "CARGO_TARGET_DIR",
                Path::new(env!("CARGO_TARGET_TMPDIR")).join("consumers"),
            )
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TERM_COLOR", "never")
            .output()
            .unwrap();
        Outcome {
            succeeded: output.status.success(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    fn succeeds(&self, command: &str) -> Outcome {
        let outcome = self.cargo(command);
        assert!(outcome.succeeded, "{}", outcome.stderr);
        outcome
    }

    #[track_caller]
    fn fails_with(&self, words: &[&str]) {
        let outcome = self.cargo("build");
        assert!(!outcome.succeeded);
        for word in words {
            assert!(
                outcome.stderr.contains(word),
                "no {word:?} in {}",
                outcome.stderr
            );
        }
        assert!(!outcome.stderr.contains("panicked"), "{}", outcome.stderr);
    }
}

#[test]
fn a_crate_runs_until_its_grammar_breaks() {
    let consumer = Consumer::new("single", "2024", r#"llgen::build("list.ron")"#);
    consumer.write("list.ron", GOOD);
    consumer.write("src/main.rs", MAIN);
    let first = consumer.succeeds("run");
    assert_eq!(first.stdout, "(list \"a\" \",\" \"b\")\n");
    assert!(!first.stderr.contains("warning"), "{}", first.stderr);
    let second = consumer.succeeds("build");
    assert!(!second.stderr.contains("Compiling"), "{}", second.stderr);

    consumer.write("list.ron", CONFLICTED);
    consumer.fails_with(&["list.ron:3", "conflict", "Word ',' list | Word", "help:"]);

    consumer.build_script(r#"llgen::Builder::new().fallback(true).build("list.ron")"#);
    let fallen_back = consumer.succeeds("run");
    assert_eq!(fallen_back.stdout, "(list \"a\" \",\" (list \"b\"))\n");
    let warned = |line: &str| line.starts_with("warning:") && line.contains("Word ',' list");
    assert!(
        fallen_back.stderr.lines().any(warned),
        "{}",
        fallen_back.stderr
    );

    fs::remove_file(consumer.path("list.ron")).unwrap();
    consumer.fails_with(&["cannot read `list.ron`"]);
}

#[test]
fn a_folder_follows_the_grammars_that_come_and_go() {
    let consumer = Consumer::new("folder", "2021", r#"llgen::build("grammars")"#);
    consumer.write("grammars/list.ron", GOOD);
    consumer.write("src/main.rs", MAIN);
    consumer.succeeds("build");

    consumer.write(
        "grammars/more/list.ron",
        &GOOD.replace("\"list\"", "\"words\""),
    );
    consumer.write("src/main.rs", &MAIN.replace("/list.rs", "/more/list.rs"));
    assert!(consumer.succeeds("run").stdout.starts_with("(words"));

    fs::remove_dir_all(consumer.path("grammars/more")).unwrap();
    consumer.fails_with(&["couldn't read", "more/list.rs"]);
}

#[test]
fn generated_code_sets_off_no_lint_in_any_edition() {
    let grammars = [
        "grammars/lua.ron",
        "tests/grammars/names.ron",
        "tests/grammars/modes.ron",
    ];
    let calls = grammars.map(|grammar| format!("llgen::build({:?})", repository().join(grammar)));
    let consumer = Consumer::new("strict", "2018", &calls.join(";"));
    consumer.write(
        "src/lib.rs",
        r#"//! A strict crate.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, rust_2018_idioms, unreachable_pub, clippy::pedantic)]
mod lua { include!(concat!(env!("OUT_DIR"), "/lua.rs")); }
mod modes { include!(concat!(env!("OUT_DIR"), "/modes.rs")); }
/// Public.
pub mod names { include!(concat!(env!("OUT_DIR"), "/names.rs")); }
/// Only `parse` is used.
#[must_use]
pub fn is_lua(text: &str) -> bool { lua::parse(text).is_ok() }
"#,
    );
    for edition in ["2018", "2021", "2024"] {
        consumer.manifest("strict", edition, true);
        consumer.succeeds("check");
    }
    consumer.succeeds("doc --no-deps");
}

#[test]
fn a_checked_in_module_needs_only_the_same_version_of_the_runtime() {
    let consumer = Consumer::new("checked-in", "2024", "");
    consumer.manifest("checked-in", "2024", false);
    consumer.write("list.ron", GOOD);
    let module = llgen::Builder::new()
        .generate(consumer.path("list.ron"))
        .unwrap();
    consumer.write("src/list.rs", &module);
    consumer.write(
        "src/lib.rs",
        "#![no_std]\n#![deny(warnings)]\npub mod list;",
    );
    consumer.succeeds("build");

    consumer.write(
        "src/list.rs",
        &module.replace(env!("CARGO_PKG_VERSION"), "0.0.0"),
    );
    consumer.fails_with(&["generated by another version of llgen"]);
}
