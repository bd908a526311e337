//! Any bytes as an ANTLR grammar give a grammar or an error, and never both.

#![no_main]

use llgen_check::compile::with_large_stack;
use llgen_model::source::Source;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    with_large_stack(|| {
        let Ok(source) = Source::from_bytes("Fuzzed.g4", bytes) else {
            return;
        };
        let mut load = |name: &str| Err(format!("there is no {name}"));
        let imported = llgen_import::import(source, Vec::new(), &mut load, None);
        let has_error = imported.report.diagnostics.iter().any(|it| it.is_error());
        assert_eq!(imported.text.is_none(), has_error);
    });
});
