//! A grammar over a fixed set of tokens, and its text as a grammar file.

use std::fmt;

/// A token, which is its own text. All are literals but [`NAME`].
pub type Token = &'static str;

pub const LITERALS: [Token; 14] = [
    "a", "b", "c", "d", "e", "(", ")", "+", "++", "-", "<", ",", ";", SOFT,
];
/// The text used for the token `Name`.
pub const NAME: Token = "x";
/// A literal that may also stand for `Name`.
pub const SOFT: Token = "xy";

#[derive(Clone, Debug)]
pub enum Expr {
    Token(Token),
    Rule(usize),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat(Box<Repeat>),
}

#[derive(Clone, Debug)]
pub struct Repeat {
    pub item: Expr,
    pub mark: Mark,
    pub greedy: bool,
    /// And whether it may trail.
    pub separator: Option<(Token, bool)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Optional,
    Star,
    Plus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    NonAssoc,
    Prefix,
    Postfix,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The operands, if there are levels.
    pub alternatives: Vec<Expr>,
    pub levels: Vec<(Fixity, Vec<Expr>)>,
}

/// It displays as a grammar file.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) rules: Vec<Rule>,
    pub(crate) lookahead: usize,
    pub(crate) has_soft_keyword: bool,
}

/// A token as llgen spells its kind.
pub fn spelling(token: Token) -> String {
    if token == NAME {
        "Name".into()
    } else {
        format!("'{token}'")
    }
}

fn joined(parts: &[Expr], between: &str) -> String {
    Vec::from_iter(parts.iter().map(Expr::to_string)).join(between)
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(token) => f.write_str(&spelling(token)),
            Self::Rule(index) => write!(f, "r{index}"),
            Self::Sequence(parts) if parts.is_empty() => f.write_str("ε"),
            Self::Sequence(parts) => f.write_str(&joined(parts, " ")),
            Self::Choice(parts) => write!(f, "({})", joined(parts, " | ")),
            Self::Repeat(repeat) => {
                let mark = ["?", "*", "+"][repeat.mark as usize];
                write!(
                    f,
                    "({}){mark}{}",
                    repeat.item,
                    if repeat.greedy { "!" } else { "" }
                )?;
                match repeat.separator {
                    Some((token, false)) => write!(f, " % {}", spelling(token)),
                    Some((token, true)) => write!(f, " %% {}", spelling(token)),
                    None => Ok(()),
                }
            }
        }
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Grammar(\n    lookahead: {},", self.lookahead)?;
        if self.has_soft_keyword {
            writeln!(f, "    soft_keywords: {{ \"Name\": [{SOFT:?}] }},")?;
        }
        let name = if self.tokens().contains(&NAME) {
            r#", "Name": Regex("[x-z]+")"#
        } else {
            ""
        };
        writeln!(f, r#"    tokens: {{ "Space": Skip(Regex(" +")){name} }},"#)?;
        writeln!(f, "    rules: {{")?;
        for (index, rule) in self.rules.iter().enumerate() {
            let body = format!("{:?}", joined(&rule.alternatives, " | "));
            let level = |(fixity, operators): &(_, Vec<_>)| {
                format!("{fixity:?}({:?})", joined(operators, " | "))
            };
            let levels = Vec::from_iter(rule.levels.iter().map(level)).join(", ");
            match levels.as_str() {
                "" => writeln!(f, "        \"r{index}\": {body},")?,
                _ => writeln!(
                    f,
                    "        \"r{index}\": Operators(operand: {body}, levels: [{levels}]),"
                )?,
            }
        }
        writeln!(f, "    }},\n)")
    }
}

impl Grammar {
    /// The tokens that the grammar has.
    pub(crate) fn tokens(&self) -> Vec<Token> {
        let rules = format!("{:?}", self.rules);
        let tokens = LITERALS.into_iter().chain([NAME]);
        tokens
            .filter(|token| rules.contains(&format!("{token:?}")))
            .collect()
    }
}
