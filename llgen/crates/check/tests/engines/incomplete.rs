//! An input is called incomplete if and only if more text can make it valid.

use llgen_oracle::{Completion, Family, Grammar};
use llgen_runtime::Parser;
use llgen_tables::interpret::{Interpreted, parser};

use super::cases::Language;
use super::{for_each_engine, seeds};

const INPUTS_PER_GRAMMAR: usize = 6;
/// The naive search for a completion takes too long on a longer text.
const MAX_COMPLETED: usize = 8;

/// How many texts have shown each side of the property.
#[derive(Debug, Default)]
struct Counts {
    prefixes: u64,
    completed: u64,
    hopeless: u64,
    /// Called incomplete, on a path that the search cannot finish. The manual says when there are such.
    unproven: u64,
}

#[test]
fn incomplete_inputs_are_those_that_the_naive_parser_can_complete() {
    let (seeds, mut counts) = (seeds() / 15, Counts::default());
    // Guards and flags can leave a beginning with no way to go on, which no parser sees in advance.
    for family in Family::without_steps() {
        for seed in 0..seeds {
            for_each_engine(&family.grammar(seed), &mut |grammar, checked, _| {
                let parser = parser(checked);
                let has_contextual = checked.automaton.tables().has_contextual();
                for input in &grammar.inputs(seed, INPUTS_PER_GRAMMAR) {
                    let context = format!("{family:?} {seed}, on {input:?} with {grammar}");
                    hold(
                        grammar,
                        has_contextual,
                        &parser,
                        input,
                        &context,
                        &mut counts,
                    );
                }
            });
        }
    }
    println!("{counts:?}");
    let least = counts.prefixes.min(counts.completed).min(counts.hopeless);
    assert!(least >= 5 * seeds, "{counts:?}");
    assert!(counts.unproven <= counts.completed / 50, "{counts:?}");
}

fn hold(
    grammar: &Grammar,
    has_contextual: bool,
    parser: &Parser<Interpreted>,
    input: &str,
    context: &str,
    counts: &mut Counts,
) {
    let Err(error) = parser.validate(input) else {
        for (end, _) in input.char_indices() {
            let error = parser.validate(&input[..end]).err();
            assert!(
                error.is_none_or(|it| it.is_incomplete()),
                "up to {end} of {context}"
            );
            counts.prefixes += 1;
        }
        return;
    };
    // The ends near the error are those at which the answer changes.
    let ends = (error.span().start..=MAX_COMPLETED).take(3);
    for text in ends.filter_map(|end| input.get(..end)) {
        let Err(error) = parser.validate(text) else {
            continue;
        };
        let recovered = parser.parse_recovering(text).1;
        assert_eq!(
            recovered[0].is_incomplete(),
            error.is_incomplete(),
            "{context}"
        );
        match (error.is_incomplete(), grammar.complete(text)) {
            (_, Completion::Unknown) => {}
            (true, Completion::Whole(_)) => counts.completed += 1,
            (false, Completion::Impossible | Completion::NotFound) => counts.hopeless += 1,
            (true, Completion::NotFound) => counts.unproven += 1,
            // A contextual token may swallow the one that has to follow it.
            (true, Completion::Impossible) if has_contextual => counts.unproven += 1,
            (is_incomplete, found) => {
                panic!("{is_incomplete}, but {found:?}: {text:?} of {context}")
            }
        }
    }
}

/// Each file is a grammar, after comments such as `// incomplete: "a +"` and `// wrong: "a + +"`.
#[test]
fn tokens_that_the_end_cuts_short() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/engines/incomplete");
    let mut count = 0;
    for entry in std::fs::read_dir(folder).unwrap() {
        let text = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let parser = Language::new(&text).parser;
        for case in text.lines().filter_map(|line| line.strip_prefix("// ")) {
            let (verdict, input) = case.split_once(": ").unwrap();
            let input: String = ron::from_str(input).unwrap();
            let error = parser.validate(&input).expect_err(case);
            assert_eq!(error.is_incomplete(), verdict == "incomplete", "{case}");
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
fn the_open_token_may_lie_thousands_of_tokens_before_the_error() {
    let grammar = r#"Grammar(
        tokens: { "Note": Skip(Regex("<[^>]*>")), "Space": Skip(Regex(" +")) },
        rules: { "all": "('a' | '<')* '.'" },
    )"#;
    let (parser, run) = (Language::new(grammar).parser, "a ".repeat(3000));
    let is_incomplete = |text: String| parser.validate(&text).unwrap_err().is_incomplete();
    assert!(is_incomplete(format!("{run}<{run}. . {run}")));
    assert!(!is_incomplete(format!("{run}. . <{run}")));
    assert!(is_incomplete(format!("{run}{run}")));
}
