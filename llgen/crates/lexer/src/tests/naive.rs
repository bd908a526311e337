//! A slow lexer that follows the manual word for word, and shares nothing with the real one.

use std::collections::BTreeSet;

use llgen_runtime::__private::{Kind, RawToken};
use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

use llgen_model::grammar::{Availability, Definition, Grammar, Lookahead, ModeId, Pattern};

const BOM: &str = "\u{feff}";

/// What the parser knows, made up from the offset so that both lexers are told the same.
#[derive(Clone, Copy)]
pub struct Context(pub usize);

impl Context {
    pub fn can_take(self, kind: Kind) -> bool {
        !(self.0 / 2 + kind.index()).is_multiple_of(3)
    }

    pub fn follows_trivia(self) -> bool {
        self.0 % 5 == 4
    }
}

pub fn tokens(grammar: &Grammar, text: &str) -> Vec<RawToken> {
    let mut tokens = Vec::new();
    let mut modes = Vec::new();
    let mut start = 0;
    let mut definitions = grammar.modes.iter().flat_map(|mode| &mode.definitions);
    let writes_cr = definitions.any(|definition| {
        matches!(&definition.pattern, Pattern::Fenced { open, close, .. } | Pattern::Nested { open, close }
            if format!("{open}{close}").contains('\r'))
    });
    while start < text.len() {
        let mut matcher = Matcher {
            text,
            ignore_case: grammar.options.ignore_case,
            any_line_end: !writes_cr,
            furthest: text[start..].chars().next().unwrap().len_utf8() + start,
        };
        let mode = &grammar.modes[modes.last().copied().unwrap_or(ModeId::MAIN)];
        let (kind, end) = match matcher.best(grammar, &mode.definitions, start) {
            _ if start == 0 && text.starts_with(BOM) => (Kind::BOM, BOM.len()),
            None => (Kind::UNKNOWN, matcher.furthest),
            Some((definition, end)) => match matcher.close(&definition.pattern, start, end) {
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

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn is_lazy(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repetition) => !repetition.greedy || is_lazy(&repetition.sub),
        HirKind::Capture(capture) => Lookahead::of(capture).is_none() && is_lazy(&capture.sub),
        other => other.subs().iter().any(is_lazy),
    }
}

type Offsets = BTreeSet<usize>;

struct Matcher<'t> {
    text: &'t str,
    ignore_case: bool,
    any_line_end: bool,
    /// The furthest that any pattern has read.
    furthest: usize,
}

impl Matcher<'_> {
    fn best<'d>(
        &mut self,
        grammar: &Grammar,
        definitions: &'d [Definition],
        at: usize,
    ) -> Option<(&'d Definition, usize)> {
        let can_take = |d: &Definition| Context(at).can_take(d.token.kind());
        let competes = |d: &&Definition| match d.availability {
            Availability::Always => true,
            Availability::Contextual => can_take(d),
            Availability::Adjacent => can_take(d) && !Context(at).follows_trivia(),
        };
        let mut matches = Vec::new();
        for definition in definitions.iter().filter(competes) {
            let furthest = self.furthest;
            let ends = self.pattern(&definition.pattern, Offsets::from([at]));
            matches.extend(ends.last().map(|&end| (definition, end)));
            // Part of a contextual literal does not lengthen an unknown token.
            if definition.is_contextual() && matches!(definition.pattern, Pattern::Literal(_)) {
                self.furthest = furthest;
            }
        }
        if matches.iter().any(|(d, _)| d.pattern.has_opener()) {
            matches.retain(|(definition, _)| !matches!(definition.pattern, Pattern::Regex(_)));
        }
        let longest = matches.iter().map(|&(_, end)| end).max()?;
        matches.retain(|&(_, end)| end == longest);
        matches.sort_by_key(|(d, _)| d.availability != Availability::Adjacent);
        let (first, _) = matches[0];
        let contextual = matches.iter().find(|(d, _)| d.is_contextual());
        match contextual {
            Some(&found) if !grammar.tokens[first.token].trivia && !can_take(first) => Some(found),
            _ => Some(matches[0]),
        }
    }

    /// The end of the token whose opener, if it has one, runs from `start` to `end`.
    fn close(&mut self, pattern: &Pattern, start: usize, end: usize) -> Option<usize> {
        let (open, close, tag) = match pattern {
            Pattern::Literal(_) | Pattern::Regex(_) => return Some(end),
            Pattern::Fenced { open, close, tag } => (open, close, tag.is_some()),
            Pattern::Nested { open, close } => (open, close, false),
        };
        let shared = ["\r\n", "\n", "\r"].into_iter().find(|&line_end| {
            let is_all = open == line_end || close == line_end;
            open.ends_with(line_end) && close.starts_with(line_end) && !is_all
        });
        let text = self.text;
        let inside = |end: usize| match shared {
            Some(_) => end - if text[..end].ends_with("\r\n") { 2 } else { 1 },
            None => end,
        };
        let (before, tag, after) = match (open.split_once("{}"), close.split_once("{}")) {
            (Some((a, b)), Some((c, d))) if tag => (c, &text[start + a.len()..end - b.len()], d),
            _ => (close.as_str(), "", ""),
        };
        let nests = matches!(pattern, Pattern::Nested { .. });
        let (mut at, mut depth) = (inside(end), 1);
        while depth > 0 {
            let mut closer = |before: &str, after: &str| {
                let from = self.fence(before, Offsets::from([at]));
                let from = self.literal(tag, false, from);
                self.fence(after, from)
            };
            let mut closed = closer(before, after);
            let last_line = |part: &str| {
                Some(
                    part.strip_suffix("\r\n")
                        .or(part.strip_suffix('\n'))?
                        .to_owned(),
                )
            };
            let cut_short = match (last_line(before), last_line(after)) {
                (_, Some(after)) => closer(before, &after),
                (Some(before), _) if tag.is_empty() && after.is_empty() => closer(&before, ""),
                _ => Offsets::new(),
            };
            closed.extend(cut_short.get(&text.len()));
            let opened = self.fence(open, Offsets::from([at]));
            (at, depth) = match (closed.first(), opened.first()) {
                (Some(&end), _) => (end, depth - 1),
                (None, Some(&end)) if nests => (inside(end), depth + 1),
                _ => (at + text[at..].chars().next()?.len_utf8(), depth),
            };
        }
        Some(at)
    }

    fn pattern(&mut self, pattern: &Pattern, from: Offsets) -> Offsets {
        match pattern {
            Pattern::Literal(text) => self.literal(text, self.ignore_case, from),
            Pattern::Regex(regex) if is_lazy(&regex.hir) => {
                let ends = self.preferred(&regex.hir, from.into_iter().collect());
                ends.into_iter().take(1).collect()
            }
            Pattern::Regex(regex) => self.hir(&regex.hir, from),
            Pattern::Fenced {
                open,
                tag: Some(tag),
                ..
            } => {
                let (before, after) = open.split_once("{}").unwrap();
                let from = self.fence(before, from);
                let from = self.hir(&tag.hir, from);
                self.fence(after, from)
            }
            Pattern::Fenced { open, .. } | Pattern::Nested { open, .. } => self.fence(open, from),
        }
    }

    /// As `literal`, for the text of a fence.
    fn fence(&mut self, written: &str, mut from: Offsets) -> Offsets {
        for character in written.chars() {
            if character != '\n' || !self.any_line_end {
                from = self.literal(&character.to_string(), self.ignore_case, from);
                continue;
            }
            let mut line_end = |at| {
                let ends =
                    ["\n", "\r", "\r\n"].map(|it| self.literal(it, false, Offsets::from([at])));
                ends.into_iter().flatten().max()
            };
            from = from.into_iter().filter_map(&mut line_end).collect();
        }
        from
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
            HirKind::Capture(capture) => {
                let Some(lookahead) = Lookahead::of(capture) else {
                    return self.hir(&capture.sub, from);
                };
                let furthest = self.furthest;
                from.retain(|&at| {
                    let fails = self.hir(&capture.sub, Offsets::from([at])).is_empty();
                    fails == (lookahead == Lookahead::Negative)
                });
                self.furthest = furthest;
                from
            }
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

    /// The ends of `hir` in the order in which a backtracking engine would try them.
    fn preferred(&mut self, hir: &Hir, from: Vec<usize>) -> Vec<usize> {
        let mut ends = Vec::new();
        match hir.kind() {
            HirKind::Capture(capture) if Lookahead::of(capture).is_none() => {
                return self.preferred(&capture.sub, from);
            }
            HirKind::Concat(parts) => {
                return parts
                    .iter()
                    .fold(from, |from, part| self.preferred(part, from));
            }
            HirKind::Alternation(choices) => {
                for (at, choice) in from
                    .iter()
                    .flat_map(|&at| choices.iter().map(move |c| (at, c)))
                {
                    ends.extend(self.preferred(choice, vec![at]));
                }
            }
            HirKind::Repetition(repetition) => {
                let mut tried = BTreeSet::new();
                for at in from {
                    self.repeat(repetition, (at, 0), &mut tried, &mut ends);
                }
            }
            _ => ends.extend(
                from.iter()
                    .flat_map(|&at| self.hir(hir, Offsets::from([at]))),
            ),
        }
        let mut seen = Offsets::new();
        ends.retain(|&end| seen.insert(end));
        ends
    }

    fn repeat(
        &mut self,
        repetition: &Repetition,
        (at, count): (usize, u32),
        tried: &mut BTreeSet<(usize, u32)>,
        ends: &mut Vec<usize>,
    ) {
        if !tried.insert((at, count.min(repetition.max.unwrap_or(repetition.min)))) {
            return;
        }
        let stop = (count >= repetition.min).then_some(at);
        ends.extend(stop.filter(|_| !repetition.greedy));
        if repetition.max != Some(count) {
            for next in self.preferred(&repetition.sub, vec![at]) {
                self.repeat(repetition, (next, count + 1), tried, ends);
            }
        }
        ends.extend(stop);
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        let (before, after) = self.text.split_at(at);
        let in_crlf = before.ends_with('\r') && after.starts_with('\n');
        match look {
            Look::Start => before.is_empty() || before == BOM,
            Look::StartLF => {
                (before.ends_with(['\n', '\r']) && !in_crlf) || self.holds(Look::Start, at)
            }
            Look::End => after.is_empty(),
            Look::WordUnicode => before.ends_with(is_word) != after.starts_with(is_word),
            Look::WordUnicodeNegate => !self.holds(Look::WordUnicode, at),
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
