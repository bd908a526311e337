//! Each grammar in `tests/bad/lexer` has the lexer's diagnostics in a snapshot beside it.

use crate::lexer::build;
use crate::read::read;
use crate::render::{Colour, render};
use crate::source::Source;

#[test]
fn diagnostics_match_their_snapshots() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/bad/lexer");
    insta::glob!(folder, "*.ron", |path| {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let text = std::fs::read_to_string(path).unwrap();
        let source = Source::new(format!("{name}.ron"), text);
        let grammar = read(&source, &mut Vec::new()).unwrap();
        let mut found = Vec::new();
        assert!(build(&grammar, &mut found).is_none(), "{name} was built");

        let shown = found.iter().map(|d| render(d, &source, Colour::Off));
        insta::with_settings!({
            snapshot_path => folder,
            snapshot_suffix => "",
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(name, shown.collect::<Vec<_>>().join("\n\n"));
        });
    });
}
