//! A crate in a temporary folder, and Cargo run on it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use tempfile::TempDir;

pub struct Consumer {
    folder: TempDir,
}

pub struct Outcome {
    pub succeeded: bool,
    pub stdout: String,
    pub stderr: String,
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// All consumers share a target folder, so llgen is compiled once.
pub fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("consumers")
}

impl Consumer {
    pub fn new(name: &str, edition: &str, build: &str) -> Self {
        let consumer = Self {
            folder: TempDir::new().unwrap(),
        };
        consumer.manifest(name, edition, true);
        consumer.build_script(build);
        // The same versions as the repository's, so that nothing has to be fetched.
        fs::copy(repository().join("Cargo.lock"), consumer.path("Cargo.lock")).unwrap();
        consumer
    }

    pub fn manifest(&self, name: &str, edition: &str, generates: bool) {
        let (generator, runtime) = (
            repository().join("llgen"),
            repository().join("llgen-runtime"),
        );
        let mut text = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n[workspace]\n[profile.dev]\ndebug = false\n\
             [dependencies]\nllgen-runtime = {{ path = {runtime:?}, default-features = false }}\n"
        );
        if generates {
            text += &format!(
                "[build-dependencies]\nllgen = {{ path = {generator:?}, default-features = false }}\n"
            );
        }
        self.write("Cargo.toml", &text);
    }

    pub fn build_script(&self, body: &str) {
        self.write("build.rs", &format!("fn main() {{ {body} }}"));
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        // File times can be coarser than Cargo's, which would then miss the change.
        let file = fs::File::options().write(true).open(path).unwrap();
        file.set_modified(SystemTime::now()).unwrap();
    }

    pub fn cargo(&self, command: &str) -> Outcome {
        self.cargo_with(command.split(' '))
    }

    pub fn cargo_with<'a>(&self, arguments: impl Iterator<Item = &'a str>) -> Outcome {
        let output = Command::new(env!("CARGO"))
            .args(arguments)
            .current_dir(self.folder.path())
            .env("CARGO_TARGET_DIR", target())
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
    pub fn succeeds(&self, command: &str) -> Outcome {
        let outcome = self.cargo(command);
        assert!(outcome.succeeded, "{}", outcome.stderr);
        outcome
    }

    #[track_caller]
    pub fn fails_with(&self, words: &[&str]) {
        let outcome = self.cargo("build");
        assert!(!outcome.succeeded);
        for word in words {
            assert!(
                outcome.stderr.contains(word),
                "no {word:?} in {}",
                outcome.stderr
            );
        }
        assert!(
            !outcome.stderr.contains("panicked at"),
            "{}",
            outcome.stderr
        );
    }
}
