//! llgen's contestants on C.

use harness::contestant::Contestant;

harness::modules!(c: "c.rs");

pub static CONTESTANTS: &[Contestant] = &[
    harness::parse!("c/parse", c),
    harness::parse!("scaling/typedefs", c),
    harness::parse!("scaling/scopes", c),
];
