//! The contestants on JSON, Lua, GraphQL and TOML.

use std::hint::black_box;
use std::ops::Range;

use harness::contestant::{Contestant, Work, accepted, read_tokens};
use harness::slips::Checker;
use harness::{checker, owned, parse, recover};

use crate::generated::{
    graphql, json, json_backtrack, json_table, lua, lua_backtrack, lua_conflict, lua_table,
    template, toml,
};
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
    parse!("json/parse", json),
    parse!("json/table", json_table, "llgen, table engine"),
    parse!("json/backtrack", json_backtrack, "llgen, backtracking"),
    owned!("json/owned", json::owned::Value),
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
    parse!("lua/parse", lua),
    parse!("lua/table", lua_table, "llgen, table engine"),
    parse!("lua/backtrack", lua_backtrack, "llgen, backtracking"),
    Contestant {
        id: "lua/tokenize",
        name: "llgen `tokenize`",
        builds: "tokens, trivia included",
        work: tokenize!(lua),
    },
    parse!("graphql/parse", graphql),
    parse!("lua/conflict", lua_conflict, "llgen, one conflict accepted"),
    Contestant {
        id: "lua/recovering",
        name: "llgen `parse_recovering`",
        builds: "lossless tree",
        work: Work::Whole(|text| black_box(lua::parse_recovering(text)).1.is_empty()),
    },
    parse!("toml/parse", toml),
    parse!("template/parse", template),
    recover!("broken/json", json),
    recover!("broken/lua", lua),
];

pub static JSON_CHECKER: Checker = checker!(json);
pub static LUA_CHECKER: Checker = checker!(lua);

/// The spans of the JSON tokens that llgen finds.
pub fn json_spans(text: &str) -> Vec<Range<usize>> {
    json::tokenize(text).map(|token| token.span()).collect()
}

/// The spans of the Lua tokens that llgen finds.
pub fn lua_spans(text: &str) -> Vec<Range<usize>> {
    lua::tokenize(text).map(|token| token.span()).collect()
}
