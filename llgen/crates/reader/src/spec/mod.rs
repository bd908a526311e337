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
mod reader;
mod reference;
mod ron_error;
mod rules;
mod salvage;
mod settings;
mod text;
mod tokens;
mod value;

pub use body::{Alternative, FlagValue, Node, NodeKind, check_name, name_length};
pub(crate) use body::{Lexeme, lex_leniently, parse_head};
pub use edit::set_field;
pub(crate) use editor::split_selector;
pub use fields::{OnBrokenRon, parse, parse_at};
pub use header::{FileKind, file_kind, included_paths, is_nameless, is_part};
pub use literal::literal_key;
pub use llgen_model::ron::{Piece, Quoting, pieces};
pub use model::{
    Derivation, Editor, Entry, Extension, Fallback, Layout, Pattern, Reference, Rule, Selector,
    Spec, Switch, Template, Token,
};
pub(crate) use rules::template_extended;
pub(crate) use salvage::read_or_salvage;
pub use text::Text;
pub(crate) use value::{Kind, Value};
