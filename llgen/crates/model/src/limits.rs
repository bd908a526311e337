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
/// `NonAssoc` operators in all rules. The descent code after each one lists its whole level.
pub const NON_ASSOC_OPERATORS: usize = 500;
/// Flags.
pub const FLAGS: usize = 10;
/// Symbols in the rules, each counted once for every further combination of flags that reaches it.
pub const FLAG_COPIES: usize = 1_000_000;
/// Sequences that one guard looks for, with its groups multiplied out. Single tokens count as one.
pub const GUARD_STRINGS: usize = 100;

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
/// Cells in the predictive table: one for each token in the FIRST set of each row that is not shared.
pub const TABLE_CELLS: usize = 2_000_000;
/// Overlaps of Predict sets: a token counts for each alternative that it predicts beyond the first.
pub const OVERLAP: usize = 1_000_000;

/// Bytes in a grammar file and all that it includes, as UTF-8.
pub const FILE_BYTES: usize = 4_194_304;
/// RON values inside one another.
pub const RON_DEPTH: usize = 16;
/// Names, literals, labels and marks in all bodies together.
pub const BODY_PARTS: usize = 150_000;

/// Symbols, groups, labels and repeats that templates, `Inline` rules and variants inside groups
/// add when they are written out.
pub const WRITTEN_OUT_PARTS: usize = 150_000;
/// Expressions, uses of templates and their arguments inside one another, when written out.
pub const WRITTEN_OUT_DEPTH: usize = 100;
/// Parameters of one template.
pub const PARAMETERS: usize = 16;
/// Files that a grammar includes, directly or through others.
pub const INCLUDED_FILES: usize = 100;

/// Groups inside one another in a body.
pub const BODY_DEPTH: usize = 50;
/// Groups, repeats, sequences and choices inside one another in a regex, with definitions expanded.
pub const REGEX_DEPTH: usize = 128;
/// Bytes in all regexes and definitions together, with definitions expanded.
pub const REGEX_BYTES: usize = 4_000_000;
/// What a named class such as `\w` adds to that sum, as it may hold hundreds of ranges.
pub const NAMED_CLASS_BYTES: usize = 100;
/// Characters in the classes of regexes that have the flag `i`. Each is looked up by itself.
pub const FOLDED_CHARACTERS: usize = 20_000_000;

/// Modes of the lexer.
pub const MODES: usize = 250;
/// Bytes in a literal, an opener or a closer.
pub const LITERAL_BYTES: usize = 1_000;
/// Bytes in a name.
pub const NAME_BYTES: usize = 200;
/// Faults shown from one pass.
pub const FAULTS_SHOWN: usize = 100;
/// The conflicts that are explained, times the symbols in the lowered grammar.
pub const EXPLANATION_WORK: usize = 1_000_000;

/// Work spent on finding rewrites to offer, in bytes of grammar that are read again to check them.
pub const REWRITE_WORK: usize = 1_000_000;
/// Places in the grammar that are visited to learn whether a greater `lookahead` would help.
pub const ADVICE_LOOKAHEAD_WORK: usize = 100_000;
