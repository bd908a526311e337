//! `Builder::owned`, `token_type` and `derive`, and what a wrong call is told.

use std::fs;

use llgen::Builder;

const GRAMMAR: &str = "grammars/settings.ron";

fn owned() -> Builder {
    Builder::new().owned(true)
}

#[test]
fn a_module_has_nothing_of_the_owned_tree_unless_it_asks() {
    let module = Builder::new().generate(GRAMMAR).unwrap();
    assert!(!module.contains("mod owned") && !module.contains("Spanned"));
    assert_eq!(module, owned().owned(false).generate(GRAMMAR).unwrap());
}

#[test]
fn a_wrong_call_is_named() {
    let typed = |token, rust_type| owned().token_type(token, rust_type);
    for (builder, call, reason) in [
        (
            typed("Numbr", "u8"),
            r#"`token_type("Numbr", "u8")`"#,
            "no token `Numbr`; did you mean `Number`?",
        ),
        (
            typed("chain", "u8"),
            r#"`token_type("chain", "u8")`"#,
            "`chain` is a rule",
        ),
        (
            typed("Space", "u8"),
            r#"`token_type("Space", "u8")`"#,
            "`Space` is skipped",
        ),
        (
            typed("Number", "Vec<"),
            r#"`token_type("Number", "Vec<")`"#,
            "`Vec<` is not a Rust type",
        ),
        (
            typed("Number", ""),
            r#"`token_type("Number", "")`"#,
            "not a Rust type",
        ),
        (
            typed("Number", "u8 // a"),
            "`token_type(",
            "not a Rust type",
        ),
        (
            typed("Number", "u8; fn f() {}"),
            "`token_type(",
            "not a Rust type",
        ),
        (
            owned().derive("Eq, Hash"),
            r#"`derive("Eq, Hash")`"#,
            "not the path of one derive macro",
        ),
        (
            owned().derive("Vec<u8>"),
            r#"`derive("Vec<u8>")`"#,
            "not the path of one derive macro",
        ),
        (
            owned().derive("core::marker::Copy"),
            "`derive(",
            "cannot be `Copy`",
        ),
        (owned().derive("Ord"), r#"`derive("Ord")`"#, "no order"),
        (
            Builder::new().token_type("Number", "u8"),
            "`token_type`",
            "call `owned(true)`",
        ),
    ] {
        let shown = builder.generate(GRAMMAR).unwrap_err().to_string();
        assert!(shown.contains(call) && shown.contains(reason), "{shown}");
    }
}

#[test]
fn in_a_folder_a_token_type_needs_only_one_grammar_to_have_its_token() {
    let out = tempfile::tempdir().unwrap();
    let builder = owned().out_dir(&out).token_type("Number", "u8");
    builder.try_build("grammars").unwrap();
    let has_type = |file| {
        fs::read_to_string(out.path().join(file))
            .unwrap()
            .contains("= u8;")
    };
    assert!(has_type("settings.rs") && !has_type("taken.rs"));

    let error = builder
        .token_type("Numbr", "u8")
        .try_build("grammars")
        .unwrap_err();
    assert!(
        error
            .to_string()
            .contains("no grammar in the folder has a token `Numbr`"),
        "{error}"
    );
}
