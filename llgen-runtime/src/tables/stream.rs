//! What a stream has to know of its grammar.

use super::symbols::SetId;
use crate::raw::RuleId;

/// The repeat that is the start rule of a grammar with `stream: true`.
#[derive(Clone, Copy, Debug)]
pub struct StreamInfo {
    /// The rule that it repeats.
    pub item: RuleId,
    /// Whether it has a separator.
    pub has_separator: bool,
    /// The tokens that can end the separator, or else an item.
    pub enders: SetId,
    /// Those of them that stand nowhere inside an item, but for its end.
    pub sure_enders: SetId,
    /// Whether a line end can make one of the enders.
    pub ends_with_line: bool,
    /// Whether the enders are there to tell items apart, as a `;` is.
    pub is_delimited: bool,
}
