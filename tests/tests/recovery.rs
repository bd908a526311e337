//! What `parse_recovering` promises, on damaged, random and huge inputs.
//!
//! `Probe::recover` itself checks that every tree gives back its input.

use std::fs;

use fastrand::Rng;
use llgen_runtime::ErrorKind;
use llgen_tests::descent::{json, lua};
use llgen_tests::{Fault, Options, Recovered, engines};

const ROUNDS: usize = 150;
const JUNK: [&str; 6] = ["@", "\"", "\\", "é", "\n", "\u{feff}"];

/// A grammar's name, and each of its samples cut into tokens.
fn samples() -> Vec<(String, Vec<Vec<String>>)> {
    let sorted = |folder: &std::path::Path| {
        let entries = fs::read_dir(folder).unwrap();
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths.into_iter()
    };
    let grammars = sorted("samples".as_ref()).map(|folder| {
        let grammar = folder.file_name().unwrap().to_str().unwrap().to_owned();
        let parser = engines(&grammar)[0].parser();
        let files = sorted(&folder).map(|path| {
            let text = fs::read_to_string(path).unwrap();
            let tokens = parser.tokenize(&text).into_iter();
            tokens.map(|(_, span)| text[span].to_owned()).collect()
        });
        (grammar, files.collect())
    });
    grammars.collect()
}

fn any_token<'a>(rng: &mut Rng, files: &'a [Vec<String>]) -> &'a str {
    match rng.usize(..20) {
        0 => rng.choice(JUNK).unwrap(),
        _ => {
            let file = rng.choice(files).unwrap();
            rng.choice(file).unwrap()
        }
    }
}

/// Checks all that holds of any input, and gives the first engine's result.
fn check(grammar: &str, source: &str, options: Options) -> Recovered {
    let mut results = Vec::new();
    for module in engines(grammar) {
        let mut parser = module.parser();
        parser.limit(options);
        let recovered = parser.recover(source);
        let context = || format!("{grammar} on {:?}: {source:.2000}", module.engine);
        match parser.parse(source) {
            Ok(parsed) => {
                let expected = (&parsed.tree, &Vec::new());
                assert_eq!(
                    (&recovered.tree, &recovered.errors),
                    expected,
                    "{}",
                    context()
                );
            }
            Err(error) => {
                let facts = |e: &Fault| (e.kind, e.span.clone(), e.found, e.expected.clone());
                assert_eq!(
                    recovered.errors.first().map(facts),
                    Some(facts(&error)),
                    "{}",
                    context()
                );
            }
        }
        let is_ordered =
            |a: &Fault, b: &Fault| (a.span.start, a.span.end) < (b.span.start, b.span.end);
        assert!(recovered.errors.is_sorted_by(is_ordered), "{}", context());
        if let Some(first) = results.first()
            && module.tries_both_readings == engines(grammar)[0].tries_both_readings
        {
            assert!(recovered == *first, "{}", context());
        }
        results.push(recovered);
    }
    results.swap_remove(0)
}

fn errors(grammar: &str, source: &str) -> Vec<Fault> {
    check(grammar, source, Options::default()).errors
}

#[test]
fn damaged_samples() {
    let mut rng = Rng::with_seed(1);
    for (grammar, files) in samples() {
        for _ in 0..ROUNDS {
            let file = rng.choice(&files).unwrap();
            let mut tokens: Vec<_> = file.iter().map(String::as_str).collect();
            for _ in 0..rng.usize(1..5) {
                let start = rng.usize(..=tokens.len());
                let end = tokens.len().min(start + rng.usize(..3));
                let new = rng.bool().then(|| any_token(&mut rng, &files));
                tokens.splice(start..end, new);
            }
            errors(&grammar, &tokens.concat());
        }
    }
}

#[test]
fn random_tokens_under_random_depth_limits() {
    let mut rng = Rng::with_seed(2);
    for (grammar, files) in samples() {
        for _ in 0..ROUNDS {
            let tokens = (0..rng.usize(..30)).map(|_| any_token(&mut rng, &files));
            let source: String = tokens.collect();
            let options = Options {
                max_depth: rng.bool().then(|| rng.usize(..6)),
                max_steps: None,
            };
            check(&grammar, &source, options);
        }
    }
}

#[test]
fn a_limit_with_nothing_left_to_skip_is_one_error() {
    let options = Options {
        max_depth: Some(0),
        max_steps: None,
    };
    for source in ["", " "] {
        let kinds = Vec::from_iter(check("dot", source, options).errors.iter().map(|e| e.kind));
        assert_eq!(kinds, [ErrorKind::TooDeep]);
    }
}

#[test]
fn a_bad_character_anywhere_is_one_more_error() {
    let tokens: Vec<_> = "local t = { f ( 1 2 ) , g [ k ] } return t"
        .split(' ')
        .collect();
    assert_eq!(errors("lua", &tokens.join(" ")).len(), 1);
    // Between `1` and `2` it would be taken for the missing comma.
    for at in (0..=tokens.len()).filter(|&at| tokens.get(at) != Some(&"2")) {
        let source = format!("{} ? {}", tokens[..at].join(" "), tokens[at..].join(" "));
        let errors = errors("lua", &source);
        let unknown = errors.iter().filter(|e| e.kind == ErrorKind::UnknownText);
        assert_eq!(
            (errors.len(), unknown.count()),
            (2, 1),
            "{source}: {errors:?}"
        );
    }
}

#[test]
fn undamaged_nodes_cast_and_damaged_ones_do_not() {
    let (tree, errors) = lua::parse_recovering("a = 1 f(2 3) g() ] while b do c = 4 end d = ");
    assert_eq!(errors.len(), 3);
    assert!(tree.ast().is_none());
    let statements = tree
        .root()
        .descendants()
        .filter_map(lua::ast::Statement::cast);
    let texts: Vec<_> = statements.map(lua::ast::Statement::text).collect();
    assert_eq!(texts, ["a = 1", "g()", "while b do c = 4 end", "c = 4"]);
}

#[test]
fn the_depth_limit_is_one_error_and_keeps_what_came_before() {
    let options = Options {
        max_depth: Some(20),
        max_steps: None,
    };
    let source = format!("a = 1 b = {}", "(".repeat(100));
    let Recovered { tree, errors } = check("lua", &source, options);
    let kinds: Vec<_> = errors.iter().map(|error| error.kind).collect();
    assert_eq!(kinds, [ErrorKind::TooDeep]);
    assert!(tree.starts_with(r#"(block (statement "a" (action "=" (expr "1")))"#));
}

#[test]
fn supplied_tokens_are_repaired_like_any_others() {
    use json::TokenKind::{LBracket, Number};
    let source = "<one two";
    let tokens = [
        (LBracket, 0..1),
        (Number, 1..4),
        (Number, 5..8),
        (json::TokenKind::RBracket, 8..8),
    ];
    let parser = json::Parser::new().with_tokens(tokens);
    let (tree, errors) = parser.parse_recovering(source);
    let messages: Vec<_> = errors.iter().map(ToString::to_string).collect();
    assert_eq!(messages, ["1:6: missing `,` before number `two`"]);
    assert_eq!(
        tree.tokens().map(|token| token.text()).collect::<String>(),
        source
    );
}

// Quadratic work would keep the tests below from finishing. They run one engine, since all share
// the code that recovers.

#[test]
fn a_hundred_thousand_errors_on_one_line() {
    let source = format!("[{} 1]", "@ 1, 1 1, 1,".repeat(50_000));
    assert_eq!(json::parse_recovering(&source).1.len(), 100_000);
}

#[test]
fn a_million_brackets() {
    for bracket in ["[", "]"] {
        assert_eq!(
            json::parse_recovering(&bracket.repeat(1_000_000)).1.len(),
            1
        );
    }
    let unlimited = json::Parser::new().max_depth(usize::MAX);
    let (_, errors) = unlimited.parse_recovering(&"[".repeat(1_000_000));
    assert!(
        errors[0].message().contains("and 999996 more"),
        "{errors:?}"
    );
}

#[test]
fn long_random_text() {
    let mut rng = Rng::with_seed(3);
    let source: String = (0..200_000).map(|_| rng.char('\n'..='~')).collect();
    let recovered = engines("json")[0].parser().recover(&source);
    assert!(recovered.errors.len() > 10_000);
}

#[test]
fn many_errors_above_a_deep_stack_of_optional_parts() {
    let source = "if ".repeat(10_000) + &"x + x ) + ".repeat(100_000) + "x";
    let mut parser = engines("dangling")[0].parser();
    parser.limit(Options {
        max_depth: Some(usize::MAX),
        max_steps: None,
    });
    assert!(parser.recover(&source).errors.len() > 1);
}
