//! llgen's contestants on Rust.

use harness::contestant::Contestant;

harness::modules!(rust: "rust.rs");

pub static CONTESTANTS: &[Contestant] = &[harness::parse!("rust/parse", rust)];
