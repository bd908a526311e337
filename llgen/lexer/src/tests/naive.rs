//! A slow lexer that follows the manual word for word, and shares nothing with the real one.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use llgen_runtime::__private::{Kind, RawToken};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use llgen_model::grammar::{Definition, Grammar, ModeId, Pattern};

const BOM: &str = "\u{feff}";

pub fn tokens(grammar: &Grammar, text: &str) -> Vec<RawToken> {
    let mut tokens = Vec::new();
    let mut modes = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let mut matcher = Matcher {
            text,
            ignore_case: grammar.options.ignore_case,
            furthest: text[start..].chars().next().unwrap().len_utf8() + start,
        };
        let mode = &grammar.modes[modes.last().copied().unwrap_or(ModeId::MAIN)];
        let (kind, end) = match matcher.best(&mode.definitions, start) {
            _ if start == 0 && text.starts_with(BOM) => (Kind::BOM, BOM.len()),
            None => (Kind::UNKNOWN, matcher.furthest),
            Some((definition, end)) => match close(&definition.pattern, text, start, end) {
                None => (Kind::UNKNOWN, text.len()),
                Some(end) => {
                    if let Some(switch) = definition.switch {
                        switch.apply(&mut modes);
                    }
                    (definition.token.kind(), end)
                }
            },
        };
        tokens.push(RawToken { kind, start, end });
        start = end;
    }
    tokens
}

/// The end of the token whose opener, if it has one, runs from `start` to `end`.
fn close(pattern: &Pattern, text: &str, start: usize, mut end: usize) -> Option<usize> {
    match pattern {
        Pattern::Literal(_) | Pattern::Regex(_) => Some(end),
        Pattern::Fenced { open, close, tag } => {
            let mut closer = close.clone();
            if let (Some(_), Some((before, after))) = (tag, open.split_once("{}")) {
                closer = close.replace("{}", &text[start + before.len()..end - after.len()]);
            }
            Some(end + text[end..].find(&closer)? + closer.len())
        }
        Pattern::Nested { open, close } => {
            let mut depth = 1;
            while depth > 0 {
                (end, depth) = match &text[end..] {
                    rest if rest.starts_with(close) => (end + close.len(), depth - 1),
                    rest if rest.starts_with(open) => (end + open.len(), depth + 1),
                    rest => (end + rest.chars().next()?.len_utf8(), depth),
                };
            }
            Some(end)
        }
    }
}

type Offsets = BTreeSet<usize>;

struct Matcher<'t> {
    text: &'t str,
    ignore_case: bool,
    /// The furthest that any pattern has read.
    furthest: usize,
}

impl Matcher<'_> {
    fn best<'d>(
        &mut self,
        definitions: &'d [Definition],
        at: usize,
    ) -> Option<(&'d Definition, usize)> {
        let mut matches = Vec::new();
        for definition in definitions {
            let ends = self.pattern(&definition.pattern, Offsets::from([at]));
            matches.extend(ends.last().map(|&end| (definition, end)));
        }
        let opens = |d: &Definition| !matches!(d.pattern, Pattern::Literal(_) | Pattern::Regex(_));
        if matches.iter().any(|(definition, _)| opens(definition)) {
            matches.retain(|(definition, _)| !matches!(definition.pattern, Pattern::Regex(_)));
        }
        matches.into_iter().min_by_key(|&(_, end)| Reverse(end))
    }

    fn pattern(&mut self, pattern: &Pattern, from: Offsets) -> Offsets {
        match pattern {
            Pattern::Literal(text) => self.literal(text, self.ignore_case, from),
            Pattern::Regex(regex) => self.hir(&regex.hir, from),
            Pattern::Fenced {
                open,
                tag: Some(tag),
                ..
            } => {
                let (before, after) = open.split_once("{}").unwrap();
                let from = self.literal(before, false, from);
                let from = self.hir(&tag.hir, from);
                self.literal(after, false, from)
            }
            Pattern::Fenced { open, .. } | Pattern::Nested { open, .. } => {
                self.literal(open, false, from)
            }
        }
    }

    fn hir(&mut self, hir: &Hir, mut from: Offsets) -> Offsets {
        match hir.kind() {
            HirKind::Empty => from,
            HirKind::Literal(bytes) => self.literal(str::from_utf8(&bytes.0).unwrap(), false, from),
            HirKind::Class(Class::Unicode(class)) => self.step(from, |c| {
                class.iter().any(|r| r.start() <= c && c <= r.end())
            }),
            HirKind::Class(Class::Bytes(_)) => unreachable!("no test has a class of bytes"),
            HirKind::Look(look) => {
                from.retain(|&at| self.holds(*look, at));
                from
            }
            HirKind::Capture(capture) => self.hir(&capture.sub, from),
            HirKind::Concat(parts) => parts.iter().fold(from, |from, part| self.hir(part, from)),
            HirKind::Alternation(choices) => choices
                .iter()
                .flat_map(|c| self.hir(c, from.clone()))
                .collect(),
            HirKind::Repetition(repetition) => {
                for _ in 0..repetition.min {
                    from = self.hir(&repetition.sub, from);
                }
                let mut ends = from.clone();
                for _ in repetition.min..repetition.max.unwrap_or(u32::MAX) {
                    from = self.hir(&repetition.sub, from);
                    from.retain(|&end| ends.insert(end));
                    if from.is_empty() {
                        break;
                    }
                }
                ends
            }
        }
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        let (before, after) = self.text.split_at(at);
        let in_crlf = before.ends_with('\r') && after.starts_with('\n');
        match look {
            Look::Start => before.is_empty() || before == BOM,
            Look::StartLF => {
                (before.ends_with(['\n', '\r']) && !in_crlf) || self.holds(Look::Start, at)
            }
            _ => after.is_empty() || (after.starts_with(['\n', '\r']) && !in_crlf),
        }
    }

    fn literal(&mut self, text: &str, ignore_case: bool, from: Offsets) -> Offsets {
        let same =
            |a: char, b: char| a == b || ignore_case && a.to_lowercase().eq(b.to_lowercase());
        text.chars()
            .fold(from, |from, wanted| self.step(from, |c| same(c, wanted)))
    }

    fn step(&mut self, from: Offsets, fits: impl Fn(char) -> bool) -> Offsets {
        let step = |at: usize| {
            Some(
                at + self.text[at..]
                    .chars()
                    .next()
                    .filter(|&c| fits(c))?
                    .len_utf8(),
            )
        };
        let ends: Offsets = from.into_iter().filter_map(step).collect();
        self.furthest = self.furthest.max(ends.last().copied().unwrap_or(0));
        ends
    }
}
