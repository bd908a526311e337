//! Checks that assertions stand only at the ends of a regex, where the lexer can test them.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::outline::Outline;
use crate::spec::Text;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::Lookahead;
use llgen_model::span::Span;

/// Where a part of a regex stands.
#[derive(Clone, Copy)]
struct Position {
    /// No text can be matched before it.
    is_first: bool,
    /// No text can be matched after it.
    is_last: bool,
    is_in_lookahead: bool,
}

enum Misplaced {
    Look(Look),
    Lookahead,
    InnerLookahead,
}

pub fn check(hir: &Hir, text: &Text, outline: &Outline) -> Result<(), Diagnostic> {
    let whole = Position {
        is_first: true,
        is_last: true,
        is_in_lookahead: false,
    };
    let Some(fault) = misplaced(hir, whole) else {
        return Ok(());
    };
    // The `Hir` has no spans, so an assertion can be pointed at only if it has no twin.
    let span_among = |spans: &[Span]| match spans {
        [only] if outline.references.is_empty() => *only,
        _ => text.span,
    };
    let not_last = |what: &str| {
        Diagnostic::new(Code::InvalidRegex, format!("{what} can only end a token"))
            .at(span_among(&outline.ends), "text can be matched after it")
    };
    Err(match fault {
        Misplaced::Look(Look::Start | Look::StartLF | Look::StartCRLF) => {
            Diagnostic::new(Code::InvalidRegex, r"`^` and `\A` can only begin a token")
                .at(span_among(&outline.starts), "text can be matched before it")
                .help(r"to match `^` itself, write `\^`")
        }
        Misplaced::Look(Look::EndLF | Look::EndCRLF) => {
            not_last("`$`").help(r"to match `$` itself, write `\$`")
        }
        Misplaced::Look(Look::End) => not_last(r"`\z`"),
        Misplaced::Look(_) => not_last("a word boundary")
            .help("leave it out: the longest match wins, so `if` never splits `iffy`"),
        Misplaced::Lookahead => not_last("a lookahead")
            .help(r"to match up to some text, repeat lazily, as in `(?s).+?(?=-->|\z)`")
            .help("to leave out some words, declare them as tokens above this one"),
        Misplaced::InnerLookahead => {
            Diagnostic::new(Code::InvalidRegex, "a lookahead cannot hold another")
                .at(text.span, "")
                .help(r"write `(?=ab)` for `(?=a(?=b))`, and `(?=a([^b]|\z))` for `(?=a(?!b))`")
        }
    })
}

/// The first assertion that cannot stand where it does.
fn misplaced(hir: &Hir, at: Position) -> Option<Misplaced> {
    let within = |is_first: bool, is_last: bool| Position {
        is_first: at.is_first && is_first,
        is_last: at.is_last && is_last,
        ..at
    };
    match hir.kind() {
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) => None,
        HirKind::Look(look) => {
            let fits = match look {
                Look::Start | Look::StartLF | Look::StartCRLF => at.is_first,
                _ => at.is_last,
            };
            (!fits).then_some(Misplaced::Look(*look))
        }
        HirKind::Capture(group) => match Lookahead::of(group) {
            None => misplaced(&group.sub, at),
            Some(_) if at.is_in_lookahead => Some(Misplaced::InnerLookahead),
            Some(_) if !at.is_last => Some(Misplaced::Lookahead),
            Some(_) => {
                let inside = Position {
                    is_in_lookahead: true,
                    ..within(false, true)
                };
                misplaced(&group.sub, inside)
            }
        },
        HirKind::Repetition(repeat) => {
            let once = repeat.max == Some(1);
            misplaced(&repeat.sub, within(once, once))
        }
        HirKind::Alternation(items) => items.iter().find_map(|item| misplaced(item, at)),
        HirKind::Concat(items) => {
            let first_text = items.iter().position(takes_text).unwrap_or(items.len());
            let last_text = items.iter().rposition(takes_text).unwrap_or(0);
            items.iter().enumerate().find_map(|(index, item)| {
                misplaced(item, within(index <= first_text, index >= last_text))
            })
        }
    }
}

fn takes_text(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => true,
        HirKind::Capture(group) if Lookahead::of(group).is_some() => false,
        other => other.subs().iter().any(takes_text),
    }
}
