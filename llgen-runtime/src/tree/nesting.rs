//! The limit on the depth of an owned tree, which keeps every recursion over it within a small stack.
//!
//! A debug build gives each temporary its own slot, so a frame grows with the size of a type and the
//! number of its fields or variants. The conversion therefore adds up an estimate of those frames as
//! well as the levels. Both depend on the tree and its types alone, so every profile refuses the same trees.
//! The estimates come from frames on x86-64 with full debug information, where they are largest.

use alloc::boxed::Box;
use alloc::format;

use super::node::Node;
use crate::error::{Error, ErrorKind, Report};
use crate::language::Language;

/// The default limit.
pub const MAX_OWNED_DEPTH: usize = 500;
/// The stack for one level. [`MAX_OWNED_DEPTH`] of them leave a tenth of 1 MiB to the caller.
const LEVEL_BYTES: u64 = 1_880;

/// How many fields a struct has.
#[derive(Clone, Copy)]
pub struct Fields(pub usize);

/// How many variants an enum has.
#[derive(Clone, Copy)]
pub struct Variants {
    /// Those that hold a `Box`.
    pub boxed: usize,
    /// The others.
    pub inline: usize,
}

/// What lies around the value that is being converted.
#[derive(Clone, Copy)]
pub struct Nesting {
    structs: u32,
    limit: u32,
    stack_bytes: u64,
}

impl Nesting {
    /// That of the root.
    #[inline]
    pub fn up_to(limit: usize) -> Self {
        Self {
            structs: 0,
            limit: u32::try_from(limit).unwrap_or(u32::MAX),
            stack_bytes: 0,
        }
    }

    /// That of the fields of the struct `T`, which is made from `node`.
    #[inline]
    pub fn in_struct<L: Language, T>(
        mut self,
        node: Node<'_, L>,
        Fields(fields): Fields,
    ) -> Result<Self, Error<L>> {
        self.stack_bytes += (448 + 6 * size_of::<T>() + 96 * fields) as u64;
        if self.structs == self.limit || self.stack_bytes > u64::from(self.limit) * LEVEL_BYTES {
            return Err(self.too_deep(node));
        }
        self.structs += 1;
        Ok(self)
    }

    /// That of what the enum `T` holds. Only a struct can make a cycle, so this needs no check.
    #[inline]
    pub fn in_enum<T>(mut self, Variants { boxed, inline }: Variants) -> Self {
        // `Clone` and `PartialEq` have slots for every arm, and the conversion has deeper calls.
        let derived = 32 * boxed + (8 + size_of::<T>()).max(32) * inline;
        let converting = 256 + 3 * size_of::<T>() + 8 * (boxed + inline);
        self.stack_bytes += derived.max(converting) as u64;
        self
    }

    /// That of the items of a `Vec<T>`.
    #[inline]
    pub fn in_list<T>(mut self) -> Self {
        self.stack_bytes += (384 + 2 * size_of::<T>()) as u64;
        self
    }

    #[cold]
    fn too_deep<L: Language>(self, node: Node<'_, L>) -> Error<L> {
        let mut message = format!("the tree is more than {} levels deep", self.limit);
        if self.structs < self.limit {
            message += ", as its large nodes count for several";
        }
        let report = Report::plain(ErrorKind::TooDeep, &node.tree.source, node.span(), message);
        Error::new(Box::new(report))
    }
}
