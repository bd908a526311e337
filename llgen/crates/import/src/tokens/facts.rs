//! What is known of a pattern, such as that it matches one fixed text.

use llgen_model::id::IdVec;
use llgen_model::limits;

use crate::charset::is_cased;
use crate::expr::Expr;
use crate::output::{Delimiters, PatternId, Piece, Regex};

#[derive(Clone, Default)]
pub struct Facts {
    pub is_nullable: bool,
    /// Whether `EOF` is in it, or in a rule that it refers to.
    pub has_end: bool,
    /// Whether it is a recursive rule that is written out, or refers to one.
    pub is_cut: bool,
    /// Its text, if that is fixed.
    pub spelling: Option<Spelling>,
    /// The text that every match begins with.
    pub prefix: String,
    /// Its delimiters, if it is what `Nested` matches.
    pub nested: Option<Delimiters>,
}

#[derive(Clone)]
pub struct Spelling {
    pub text: String,
    pub case: Case,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    NoLetters,
    Exact,
    Any,
}

impl Case {
    /// Whether the text means the same where letter case is ignored, or where it is not.
    pub fn suits(self, ignore_case: bool) -> bool {
        self == Self::NoLetters || (self == Self::Any) == ignore_case
    }
}

impl Spelling {
    /// The spelling of the sequence `items`, if it has one that is short enough for a literal.
    pub fn of(items: &[Expr<Piece>], facts: &IdVec<PatternId, Facts>) -> Option<Self> {
        let mut whole = Self::new(String::new(), false);
        for item in items {
            let part = match item {
                Expr::Leaf(Piece::Text(text)) => Self::new(text.clone(), false),
                Expr::Leaf(Piece::AnyCase(text)) => Self::new(text.clone(), true),
                Expr::Leaf(Piece::Pattern(id)) => facts[*id].spelling.clone()?,
                Expr::Leaf(Piece::Set(set)) if !set.is_negated => match set.listed()?[..] {
                    [only] => Self::new(only.into(), false),
                    [a, b] if a != b && a.eq_ignore_ascii_case(&b) => {
                        Self::new(a.to_ascii_lowercase().into(), true)
                    }
                    _ => return None,
                },
                _ => return None,
            };
            whole.text += &part.text;
            whole.case = match (whole.case, part.case) {
                _ if whole.text.len() > limits::LITERAL_BYTES => return None,
                (Case::NoLetters, case) | (case, Case::NoLetters) => case,
                (so_far, next) if so_far == next => next,
                _ => return None,
            };
        }
        (!whole.text.is_empty()).then_some(whole)
    }

    pub fn regex(&self) -> Regex {
        Regex::text(&self.text, self.case == Case::Any)
    }

    fn new(text: String, ignore_case: bool) -> Self {
        let case = match ignore_case {
            _ if !text.contains(is_cased) => Case::NoLetters,
            true => Case::Any,
            false => Case::Exact,
        };
        Self { text, case }
    }
}
