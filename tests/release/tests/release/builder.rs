//! The crate `llgen`. The build script has the calls that need Cargo's variables.

use std::fmt::Debug;
use std::hash::Hash;
use std::path::Path;

use llgen::{Builder, Engine};

const FALLBACK: &str = "grammars/examples/fallback.ron";

#[test]
fn a_module_is_generated_as_text_or_as_a_file() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("release");
    let builder = Builder::default().out_dir(&folder);
    let text: String = builder.generate("grammars/shipped/json.ron").unwrap();
    builder.try_build("grammars/shipped").unwrap();
    assert_eq!(
        std::fs::read_to_string(folder.join("json.rs")).unwrap(),
        text
    );
}

#[test]
fn settings_take_the_place_of_the_grammars() {
    let strict = Builder::new().fallback(false);
    let error: llgen::Error = strict.generate(FALLBACK).unwrap_err();
    assert_eq!(format!("{:?}", error.clone()).trim(), error.to_string());
    let error: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(error.to_string().contains("fallback.ron:14:"), "{error}");
    assert!(strict.engine(Engine::Backtrack).generate(FALLBACK).is_ok());
}

#[test]
fn descent_is_the_default_engine() {
    fn default<T: Copy + Debug + Default + Eq + Hash>() -> T {
        T::default()
    }
    assert_eq!(Engine::Descent, default());
}
