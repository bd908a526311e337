//! Imports each grammar in `cases/`, and parses each line of the `.txt` file beside it.
//! `cases/parts/` has the grammars that those name.

use std::fs;
use std::path::{Path, PathBuf};

use llgen_check::compile::{Overrides, compile, with_large_stack};
use llgen_import::{Imported, import};
use llgen_model::diagnostic::Diagnostic;
use llgen_model::random::Random;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;
use llgen_tables::{Checked, interpret};

fn cases() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")
}

/// What the import says and writes, and the checked result.
///
/// It asserts what holds for any file: there is either an error or a grammar that builds silently.
fn run(name: &str, text: &str) -> (String, Option<Checked>) {
    let mut load = |name: &str| match fs::read(cases().join(format!("parts/{name}.g4"))) {
        Ok(bytes) => Ok(Source::from_bytes(format!("{name}.g4"), &bytes).unwrap()),
        Err(_) => Err("no such file".to_owned()),
    };
    let Imported { text: ron, report } = import(Source::new(name, text), vec![], &mut load, None);
    let failed = report.diagnostics.iter().any(Diagnostic::is_error);
    assert_eq!(ron.is_none(), failed, "{text}");

    let mut shown = String::new();
    for diagnostic in &report.diagnostics {
        shown += &(render(diagnostic, &report.source, Colour::Off) + "\n\n");
    }
    for note in &report.notes {
        shown += &format!("note: {note}\n");
    }
    let checked = ron.map(|ron| {
        shown += &ron;
        let mut found = Vec::new();
        let checked = compile(&Source::new(name, &ron), Overrides::default(), &mut found);
        assert!(found.is_empty(), "{text}\n{ron}\n{found:#?}");
        checked.unwrap()
    });
    (shown, checked)
}

fn transcript(path: &Path) -> String {
    let name = path.file_name().unwrap().to_str().unwrap();
    let (mut shown, checked) = run(name, &fs::read_to_string(path).unwrap());
    if let Ok(inputs) = fs::read_to_string(path.with_extension("txt")) {
        let parser = interpret::parser(&checked.expect(&shown));
        for line in inputs.lines() {
            shown += &match parser.parse(&line.replace('⏎', "\n")) {
                Ok(tree) => format!("\n> {line}\n{tree}\n"),
                Err(error) => format!("\n> {line}\nrefused at {:?}\n", error.span()),
            };
        }
    }
    shown
}

#[test]
fn each_case_gives_its_snapshot() {
    insta::glob!("cases/*.g4", |path| {
        insta::assert_snapshot!(with_large_stack(|| transcript(path)));
    });
}

#[test]
fn a_file_from_windows_gives_the_same_grammar() {
    let text = fs::read_to_string(cases().join("Layout.g4")).unwrap();
    let saved = format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n"));
    assert_eq!(run("Layout.g4", &saved).0, run("Layout.g4", &text).0);
}

#[test]
fn a_mutated_file_gives_an_error_or_a_grammar_that_builds() {
    const PARTS: &str = r"( ) | * + ? *? ~ . EOF ; : '' 'é' '\uD800' [ ] [a-] [z-a] [\p{Lu}] { } #A
        x= -> ->skip ->more ->popMode ->type(A) fragment <assoc=right> \ ' /* // .. A a";
    let files = fs::read_dir(cases())
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut files = Vec::from_iter(files.filter(|path| path.extension() == Some("g4".as_ref())));
    files.sort();
    let texts = Vec::from_iter(files.iter().map(|path| fs::read_to_string(path).unwrap()));
    let seeds = std::env::var("LLGEN_SEEDS").map_or(400, |seeds| seeds.parse().unwrap());
    let parts = Vec::from_iter(PARTS.split_whitespace());
    let is_imported = |&seed: &u64| {
        let mut random = Random(seed);
        let mut words = Vec::from_iter(random.pick(&texts).unwrap().split(' '));
        words.retain(|word| !word.is_empty());
        for _ in 0..=random.below(2) {
            let (at, other) = (random.below(words.len()), random.below(words.len()));
            match random.below(4) {
                0 => words[at] = "",
                1 => words[at] = words[other],
                2 => words.insert(at, words[other]),
                _ => words.insert(at, random.pick(&parts).unwrap()),
            }
        }
        run("Mutant.g4", &words.join(" ")).1.is_some()
    };
    let imported = with_large_stack(|| (0..seeds).filter(is_imported).count()) as u64;
    assert!(
        imported > seeds / 10 && imported < seeds * 9 / 10,
        "{imported}"
    );
}

#[test]
fn a_grammar_that_explodes_is_refused() {
    let chain = |body: &str| {
        let rule = |n: usize| {
            format!(
                "fragment F{n}: {};",
                body.replace('F', &format!("F{}", n + 1))
            )
        };
        let rules = String::from_iter((0..200).map(rule));
        format!("grammar G; s: T; T: F0; {rules} fragment F200: 'a'?;")
    };
    let deep = format!(
        "grammar G; s: {}'a'{};",
        "(".repeat(50_000),
        ")".repeat(50_000)
    );
    let negated = format!("grammar G; s: {}'a';", "~".repeat(50_000));
    let cases = [
        (deep, "nested too deeply"),
        (negated, "found `~`"),
        (chain("F F"), "in too many ways"),
        (chain("'x' F F"), "limit-exceeded"),
        (chain("'(' F F ')' | T"), "too large for a regex"),
    ];
    for (text, expected) in cases {
        let (shown, checked) = with_large_stack(|| run("G.g4", &text));
        assert!(checked.is_none() && shown.contains(expected), "{shown}");
    }
}

#[test]
fn hundreds_of_errors_get_a_bounded_report() {
    let names = String::from_iter((0..300).map(|n| format!("r{n}\n")));
    let (shown, _) = run("G.g4", &format!("grammar G; s: {names};"));
    assert_eq!(shown.matches("error[").count(), 100);
    assert!(shown.contains("200 more not shown"), "{shown}");
}

#[test]
fn a_grammar_for_another_tool_is_named() {
    for (name, text, tool) in [
        ("json.pest", "value = { \"null\" }", "for pest"),
        (
            "calc.lalrpop",
            "grammar; pub Term: i32 = Num;",
            "for LALRPOP",
        ),
    ] {
        let (shown, _) = run(name, text);
        assert!(
            shown.contains(tool) && shown.contains("migrating.md"),
            "{shown}"
        );
    }
}

#[test]
fn a_predicate_is_told_what_replaces_it() {
    for (code, advice) in [
        ("this.notLineTerminator()", "`@same_line`"),
        ("_input.LA(1) != OPEN", "`&!x`"),
        ("isTypeName(_input.LT(1).getText())", "`Declared`"),
        ("java5", "a flag"),
    ] {
        let (shown, _) = run("G.g4", &format!("grammar G; s: {{{code}}}? 'a';"));
        assert!(shown.contains(advice), "{shown}");
    }
}

#[test]
fn modes_that_pile_up_without_end_are_cut_off() {
    let lexer = "OPEN: '(' -> pushMode(DEFAULT_MODE); CLOSE: '))' -> popMode, popMode;";
    let (shown, checked) = run("G.g4", &format!("grammar G; s: (OPEN | CLOSE)*; {lexer}"));
    assert!(shown.contains("may pile up only 101 deep"), "{shown}");
    assert!(
        interpret::parser(&checked.unwrap())
            .validate("(((())))")
            .is_ok()
    );
}
