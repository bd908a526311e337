#[path = "../../testing.rs"]
mod testing;

use testing::run;

#[test]
fn views_and_the_sink_give_the_same_values() {
    let cases = [
        ("2 * (3 + 5) ^ -1", "0.25\n"),
        ("-2 ^ 2", "-4\n"),
        ("2 ^ 3 ^ 2", "512\n"),
        ("10 - 4 - 3", "3\n"),
        ("1 + 9 / 2 / 1.5", "4\n"),
    ];
    for (text, value) in cases {
        assert_eq!(run(&[text], "").unwrap(), value);
        let long = format!("{text:1000}");
        assert_eq!(run(&[&long], "").unwrap(), value);
    }
}

#[test]
fn long_chains_need_no_stack() {
    let sum = "1 + ".repeat(999_999) + "1";
    assert_eq!(run(&[], &sum).unwrap(), "1000000\n");
    let negations = "-".repeat(1_000_001) + "1";
    assert_eq!(run(&[], &negations).unwrap(), "-1\n");
}

#[test]
fn an_error_is_shown_in_its_place() {
    let shown = run(&["2 + * 3"], "").unwrap_err();
    assert!(shown.contains("1 | 2 + * 3\n  |     ^"), "{shown}");
    assert!(run(&[], &"(".repeat(1_000_000)).is_err());
}
