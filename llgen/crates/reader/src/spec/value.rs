//! RON values with their spans.

use super::text::Text;
use llgen_model::span::{Name, Span};

#[derive(Debug)]
pub struct Value {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Debug)]
pub enum Kind {
    Text(Text),
    List(Vec<Value>),
    Map(Vec<(Value, Value)>),
    /// A bare name, such as `true` or `External`.
    Word(Name),
    /// `Name(a, b)`. The name may be empty.
    Tuple(Name, Vec<Value>),
    /// `Name(field: a)`. The name may be empty.
    Struct(Name, Vec<(Name, Value)>),
    /// A number, a character or bytes.
    Other,
}
