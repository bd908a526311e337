//! What must hold of a generated parser on any text.

use std::ops::Range;

use llgen_runtime::{Error, Language, Parser, Root};

/// Declares a fuzz target that holds a grammar's other engines to its table engine.
#[macro_export]
macro_rules! parser_target {
    ($file:literal: $($engine:ident),+) => {
        mod table {
            include!(concat!(env!("OUT_DIR"), "/table/", $file));
        }
        $(mod $engine {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($engine), "/", $file));
        })+

        libfuzzer_sys::fuzz_target!(|source: &str| {
            let expected = $crate::observe(table::Parser::new(), source);
            $(assert_eq!($crate::observe($engine::Parser::new(), source), expected);)+
        });
    };
}

/// An error's span and expected tokens.
pub type Fault = (Range<usize>, String);

fn fault<L: Language>(error: &Error<L>) -> Fault {
    (
        error.span(),
        format!("{:?}", Vec::from_iter(error.expected())),
    )
}

/// What `parse` and `parse_recovering` give, after checking that they fit each other and the text.
pub fn observe<R: Root>(parser: Parser<R>, source: &str) -> (Result<String, Fault>, String) {
    // Low enough for short inputs to reach.
    let parser = parser.max_depth(64);
    let parsed = parser
        .parse(source)
        .map(|tree| tree.to_string())
        .map_err(|error| fault(&error));
    assert_eq!(parser.validate(source).is_ok(), parsed.is_ok());

    let (tree, errors) = parser.parse_recovering(source);
    assert_eq!(
        String::from_iter(tree.tokens().map(|token| token.text())),
        source
    );
    assert_eq!(errors.first().map(fault), parsed.clone().err());
    assert_eq!(tree.ast().is_some(), parsed.is_ok());
    parser.expected_at(source, source.len() / 2);
    assert!(errors.is_sorted_by_key(|error| error.span().start));
    for node in tree.root().descendants() {
        assert_eq!(
            String::from_iter(node.tokens().map(|token| token.text())),
            node.text()
        );
    }
    let rendered: String = errors.iter().map(|error| error.render(source)).collect();
    (parsed, format!("{tree}{rendered}"))
}
