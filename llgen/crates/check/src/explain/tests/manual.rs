//! The grammars in `docs/conflicts.md` build or fail as their fences say, with the output shown.

use super::diagnose;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;

#[test]
fn the_manual_is_true() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../docs/conflicts.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let fences = page.split("```").skip(1).step_by(2);
    let (mut output, mut outputs) = (String::new(), 0);
    for (kind, text) in fences.map(|fence| fence.split_once('\n').unwrap()) {
        match kind {
            "ron" | "ron,fails" => {
                let (checked, diagnostics) = diagnose(text);
                let source = Source::new("grammar.ron", text);
                let shown = diagnostics.iter().map(|d| render(d, &source, Colour::Off));
                output = Vec::from_iter(shown).join("\n\n");
                assert_eq!(checked.is_some(), kind == "ron", "{text}\n{output}");
            }
            "text" => {
                assert_eq!(text.trim_end(), output);
                outputs += 1;
            }
            _ => {}
        }
    }
    assert!(outputs > 0);
}
