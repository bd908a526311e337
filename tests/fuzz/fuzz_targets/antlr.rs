//! Any bytes as an ANTLR grammar give a grammar that builds silently, or an error.
//!
//! What follows a zero byte is the file for each grammar that `import` or `tokenVocab` names.

#![no_main]

use llgen_check::compile::{Overrides, compile, with_large_stack};
use llgen_model::diagnostic::Diagnostic;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut pieces = bytes.splitn(2, |&byte| byte == 0);
    let [first, named] = [(); 2].map(|()| pieces.next().unwrap_or_default());
    with_large_stack(|| {
        let Ok(source) = Source::from_bytes("Fuzzed.g4", first) else {
            return;
        };
        let mut load = |name: &str| Source::from_bytes(name, named).map_err(|why| why.to_string());
        let imported = llgen_import::import(source, Vec::new(), &mut load, None);
        let report = &imported.report;
        for diagnostic in &report.diagnostics {
            let shown = render(diagnostic, &report.source, Colour::Off);
            assert!(shown.contains(diagnostic.code.name()));
        }
        let has_error = report.diagnostics.iter().any(Diagnostic::is_error);
        assert_eq!(imported.text.is_none(), has_error);
        if let Some(text) = imported.text {
            let (source, mut found) = (Source::new("fuzzed.ron", &text), Vec::new());
            compile(&source, Overrides::default(), &mut found);
            assert!(found.is_empty(), "{text}\n{found:#?}");
        }
    });
});
