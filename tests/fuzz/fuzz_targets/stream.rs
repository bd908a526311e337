//! The first three bytes choose a grammar, the options and the cuts. The rest is the stream.

#![no_main]

use llgen_stream_tests::{Event, Options, WRITTEN};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [grammar, options, cuts, input @ ..] = bytes else {
        return;
    };
    let (_, file, parser) = WRITTEN[usize::from(*grammar) % WRITTEN.len()];
    let (parser, max_item_len) = (
        parser(),
        (options & 2 != 0).then_some(usize::from(options >> 2)),
    );
    let events = |size: usize, is_impatient| {
        let options = Options {
            max_item_len,
            is_impatient,
        };
        let events = parser.events(&mut input.chunks(size.max(1)), options);
        Vec::from_iter(events.into_iter().map(|(_, event)| event))
    };
    let whole = events(input.len(), false);
    assert_eq!(events(usize::from(*cuts), options & 1 != 0), whole);

    let is_sound = whole
        .iter()
        .all(|event| matches!(event, Event::Item { .. }));
    let rule = llgen_stream_tests::comments(file, "rule").next().unwrap();
    match str::from_utf8(input)
        .ok()
        .and_then(|text| parser.items(text, rule).ok())
    {
        Some(items) if is_sound || max_item_len.is_none() => assert_eq!(whole, items),
        _ => assert!(!is_sound),
    }
});
