//! The settings of the owned tree, and the errors that name a wrong call among them.

use std::collections::BTreeSet;

use llgen_emit::owned::{Request, Settings, SettingsError};
use llgen_model::grammar::Grammar;

use super::Error;

/// The calls of `owned`, `token_type` and `derive`.
#[derive(Clone, Debug, Default)]
pub struct Owned {
    pub is_on: bool,
    pub request: Request,
}

/// What to make of a `token_type` for a token that a grammar does not have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strays {
    Refuse,
    /// It may be meant for another grammar of the folder.
    Pass,
}

impl Owned {
    /// The settings for the grammar in the file `name`, if it is to have an owned tree.
    pub fn settings(
        &self,
        grammar: &Grammar,
        name: &str,
        strays: Strays,
    ) -> Result<Option<Settings>, Error> {
        if !self.is_on {
            let message =
                "`token_type` and `derive` are settings of the owned tree: call `owned(true)` too";
            return match self.request.is_empty() {
                true => Ok(None),
                false => Err(Error::message(message.into())),
            };
        }
        let mut request = self.request.clone();
        if strays == Strays::Pass {
            let known = self.typed_tokens(grammar);
            request.token_types.retain(|token, _| known.contains(token));
        }
        request.settings(grammar).map(Some).map_err(|error| {
            Error::message(match &error {
                SettingsError::TokenType {
                    token, rust_type, ..
                } => {
                    format!("in `token_type({token:?}, {rust_type:?})` for `{name}`: {error}")
                }
                SettingsError::Derive { path, .. } => format!("in `derive({path:?})`: {error}"),
            })
        })
    }

    /// The tokens of `grammar` that have been given a type.
    pub fn typed_tokens(&self, grammar: &Grammar) -> BTreeSet<String> {
        let names = grammar.tokens.iter().map(|token| &token.name);
        names
            .filter(|&name| self.request.token_types.contains_key(name))
            .cloned()
            .collect()
    }

    /// Refuses a `token_type` for a token that is not among those `found` in a folder's grammars.
    pub fn check_found(&self, found: &BTreeSet<String>) -> Result<(), Error> {
        match self
            .request
            .token_types
            .iter()
            .find(|(token, _)| !found.contains(*token))
        {
            Some((token, rust_type)) => Err(Error::message(format!(
                "in `token_type({token:?}, {rust_type:?})`: no grammar in the folder has a token `{token}`"
            ))),
            None => Ok(()),
        }
    }
}
