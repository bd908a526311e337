//! What an engine tells its listener. Trees, validation and users' sinks are all builders.

use core::ops::Range;

use crate::raw::{Label, ProductionId, RawToken, RuleId};
use crate::tables::Pc;

/// An engine or a builder has given up. Whoever did so keeps the reason, or can work it out.
#[derive(Clone, Copy, Debug)]
pub struct Stop;

/// The outcome of a step that yields nothing.
pub type Step = Result<(), Stop>;

/// Work that the descent engine does beyond parsing the text once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// A rule is parsed again, with another choice.
    Retry,
    /// Every way through a rule is tried.
    Survey,
    /// The machine parses a rule.
    Machine(Reason),
    /// The input is parsed again, so that a soft keyword can be settled.
    Restart,
    /// The machine parses all of the input, from its start.
    GiveUp(Reason),
}

/// Why the descent engine leaves a stretch to the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    /// The native stack has no more room.
    Depth,
    /// A soft keyword has failed as a keyword.
    Keyword,
    /// Backtracking takes too long.
    Retries,
}

/// Hears of each token and node in the order of the input.
pub trait Builder {
    /// Stands for a node from its `open` or `wrap` until another node wraps it.
    type Mark: Copy + Default;

    /// Whether the engine has to keep track of nodes at all.
    const WANTS_NODES: bool = true;

    /// A token was consumed.
    fn token(&mut self, token: RawToken, label: Label) -> Step;

    /// A node begins. The next token starts at `at`.
    fn open(&mut self, production: ProductionId, label: Label, at: usize) -> Self::Mark;

    /// An operator's node begins around the node that has just finished.
    fn wrap(&mut self, production: ProductionId, operand: Self::Mark) -> Self::Mark;

    /// The innermost open node turns out to be of this production.
    #[inline]
    fn retag(&mut self, _production: ProductionId, _node: Self::Mark) {}

    /// The innermost open node is finished.
    fn close(&mut self, production: ProductionId, node: Self::Mark) -> Step;

    /// A whole node that is one unlabelled token.
    #[inline]
    fn leaf(&mut self, production: ProductionId, label: Label, token: RawToken) -> Step {
        let node = self.open(production, label, token.start);
        self.token(token, Label::NONE)?;
        self.close(production, node)
    }

    /// An engine has given up, and the next may tell everything again. An error means that it was
    /// this builder that stopped the parse.
    fn restart(&mut self) -> Step {
        Ok(())
    }

    /// How much has been built. An engine that speculates keeps it for [`rewind`](Self::rewind).
    #[inline]
    fn position(&self) -> usize {
        0
    }

    /// Forgets the whole nodes that were built after `position`. A builder that cannot is told of
    /// nothing until the way through the input is known.
    #[inline]
    fn rewind(&mut self, _position: usize) {}

    /// Gives `label` to the node that was begun at `position`.
    #[inline]
    fn relabel(&mut self, _position: usize, _label: Label) {}

    /// An item of a stream begins at the offset `start`, and the one before it is whole.
    #[inline]
    fn begin_item(&mut self, _start: usize) {}

    /// The latest token of that item.
    #[inline]
    fn last_token(&self) -> Option<RawToken> {
        None
    }

    /// The descent engine has spent an effort on a rule, or on the whole input. Only profiles listen.
    #[inline]
    fn note(&mut self, _effort: Effort, _rule: Option<RuleId>, _span: Range<usize>) {}

    /// The table engine chose to go on at `target`. Only traces listen.
    fn predict(&mut self, _target: Pc) {}
}

/// Builds nothing, for `validate`.
pub struct Discard;

impl Builder for Discard {
    type Mark = ();

    const WANTS_NODES: bool = false;

    #[inline]
    fn token(&mut self, _: RawToken, _: Label) -> Step {
        Ok(())
    }

    #[inline]
    fn open(&mut self, _: ProductionId, _: Label, _: usize) {}

    #[inline]
    fn wrap(&mut self, _: ProductionId, (): ()) {}

    #[inline]
    fn close(&mut self, _: ProductionId, (): ()) -> Step {
        Ok(())
    }
}
