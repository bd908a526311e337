//! Compiled descent parsers for every family of random grammars agree with a naive parser, however
//! soon they hand over to the machine.

use std::collections::BTreeSet;

use llgen_oracle::{Accepted, Family, Grammar, Refused};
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

fn compare(outcome: Result<Parsed, Fault>, verdict: &Result<Accepted, Refused>, context: &str) {
    match (outcome, verdict) {
        (Ok(parsed), Ok(naive)) => {
            assert_eq!(parsed.tree, naive.tree, "{context}");
            assert_eq!(parsed.derivation, naive.derivation, "{context}");
        }
        (Err(fault), Err(naive)) => {
            assert_eq!(fault.span.start, naive.offset, "{context}");
            let expected = BTreeSet::from_iter(fault.expected.into_iter().map(String::from));
            assert_eq!(expected, naive.expected_besides(fault.found), "{context}");
        }
        (outcome, _) => panic!("{outcome:?}, not {verdict:?}: {context}"),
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
            let Some(verdict) = grammar.judge(&input) else {
                continue;
            };
            let context = format!("{} on {input:?} with {grammar}", module.name);
            compare((module.parse)(&input), &verdict, &context);
            for patience in [0, 40] {
                let outcome = (module.parse_with_patience)(&input, patience);
                compare(outcome, &verdict, &context);
            }
            let (is_tree, descends) = (verdict.is_ok(), (module.descends)(&input));
            // Descent leaves a few short inputs to the machine: where it has to backtrack a lot, where
            // a soft keyword is in doubt, and where a `NonAssoc` operator may be chained.
            let may_hand_over = grammar.has_fallback()
                || module.name.ends_with("backtracking")
                || input.contains("xy")
                || grammar.to_string().contains("NonAssoc");
            assert!(descends == is_tree || is_tree && may_hand_over, "{context}");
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
