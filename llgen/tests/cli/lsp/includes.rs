//! `llgen lsp` on grammars in several files, open and not.

use std::fs;

use serde_json::json;

use super::editor::{Editor, uri};
use crate::command::{Scratch, list};

const MAIN: &str =
    r#"Grammar(include: ["my parts/list.ron"], rules: { "s": "list", "item": "'a'" })"#;
const OTHER: &str =
    r#"Grammar(include: ["my parts/list.ron"], rules: { "t": "list list", "item": "'b'" })"#;
const PART: &str = "Part(rules: {\r\n\"list\": \"'😀' item* ';'\" })";

struct Folder {
    scratch: Scratch,
    main: String,
    other: String,
    part: String,
}

fn folder() -> Folder {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("my parts")).unwrap();
    let file = |name, text| {
        let real = fs::canonicalize(scratch.file(name, text)).unwrap();
        uri(real.to_str().unwrap().trim_start_matches(r"\\?\"))
    };
    Folder {
        main: file("main.ron", MAIN),
        other: file("other.ron", OTHER),
        part: file("my parts/list.ron", PART),
        scratch,
    }
}

#[test]
fn a_rename_reaches_every_grammar_that_shares_the_name() {
    let Folder {
        main,
        other,
        part,
        scratch: _kept,
    } = &folder();
    let mut editor = Editor::new(&[]);
    editor.open(main, MAIN);
    editor
        .texts
        .extend([(other.clone(), OTHER.into()), (part.clone(), PART.into())]);

    let definition = editor.ask_at("definition", main, "\"li|st\",");
    assert_eq!(definition[0]["uri"], **part);
    assert_eq!(editor.slice(part, &definition[0]["range"]), "list");
    assert_eq!(
        editor.ask_at("definition", main, "my |parts")[0]["uri"],
        **part
    );
    assert_eq!(
        list(&editor.ask_at("references", main, "\"li|st\",")).len(),
        4
    );
    assert!(editor.rename(main, "\"it|em\"", "t")["error"].is_object());

    let edit = editor.rename(main, "\"it|em\"", "entry");
    editor.apply(&edit["result"]);
    for (uri, text) in [(main, MAIN), (other, OTHER), (part, PART)] {
        assert_eq!(editor.texts[uri], text.replace("item", "entry"));
    }
}

#[test]
fn a_part_is_read_within_a_grammar_that_includes_it() {
    let Folder {
        main,
        part,
        scratch: _kept,
        ..
    } = &folder();
    let mut editor = Editor::new(&[]);
    editor.open(part, PART);
    assert_eq!(editor.marked(part), [""; 0]);
    assert_eq!(editor.ask_at("definition", part, "it|em")[0]["uri"], **main);
    assert!(editor.highlights(part).contains(&"item:function".into()));
    editor.replace(part, "item", "itme");
    assert_eq!(editor.marked(part), ["itme"]);
}

#[test]
fn a_grammar_follows_the_unsaved_and_the_saved_text_of_its_parts() {
    let Folder {
        main,
        part,
        scratch,
        ..
    } = &folder();
    let mut editor = Editor::new(&[]);
    editor.open(main, MAIN);
    editor.open(part, &PART.replace("item", "itme"));
    assert_eq!(editor.marked(part), ["itme"]);
    assert_eq!(editor.marked(main), ["my parts/list.ron"]);
    editor.close(part);
    assert!(editor.marked(part).is_empty() && editor.marked(main).is_empty());

    scratch.file("my parts/list.ron", PART.replace("item*", "items*"));
    let start = json!({ "line": 1, "character": 14 });
    assert_eq!(editor.diagnostics(part)[0]["range"]["start"], start);
    fs::remove_file(scratch.path("my parts/list.ron")).unwrap();
    assert!(editor.diagnostics(part).is_empty() && !editor.diagnostics(main).is_empty());
}
