//! `llgen lsp --grammar G`.

use serde_json::{Value, json};

use super::editor::{Editor, outline};
use crate::command::{Scratch, list};

const FILE: &str = "untitled:text";

const LUA: &str = "\
-- One.
-- Two.
local function f(a)
  if a > 1.5 then
    return '😀', [[x
y]]
  end
  g()
end
";

const BLOCKS: &str = r##"Grammar(
    tokens: {
        "Name": Regex("[a-z]+"),
        "Space": Skip(Regex(r"\s+")),
        "Comment": Skip(Regex("#.*")),
    },
    rules: {
        "file": "item*",
        "item": "'fn' name:path Name '{' item* '}' #Function | 'let' Name '=' value:Name #Let",
        "path": "Name+ % '.'",
    },
    editor: Editor(
        highlight: {
            "Name": "parameter",
            "path": "namespace",
            "item#Function.name": "function",
            "item#Let.Name": "property",
        },
        outline: { "item#Function.name": "function", "item#Let": "variable" },
    ),
)"##;

fn editing(grammar: &str, text: &str) -> Editor {
    let mut editor = Editor::new(&["--grammar", grammar]);
    editor.open(FILE, &text.replace('\n', "\r\n"));
    editor
}

#[test]
fn every_error_is_shown_where_it_is() {
    let mut editor = editing(
        "grammars/lua.ron",
        "x = '😀' )\ny = 1\nz = = 2\nwhile z do\n\n-- End.\n",
    );
    assert_eq!(editor.marked(FILE), [")", "=", ""]);
    let last = editor.diagnostics(FILE).remove(2);
    assert_eq!(last["range"]["start"], editor.at(FILE, "do|"));
    assert!(
        last["message"].as_str().unwrap().contains("`end`"),
        "{last}"
    );
}

#[test]
fn completion_offers_what_can_stand_at_the_cursor() {
    let mut editor = editing("grammars/lua.ron", "x = = 'a b' -- c d\nfor k i\n");
    assert_eq!(editor.completions(FILE, "for k |"), [",", "=", "in"]);
    let items = editor.ask_at("completion", FILE, "k i|");
    assert_eq!(items[2]["label"], "in");
    assert_eq!(editor.slice(FILE, &items[2]["textEdit"]["range"]), "i");
    let statement = editor.completions(FILE, "|x =");
    assert!(statement.contains(&"while".into()) && !statement.contains(&"end".into()));
    for place in ["'a |b'", "c |d", "c d|"] {
        assert_eq!(editor.completions(FILE, place), [""; 0], "{place}");
    }
}

#[test]
fn highlights_folds_and_selections_need_no_annotation() {
    let mut editor = editing("grammars/lua.ron", LUA);
    assert_eq!(
        editor.highlights(FILE).join(" "),
        "-- One.:comment -- Two.:comment local:keyword function:keyword f:variable a:variable \
         if:keyword a:variable >:operator 1.5:number then:keyword return:keyword '😀':string \
         [[x:string y]]:string end:keyword g:variable end:keyword"
    );
    let fold = |first, last| json!({ "startLine": first, "endLine": last });
    let comment = json!({ "startLine": 0, "endLine": 1, "kind": "comment" });
    let folds = json!([comment, fold(2, 7), fold(3, 5), fold(4, 5)]);
    assert_eq!(editor.ask("foldingRange", FILE, json!({})), folds);

    let positions = json!({ "positions": [editor.at(FILE, "1.|5"), editor.at(FILE, "O|ne")] });
    let chains = editor.ask("selectionRange", FILE, positions);
    let texts = |chain| {
        let links = std::iter::successors(Some(chain), |link: &&Value| link.get("parent"));
        Vec::from_iter(links.map(|link| editor.slice(FILE, &link["range"])))
    };
    assert_eq!(texts(&chains[0])[..2], ["1.5", "a > 1.5"]);
    assert_eq!(texts(&chains[1]), ["-- One.", &editor.texts[FILE]]);
}

#[test]
fn the_field_editor_refines_highlights_and_makes_an_outline() {
    let scratch = Scratch::new();
    let text = "fn a. # c\n b p { let x = y fn d q { } }\nlet z =";
    let mut editor = editing(&scratch.file("g.ron", BLOCKS), text);
    let highlights = editor.highlights(FILE).join(" ");
    let start = "fn:keyword a:function .:function # c:comment b:function p:parameter let:keyword \
                 x:property =:operator y:parameter";
    assert!(highlights.starts_with(start), "{highlights}");
    let symbols = editor.ask("documentSymbol", FILE, json!({}));
    assert_eq!(outline(&symbols), "a. # c b(x d) z");
    assert_eq!(
        (&symbols[0]["kind"], &symbols[1]["kind"]),
        (&json!(12), &json!(13))
    );
}

#[test]
fn deep_nesting_and_floods_of_errors_give_bounded_answers() {
    let scratch = Scratch::new();
    let text = "fn a p {".repeat(1000) + "let x = y" + &"}".repeat(1000);
    let mut editor = editing(&scratch.file("g.ron", BLOCKS), &text);
    let symbols = editor.ask("documentSymbol", FILE, json!({}));
    assert_eq!(outline(&symbols).matches('a').count(), 1000);
    let positions = json!({ "positions": [editor.at(FILE, "|y")] });
    let chains = editor.ask("selectionRange", FILE, positions);
    assert_eq!(editor.slice(FILE, &chains[0]["range"]), "y");

    editor.open(FILE, &"let a = b let c = d ?\n".repeat(300));
    let errors = editor.diagnostics(FILE);
    assert_eq!(errors.len(), 200);
    assert!(
        errors[199]["message"]
            .as_str()
            .unwrap()
            .ends_with("100 more not shown")
    );
}

#[test]
fn a_saved_grammar_is_reloaded_unless_it_is_broken() {
    let scratch = Scratch::new();
    let grammar = scratch.file(
        "g.ron",
        r#"Grammar(include: ["p.ron"], rules: { "s": "item+" })"#,
    );
    let save = |body: &str| {
        // In one step, so that the server never sees half a file.
        let new = scratch.file("new", format!(r#"Part(rules: {{ "item": "{body}" }})"#));
        std::fs::rename(new, scratch.path("p.ron")).unwrap();
    };
    let refreshes = json!({ "workspace": { "semanticTokens": { "refreshSupport": true } } });
    let mut editor = Editor::with(&["--grammar", &grammar], refreshes);
    editor.open(FILE, "ab");
    assert_eq!(editor.told("window/showMessage").len(), 1);
    save("'a'");
    assert_eq!(editor.marked(FILE), ["b"]);

    save("'a' | nothing");
    let warning = editor.receive(Some("window/showMessage"));
    let warning = warning["params"]["message"].as_str().unwrap();
    assert!(
        warning.contains("keeps the last") && warning.contains("p.ron:1"),
        "{warning}"
    );
    editor.replace(FILE, "ab", "aac");
    assert_eq!(editor.marked(FILE), ["c"]);

    save("'a' | 'c'");
    let published = editor.receive(Some("textDocument/publishDiagnostics"));
    assert!(list(&published["params"]["diagnostics"]).is_empty());
    editor.receive(Some("workspace/semanticTokens/refresh"));
    assert_eq!(editor.told("window/showMessage").len(), 2);
}

#[test]
fn the_user_is_told_of_external_tokens() {
    let mut editor = editing("llgen/tests/cli/grammars/external.ron", ":");
    let told = editor.told("window/showMessage");
    assert!(told[0]["message"].as_str().unwrap().contains("`Indent`"));
}
