//! Any bytes as a grammar file give a sound parser or an explanation.
//!
//! Zero bytes cut the input into the grammar, a file `part.ron` that it may include, and a text for
//! its parser.

#![no_main]

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use llgen_check::compile::{Overrides, compile, with_large_stack};
use llgen_check::rewrite::{Precedence, accept, fix};
use llgen_model::diagnostic::Diagnostic;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;
use llgen_reader::load::load;
use llgen_reader::read::read;
use llgen_tables::interpret;

const NAME: &str = "grammar.ron";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut pieces = bytes.splitn(3, |&byte| byte == 0);
    let [grammar, part, text] = [(); 3].map(|()| pieces.next().unwrap_or_default());
    let Ok(root) = Source::from_bytes(NAME, grammar) else {
        return;
    };
    let part = String::from_utf8_lossy(part).into_owned();
    let mut disk = BTreeMap::from([(PathBuf::from("part.ron"), part)]);
    let source = load(root, Path::new(NAME), &mut disk);
    with_large_stack(|| build(&source, &String::from_utf8_lossy(text)));
});

fn build(source: &Source, text: &str) {
    let mut diagnostics = Vec::new();
    let checked = compile(source, Overrides::default(), &mut diagnostics);
    assert_eq!(
        checked.is_none(),
        diagnostics.iter().any(Diagnostic::is_error)
    );
    for diagnostic in &diagnostics {
        assert!(render(diagnostic, source, Colour::Off).contains(diagnostic.code.name()));
    }
    if let Some(checked) = checked {
        let owned = llgen_emit::owned::Request::default().settings(&checked.analysed.grammar);
        syn::parse_file(&llgen_emit::module(&checked, source, Some(&owned.unwrap()))).unwrap();
        drop(llgen_fuzz::observe(interpret::parser(&checked), text));
    } else if is_readable(source) {
        for rewrite in [fix, accept] {
            let fixed = rewrite(source, Precedence::LoosestFirst).text;
            assert!(is_readable(&source.with_text(&*fixed)), "{fixed}");
        }
    }
}

fn is_readable(source: &Source) -> bool {
    read(source, &mut Vec::new()).is_some()
}
