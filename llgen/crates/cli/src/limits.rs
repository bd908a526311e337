//! How much work the command takes on, beyond the limits of a grammar.

/// Tokens in all FOLLOW and Predict sets together, where they are to be listed.
pub const SET_MEMBERS: usize = 2_000_000;
/// Items in all LR(0) item sets together. There can be exponentially many.
pub const LR0_ITEMS: usize = 2_000_000;
/// Rules, groups and tokens in the smallest derivation that a sample has to hold.
pub const SAMPLE_SIZE: usize = 100_000;
/// Random inputs that `sample --ambiguous` tries.
pub const AMBIGUITY_TRIES: usize = 3_000;
/// Cells in a report's LL table. A larger one is shown as a list.
pub const GRID_CELLS: usize = 50_000;
/// Rules in one picture of a report's dependency graphs.
pub const GRAPH_RULES: usize = 300;
/// Bytes in a request to the playground, which holds its grammar and its input as JSON.
pub const PLAY_REQUEST_BYTES: usize = 16_777_216;
/// Errors of an input, or places of one ambiguity, that the playground lists.
pub const PLAY_LISTED: usize = 200;
