//! The items and errors of a stream never depend on its cuts, and on valid input they are those of
//! `parse`. `LLGEN_SEEDS` sets how many grammars of each family are made.

mod random;
mod scale;
mod written;

use fastrand::Rng;
use llgen_check::check::check_quickly;
use llgen_model::source::Source;
use llgen_stream_tests::{Event, Options, Subject};

/// A grammar on the table engine, and the name of its item rule.
fn interpret(text: &str, path: &str) -> Option<(impl Subject + use<>, String)> {
    let source = Source::new(path, text);
    let checked = check_quickly(
        &source,
        llgen_reader::read::read(&source, &mut Vec::new())?,
        &mut Vec::new(),
    )?;
    let grammar = &checked.analysed.grammar;
    let item = grammar.rules[grammar.stream()?.item].name.text.clone();
    Some((llgen_tables::interpret::parser(&checked), item))
}

fn events(
    subject: &dyn Subject,
    pieces: &mut dyn Iterator<Item = &[u8]>,
    options: Options,
) -> Vec<Event> {
    let events = subject.events(pieces, options).into_iter();
    events.map(|(_, event)| event).collect()
}

/// `bytes` in pieces of up to `longest` bytes.
fn cut<'a>(mut bytes: &'a [u8], longest: usize, rng: &mut Rng) -> Vec<&'a [u8]> {
    let mut pieces = Vec::new();
    while !bytes.is_empty() {
        pieces.extend(bytes.split_off(..rng.usize(..=longest).min(bytes.len())));
    }
    pieces
}

/// The offset of an error, and the rules that are open there.
fn surroundings(event: &Event) -> Option<(usize, &[String])> {
    match event {
        Event::Error { offset, rules, .. } => Some((*offset, rules)),
        Event::Item { .. } => None,
    }
}

/// Holds `subject` to the property on `input`, and gives the events.
fn hold(
    subject: &dyn Subject,
    item: &str,
    input: &[u8],
    max_item_len: Option<usize>,
    rng: &mut Rng,
    context: &str,
) -> Vec<Event> {
    let context = format!(
        "{:?}, limited to {max_item_len:?}, with {context}",
        String::from_utf8_lossy(input)
    );
    let options = |is_impatient| Options {
        max_item_len,
        is_impatient,
    };
    let whole = events(subject, &mut [input].into_iter(), options(false));
    for longest in [1, 7, 200] {
        let (pieces, options) = (cut(input, longest, rng), options(rng.bool()));
        let found = events(subject, &mut pieces.iter().copied(), options);
        let differs =
            (0..).find(|&index| found.get(index) != whole.get(index) || index >= whole.len());
        let [found, whole] = [&found, &whole].map(|events| events.get(differs.unwrap()));
        assert_eq!(
            found, whole,
            "in pieces of up to {longest}, {options:?}, on {context}"
        );
    }
    let is_sound = whole
        .iter()
        .all(|event| matches!(event, Event::Item { .. }));
    match str::from_utf8(input).map(|text| subject.items(text, item)) {
        _ if max_item_len.is_some() && !is_sound => {}
        // An item without tokens may be put on either side of the trivia.
        Ok(Ok(items)) => {
            let has_text =
                |event: &&Event| !matches!(event, Event::Item { text, .. } if text.is_empty());
            assert_eq!(whole.len(), items.len(), "{whole:#?} on {context}");
            for (found, item) in whole
                .iter()
                .filter(has_text)
                .zip(items.iter().filter(has_text))
            {
                assert_eq!(found, item, "on {context}");
            }
        }
        Ok(Err(error)) => {
            let first = whole.iter().find_map(surroundings);
            let (offset, rules) = first.unwrap_or_else(|| panic!("no error on {context}"));
            // An item that is given out early can move the error, and so can a limit. Of several
            // readings that come to it, any may give its rules.
            if let Some(own) = surroundings(&error).filter(|own| own.0 == offset)
                && max_item_len.is_none()
                && !context.contains("engine: Backtrack")
            {
                assert_eq!(rules, own.1, "on {context}");
            }
        }
        Err(_) => assert!(!is_sound, "no error on {context}"),
    }
    whole
}
