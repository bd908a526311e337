//! How large a grammar may be. Each limit is far above real use; `docs/limits.md` lists them.

/// Kinds of token. They are numbered in sixteen bits.
pub const TOKENS: usize = 10_000;
/// Rules.
pub const RULES: usize = 10_000;
/// Productions. A tree stores their numbers in sixteen bits.
pub const PRODUCTIONS: usize = 60_000;
/// Distinct labels. A tree stores their numbers in thirteen bits.
pub const LABELS: usize = 8_000;
/// Levels in one `Operators` rule.
pub const LEVELS: usize = 100;
/// `NonAssoc` levels in one `Operators` rule. Each doubles the rule's rows in the table.
pub const NON_ASSOC_LEVELS: usize = 6;
/// The largest `lookahead`.
pub const LOOKAHEAD: usize = 4;
/// Parts of all token patterns together, with counted repetitions written out.
pub const NFA_NODES: usize = 250_000;
/// States of the lexer before it is minimised. They are numbered in sixteen bits.
pub const DFA_STATES: usize = 60_000;
/// Classes of characters that the patterns tell apart. They are numbered in sixteen bits.
pub const CHARACTER_CLASSES: usize = 60_000;
/// Steps in building the lexer.
pub const LEXER_STEPS: usize = 10_000_000;
/// Places in the grammar that are visited to look ahead by more than one token.
pub const LOOKAHEAD_WORK: usize = 1_000_000;
/// Cells in the predictive table: the sum of the sizes of all FIRST sets.
pub const TABLE_CELLS: usize = 2_000_000;
