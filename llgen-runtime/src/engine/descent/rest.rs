//! What remains to be parsed after a function of the descent engine.

use core::iter::successors;

use crate::tables::{FlagChange, Flags, Pc};

/// What remains to be parsed, as the stack that the machine would have. It lives on the native
/// stack, and only a grammar that [needs it](crate::tables::Features::passes_rest) passes it around.
#[derive(Clone, Copy)]
pub struct Rest<'a> {
    /// It gets its flags only on demand. The compiler would join them for all the calls in a rule
    /// at its start, which costs Python's `parse` 6% more instructions.
    position: Pc,
    /// Those of the code that runs before it.
    pub(super) flags: Flags,
    pub(super) outer: Option<&'a Rest<'a>>,
}

impl<'a> Rest<'a> {
    /// For a grammar in which nothing depends on it.
    pub const UNKNOWN: &'static Rest<'static> = &Rest::at(Pc::FAIL);

    pub(super) const fn at(position: Pc) -> Self {
        Self {
            position,
            flags: Flags(0),
            outer: None,
        }
    }

    /// This, after the program from `pc` to its `Return`.
    #[inline]
    pub fn after(&self, pc: u32) -> Rest<'_> {
        Rest {
            position: Pc(pc),
            flags: self.flags,
            outer: Some(self),
        }
    }

    /// This, after code that runs with the flags `on` and without those `off`.
    #[inline]
    pub fn with_flags(&self, on: u16, off: u16) -> Self {
        let (on, off) = (Flags(on), Flags(off));
        Self {
            flags: self.flags.after(FlagChange { on, off }),
            ..*self
        }
    }

    /// Whether the code before it runs with the flags `on` and without those `off`.
    #[inline]
    pub fn has_flags(&self, on: u16, off: u16) -> bool {
        self.flags.0 & (on | off) == on
    }

    /// Where its top frame goes on.
    #[inline]
    pub(super) fn pc(&self) -> Pc {
        (self.outer).map_or(self.position, |outer| self.position.with(outer.flags))
    }

    /// The positions of its frames, from the top.
    #[inline]
    pub(super) fn frames(&self) -> impl Iterator<Item = Pc> {
        successors(Some(self), |rest| rest.outer).map(Rest::pc)
    }
}

/// What the lexer may know of the parse: a [`Rest`], or nothing.
pub(super) trait Context: Copy {
    fn rest(&self) -> &Rest<'_>;
}

impl Context for () {
    #[inline]
    fn rest(&self) -> &Rest<'_> {
        Rest::UNKNOWN
    }
}

impl Context for Rest<'_> {
    #[inline]
    fn rest(&self) -> &Rest<'_> {
        self
    }
}
