//! Finds the way through a stretch in which plain backtracking goes over the same text too often.
//!
//! A survey runs the generated functions, and throws away what they build. Each attempt tries all
//! its choices, and remembers every place at which it can end, with the first way there. To the
//! attempt around it, it is then one choice among those ends, which costs no parsing. So a rule is
//! parsed once at each place, however many alternatives come to it. The first way through the whole
//! stretch goes on the trail, and the stretch is parsed once more to build its tree.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::attempt::{Attempt, Call, Next};
use super::place::Place;
use super::trail::{Choice, Decision, OpenChoice};
use super::waste::RETRY_COST;
use super::{Depth, Descent, Flow, Fusion};
use crate::builder::{Builder, Effort};
use crate::engine::expect;
use crate::raw::RuleId;
use crate::tables::{Flags, Pc};

/// A place at which an attempt can end.
struct End {
    place: Place,
    /// The operator that has been chosen there already.
    decision: Option<Decision>,
    /// The first way there, in [`Survey::ways`].
    way: Range<usize>,
    is_last: bool,
}

/// All that the ends of an attempt depend on.
#[derive(PartialEq)]
struct Key {
    power: u8,
    place: Place,
    flags: Flags,
    /// The frames after it that have a say in how its next token is read.
    frames: SmallVec<[Pc; 8]>,
}

/// The index of the first end of each of some attempts, if it has any.
type FirstEnds = SmallVec<[(Key, Option<u32>); 1]>;

/// An attempt whose ends are being sought.
#[derive(Default)]
struct Search {
    ends: Vec<End>,
    /// How many bytes the current try has passed without parsing them.
    skipped: usize,
}

#[derive(Default)]
pub struct Survey {
    /// That of the attempt that began it.
    pub depth: Depth,
    start: usize,
    reach: usize,
    work: usize,
    searches: Vec<Search>,
    /// Those of each attempt lie side by side, in the order of their ways.
    ends: Vec<End>,
    ways: Vec<Choice>,
    /// By rule and offset.
    known: HashMap<(Option<RuleId>, usize), FirstEnds>,
}

impl Survey {
    /// Appends the choices that lead to the end with this index.
    fn spell(&self, index: u32, choices: &mut Vec<Choice>) {
        let way = |index: u32| self.ways[self.ends[index as usize].way.clone()].iter();
        let mut pending = alloc::vec![way(index)];
        while let Some(innermost) = pending.last_mut() {
            match innermost.next() {
                Some(&Choice::End(inner)) => pending.push(way(inner)),
                Some(&choice) => choices.push(choice),
                None => _ = pending.pop(),
            }
        }
    }
}

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// Begins a survey of `attempt`.
    pub(super) fn survey(&mut self, attempt: &mut Attempt<'_>) -> Next {
        let (trail, start) = (&mut *self.trail, attempt.start.place.start);
        self.survey = Some(Box::new(Survey {
            depth: attempt.call.depth,
            start,
            reach: self.next.start,
            searches: alloc::vec![Search::default()],
            ..Survey::default()
        }));
        (trail.plain_from, trail.waste.surveyed_at) = (usize::MAX, Some(start));
        trail.cut(attempt.start.floor);
        self.flow.set(Flow::Parse);
        self.rewind(&attempt.start);
        Next::Parse
    }

    /// The first move of an attempt inside a survey.
    pub(super) fn begin_in_survey(&mut self, attempt: &Attempt<'_>) -> Next {
        if let Some(Choice::End(index)) = self.trail.repeated_choice() {
            let is_revised = self.trail.has_passed_revised();
            return self.skip(attempt, index, is_revised);
        }
        let key = self.key(attempt.call);
        let Some(survey) = &mut self.survey else {
            return Next::Parse;
        };
        let known = survey.known.get(&(attempt.call.rule, key.place.start));
        match known.and_then(|known| known.iter().find(|(own, _)| *own == key)) {
            Some(&(_, first)) => self.choose_end(attempt, first),
            None => {
                survey.searches.push(Search::default());
                Next::Parse
            }
        }
    }

    /// The move after a run of the body inside a survey.
    pub(super) fn go_on_in_survey(&mut self, attempt: &mut Attempt<'_>, has_matched: bool) -> Next {
        let is_end = has_matched && self.is_end(attempt);
        let (place, start) = (self.exact_place(), attempt.start);
        let trail = &mut *self.trail;
        let has_more = trail.open_above(start.floor).is_some();
        let Some(survey) = self.survey.as_deref_mut() else {
            return Next::Fail;
        };
        let mut search = survey.searches.pop().unwrap_or_default();
        let decision = trail
            .latest
            .filter(|it| trail.repeats && it.offset == place.start);
        if is_end && !(search.ends.iter()).any(|end| end.place == place && end.decision == decision)
        {
            let from = survey.ways.len();
            survey.ways.extend_from_slice(&trail.choices[start.floor..]);
            search.ends.push(End {
                place,
                decision,
                way: from..survey.ways.len(),
                is_last: false,
            });
        }
        let passed = place.end.saturating_sub(start.place.start);
        let work = passed.saturating_sub(core::mem::take(&mut search.skipped));
        survey.work += RETRY_COST + work;
        trail.waste.surveyed += RETRY_COST + work;
        survey.reach = survey.reach.max(place.end);
        trail.waste.fail_at(place.end);
        trail.waste.spend(work);
        let length = survey.reach.saturating_sub(survey.start);
        if !trail.waste.allows_survey(length, survey.work) || trail.waste.is_exhausted() {
            self.flow.set(Flow::Machine(survey.depth));
            return match survey.searches.is_empty() {
                true => self.start_machine(attempt),
                false => Next::Fail,
            };
        } else if has_more {
            survey.searches.push(search);
            trail.go_back(start.floor);
            self.rewind(&start);
            return Next::Parse;
        }
        let first = search.ends.last_mut().map(|last| {
            last.is_last = true;
            survey.ends.len() as u32
        });
        survey.ends.append(&mut search.ends);
        let is_outermost = survey.searches.is_empty();
        trail.cut(start.floor);
        self.rewind(&start);
        if is_outermost {
            return self.end_survey(attempt, first);
        }
        let key = self.key(attempt.call);
        if let Some(survey) = &mut self.survey {
            let known = survey.known.entry((attempt.call.rule, key.place.start));
            known.or_default().push((key, first));
        }
        self.choose_end(attempt, first)
    }

    /// Puts the way to the `first` end on the trail.
    fn end_survey(&mut self, attempt: &mut Attempt<'_>, first: Option<u32>) -> Next {
        let trail = &mut *self.trail;
        let survey = self.survey.take().unwrap_or_default();
        self.builder.note(
            Effort::Survey,
            attempt.call.rule,
            survey.start..survey.reach,
        );
        let Some(first) = first else {
            trail.waste.add(survey.work);
            return self.retry(attempt);
        };
        survey.spell(first, &mut trail.choices);
        trail.waste.start_over(survey.start);
        // Any branch may lead to one of the other ends.
        if !survey.ends[first as usize].is_last {
            let way = (trail.position..trail.choices.len())
                .filter(|&position| matches!(trail.choices[position], Choice::Branch(_)));
            trail.open.extend(way.map(|position| OpenChoice {
                position,
                depth: None,
            }));
        }
        Next::Parse
    }

    fn choose_end(&mut self, attempt: &Attempt<'_>, first: Option<u32>) -> Next {
        let Some(index) = first else {
            return Next::Fail;
        };
        self.trail.push(Choice::End(index));
        self.skip(attempt, index, true)
    }

    /// Goes to the end with this index. If that `is_new` on the trail, the later ones stay open.
    fn skip(&mut self, attempt: &Attempt<'_>, index: u32, is_new: bool) -> Next {
        let trail = &mut *self.trail;
        let Some(survey) = self.survey.as_deref_mut() else {
            return Next::Fail;
        };
        let end = &survey.ends[index as usize];
        (self.next, trail.latest, trail.repeats) =
            (end.place, end.decision, end.decision.is_some());
        survey.work += RETRY_COST / 4;
        if let Some(outer) = survey.searches.last_mut() {
            outer.skipped += end.place.start.saturating_sub(attempt.start.place.start);
        }
        if is_new && !end.is_last {
            trail.keep_open(None);
        }
        Next::Succeed
    }

    /// Whether the parse can go on after `attempt`, which has matched.
    fn is_end(&mut self, attempt: &Attempt<'_>) -> bool {
        match attempt.call.rule.is_none() || attempt.call.power > 0 {
            true => self.can_follow(attempt.follow),
            false => self.can_go_on(attempt.call),
        }
    }

    /// The place, with no field left over from an earlier token.
    fn exact_place(&self) -> Place {
        Place {
            end: self.next_token().end,
            ..self.place()
        }
    }

    fn key(&self, call: Call<'_>) -> Key {
        let (tables, mut is_seen) = (self.source.tables(), true);
        let frames = call.rest.frames();
        Key {
            power: call.power,
            place: self.exact_place(),
            flags: call.rest.flags,
            frames: frames
                .take_while(|&pc| {
                    core::mem::replace(&mut is_seen, expect::can_be_empty(tables, pc))
                })
                .collect(),
        }
    }
}
