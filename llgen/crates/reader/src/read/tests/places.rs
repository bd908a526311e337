//! The places of RON values, which `ron` does not report itself.

use crate::spec::{Kind, Value, read_or_salvage};
use llgen_model::random::Random;

/// The corners of RON that no grammar has.
const CORNERS: &str = r####"#![enable(unwrap_newtypes,)]
/* a /* nested */ comment */ Name /**/ (
    r#raw-name: [1 /* one */, -2.5e+3, 0xf_, '\'', b"\xff", br#"a"b"#, +inf],
    größe: { "a\n\"\\": r##"a"#b"##, "\x41\xc3\xa9\u{1F980}z": "a\
        b" // joined
    , (): Some(None), Word: (true, Unit(),), },
) // no line end"####;

/// What is written for each leaf of `value`, and for each character of a string.
fn leaves<'a>(value: &Value, file: &'a str) -> Vec<&'a str> {
    let all = |values: Vec<&Value>| values.into_iter().flat_map(|it| leaves(it, file)).collect();
    match &value.kind {
        Kind::Text(text) => (text.value.char_indices())
            .map(|(at, c)| &file[text.span_of(at..at + c.len_utf8()).range()])
            .collect(),
        Kind::List(items) | Kind::Tuple(_, items) => all(items.iter().collect()),
        Kind::Map(pairs) => all(pairs.iter().flat_map(|(key, it)| [key, it]).collect()),
        Kind::Struct(_, fields) => (fields.iter())
            .flat_map(|(name, it)| [vec![&file[name.span.range()]], leaves(it, file)].concat())
            .collect(),
        Kind::Word(_) | Kind::Other => vec![&file[value.span.range()]],
    }
}

#[test]
fn every_value_and_character_has_its_exact_place() {
    let found = leaves(&read_or_salvage(CORNERS, 0).unwrap(), CORNERS).join(" ");
    let expected = concat!(
        r##"raw-name 1 -2.5e+3 0xf_ '\'' b"\xff" br#"a"b"# +inf größe "##,
        r##"a \n \" \\ a " # b \x41 \xc3\xa9 \u{1F980} z a b None Word true"##
    );
    assert_eq!(found, expected);
}

#[test]
fn places_in_damaged_text_lie_between_its_characters() {
    let scraps = r#"" ' \ \x \xe2\x86\x92 \u{ r r# # b ( ) [ ] { } , : // /* */ é 0 . .. Some #!["#;
    let scraps = Vec::from_iter(scraps.split(' ').chain(["", "\n", "\\\n", "\u{a0}"]));
    let mut random = Random(3);
    for _ in 0..2_000 {
        let mut text = Vec::from_iter(CORNERS.chars());
        let start = random.below(text.len() + 1);
        let end = text.len().min(start + random.below(3));
        text.splice(start..end, scraps[random.below(scraps.len())].chars());
        let text = String::from_iter(text);
        if let Some(value) = read_or_salvage(&text, 0) {
            assert!(leaves(&value, &text).concat().len() < text.len(), "{text}");
        }
        assert!(super::read("g.ron", &text).0.is_none(), "{text}");
    }
}
