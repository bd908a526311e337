//! Statements and blocks as data, so that a writer can still choose the plainest form for them.

use std::fmt;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// A condition, whose opposite can be written too.
#[derive(Clone)]
pub enum Test {
    /// `left == right`
    Equal(TokenStream, TokenStream),
    /// A call, or anything else that `!` can stand before.
    Holds(TokenStream),
}

impl Test {
    pub fn negated(&self) -> TokenStream {
        match self {
            Self::Equal(left, right) => quote!(#left != #right),
            Self::Holds(call) => quote!(!#call),
        }
    }
}

impl ToTokens for Test {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Equal(left, right) => quote!(#left == #right),
            Self::Holds(call) => call.clone(),
        });
    }
}

#[derive(Clone)]
pub enum Statement {
    /// `let pattern = value;`
    Let(TokenStream, TokenStream),
    /// An expression without its `;`.
    Expr(TokenStream),
    /// `break;`
    Break,
    /// `if !test { break; }`
    BreakUnless(Test),
}

impl ToTokens for Statement {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Let(pattern, value) => quote!(let #pattern = #value;),
            Self::Expr(expr) if ends_with_block(expr) => expr.clone(),
            Self::Expr(expr) => quote!(#expr;),
            Self::Break => quote!(break;),
            Self::BreakUnless(test) => {
                let fails = test.negated();
                quote!(if #fails { break; })
            }
        });
    }
}

/// Whether `expr` is an `if`, a `match`, a loop or a block, which as a statement needs no `;`.
fn ends_with_block(expr: &TokenStream) -> bool {
    let last = expr.clone().into_iter().last();
    matches!(last, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
}

/// What stands between braces. Its tokens and its text leave the braces out.
#[derive(Clone, Default)]
pub struct Block {
    statements: Vec<Statement>,
    /// The last expression, which has no `;`.
    value: Option<TokenStream>,
}

impl Block {
    /// `let pattern = value;`
    pub fn bind(pattern: TokenStream, value: TokenStream) -> Self {
        Statement::Let(pattern, value).into()
    }

    pub fn is_empty(&self) -> bool {
        self.statements.is_empty() && self.value.is_none()
    }

    /// Whether it only leaves a loop.
    pub fn is_break(&self) -> bool {
        matches!(self.statements[..], [Statement::Break]) && self.value.is_none()
    }

    /// This block, and after it `expr` as a statement.
    pub fn and(self, expr: TokenStream) -> Self {
        self.then(Statement::Expr(expr))
    }

    /// This block, and after it `rest`, whose value is that of the whole.
    pub fn then(mut self, rest: impl Into<Self>) -> Self {
        let rest = rest.into();
        self.statements.extend(self.value.map(Statement::Expr));
        self.statements.extend(rest.statements);
        self.value = rest.value;
        self
    }

    /// A loop with this body. If that begins with a test for leaving, it is a `while`.
    pub fn repeated(mut self) -> TokenStream {
        if let Some(Statement::BreakUnless(test)) = self.statements.first().cloned() {
            self.statements.remove(0);
            return quote!(while #test { #self });
        }
        quote!(loop { #self })
    }

    /// The block as an expression, without braces if it is only a value.
    pub fn into_expr(self) -> TokenStream {
        match self.value {
            Some(value) if self.statements.is_empty() => value,
            None if self.is_break() => quote!(break),
            _ => quote!({ #self }),
        }
    }

    /// The arm of a `match` that runs this block.
    pub fn into_arm(self, pattern: impl ToTokens) -> TokenStream {
        let body = self.into_expr();
        quote!(#pattern => #body,)
    }
}

impl ToTokens for Block {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { statements, value } = self;
        tokens.extend(quote!(#(#statements)* #value));
    }
}

/// The text for `codegen::Function::line`.
impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_token_stream().fmt(f)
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
impl From<TokenStream> for Block {
    fn from(value: TokenStream) -> Self {
        Self {
            statements: Vec::new(),
            value: Some(value),
        }
    }
}
