//! Tells whether two stacks read the next token alike.
//!
//! How the token after a call is read depends on what can follow the call, so threads share a call
//! only if that is the same for them. It is summed up as a [`Context`], frame by frame from the
//! bottom. A grammar has few of these, and each step from one to the next is worked out once.

use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::engine::expect::{Passage, passage};
use crate::engine::guards::View;
use crate::raw::Kind;
use crate::tables::{Pc, Tables};

/// Stacks with one id read every token alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ContextId(usize);

impl ContextId {
    /// That of a stack which takes nothing.
    pub const NOTHING: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Answer {
    could_take: bool,
    surely_takes: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Context {
    /// One for each kind that reading may ask about.
    answers: Vec<Answer>,
    /// The frames whose guards look at more than a kind, in order.
    unsure: Vec<Pc>,
}

/// A frame on top of a stack.
#[derive(Clone, Copy)]
pub struct Layer {
    pub context: ContextId,
    /// Whether the stack below has any say.
    pub is_transparent: bool,
}

#[derive(Default)]
pub struct Contexts {
    kinds: Vec<Kind>,
    all: Vec<Context>,
    ids: HashMap<Context, ContextId>,
    layers: HashMap<(Pc, ContextId), Layer>,
}

impl Contexts {
    pub fn new(tables: &Tables) -> Self {
        let is_asked = |&kind: &Kind| tables.features.implied || tables.lexer.is_contested(kind);
        let asked = tables.kinds().filter(is_asked);
        let readings = asked.flat_map(|kind| [Some(kind), tables.stands_for(kind)]);
        let mut contexts = Self {
            kinds: readings.flatten().collect(),
            ..Self::default()
        };
        let no = Answer {
            could_take: false,
            surely_takes: false,
        };
        if contexts.can_differ() {
            contexts.intern(Context {
                answers: alloc::vec![no; contexts.kinds.len()],
                unsure: Vec::new(),
            });
        }
        contexts
    }

    /// Whether the parse has any say in how a token is read.
    #[inline]
    pub fn can_differ(&self) -> bool {
        !self.kinds.is_empty()
    }

    /// A frame at `pc`, on top of a stack that has the context `below`.
    #[inline]
    pub fn layer(&mut self, tables: &Tables, pc: Pc, below: ContextId) -> Layer {
        match self.layers.get(&(pc, below)) {
            Some(&layer) => layer,
            None => self.add_layer(tables, pc, below),
        }
    }

    fn add_layer(&mut self, tables: &Tables, pc: Pc, below: ContextId) -> Layer {
        let mut context = self.all[below.0].clone();
        let (mut is_transparent, mut is_unsure) = (false, false);
        for (&kind, answer) in self.kinds.iter().zip(&mut context.answers) {
            let hoped = passage(tables, pc, kind, &mut View::Hopeful);
            let sure = passage(tables, pc, kind, &mut View::Doubtful);
            let takes = |passage, below| match passage {
                Passage::Passes => below,
                own => own == Passage::Takes,
            };
            answer.could_take = takes(hoped, answer.could_take);
            answer.surely_takes = takes(sure, answer.surely_takes);
            is_transparent |= hoped == Passage::Passes || sure == Passage::Passes;
            is_unsure |= hoped != sure;
        }
        if !is_transparent {
            context.unsure.clear();
        }
        if let (true, Err(index)) = (is_unsure, context.unsure.binary_search(&pc)) {
            context.unsure.insert(index, pc);
        }
        let layer = Layer {
            context: self.intern(context),
            is_transparent,
        };
        self.layers.insert((pc, below), layer);
        layer
    }

    fn intern(&mut self, context: Context) -> ContextId {
        *self.ids.entry(context).or_insert_with_key(|context| {
            self.all.push(context.clone());
            ContextId(self.all.len() - 1)
        })
    }
}
