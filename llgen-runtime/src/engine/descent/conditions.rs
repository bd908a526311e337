//! Guards, implied tokens, declared names and soft keywords, for the descent engine.

use super::passages::Remaining;
use super::rest::{Context, Rest};
use super::{Descent, Fusion};
use crate::builder::{Builder, Step, Stop};
use crate::engine::guards::View;
use crate::engine::reading::{self, Fit, Parse};
use crate::raw::Kind;
use crate::source::{AnySource, Cursor};
use crate::tables::{Guard, GuardId, GuardString, Miss, NameStep, Op, Pc, Tables};

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// Goes on only if the guard with this number holds.
    #[inline]
    pub fn require(&mut self, guard: u32, rest: &Rest<'_>) -> Step {
        self.holds(guard, rest).then_some(()).ok_or(Stop)
    }

    /// Whether the guard with this number holds.
    #[inline]
    pub fn holds(&mut self, guard: u32, rest: &Rest<'_>) -> bool {
        let (tables, guard, kind) = (self.source.tables(), GuardId(guard), self.next.kind);
        let begins = |string: &GuardString| tables.contains(string.sets[0], kind);
        match tables.guard(guard) {
            Guard::Ahead {
                is_negated,
                strings,
                ..
            } if self.next.keyword.is_none() && !strings.of(&tables.strings).iter().any(begins) => {
                is_negated
            }
            _ => self.look(rest, |_, view| view.holds(tables, guard, rest.flags, kind)),
        }
    }

    /// Answers a question about the `rest` of the parse that guards may have a say in.
    #[inline(never)]
    pub(super) fn look<T>(
        &mut self,
        rest: &Rest<'_>,
        ask: impl FnOnce(&Remaining<'_>, &mut View<'_>) -> T,
    ) -> T {
        let parse = self.passages.parse(self.source.tables(), rest);
        if const { !G::MAY.keeps_latest() } || !self.features().keeps_latest() {
            return ask(&parse, &mut View::Hopeful);
        }
        let after = self.cursor();
        ask(&parse, &mut View::Text(&mut self.source, &after))
    }

    /// Whether the `rest` of the parse takes the next token, if that is read as `kind`.
    pub(super) fn takes(&mut self, rest: &Rest<'_>, kind: Kind) -> bool {
        self.look(rest, |parse, view| parse.takes(kind, view))
    }

    /// Changes the declared names.
    #[inline(never)]
    pub fn change_names(&mut self, step: NameStep) {
        let token = self.next_token();
        self.next.kind = (self.source).change_names(step, token, &mut self.next.scopes);
    }

    /// Reads the next token, which has just been lexed at the cursor `before`, or else at
    /// `previous_end`: it implies one before it, or settles what a soft keyword is.
    // A call would cost JavaScript's `parse` a twentieth more instructions.
    #[inline(always)]
    pub(super) fn read(&mut self, before: Option<Cursor>, context: impl Context) {
        let has_trivia = || !G::FUSED || self.next.start != self.next.previous_end;
        if const { G::MAY.implied } && self.may_imply(has_trivia) {
            self.read_with_care(before, context.rest());
        } else {
            self.read_soft_keyword(context);
        }
    }

    /// Settles what the next token is, if it is a soft keyword.
    #[inline]
    pub(super) fn read_soft_keyword(&mut self, context: impl Context) {
        if const { G::MAY.soft_keywords }
            && self.source.tables().stands_for(self.next.kind).is_some()
        {
            self.read_keyword(context.rest());
        }
    }

    /// Whether the tokens on both sides allow for an implied one between them, given whether a line
    /// may end there.
    #[inline]
    fn may_imply(&self, may_end_line: impl FnOnce() -> bool) -> bool {
        let tables = self.source.tables();
        let Some(implications) = tables.implications else {
            return false;
        };
        (tables.contains(implications.after, self.next.kind)
            || implications.is_at_line_ends && may_end_line())
            && tables.contains(implications.before, self.next.previous_kind)
    }

    /// As `read`, where the next token may well be implied.
    #[inline(never)]
    fn read_with_care(&mut self, before: Option<Cursor>, rest: &Rest<'_>) {
        if self.may_imply(|| self.is_on_new_line()) {
            self.imply(before, rest);
        }
        self.read_soft_keyword(*rest);
    }

    #[inline(never)]
    fn imply(&mut self, before: Option<Cursor>, rest: &Rest<'_>) {
        let (tables, previous) = (self.source.tables(), self.next.previous_kind);
        let parse = self.passages.parse(tables, rest);
        if parse.takes(self.next.kind, &mut View::Doubtful) {
            return;
        }
        let before = before.unwrap_or_else(|| {
            let mut before = Cursor::START;
            (before.at, before.scopes) = (self.next.previous_end, self.next.scopes);
            before.latest.end = before.at as u32;
            before.latest.has_implied = tables.is_implied(previous);
            before
        });
        let (real, mut after) = (self.next_token(), self.cursor());
        if let Some(token) =
            reading::imply(tables, &mut self.source, &parse, before, real, &mut after)
        {
            self.go_to(token, after);
            self.next.previous_kind = previous;
        }
    }

    /// Where both readings are tried, the keyword wins if any parse has it. So this takes the host
    /// only when it is sure that none does. If the keyword then fails, the machine finds the way.
    #[inline(never)]
    fn read_keyword(&mut self, rest: &Rest<'_>) {
        let (tables, token) = (self.source.tables(), self.next_token());
        let Some(host) = self.source.host(token, self.next.scopes) else {
            return;
        };
        let is_host = if const { !G::MAY.both_readings } || !self.features().both_readings {
            self.look(rest, |parse, view| {
                reading::fit(tables, parse, token.kind, host, view)
            }) == Fit::Host
        } else if !self.may_be_keyword() {
            true
        } else if !self.takes(rest, host) {
            self.trail.keywords.note(token.start);
            false
        } else if !self.takes(rest, token.kind)
            && (self.trail).is_only_way_to(
                token.start,
                tables.neighbours(token.kind).can_lead,
                self.survey.is_some(),
            )
        {
            true
        } else {
            let frame = common_way(tables, rest, [token.kind, host]);
            self.trail
                .keywords
                .doubt(token.start, frame, tables.features.contextual);
            false
        };
        if is_host {
            self.next.kind = host;
            self.next.keyword = G::MAY.keeps_latest().then_some(token.kind);
        }
    }

    /// Whether the neighbours of the next token, a soft keyword, allow any parse to read it as one.
    fn may_be_keyword(&mut self) -> bool {
        let (tables, keyword) = (self.source.tables(), self.next.kind);
        let neighbours = tables.neighbours(keyword);
        let fits = |set, kind| kind == Kind::UNKNOWN || tables.contains(set, kind);
        let (previous, earlier) = (self.next.previous_kind, self.next.earlier_kind);
        // Another reading may imply a token where this one does not, or the other way round.
        let is_implied = tables.is_implied(previous);
        let fits_text = match is_implied {
            true => fits(neighbours.before, earlier),
            false => {
                let is_sure = !tables.is_implied(earlier) && !tables.lexer.is_contested(previous);
                fits(neighbours.before, previous)
                    && (!is_sure || fits(neighbours.second_before, earlier))
            }
        };
        let fits_implied = (is_implied || self.may_imply(|| self.is_on_new_line()))
            && (tables.implied.iter()).any(|it| tables.contains(neighbours.before, it.kind));
        (fits_text || fits_implied)
            && match self.try_peek(1) {
                Some(second) => tables.contains(neighbours.after, second),
                None => self.possible_seconds()(neighbours.after),
            }
    }
}

/// The position in `rest` whose row is the first to deal with either of two `kinds`, if it treats
/// them alike and has no fork for them.
fn common_way(tables: &Tables, rest: &Rest<'_>, kinds: [Kind; 2]) -> Option<Pc> {
    for mut pc in rest.frames() {
        while let op @ (Op::Call { row, .. } | Op::Enter(row) | Op::Jump { row, .. }) =
            tables.op(pc)
        {
            match kinds.map(|kind| tables.cell(row, kind)) {
                [None, None] if tables.row(row).miss != Miss::Fails => {}
                [Some(one), Some(other)] if one == other => {
                    return matches!(tables.op(one), Op::Call { .. }).then_some(pc);
                }
                _ => return None,
            }
            pc = match op {
                Op::Jump { .. } => Pc::RETURN,
                _ => pc.next(),
            };
        }
        if tables.op(pc) != Op::Return {
            break;
        }
    }
    None
}
