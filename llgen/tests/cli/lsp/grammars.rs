//! `llgen lsp` on a grammar in one file.

use serde_json::{Value, json};

use super::editor::{Editor, outline};
use crate::command::list;

const FILE: &str = "untitled:g.ron";

const GRAMMAR: &str = r#"Grammar(
    definitions: { "Letter": "[a-z]" },
    tokens: { "Name": Regex("{Letter}+"), "Space": Skip(Regex(r"\s+")) },
    rules: {
        "file": "'😀' items:commas<item> ';'",
        "item": "Name value? #Named | '(' item ')' #Group",
        "value": "'=' Name",
        "commas<X>": "X* % ','",
    },
)
"#;

fn editing(text: &str) -> Editor {
    let mut editor = Editor::new(&[]);
    editor.open(FILE, &text.replace('\n', "\r\n"));
    editor
}

fn hover(editor: &mut Editor, place: &str) -> String {
    let hover = editor.ask_at("hover", FILE, place);
    hover["contents"]["value"].as_str().unwrap().to_owned()
}

#[test]
fn every_quick_fix_mends_its_problem_and_keeps_the_line_ends() {
    let faults = [
        ("'=' Name\"", "'=' Name | '=' '!'\"", "conflict"),
        ("'=' Name\"", "value '!' | '='\"", "left-recursion"),
        ("Name value?", "Name valeu?", "undefined-name"),
    ];
    for (old, new, code) in faults {
        let broken = GRAMMAR.replace(old, new);
        let mut editor = editing(&broken);
        let diagnostic = editor.diagnostics(FILE).remove(0);
        assert_eq!(
            (&diagnostic["code"], &diagnostic["severity"]),
            (&json!(code), &json!(1))
        );
        let mut params = json!({ "range": diagnostic["range"], "context": { "diagnostics": [] } });
        let actions = editor.ask("codeAction", FILE, params.clone());
        assert!(!list(&actions).is_empty());
        for action in list(&actions) {
            assert_eq!(action["kind"], "quickfix");
            editor.open(FILE, &broken.replace('\n', "\r\n"));
            editor.apply(&action["edit"]);
            assert_eq!(editor.diagnostics(FILE), [] as [Value; 0], "{action}");
            assert!(!editor.texts[FILE].replace("\r\n", "").contains('\n'));
        }
        editor.open(FILE, &broken);
        params["context"]["only"] = json!(["refactor"]);
        assert_eq!(editor.ask("codeAction", FILE, params), json!([]));
    }
}

#[test]
fn hover_shows_the_sets_and_the_generated_types() {
    let mut editor = editing(GRAMMAR);
    assert_eq!(
        hover(&mut editor, "<it|em>"),
        "```text\nFIRST  '(' Name\nFOLLOW ')' ',' ';'\n```\n\n\
         ```rust\nenum Item {\n    Named(ItemNamed),\n    Group(ItemGroup),\n}\n```"
    );
    assert!(
        hover(&mut editor, "\"fi|le").contains("fn items(self) -> impl Iterator<Item = Item>;")
    );
    assert!(hover(&mut editor, "#Na|med").contains("fn value(self) -> Option<Value>;"));
    assert!(hover(&mut editor, "'=' |Name").contains("Regex(\"{Letter}+\")"));
    assert_eq!(editor.ask_at("hover", FILE, "Gram|mar"), Value::Null);
}

#[test]
fn names_are_found_and_renamed() {
    let mut editor = editing(GRAMMAR);
    let definition = editor.ask_at("definition", FILE, "<item|>");
    assert_eq!(
        definition[0]["range"]["start"],
        editor.at(FILE, "\"|item\":")
    );
    assert_eq!(
        list(&editor.ask_at("references", FILE, "\"|item\"")).len(),
        3
    );

    let renames = [
        ("<it|em>", "entrée"),
        ("{Let|ter}", "Small"),
        ("\"|X*", "Y"),
    ];
    for (place, name) in renames {
        let edit = editor.rename(FILE, place, name);
        editor.apply(&edit["result"]);
    }
    let expected = (GRAMMAR
        .replace("item", "entrée")
        .replace("entrées", "items"))
    .replace("Letter", "Small")
    .replace('X', "Y");
    assert_eq!(editor.texts[FILE], expected.replace('\n', "\r\n"));
    assert_eq!(editor.marked(FILE), [""; 0]);

    for name in ["file", "File", "Name", "Y", "two words", ""] {
        let refusal = editor.rename(FILE, "val|ue?", name);
        assert_eq!(refusal["error"]["code"], -32803, "{name}");
    }
    assert!(editor.rename(FILE, "'|='", "Equals")["error"].is_object());
}

#[test]
fn bodies_are_completed_highlighted_and_listed() {
    let mut editor = editing(GRAMMAR);
    let names = ["Name", "file", "item", "value", "commas"];
    assert_eq!(editor.completions(FILE, "val|ue?"), names);
    assert!(editor.completions(FILE, "\"|X*").contains(&"X".into()));
    assert!(editor.completions(FILE, "'|='").contains(&"';'".into()));
    assert_eq!(editor.completions(FILE, "[a-|z]"), [""; 0]);

    let highlights = editor.highlights(FILE).join(" ");
    let line = "file:function '😀':keyword items:property commas:macro <:operator item:function";
    assert!(highlights.contains(line), "{highlights}");
    let symbols = editor.ask("documentSymbol", FILE, json!({}));
    assert_eq!(
        outline(&symbols),
        "Letter Name Space file item value commas"
    );
}

#[test]
fn a_broken_grammar_is_still_served() {
    let mut editor = editing(GRAMMAR);
    assert_eq!(editor.marked(FILE), [""; 0]);
    editor.replace(FILE, "'=' Name\",", "('=' Name\"");
    assert!(hover(&mut editor, "<it|em>").contains("FIRST  '(' Name"));
    for (old, new) in [("},\r\n)", ""), ("Grammar(", "Gramar(")] {
        editor.replace(FILE, old, new);
        assert!(!editor.marked(FILE).is_empty());
        assert_eq!(list(&editor.ask_at("references", FILE, "<it|em>")).len(), 3);
        assert!(
            editor
                .completions(FILE, "val|ue?")
                .contains(&"commas".into())
        );
    }
}

#[test]
fn other_ron_files_are_left_alone() {
    let mut editor = Editor::new(&[]);
    for text in ["Scene(rules: { \"a\": \"b\" })", "(rules: [1, 2])", "[", ""] {
        editor.open(FILE, text);
        assert_eq!(editor.highlights(FILE), [""; 0]);
        assert_eq!(editor.ask("documentSymbol", FILE, json!({})), json!([]));
    }
    assert_eq!(editor.notices, [] as [Value; 0]);
    editor.open(FILE, "(rules: { \"s\": \"'a' | 'a' 'b'\" })");
    assert_eq!(editor.diagnostics(FILE)[0]["code"], "conflict");
}

#[test]
fn an_editor_gets_only_the_forms_that_it_knows() {
    let mut editor = Editor::with(&[], json!({}));
    editor.open(FILE, GRAMMAR);
    assert!(hover(&mut editor, "<it|em>").starts_with("FIRST "));
    let symbols = editor.ask("documentSymbol", FILE, json!({}));
    assert_eq!(symbols[0]["location"]["uri"], FILE);
    assert_eq!(editor.capabilities["renameProvider"], true);
}

#[test]
fn a_rename_on_one_long_line_takes_linear_time() {
    let (comment, uses) = ("x".repeat(2_000_000), "t ".repeat(20_000));
    let text = format!(r#"Grammar(rules: {{ "t": "'a'", "s": "{uses}" }}) // {comment}"#);
    let edit = editing(&text).rename(FILE, "\"|t\":", "u");
    let edits = &edit["result"]["changes"][FILE];
    assert_eq!(list(edits).len(), 20_001);
}
