//! Checks that anchors stand only at the ends of a regex, where the lexer can test them.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::outline::{Outline, unsupported_assertion};
use crate::spec::Text;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::span::Span;

pub fn check(hir: &Hir, text: &Text, outline: &Outline) -> Result<(), Diagnostic> {
    // The `Hir` has no spans, so an anchor can be pointed at only if it has no twin.
    let place = |spans: &[Span]| match spans {
        [only] if outline.references.is_empty() => *only,
        _ => text.span,
    };
    match misplaced(hir, true, true) {
        None => Ok(()),
        Some(Look::Start | Look::StartLF) => {
            Err(Diagnostic::error(r"`^` and `\A` can only begin a token")
                .at(
                    place(&outline.starts),
                    "text can be matched before the anchor",
                )
                .help(r"to match `^` itself, write `\^`"))
        }
        Some(Look::EndLF) => Err(Diagnostic::error("`$` can only end a token")
            .at(place(&outline.ends), "text can be matched after the anchor")
            .help(r"to match `$` itself, write `\$`")),
        Some(_) => Err(unsupported_assertion(text.span)),
    }
}

/// The first assertion that cannot stand where it does, in a part of a regex that may be the
/// `first` or the `last` to match any text.
fn misplaced(hir: &Hir, first: bool, last: bool) -> Option<Look> {
    let takes_text = |hir: &Hir| hir.properties().maximum_len() != Some(0);
    match hir.kind() {
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) => None,
        HirKind::Look(Look::Start | Look::StartLF) if first => None,
        HirKind::Look(Look::EndLF) if last => None,
        HirKind::Look(look) => Some(*look),
        HirKind::Capture(group) => misplaced(&group.sub, first, last),
        HirKind::Repetition(repeat) => {
            let once = repeat.max == Some(1);
            misplaced(&repeat.sub, first && once, last && once)
        }
        HirKind::Alternation(items) => items.iter().find_map(|item| misplaced(item, first, last)),
        HirKind::Concat(items) => {
            let first_text = items.iter().position(takes_text).unwrap_or(items.len());
            let last_text = items.iter().rposition(takes_text).unwrap_or(0);
            items.iter().enumerate().find_map(|(index, item)| {
                misplaced(
                    item,
                    first && index <= first_text,
                    last && index >= last_text,
                )
            })
        }
    }
}
