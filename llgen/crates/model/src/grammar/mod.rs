//! A grammar as its author wrote it, with every name resolved.
//!
//! Invariant: every id is valid, no rule mentions trivia, and the sizes are within `limits`.

mod editor;
mod expansion;
mod expr;
mod external;
mod flags;
mod ids;
mod labels;
mod lists;
mod model;
mod origin;
mod print;
mod steps;
mod stream;
mod token;
mod variants;

pub use editor::{
    ChildSelector, Editor, HIGHLIGHT_KINDS, Highlight, HighlightTarget, OUTLINE_KINDS, OutlineItem,
    Selector,
};
pub use expansion::{Expansion, Origins};
pub use expr::{Condition, Count, Expr, ExprKind, Repeat, Separator, Symbol, Wrapper};
pub use flags::{FlagId, FlagSet, FlagValues};
pub use ids::{ExpansionId, ExprId, ProductionId, RuleId};
pub use labels::LabelledSymbol;
pub use model::{
    Engine, Fallback, Fixity, Grammar, Indentation, Inherited, Layout, Level, Options, Production,
    Role, Rule,
};
pub use print::quote;
pub use stream::{Stream, unlabelled};
pub use token::{
    Availability, Branch, Definition, Lookahead, Mode, ModeId, ModeSwitch, Pattern, Regex, Token,
    TokenId, letter_cases,
};
