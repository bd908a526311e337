//! The notation of rule bodies.

mod head;
mod lexer;
mod name;
mod node;
mod parser;
mod stray;

pub use head::parse_head;
pub use lexer::{Lexeme, lex_leniently};
pub use name::{check_name, name_length};
pub use node::{Alternative, FlagValue, Node, NodeKind};
pub use parser::parse;
