#[path = "../../testing.rs"]
mod testing;

fn run(input: &str) -> Result<String, String> {
    testing::run(&[], input)
}

#[test]
fn a_string_is_as_long_as_its_count_says() {
    let shown = run("d4:spaml3:i1e0:i-42eee\n").unwrap();
    assert_eq!(shown, "{\"spam\": [\"i1e\", \"\", -42]}\n");
}

#[test]
fn a_count_that_does_not_fit_is_an_error_at_the_count() {
    for text in ["l9:shorte", "l1:ée", "l99999999999999999999:e"] {
        let shown = run(text).unwrap_err();
        assert!(shown.contains(" --> 1:2"), "{shown}");
    }
}
