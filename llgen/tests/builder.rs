//! What `Builder` does to files.

use std::fs;
use std::path::PathBuf;

use llgen::{Builder, Engine};
use tempfile::TempDir;

const GOOD: &str = "Grammar(\n    rules: { \"größe\": \"'(' größe* ')'\" },\n)\n";
const BAD: &str = r#"Grammar(rules: { "a": "missing" })"#;

struct Project(TempDir);

impl Project {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    }

    fn build(&self, name: &str) -> Result<(), String> {
        let builder = Builder::new().out_dir(self.path("out"));
        builder
            .try_build(self.path(name))
            .map_err(|error| error.to_string())
    }
}

#[test]
fn an_unchanged_module_is_not_written_again() {
    let project = Project::new();
    project.write("g.ron", GOOD);
    project.build("g.ron").unwrap();
    let output = fs::File::options()
        .write(true)
        .open(project.path("out/g.rs"))
        .unwrap();
    output.set_modified(std::time::UNIX_EPOCH).unwrap();

    project.write("g.ron", format!("// Only a comment is new.\n{GOOD}"));
    project.build("g.ron").unwrap();
    let modified = fs::metadata(project.path("out/g.rs"))
        .unwrap()
        .modified()
        .unwrap();
    assert_eq!(modified, std::time::UNIX_EPOCH);
    assert_eq!(fs::read_dir(project.path("out")).unwrap().count(), 1);
}

#[test]
fn a_bad_grammar_loses_its_output_and_the_others_keep_theirs() {
    let project = Project::new();
    for name in ["in/a.ron", "in/deep/b.ron", "in/deep/c.ron"] {
        project.write(name, GOOD);
    }
    project.build("in").unwrap();
    project.write("in/a.ron", BAD);
    project.write("in/deep/c.ron", BAD);
    let error = project.build("in").unwrap_err();
    assert!(
        error.contains("a.ron:1:") && error.contains("c.ron:1:"),
        "{error}"
    );
    let exists =
        ["out/a.rs", "out/deep/b.rs", "out/deep/c.rs"].map(|name| project.path(name).exists());
    assert_eq!(exists, [false, true, false]);
}

#[test]
fn a_file_that_llgen_did_not_write_is_not_removed() {
    let project = Project::new();
    project.write("lib.ron", BAD);
    let own = project.write("out/lib.rs", "// Written by hand.");
    project.build("lib.ron").unwrap_err();
    assert!(own.exists());
}

#[test]
fn two_grammars_cannot_share_an_output() {
    let project = Project::new();
    project.write("a/g.ron", GOOD);
    project.write("b/g.ron", GOOD);
    project.build("a/g.ron").unwrap();
    let error = project.build("b/g.ron").unwrap_err();
    assert!(error.contains("would both be written to `g.rs`"), "{error}");
    assert!(project.path("out/g.rs").exists());
}

#[test]
fn every_way_of_saving_a_grammar_gives_the_same_module() {
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
        Vec::from_iter(format!("\u{feff}{GOOD}").encode_utf16().flat_map(to_bytes))
    };
    let forms = [
        format!("\u{feff}{GOOD}").into_bytes(),
        GOOD.replace('\n', "\r\n").into_bytes(),
        GOOD.trim_end().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    let generate = |bytes: &[u8]| Builder::new().generate(Project::new().write("g.ron", bytes));
    let expected = generate(GOOD.as_bytes()).unwrap();
    for form in forms {
        assert_eq!(generate(&form).unwrap(), expected);
    }
    let latin1 = Vec::from_iter(GOOD.chars().map(|c| c as u8));
    assert!(
        generate(&latin1)
            .unwrap_err()
            .to_string()
            .contains("code page")
    );
}

#[test]
fn settings_take_the_place_of_the_files() {
    let project = Project::new();
    let path = project.write(
        "g.ron",
        r#"Grammar(fallback: true, rules: { "s": "'a' | 'a' 'b'" })"#,
    );
    Builder::new().generate(&path).unwrap();
    let strict = Builder::new().fallback(false);
    let error = strict.generate(&path).unwrap_err();
    assert!(format!("{error:?}").contains("\nerror: "), "{error:?}");
    strict.engine(Engine::Backtrack).generate(&path).unwrap();
}

#[test]
fn unusable_paths_are_named() {
    let project = Project::new();
    project.write("empty/notes.txt", "");
    assert!(project.build("empty").unwrap_err().contains("no .ron file"));
    assert!(
        project
            .build("absent.ron")
            .unwrap_err()
            .contains("absent.ron")
    );
    let grammar = project.write("g.ron", GOOD);
    let error = Builder::new().try_build(grammar).unwrap_err();
    assert!(error.to_string().contains("no OUT_DIR"));
    project.write("out", "a file where the folder should be");
    assert!(project.build("g.ron").unwrap_err().contains("cannot write"));
}

#[test]
fn hidden_files_and_folders_are_left_out() {
    let project = Project::new();
    project.write(".in/g.ron", GOOD);
    for name in [".in/.g.ron", ".in/.backup/g.ron", ".in/deep/.git/x/g.ron"] {
        project.write(name, BAD);
    }
    project.build(".in").unwrap();
    assert!(project.path("out/g.rs").exists());
}

#[cfg(unix)]
#[test]
fn a_bad_link_in_a_folder_is_named_with_the_cause() {
    let project = Project::new();
    let link = |target, name| std::os::unix::fs::symlink(target, project.path(name)).unwrap();
    project.write("in/g.ron", GOOD);
    link("nowhere", "in/notes.txt");
    link("nowhere", "in/.#g.ron");
    link("cycle", "in/cycle");
    project.build("in").unwrap();

    link("gone.ron", "in/a.ron");
    let error = project.build("in").unwrap_err();
    assert!(error.contains("a.ron`: it is a link to `"), "{error}");
    assert!(error.contains("gone.ron`, which does not exist"), "{error}");
    assert!(project.path("out/g.rs").exists());

    link(".", "in/again");
    let error = project.build("in").unwrap_err();
    assert!(error.contains("again`: it links to a folder that holds it"));
}

#[test]
fn rustfmt_leaves_a_module_as_it_is() {
    let project = Project::new();
    project.write("g.ron", GOOD);
    project.build("g.ron").unwrap();
    for config in ["max_width=100", "max_width=60,hard_tabs=true"] {
        let mut rustfmt = std::process::Command::new("rustfmt");
        rustfmt.args(["--check", "--config", config]);
        let output = rustfmt.arg(project.path("out/g.rs")).output().unwrap();
        let changes = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success(), "{changes}");
    }
}

#[test]
fn a_part_is_included_and_has_no_module() {
    let project = Project::new();
    project.write(
        "in/main.ron",
        r#"Grammar(include: ["deep/words.ron"], rules: { "s": "word+" })"#,
    );
    project.write(
        "in/deep/words.ron",
        r#"Grammar(rules: { "word": "'old'" })"#,
    );
    project.build("in").unwrap();
    assert!(project.path("out/deep/words.rs").exists());

    project.write("in/deep/words.ron", r#"Part(rules: { "word": "'new'" })"#);
    project.build("in").unwrap();
    assert!(!project.path("out/deep/words.rs").exists());
    assert!(
        fs::read_to_string(project.path("out/main.rs"))
            .unwrap()
            .contains("NewKw")
    );
    assert!(
        project
            .build("in/deep")
            .unwrap_err()
            .contains("with a `Grammar(..)`")
    );
}

#[cfg(unix)]
#[test]
fn a_device_cannot_be_included() {
    let project = Project::new();
    project.write(
        "g.ron",
        r#"Grammar(include: ["/dev/null"], rules: { "s": "'a'" })"#,
    );
    let error = project.build("g.ron").unwrap_err();
    assert!(
        error.contains("`/dev/null`: it is not a regular file"),
        "{error}"
    );
}

#[test]
fn a_failure_shows_the_edit_that_mends_it() {
    let project = Project::new();
    project.write(
        "g.ron",
        r#"Grammar(rules: { "s": "A B | A" }, tokens: { "A": Literal("a"), "B": Literal("b") })"#,
    );
    let error = project.build("g.ron").unwrap_err();
    assert!(error.contains(r#""s": "A (B #AB | ε #A)""#), "{error}");
}

#[test]
fn a_failure_says_once_that_the_grammar_is_not_ll1() {
    let project = Project::new();
    for (rules, count) in [
        (r#""s": "'a' t | 'a'", "t": "'b' 'c' | 'b'""#, 1),
        (r#""s": "s 'a' | 'b'""#, 1),
        (r#""s": "missing""#, 0),
    ] {
        project.write("g.ron", format!("Grammar(rules: {{ {rules} }})"));
        let error = project.build("g.ron").unwrap_err();
        assert_eq!(error.matches("is not LL(1)").count(), count, "{error}");
    }
}

#[test]
fn the_settings_of_an_included_file_apply_only_if_a_conflict_is_left() {
    let project = Project::new();
    let module = |fields: &str| {
        let text = format!(r#"Grammar(include: ["base.ron"], {fields})"#);
        llgen::Builder::new()
            .generate(project.write("g.ron", text))
            .unwrap()
    };
    let rules =
        r#"rules: { "plain": "'a'", "two": "'a' 'b' | 'a' 'c'", "any": "'a'* 'b' | 'a'* two" }"#;
    project.write("base.ron", format!("Grammar({rules})"));
    let own = [
        r#"start: "plain""#,
        r#"start: "any", fallback: ["any", "two"]"#,
        r#"start: "any", fallback: ["any"], lookahead: 2"#,
    ]
    .map(module);
    project.write(
        "base.ron",
        format!(r#"Grammar(lookahead: 2, fallback: ["any"], {rules})"#),
    );
    let inheriting = [
        r#"start: "plain""#,
        r#"start: "any", fallback: ["any", "two"]"#,
        r#"start: "any""#,
    ]
    .map(module);
    assert!(own == inheriting);
}

#[test]
fn a_comment_on_an_extension_documents_its_alternatives() {
    let project = Project::new();
    project.write("base.ron", r#"Grammar(rules: { "s": "'a' #A | 'b' #B" })"#);
    let dialect = project.write(
        "dialect.ron",
        r#"Grammar(include: ["base.ron"], start: "s", rules: {
            /// The third letter.
            "s": Extend("'c' #C"),
        })"#,
    );
    let module = Builder::new().generate(dialect).unwrap();
    assert!(module.contains(r"The third letter.\n\n`s → 'c'`"));
}
