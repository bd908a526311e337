//! Each grammar in `tests/bad` has its diagnostics in a snapshot beside it.

use std::path::{Path, PathBuf};

use llgen_check::compile::{Overrides, compile};
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;
use llgen_reader::load::{Loader, load};

/// Reads included files from a folder, and names them relative to it.
struct Folder(PathBuf);

impl Loader for Folder {
    fn read(&mut self, path: &Path) -> Result<Source, String> {
        let name = path.display().to_string();
        match std::fs::read_to_string(self.0.join(path)) {
            Ok(text) => Ok(Source::new(name, text)),
            Err(error) => Err(format!("cannot read `{name}`: {}", error.kind())),
        }
    }
}

#[test]
fn diagnostics_match_their_snapshots() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/bad");
    insta::glob!(folder, "*/*.ron", |path| {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut folder = Folder(path.parent().unwrap().into());
        let file = PathBuf::from(format!("{name}.ron"));
        let source = load(folder.read(&file).unwrap(), &file, &mut folder);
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
