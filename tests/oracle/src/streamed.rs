//! Makes a stream of a random grammar's sentences.

use crate::model::Grammar;

/// How the items of a stream follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Streamed {
    /// The start rule stays as it is, and may well be no repeat.
    AsWritten,
    /// Each sentence is followed by `@`.
    Terminated,
    /// `@` stands between them, and may stand after the last.
    Separated,
    /// `@` stands between them, and there is at least one.
    Joined,
    /// Nothing tells them apart.
    Bare,
}

impl Streamed {
    /// Every way.
    pub const ALL: [Self; 5] = [
        Self::AsWritten,
        Self::Terminated,
        Self::Separated,
        Self::Joined,
        Self::Bare,
    ];

    /// The file of `grammar` with `stream: true`.
    pub fn file(self, grammar: &Grammar) -> String {
        let own = format!("r{}", grammar.start);
        let text = grammar
            .to_string()
            .replacen("Grammar(\n", "Grammar(\n    stream: true,\n", 1);
        let rules = match self {
            Self::AsWritten => return text,
            Self::Terminated => format!(r#""all": "item*", "item": "{own} '@'","#),
            Self::Separated => format!(r#""all": "{own}* %% '@'","#),
            Self::Joined => format!(r#""all": "{own}+ % '@'","#),
            Self::Bare => format!(r#""all": "{own}*","#),
        };
        let text = text.replacen(&format!("    start: {own:?},\n"), "", 1);
        text.replacen(
            "    rules: {\n",
            &format!("    rules: {{\n        {rules}\n"),
            1,
        )
    }

    /// The `sentences` as one input.
    pub fn join(self, sentences: &[&str]) -> String {
        match self {
            Self::AsWritten => sentences.join("\n"),
            Self::Terminated => sentences.join("@") + "@",
            Self::Separated | Self::Joined => sentences.join("@"),
            Self::Bare => sentences.join(" "),
        }
    }
}
