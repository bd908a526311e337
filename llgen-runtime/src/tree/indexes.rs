//! The indexes of a tree. Each is built by the first lookup that needs it, so `parse` pays for none.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::lines::LineIndex;
use crate::raw::RawToken;

#[cfg(target_has_atomic = "ptr")]
type Once<T> = once_cell::race::OnceBox<T>;
#[cfg(not(target_has_atomic = "ptr"))]
type Once<T> = core::cell::OnceCell<Box<T>>;

/// A value that is computed on first use. It takes one word until then.
#[derive(Clone)]
pub struct Lazy<T>(Once<T>);

impl<T> Lazy<T> {
    /// The value. Threads that ask at the same moment may each run `build`; one result is kept.
    pub fn get(&self, build: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Box::new(build()))
    }
}

impl<T> Default for Lazy<T> {
    #[inline]
    fn default() -> Self {
        Self(Once::new())
    }
}

/// The indexes are separate, so that a program pays only for the lookups that it uses.
#[derive(Clone, Default)]
pub struct Indexes {
    pub links: Lazy<Vec<Links>>,
    pub stored_tokens: Lazy<Vec<StoredToken>>,
    pub empty_nodes: Lazy<Vec<u32>>,
    pub trivia: Lazy<Vec<RawToken>>,
    pub visible: Lazy<Visible>,
    pub lines: Lazy<LineIndex>,
}

/// The nodes next to one element, by their indices. An absent one is [`Links::ABSENT`].
#[derive(Clone, Copy)]
pub struct Links {
    pub parent: u32,
    pub previous: u32,
    pub next: u32,
}

impl Links {
    /// No element has this index, as a tree has fewer than 2³² of them.
    pub const ABSENT: u32 = u32::MAX;
}

/// A token that is an element of the tree, as trivia is not.
#[derive(Clone, Copy)]
pub struct StoredToken {
    /// Its index among the elements.
    pub index: u32,
    /// The index of the outermost node that begins with it, or else its own.
    pub first_opened: u32,
}

/// The tokens that are more than white space, in order.
#[derive(Clone, Default)]
pub struct Visible {
    /// The stored ones.
    pub code: Vec<RawToken>,
    /// The trivia.
    pub comments: Vec<RawToken>,
}
