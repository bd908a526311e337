//! Puts an engine's failure into words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::engine::expect::Expected;
use crate::engine::{Cause, Failure};
use crate::error::position::{LineColumn, Locator};
use crate::error::{ErrorKind, Report, words};
use crate::lexer::{Unknown, explain_unknown};
use crate::raw::{Kind, RawToken};
use crate::stream::Input;

/// The report for `failure`, which is at `place`.
pub fn failure(input: Input<'_>, failure: Failure, place: LineColumn) -> Report {
    let Failure { token, cause } = failure;
    let found = || words::token(input.tables, input.source, token);
    let (kind, message) = match &cause {
        Cause::TooDeep(limit) => (
            ErrorKind::TooDeep,
            format!("nested too deeply: more than {limit} rules are open (`max_depth`)"),
        ),
        Cause::TooManySteps(limit) => (
            ErrorKind::TooManySteps,
            format!("gave up after {limit} steps of backtracking (`max_steps`)"),
        ),
        Cause::Unexpected(_) if token.kind == Kind::UNKNOWN => {
            (ErrorKind::UnknownText, unknown(input, token))
        }
        Cause::Unexpected(expected) if expected.chained => (
            ErrorKind::UnexpectedToken,
            format!("{} cannot be chained: group one of the operations", found()),
        ),
        Cause::Unexpected(expected) => {
            let kinds = words::one_of(input.tables, &expected.kinds);
            let message = format!("expected {kinds}, found {}", found());
            (ErrorKind::UnexpectedToken, message)
        }
    };
    let expected = match cause {
        Cause::Unexpected(expected) => expected.kinds,
        Cause::TooDeep(_) | Cause::TooManySteps(_) => Vec::new(),
    };
    let unclosed = None;
    Report {
        kind,
        token,
        place,
        expected,
        message,
        unclosed,
        last_token_end: None,
    }
}

/// The report for text that no token matches, where no parse stands.
pub fn unknown_text(input: Input<'_>, token: RawToken, place: LineColumn) -> Report {
    let cause = Cause::Unexpected(Expected::default());
    failure(input, Failure { token, cause }, place)
}

fn unknown(input: Input<'_>, token: RawToken) -> String {
    let name = |kind| input.tables.token_name(kind);
    let text = &input.source[token.span()];
    let quoted = words::quote(text);
    match explain_unknown(input.tables.lexer, input.source, token) {
        Unknown::Unclosed(kind) => format!("unclosed {}", name(kind)),
        Unknown::Malformed(kind, fault) if fault < token.end => {
            let (before, rest) = text.split_at(fault - token.start);
            let fault = words::quote(&rest[..rest.chars().next().map_or(0, char::len_utf8)]);
            let before = words::quote_end(before);
            format!("malformed {}: {fault} cannot follow {before}", name(kind))
        }
        Unknown::Malformed(kind, _) => format!("malformed {} {quoted}", name(kind)),
        Unknown::Character if text.chars().nth(1).is_some() => format!("unexpected text {quoted}"),
        Unknown::Character => format!("unexpected character {quoted}"),
    }
}

/// The report for an input that cannot be parsed at all, because of what is at `offset`.
pub fn refusal(source: &str, offset: usize, kind: ErrorKind, message: String) -> Report {
    Report {
        kind,
        token: RawToken::empty(Kind::UNKNOWN, offset),
        place: Locator::new(source).locate(offset),
        expected: Vec::new(),
        message,
        unclosed: None,
        last_token_end: None,
    }
}

#[cold]
pub fn too_large() -> Report {
    let message =
        "the input is too large: it must be under 4 GiB, with under 2^32 tokens and nodes";
    refusal("", 0, ErrorKind::TooLarge, message.into())
}
