//! The modules for the small grammars in `grammars/`, which together use all that is generated.
//!
//! After a change to the output, run these tests with `INSTA_UPDATE=always` and read the diff.

use std::fs;
use std::path::Path;

use llgen_check::compile::{Overrides, compile};
use llgen_emit::owned::Request;
use llgen_model::source::Source;
use llgen_runtime::__private::INTERFACE;

/// The module without the version and the stamp, which would change every snapshot.
fn module(grammar: &Path) -> String {
    let source = Source::from_bytes("grammar".to_owned(), &fs::read(grammar).unwrap()).unwrap();
    let mut diagnostics = Vec::new();
    let checked = compile(&source, Overrides::default(), &mut diagnostics);
    assert!(diagnostics.is_empty(), "{grammar:?}: {diagnostics:#?}");
    let checked = checked.unwrap();
    let request = Request {
        token_types: [("Number".into(), "f64".into())].into(),
        derives: vec!["serde::Serialize".into()],
    };
    let owned = grammar
        .ends_with("owned.ron")
        .then(|| request.settings(&checked.analysed.grammar).unwrap());
    llgen_emit::module(&checked, &source, owned.as_ref())
        .replace(INTERFACE, "[stamp]")
        .replace(env!("CARGO_PKG_VERSION"), "[version]")
}

#[test]
fn modules_match_their_snapshots() {
    insta::glob!("grammars/*.ron", |grammar| {
        insta::assert_snapshot!("module", module(grammar));
    });
}

/// The stamp is a hash of the modules' code. Comments and layout are no part of the interface.
#[test]
fn the_stamp_changes_with_the_generated_code() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars");
    let entries = fs::read_dir(folder).unwrap();
    let mut grammars = Vec::from_iter(entries.map(|entry| entry.unwrap().path()));
    grammars.retain(|path| path.extension() == Some("ron".as_ref()));
    grammars.sort();
    let modules = String::from_iter(grammars.iter().map(|grammar| module(grammar)));
    let lines = modules.lines().map(str::trim_start);
    let code = lines.filter(|line| !line.starts_with("//"));
    let bytes = code.flat_map(str::split_whitespace).flat_map(str::bytes);
    let stamp = format!("{:016x}", fnv_1a(bytes));
    assert!(
        INTERFACE == stamp,
        "generated code has changed: in llgen-runtime/src/version.rs, replace {INTERFACE} by {stamp}"
    );
}

/// Unlike the hashers of the standard library, this gives one result on every toolchain.
fn fnv_1a(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}
