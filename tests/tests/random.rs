//! Compiled descent parsers for random grammars agree with a naive parser.

use llgen_oracle::{Grammar, Verdict};
use llgen_tests::ALL;

#[test]
fn compiled_parsers_agree_with_the_naive_one() {
    let (mut trees, mut errors) = (0, 0);
    for module in ALL {
        let Some(seed) = module.name.strip_prefix("random_") else {
            continue;
        };
        let grammar = Grammar::random(seed.parse().unwrap());
        for input in grammar.inputs(1, 150) {
            let Some(expected) = grammar.parse(&input) else {
                continue;
            };
            let verdict = match (module.parse)(&input) {
                Ok(parsed) => {
                    trees += 1;
                    // Only a soft keyword can be beyond the descent engine in so short an input.
                    assert!(
                        (module.descends)(&input) || input.contains("xy"),
                        "`{input}` with {grammar}"
                    );
                    Verdict::Tree(parsed.tree, parsed.derivation)
                }
                Err(fault) => {
                    errors += 1;
                    Verdict::Error(
                        fault.span.start,
                        fault.expected.into_iter().map(String::from).collect(),
                    )
                }
            };
            assert_eq!(verdict, expected, "on `{input}` with {grammar}");
        }
    }
    assert!(
        trees > 2000 && errors > 1000,
        "{trees} trees, {errors} errors"
    );
}
