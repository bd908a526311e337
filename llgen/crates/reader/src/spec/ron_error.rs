//! Turns an error from `ron` into the slip that caused it.

use ron::Error;

use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::limits;
use llgen_model::ron::{Piece, Quoting, pieces};
use llgen_model::span::Span;

const CURLY_QUOTES: [char; 5] = ['“', '”', '„', '‘', '’'];

/// At least one diagnostic for the `error` that stopped `ron` at the offset `at`.
pub fn explain(error: &Error, at: usize, file: &str) -> Vec<Diagnostic> {
    let at = match error {
        // `ron` has gone past a `#` that was not meant to begin an attribute.
        Error::ExpectedAttribute => file[..at].rfind('#').unwrap_or(at),
        _ => at,
    };
    let stop = Stop {
        file,
        last: pieces(file).take_while(|(_, span)| span.start < at).last(),
        next: pieces(file).find(|(_, span)| span.start >= at),
    };
    if let Error::InvalidEscape(_) = error {
        let found: Vec<_> = pieces(file)
            .filter(|&(piece, _)| piece == Piece::String(Quoting::Escaped))
            .filter_map(|(_, span)| unknown_escape(span, file))
            .collect();
        if !found.is_empty() {
            return found;
        }
    }
    let slip = stop
        .antlr(error)
        .or_else(|| stop.wrong_quotes())
        .or_else(|| stop.other_punctuation(error));
    let slip = slip.or_else(|| stop.string_cut_short());
    vec![slip.unwrap_or_else(|| stop.plain(error))]
}

/// The fault in the string at `span`, if it has a backslash that RON does not know.
fn unknown_escape(span: Span, file: &str) -> Option<Diagnostic> {
    let written = &file[span.range()];
    let mut ron = ron::Deserializer::from_str(written).ok()?;
    let Err(Error::InvalidEscape(_)) = <String as serde::Deserialize>::deserialize(&mut ron) else {
        return None;
    };
    let end = written.len() - ron.remainder().len();
    let start = written[..end].rfind('\\')?;
    let escape = &written[start..end];
    let place = Span::new(span.start + start, span.start + end);
    let error = Diagnostic::new(
        Code::InvalidRon,
        format!("`{escape}` is not an escape in a RON string"),
    )
    .at(place, "RON reads this backslash before llgen does");
    // In a raw string these two escapes would change their meaning.
    Some(if written.contains(r"\\") || written.contains("\\\"") {
        error.help_with_edits(
            "double the backslash",
            vec![Edit::insert(place.start, r"\")],
        )
    } else {
        let help = "write a raw string, which keeps its backslashes";
        error.help_with_edits(help, vec![Edit::insert(span.start, "r")])
    })
}

/// The pieces on each side of the place where `ron` stopped.
struct Stop<'a> {
    file: &'a str,
    last: Option<(Piece, Span)>,
    next: Option<(Piece, Span)>,
}

impl Stop<'_> {
    fn rest_of_line(&self, at: usize) -> &str {
        self.file[at..].lines().next().unwrap_or("")
    }

    /// A file that begins with `grammar Name`, `lexer grammar` or `parser grammar`.
    fn antlr(&self, error: &Error) -> Option<Diagnostic> {
        let (_, first) = pieces(self.file).next()?;
        let head = first.to(self.last?.1);
        let is_antlr = matches!(&self.file[head.range()], "grammar" | "lexer" | "parser");
        (is_antlr && *error == Error::TrailingCharacters).then(|| {
            Diagnostic::new(
                Code::InvalidRon,
                "this is a grammar for ANTLR, not for llgen",
            )
            .at(head, "")
            .help("convert it with `llgen import FILE.g4 -o FILE.ron`, and use that file")
        })
    }

    /// A string in curly or single quotes.
    fn wrong_quotes(&self) -> Option<Diagnostic> {
        let is_curly = |piece| matches!(piece, Piece::Other(c) if CURLY_QUOTES.contains(&c));
        if let Some((_, span)) = self.next.filter(|&(piece, _)| is_curly(piece)) {
            let edits = self
                .rest_of_line(span.start)
                .match_indices(CURLY_QUOTES)
                .map(|(at, quote)| {
                    let start = span.start + at;
                    let straight = if "‘’".contains(quote) { "'" } else { "\"" };
                    Edit::new(Span::new(start, start + quote.len()), straight)
                });
            let error = Diagnostic::new(Code::InvalidRon, "curly quotes do not make a string")
                .at(span, "a curly quote")
                .help_with_edits("use straight quotes", edits.collect());
            return Some(error);
        }
        let (_, last) = self.last?;
        let (_, open) = pieces(self.file)
            .take_while(|(_, span)| span.start <= last.start)
            .filter(|&(piece, _)| piece == Piece::Other('\''))
            .last()?;
        let close = open.end + self.rest_of_line(open.end).find('\'')?;
        let edits = vec![
            Edit::new(open, "\""),
            Edit::new(Span::new(close, close + 1), "\""),
        ];
        (close >= last.start).then(|| {
            Diagnostic::new(Code::InvalidRon, "a RON string needs double quotes")
                .at(Span::new(open.start, close + 1), "in single quotes")
                .help_with_edits("use double quotes", edits)
        })
    }

    /// Punctuation as another format has it.
    fn other_punctuation(&self, error: &Error) -> Option<Diagnostic> {
        let (Piece::Other(next), here) = self.next? else {
            return None;
        };
        let expected =
            |what| Diagnostic::new(Code::InvalidRon, format!("expected {what}")).at(here, "");
        let rest = self.rest_of_line(here.start);
        if rest.starts_with("# ") {
            let edits = vec![Edit::new(here, "//")];
            return Some(
                Diagnostic::new(Code::InvalidRon, "a comment begins with `//`")
                    .at(here, "")
                    .help_with_edits("change the mark", edits),
            );
        }
        let (_, last) = self.last?;
        let word = self.file[..last.end]
            .rsplit(|c: char| !c.is_alphanumeric())
            .next()?;
        match (next, error) {
            ('{', _) if word.starts_with(char::is_uppercase) => Some(
                expected("`(`").help(format!("RON puts fields in parentheses: `{word}( .. )`")),
            ),
            (':', Error::TrailingCharacters) => Some(
                Diagnostic::new(Code::InvalidRon, "this field stands outside the grammar")
                    .at(Span::new(last.end - word.len(), here.end), "")
                    .help("put all fields inside `Grammar( .. )`"),
            ),
            (':', Error::ExpectedComma) if rest.starts_with(": ") => {
                Some(expected("`,`").help(r#"names with values go in braces: `{ "name": value }`"#))
            }
            ('=' | '{', Error::ExpectedComma) if !word.is_empty() => {
                Some(self.missing_colon(last, here))
            }
            ('-' | '=' | '→', Error::ExpectedMapColon) => Some(self.missing_colon(last, here)),
            _ => None,
        }
    }

    /// The error for what stands `here`, in place of a colon after a `name`.
    fn missing_colon(&self, name: Span, here: Span) -> Diagnostic {
        let rest = self.rest_of_line(here.start);
        let end = match rest.len() - rest.trim_start_matches(['-', '=', '>', '→']).len() {
            0 => name.end,
            arrow => here.start + arrow,
        };
        let edits = vec![Edit::new(Span::new(name.end, end), ":")];
        Diagnostic::new(Code::InvalidRon, "expected `:`")
            .at(here, "")
            .help_with_edits("a colon follows the name", edits)
    }

    /// A string that a quote inside it ends too early, or that lacks its closing quote.
    fn string_cut_short(&self) -> Option<Diagnostic> {
        let ((Piece::String(quoting), string), (Piece::Other(next), after)) =
            (self.last?, self.next?)
        else {
            return None;
        };
        let written = &self.file[string.range()];
        let rest = self.rest_of_line(string.end);
        let quote = Span::new(string.end - 1, string.end);
        if after.start != string.end || !written.ends_with('"') || !rest.contains('"') {
            return None;
        }
        if written.contains('\n')
            && written[..written.len() - 1]
                .trim_end()
                .ends_with([',', '{'])
        {
            return Some(self.unclosed_string(string));
        }
        let error = Diagnostic::new(
            Code::InvalidRon,
            "a double quote ends this string too early",
        );
        let error = error.at(quote, "the string ends here");
        let (first, last) = (string.end + rest.find('"')?, string.end + rest.rfind('"')?);
        Some(match quoting {
            Quoting::Escaped if first < last && next != '\'' => error.help_with_edits(
                "a literal in a body takes single quotes",
                vec![
                    Edit::new(quote, "'"),
                    Edit::new(Span::new(first, first + 1), "'"),
                ],
            ),
            Quoting::Escaped => {
                error.help_with_edits("escape it", vec![Edit::insert(quote.start, r"\")])
            }
            Quoting::Raw { .. } => error.help_with_edits(
                "a raw string between `#` marks can hold double quotes",
                vec![
                    Edit::insert(string.start + 1, "#"),
                    Edit::insert(last + 1, "#"),
                ],
            ),
        })
    }

    fn plain(&self, error: &Error) -> Diagnostic {
        let Some((_, last)) = self.last.or(self.next) else {
            return Diagnostic::new(Code::InvalidRon, "the file holds no grammar")
                .help(r#"the least grammar is `Grammar(rules: { "greeting": "'hello'" })`"#);
        };
        let here = self.next.map_or(last, |(_, span)| span);
        let expected =
            |what| Diagnostic::new(Code::InvalidRon, format!("expected {what}")).at(here, "");
        let closes = matches!(self.next, None | Some((Piece::Other(')' | ']' | '}'), _)));
        match error {
            Error::ExpectedStringEnd => self.unclosed_string(last),
            Error::UnclosedBlockComment => {
                Diagnostic::new(Code::InvalidRon, "a `/*` comment is never closed")
                    .at(last, "the comment comes after this")
            }
            Error::ExceededRecursionLimit => {
                Diagnostic::new(Code::LimitExceeded, "values are nested too deeply")
                    .at(last, format!("the limit is {} levels", limits::RON_DEPTH))
            }
            Error::TrailingCharacters => {
                Diagnostic::new(Code::InvalidRon, "text after the end of the grammar")
                    .at(here, "")
                    .at(last, "the grammar ends here")
                    .help(r#"a file is one value: `Grammar(tokens: { .. }, rules: { .. })`"#)
            }
            _ if closes => unbalanced(self.file).unwrap_or_else(|| match error {
                Error::ExpectedMapColon => expected("`:` and a value"),
                _ => expected("a value"),
            }),
            Error::ExpectedComma => {
                expected("`,`").help_with_edits("add a comma", vec![Edit::insert(last.end, ",")])
            }
            Error::ExpectedMapColon => self.missing_colon(last, here),
            Error::ExpectedIdentifier => expected("the name of a field, without quotes"),
            Error::UnexpectedChar(_) | Error::Eof => expected("a value"),
            _ => Diagnostic::new(Code::InvalidRon, "this is not valid RON")
                .at(here, error.to_string()),
        }
    }

    fn unclosed_string(&self, string: Span) -> Diagnostic {
        let line = Span::new(
            string.start,
            string.start + self.rest_of_line(string.start).len(),
        );
        Diagnostic::new(Code::InvalidRon, "this string is never closed")
            .at(line, "it needs a closing `\"`")
    }
}

/// The first bracket in `file` that lacks its closer.
fn unbalanced(file: &str) -> Option<Diagnostic> {
    let never_closed = |(closer, span): (char, Span)| {
        Diagnostic::new(
            Code::InvalidRon,
            format!("this `{}` is never closed", &file[span.range()]),
        )
        .at(span, format!("it needs a `{closer}`"))
    };
    let mut open = Vec::new();
    for (piece, span) in pieces(file) {
        match piece {
            Piece::Other('(') => open.push((')', span)),
            Piece::Other('[') => open.push((']', span)),
            Piece::Other('{') => open.push(('}', span)),
            Piece::Other(found @ (')' | ']' | '}')) => {
                let opener = open.pop()?;
                if opener.0 != found {
                    return Some(never_closed(opener).at(span, "this comes first"));
                }
            }
            _ => {}
        }
    }
    open.pop().map(never_closed)
}
