//! Sets of characters, kept in the form and the order in which the grammar wrote them.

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

    /// Whether ignoring the case of letters could change it.
    pub fn may_have_letters(&self) -> bool {
        self.members.iter().any(|member| match *member {
            Member::Range(first, last) => (first..=last).any(is_cased),
            Member::Property(_) => true,
        })
    }
}

pub fn is_cased(character: char) -> bool {
    character.is_lowercase() || character.is_uppercase()
}
