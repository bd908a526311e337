//! What must hold of a generated parser on any text.

use std::ops::Range;

use llgen_runtime::{Error, Language, Parser, Root};

/// Declares a fuzz target that holds the three engines of a grammar to one another.
#[macro_export]
macro_rules! parser_target {
    ($file:literal) => {
        mod descent {
            include!(concat!(env!("OUT_DIR"), "/Descent/", $file));
        }
        mod table {
            include!(concat!(env!("OUT_DIR"), "/Table/", $file));
        }
        mod backtrack {
            include!(concat!(env!("OUT_DIR"), "/Backtrack/", $file));
        }

        libfuzzer_sys::fuzz_target!(|source: &str| {
            let (parsed, recovered) = $crate::observe(descent::Parser::new(), source);
            let from_table = $crate::observe(table::Parser::new(), source);
            assert_eq!((&parsed, &recovered), (&from_table.0, &from_table.1));
            assert_eq!(parsed, $crate::observe(backtrack::Parser::new(), source).0);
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
