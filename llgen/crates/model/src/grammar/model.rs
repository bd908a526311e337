//! The grammar, its options, its rules and their productions.

use std::collections::{BTreeMap, BTreeSet};

use super::editor::Editor;
use super::expansion::Origins;
use super::expr::{Expr, Symbol};
use super::flags::FlagId;
use super::ids::{ProductionId, RuleId};
use super::token::{Mode, ModeId, Token, TokenId};
use crate::diagnostic::{Code, Diagnostic};
use crate::id::{Id, IdVec};
use crate::span::{Name, Span};

/// The algorithm that a generated parser runs. All engines give the same trees and errors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Recursive descent, with a function for each rule. The fastest.
    #[default]
    Descent,
    /// A static table and the runtime's driver loop. The least code.
    Table,
    /// Memoised backtracking. It takes any grammar without left recursion.
    Backtrack,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    /// The three built-in kinds, the declared tokens in file order, those of the layout, and then
    /// the other literals in order of first use.
    pub tokens: IdVec<TokenId, Token>,
    /// `"main"` first.
    pub modes: IdVec<ModeId, Mode>,
    /// Never empty.
    pub rules: IdVec<RuleId, Rule>,
    pub start: RuleId,
    /// Further rules to begin at, without repeats.
    pub entries: Vec<RuleId>,
    pub options: Options,
    pub layout: Option<Layout>,
    pub flags: IdVec<FlagId, Name>,
    /// Each `Implied` token, and the guards of which one must hold where it stands.
    pub implied: BTreeMap<TokenId, Vec<Expr>>,
    /// Each `Declared` token, and the token whose text it is made from.
    pub declared: BTreeMap<TokenId, TokenId>,
    /// What parse errors call a rule or a token.
    pub descriptions: BTreeMap<Symbol, String>,
    pub editor: Editor,
    pub origins: Origins,
}

#[derive(Clone, Debug)]
pub struct Options {
    pub engine: Engine,
    pub fallback: Fallback,
    /// From 1 to `limits::LOOKAHEAD`.
    pub lookahead: usize,
    pub ignore_case: bool,
    /// Where `stream` is set to `true`, if it is.
    pub stream: Option<Span>,
    /// The warnings that are not shown.
    pub allow: BTreeSet<Code>,
    pub inherited: Inherited,
}

/// The `lookahead` and `fallback` of included files. Both also bear on how tokens are read, so they
/// come into force only if the grammar's own settings leave a conflict.
#[derive(Clone, Debug, Default)]
pub struct Inherited {
    /// The greatest of them, or 0.
    pub lookahead: usize,
    /// Each rule with the place that lists it.
    pub fallback: BTreeMap<RuleId, Span>,
}

impl Options {
    /// Whether `allow` silences `diagnostic`.
    pub fn allows(&self, diagnostic: &Diagnostic) -> bool {
        self.allow.contains(&diagnostic.code)
    }
}

/// The rules whose conflicts are settled by backtracking.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Fallback {
    #[default]
    None,
    All,
    /// Each with its place in the list.
    Rules(BTreeMap<RuleId, Span>),
}

impl Fallback {
    pub fn accepts(&self, rule: RuleId) -> bool {
        match self {
            Self::None => false,
            Self::All => true,
            Self::Rules(rules) => rules.contains_key(&rule),
        }
    }
}

impl From<bool> for Fallback {
    fn from(all: bool) -> Self {
        if all { Self::All } else { Self::None }
    }
}

/// How line ends and indentation become tokens. No mode defines those tokens.
#[derive(Clone, Debug)]
pub struct Layout {
    pub newline: TokenId,
    pub indentation: Option<Indentation>,
    /// Openers and their closers, between which line ends do not count.
    pub ignore_inside: Vec<(TokenId, TokenId)>,
    /// Openers and their closers, between which line ends count again.
    pub resume_inside: Vec<(TokenId, TokenId)>,
    /// The tokens after which a line end counts, if not all.
    pub after: Option<Vec<TokenId>>,
    /// The skipped tokens whose line ends do not count.
    pub joiners: Vec<TokenId>,
}

#[derive(Clone, Copy, Debug)]
pub struct Indentation {
    pub indent: TokenId,
    pub dedent: TokenId,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: Name,
    /// The value after the name, with its quotes, brackets or `Operators(..)`.
    pub span: Span,
    /// As they are written. Never empty. In an `Operators` rule the operands come first, then each
    /// level's operators.
    pub alternatives: Vec<Production>,
    /// The alternatives with the variants in their groups written out, one for each kind of node.
    pub productions: Vec<Production>,
}

/// A top-level alternative of a rule.
#[derive(Clone, Debug)]
pub struct Production {
    /// For an operator, what stands between or beside its operands.
    pub body: Expr,
    /// The `#Name` after the body.
    pub variant: Option<Name>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An alternative of an ordinary rule.
    Plain,
    /// An alternative of the `operand` of an `Operators` rule.
    Operand,
    /// An alternative of one of its `levels`.
    Operator(Level, Fixity),
}

/// A place in `levels`, from 0 for the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level(pub u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    NonAssoc,
    Prefix,
    Postfix,
}

impl Grammar {
    /// Every production with its id and its rule.
    pub fn productions(&self) -> impl Iterator<Item = (ProductionId, RuleId, &Production)> {
        self.rules
            .entries()
            .flat_map(|(id, rule)| rule.productions.iter().map(move |p| (id, p)))
            .enumerate()
            .map(|(index, (rule, production))| (ProductionId::new(index), rule, production))
    }

    /// Every expression in the rules as they are written, and in the guards of implied tokens.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let written = self.rules.iter().flat_map(|rule| &rule.alternatives);
        let bodies = written.map(|alternative| &alternative.body);
        (bodies.chain(self.implied.values().flatten())).flat_map(Expr::descendants)
    }

    /// The rules that a parse can begin at, `start` first. The item of a stream is one.
    pub fn roots(&self) -> impl Iterator<Item = RuleId> {
        let entries = self.entries.iter().copied();
        let item = self.stream().map(|stream| stream.item);
        let others = entries.chain(item.filter(|item| !self.entries.contains(item)));
        std::iter::once(self.start).chain(others.filter(|&entry| entry != self.start))
    }

    /// A symbol as the grammar spells it.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Rule(rule) => &self.rules[rule].name.text,
        }
    }
}

impl Rule {
    pub fn new(name: Name, span: Span, alternatives: Vec<Production>) -> Self {
        Self {
            name,
            span,
            productions: alternatives
                .iter()
                .flat_map(Production::written_out)
                .collect(),
            alternatives,
        }
    }

    pub fn is_operators(&self) -> bool {
        (self.productions.first()).is_some_and(|first| first.role != Role::Plain)
    }
}
