//! Our reader of RON against the `ron` crate, on grammars with seeded damage.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer};

use super::EVERYTHING;
use crate::spec::ron_syntax::{natural_number, read};
use crate::spec::{Kind, Value};
use llgen_model::random::Random;

const ROUNDS: usize = 3_000;

/// The corners of RON that no grammar has.
const CORNERS: &str = r####"#![enable(explicit_struct_names, unwrap_newtypes,)] # ! [ schema = r"s" ]
/* a /* nested */ comment */ Name /**/ (
    r#raw-name: [1, -2.5e+3, 0xf_, 'a', '\'', '\u{e9}', '\x41', b'a', b"\xff", br#"a"b"#, +inf, NaN],
    größe: { "a\n\t\0\'\"\\": r##"a"#b"##, "\x41\xc3\xa9\u{1F980}": "a\
        b", (): Some(None), Word: (true, Unit(),), },
) // no line end"####;

#[rustfmt::skip]
const SCRAPS: &[&str] = &[
    "", "", "", "\"", "'", "\\", "\\\n", "\\\r\n", r"\x", r"\xe2\x86\x92", r"\u{", r"\u{d800}", "r", "r#", "#",
    "b", "(", ")", "[", "]", "{", "}", ",", ":", "//", "/*", "*/", "/", "*", "\n", " ", "\u{a0}",
    "\u{200e}", "\u{b}", "é", "\u{301}", "0", "7", "f", "_", "-", "+", ".", "Some", "#![",
];

/// Collects the strings and the names of fields, in order, with a mark at the end of each map.
struct Strings<'a>(&'a mut Vec<String>);

const END: &str = "<end>";

macro_rules! ignore {
    ($($method:ident($($value:ty)?))*) => {
        $(fn $method<E>(self $(, _: $value)?) -> Result<(), E> { Ok(()) })*
    };
}

impl<'de> DeserializeSeed<'de> for Strings<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, ron: D) -> Result<(), D::Error> {
        ron.deserialize_any(self)
    }
}

impl<'de> de::Visitor<'de> for Strings<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    ignore! {
        visit_bool(bool) visit_i64(i64) visit_u64(u64) visit_f64(f64) visit_char(char)
        visit_bytes(&[u8]) visit_unit() visit_none()
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.0.push(text.to_owned());
        Ok(())
    }

    fn visit_some<D: Deserializer<'de>>(self, ron: D) -> Result<(), D::Error> {
        self.deserialize(ron)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(Strings(self.0))?.is_some() {}
        Ok(())
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while map.next_key_seed(Strings(self.0))?.is_some() {
            map.next_value_seed(Strings(self.0))?;
        }
        self.0.push(END.to_owned());
        Ok(())
    }
}

fn by_ron(text: &str) -> Option<Vec<String>> {
    let mut strings = Vec::new();
    let read = ron::Options::default().from_str_seed(text, Strings(&mut strings));
    read.ok().map(|()| strings)
}

fn collect(value: &Value, strings: &mut Vec<String>) {
    match &value.kind {
        Kind::Text(text) => strings.push(text.value.clone()),
        Kind::List(items) | Kind::Tuple(_, items) => {
            items.iter().for_each(|item| collect(item, strings));
        }
        Kind::Map(pairs) => {
            for (key, value) in pairs {
                collect(key, strings);
                collect(value, strings);
            }
            strings.push(END.to_owned());
        }
        Kind::Struct(_, fields) => {
            for (name, value) in fields {
                strings.push(name.text.clone());
                collect(value, strings);
            }
            strings.push(END.to_owned());
        }
        Kind::Word(_) | Kind::Other => {}
    }
}

fn by_us(text: &str) -> Option<Vec<String>> {
    let mut strings = Vec::new();
    collect(&read(text, 0).ok()?, &mut strings);
    Some(strings)
}

#[test]
fn what_ron_takes_is_read_alike_and_nothing_else_is_a_grammar() {
    assert!(by_ron(CORNERS).is_some());
    let (mut random, mut taken) = (Random(3), 0);
    for round in 0..ROUNDS {
        let mut text = Vec::from_iter([CORNERS, CORNERS, EVERYTHING][round % 3].chars());
        for _ in 0..=random.below(2) {
            let start = random.below(text.len() + 1);
            let end = text.len().min(start + random.below(3));
            text.splice(start..end, SCRAPS[random.below(SCRAPS.len())].chars());
        }
        let text = String::from_iter(text);
        match (by_ron(&text), by_us(&text)) {
            // To `ron` a range is a map, and to us one value that no grammar has.
            (Some(_), ours) if text.matches("..").count() > EVERYTHING.matches("..").count() => {
                assert!(ours.is_some(), "{text}");
            }
            (Some(theirs), ours) => {
                assert_eq!(ours, Some(theirs), "{text}");
                taken += 1;
            }
            (None, Some(_)) => assert!(super::read("g.ron", &text).0.is_none(), "{text}"),
            (None, None) => {}
        }
    }
    assert!(taken > ROUNDS / 5, "{taken}");
}

#[test]
fn numbers_are_those_of_ron() {
    let numbers = "2 +2 -2 02 2_ _2 1_0 0b10 0b2 0o7 0x1F 0x_1 0x 2u64 2u8 0x2u64 2.0 2e0 ++2 b'a'";
    for written in numbers.split(' ') {
        assert_eq!(
            natural_number(written),
            ron::from_str(written).ok(),
            "{written}"
        );
    }
}
