#[path = "../../testing.rs"]
mod testing;

fn run(script: &str) -> Result<String, String> {
    testing::run(&[], script)
}

#[test]
fn indentation_makes_blocks() {
    let song = include_str!("../song.txt");
    let lyrics = "na\nna\nhey\nna\nna\nhey\ngoodbye\n";
    assert_eq!(run(song).unwrap(), lyrics);
    assert_eq!(run(&song.replace('\n', "\r\n")).unwrap(), lyrics);
}

#[test]
fn the_end_of_the_input_closes_every_block() {
    assert_eq!(
        run("repeat 2:\n\trepeat 1:\n\t\tsay \"a\"").unwrap(),
        "a\na\n"
    );
    assert_eq!(run("").unwrap(), "");
}

#[test]
fn wrong_indentation_is_an_error() {
    let flat = run("repeat 2:\nsay \"a\"").unwrap_err();
    assert!(
        flat.contains("expected an indented block, found `say`\n --> 2:1"),
        "{flat}"
    );
    let between = run("repeat 2:\n    say \"a\"\n  say \"b\"").unwrap_err();
    assert!(between.contains("indent"), "{between}");
    assert!(between.contains(" --> 3:3"), "{between}");
}
