//! llgen's contestants on SQL.

use harness::contestant::Contestant;

harness::modules!(sql: "sqlite.rs");

pub static CONTESTANTS: &[Contestant] = &[
    harness::parse!("sql/parse", sql),
    harness::owned!("sql/owned", sql::owned::Script),
];
