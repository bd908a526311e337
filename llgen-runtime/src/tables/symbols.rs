//! What the runtime knows of each token, production and rule.

use super::Text;
use crate::raw::{Kind, RuleId};

/// A kind of token.
#[derive(Clone, Debug)]
pub struct TokenInfo {
    /// As the grammar spells it.
    pub name: Text,
    /// Its text, if that is fixed.
    pub literal: Option<Text>,
    /// How the engines treat it.
    pub class: Class,
}

/// How the engines treat a kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// As itself.
    Plain,
    /// They never see it.
    Trivia,
    /// As itself. It is a word that would be this other kind if the grammar did not reserve it.
    Reserved(Kind),
    /// As itself or as this other kind, its *host*.
    Soft(Kind),
    /// As itself, unless its text is declared.
    Declarable,
    /// As itself. It is a token of this other kind whose text is declared.
    Declared(Kind),
}

/// A production.
///
/// An operator finishes every open node whose right power is above its own left power, and takes
/// the last of them as its left operand.
#[derive(Clone, Copy, Debug)]
pub struct ProductionInfo {
    /// The rule that it is an alternative of.
    pub rule: RuleId,
    /// How hard it binds what stands to its left.
    pub left_power: u8,
    /// How hard it binds what stands to its right.
    pub right_power: u8,
}

/// A set of kinds. Each set takes as many words of `Tables::sets` as hold a bit for every kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SetId(pub u32);

/// The tokens that can stand beside a soft keyword anywhere in the grammar, when it is a keyword.
#[derive(Clone, Copy, Debug)]
pub struct Neighbours {
    /// The soft keyword.
    pub keyword: Kind,
    /// What can come before it. The end of the input stands for its start.
    pub before: SetId,
    /// What can come before that, and perhaps more.
    pub second_before: SetId,
    /// What can come after it.
    pub after: SetId,
    /// Whether it can be the first soft keyword of a text that is read as one.
    pub can_lead: bool,
}

/// A grammar's `layout`.
#[derive(Clone, Copy, Debug)]
pub struct LayoutTokens {
    /// The token for a line end that counts.
    pub newline: Kind,
    /// The tokens for changes of indentation.
    pub indentation: Option<Indentation>,
    /// The tokens after which line ends stop counting.
    pub openers: SetId,
    /// The tokens that undo an opener.
    pub closers: SetId,
    /// The openers and the closers of the brackets inside which line ends count again.
    pub resumers: Option<(SetId, SetId)>,
    /// The tokens after which a line end counts.
    pub line_enders: SetId,
    /// The trivia whose line ends do not count.
    pub joiners: SetId,
}

/// The tokens for changes of indentation.
#[derive(Clone, Copy, Debug)]
pub struct Indentation {
    /// A level opens.
    pub indent: Kind,
    /// A level closes.
    pub dedent: Kind,
}

/// A token or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A token.
    Token(Kind),
    /// A rule.
    Rule(RuleId),
}

/// An entry of a grammar's `describe`.
#[derive(Clone, Debug)]
pub struct Description {
    /// What is described.
    pub symbol: Symbol,
    /// What errors call it.
    pub text: Text,
}
