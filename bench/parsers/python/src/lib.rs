//! llgen's contestants on Python.

use harness::contestant::Contestant;

harness::modules!(python: "python.rs");

pub static CONTESTANTS: &[Contestant] = &[harness::parse!("python/parse", python)];
