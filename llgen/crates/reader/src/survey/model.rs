//! The result of a survey, as plain data.

use llgen_model::id::{IdVec, id};
use llgen_model::source::FileId;
use llgen_model::span::Span;

id! {
    /// An item of a [`Survey`].
    ItemId
}

/// The names in all files of a source.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    pub items: IdVec<ItemId, Item>,
    /// In the order of their spans, which do not overlap.
    pub mentions: Vec<Mention>,
    /// What is between the quotes of each body, and of each other string that names a symbol.
    pub bodies: Vec<Span>,
    /// Each `Extend`. Its name is a use of the rule.
    pub extensions: Vec<Definition>,
    /// Each path in an `include` that leads to a file.
    pub includes: Vec<(Span, FileId)>,
}

/// Something that has a name.
#[derive(Clone, Debug)]
pub struct Item {
    pub name: String,
    pub kind: ItemKind,
    /// Never empty. A token has one in each of its modes, and a name that replaces an included one
    /// has its own first.
    pub definitions: Vec<Definition>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    Rule,
    Inline,
    Template,
    Parameter,
    Token,
    Mode,
    Flag,
    /// An entry of `definitions`.
    Regex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Definition {
    pub name: Span,
    /// The name with its quotes, and the value after it.
    pub extent: Span,
}

/// A name, or another piece of a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    pub span: Span,
    pub role: MentionRole,
    /// What it refers to, if that is defined. For a literal, the named token with that text.
    pub item: Option<ItemId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MentionRole {
    /// The name of an item, where it is defined.
    Definition,
    /// The name of an item, anywhere else. Renaming changes these and the definitions.
    Use,
    /// With its quotes.
    Literal,
    /// Without its colon.
    Label,
    /// With its `#`, unless it names a level in an `Extend`.
    Variant,
    /// `@name`
    BuiltIn,
    /// Notation, such as `|`, `*`, `(`, `ε` or `$`.
    Mark,
}

impl Survey {
    /// The mention that holds `offset`, or else the one that ends there.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let begun = &self.mentions[..self.mentions.partition_point(|m| m.span.start <= offset)];
        let touching = begun.iter().rev().take_while(|m| offset <= m.span.end);
        // With the cursor between a name and a mark, the name is meant.
        touching.min_by_key(|mention| mention.role == MentionRole::Mark)
    }
}
