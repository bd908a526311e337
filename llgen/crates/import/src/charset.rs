//! Sets of characters, kept in the form and the order in which the grammar wrote them.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CharSet {
    pub is_negated: bool,
    pub members: Vec<Member>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Member {
    Range(char, char),
    /// A Unicode property, such as `\p{Lu}`, as a regex writes it.
    Property(String),
}

impl Member {
    /// The characters among these code points. Surrogates are none, as no `&str` holds one.
    pub fn range(first: u32, last: u32) -> Option<Self> {
        let first = char::from_u32(first).unwrap_or('\u{e000}');
        let last = char::from_u32(last).unwrap_or('\u{d7ff}');
        (first <= last).then_some(Self::Range(first, last))
    }

    /// What it matches under `caseInsensitive`. ANTLR changes the case of only the ends of a range,
    /// and only if both have one case and the range keeps its length.
    fn folded(&self) -> Vec<Self> {
        let Self::Range(first, last) = *self else {
            return vec![self.clone()];
        };
        let ([lower_first, upper_first], [lower_last, upper_last]) = (cases(first), cases(last));
        let length = |first: char, last: char| u32::from(last).checked_sub(first.into());
        let lengths = [
            length(lower_first, lower_last),
            length(upper_first, upper_last),
        ];
        if (lower_first == first) != (lower_last == last)
            || lengths[0] != lengths[1]
            || lengths[0].is_none()
        {
            return vec![self.clone()];
        }
        vec![
            Self::Range(lower_first, lower_last),
            Self::Range(upper_first, upper_last),
        ]
    }
}

impl CharSet {
    pub const ANY: Self = Self {
        is_negated: true,
        members: Vec::new(),
    };

    pub fn of(members: impl IntoIterator<Item = Member>) -> Self {
        Self {
            is_negated: false,
            members: members.into_iter().collect(),
        }
    }

    /// The members, if each is a single character.
    pub fn listed(&self) -> Option<Vec<char>> {
        let single = |member: &Member| match *member {
            Member::Range(first, last) if first == last => Some(first),
            _ => None,
        };
        self.members.iter().map(single).collect()
    }

    /// What it matches under `caseInsensitive`.
    pub fn folded(&self) -> Self {
        let mut members = Vec::new();
        for member in self.members.iter().flat_map(Member::folded) {
            if !members.contains(&member) {
                members.push(member);
            }
        }
        Self { members, ..*self }
    }

    /// Its characters, unless it has a property that no regex can read.
    pub fn class(&self) -> Option<ClassUnicode> {
        let mut class = ClassUnicode::empty();
        for member in &self.members {
            match member {
                Member::Range(first, last) => class.push(ClassUnicodeRange::new(*first, *last)),
                Member::Property(regex) => match regex_syntax::parse(regex).ok()?.kind() {
                    HirKind::Class(Class::Unicode(property)) => class.union(property),
                    _ => return None,
                },
            }
        }
        if self.is_negated {
            class.negate();
        }
        Some(class)
    }
}

impl From<ClassUnicode> for CharSet {
    fn from(mut class: ClassUnicode) -> Self {
        let is_negated = class
            .ranges()
            .last()
            .is_some_and(|last| last.end() == char::MAX);
        if is_negated {
            class.negate();
        }
        let members = class
            .iter()
            .map(|it| Member::Range(it.start(), it.end()))
            .collect();
        Self {
            is_negated,
            members,
        }
    }
}

/// The two characters that `character` matches under `caseInsensitive`: its lower and upper case.
pub fn cases(character: char) -> [char; 2] {
    let upper = character.to_uppercase();
    let upper = Some(upper)
        .filter(|it| it.len() == 1)
        .and_then(|mut it| it.next());
    [character.to_lowercase().next(), upper].map(|it| it.unwrap_or(character))
}

pub fn is_cased(character: char) -> bool {
    cases(character) != [character; 2]
}
