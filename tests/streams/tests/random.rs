//! Streams of the sentences of random grammars, whole and damaged.

use fastrand::Rng;
use llgen_oracle::{Family, Grammar, Streamed};
use llgen_stream_tests::{Event, RANDOM, Subject};

use super::{hold, interpret};

const DEFAULT_SEEDS: u64 = 12;

/// How many inputs were valid and had several items, and how many had an item after an error.
#[derive(Debug, Default)]
struct Counts {
    valid: usize,
    resumed: usize,
}

impl Counts {
    /// Tries `rounds` inputs.
    fn run(
        &mut self,
        subject: &dyn Subject,
        item: &str,
        (grammar, shape): (&Grammar, Streamed),
        rounds: usize,
    ) {
        let (rng, context) = (&mut Rng::with_seed(1), shape.file(grammar));
        let sentences = grammar.inputs(1, 16);
        let all = Vec::from_iter(sentences.iter().map(String::as_str));
        let is_valid = |text: &&str| subject.items(&shape.join(&[text]), item).is_ok();
        let valid = Vec::from_iter(all.iter().copied().filter(is_valid));
        // Sentences with nothing between them are one doubtful stretch, whose search is not linear.
        let most = if shape == Streamed::Bare { 3 } else { 8 };
        for round in 0..rounds {
            let pool = if round % 2 == 0 && !valid.is_empty() {
                &valid
            } else {
                &all
            };
            let input = shape.join(&Vec::from_iter(
                (0..rng.usize(2..=most)).map(|_| pool[rng.usize(..pool.len())]),
            ));
            let events = hold(subject, item, input.as_bytes(), None, rng, &context);
            let is_item = |event: &Event| matches!(event, Event::Item { .. });
            self.valid += usize::from(events.len() > 1 && events.iter().all(is_item));
            self.resumed += usize::from(events.iter().skip_while(|it| is_item(it)).any(is_item));
        }
    }
}

#[test]
fn interpreted_grammars() {
    let seeds = std::env::var("LLGEN_SEEDS").map_or(DEFAULT_SEEDS, |count| count.parse().unwrap());
    let mut counts = Counts::default();
    for family in Family::ALL {
        for seed in 0..seeds {
            let written = family.grammar(seed);
            let shapes = [Streamed::AsWritten, Streamed::ALL[1 + seed as usize % 4]];
            for shape in shapes {
                let mut forms = [written.clone(), written.backtracking()].into_iter();
                if let Some(((parser, item), grammar)) =
                    forms.find_map(|it| Some((interpret(&shape.file(&it), "random.ron")?, it)))
                {
                    counts.run(&parser, &item, (&grammar, shape), 4);
                }
            }
        }
    }
    println!("{counts:?}");
    assert!(
        counts.valid.min(counts.resumed) as u64 > 4 * seeds,
        "{counts:?}"
    );
}

#[test]
fn compiled_grammars() {
    let mut counts = Counts::default();
    for &(family, seed, shape, parser) in RANDOM {
        let grammar = Family::ALL[family].grammar(seed).backtracking();
        let shape = Streamed::ALL
            .into_iter()
            .find(|it| format!("{it:?}") == shape)
            .unwrap();
        let (_, item) = interpret(&shape.file(&grammar), "random.ron").unwrap();
        counts.run(&*parser(), &item, (&grammar, shape), 16);
    }
    println!("{counts:?}");
    assert!(
        counts.valid.min(counts.resumed) > 2 * RANDOM.len(),
        "{counts:?}"
    );
}

#[test]
fn a_token_that_only_a_failed_reading_sees_ends_no_item() {
    let file = r#"Grammar(
        stream: true,
        engine: Backtrack,
        soft_keywords: { "Name": ["xy"] },
        tokens: { "Space": Skip(Regex(" +")), "Name": Regex("[xyz]+"), "Semi": Implied("$") },
        rules: { "all": "item*", "item": "'do' value Semi", "value": "Name Semi? | 'xy' Name" },
    )"#;
    let (parser, item) = interpret(file, "implied.ron").unwrap();
    let events = hold(&parser, &item, b"do xy", None, &mut Rng::with_seed(0), file);
    assert!(matches!(&events[..], [Event::Item { text, .. }] if text == "do xy"));
}

#[test]
fn a_line_end_before_an_error_counts_for_the_item_that_begins_there() {
    let file = r#"Grammar(
        stream: true,
        layout: Layout(newline: "Newline"),
        tokens: { "Space": Skip(Regex(" +")), "LineEnd": Skip(Regex("\n+")) },
        rules: { "all": "item*", "item": "@same_line 'do' Newline | 'pass' Newline | '{' item+ '}' Newline" },
    )"#;
    let (parser, item) = interpret(file, "guarded.ron").unwrap();
    let input = b"{ pass\ndo\npass\n";
    let events = hold(&parser, &item, input, None, &mut Rng::with_seed(0), file);
    let items = events.iter().filter_map(|event| match event {
        Event::Item { text, .. } => Some(text),
        Event::Error { .. } => None,
    });
    assert!(items.eq(["pass"]), "{events:#?}");
}
