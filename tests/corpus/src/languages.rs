//! What a run needs to know of each language. Each is behind a feature of its name.

use crate::engines::Engines;
use crate::files::Files;

pub struct Language {
    /// The name of its grammar, of its folder among the downloads and of its file of leniencies.
    pub name: &'static str,
    pub engines: fn() -> Engines,
    pub files: Files,
    /// The command that starts its judge.
    pub judge: &'static str,
    /// The share of one-token mistakes that must give exactly one error, in per cent.
    pub target: Option<f64>,
}

/// The modules of the grammar `$name`.
macro_rules! modules {
    ($name:literal) => {
        mod descent {
            include!(concat!(env!("OUT_DIR"), "/descent/", $name, ".rs"));
        }
        mod table {
            include!(concat!(env!("OUT_DIR"), "/table/", $name, ".rs"));
        }
    };
}

/// A function that makes the parsers of the grammar `$name`.
macro_rules! engines {
    ($name:literal) => {{
        modules!($name);
        || Engines {
            descent: Box::new(descent::Parser::new()),
            table: Box::new(table::Parser::new()),
        }
    }};
}

/// Scripts and modules are checked apart, with one grammar.
#[cfg(feature = "javascript")]
mod javascript {
    use super::Engines;

    modules!("javascript");

    pub fn scripts() -> Engines {
        Engines {
            descent: Box::new(descent::Parser::new()),
            table: Box::new(table::Parser::new()),
        }
    }

    pub fn modules() -> Engines {
        Engines {
            descent: Box::new(descent::Parser::new().entry::<descent::ast::Module>()),
            table: Box::new(table::Parser::new().entry::<table::ast::Module>()),
        }
    }
}

pub const ALL: &[Language] = &[
    #[cfg(feature = "c")]
    Language {
        name: "c",
        engines: engines!("c"),
        files: Files {
            extensions: &["i"],
            terminator: None,
        },
        judge: "/usr/bin/python3 -B judges/clang_judge.py",
        target: None,
    },
    #[cfg(feature = "dot")]
    Language {
        name: "dot",
        engines: engines!("dot"),
        files: Files {
            extensions: &["gv", "dot"],
            terminator: None,
        },
        judge: "python3 -B judges/judge.py dot",
        target: None,
    },
    #[cfg(feature = "graphql")]
    Language {
        name: "graphql",
        engines: engines!("graphql"),
        files: Files {
            extensions: &["graphql"],
            terminator: None,
        },
        judge: "node judges/graphql.js",
        target: None,
    },
    #[cfg(feature = "java")]
    Language {
        name: "java",
        engines: engines!("java"),
        files: Files {
            extensions: &["java"],
            terminator: None,
        },
        judge: "java judges/Javac.java",
        target: Some(95.0),
    },
    #[cfg(feature = "javascript")]
    Language {
        name: "javascript",
        engines: javascript::scripts,
        files: Files {
            extensions: &["js", "cjs"],
            terminator: None,
        },
        judge: "node judges/acorn.js script",
        target: None,
    },
    #[cfg(feature = "javascript")]
    Language {
        name: "javascript",
        engines: javascript::modules,
        files: Files {
            extensions: &["mjs"],
            terminator: None,
        },
        judge: "node judges/acorn.js module",
        target: None,
    },
    #[cfg(feature = "lua")]
    Language {
        name: "lua",
        engines: engines!("lua"),
        files: Files {
            extensions: &["lua"],
            terminator: None,
        },
        judge: "python3 -B judges/judge.py lua",
        target: Some(90.0),
    },
    #[cfg(feature = "protobuf")]
    Language {
        name: "protobuf",
        engines: engines!("protobuf"),
        files: Files {
            extensions: &["proto"],
            terminator: None,
        },
        judge: "python3 -B judges/judge.py protobuf",
        target: None,
    },
    #[cfg(feature = "python")]
    Language {
        name: "python",
        engines: engines!("python"),
        files: Files {
            extensions: &["py"],
            terminator: None,
        },
        judge: "python3 -B judges/python_judge.py",
        target: Some(90.0),
    },
    #[cfg(feature = "rust")]
    Language {
        name: "rust",
        engines: engines!("rust"),
        files: Files {
            extensions: &["rs"],
            terminator: None,
        },
        judge: "cargo run --release --quiet --package syn-judge",
        target: None,
    },
    #[cfg(feature = "sqlite")]
    Language {
        name: "sqlite",
        engines: engines!("sqlite"),
        files: Files {
            extensions: &["sql"],
            terminator: Some('\0'),
        },
        judge: "python3 -B judges/judge.py sqlite",
        target: None,
    },
    #[cfg(feature = "toml")]
    Language {
        name: "toml",
        engines: engines!("toml"),
        files: Files {
            extensions: &["toml"],
            terminator: None,
        },
        judge: "python3 -B judges/judge.py toml",
        target: None,
    },
];
