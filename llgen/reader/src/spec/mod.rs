//! A grammar file as it is written, with the place of every part and no name resolved.
//!
//! A part that could not be read is `None` or left out, and its error has been reported.

mod body;
mod edit;
mod editor;
mod fields;
mod header;
mod layout;
mod literal;
mod model;
mod reference;
mod ron_error;
mod rules;
mod settings;
mod shape;
mod text;
mod tokens;
mod value;

pub use body::{Alternative, Node, NodeKind, check_name, name_length};
pub use edit::set_field;
pub use fields::{parse, parse_at};
pub use header::{FileKind, file_kind, included_paths, is_part};
pub use literal::literal_key;
pub use llgen_model::ron::{Piece, Quoting, pieces};
pub use model::{
    Editor, Entry, Fallback, Layout, Pattern, Reference, Rule, Selector, Spec, Switch, Template,
    Token,
};
pub use text::Text;
