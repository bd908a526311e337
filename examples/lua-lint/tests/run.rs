use std::path::Path;
use std::process::Command;

struct Run {
    status: Option<i32>,
    output: String,
    errors: String,
}

fn run(arguments: &[&str]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lua-lint"));
    let output = command.args(arguments).output().unwrap();
    Run {
        status: output.status.code(),
        output: String::from_utf8(output.stdout).unwrap(),
        errors: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Writes a file, and gives its path.
fn file(name: &str, text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().to_owned()
}

#[test]
fn each_rule_is_shown_unless_a_comment_allows_it() {
    let run = run(&["basket.lua"]);
    assert_eq!(run.status, Some(1));
    assert_eq!(run.errors, include_str!("basket.txt"));
}

#[test]
fn a_fix_keeps_every_other_byte() {
    let cases = [
        ("if (a) then end", "if a then end"),
        (
            "if((a))then elseif( b )then end",
            "if a then elseif b then end",
        ),
        (
            "\u{feff}while\t(--[[é]]a)\r\ndo end",
            "\u{feff}while\t--[[é]]a\r\ndo end",
        ),
        ("repeat until(a)b=(c)", "repeat until a b=(c)"),
        ("repeat until (a)", "repeat until a"),
        ("if ((a).b) then end", "if (a).b then end"),
    ];
    for (source, fixed) in cases {
        assert_eq!(run(&["--fix", &file("fix.lua", source)]).output, fixed);
    }
}

#[test]
fn a_clean_file_passes_in_silence() {
    let source = "if (a) or (b) then end\nif (f)() then function g() end end\nfunction h() end \
                  -- lint: allow undocumented-function";
    let run = run(&[&file("clean.lua", source)]);
    assert_eq!((run.status, run.errors.as_str()), (Some(0), ""));
}

#[test]
fn a_broken_file_is_checked_but_not_fixed() {
    let path = file("broken.lua", "if (a) then\n  f(b\nend\nx = = 1\n");
    let checked = run(&[&path]);
    for part in ["3:1: ", "opened here", "4:5: ", "needless-parentheses"] {
        assert!(checked.errors.contains(part), "{}", checked.errors);
    }
    let fixed = run(&["--fix", &path]);
    assert_eq!((fixed.status, fixed.output.as_str()), (Some(1), ""));
}

#[test]
fn a_finding_on_a_very_long_line_is_shown() {
    let source = "x = 1 ".repeat(20_000) + "if (a) then end";
    let run = run(&[&file("long.lua", &source)]);
    assert_eq!(run.status, Some(1), "{}", run.errors);
    assert!(run.errors.contains("needs no parentheses"));
}

#[test]
fn an_unreadable_file_is_named() {
    let run = run(&["absent.lua"]);
    assert_eq!(run.status, Some(2));
    assert!(
        run.errors.starts_with("error: absent.lua: "),
        "{}",
        run.errors
    );
}
