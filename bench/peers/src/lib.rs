//! The contestants from other projects. Nothing here depends on llgen, so it is compiled once.

mod deserialize;
mod json_tokens;
#[path = "lelwel/parser.rs"]
mod lelwel;
mod lua_tokens;
mod records;
mod simd;
mod value;

lalrpop_util::lalrpop_mod!(lalrpop, "/json.rs");

use std::hint::black_box;
use std::ops::Range;

use harness::contestant::{Contestant, Job, Work, accepted, lap, read_tokens};
use logos::Logos;
use pest::Parser;
use serde::de::IgnoredAny;

#[derive(pest_derive::Parser)]
#[grammar = "json.pest"]
struct Pest;

mod template {
    #[derive(pest_derive::Parser)]
    #[grammar = "template.pest"]
    pub struct Pest;
}

pub static CONTESTANTS: &[Contestant] = &[
    Contestant {
        id: "streams/csv-crate",
        name: "csv",
        builds: "one record, fields unquoted",
        work: Work::Whole(records::csv),
    },
    Contestant {
        id: "streams/lines-serde",
        name: "serde_json `Value`",
        builds: "owned value for each line",
        work: Work::Whole(records::json_values),
    },
    Contestant {
        id: "json/simd-json",
        name: "simd-json",
        builds: "tape, scalars decoded",
        work: Work::Prepared(simd::fresh),
    },
    Contestant {
        id: "json/simd-json-reusing",
        name: "simd-json, buffers reused",
        builds: "tape, scalars decoded",
        work: Work::Prepared(simd::reusing),
    },
    Contestant {
        id: "json/lelwel",
        name: "lelwel",
        builds: "lossless tree",
        work: Work::Whole(|text| accepted(lelwel::parse(text))),
    },
    Contestant {
        id: "json/pest",
        name: "pest",
        builds: "pairs",
        work: Work::Whole(|text| accepted(Pest::parse(Rule::text, text))),
    },
    Contestant {
        id: "json/lalrpop",
        name: "LALRPOP",
        builds: "owned value",
        work: Work::Prepared(lalrpop_job),
    },
    Contestant {
        id: "json/serde-value",
        name: "serde_json `Value`",
        builds: "owned value with maps",
        work: Work::Whole(|text| accepted(serde_json::from_str::<serde_json::Value>(text))),
    },
    Contestant {
        id: "json/serde-visitor",
        name: "serde_json, visitor",
        builds: "owned value",
        work: Work::Whole(|text| accepted(serde_json::from_str::<value::Value>(text))),
    },
    Contestant {
        id: "json/serde-ignored",
        name: "serde_json `IgnoredAny`",
        builds: "nothing",
        work: Work::Whole(|text| accepted(serde_json::from_str::<IgnoredAny>(text))),
    },
    Contestant {
        id: "json/logos",
        name: "logos",
        builds: "tokens, trivia included",
        work: Work::Whole(|text| {
            let tokens = json_tokens::Token::lexer(text).spanned();
            read_tokens(tokens.map(|(kind, span)| Some((kind.ok()? as usize, span))))
        }),
    },
    Contestant {
        id: "lua/full-moon",
        name: "full_moon",
        builds: "lossless owned tree",
        work: Work::Whole(|text| {
            let parsed = full_moon::parse_fallible(text, full_moon::LuaVersion::lua54());
            black_box(parsed).errors().is_empty()
        }),
    },
    Contestant {
        id: "lua/logos",
        name: "logos",
        builds: "tokens, trivia included",
        work: Work::Whole(|text| {
            let tokens = lua_tokens::Token::lexer(text).spanned();
            read_tokens(tokens.map(|(kind, span)| Some((kind.ok()? as usize, span))))
        }),
    },
    Contestant {
        id: "graphql/apollo",
        name: "apollo-parser",
        builds: "lossless tree",
        work: Work::Whole(|text| {
            let tree = apollo_parser::Parser::new(text).parse();
            black_box(tree).errors().next().is_none()
        }),
    },
    Contestant {
        id: "template/pest",
        name: "pest",
        builds: "pairs, with flat expressions",
        work: Work::Whole(|text| accepted(template::Pest::parse(template::Rule::template, text))),
    },
    Contestant {
        id: "toml/toml-parser",
        name: "toml_parser",
        builds: "tokens and events, scalars unchecked",
        work: Work::Whole(toml_events),
    },
];

fn toml_events(text: &str) -> bool {
    let tokens = toml_parser::Source::new(text).lex().into_vec();
    let mut events: Vec<toml_parser::parser::Event> = Vec::with_capacity(tokens.len());
    let mut error: Option<toml_parser::ParseError> = None;
    toml_parser::parser::parse_document(&tokens, &mut events, &mut error);
    black_box(events);
    error.is_none()
}

/// Making the parser compiles its regexes, which a user does once.
fn lalrpop_job(text: &str) -> Job<'_> {
    let parser = lalrpop::JsonParser::new();
    Box::new(move || lap(|| accepted(parser.parse(black_box(text)))))
}

/// The spans of the JSON tokens that logos finds.
pub fn json_spans(text: &str) -> Vec<Range<usize>> {
    let tokens = json_tokens::Token::lexer(text).spanned();
    tokens.map(|(_, span)| span).collect()
}

/// The spans of the Lua tokens that logos finds.
pub fn lua_spans(text: &str) -> Vec<Range<usize>> {
    let tokens = lua_tokens::Token::lexer(text).spanned();
    tokens.map(|(_, span)| span).collect()
}
