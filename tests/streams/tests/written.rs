//! The grammars in `grammars/`, compiled and interpreted. Their comments hold the cases:
//!
//! - `// item: "a;"` is a text that may stand any number of times in a valid input.
//! - `// case: ("a;?b;", ["a;", "1:3", "b;"])` is an input with the text of each item and the place
//!   of each error. A `¦` in the input marks the very byte after which an item has to come.
//! - `// small: (..)` is the same, where an item may have 16 bytes. `…` stands for 2,000 letters.

use fastrand::Rng;
use llgen_stream_tests::{Event, Options, Subject, WRITTEN, comments};

use super::{hold, interpret};

const SMALL: usize = 16;

/// Calls `run` with each engine of each grammar, the name of its item rule, and its file.
fn for_each_subject(run: &dyn Fn(&dyn Subject, &str, &str)) {
    for (name, file, compiled) in WRITTEN {
        let item = comments(file, "rule").next().unwrap();
        run(&*compiled(), item, file);
        // A grammar in memory cannot follow its includes.
        if !file.contains("include:") {
            run(&interpret(file, name).unwrap().0, item, file);
        }
    }
}

/// `¿` stands for a byte that is not UTF-8.
fn bytes(text: &str) -> Vec<u8> {
    let text = text.replace('¦', "").replace('…', &"x".repeat(2000));
    Vec::from_iter(text.split('¿').map(str::as_bytes)).join(&0xff)
}

#[test]
fn cases_give_their_items_and_errors() {
    for_each_subject(&|subject, item, file| {
        let limits = [("case", None), ("small", Some(SMALL))];
        for (case, max_item_len) in limits
            .into_iter()
            .flat_map(|(key, max)| comments(file, key).map(move |it| (it, max)))
        {
            let (input, expected): (String, Vec<String>) = ron::from_str(case).unwrap();
            let events = hold(
                subject,
                item,
                &bytes(&input),
                max_item_len,
                &mut Rng::with_seed(0),
                case,
            );
            let brief = |event: &Event| match event {
                Event::Item { text, .. } => text.clone(),
                Event::Error { message, .. } => message.split(": ").next().unwrap().to_owned(),
            };
            assert_eq!(
                Vec::from_iter(events.iter().map(brief)),
                expected,
                "{case}: {events:#?}"
            );

            let marks = Vec::from_iter(
                input
                    .match_indices('¦')
                    .map(|(at, _)| bytes(&input[..at]).len()),
            );
            let options = Options {
                max_item_len,
                ..Options::default()
            };
            let timed = subject
                .events(&mut bytes(&input).chunks(1), options)
                .into_iter();
            let times = timed.filter_map(|(pushed, event)| {
                pushed.filter(|_| matches!(event, Event::Item { .. }))
            });
            assert!(
                marks.is_empty() || Vec::from_iter(times.clone()) == marks,
                "{case}: {:?}",
                Vec::from_iter(times)
            );
        }
    });
}

#[test]
fn random_inputs_in_random_pieces() {
    for_each_subject(&|subject, item, file| {
        let items = Vec::from_iter(
            comments(file, "item").map(|text| ron::from_str::<String>(text).unwrap()),
        );
        let rng = &mut Rng::with_seed(7);
        for round in 0..24 {
            let mut input = Vec::new();
            for _ in 0..rng.usize(..30) {
                input.extend(items[rng.usize(..items.len())].bytes());
            }
            let damage = if input.is_empty() {
                0
            } else {
                [0, 1, 4][round % 3]
            };
            for _ in 0..damage {
                let (at, other) = (rng.usize(..input.len()), input[rng.usize(..input.len())]);
                match rng.u8(..4) {
                    0 => input[at] = rng.u8(..),
                    1 => input[at] = other,
                    2 => input.insert(at, other),
                    _ => drop(input.drain(at..(at + 3).min(input.len() - 1))),
                }
            }
            let max_item_len = (round % 4 == 3).then_some(SMALL);
            let events = hold(subject, item, &input, max_item_len, rng, file);
            let is_sound = events
                .iter()
                .all(|event| matches!(event, Event::Item { .. }));
            assert!(
                is_sound || damage > 0 || max_item_len.is_some(),
                "{events:#?} with {file}"
            );
        }
    });
}
