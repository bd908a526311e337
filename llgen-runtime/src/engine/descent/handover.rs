//! Has the machine parse one rule for the descent engine, which then carries on.
//!
//! The machine gets the whole stack, so it can look past the end of the rule to settle its choices.
//! Those are final: if any parse has the choices before the rule, the first such parse has these.

use alloc::boxed::Box;

use super::attempt::{Call, Start};
use super::trail::Choice;
use super::{Depth, Descent, Flow, Fusion, Rest};
use crate::builder::{Builder, Effort, Reason, Step, Stop};
use crate::engine::guide::Guide;
use crate::engine::machine::{Machine, Pending};
use crate::engine::{Frame, Halt, Job};
use crate::raw::Label;
use crate::tables::Pc;

/// How many bytes count as a token for the limit on steps, in the text before a stretch.
const BYTES_PER_TOKEN: usize = 4;
/// How many times slower the machine is taken to be.
const SLOWDOWN: usize = 8;

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// Parses a `rule` for which the native stack has no room.
    #[cold]
    pub fn hand_over(
        &mut self,
        rule: G::Rule,
        depth: Depth,
        label: Label,
        rest: &Rest<'_>,
    ) -> Step {
        let (Depth(rules @ 1..), None) = (depth, &self.survey) else {
            return Err(self.run_out_of_room());
        };
        let call = Call {
            rule: Some(G::rule_id(rule)),
            power: 0,
            depth: Depth(rules - 1),
            label,
            rest,
        };
        self.list = None;
        // Going back would only come here again.
        self.run_machine(call, &self.start(), false, Reason::Depth)
            .map_err(|Stop| self.give_up())
    }

    /// Has the machine parse `call` from its `start`, which is where the parse stands.
    #[inline(never)]
    pub(super) fn run_machine(
        &mut self,
        call: Call<'_>,
        start: &Start,
        is_item: bool,
        reason: Reason,
    ) -> Step {
        let (tables, token) = (self.source.tables(), self.next_token());
        let is_alone = self.is_alone(start);
        let rule = call.rule.ok_or_else(|| self.give_up())?;
        let known = self.trail.repeated_choice();
        if known.is_some_and(|choice| !choice.hands_over(rule, token.start)) {
            return Err(self.give_up());
        }
        // A soft keyword that begins an item can still become its host, if that begins one too.
        let rereads = match known {
            Some(choice) => matches!(choice, Choice::Machine { rereads: true, .. }),
            None => {
                is_item
                    && is_alone
                    && self
                        .trail
                        .keywords
                        .has_common_way(token.start, call.rest.pc())
            }
        };
        if self.features().speculates && known.is_none() {
            let offset = token.start as u32;
            self.trail.push(Choice::Machine {
                rule,
                offset,
                rereads,
            });
        }
        let depth_left = u32::try_from(call.depth.0).unwrap_or(u32::MAX);
        let frame = |pc| Frame {
            pc,
            depth_left,
            floor: 0,
        };
        let mut machine = Machine::new(self.job);
        machine.frames.extend(
            [Pc::HAND_BACK]
                .into_iter()
                .chain(call.rest.frames())
                .map(frame),
        );
        machine.frames.reverse();
        machine.frame = frame(tables.jump_to(rule).with(call.rest.flags));
        (machine.cursor, machine.tokens) = (self.cursor(), (token.start / BYTES_PER_TOKEN) as u64);
        machine.pending = Some(Pending {
            token,
            is_read: !rereads,
        });

        let job = Job {
            max_steps: None,
            ..self.job
        };
        let guide = self
            .trail
            .guide
            .get_or_insert_with(|| Box::new(Guide::new(job)));
        guide.script.clear();
        guide.refuses_doubtful_hosts = !is_alone && known.is_none();
        let outcome = machine.run(&mut self.source, guide, &mut self.builder, u64::MAX);
        self.trail.latest = None;
        let (Ok(_), Some(Pending { token: next, .. })) = (outcome, machine.pending) else {
            let Err(Halt::Stuck) = outcome else {
                self.flow.set(Flow::GiveUp);
                return Err(Stop);
            };
            self.stuck_at = Some(self.trail.waste.furthest);
            let work = SLOWDOWN * machine.cursor.at.saturating_sub(token.start);
            self.trail.waste.add(work);
            self.trail.waste.spend(work);
            return Err(Stop);
        };
        self.builder.relabel(start.built, call.label);
        self.builder
            .note(Effort::Machine(reason), Some(rule), token.start..next.start);
        self.go_to(next, machine.cursor);
        self.trail.waste.pass(next.start);
        let keywords = &mut self.trail.keywords;
        keywords.end = keywords.end.max(next.start + 1);
        if is_alone {
            keywords.settle(token.start, next.start + 1);
            keywords.doubts_end = start.doubts_end.min(token.start + usize::from(!rereads));
        }
        Ok(())
    }
}
