//! Compiles every pattern into the NFA, by Thompson's construction.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look, Repetition};

use super::alphabet::{CharSet, SetId};
use super::conditions::{Condition, ConditionId};
use super::fixed_text::Looseness;
use super::modes::DfaMode;
use super::nfa::{Entry, Nfa, Node, NodeId, PatternId, Position, Test, around_tag};
use llgen_model::grammar::{Definition, Grammar, Lookahead, ModeId, Pattern, letter_cases};
use llgen_model::id::{Id, IdVec};
use llgen_model::limits;

impl<'g> Nfa<'g> {
    /// Fails with the definition that took the NFA beyond its limit.
    pub fn new(
        grammar: &Grammar,
        modes: &IdVec<ModeId, DfaMode<'g>>,
    ) -> Result<Self, &'g Definition> {
        let (mut builder, looseness) = (Builder::default(), Looseness::of(grammar));
        for mode in modes.ids() {
            builder.nfa.roots.push(Vec::new());
            for &definition in &modes[mode].definitions {
                let start = builder.pattern(&definition.pattern, looseness);
                let pattern = builder.nfa.patterns.push(Entry {
                    mode,
                    purpose: modes[mode].purpose,
                    definition,
                    start: start.ok_or(definition)?,
                    is_lazy: definition.pattern.regex().is_some_and(|r| is_lazy(&r.hir)),
                });
                builder.nfa.roots[mode].push(pattern);
            }
        }
        Ok(builder.nfa)
    }
}

/// Builds backwards: each method takes the node that follows, and gives `None` beyond the limit.
#[derive(Default)]
struct Builder<'g> {
    nfa: Nfa<'g>,
    sets: BTreeMap<CharSet, SetId>,
    /// Spares a repetition from comparing the same large class again and again.
    classes: BTreeMap<*const Class, SetId>,
    /// By character and whether its case is ignored.
    characters: BTreeMap<(char, bool), SetId>,
    /// By the regex that spells each.
    conditions: BTreeMap<String, ConditionId>,
}

impl Builder<'_> {
    fn pattern(&mut self, pattern: &Pattern, looseness: Looseness) -> Option<NodeId> {
        let accept = self.push(Node::Accept)?;
        match pattern {
            Pattern::Literal(text) => self.text(text, looseness.ignore_case, accept),
            Pattern::Regex(regex) => self.hir(&regex.hir, accept),
            Pattern::Nested { open, .. } => self.opener(open, looseness, accept),
            Pattern::Fenced { open, tag, .. } => {
                let [before, after] = around_tag(open, tag.is_some());
                let mut next = self.opener(after, looseness, accept)?;
                if let Some(tag) = tag {
                    next = self.hir(&tag.hir, next)?;
                }
                self.opener(before, looseness, next)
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
            HirKind::Look(look) => self.look(*look, next),
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
            HirKind::Capture(capture) => match Lookahead::of(capture) {
                None => self.hir(&capture.sub, next),
                Some(lookahead) => {
                    let must_hold = lookahead == Lookahead::Positive;
                    self.test(Condition::Lookahead(&capture.sub), must_hold, next)
                }
            },
            HirKind::Concat(parts) => parts.iter().try_rfold(next, |n, part| self.hir(part, n)),
            HirKind::Alternation(choices) => {
                let starts = choices.iter().map(|choice| self.hir(choice, next));
                let split = Node::Split(starts.collect::<Option<_>>()?);
                self.push(split)
            }
        }
    }

    fn look(&mut self, look: Look, next: NodeId) -> Option<NodeId> {
        static ASCII_WORD: LazyLock<Hir> = LazyLock::new(|| class("[0-9A-Z_a-z]"));
        static WORD: LazyLock<Hir> = LazyLock::new(|| class(r"\w"));
        match look {
            Look::Start => self.push(Node::Anchor(Position::InputStart, next)),
            Look::StartLF | Look::StartCRLF => self.push(Node::Anchor(Position::LineStart, next)),
            Look::End => self.test(Condition::InputEnd, true, next),
            Look::EndLF | Look::EndCRLF => self.test(Condition::LineEnd, true, next),
            Look::WordAscii | Look::WordAsciiNegate => {
                let condition = Condition::WordBoundary(&*ASCII_WORD);
                self.test(condition, look == Look::WordAscii, next)
            }
            _ => {
                let condition = Condition::WordBoundary(&*WORD);
                self.test(condition, look == Look::WordUnicode, next)
            }
        }
    }

    fn test(
        &mut self,
        condition: Condition<&Hir>,
        must_hold: bool,
        next: NodeId,
    ) -> Option<NodeId> {
        let key = format!("{:?}", condition.map(Hir::to_string));
        let condition = match self.conditions.get(&key) {
            Some(&known) => known,
            None => {
                let condition = self.condition(condition)?;
                let id = self.nfa.conditions.push(condition);
                *self.conditions.entry(key).or_insert(id)
            }
        };
        self.push(Node::Test(
            Test {
                condition,
                must_hold,
            },
            next,
        ))
    }

    fn condition(&mut self, condition: Condition<&Hir>) -> Option<Condition<NodeId>> {
        // Each is a class of its own, so that one character can settle a `$`.
        self.character('\r', false);
        self.character('\n', false);
        let (Condition::Lookahead(hir) | Condition::WordBoundary(hir)) = condition else {
            return Some(condition.map(|_| unreachable!("it has no automaton")));
        };
        let end = self.push(Node::LookaheadMatch)?;
        let start = self.hir(hir, end)?;
        Some(condition.map(|_| start))
    }

    /// The shape is that of the `regex` crate, so that a lazy pattern prefers what it prefers.
    fn repetition(&mut self, repetition: &Repetition, next: NodeId) -> Option<NodeId> {
        let Repetition {
            min,
            max,
            greedy,
            sub,
        } = repetition;
        let choice = |body| match greedy {
            true => Node::Split(vec![body, next]),
            false => Node::Split(vec![next, body]),
        };
        let mut start = next;
        let mut required = *min;
        if let Some(max) = *max {
            for _ in *min..max {
                let body = self.hir(sub, start)?;
                start = self.push(choice(body))?;
            }
        } else {
            let again = self.push(Node::Split(Vec::new()))?;
            let body = self.hir(sub, again)?;
            self.nfa.nodes[again] = choice(body);
            start = match (min, sub.properties().minimum_len()) {
                (0, Some(1..)) => again,
                (0, _) => self.push(choice(body))?,
                _ => body,
            };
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

    /// As `text`, for a part of the opener of a fence.
    fn opener(&mut self, text: &str, looseness: Looseness, mut next: NodeId) -> Option<NodeId> {
        // Where a lone CR leads. A LF after it would be part of the same line end.
        let mut after_cr = next;
        for character in text.chars().rev() {
            if character == '\n' && looseness.any_line_end {
                let lf = self.text("\n", false, next)?;
                let rest = self.push(Node::Split(vec![lf, after_cr]))?;
                after_cr = self.text("\r", false, rest)?;
                next = self.push(Node::Split(vec![lf, after_cr]))?;
            } else {
                let set = self.character(character, looseness.ignore_case);
                next = self.push(Node::Consume(set, next))?;
                after_cr = next;
            }
        }
        Some(next)
    }

    fn character(&mut self, character: char, ignore_case: bool) -> SetId {
        if let Some(&set) = self.characters.get(&(character, ignore_case)) {
            return set;
        }
        let set = self.intern(match ignore_case {
            true => letter_cases(character).iter().map(|&c| (c, c)).collect(),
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

/// Whether `hir` has a lazy quantifier outside its lookaheads, where it would make no difference.
pub fn is_lazy(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repetition) if !repetition.greedy => true,
        HirKind::Capture(capture) if Lookahead::of(capture).is_some() => false,
        other => other.subs().iter().any(is_lazy),
    }
}

fn class(regex: &str) -> Hir {
    regex_syntax::parse(regex).expect("it is a valid class")
}

fn ranges(class: &ClassUnicode) -> CharSet {
    class.iter().map(|r| (r.start(), r.end())).collect()
}
