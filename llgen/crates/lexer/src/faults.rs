//! The diagnostics about a grammar's tokens taken together.

use super::nfa::Entry;
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::{Definition, Grammar, Pattern, Regex, letter_cases};
use llgen_model::limits;

/// The most characters of an example that are shown.
const EXAMPLE_LENGTH: usize = 40;
/// The most tokens that are listed in a note.
const NAMED_TOKENS: usize = 5;

fn name<'g>(grammar: &'g Grammar, definition: &Definition) -> &'g str {
    &grammar.tokens[definition.token].name
}

/// An example as a message shows it: quoted, escaped and cut short.
pub fn shown(example: &str) -> String {
    let escaped = example.chars().take(EXAMPLE_LENGTH).map(|c| match c {
        '"' | '\'' | '\\' => c.to_string(),
        _ => c.escape_debug().to_string(),
    });
    let cut = example.chars().nth(EXAMPLE_LENGTH).map_or("", |_| "…");
    format!("`{}{cut}`", escaped.collect::<String>())
}

/// `winner` takes `example`, and nothing else is left for `loser` either.
pub fn never_wins(
    grammar: &Grammar,
    loser: &Entry<'_>,
    winner: &Entry<'_>,
    example: &str,
) -> Diagnostic {
    let (lost, won) = (
        name(grammar, loser.definition),
        name(grammar, winner.definition),
    );
    let example = shown(example);
    // A grammar may spell a fence in each case, as it had to before `ignore_case` covered fences.
    let is_caseless = |entry: &Entry<'_>| match &entry.definition.pattern {
        Pattern::Fenced { open, .. } | Pattern::Nested { open, .. } => {
            grammar.options.ignore_case && open.chars().any(|c| letter_cases(c).len() > 1)
        }
        Pattern::Literal(_) | Pattern::Regex(_) => false,
    };
    let by_case = is_caseless(loser) || is_caseless(winner);
    let code = match by_case {
        true => Code::SwallowedToken,
        false => Code::ShadowedToken,
    };
    let diagnostic = Diagnostic::new(code, format!("token `{lost}` can never be produced")).at(
        loser.definition.span,
        "other tokens take all that this matches",
    );
    if winner.is_opener() && loser.is_regex() {
        return diagnostic
            .at(winner.definition.span, format!("{example} opens `{won}`"))
            .note("an opener beats every regex, however long its match")
            .help(format!("remove `{lost}`, or make it begin differently"));
    }

    let diagnostic = diagnostic.at(winner.definition.span, format!("{example} is `{won}`"));
    let literal = |entry: &Entry<'_>| matches!(entry.definition.pattern, Pattern::Literal(_));
    let diagnostic =
        if by_case || (literal(loser) && literal(winner) && grammar.options.ignore_case) {
            diagnostic
                .note("`ignore_case` makes the two the same")
                .help(format!("use `{won}` for both"))
        } else if !grammar.tokens[winner.definition.token].declared {
            let regex = loser.definition.pattern.regex();
            let help = match &winner.definition.pattern {
                // The regex leaves some occurrences of the text to the literal.
                Pattern::Literal(text) if regex.is_some_and(Regex::looks_around) => {
                    format!("declare `Literal({text:?})` in `tokens`, below `{lost}`")
                }
                _ => format!("use either `{won}` or `{lost}` in the rules"),
            };
            diagnostic
                .note("on a tie, a literal that only rules mention beats every declared token")
                .help(help)
        } else if winner.is_regex() {
            diagnostic
                .note("on a tie, the token that is declared first wins")
                .help(format!("move `{lost}` above `{won}`, or remove it"))
        } else {
            diagnostic
                .note("on a tie, the token that is declared first wins")
                .help(format!("remove `{lost}`, or make it differ from `{won}`"))
        };
    let is_skipped = |entry: &Entry<'_>| grammar.tokens[entry.definition.token].trivia;
    // A keyword below the identifiers is meant to be reserved, and a context would undo that.
    if by_case || is_skipped(loser) || is_skipped(winner) || literal(loser) != literal(winner) {
        return diagnostic;
    }
    let span = loser.definition.span;
    diagnostic.help_with_edits(
        format!("or, if the rules never allow both at one point, make `{lost}` contextual"),
        vec![
            Edit::insert(span.start, "Contextual("),
            Edit::insert(span.end, ")"),
        ],
    )
}

/// Adds the `others` that lose to the same token.
pub fn likewise(grammar: &Grammar, error: Diagnostic, others: &[&Entry<'_>]) -> Diagnostic {
    let named = others.iter().take(NAMED_TOKENS);
    let names: Vec<_> = named
        .map(|entry| format!("`{}`", name(grammar, entry.definition)))
        .collect();
    let note = format!("the same goes for {}", names.join(", "));
    match others.len() - names.len() {
        _ if others.is_empty() => error,
        0 => error.note(note),
        more => error.note(format!("{note} and {more} more")),
    }
}

/// `skip` takes `example`, which begins with `literal`.
pub fn swallowed(
    grammar: &Grammar,
    skip: &Definition,
    literal: &Definition,
    example: &str,
) -> Diagnostic {
    let (skipped, lost) = (name(grammar, skip), name(grammar, literal));
    let advice = match example.starts_with(['\n', '\r']) {
        true => format!("leave line ends out of `{skipped}`, as in `[ \\t]+`"),
        false => format!("leave that text out of `{skipped}`, or make the two begin differently"),
    };
    Diagnostic::new(
        Code::SwallowedToken,
        format!("skipped token `{skipped}` can swallow `{lost}`"),
    )
    .at(skip.span, format!("this takes all of {}", shown(example)))
    .at(literal.span, "so the rules do not see this there")
    .note("the longest match wins, even when it is skipped")
    .help(advice)
}

pub fn matches_nothing(grammar: &Grammar, definition: &Definition) -> Diagnostic {
    let name = name(grammar, definition);
    Diagnostic::new(
        Code::InvalidToken,
        format!("token `{name}` matches no text"),
    )
    .at(definition.span, "nothing fits this pattern")
    .help("look for an empty character class, or an anchor inside a tag")
}

pub fn nfa_too_large(grammar: &Grammar, definition: &Definition) -> Diagnostic {
    let (name, limit) = (name(grammar, definition), limits::NFA_NODES);
    Diagnostic::new(
        Code::LimitExceeded,
        format!("token `{name}` makes the patterns too long"),
    )
    .at(definition.span, "the limit is passed here")
    .note(format!(
        "with each counted repetition written out, all patterns may have {limit} parts"
    ))
    .help("repeat with `+` or `*`, and check the length after parsing")
}

pub fn dfa_too_large(grammar: &Grammar, definition: &Definition) -> Diagnostic {
    let (name, states) = (name(grammar, definition), limits::DFA_STATES);
    let steps = limits::LEXER_STEPS;
    Diagnostic::new(Code::LimitExceeded, format!("token `{name}` makes the lexer too large"))
        .at(definition.span, "this adds the most to it")
        .note(format!(
            "a lexer may have {states} states, and take {steps} steps to build"
        ))
        .help("a count after a loop, as in `.*a.{30}`, multiplies the states: match more loosely, and check the text after parsing")
}

pub fn too_many_classes(grammar: &Grammar, last: &Definition) -> Diagnostic {
    let (name, limit) = (name(grammar, last), limits::CHARACTER_CLASSES);
    Diagnostic::new(
        Code::LimitExceeded,
        "the tokens tell too many characters apart",
    )
    .at(last.span, format!("in the patterns up to `{name}`"))
    .note(format!("a lexer may have {limit} classes of characters"))
    .help("match a whole class such as `\\p{Han}` with one token")
}
