//! The names that the input declares.
//!
//! What a reading has declared is a stack of changes, which its cursor holds as a number. Only one
//! such stack is spelt out as a table at a time. To answer for another, the changes between the
//! two are undone and redone, so going back costs as much as going there did.

use alloc::boxed::Box;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::interned::{StackId, Stacks};
use crate::raw::Kind;
use crate::tables::NameStep;

/// A name that counts as declared from the start of the input.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// The `Declared` token.
    pub kind: Kind,
    /// The text that is one.
    pub name: Box<str>,
}

/// All that a reading has declared and hidden, and the scopes that it is in.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Scopes(StackId);

impl Scopes {
    pub const START: Self = Self(StackId::EMPTY);
}

/// What a text stands for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Meaning {
    pub kind: Option<Kind>,
    /// Whether the end of a scope will change it.
    pub is_local: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Binding {
    /// An index into [`Names::meanings`].
    name: usize,
    old: Meaning,
    new: Meaning,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Change {
    /// `None` for the beginning of a scope.
    binding: Option<Binding>,
    /// How many changes the stack holds, with this one.
    height: u32,
    /// The stack from before the innermost scope.
    outside: Option<StackId>,
}

#[derive(Clone)]
pub struct Names {
    indices: HashMap<Box<str>, usize>,
    /// As they are after the changes in `shown`.
    meanings: Vec<Meaning>,
    shown: StackId,
    stacks: Stacks<Change>,
}

impl Names {
    pub fn new(declared: &[Declaration]) -> Self {
        let mut names = Self {
            indices: HashMap::new(),
            meanings: Vec::new(),
            shown: StackId::EMPTY,
            stacks: Stacks::new(),
        };
        for Declaration { kind, name } in declared {
            let index = names.index(name);
            names.meanings[index].kind = Some(*kind);
        }
        names
    }

    pub fn meaning(&mut self, scopes: Scopes, text: &str) -> Meaning {
        let Some(&index) = self.indices.get(text) else {
            return Meaning::default();
        };
        self.show(scopes.0);
        self.meanings[index]
    }

    /// Every name that any reading has declared.
    pub fn all(&self) -> impl Iterator<Item = &str> {
        self.indices.keys().map(|name| &**name)
    }

    /// `scopes` after `step`, which is taken before a token with this `text`.
    pub fn after(&mut self, scopes: Scopes, step: NameStep, text: &str) -> Scopes {
        let outside = self.top(scopes.0).and_then(|change| change.outside);
        let kind = match step {
            NameStep::BeginScope => return self.push(scopes, None, Some(scopes.0)),
            NameStep::EndScope => return outside.map_or(scopes, Scopes),
            NameStep::Declare(kind) | NameStep::Hide(kind) => kind,
        };
        let old = self.meaning(scopes, text);
        let new = Meaning {
            kind: matches!(step, NameStep::Declare(_)).then_some(kind),
            is_local: outside.is_some(),
        };
        // A step that changes nothing leaves no trace, so that readings stay equal.
        if (old.kind == Some(kind)) == new.kind.is_some() || text.is_empty() {
            return scopes;
        }
        let name = self.index(text);
        self.push(scopes, Some(Binding { name, old, new }), outside)
    }

    /// `scopes`, which is in no scope, with no record of how it came about or of any other reading.
    /// It waits until the changes are about as many as the names.
    pub fn compact(&mut self, scopes: Scopes) -> Scopes {
        if 2 * self.stacks.count() < self.indices.len() {
            return scopes;
        }
        self.show(scopes.0);
        let old = core::mem::take(&mut self.meanings);
        self.indices.retain(|_, index| {
            let meaning = old[core::mem::replace(index, self.meanings.len())];
            self.meanings.extend(meaning.kind.map(|_| meaning));
            meaning.kind.is_some()
        });
        (self.shown, self.stacks) = (StackId::EMPTY, Stacks::new());
        Scopes::START
    }

    /// `scopes`, as if `text` had been declared a `kind` before the outermost open scope began.
    pub fn declare_outside(&mut self, scopes: Scopes, kind: Kind, text: &str) -> Scopes {
        let (mut below, mut local) = (scopes.0, Vec::new());
        while let Some((change, rest)) = self.stacks.pop(below)
            && change.outside.is_some()
        {
            local.push(change.binding);
            below = rest;
        }
        let name = self.index(text);
        let mut scopes = self.after(Scopes(below), NameStep::Declare(kind), text);
        for binding in local.into_iter().rev() {
            let outside = self.top(scopes.0).and_then(|change| change.outside);
            scopes = match binding {
                None => self.push(scopes, None, Some(scopes.0)),
                Some(binding) if binding.name == name => scopes,
                Some(_) => self.push(scopes, binding, outside),
            };
        }
        scopes
    }

    fn index(&mut self, text: &str) -> usize {
        *self.indices.entry_ref(text).or_insert_with(|| {
            self.meanings.push(Meaning::default());
            self.meanings.len() - 1
        })
    }

    fn top(&self, stack: StackId) -> Option<Change> {
        Some(self.stacks.pop(stack)?.0)
    }

    fn height(&self, stack: StackId) -> u32 {
        self.top(stack).map_or(0, |change| change.height)
    }

    fn push(
        &mut self,
        below: Scopes,
        binding: Option<Binding>,
        outside: Option<StackId>,
    ) -> Scopes {
        let change = Change {
            binding,
            height: self.height(below.0) + 1,
            outside,
        };
        Scopes(self.stacks.push(below.0, change, |known| known == change))
    }

    /// Makes `meanings` those after the changes in `goal`.
    fn show(&mut self, goal: StackId) {
        let (mut from, mut to) = (core::mem::replace(&mut self.shown, goal), goal);
        let mut to_redo = Vec::new();
        while from != to {
            if self.height(from) > self.height(to)
                && let Some((change, below)) = self.stacks.pop(from)
            {
                if let Some(binding) = change.binding {
                    self.meanings[binding.name] = binding.old;
                }
                from = below;
            } else if let Some((change, below)) = self.stacks.pop(to) {
                to_redo.extend(change.binding);
                to = below;
            }
        }
        for binding in to_redo.iter().rev() {
            self.meanings[binding.name] = binding.new;
        }
    }
}
