//! The shipped grammars give no warning, and read the inputs in `cases/` as their languages do.
//!
//! Each grammar is interpreted. Compiling a large one takes seconds, so only some are compiled too.

mod case;

mod c {
    include!(concat!(env!("OUT_DIR"), "/c.rs"));
}
mod javascript {
    include!(concat!(env!("OUT_DIR"), "/javascript.rs"));
}
mod python {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}
mod toml {
    include!(concat!(env!("OUT_DIR"), "/toml.rs"));
}

use std::fs;

use llgen_analysis::names;
use llgen_check::compile::{Overrides, compile};
use llgen_runtime::{Language, Parser, Root};
use llgen_tables::interpret;

fn check_cases<R: Root>(
    language: &str,
    parser: &Parser<R>,
    name: impl Fn(<R::Language as Language>::Production) -> String,
) {
    let cases = case::read(&fs::read_to_string(format!("cases/{language}.cases")).unwrap());
    assert!(!cases.is_empty());
    let failures = cases.iter().filter_map(|case| case.failure(parser, &name));
    let failures: Vec<_> = failures.collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn check_interpreted(language: &str) {
    let path = format!("../../grammars/{language}.ron");
    let source = llgen_files::read_grammar(path.as_ref()).unwrap();
    let mut diagnostics = Vec::new();
    let checked = compile(&source, Overrides::default(), &mut diagnostics);
    assert!(diagnostics.is_empty(), "{diagnostics:#?}");
    let checked = checked.unwrap();
    let analysed = &checked.analysed;
    let names = names::assign(&analysed.grammar, &analysed.bnf, &mut diagnostics).unwrap();
    let name = |production| String::clone(&names.productions[production]);
    check_cases(language, &interpret::parser(&checked), name);
}

macro_rules! interpreted {
    ($($language:ident),*) => {
        mod interpreted {
            $(#[test]
            fn $language() {
                super::check_interpreted(stringify!($language));
            })*
        }
    };
}

interpreted!(
    c,
    dot,
    graphql,
    java,
    javascript,
    javascript_typed,
    lua,
    protobuf,
    python,
    rust,
    sqlite,
    toml
);

#[test]
fn compiled_c() {
    check_cases("c", &c::Parser::new(), |it| format!("{it:?}"));
}

#[test]
fn compiled_javascript() {
    let scripts = javascript::Parser::new();
    check_cases("javascript", &scripts, |it| format!("{it:?}"));
    let modules = scripts.entry::<javascript::ast::Module>();
    check_cases("javascript.module", &modules, |it| format!("{it:?}"));
}

#[test]
fn compiled_python() {
    check_cases("python", &python::Parser::new(), |it| format!("{it:?}"));
}

#[test]
fn compiled_toml() {
    check_cases("toml", &toml::Parser::new(), |it| format!("{it:?}"));
}
