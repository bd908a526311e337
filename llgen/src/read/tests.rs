use super::read;
use crate::render::{Colour, render};
use crate::source::Source;

#[test]
fn reads_every_textbook_grammar() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../grammars/textbook");
    let mut count = 0;
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "ron") {
            let source = Source::new("g.ron", std::fs::read_to_string(&path).unwrap());
            let mut found = Vec::new();
            let grammar = read(&source, &mut found);
            let shown: Vec<_> = found
                .iter()
                .map(|d| render(d, &source, Colour::Off))
                .collect();
            assert!(grammar.is_some(), "{path:?}: {}", shown.join("\n"));
            count += 1;
        }
    }
    assert!(count > 20);
}
