//! Whether a guard holds.

use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Cursor, Scopes};
use crate::tables::{Flags, Guard, GuardId, GuardString, NameStep, SetId, Tables};

/// What a guard can see besides the kind of the next token.
pub enum View<'a> {
    /// Nothing. A guard that the kind does not decide counts as holding.
    Hopeful,
    /// Nothing. Such a guard counts as failing.
    Doubtful,
    /// The text, and the cursor after the next token.
    Text(&'a mut dyn AnySource, &'a Cursor),
}

impl View<'_> {
    /// Whether `guard` holds before a token that is read as `kind`.
    pub fn holds(&mut self, tables: &Tables, guard: GuardId, flags: Flags, kind: Kind) -> bool {
        let verdict = match tables.guard(guard) {
            Guard::Flags(wanted) => Some(flags.after(wanted) == flags),
            Guard::NewLine => self.is_on_new_line(),
            Guard::SameLine => self.is_on_new_line().map(|is_new| !is_new),
            Guard::Ahead {
                is_negated,
                strings,
                firsts,
            } => {
                let begins = self.begins_with(tables, strings.of(&tables.strings), firsts, kind);
                begins.map(|begins| begins != is_negated)
            }
        };
        verdict.unwrap_or(!matches!(self, Self::Doubtful))
    }

    /// The kind that a token of `kind` has once a scope has ended. `scopes` are those after the
    /// scopes that have ended before it, if any have.
    pub fn after_scope(
        &mut self,
        tables: &Tables,
        kind: Kind,
        scopes: &mut Option<Scopes>,
    ) -> Kind {
        match self {
            _ if tables.undeclared(kind).is_none() => kind,
            Self::Hopeful => kind,
            Self::Doubtful => Kind::UNKNOWN,
            Self::Text(source, after) => {
                let (start, end) = (after.latest.start as usize, after.latest.end as usize);
                let (token, scopes) = (
                    RawToken { kind, start, end },
                    scopes.get_or_insert(after.scopes),
                );
                source.change_names(NameStep::EndScope, token, scopes)
            }
        }
    }

    fn is_on_new_line(&self) -> Option<bool> {
        match self {
            Self::Text(_, after) => after.latest.is_on_new_line,
            Self::Hopeful | Self::Doubtful => None,
        }
    }

    /// Whether the next tokens, of which the first is read as `kind`, begin with one of `strings`.
    fn begins_with(
        &mut self,
        tables: &Tables,
        strings: &[GuardString],
        firsts: SetId,
        kind: Kind,
    ) -> Option<bool> {
        let Self::Text(source, after) = self else {
            let mut own = strings
                .iter()
                .filter(|it| tables.contains(it.sets[0], kind));
            return match tables.contains(firsts, kind) {
                true => own.any(|string| string.len == 1).then_some(true),
                false => Some(false),
            };
        };
        // A soft keyword is tested by its text, whichever way it is read.
        let lexed = Some(after.latest.kind).filter(|&lexed| tables.stands_for(lexed).is_some());
        let mut verdict = Some(false);
        for string in strings {
            let is_first = |kind| tables.contains(string.sets[0], kind);
            if is_first(kind) || lexed.is_some_and(is_first) {
                match goes_on_with(tables, *source, **after, &string.sets[1..string.len.into()]) {
                    Some(true) => return Some(true),
                    Some(false) => {}
                    None => verdict = None,
                }
            }
        }
        verdict
    }
}

/// Whether the tokens from `cursor` are in `sets`, one in each, unless the text stops too soon to tell.
fn goes_on_with(
    tables: &Tables,
    source: &mut dyn AnySource,
    mut cursor: Cursor,
    sets: &[SetId],
) -> Option<bool> {
    for &set in sets {
        let mut is_wanted = |kind| tables.contains(set, kind);
        let token = source.next_in(&mut cursor, &mut is_wanted);
        if source.is_past_text(token) {
            return None;
        } else if !is_wanted(token.kind)
            && !source.host(token, cursor.scopes).is_some_and(is_wanted)
        {
            return Some(false);
        }
    }
    Some(true)
}
