//! The contestants from other projects that take minutes to compile. Nothing here depends on llgen.
#![cfg(feature = "enabled")]

#[cfg(feature = "oxc")]
mod oxc;
mod sitter;

use harness::contestant::{Contestant, Work, accepted};
use sqlparser::dialect::SQLiteDialect;

pub static CONTESTANTS: &[Contestant] = &[
    Contestant {
        id: "json/sonic",
        name: "sonic-rs `Value`",
        builds: "value in an arena, scalars decoded",
        work: Work::Whole(|text| accepted(sonic_rs::from_str::<sonic_rs::Value>(text))),
    },
    Contestant {
        id: "sql/sqlparser",
        name: "sqlparser",
        builds: "owned abstract tree",
        work: Work::Whole(|text| {
            accepted(sqlparser::parser::Parser::parse_sql(
                &SQLiteDialect {},
                text,
            ))
        }),
    },
    Contestant {
        id: "python/ruff",
        name: "ruff_python_parser",
        builds: "owned abstract tree and tokens, strings decoded",
        work: Work::Whole(|text| accepted(ruff_python_parser::parse_module(text))),
    },
    #[cfg(feature = "oxc")]
    Contestant {
        id: "javascript/oxc",
        name: "oxc_parser",
        builds: "abstract tree in an arena, literals decoded",
        work: Work::Whole(oxc::accepts),
    },
    Contestant {
        id: "rust/syn",
        name: "syn `parse_file`",
        builds: "tokens, then an owned abstract tree",
        work: Work::Whole(|text| accepted(syn::parse_file(text))),
    },
    Contestant {
        id: "javascript/tree-sitter",
        name: "tree-sitter-javascript",
        builds: "concrete tree",
        work: Work::Prepared(|text| sitter::sound(tree_sitter_javascript::LANGUAGE.into(), text)),
    },
    Contestant {
        id: "rust/tree-sitter",
        name: "tree-sitter-rust",
        builds: "concrete tree",
        work: Work::Prepared(|text| sitter::sound(tree_sitter_rust::LANGUAGE.into(), text)),
    },
    Contestant {
        id: "c/tree-sitter",
        name: "tree-sitter-c",
        builds: "concrete tree",
        work: Work::Prepared(|text| sitter::sound(tree_sitter_c::LANGUAGE.into(), text)),
    },
    Contestant {
        id: "lua/tree-sitter",
        name: "tree-sitter-lua",
        builds: "concrete tree",
        work: Work::Prepared(|text| sitter::sound(tree_sitter_lua::LANGUAGE.into(), text)),
    },
    Contestant {
        id: "java/tree-sitter",
        name: "tree-sitter-java",
        builds: "concrete tree",
        work: Work::Prepared(|text| sitter::sound(tree_sitter_java::LANGUAGE.into(), text)),
    },
    Contestant {
        id: "python/tree-sitter",
        name: "tree-sitter-python",
        builds: "concrete tree",
        work: Work::Prepared(|text| sitter::sound(tree_sitter_python::LANGUAGE.into(), text)),
    },
    Contestant {
        id: "broken/lua-tree-sitter",
        name: "tree-sitter-lua",
        builds: "concrete tree with error nodes",
        work: Work::Prepared(|text| sitter::broken(tree_sitter_lua::LANGUAGE.into(), text)),
    },
    Contestant {
        id: "broken/java-tree-sitter",
        name: "tree-sitter-java",
        builds: "concrete tree with error nodes",
        work: Work::Prepared(|text| sitter::broken(tree_sitter_java::LANGUAGE.into(), text)),
    },
    Contestant {
        id: "broken/lua-incremental",
        name: "tree-sitter-lua, incremental",
        builds: "concrete tree that shares the old one's nodes",
        work: Work::Incremental(|before, after| {
            sitter::incremental(tree_sitter_lua::LANGUAGE.into(), before, after)
        }),
    },
];
