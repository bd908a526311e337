#[path = "../../testing.rs"]
mod testing;

use json::{Error, LoneSurrogate, Value, from_str};
use testing::run;

#[test]
fn the_command_checks_and_prints() {
    assert_eq!(run(&[], "[1, {}]").unwrap(), "");
    let printed = run(&["--print"], r#"{"a": [1, [], true], "b": {"c": null}}"#).unwrap();
    let a = r#"("a", Array([Integer(1), Array([]), Bool(true)]))"#;
    let b = r#"("b", Object([("c", Null)]))"#;
    assert_eq!(printed, format!("Object([{a}, {b}])\n"));
}

#[test]
fn the_command_says_what_is_wrong_and_where() {
    let shown = run(&[], "[1,\n 2,]").unwrap_err();
    assert!(shown.contains("<stdin>:2:4"), "{shown}");
    let shown = run(&["absent.json"], "").unwrap_err();
    assert!(shown.starts_with("error: absent.json: "), "{shown}");
    assert!(run(&["--print"], &"[".repeat(1_000_000)).is_err());
}

#[test]
fn numbers_are_integers_where_they_fit() {
    for (text, value) in [
        ("-12", "Integer(-12)"),
        ("9223372036854775807", "Integer(9223372036854775807)"),
        ("9223372036854775808", "Float(9.223372036854776e18)"),
        ("-0", "Float(-0.0)"),
        ("2.5E+2", "Float(250.0)"),
        ("1e999", "Float(inf)"),
    ] {
        assert_eq!(format!("{:?}", from_str(text).unwrap()), value);
    }
}

#[test]
fn strings_are_unescaped() {
    let text = r#""é\"\\\/\b\f\n\r\t\u00e9\ud83d\uDE00\\u0041""#;
    let decoded = "é\"\\/\u{8}\u{c}\n\r\té😀\\u0041";
    assert_eq!(from_str(text), Ok(Value::String(decoded.into())));
}

#[test]
fn a_lone_surrogate_stops_the_parse() {
    for text in [
        r#"["a\ud83d"]"#,
        r#"["a\ude00"]"#,
        r#"["a\ud83d\u0041"]"#,
        r#"["a\ud83d\n"]"#,
    ] {
        assert_eq!(
            from_str(text),
            Err(Error::Sink(LoneSurrogate { span: 3..9 }))
        );
    }
}
