//! Puts an engine's failure into words.

mod expectation;
pub mod margin;
pub mod missing;
pub mod pairs;
pub mod spelling;
pub mod surroundings;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use crate::engine::expected::Expected;
use crate::engine::hint::Hint;
use crate::engine::{Cause, Failure, Job, Limit};
use crate::error::position::{LineColumn, starts_character};
use crate::error::words::{Words, written};
use crate::error::{ErrorKind, Report};
use crate::lexer::{Unknown, explain_unknown};
use crate::raw::{Kind, RawToken};
use crate::source::Input;
use crate::tables::{Class, Tables};
use expectation::Expectation;

/// The report for `failure`, which is at `place`.
pub fn failure(input: Input<'_>, job: Job, failure: &Failure, place: LineColumn) -> Report {
    let token = failure.token;
    let (kind, expected) = match &failure.cause {
        Cause::Limit(Limit::Depth) => (ErrorKind::TooDeep, Vec::new()),
        Cause::Limit(Limit::Steps(_)) => (ErrorKind::TooManySteps, Vec::new()),
        Cause::Unexpected(expected) => {
            let kind = match token.kind {
                Kind::UNKNOWN if token.start == token.end && input.supplied.is_none() => {
                    ErrorKind::BadIndentation
                }
                Kind::UNKNOWN => ErrorKind::UnknownText,
                _ => ErrorKind::UnexpectedToken,
            };
            (kind, expected.kinds(input.tables))
        }
    };
    let message = written(&|f| match (&failure.cause, kind) {
        (Cause::Limit(Limit::Depth), _) => write!(
            f,
            "nested too deeply: more than {} rules are open (`max_depth`)",
            job.max_depth
        ),
        (Cause::Limit(Limit::Steps(limit)), _) => write!(
            f,
            "gave up after {limit} steps of backtracking (`max_steps`)"
        ),
        (_, ErrorKind::BadIndentation) => {
            f.write_str("the indentation of this line matches no open block")
        }
        (Cause::Unexpected(Expected { hint: None, .. }), ErrorKind::UnknownText) => {
            unknown(f, input, token)
        }
        (Cause::Unexpected(awaited), _) => unexpected(f, input, token, awaited, &expected),
    });
    Report {
        kind,
        token,
        place,
        message,
        expected,
        rules: Vec::new(),
        unclosed: None,
        last_token_end: failure.previous_end.filter(|_| token.kind == Kind::END),
        is_incomplete: false,
    }
}

fn unexpected(
    f: &mut dyn Write,
    input: Input<'_>,
    token: RawToken,
    expected: &Expected,
    kinds: &[Kind],
) -> fmt::Result {
    let tables = input.tables;
    let words = |token| Words::token(tables, input.text, token);
    let found = match expected.hint {
        Some(Hint::Misplaced(other)) => words(other),
        Some(Hint::LineEnd) => return write!(f, "a line cannot end before {}", words(token)),
        Some(Hint::NoLineEnd) => return write!(f, "a line has to end before {}", words(token)),
        Some(Hint::Sequel(_)) | None => words(token),
    };
    if expected.bars_chain(tables, token.kind) {
        return write!(f, "{found} cannot be chained: group one of the operations");
    }
    // The end of the input is expected at a `$`, even if something has to come after that.
    let others = Vec::from_iter(kinds.iter().copied().filter(|&kind| kind != token.kind));
    match others.as_slice() {
        [] if token.kind == Kind::END => f.write_str("the input ends too soon")?,
        [] => write!(f, "unexpected {}", found.without_article())?,
        others => {
            let expectation = Expectation::new(tables, expected, others);
            write!(f, "expected {expectation}, found {found}")?;
        }
    }
    if let Some(Hint::Sequel(next)) = expected.hint {
        write!(f, ", which cannot come before {} here", words(next))?;
    } else if token.kind != Kind::END && expected.barred.contains(&token.kind) {
        f.write_str(", which is not allowed here")?;
    } else if is_reserved(input, token, kinds) {
        f.write_str(", which is a reserved word")?;
    }
    if let Some(keyword) = expected.misread_keyword {
        let keyword = Words::quote(&input.text[keyword.span()]);
        write!(f, " (the {keyword} before it was read as a keyword)")?;
    }
    Ok(())
}

/// Whether the message for `failure` says more than what was expected and what was found.
pub fn has_reason(tables: &Tables, failure: &Failure) -> bool {
    match &failure.cause {
        Cause::Unexpected(expected) => {
            expected.hint.is_some() || expected.bars_chain(tables, failure.token.kind)
        }
        Cause::Limit(_) => true,
    }
}

/// Whether `token` is a keyword, and would otherwise be a name of one of the `expected` kinds.
pub fn is_reserved(input: Input<'_>, token: RawToken, expected: &[Kind]) -> bool {
    matches!(input.tables.class(token.kind), Class::Reserved(name) if expected.contains(&name))
}

/// The report for text that no token matches, where no parse stands.
pub fn unknown_text(input: Input<'_>, job: Job, token: RawToken, place: LineColumn) -> Report {
    let cause = Cause::Unexpected(Expected::default());
    failure(
        input,
        job,
        &Failure {
            token,
            cause,
            previous_end: None,
        },
        place,
    )
}

fn unknown(f: &mut dyn Write, input: Input<'_>, token: RawToken) -> fmt::Result {
    let text = &input.text[token.span()];
    let (adjective, noun, fault) = match explain_unknown(&input.tables.lexer, input.text, token) {
        Unknown::Unclosed(kind) => return write!(f, "unclosed {}", input.tables.token_name(kind)),
        Unknown::Malformed(kind, fault) => ("malformed", input.tables.token_name(kind), fault),
        Unknown::Character if text.bytes().skip(1).any(starts_character) => {
            ("unexpected", "text", token.end)
        }
        Unknown::Character => ("unexpected", "character", token.end),
    };
    let (before, rest) = text.split_at(fault - token.start);
    match rest.chars().next() {
        Some(first) => {
            let (fault, before) = (
                Words::quote(&rest[..first.len_utf8()]),
                Words::quote_end(before),
            );
            write!(f, "{adjective} {noun}: {fault} cannot follow {before}")
        }
        None => write!(f, "{adjective} {noun} {}", Words::quote(text)),
    }
}

/// The report for an input that cannot be parsed at all, because of what is at `offset`.
pub fn refusal(source: &str, offset: usize, kind: ErrorKind, message: String) -> Report {
    Report::plain(kind, source, offset..offset, message)
}

#[cold]
pub fn too_large() -> Report {
    let message =
        "the input is too large: it must be under 4 GiB, with under 2^32 tokens and nodes";
    refusal("", 0, ErrorKind::TooLarge, message.into())
}
