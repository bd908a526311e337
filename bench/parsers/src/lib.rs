//! The contestants that llgen generates from small grammars. Each large one has its own crate.

mod generated;
mod languages;
mod scaling;
mod streams;
mod walk;

use harness::contestant::Contestant;
pub use languages::{JSON_CHECKER, LUA_CHECKER, json_spans, lua_spans};

pub fn contestants() -> impl Iterator<Item = &'static Contestant> {
    languages::CONTESTANTS
        .iter()
        .chain(scaling::CONTESTANTS)
        .chain(streams::CONTESTANTS)
}
