//! llgen's contestants on the grammar of fifteen levels.

use harness::contestant::Contestant;
use harness::slips::Checker;

harness::modules!(levels: "levels.rs");

pub static CONTESTANTS: &[Contestant] = &[harness::parse!("levels/parse", levels)];

pub static CHECKER: Checker = harness::checker!(levels);
