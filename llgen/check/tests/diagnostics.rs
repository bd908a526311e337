//! Each grammar in `tests/bad` has its diagnostics in a snapshot beside it.

use std::path::Path;

use llgen_check::compile::{Overrides, compile};
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;

#[test]
fn diagnostics_match_their_snapshots() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/bad");
    insta::glob!(folder, "*/*.ron", |path| {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let source = Source::new(
            format!("{name}.ron"),
            std::fs::read_to_string(path).unwrap(),
        );
        let mut diagnostics = Vec::new();
        let checked = compile(&source, Overrides::default(), &mut diagnostics);
        assert!(!diagnostics.is_empty(), "{path:?} has no diagnostic");
        assert_eq!(checked.is_none(), diagnostics.iter().any(|d| d.is_error()));

        let shown = diagnostics.iter().map(|d| render(d, &source, Colour::Off));
        insta::with_settings!({
            snapshot_path => path.parent().unwrap(),
            snapshot_suffix => "",
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(name, Vec::from_iter(shown).join("\n\n"));
        });
    });
}
