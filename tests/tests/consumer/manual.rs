//! What the README and the manual show is true.
//!
//! Their Rust examples are documentation tests of this crate, unless they name a file.

use std::fs;
use std::path::PathBuf;

use super::project::{Consumer, repository};

/// The language and the text of each fenced block.
fn fences(page: &PathBuf) -> Vec<(String, String)> {
    let text = fs::read_to_string(page).unwrap().replace("\r\n", "\n");
    let blocks = text.split("\n```").skip(1).step_by(2);
    let blocks = blocks.map(|block| block.split_once('\n').unwrap());
    blocks
        .map(|(language, text)| (language.into(), text.into()))
        .collect()
}

fn pages() -> Vec<PathBuf> {
    let files = fs::read_dir(repository().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = files.filter(|path| path.extension() == Some("md".as_ref()));
    pages.chain([repository().join("README.md")]).collect()
}

/// Writes each block that names a file, and runs each `$ cargo` line. `...` stands for any lines.
fn follow(name: &str, page: &str) -> usize {
    let consumer = Consumer::new(name, "2024", "");
    let mut steps = 0;
    for (language, text) in fences(&repository().join(page)) {
        if let Some(file) = text
            .lines()
            .next()
            .and_then(|line| line.strip_prefix("// "))
        {
            consumer.write(file, &text);
            if file == "src/main.rs" {
                consumer.succeeds("run");
                steps += 1;
            }
        }
        for session in text
            .split("$ cargo ")
            .skip(1)
            .filter(|_| language == "console")
        {
            let (command, expected) = session.split_once('\n').unwrap();
            let (words, quoted) = command.split_once(" '").unzip();
            let words = words.unwrap_or(command).split(' ');
            let outcome =
                consumer.cargo_with(words.chain(quoted.and_then(|q| q.strip_suffix('\''))));
            let output = outcome.stdout + &outcome.stderr;
            if expected.starts_with("...") {
                // Cargo indents what a build script prints.
                let output = output.replace("\n  ", "\n");
                for part in expected.split("...") {
                    assert!(output.contains(part.trim()), "no {part} in {output}");
                }
            } else {
                assert_eq!(output.trim_end(), expected.trim_end());
            }
            steps += 1;
        }
    }
    steps
}

#[test]
fn the_readme_can_be_followed() {
    assert_eq!(follow("readme", "README.md"), 2);
}

#[test]
fn the_tutorial_can_be_followed() {
    assert_eq!(follow("tally", "docs/tutorial.md"), 7);
}

#[test]
fn grammars_build_unless_they_are_marked_as_failing() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut count = 0;
    for (language, text) in pages().iter().flat_map(fences) {
        if language.starts_with("ron") && text.contains("Grammar(") {
            fs::write(&file, &text).unwrap();
            let error = llgen::Builder::new().generate(&file).err();
            assert_eq!(
                error.is_some(),
                language == "ron,fails",
                "{text}\n{error:?}"
            );
            count += 1;
        }
    }
    assert!(count > 15);
}

#[test]
fn links_lead_somewhere() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for (link, _) in prose
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split_once(')'))
            .filter(|(link, _)| !link.starts_with("https://"))
        {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name("").join(file)
            };
            assert!(target.exists(), "{page:?}: {link}");
            if !anchor.is_empty() {
                let headings = fs::read_to_string(target)
                    .unwrap()
                    .to_lowercase()
                    .replace(' ', "-")
                    .replace('`', "");
                assert!(
                    headings.contains(&format!("#-{anchor}\n")),
                    "{page:?}: {link}"
                );
            }
        }
    }
}

#[test]
fn every_limit_is_listed() {
    let read = |file| fs::read_to_string(repository().join(file)).unwrap();
    let listed = read("docs/limits.md").replace(',', "");
    let code = read("llgen/crates/model/src/limits.rs") + &read("llgen/crates/cli/src/limits.rs");
    for (name, value) in code
        .lines()
        .filter_map(|line| line.split_once(": usize = "))
    {
        let value = value.replace(['_', ';'], "");
        assert!(listed.contains(&format!("| {value} |")), "{name}");
    }
}
