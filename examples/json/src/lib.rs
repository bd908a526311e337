//! Reads JSON into an owned [`Value`] in one pass, through a sink.

mod unescape;

/// The generated parser.
pub mod syntax {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

use std::ops::Range;

use syntax::{Grammar, Parser, Production, Sink, Token, TokenKind};
pub use unescape::LoneSurrogate;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Null,
    Bool(bool),
    /// A number with no fraction or exponent, if it fits.
    Integer(i64),
    /// The nearest `f64` to any other number. It may be infinite.
    Float(f64),
    String(String),
    Array(Vec<Value>),
    /// The members in the order of the text, repeated keys included.
    Object(Vec<(String, Value)>),
}

pub type Error = syntax::SinkError<LoneSurrogate>;

/// The value of `text`. The parser's depth limit bounds its nesting.
pub fn from_str(text: &str) -> Result<Value, Error> {
    let mut builder = Builder::default();
    Parser::new().parse_into(text, &mut builder)?;
    Ok(builder.values.pop().expect("a JSON text is one value"))
}

/// Holds each finished value or member until the array or object around it is finished too.
#[derive(Default)]
struct Builder {
    values: Vec<Value>,
    members: Vec<(String, Value)>,
    /// Where each open array starts in `values`, and each open object in `members`.
    starts: Vec<usize>,
}

impl Builder {
    fn start(&mut self) -> usize {
        self.starts.pop().expect("a bracket has opened the node")
    }
}

// Inlined, each call keeps only the arm for the token or production at hand.
impl Sink<'_, Grammar> for Builder {
    type Error = LoneSurrogate;

    #[inline(always)]
    fn token(&mut self, token: Token) -> Result<(), LoneSurrogate> {
        match token.kind() {
            TokenKind::LBracket => self.starts.push(self.values.len()),
            TokenKind::LBrace => self.starts.push(self.members.len()),
            TokenKind::String => self.values.push(Value::String(unescape::string(token)?)),
            TokenKind::Number => self.values.push(number(token.text())),
            TokenKind::TrueKw => self.values.push(Value::Bool(true)),
            TokenKind::FalseKw => self.values.push(Value::Bool(false)),
            TokenKind::NullKw => self.values.push(Value::Null),
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn node(&mut self, production: Production, _: Range<usize>) -> Result<(), LoneSurrogate> {
        match production {
            Production::Member => match (self.values.pop(), self.values.pop()) {
                (Some(value), Some(Value::String(key))) => self.members.push((key, value)),
                _ => unreachable!("a member is a string and a value"),
            },
            Production::ValueArray => {
                let start = self.start();
                let items = self.values.split_off(start);
                self.values.push(Value::Array(items));
            }
            Production::ValueObject => {
                let start = self.start();
                let members = self.members.split_off(start);
                self.values.push(Value::Object(members));
            }
            _ => {}
        }
        Ok(())
    }
}

fn number(text: &str) -> Value {
    match text.parse() {
        // An integer has no sign for zero.
        Ok(integer) if text != "-0" => Value::Integer(integer),
        _ => Value::Float(text.parse().expect("Rust reads every JSON number")),
    }
}
