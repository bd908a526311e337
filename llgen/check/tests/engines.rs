//! On random grammars, the table and backtracking engines agree with a naive parser.

use llgen_oracle::Verdict;
use llgen_runtime::Parser;

use llgen_analysis::decisions::decide;
use llgen_check::compile::{Overrides, compile};
use llgen_model::grammar::Engine;
use llgen_model::source::Source;
use llgen_tables::Checked;
use llgen_tables::interpret::{Interpreted, parser};

fn verdict(checked: &Checked, parser: &Parser<Interpreted>, input: &str) -> Verdict {
    let tokens = &checked.analysed.grammar.tokens;
    let (recovered, errors) = parser.parse_recovering(input);
    assert_eq!(
        String::from_iter(recovered.tokens().map(|token| token.text())),
        input
    );
    match parser.parse(input) {
        Ok(tree) => Verdict::Tree(tree.to_string(), tree.derivation().collect()),
        Err(error) => {
            assert_eq!(errors[0].span(), error.span());
            let expected = error.expected().map(|token| tokens[token].name.clone());
            Verdict::Error(error.span().start, expected.collect())
        }
    }
}

/// Moves `checked` to the table engine, if its lookahead settles every conflict.
fn to_table_engine(checked: &mut Checked) -> Option<Parser<Interpreted>> {
    let analysed = &checked.analysed;
    let decisions = decide(
        &analysed.bnf,
        &analysed.sets,
        analysed.grammar.options.lookahead,
    )
    .ok()?;
    decisions.unsettled.is_empty().then(|| {
        (checked.decisions, checked.engine) = (decisions, Engine::Table);
        parser(checked)
    })
}

#[test]
fn engines_agree_with_the_naive_parser() {
    let seeds = std::env::var("LLGEN_SEEDS").map_or(1500, |count| count.parse().unwrap());
    let overrides = Overrides {
        engine: Some(Engine::Backtrack),
        fallback: None,
    };
    let (mut with_conflicts, mut deterministic) = (0, 0);
    for seed in 0..seeds {
        let grammar = llgen_oracle::Grammar::random(seed);
        let source = Source::new("random.ron", grammar.to_string());
        let Some(mut checked) = compile(&source, overrides, &mut Vec::new()) else {
            continue;
        };
        let mut parsers = vec![("backtracking", parser(&checked))];
        parsers.extend(to_table_engine(&mut checked).map(|parser| ("table", parser)));
        for input in grammar.inputs(seed, 20) {
            let Some(expected) = grammar.parse(&input) else {
                continue;
            };
            for (engine, parser) in &parsers {
                let found = verdict(&checked, parser, &input);
                assert_eq!(
                    found, expected,
                    "the {engine} engine on `{input}` with {grammar}"
                );
            }
            *if parsers.len() == 1 {
                &mut with_conflicts
            } else {
                &mut deterministic
            } += 1;
        }
    }
    assert!(
        with_conflicts > 3000 && deterministic > 3000,
        "{with_conflicts}, {deterministic}"
    );
}
