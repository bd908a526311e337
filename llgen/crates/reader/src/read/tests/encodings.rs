//! Files as people save them.

use llgen_model::source::{DecodeError, Encoding, Source, decode};

const TEXT: &str = "// größe 漢 🦀\nGrammar()\n";

#[test]
fn every_form_gives_the_same_text_and_is_written_back_as_it_was() {
    for encoding in [
        Encoding::Utf8,
        Encoding::Utf8Bom,
        Encoding::Utf16Le,
        Encoding::Utf16Be,
    ] {
        for line_end in ["\n", "\r\n"] {
            let saved = TEXT.replace('\n', line_end);
            let bytes = encoding.encode(&saved);
            let decoded = decode(&bytes).unwrap();
            assert_eq!((decoded.text, decoded.encoding), (saved, encoding));
            let source = Source::from_bytes("g.ron", &bytes).unwrap();
            assert_eq!(source.text, TEXT);
            assert_eq!(source.encode(&source.text), bytes);
        }
    }
    assert_eq!(Encoding::Utf16Le.encode("a"), b"\xFF\xFEa\0");
    assert_eq!(Source::new("g.ron", "\u{feff}a\r\n").text, "a\n");
}

#[test]
fn other_encodings_are_named() {
    let utf32 = |bytes: fn(u32) -> [u8; 4]| TEXT.chars().flat_map(|c| bytes(c.into())).collect();
    let cases: [(Vec<u8>, _); 8] = [
        (
            b"a\ngr\xF6\xDFe".into(),
            DecodeError::NotUtf8 {
                line: 2,
                byte: 0xF6,
            },
        ),
        (
            Encoding::Utf16Le.encode(TEXT)[2..].into(),
            DecodeError::Utf16WithoutBom,
        ),
        (
            Encoding::Utf16Be.encode(TEXT)[2..].into(),
            DecodeError::Utf16WithoutBom,
        ),
        (b"\xFF\xFE\0\0a\0\0\0".into(), DecodeError::Utf32),
        (utf32(u32::to_le_bytes), DecodeError::Utf32),
        (utf32(u32::to_be_bytes), DecodeError::Utf32),
        (
            b"\xFF\xFE\n\0\x00\xD8a\0".into(),
            DecodeError::BrokenUtf16 { line: 2 },
        ),
        (b"\xFF\xFEa\0b".into(), DecodeError::BrokenUtf16 { line: 1 }),
    ];
    for (bytes, error) in cases {
        assert_eq!(decode(&bytes), Err(error));
    }
    assert_eq!(decode(b"[1, \0]").unwrap().text, "[1, \0]");
}

#[test]
fn lines_may_end_in_a_lone_cr() {
    for text in [
        super::EVERYTHING,
        "Grammar(\n    rules: { \"s\": \"'a'\" },\n)\n",
        "Grammar( // A pattern on two lines.\n tokens: { \"A\": Regex(\"(?x) a # one\n b\") })",
    ] {
        let saved = text.replace('\n', "\r");
        let source = Source::new("g.ron", &*saved);
        assert_eq!(source.text, text);
        assert_eq!(source.encode(&source.text), saved.as_bytes());
    }
}

#[test]
fn a_cr_that_ends_no_line_keeps_its_meaning() {
    for text in [
        "Grammar(rules: { \"s\": \"'\r'\" })",
        "Grammar(rules: { \"s\": \"'\r' '\r\r'\" })\n",
        "Grammar( // not\rstart: \"t\",\rbut a comment\n rules: { \"s\": \"\" })",
    ] {
        assert_eq!(Source::new("g.ron", text).text, text);
    }
    let source = Source::new("g.ron", "Grammar(\rrules: { \"s\": \"'\r'\" }\r)");
    assert_eq!(source.text, "Grammar(\nrules: { \"s\": \"'\r'\" }\n)");
}
