//! The tokens of `grammars/lua.ron`, in logos. Callbacks do what a regex cannot.

use logos::{Lexer, Logos};
use memchr::{memchr, memchr_iter, memchr2};

#[derive(Clone, Copy, Logos)]
#[logos(subpattern hex = r"[0-9a-fA-F]")]
#[logos(subpattern blank = r"[ \t\n\r\f\v]")]
#[logos(subpattern byte = r"[01][0-9][0-9]|2[0-4][0-9]|25[0-5]")]
#[logos(subpattern code_point = r"0*[0-7]?(?&hex){1,7}")]
#[logos(subpattern escape = r#"\\([abfnrtv\\"']|\n\r?|\r\n?|z(?&blank)*|x(?&hex){2}|(?&byte)|u\{(?&code_point)\})"#)]
#[logos(subpattern short_byte = r"\\[0-9]{1,2}")]
pub enum Token {
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")]
    Name,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([0-9]|(?&short_byte)*([^0-9"\\\n\r]|(?&escape)))*(?&short_byte)*""#)]
    #[regex(r#"'([0-9]|(?&short_byte)*([^0-9'\\\n\r]|(?&escape)))*(?&short_byte)*'"#)]
    String,
    #[regex(r"\[=*\[", |lexer| close(lexer, "[["))]
    LongString,
    #[regex(r"(?&blank)+")]
    Space,
    #[token("--", comment)]
    Comment,
    #[regex(r"--\[=*\[", |lexer| close(lexer, "--[["))]
    LongComment,
    #[token("#", hash_or_shebang)]
    Hash,
    Shebang,
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    SlashSlash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("&")]
    Amp,
    #[token("~")]
    Tilde,
    #[token("|")]
    Pipe,
    #[token("<<")]
    Shl,
    #[token(">>")]
    Shr,
    #[token("==")]
    EqEq,
    #[token("~=")]
    Ne,
    #[token("<=")]
    Le,
    #[token(">=")]
    Ge,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("=")]
    Eq,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token("::")]
    ColonColon,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    DotDot,
    #[token("...")]
    Ellipsis,
}

/// Goes on to the closer with as many `=` as the opener has added to `bare_opener`.
fn close(lexer: &mut Lexer<Token>, bare_opener: &str) -> bool {
    let level = lexer.slice().len() - bare_opener.len();
    let rest = lexer.remainder().as_bytes();
    let closer = memchr_iter(b']', rest).find(|&at| {
        rest.get(at + level + 1) == Some(&b']')
            && rest[at + 1..][..level].iter().all(|&b| b == b'=')
    });
    closer.map(|at| lexer.bump(at + level + 2)).is_some()
}

/// As a regex, this would outrun the opener of a long comment.
fn comment(lexer: &mut Lexer<Token>) {
    let rest = lexer.remainder().as_bytes();
    lexer.bump(memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
}

fn hash_or_shebang(lexer: &mut Lexer<Token>) -> Token {
    if lexer.span().start > 0 {
        return Token::Hash;
    }
    let rest = lexer.remainder().as_bytes();
    lexer.bump(memchr(b'\n', rest).unwrap_or(rest.len()));
    Token::Shebang
}
