//! The contestants on JSON, Lua and GraphQL.

use std::ops::Range;

use harness::contestant::{Contestant, Work, accepted, read_tokens};

use crate::generated::{graphql, json, json_backtrack, json_table, lua, lua_backtrack, lua_table};
use crate::walk;

macro_rules! tokenize {
    ($module:ident) => {
        Work::Whole(|text| {
            read_tokens($module::tokenize(text).map(|token| {
                let kind = token.kind();
                (kind != $module::TokenKind::Unknown).then(|| (kind as usize, token.span()))
            }))
        })
    };
}

pub static CONTESTANTS: &[Contestant] = &[
    Contestant {
        id: "json/parse",
        name: "llgen `parse`",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(json::parse(text))),
    },
    Contestant {
        id: "json/table",
        name: "llgen, table engine",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(json_table::parse(text))),
    },
    Contestant {
        id: "json/backtrack",
        name: "llgen, backtracking",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(json_backtrack::parse(text))),
    },
    Contestant {
        id: "json/sink",
        name: "llgen, sink",
        builds: "owned value",
        work: Work::Whole(|text| accepted(::json::from_str(text))),
    },
    Contestant {
        id: "json/validate",
        name: "llgen `validate`",
        builds: "nothing",
        work: Work::Whole(|text| accepted(json::validate(text))),
    },
    Contestant {
        id: "json/tokenize",
        name: "llgen `tokenize`",
        builds: "tokens, trivia included",
        work: tokenize!(json),
    },
    Contestant {
        id: "json/walk",
        name: "llgen, typed walk",
        builds: "nothing; reads a tree",
        work: Work::Prepared(walk::job),
    },
    Contestant {
        id: "lua/parse",
        name: "llgen `parse`",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(lua::parse(text))),
    },
    Contestant {
        id: "lua/table",
        name: "llgen, table engine",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(lua_table::parse(text))),
    },
    Contestant {
        id: "lua/backtrack",
        name: "llgen, backtracking",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(lua_backtrack::parse(text))),
    },
    Contestant {
        id: "lua/tokenize",
        name: "llgen `tokenize`",
        builds: "tokens, trivia included",
        work: tokenize!(lua),
    },
    Contestant {
        id: "graphql/parse",
        name: "llgen `parse`",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(graphql::parse(text))),
    },
];

/// The spans of the JSON tokens that llgen finds.
pub fn json_spans(text: &str) -> Vec<Range<usize>> {
    json::tokenize(text).map(|token| token.span()).collect()
}

/// The spans of the Lua tokens that llgen finds.
pub fn lua_spans(text: &str) -> Vec<Range<usize>> {
    lua::tokenize(text).map(|token| token.span()).collect()
}
