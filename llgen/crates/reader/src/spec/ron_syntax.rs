//! Reads RON into values with their spans, by recursive descent.
//!
//! The `ron` crate reports no spans, and its dependencies would be a fifth of a user's first build.
//! This takes all that `ron` takes, as a test checks. It takes a little more only where the value is
//! no part of any grammar, such as a malformed number, so that a later step can say what is wanted.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::text::{BadString, Text};
use super::value::{Kind, Value};
use llgen_model::limits;
use llgen_model::ron::{Quoting, block_comment_length};
use llgen_model::span::{Name, Span};

/// Why reading stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    BadAttribute,
    BadEscape,
    ExpectedColon,
    ExpectedComma,
    ExpectedField,
    ExpectedValue,
    TooDeep,
    TrailingText,
    UnclosedCharacter,
    UnclosedComment,
    UnclosedString,
}

/// The one value in `file` with its spans shifted by `offset`, or a fault and its place in `file`.
pub fn read(file: &str, offset: usize) -> Result<Value, (Fault, usize)> {
    let mut parser = Parser {
        file,
        at: 0,
        offset,
        depth: 0,
    };
    parser.document().map_err(|fault| (fault, parser.at))
}

/// The number that is `written`, if it is whole and not negative.
pub fn natural_number(written: &str) -> Option<usize> {
    let written = written.strip_prefix('+').unwrap_or(written);
    let written = written.strip_suffix("u64").unwrap_or(written);
    let (radix, digits) = match written.split_at_checked(2) {
        Some(("0b", digits)) => (2, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0x", digits)) => (16, digits),
        _ => (10, written),
    };
    if digits.starts_with(['_', '+']) {
        return None;
    }
    usize::from_str_radix(&digits.replace('_', ""), radix).ok()
}

type Step<T = ()> = Result<T, Fault>;

struct Parser<'a> {
    file: &'a str,
    at: usize,
    offset: usize,
    /// How many brackets are open.
    depth: usize,
}

impl<'a> Parser<'a> {
    fn document(&mut self) -> Step<Value> {
        while self.eat_attribute()? {}
        let value = self.value()?;
        self.skip_trivia()?;
        match self.rest() {
            "" => Ok(value),
            _ => Err(Fault::TrailingText),
        }
    }

    /// Passes `#![enable(a, b)]` or `#![schema = "c"]`. None changes what a grammar means.
    fn eat_attribute(&mut self) -> Step<bool> {
        let before = self.at;
        if !(self.eat('#')? && self.eat('!')? && self.eat('[')?) {
            self.at = before;
            return Ok(false);
        }
        self.skip_trivia()?;
        let name = self.name().map_or(String::new(), |name| name.text);
        let has_value = match name.as_str() {
            "enable" => matches!(self.value()?.kind, Kind::Tuple(..)),
            "schema" | "type" => self.eat('=')? && matches!(self.value()?.kind, Kind::Text(_)),
            _ => false,
        };
        match has_value && self.eat(']')? {
            true => Ok(true),
            false => Err(Fault::BadAttribute),
        }
    }

    fn value(&mut self) -> Step<Value> {
        self.skip_trivia()?;
        let (start, rest) = (self.at, self.rest());
        let kind = if Quoting::of(rest).is_some() {
            Kind::Text(self.string()?)
        } else if let Some(name) = self.name() {
            self.after_name(name)?
        } else if rest.starts_with('(') {
            let (text, span) = (String::new(), self.span_from(start));
            self.after_name(Name { text, span })?
        } else if self.eat('[')? {
            Kind::List(self.items(']', Self::value)?)
        } else if self.eat('{')? {
            Kind::Map(self.items('}', |parser| Ok((parser.value()?, parser.after_colon()?)))?)
        } else {
            self.other()?;
            Kind::Other
        };
        let span = self.span_from(start);
        Ok(Value { kind, span })
    }

    /// A word, or a tuple or a struct if a parenthesis follows the name.
    fn after_name(&mut self, name: Name) -> Step<Kind> {
        let end_of_name = self.at;
        if !self.eat('(')? {
            self.at = end_of_name;
            return Ok(Kind::Word(name));
        }
        let inside = self.at;
        self.skip_trivia()?;
        let has_fields = self.name().is_some() && self.eat(':')?;
        self.at = inside;
        if !has_fields {
            return Ok(Kind::Tuple(name, self.items(')', Self::value)?));
        }
        let fields = self.items(')', |parser| {
            let name = parser.name().ok_or(Fault::ExpectedField)?;
            Ok((name, parser.after_colon()?))
        });
        Ok(Kind::Struct(name, fields?))
    }

    fn after_colon(&mut self) -> Step<Value> {
        match self.eat(':')? {
            true => self.value(),
            false => Err(Fault::ExpectedColon),
        }
    }

    /// The items up to the `closer`, with commas between them and perhaps one after.
    fn items<T>(&mut self, closer: char, item: fn(&mut Self) -> Step<T>) -> Step<Vec<T>> {
        if self.depth == limits::RON_DEPTH {
            return Err(Fault::TooDeep);
        }
        self.depth += 1;
        let (mut items, mut may_go_on) = (Vec::new(), true);
        while !self.eat(closer)? {
            if !may_go_on {
                return Err(Fault::ExpectedComma);
            }
            items.push(item(self)?);
            may_go_on = self.eat(',')?;
        }
        self.depth -= 1;
        Ok(items)
    }

    fn string(&mut self) -> Step<Text> {
        let text = Text::read(self.rest(), self.offset + self.at);
        // A fault's place is inside the string.
        self.at += text.as_ref().map_or(1, |text| text.span.range().len());
        text.map_err(|bad| match bad {
            BadString::Escape(_) => Fault::BadEscape,
            BadString::Unclosed => Fault::UnclosedString,
        })
    }

    /// Passes a value that is only ever quoted back: a number, a range, a character or bytes.
    fn other(&mut self) -> Step {
        let rest = self.rest();
        let literal = rest.strip_prefix('b').unwrap_or(rest);
        let length = if let Some(quoting) = Quoting::of(literal) {
            quoting.length(literal)
        } else if let Some(inside) = literal.strip_prefix('\'') {
            let character = match inside.strip_prefix('\\') {
                Some(escape) if escape.starts_with(['u', 'x']) => {
                    2 + length_of(&escape[1..], |c| c.is_ascii_hexdigit() || "{}".contains(c))
                }
                Some(escape) => 1 + first_length(escape),
                None => first_length(inside),
            };
            if !inside[character..].starts_with('\'') {
                self.at += rest.len() - inside.len() + character;
                return Err(Fault::UnclosedCharacter);
            }
            character + 2
        } else if rest.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)) {
            length_of(rest, |c| c.is_ascii_alphanumeric() || "+-._=".contains(c))
        } else {
            return Err(Fault::ExpectedValue);
        };
        self.at += rest.len() - literal.len() + length;
        Ok(())
    }

    /// An identifier, without its `r#`. One with hyphens is taken too, to be refused by its name.
    fn name(&mut self) -> Option<Name> {
        let rest = self.rest();
        let literal = rest.strip_prefix('b').unwrap_or(rest);
        if Quoting::of(literal).is_some() || literal.starts_with('\'') {
            return None;
        }
        let raw = rest.strip_prefix("r#").unwrap_or("");
        let mut length = length_of(raw, |c| is_xid_continue(c) || "+-.".contains(c));
        if length > 0 {
            self.at += "r#".len();
        } else if rest.starts_with(|c| is_xid_start(c) || c == '_') {
            let word = length_of(rest, |c| is_xid_continue(c) || c == '-');
            length = rest[..word].trim_end_matches('-').len();
        } else {
            return None;
        }
        let start = self.at;
        self.at += length;
        Some(Name {
            text: self.file[start..self.at].to_owned(),
            span: self.span_from(start),
        })
    }

    /// Passes any trivia, and then `mark` if it is next.
    fn eat(&mut self, mark: char) -> Step<bool> {
        self.skip_trivia()?;
        let is_next = self.rest().starts_with(mark);
        if is_next {
            self.at += mark.len_utf8();
        }
        Ok(is_next)
    }

    fn skip_trivia(&mut self) -> Step {
        loop {
            self.at += length_of(self.rest(), is_space);
            let rest = self.rest();
            if rest.starts_with("//") {
                self.at += rest.find('\n').unwrap_or(rest.len());
            } else if rest.starts_with("/*") {
                self.at += block_comment_length(rest).ok_or(Fault::UnclosedComment)?;
            } else {
                return Ok(());
            }
        }
    }

    fn rest(&self) -> &'a str {
        &self.file[self.at..]
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(start, self.at).shifted(self.offset)
    }
}

/// Unicode's `Pattern_White_Space`, as in Rust.
fn is_space(c: char) -> bool {
    matches!(
        c,
        '\t'..='\r' | ' ' | '\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}'
    )
}

/// The length of the run of wanted characters at the start of `text`.
fn length_of(text: &str, is_wanted: fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(is_wanted).len()
}

fn first_length(text: &str) -> usize {
    text.chars().next().map_or(0, char::len_utf8)
}
