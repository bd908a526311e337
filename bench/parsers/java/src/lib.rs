//! llgen's contestants on Java.

use harness::contestant::Contestant;
use harness::slips::Checker;

harness::modules!(java: "java.rs");

pub static CONTESTANTS: &[Contestant] = &[
    harness::parse!("java/parse", java),
    harness::recover!("broken/java", java),
];

pub static CHECKER: Checker = harness::checker!(java);
