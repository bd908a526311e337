//! Hands out distinct names within one Rust namespace.

use std::collections::BTreeMap;

use super::letters::appearance;
use super::words::{is_keyword, unescaped};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::span::{Name, Span};

/// A request for a Rust name, made for a rule, a token, a variant or an accessor.
pub enum Claim<'a> {
    /// A reserved name, or one that was given out earlier.
    Settled(String),
    /// The Rust form of the `text` that the author gave to a `what`. It is never changed to fit.
    Chosen {
        what: &'static str,
        text: &'a str,
        span: Span,
        name: String,
    },
    /// Names of our own making, the best first. Never empty.
    Default(Vec<String>),
}

impl<'a> Claim<'a> {
    pub fn chosen(what: &'static str, written: &'a Name, name: String) -> Self {
        Self::Chosen {
            what,
            text: &written.text,
            span: written.span,
            name,
        }
    }
}

pub struct Scope<'a> {
    /// What its names stand for in Rust.
    item: &'static str,
    reserved: &'static [&'static str],
    /// The names given out, by [`appearance`]. One that the author chose has its spelling and place.
    taken: BTreeMap<String, Option<(&'a str, Span)>>,
}

impl<'a> Scope<'a> {
    pub fn new(item: &'static str, reserved: &'static [&'static str]) -> Self {
        let taken = BTreeMap::new();
        Self {
            item,
            reserved,
            taken,
        }
    }

    /// A name for each claim. Chosen names go first, then each default's first wish, and so on.
    pub fn assign<All: FromIterator<String>>(
        &mut self,
        claims: impl Iterator<Item = Claim<'a>>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> All {
        let mut names = Vec::new();
        let mut waiting = Vec::new();
        for (index, claim) in claims.enumerate() {
            names.push(match claim {
                Claim::Settled(name) => {
                    self.take(&name);
                    name
                }
                Claim::Chosen {
                    what,
                    text,
                    span,
                    name,
                } => {
                    let name = self.escape(name);
                    diagnostics.extend(self.choose(what, (text, span), &name));
                    name
                }
                Claim::Default(wishes) => {
                    let wishes = wishes.into_iter().map(|wish| self.escape(wish));
                    waiting.push((index, wishes.collect::<Vec<_>>()));
                    String::new()
                }
            });
        }

        let rounds = waiting.iter().map(|(_, wishes)| wishes.len()).max();
        for round in 0..rounds.unwrap_or(0) {
            let mut rivals = BTreeMap::new();
            for wish in waiting.iter().filter_map(|(_, wishes)| wishes.get(round)) {
                *rivals.entry(wish.clone()).or_insert(0) += 1;
            }
            // Of several that wish for one name, those with another to try leave it, so that the
            // outcome does not depend on their order in the file.
            waiting.retain(|(index, wishes)| match wishes.get(round) {
                Some(wish)
                    if (rivals[wish] == 1 || round + 1 == wishes.len()) && self.take(wish) =>
                {
                    names[*index] = wish.clone();
                    false
                }
                _ => true,
            });
        }

        let mut numbers = BTreeMap::new();
        for (index, wishes) in &waiting {
            let stem = unescaped(&wishes[wishes.len() - 1]);
            let ends_in_digit = stem.ends_with(|c: char| c.is_ascii_digit());
            let gap = if ends_in_digit { "_" } else { "" };
            let number = numbers.entry(stem).or_insert(1);
            names[*index] = loop {
                *number += 1;
                let name = format!("{stem}{gap}{number}");
                if self.take(&name) {
                    break name;
                }
            };
        }
        names.into_iter().collect()
    }

    fn escape(&self, name: String) -> String {
        if is_keyword(&name) || self.reserved.contains(&name.as_str()) {
            name + "_"
        } else {
            name
        }
    }

    /// Whether `name` was free.
    fn take(&mut self, name: &str) -> bool {
        let before = self.taken.len();
        self.taken.entry(appearance(name)).or_insert(None);
        self.taken.len() > before
    }

    fn choose(&mut self, what: &str, written: (&'a str, Span), name: &str) -> Option<Diagnostic> {
        let Some(&holder) = self.taken.get(&appearance(name)) else {
            self.taken.insert(appearance(name), Some(written));
            return None;
        };
        let (first, first_span) = holder?;
        let (text, span) = written;
        let title = if first == text {
            format!("two {what}s are named `{text}`")
        } else {
            format!("the {what}s `{first}` and `{text}` would have the same name in Rust")
        };
        let error = Diagnostic::new(Code::RustNameClash, title)
            .at(span, format!("this would be the {} `{name}`", self.item))
            .at(first_span, "and so would this")
            .help("rename one of them");
        Some(error)
    }
}
