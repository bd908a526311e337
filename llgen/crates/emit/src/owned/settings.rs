//! What a user asks of the owned tree, and the checks that it makes sense for a grammar.

use std::collections::BTreeMap;
use std::fmt;

use llgen_model::grammar::{Grammar, TokenId};
use llgen_model::suggest::closest;
use syn::parse::{Parse, Parser};

/// The calls of `token_type` and `derive`, as they were written.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// Rust types, by the names of tokens.
    pub token_types: BTreeMap<String, String>,
    pub derives: Vec<String>,
}

/// A [`Request`] that fits one grammar.
pub struct Settings {
    /// Each is a Rust type on one line.
    pub(super) token_types: BTreeMap<TokenId, String>,
    /// The paths of the user's own macros.
    pub(super) derives: Vec<String>,
    pub(super) is_eq: bool,
    /// `Hash` cannot be derived, as it has to ignore spans.
    pub(super) is_hash: bool,
}

/// A call that cannot be honoured. It displays as the reason, so that a caller can name the call.
#[derive(Clone, Debug)]
pub enum SettingsError {
    TokenType {
        token: String,
        rust_type: String,
        reason: String,
    },
    Derive {
        path: String,
        reason: String,
    },
}

impl Request {
    pub fn is_empty(&self) -> bool {
        self.token_types.is_empty() && self.derives.is_empty()
    }

    pub fn settings(&self, grammar: &Grammar) -> Result<Settings, SettingsError> {
        let mut settings = Settings {
            token_types: BTreeMap::new(),
            derives: Vec::new(),
            is_eq: false,
            is_hash: false,
        };
        for (token, rust_type) in &self.token_types {
            let error = |reason| SettingsError::TokenType {
                token: token.clone(),
                rust_type: rust_type.clone(),
                reason,
            };
            let id = find_token(grammar, token).map_err(error)?;
            let rust_type = one_line(rust_type, syn::Type::parse, "a Rust type").map_err(error)?;
            settings.token_types.insert(id, rust_type);
        }
        for path in &self.derives {
            settings
                .derive(path)
                .map_err(|reason| SettingsError::Derive {
                    path: path.clone(),
                    reason,
                })?;
        }
        Ok(settings)
    }
}

impl Settings {
    fn derive(&mut self, path: &str) -> Result<(), String> {
        let path = one_line(
            path,
            syn::Path::parse_mod_style,
            "the path of one derive macro",
        )?;
        let mut segments = path.trim_start_matches("::").split("::");
        let first = segments.next();
        let standard = match first {
            Some("std" | "core") => segments.last(),
            _ => first,
        };
        match standard.unwrap_or_default() {
            "Clone" | "Debug" | "PartialEq" => {}
            "Eq" => self.is_eq = true,
            "Hash" => self.is_hash = true,
            "Copy" => return Err("a tree holds boxes and lists, so it cannot be `Copy`".into()),
            "Default" => return Err("a rule has no default alternative".into()),
            "PartialOrd" | "Ord" => return Err("trees and their spans have no order".into()),
            _ if self.derives.contains(&path) => {}
            _ => self.derives.push(path),
        }
        Ok(())
    }
}

/// `text` without the white space around it, if `parser` takes it and it has no line end and no comment.
fn one_line(text: &str, parser: impl Parser, what: &str) -> Result<String, String> {
    let text = text.trim();
    match parser.parse_str(text) {
        Ok(_) if !text.contains(['\n', '\r', '/']) => Ok(text.to_owned()),
        _ => Err(format!("`{}` is not {what}", text.escape_debug())),
    }
}

fn find_token(grammar: &Grammar, name: &str) -> Result<TokenId, String> {
    let mut tokens = grammar.tokens.entries().filter(|(id, _)| !id.is_built_in());
    if let Some((id, token)) = tokens.find(|(_, token)| token.name == name) {
        return match token.trivia {
            true => Err(format!("`{name}` is skipped, so no tree holds it")),
            false => Ok(id),
        };
    }
    if grammar.rules.iter().any(|rule| rule.name.text == name) {
        return Err(format!(
            "`{name}` is a rule, and only a token can be given a type"
        ));
    }
    let candidates = grammar
        .tokens
        .iter()
        .filter(|token| token.declared && !token.trivia);
    let advice = match closest(name, candidates.map(|token| token.name.as_str())) {
        Some(meant) => format!("; did you mean `{meant}`?"),
        None => String::new(),
    };
    Err(format!("the grammar has no token `{name}`{advice}"))
}

impl fmt::Display for SettingsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::TokenType { reason, .. } | Self::Derive { reason, .. }) = self;
        f.write_str(reason)
    }
}
