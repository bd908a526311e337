//! Inputs on which a stream that reads anything again and again would not finish.

use llgen_stream_tests::{Event, Options, Subject, csv, doubts, json_lines, statements};

const LEN: usize = 40_000;

/// How many items and errors `input` gives, in pieces of `size` bytes.
fn count(subject: &dyn Subject, input: &str, size: usize) -> (usize, usize) {
    let events = subject.events(&mut input.as_bytes().chunks(size), Options::default());
    let items = events
        .iter()
        .filter(|(_, event)| matches!(event, Event::Item { .. }))
        .count();
    (items, events.len() - items)
}

#[test]
fn a_large_item_may_come_a_byte_at_a_time() {
    let run = |text: &str| text.repeat(LEN / text.len());
    let cases: [(&dyn Subject, String); 7] = [
        (&csv::Parser::new(), format!("\"{}\"\n", run("a\"\"\n"))),
        (&json_lines::Parser::new(), format!("[{}1]\n", run("[1],"))),
        (
            &statements::Parser::new(),
            format!("a = {}b;", run("# c\n")),
        ),
        (
            &statements::Parser::new(),
            format!("a = /*{}*/ b;", run("/* */")),
        ),
        (
            &statements::Parser::new(),
            format!("a = [=[{}]=];", run("]]")),
        ),
        (&statements::Parser::new(), format!("a = f{}();", run(" "))),
        (
            &doubts::Parser::new(),
            format!("({}a) => a;", run("a, ")[..LEN / 10 * 3].to_owned()),
        ),
    ];
    for (subject, input) in cases {
        assert_eq!(count(subject, &input, 1), (1, 0), "{}", &input[..20]);
    }
}

#[test]
fn errors_and_far_looks_cost_no_more_than_the_text() {
    let parser = statements::Parser::new();
    assert_eq!(count(&parser, &"a;".repeat(LEN / 10), LEN), (0, LEN / 10));
    // Each `~` is an item, and could begin a token that runs to the end.
    assert_eq!(
        count(&parser, &format!("{} ", "~".repeat(LEN / 2)), LEN),
        (LEN / 2, 0)
    );
}

#[test]
fn a_stream_and_its_items_can_cross_an_await() {
    fn is_send<T: Send + Sync>(_: &T) {}
    let mut stream = csv::Parser::new().stream();
    is_send(&stream);
    stream.push("a\n");
    let item = stream.next_item().unwrap().unwrap();
    is_send(&item);
    let kept = item.tree().clone();
    drop(stream);
    assert_eq!(kept.to_string(), r#"(record (field "a") "\n")"#);
}
