//! Compiled descent parsers for every family of random grammars agree with a naive parser, however
//! soon they hand over to the machine.

use llgen_oracle::{Family, Grammar, Verdict};
use llgen_tests::{ALL, Fault, Parsed};

/// The grammar of the module `random_<family>_<seed>_<form>`.
pub fn grammar(name: &str) -> Option<Grammar> {
    let [family, seed, form] = Vec::from_iter(name.strip_prefix("random_")?.split('_'))[..] else {
        panic!("{name} is no name of a random grammar");
    };
    let grammar = Family::ALL[family.parse::<usize>().unwrap()].grammar(seed.parse().unwrap());
    Some(if form == "backtracking" {
        grammar.backtracking()
    } else {
        grammar
    })
}

fn verdict(outcome: Result<Parsed, Fault>) -> Verdict {
    match outcome {
        Ok(parsed) => Verdict::Tree(parsed.tree, parsed.derivation),
        Err(fault) => Verdict::Error(
            fault.span.start,
            fault.expected.into_iter().map(String::from).collect(),
        ),
    }
}

#[test]
fn compiled_parsers_agree_with_the_naive_one() {
    let (mut trees, mut errors, mut descended) = (0, 0, 0);
    for module in ALL {
        let Some(grammar) = grammar(module.name) else {
            continue;
        };
        for input in grammar.inputs(1, 150) {
            let Some(expected) = grammar.parse(&input) else {
                continue;
            };
            let context = || format!("{} on {input:?} with {grammar}", module.name);
            assert_eq!(verdict((module.parse)(&input)), expected, "{}", context());
            for patience in [0, 40] {
                let outcome = (module.parse_with_patience)(&input, patience);
                assert_eq!(verdict(outcome), expected, "{}", context());
            }
            let (is_tree, descends) = (
                matches!(expected, Verdict::Tree(..)),
                (module.descends)(&input),
            );
            // Descent leaves a few short inputs to the machine: where it has to backtrack a lot, where
            // a soft keyword is in doubt, and where a `NonAssoc` operator may be chained.
            let may_hand_over = grammar.has_fallback()
                || module.name.ends_with("backtracking")
                || input.contains("xy")
                || grammar.to_string().contains("NonAssoc");
            assert!(
                descends == is_tree || is_tree && may_hand_over,
                "{}",
                context()
            );
            *if is_tree { &mut trees } else { &mut errors } += 1;
            descended += usize::from(descends);
        }
    }
    assert!(
        trees > 2000 && errors > 1000,
        "{trees} trees, {errors} errors"
    );
    assert!(
        descended * 100 > trees * 95,
        "descent took {descended} of {trees}"
    );
}
