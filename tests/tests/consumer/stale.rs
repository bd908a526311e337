//! Checked-in modules that the runtime cannot serve, and the lints that the manual says they pass.

use super::project::Consumer;

/// The grammar of `module-0.1.0.rs.in`.
const GRAMMAR: &str = r#"Grammar(rules: { "list": "'(' list* ')' | 'x'" })"#;

/// A crate with no build script, and the module that llgen now generates for it.
fn checked_in(name: &str) -> (Consumer, String) {
    let consumer = Consumer::new(name, "2024", "");
    consumer.manifest(name, "2024", false);
    consumer.write("list.ron", GRAMMAR);
    let module = llgen::Builder::new().generate(consumer.path("list.ron"));
    (consumer, module.unwrap())
}

#[test]
fn the_first_error_says_to_generate_a_stale_module_again() {
    let (consumer, module) = checked_in("stale");
    consumer.write("src/lib.rs", "pub mod list;");
    // The same version, with another stamp and an import that the runtime does not have.
    let other_commit = module
        .replace(llgen_runtime::__private::INTERFACE, "another")
        .replace("use super::rt;", "use super::rt::{self, Gone};");
    assert!(other_commit.contains("another") && other_commit.contains("Gone"));
    for stale in [include_str!("module-0.1.0.rs.in"), &other_commit] {
        consumer.write("src/list.rs", stale);
        let errors = consumer.cargo("build").stderr;
        let first = errors.lines().find(|line| line.starts_with("error"));
        let is_advice = |line: &str| line.ends_with("generate the module again");
        assert!(first.is_some_and(is_advice), "{errors}");
    }
}

#[test]
fn forbid_works_beside_a_module() {
    let (consumer, module) = checked_in("forbidding");
    consumer.write("src/list.rs", &module);
    consumer.write(
        "src/lib.rs",
        "//! A strict crate.
#![forbid(unsafe_code, missing_docs)]
#![deny(dead_code, unreachable_pub)]
mod list;
/// Its own code.
#[forbid(dead_code, unreachable_pub)]
pub mod own {
    /// Only `parse` is used.
    pub fn is_list(text: &str) -> bool { crate::list::parse(text).is_ok() }
}",
    );
    consumer.succeeds("build");
}
