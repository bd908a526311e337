#[path = "../../testing.rs"]
mod testing;

fn run(input: &str) -> Result<String, String> {
    testing::run(&[], input)
}

#[test]
fn the_token_after_the_brackets_decides() {
    let said = run("(a, (b, c)) = x; (a, (b, c)); (_, d) = (1, 2);").unwrap();
    assert_eq!(said, "assigns a, b, c\nshows (a, (b, c))\nassigns d\n");
}

#[test]
fn the_error_is_where_the_last_reading_fails() {
    for (text, place) in [("(a, 1) = x;", "1:8"), ("(a, _);", "1:7")] {
        let shown = run(text).unwrap_err();
        assert!(shown.contains(place), "{shown}");
    }
}
