//! Any bytes as a grammar file give a module or an explanation. What follows a NUL is the file
//! `part.ron`, which the grammar may include.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let folder = tempfile::tempdir().unwrap();
    let mut parts = bytes.splitn(2, |&byte| byte == 0);
    for name in ["grammar.ron", "part.ron"] {
        std::fs::write(folder.path().join(name), parts.next().unwrap_or_default()).unwrap();
    }
    match llgen::Builder::new().generate(folder.path().join("grammar.ron")) {
        Ok(module) => drop(syn::parse_file(&module).unwrap()),
        Err(error) => assert!(error.to_string().contains("error[")),
    }
});
