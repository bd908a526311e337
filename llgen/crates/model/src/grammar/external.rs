//! The tokens that only a user's own lexer can supply.

use std::collections::BTreeSet;

use super::model::Grammar;
use super::token::TokenId;

impl Grammar {
    /// Those declared `External`: no mode defines them, and they are not the layout's, implied or
    /// `Declared`.
    pub fn external_tokens(&self) -> Vec<TokenId> {
        let definitions = self.modes.iter().flat_map(|mode| &mode.definitions);
        let mut supplied = BTreeSet::from_iter(definitions.map(|definition| definition.token));
        if let Some(layout) = &self.layout {
            supplied.insert(layout.newline);
            supplied.extend(layout.indentation.iter().flat_map(|i| [i.indent, i.dedent]));
        }
        supplied.extend(self.implied.keys().chain(self.declared.keys()));
        let all = self.tokens.ids();
        all.filter(|id| !id.is_built_in() && !supplied.contains(id))
            .collect()
    }
}
