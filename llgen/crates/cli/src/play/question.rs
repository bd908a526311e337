//! What the page can ask.

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Question {
    /// A value that changes whenever a file is saved.
    Version,
    /// The grammar and the input as they are saved.
    Files,
    /// The grammar's diagnostics and colours.
    Check {
        grammar: String,
    },
    /// Its diagnostics again, with the helps that take a search.
    Fixes {
        grammar: String,
    },
    /// A random input.
    Sample {
        grammar: String,
        seed: u64,
    },
    Tree(Texts),
    Ambiguities(Texts),
    Profile(Texts),
}

/// The contents of both panes.
#[derive(Deserialize)]
pub struct Texts {
    pub grammar: String,
    pub input: String,
    /// The number of the rule to begin at, among the start and the `entries`.
    #[serde(default)]
    pub entry: usize,
}

/// JSON, or a sentence on why there is no answer.
pub type Answer = Result<String, String>;
