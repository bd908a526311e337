//! Streams, and `parse` on the same grammars.

use std::hint::black_box;

use harness::contestant::{Contestant, Work};
use llgen_runtime::{Parser, Streaming};

use crate::generated::{csv, json_lines};

const BLOCK_BYTES: usize = 64 * 1024;
const LONG_STREAM_BYTES: u64 = 5_000_000_000;

pub static CONTESTANTS: &[Contestant] = &[
    harness::parse!("streams/csv-parse", csv),
    harness::parse!("streams/lines-parse", json_lines),
    stream("streams/csv", |text| pass(csv::Parser::new(), text, 1)),
    stream("streams/lines", |text| {
        pass(json_lines::Parser::new(), text, 1)
    }),
    stream("streams/long", |text| {
        pass(
            csv::Parser::new(),
            text,
            LONG_STREAM_BYTES.div_ceil(text.len() as u64),
        )
    }),
];

const fn stream(id: &'static str, work: fn(&str) -> bool) -> Contestant {
    Contestant {
        id,
        name: "llgen stream",
        builds: "lossless tree for each item",
        work: Work::Whole(work),
    }
}

/// Whether `copies` of `text` pass through a stream with no error, up to the last byte.
fn pass<R: Streaming>(parser: Parser<R>, text: &str, copies: u64) -> bool {
    let (mut stream, mut end) = (parser.stream(), 0);
    let blocks = (0..copies).flat_map(|_| text.as_bytes().chunks(BLOCK_BYTES));
    for block in blocks.map(Some).chain([None]) {
        match block {
            Some(block) => stream.push(block),
            None => stream.finish(),
        }
        while let Some(item) = stream.next_item() {
            let Ok(item) = black_box(item) else {
                return false;
            };
            end = item.offset() + item.text().len() as u64;
        }
    }
    // A last line end may be a separator.
    end + 1 >= copies * text.len() as u64
}
