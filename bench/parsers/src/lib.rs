//! The contestants that llgen generates.

mod generated;
mod languages;
mod scaling;
mod walk;

use harness::contestant::Contestant;
pub use languages::{json_spans, lua_spans};

pub fn contestants() -> impl Iterator<Item = &'static Contestant> {
    languages::CONTESTANTS.iter().chain(scaling::CONTESTANTS)
}
