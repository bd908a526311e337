//! Rust expressions as data. Only what generated code needs is here.
//!
//! No parentheses are ever added, so an operand must bind at least as tightly as its operator.

use std::fmt::Display;

use super::{Block, Pattern};

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// A variable, a path or a literal.
    Atom(String),
    Call {
        function: String,
        arguments: Vec<Expr>,
    },
    Method {
        receiver: Box<Expr>,
        name: &'static str,
        arguments: Vec<Expr>,
    },
    /// A `call` of a method, with `|parameter| { body }` as one more argument.
    WithClosure {
        call: Box<Expr>,
        parameter: &'static str,
        body: Block,
    },
    Tuple(Vec<Expr>),
    Binary(Box<Expr>, Operator, Box<Expr>),
    Not(Box<Expr>),
    /// `operand?`
    Try(Box<Expr>),
    /// `matches!(scrutinee, pattern)`
    Matches(Box<Expr>, Pattern),
    If {
        condition: Box<Expr>,
        then: Block,
    },
    Match {
        scrutinee: Box<Expr>,
        arms: Vec<Arm>,
    },
    While {
        condition: Box<Expr>,
        body: Block,
    },
    Loop(Option<Label>, Block),
    Block(Option<Label>, Block),
    Break(Option<Label>),
    Continue(Option<Label>),
    Return(Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    AddAssign,
    Assign,
    Equal,
    Greater,
    NotEqual,
}

/// The name of a loop or a block, without its `'`.
#[derive(Clone, Debug, PartialEq)]
pub struct Label(pub String);

/// One arm of a `match`.
#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Block,
}

/// A variable, a path or a literal.
pub fn atom(text: impl Display) -> Expr {
    Expr::Atom(text.to_string())
}

/// A call of a function, or of a constructor such as `Some`.
pub fn call(function: impl Into<String>, arguments: Vec<Expr>) -> Expr {
    Expr::Call {
        function: function.into(),
        arguments,
    }
}

impl Expr {
    /// `self.name(arguments)`
    pub fn method(self, name: &'static str, arguments: Vec<Self>) -> Self {
        Self::Method {
            receiver: Box::new(self),
            name,
            arguments,
        }
    }

    pub fn binary(self, operator: Operator, right: Self) -> Self {
        Self::Binary(Box::new(self), operator, Box::new(right))
    }

    /// `self?`
    pub fn tried(self) -> Self {
        Self::Try(Box::new(self))
    }

    /// `return self`
    pub fn returned(self) -> Self {
        Self::Return(Box::new(self))
    }

    /// `matches!(self, pattern)`
    pub fn matches(self, pattern: Pattern) -> Self {
        Self::Matches(Box::new(self), pattern)
    }

    /// `if self { then }`
    pub fn guarding(self, then: impl Into<Block>) -> Self {
        Self::If {
            condition: Box::new(self),
            then: then.into(),
        }
    }

    /// `match self { arms }`
    pub fn matched(self, arms: Vec<Arm>) -> Self {
        Self::Match {
            scrutinee: Box::new(self),
            arms,
        }
    }

    /// The opposite condition.
    pub fn negated(self) -> Self {
        match self {
            Self::Binary(left, Operator::Equal, right) => {
                Self::Binary(left, Operator::NotEqual, right)
            }
            Self::Binary(left, Operator::NotEqual, right) => {
                Self::Binary(left, Operator::Equal, right)
            }
            Self::Not(operand) => *operand,
            Self::Binary(..) => Self::Not(Box::new(call("", vec![self]))),
            _ => Self::Not(Box::new(self)),
        }
    }

    /// Whether it ends with a block, so that as a statement it needs no `;`.
    pub(super) fn is_block_like(&self) -> bool {
        matches!(
            self,
            Self::If { .. }
                | Self::Match { .. }
                | Self::While { .. }
                | Self::Loop(..)
                | Self::Block(..)
        )
    }

    /// Whether it is a `break`, a `continue` or a `return`.
    pub(super) fn is_jump(&self) -> bool {
        matches!(self, Self::Break(_) | Self::Continue(_) | Self::Return(_))
    }
}

impl Operator {
    pub(super) fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::AddAssign => "+=",
            Self::Assign => "=",
            Self::Equal => "==",
            Self::Greater => ">",
            Self::NotEqual => "!=",
        }
    }
}

impl Arm {
    pub fn new(pattern: Pattern, body: impl Into<Block>) -> Self {
        Self {
            pattern,
            guard: None,
            body: body.into(),
        }
    }

    /// The arm `_`.
    pub fn otherwise(body: impl Into<Block>) -> Self {
        Self::new(Pattern::one("_"), body)
    }

    /// The same arm with `if guard` after its pattern.
    pub fn only_if(mut self, guard: Expr) -> Self {
        self.guard = Some(guard);
        self
    }
}
