//! What the account of a conflict is drawn from.

use crate::explain::example::Examples;
use llgen_analysis::Analysed;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::follow::{Site, Use, Uses};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::TokenId;
use llgen_model::source::Source;

/// The most alternatives, links of a FOLLOW chain, or fellow conflicts that are pointed at.
pub const PLACES: usize = 4;

pub struct Account<'a> {
    pub(super) source: &'a Source,
    pub(super) analysed: &'a Analysed,
    pub(super) uses: &'a Uses<'a>,
    pub(super) examples: Examples<'a>,
}

/// One conflict, as seen through one of its tokens.
pub struct Case {
    pub(super) id: NonterminalId,
    /// `token`, and the others that each rival takes in the same way.
    pub(super) tokens: TokenSet,
    pub(super) token: TokenId,
    /// The rivals that can begin with the token, and those that it predicts only by following.
    pub(super) beginners: Vec<usize>,
    pub(super) empties: Vec<usize>,
    /// How the token comes to follow, if that matters: the site, and the uses down from it.
    pub(super) chain: Option<(Site, Vec<Use>)>,
}
