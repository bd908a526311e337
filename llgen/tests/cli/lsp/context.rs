//! Both servers on guards, flags, implied tokens, declared names and `Extend`.

use serde_json::Value;

use super::editor::{Editor, outline, uri};
use crate::command::{Scratch, list};

const BASE: &str = r#"Grammar(
    flags: ["no_in"],
    tokens: {
        "Name": Regex("[a-z]+"),
        "Type": Declared("Name"),
        "Semi": Implied("@new_line | &'}' | $"),
        "Space": Skip(Regex(r"\s+")),
    },
    rules: {
        "file": "stmt*",
        "stmt": [
            "'type' @declare<Type, Name> end #Alias",
            "'for' expr[+no_in] 'in' expr end #For",
            "'{' @scope<stmt*> '}' #Block",
            "Type Name end #Local",
            "expr end #Value",
        ],
        "end": Inline("';' | Semi"),
        "expr": Operators(operand: "Name", levels: [Left("[-no_in] 'in' #In"), Left("'+' #Add")]),
    },
)"#;

const DIALECT: &str = r#"Grammar(
    include: ["base.ron"],
    start: "file",
    rules: {
        "stmt": Extend("'say' &!@first<stmt> '!' | 'do' expr[-no_in] end"),
        "expr": Extend(levels: { "Add": "'++' #Join" }),
    },
)"#;

/// An editor with both grammars open, and their URIs.
fn editing(scratch: &Scratch) -> (Editor, String, String) {
    let mut editor = Editor::new(&[]);
    let [base, dialect] = [("base.ron", BASE), ("dialect.ron", DIALECT)].map(|(name, text)| {
        let uri = uri(&scratch.file(name, text));
        editor.open(&uri, text);
        uri
    });
    (editor, base, dialect)
}

#[test]
fn a_rename_reaches_every_new_form() {
    let scratch = Scratch::new();
    let (mut editor, base, dialect) = editing(&scratch);
    for (file, place, old, new) in [
        (&dialect, "[-no|_in]", "no_in", "bare"),
        (&dialect, "\"st|mt\": Extend", "stmt", "statement"),
        (&base, "Declared(\"Na|me", "Name", "Word"),
        (&base, "<Ty|pe,", "Type", "Sort"),
        (&base, "Se|mi\")", "Semi", "Stop"),
    ] {
        let expected = [&base, &dialect].map(|uri| editor.texts[uri].replace(old, new));
        let references = editor.ask_at("references", file, place);
        let count = editor.texts.values().map(|text| text.matches(old).count());
        assert_eq!(list(&references).len(), count.sum::<usize>(), "{old}");
        let response = editor.rename(file, place, new);
        editor.apply(&response["result"]);
        assert_eq!(
            [&base, &dialect].map(|uri| editor.texts[uri].clone()),
            expected
        );
        assert_eq!(editor.diagnostics(&dialect), [] as [Value; 0]);
    }
    let definition = editor.ask_at("definition", &dialect, "\"ex|pr\": Extend");
    assert_eq!(definition[0]["uri"], base);
}

#[test]
fn flags_built_in_forms_and_levels_are_completed_and_explained() {
    let scratch = Scratch::new();
    let (mut editor, _, dialect) = editing(&scratch);
    for (place, part) in [
        ("@fi|rst", "any token that the rule can begin with"),
        ("\"A|dd\"", "struct ExprAdd;"),
        ("#Jo|in", "struct ExprJoin;"),
        ("\"ex|pr\": Extend", "Join(ExprJoin)"),
    ] {
        let hover = editor.ask_at("hover", &dialect, place).to_string();
        assert!(hover.contains(part), "{hover}");
    }
    let highlights = editor.highlights(&dialect).join(" ");
    for part in [
        "@first:decorator",
        "no_in:modifier",
        "Add:enumMember",
        "&!:operator",
    ] {
        assert!(highlights.contains(part), "{highlights}");
    }
    let symbols = editor.ask("documentSymbol", &dialect, serde_json::json!({}));
    assert_eq!(outline(&symbols), "stmt expr");

    assert_eq!(
        editor.completions(&dialect, "\"A|dd\""),
        ["In", "Join", "Add"]
    );
    let names = editor.completions(&dialect, "'do' |expr").join(" ");
    assert_eq!(names, "Name Type Semi file stmt end expr");
    editor.replace(&dialect, "[-no_in] end", "[-no_in, + end @");
    assert_eq!(editor.completions(&dialect, "[-no|_in"), ["no_in"]);
    assert_eq!(editor.completions(&dialect, ", +| end"), ["no_in"]);
    for place in ["@fi|rst", "end @|"] {
        assert_eq!(
            editor.completions(&dialect, place)[..2],
            ["@new_line", "@same_line"]
        );
    }
}

#[test]
fn a_language_is_served_with_its_names_flags_and_implied_tokens() {
    const FILE: &str = "untitled:text";
    let scratch = Scratch::new();
    let mut editor = Editor::new(&["--grammar", &scratch.file("base.ron", BASE)]);
    editor.open(FILE, "{ type t; t x }\nt \n  \nfor u  in v");
    assert_eq!(editor.diagnostics(FILE), [] as [Value; 0]);
    let mut highlights = editor.highlights(FILE);
    highlights.retain(|highlight| highlight.starts_with("t:"));
    assert_eq!(highlights, ["t:variable", "t:type", "t:variable"]);
    for (place, expected) in [
        ("t x |}", "; }"),
        ("\nt |\n", "+ ; in"),
        ("t \n | \n", "+ ; for in type {"),
        ("for u | in", "+ in"),
    ] {
        assert_eq!(
            editor.completions(FILE, place).join(" "),
            expected,
            "{place}"
        );
    }
}
