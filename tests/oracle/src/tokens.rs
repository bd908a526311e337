//! Kinds of token, and what a grammar declares about them.

/// A kind of token. It displays as llgen spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Token {
    /// One that appears only in rules, by its text.
    Literal(&'static str),
    Named(&'static str),
    End,
    Unknown,
}

pub const NAME: Token = Token::Named("Name");
/// The one literal that may be a soft keyword. It stands for [`NAME`].
pub const SOFT: Token = Token::Literal("xy");
/// The `Declared` tokens, which are made from [`NAME`].
pub const DECLARED: [Token; 2] = [Token::Named("Type"), Token::Named("Label")];
pub const NEWLINE: Token = Token::Named("Newline");
pub const INDENT: Token = Token::Named("Indent");
pub const DEDENT: Token = Token::Named("Dedent");
/// The mode that the lexer begins in.
pub const MAIN: &str = "main";

/// Whether `kind` is one that the declared names choose among.
pub fn is_name(kind: Token) -> bool {
    kind == NAME || DECLARED.contains(&kind)
}

/// An entry of `tokens`, or of a mode.
#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    pub token: Token,
    pub mode: &'static str,
    pub pattern: Pattern,
    pub role: Role,
    pub change: Option<ModeChange>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Ordinary,
    Skip,
    Contextual,
    Adjacent,
}

#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    Push(&'static str),
    Switch(&'static str),
    Pop,
}

/// The text `open`, one or more of the characters in `run` if it has any, and the text `close`.
/// `close` does not begin with a character of `run`.
#[derive(Clone, Copy, Debug)]
pub struct Pattern {
    pub open: &'static str,
    pub run: &'static str,
    pub close: &'static str,
}

impl Pattern {
    pub const fn new(open: &'static str, run: &'static str, close: &'static str) -> Self {
        Self { open, run, close }
    }

    pub const fn text(text: &'static str) -> Self {
        Self::new(text, "", "")
    }

    pub const fn run(characters: &'static str) -> Self {
        Self::new("", characters, "")
    }

    /// The length of the longest match at the start of `text`.
    pub fn length_in(self, text: &str) -> Option<usize> {
        let inside = text.strip_prefix(self.open)?;
        let after = inside.trim_start_matches(|c| self.run.contains(c));
        if !self.run.is_empty() && after.len() == inside.len() {
            return None;
        }
        Some(text.len() - after.strip_prefix(self.close)?.len())
    }
}

impl Declaration {
    pub const SPACE: Self = Self::new("Space", Role::Skip, Pattern::run(" "));
    pub const NAME: Self = Self::new("Name", Role::Ordinary, Pattern::run("xyz"));

    /// A token of the main mode.
    pub const fn new(name: &'static str, role: Role, pattern: Pattern) -> Self {
        Self {
            token: Token::Named(name),
            mode: MAIN,
            pattern,
            role,
            change: None,
        }
    }

    /// A literal of `mode` that changes the mode.
    pub const fn changing(
        name: &'static str,
        text: &'static str,
        mode: &'static str,
        change: ModeChange,
    ) -> Self {
        Self {
            change: Some(change),
            ..Self::new(name, Role::Ordinary, Pattern::text(text)).in_mode(mode)
        }
    }

    pub const fn in_mode(self, mode: &'static str) -> Self {
        Self { mode, ..self }
    }

    pub fn is_contextual(&self) -> bool {
        matches!(self.role, Role::Contextual | Role::Adjacent)
    }
}

/// The lexer's stack of modes.
#[derive(Clone, Debug)]
pub struct Modes {
    pub current: &'static str,
    outer: Vec<&'static str>,
}

impl Default for Modes {
    fn default() -> Self {
        Self {
            current: MAIN,
            outer: Vec::new(),
        }
    }
}

impl Modes {
    pub fn apply(&mut self, change: Option<ModeChange>) {
        match change {
            Some(ModeChange::Push(mode)) => {
                self.outer.push(self.current);
                self.current = mode;
            }
            Some(ModeChange::Switch(mode)) => self.current = mode,
            Some(ModeChange::Pop) => self.current = self.outer.pop().unwrap_or(self.current),
            None => {}
        }
    }
}

/// The field `layout`. Its tokens are [`NEWLINE`], [`INDENT`] and [`DEDENT`].
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub has_indents: bool,
    pub ignore_inside: Vec<(Token, Token)>,
    pub after: Option<Vec<Token>>,
    pub joiners: Vec<Token>,
}
