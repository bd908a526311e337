//! Sequences of choices that share their parts, so that extending or joining them takes one step.

use alloc::vec::Vec;

use crate::tables::Pc;

/// A sequence of choices in a [`Trails`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Trail(usize);

impl Trail {
    pub const EMPTY: Self = Self(usize::MAX);
}

#[derive(Clone, Copy)]
enum Link {
    Choice(Trail, Pc),
    Join(Trail, Trail),
}

#[derive(Default)]
pub struct Trails {
    links: Vec<Link>,
}

impl Trails {
    pub fn push(&mut self, trail: Trail, choice: Pc) -> Trail {
        self.add(Link::Choice(trail, choice))
    }

    #[inline]
    pub fn join(&mut self, first: Trail, second: Trail) -> Trail {
        match (first, second) {
            (only, Trail::EMPTY) | (Trail::EMPTY, only) => only,
            _ => self.add(Link::Join(first, second)),
        }
    }

    fn add(&mut self, link: Link) -> Trail {
        self.links.push(link);
        Trail(self.links.len() - 1)
    }

    pub fn flatten(&self, trail: Trail) -> Vec<Pc> {
        let mut choices = Vec::new();
        let mut pending = alloc::vec![trail];
        while let Some(trail) = pending.pop() {
            match self.links.get(trail.0) {
                None => {}
                Some(&Link::Join(first, second)) => pending.extend([first, second]),
                Some(&Link::Choice(earlier, choice)) => {
                    choices.push(choice);
                    pending.push(earlier);
                }
            }
        }
        choices.reverse();
        choices
    }
}
