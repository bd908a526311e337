//! Puts an engine's failure into words.

mod expectation;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::engine::expect::Expected;
use crate::engine::{Cause, Failure, Job, Limit};
use crate::error::position::{LineColumn, Locator};
use crate::error::{ErrorKind, Report, words};
use crate::lexer::{Unknown, explain_unknown};
use crate::raw::{Kind, RawToken};
use crate::source::Input;
use crate::tables::Class;

/// The report for `failure`, which is at `place`.
pub fn failure(input: Input<'_>, job: Job, failure: Failure, place: LineColumn) -> Report {
    let Failure {
        token,
        cause,
        previous_end,
    } = failure;
    let mut kinds = Vec::new();
    let (kind, message) = match &cause {
        Cause::Limit(Limit::Depth) => (
            ErrorKind::TooDeep,
            format!(
                "nested too deeply: more than {} rules are open (`max_depth`)",
                job.max_depth
            ),
        ),
        Cause::Limit(Limit::Steps(limit)) => (
            ErrorKind::TooManySteps,
            format!("gave up after {limit} steps of backtracking (`max_steps`)"),
        ),
        Cause::Unexpected(expected) => {
            kinds = expected.kinds(input.tables);
            match token.kind {
                Kind::UNKNOWN if token.start == token.end && input.supplied.is_none() => (
                    ErrorKind::BadIndentation,
                    String::from("the indentation of this line matches no open block"),
                ),
                Kind::UNKNOWN => (ErrorKind::UnknownText, unknown(input, token)),
                _ => (
                    ErrorKind::UnexpectedToken,
                    unexpected(input, token, expected, &kinds),
                ),
            }
        }
    };
    Report {
        kind,
        token,
        place,
        expected: kinds,
        message,
        unclosed: None,
        last_token_end: previous_end.filter(|_| token.kind == Kind::END),
    }
}

fn unexpected(input: Input<'_>, token: RawToken, expected: &Expected, kinds: &[Kind]) -> String {
    let tables = input.tables;
    let found = words::token(tables, input.text, token);
    if expected.bars_chain(tables, token.kind) {
        return format!("{found} cannot be chained: group one of the operations");
    }
    let mut message = format!(
        "expected {}, found {found}",
        expectation::one_of(tables, expected, kinds)
    );
    if is_reserved(input, token, kinds) {
        message += ", which is a reserved word";
    }
    if let Some(keyword) = expected.misread_keyword {
        let keyword = words::quote(&input.text[keyword.span()]);
        message += &format!(" (the {keyword} before it was read as a keyword)");
    }
    message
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
        Failure {
            token,
            cause,
            previous_end: None,
        },
        place,
    )
}

fn unknown(input: Input<'_>, token: RawToken) -> String {
    let name = |kind| input.tables.token_name(kind);
    let text = &input.text[token.span()];
    let quoted = words::quote(text);
    match explain_unknown(&input.tables.lexer, input.text, token) {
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
