//! Seeded damage to grammars and spans, which must never cause a panic.

use super::{EVERYTHING, grammar_files, read};
use crate::survey::{sound_grammar, survey};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::random::Random;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;
use llgen_model::span::Span;

#[rustfmt::skip]
const SCRAPS: &[&str] = &[
    "", "\"", "'", "\\", "\\\\", "\\\n", r"\x", r"\u{e9}", "r", "r#", "#", "(", ")", "[", "]", "{", "}",
    "{Digit}", ",", ":", "|", "*", "?", "%", "!", "^", "$", "->", "//", "/*", "\n", "\r", "\t", " ", "ε",
    "漢", "🦀", "“", "\u{301}", "\u{1b}", "\u{9b}", "\u{202e}", "\0", "1", "..", "b", "Some", "#![",
    "<", ">", "<X>", " #V", "Inline",
];

fn scraps(random: &mut Random, count: usize) -> String {
    (0..count)
        .map(|_| SCRAPS[random.below(SCRAPS.len())])
        .collect()
}

fn assert_harmless(shown: &str) {
    assert!(
        !shown.contains(['\u{1b}', '\u{9b}', '\u{202e}', '\0', '\r']),
        "{shown:?}"
    );
}

#[test]
fn damaged_grammars_are_read_and_rendered() {
    let files = grammar_files("../check/tests/bad");
    let bad: Vec<_> = files
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let mut random = Random(1);
    for round in 0..3_000 {
        let original = if round % 3 == 0 {
            EVERYTHING
        } else {
            &bad[random.below(bad.len())]
        };
        let mut text: Vec<_> = original.chars().collect();
        for _ in 0..=random.below(3) {
            let start = random.below(text.len() + 1);
            let end = text.len().min(start + random.below(3));
            text.splice(start..end, scraps(&mut random, 1).chars());
        }
        let text = String::from_iter(text);
        let outcome = std::panic::catch_unwind(|| {
            assert_harmless(&read("g.ron", &text).1);
            if round % 4 > 0 {
                return;
            }
            let source = Source::new("g.ron", &*text);
            sound_grammar(&source);
            let spans = survey(&source)
                .mentions
                .into_iter()
                .map(|mention| mention.span);
            let spans: Vec<_> = spans.collect();
            assert!(
                spans
                    .iter()
                    .all(|span| source.text.get(span.range()).is_some())
            );
            assert!(spans.windows(2).all(|pair| pair[0].end <= pair[1].start));
        });
        assert!(outcome.is_ok(), "{text:?}");
    }
}

#[test]
fn any_spans_and_edits_are_rendered() {
    let mut random = Random(2);
    for round in 0..3_000 {
        let length = random.below([4, 30, 600][round % 3]);
        let mut text = scraps(&mut random, length);
        if round % 2 == 0 {
            text = text.replace('\n', "");
        }
        let source = Source::new(scraps(&mut random, 2), text);
        let mut edit = || {
            let start = random.below(source.text.len() + 3);
            let reach = [1, 4, source.text.len() + 1][random.below(3)];
            let span = Span::new(start, (start + random.below(reach + 1)).saturating_sub(1));
            let text = scraps(&mut random, round % 4);
            Edit { span, text }
        };
        let [first, second] = [edit(), edit()];
        let diagnostic = Diagnostic::new(Code::Conflict, &first.text)
            .at(first.span, &second.text)
            .at(second.span, "there")
            .note(first.text.clone())
            .help_with_edits(second.text, vec![edit(), edit()]);
        let outcome = std::panic::catch_unwind(|| {
            assert_harmless(&render(&diagnostic, &source, Colour::Off));
            assert!(render(&diagnostic, &source, Colour::On).contains('\u{1b}'));
        });
        assert!(outcome.is_ok(), "{source:?} {diagnostic:?}");
    }
}
