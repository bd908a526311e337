//! Compiles every pattern into one NFA over sets of characters.

use std::collections::HashMap;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};

use super::alphabet::{CharSet, SetId};
use super::modes::{DfaMode, Purpose};
use llgen_model::grammar::{Definition, Grammar, ModeId, Pattern};
use llgen_model::id::{Id, IdVec, id};
use llgen_model::limits;

id! {
    /// A node of the NFA.
    NodeId
}

id! {
    /// A pattern of some mode. Within a mode, the least wins a tie.
    PatternId
}

pub enum Node {
    Consume(SetId, NodeId),
    Split(Vec<NodeId>),
    Assert(Look, NodeId),
    Accept,
}

/// A definition and its place in the NFA.
pub struct Entry<'g> {
    pub mode: ModeId,
    pub purpose: Purpose,
    pub definition: &'g Definition,
    pub start: NodeId,
}

impl Entry<'_> {
    pub fn is_regex(&self) -> bool {
        matches!(self.definition.pattern, Pattern::Regex(_))
    }

    /// Whether the NFA matches only the token's opener.
    pub fn is_opener(&self) -> bool {
        self.definition.pattern.has_opener()
    }

    /// Whether this is the one entry that stands for its definition, and not a copy.
    pub fn is_original(&self) -> bool {
        matches!(self.purpose, Purpose::Real | Purpose::Contextual(_))
    }
}

#[derive(Default)]
pub struct Nfa<'g> {
    pub nodes: IdVec<NodeId, Node>,
    pub owners: IdVec<NodeId, PatternId>,
    pub patterns: IdVec<PatternId, Entry<'g>>,
    pub sets: IdVec<SetId, CharSet>,
    /// The patterns of each mode.
    pub roots: IdVec<ModeId, Vec<PatternId>>,
}

impl<'g> Nfa<'g> {
    /// Fails with the definition that took the NFA beyond its limit.
    pub fn new(
        grammar: &Grammar,
        modes: &IdVec<ModeId, DfaMode<'g>>,
    ) -> Result<Self, &'g Definition> {
        let mut builder = Builder::default();
        for mode in modes.ids() {
            builder.nfa.roots.push(Vec::new());
            for &definition in &modes[mode].definitions {
                let start = builder.pattern(&definition.pattern, grammar.options.ignore_case);
                let pattern = builder.nfa.patterns.push(Entry {
                    mode,
                    purpose: modes[mode].purpose,
                    definition,
                    start: start.ok_or(definition)?,
                });
                builder.nfa.roots[mode].push(pattern);
            }
        }
        Ok(builder.nfa)
    }
}

/// The text of an opener or closer before and after its tag.
pub fn around_tag(text: &str, tagged: bool) -> [&str; 2] {
    match text.split_once("{}") {
        Some(parts) if tagged => parts.into(),
        _ => [text, ""],
    }
}

/// Builds backwards: each method takes the node that follows, and gives `None` beyond the limit.
#[derive(Default)]
struct Builder<'g> {
    nfa: Nfa<'g>,
    sets: HashMap<CharSet, SetId>,
    /// Spares a repetition from hashing the same large class again and again.
    classes: HashMap<*const Class, SetId>,
    /// By character and whether its case is ignored.
    characters: HashMap<(char, bool), SetId>,
}

impl Builder<'_> {
    fn pattern(&mut self, pattern: &Pattern, ignore_case: bool) -> Option<NodeId> {
        let accept = self.push(Node::Accept)?;
        match pattern {
            Pattern::Literal(text) => self.text(text, ignore_case, accept),
            Pattern::Regex(regex) => self.hir(&regex.hir, accept),
            Pattern::Nested { open, .. } => self.text(open, false, accept),
            Pattern::Fenced { open, tag, .. } => {
                let [before, after] = around_tag(open, tag.is_some());
                let mut next = self.text(after, false, accept)?;
                if let Some(tag) = tag {
                    next = self.hir(&tag.hir, next)?;
                }
                self.text(before, false, next)
            }
        }
    }

    fn hir(&mut self, hir: &Hir, next: NodeId) -> Option<NodeId> {
        match hir.kind() {
            // A node of its own, so that the limit bounds any repetition of it.
            HirKind::Empty => self.push(Node::Split(vec![next])),
            HirKind::Literal(bytes) => self.text(&String::from_utf8_lossy(&bytes.0), false, next),
            HirKind::Class(class) => {
                let set = self.class(class);
                self.push(Node::Consume(set, next))
            }
            HirKind::Look(look) => self.push(Node::Assert(*look, next)),
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
            HirKind::Capture(capture) => self.hir(&capture.sub, next),
            HirKind::Concat(parts) => parts.iter().try_rfold(next, |n, part| self.hir(part, n)),
            HirKind::Alternation(choices) => {
                let starts = choices.iter().map(|choice| self.hir(choice, next));
                let split = Node::Split(starts.collect::<Option<_>>()?);
                self.push(split)
            }
        }
    }

    fn repetition(&mut self, repetition: &Repetition, next: NodeId) -> Option<NodeId> {
        let Repetition { min, max, sub, .. } = repetition;
        let mut start = next;
        let mut required = *min;
        if let Some(max) = *max {
            for _ in *min..max {
                let body = self.hir(sub, start)?;
                start = self.push(Node::Split(vec![body, next]))?;
            }
        } else {
            let again = self.push(Node::Split(Vec::new()))?;
            let body = self.hir(sub, again)?;
            self.nfa.nodes[again] = Node::Split(vec![body, next]);
            start = if *min == 0 { again } else { body };
            required = min.saturating_sub(1);
        }
        (0..required).try_fold(start, |next, _| self.hir(sub, next))
    }

    fn text(&mut self, text: &str, ignore_case: bool, next: NodeId) -> Option<NodeId> {
        text.chars().try_rfold(next, |next, character| {
            let set = self.character(character, ignore_case);
            self.push(Node::Consume(set, next))
        })
    }

    fn character(&mut self, character: char, ignore_case: bool) -> SetId {
        if let Some(&set) = self.characters.get(&(character, ignore_case)) {
            return set;
        }
        let set = self.intern(match ignore_case {
            true => cases(character),
            false => vec![(character, character)],
        });
        self.characters.insert((character, ignore_case), set);
        set
    }

    fn class(&mut self, class: &Class) -> SetId {
        if let Some(&set) = self.classes.get(&std::ptr::from_ref(class)) {
            return set;
        }
        let set = self.intern(match class {
            Class::Unicode(class) => ranges(class),
            Class::Bytes(class) => class.to_unicode_class().map_or(Vec::new(), |c| ranges(&c)),
        });
        self.classes.insert(class, set);
        set
    }

    fn intern(&mut self, set: CharSet) -> SetId {
        let entry = self.sets.entry(set);
        *entry.or_insert_with_key(|set| self.nfa.sets.push(set.clone()))
    }

    fn push(&mut self, node: Node) -> Option<NodeId> {
        let owner = PatternId::new(self.nfa.patterns.len());
        self.nfa.owners.push(owner);
        (self.nfa.nodes.len() < limits::NFA_NODES).then(|| self.nfa.nodes.push(node))
    }
}

/// `character` in every case. ASCII stays within ASCII, so that `ſelect` is not `select`.
fn cases(character: char) -> CharSet {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    let mut cases = ranges(&class);
    cases.retain(|(first, _)| first.is_ascii() == character.is_ascii());
    cases
}

fn ranges(class: &ClassUnicode) -> CharSet {
    class.iter().map(|r| (r.start(), r.end())).collect()
}
