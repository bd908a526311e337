//! Lists of rules and tokens as they read in a sentence, with long ones cut short.

use super::ids::RuleId;
use super::model::Grammar;
use super::token::TokenId;

/// The most names in a list.
const SHOWN: usize = 6;

impl Grammar {
    /// `` `a`, `b` and `c` ``
    pub fn rule_list(&self, rules: impl IntoIterator<Item = RuleId>) -> String {
        let name = |rule| format!("`{}`", self.rules[rule].name.text);
        list(rules.into_iter().map(name).collect(), "and")
    }

    /// `'+', Number or the end of the input`
    pub fn token_list(
        &self,
        tokens: impl IntoIterator<Item = TokenId>,
        conjunction: &str,
    ) -> String {
        let (end, mut tokens): (Vec<_>, Vec<_>) =
            tokens.into_iter().partition(|&token| token == TokenId::END);
        tokens.extend(end);
        let name = |token| match token {
            TokenId::END => "the end of the input".to_owned(),
            _ => self.tokens[token].name.clone(),
        };
        list(tokens.into_iter().map(name).collect(), conjunction)
    }
}

fn list(mut names: Vec<String>, conjunction: &str) -> String {
    if names.len() > SHOWN {
        let more = names.split_off(SHOWN - 1).len();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => names.concat(),
    }
}
