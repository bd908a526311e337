//! Any bytes as a grammar file give a module or an explanation.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    match llgen::Builder::new().generate(&file) {
        Ok(module) => drop(syn::parse_file(&module).unwrap()),
        Err(error) => assert!(error.to_string().contains("error: ")),
    }
});
