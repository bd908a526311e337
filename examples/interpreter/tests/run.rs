#[path = "../../testing.rs"]
mod testing;

use testing::run;

#[test]
fn the_sample_runs() {
    let printed = run(&["primes.script"], "").unwrap();
    assert_eq!(printed, "2\n3\n5\n7\n11\n13\n17\n19\n6765\n");
}

#[test]
fn faults_have_their_place() {
    for (script, message, place) in [
        ("let a = 0;\nprint 1 / a;", "division by zero", "2:11"),
        (
            "if true { let a = 1; } print a;",
            "`a` is not a variable",
            "1:30",
        ),
        ("while 1 + 1 {}", "2 is not true or false", "1:7"),
        ("print -(1 < 2);", "true is not a number", "1:8"),
        ("print f();", "`f` is not a function", "1:7"),
        (
            "fn f(a) {} print f();",
            "`f` takes 1 argument, not 0",
            "1:18",
        ),
        ("fn f() {} print f();", "`f` ended without `return`", "1:17"),
        (
            "print 1; if true { break; }",
            "`break` is outside a loop",
            "1:20",
        ),
        (
            "print 9223372036854775808;",
            "number too large to fit in target type",
            "1:7",
        ),
        ("fn f() {} fn f() {}", "`f` is defined twice", "1:14"),
        (
            "print 9223372036854775807 + 1;",
            "the number does not fit in 64 bits",
            "1:7",
        ),
    ] {
        let shown = format!("error: {message}\n --> <stdin>:{place}\n");
        let printed = run(&[], script).unwrap_err();
        assert!(
            printed.starts_with(&shown) && printed.contains('^'),
            "{printed}"
        );
    }
    let shown = run(&[], "print 1 < 2 < 3;").unwrap_err();
    assert!(shown.contains("<stdin>:1:13"), "{shown}");
}

#[test]
fn depth_is_a_fault_and_no_crash() {
    let runaway = "fn f(n) { if true { return 1 + f(n); } } print f(0);";
    let sum = format!("print 1{};", " + 1".repeat(100_000));
    for (script, message) in [(runaway, "calls nest too deeply"), (&sum, "levels deep")] {
        let shown = run(&[], script).unwrap_err();
        assert!(shown.contains(message), "{shown}");
    }
}

#[test]
fn a_break_leaves_the_innermost_loop() {
    let script = "let a = 0; while a < 2 { while true { break; } set a = a + 1; print a; }";
    assert_eq!(run(&[], script).unwrap(), "1\n2\n");
}

#[test]
fn the_prompt_reads_on_only_while_an_entry_can_still_become_whole() {
    let typed = "\
fn half(n) {
  return 8 /
    n; }
let a = 2;
print (a +;
print half(0);
print half(a);
print (
";
    let shown = run(&["-i"], typed).unwrap();
    let lines = Vec::from_iter(shown.lines().filter(|line| !line.contains('|')));
    let starts = [
        "> . . > > error: expected",
        " --> <stdin>:1:11",
        "> error: division by zero",
        " --> <stdin>:3:5",
        "> 4",
        "> . error: expected",
        " --> <stdin>:1:8",
    ];
    let is_alike = lines
        .iter()
        .zip(starts)
        .all(|(line, start)| line.starts_with(start));
    assert!(is_alike && lines.len() >= starts.len(), "{shown}");
}
