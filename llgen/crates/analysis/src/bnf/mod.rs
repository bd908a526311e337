//! The lowered grammar: plain BNF, in which every choice is between the alternatives of one
//! nonterminal. Analysis, tables and the descent emitter all read this.
//!
//! Groups and loops become *helpers*. A helper is used in one production only, and recursion among
//! helpers is always in last position. For an item `a` and a separator `s`:
//!
//! | Notation | Helpers |
//! |---|---|
//! | `(a \| b)` | `Group → a \| b` |
//! | `a?` | `Optional → a \| ε` |
//! | `a*` | `Loop → a Loop \| ε` |
//! | `a+` | `Item → a Loop`, `Loop → Item \| ε` |
//! | `a+ % s` | `Item → a Separator`, `Separator → s Item \| ε` |
//! | `a+ %% s` | `Item → a Separator`, `Separator → s Trailing \| ε`, `Trailing → Item \| ε` |
//! | `a* % s`, `a* %% s` | `Optional → Item \| ε`, and the rest as with `+` |
//! | A guard | `Step → ε` |
//! | `a[+f]` | `Group → SetFlags a`, where `SetFlags` is a step |
//! | `@declare<K, a>`, `@scope<a>` | `Declare a` and `BeginScope a EndScope`, in place |
//! | `~a` | `Group`, with an alternative for each other token |
//!
//! An alternative with variants inside a group is lowered as it is written, so what the variants
//! share is parsed once. It begins a node of its first variant, and the group then renames the node.
//!
//! An `Operators` rule `E` becomes `E → operand Operator | prefix E` and
//! `Operator → binary E | postfix Operator | ε`. That is its language; precedence only shapes the
//! tree, and is left to the engines. After a `NonAssoc` operator come copies of these two that lack
//! the operators which may not follow.

mod guards;
mod lower;
mod model;
mod operators;
mod steps;

pub use llgen_model::grammar::FlagSet;
pub use lower::lower;
pub use model::Nonterminal;
pub use model::{Alternative, Bnf, Item, LabelId, NonterminalId, OPERAND, Origin, RHS, Term};
pub use steps::{Guard, GuardId, Step};
