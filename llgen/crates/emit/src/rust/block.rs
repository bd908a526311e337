//! Rust statements and blocks as data.

use super::{Expr, Pattern};

#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Let {
        pattern: &'static str,
        is_mutable: bool,
        value: Expr,
    },
    /// `let pattern = value else { otherwise };`
    LetElse {
        pattern: Pattern,
        value: Expr,
        otherwise: Block,
    },
    Expr(Expr),
}

/// What stands between braces.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Block {
    pub statements: Vec<Statement>,
    /// The last expression, which has no `;`.
    pub value: Option<Box<Expr>>,
}

impl Statement {
    /// `let pattern = value;`
    pub fn bind(pattern: &'static str, value: Expr) -> Self {
        Self::Let {
            pattern,
            is_mutable: false,
            value,
        }
    }

    /// `let mut pattern = value;`
    pub fn bind_mutable(pattern: &'static str, value: Expr) -> Self {
        Self::Let {
            pattern,
            is_mutable: true,
            value,
        }
    }
}

impl Block {
    /// A loop with this body. If that begins with a test for leaving, it is a `while`.
    pub fn repeated(mut self) -> Expr {
        match self.statements.first() {
            Some(Statement::Expr(Expr::If { condition, then }))
                if *then == Expr::Break(None).into() =>
            {
                let condition = Box::new(condition.clone().negated());
                self.statements.remove(0);
                Expr::While {
                    condition,
                    body: self,
                }
            }
            _ => Expr::Loop(None, self),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.statements.is_empty() && self.value.is_none()
    }

    /// This block, and after it `statement`.
    pub fn and(self, statement: impl Into<Statement>) -> Self {
        self.then(Self::from(statement.into()))
    }

    /// This block, and after it `rest`, whose value is that of the whole.
    pub fn then(mut self, rest: impl Into<Self>) -> Self {
        let rest = rest.into();
        if let Some(value) = self.value {
            self.statements.push(Statement::Expr(*value));
        }
        self.statements.extend(rest.statements);
        self.value = rest.value;
        self
    }

    /// The block as an expression, without braces if it is only a value.
    pub fn into_expr(self) -> Expr {
        match self.value {
            Some(value) if self.statements.is_empty() => *value,
            _ => Expr::Block(None, self),
        }
    }
}

impl From<Expr> for Statement {
    fn from(expr: Expr) -> Self {
        Self::Expr(expr)
    }
}

impl From<Statement> for Block {
    fn from(statement: Statement) -> Self {
        Self {
            statements: vec![statement],
            value: None,
        }
    }
}

/// The block with this value.
impl From<Expr> for Block {
    fn from(value: Expr) -> Self {
        Self {
            statements: Vec::new(),
            value: Some(Box::new(value)),
        }
    }
}
