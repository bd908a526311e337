//! llgen's contestants on the grammar of fifteen levels.
//!
//! `--baseline` compiles this crate with an earlier llgen too, so it uses only the API of 0.1.0.

use harness::contestant::Contestant;
use harness::slips::Checker;

harness::modules!(levels: "levels.rs");

pub static CONTESTANTS: &[Contestant] = &[harness::parse!("levels/parse", levels)];

pub static CHECKER: Checker = harness::checker!(levels);
