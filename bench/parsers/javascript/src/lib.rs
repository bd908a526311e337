//! llgen's contestants on JavaScript.

use harness::contestant::Contestant;

harness::modules!(javascript: "javascript.rs");

pub static CONTESTANTS: &[Contestant] = &[
    harness::parse!("javascript/parse", javascript),
    harness::parse!("scaling/no-hard-spot", javascript),
    harness::parse!("scaling/hard-spot", javascript),
];
