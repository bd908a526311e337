//! Explains a character that means nothing in a body, often a habit from another notation.
//!
//! An edit is offered only where it gives a body that means what the author most likely meant.

use super::name::name_length;
use crate::spec::text::Text;
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::quote;
use llgen_model::span::Span;

const ARROWS: [&str; 7] = ["::=", ":=", "->", "=>", "<-", "→", "="];
const QUOTES: [char; 7] = ['"', '`', '“', '”', '„', '‘', '’'];
const RANGES: [&str; 5] = ["...", "..=", "..", "…", "-"];

/// The error for the character `first` at `at`, which begins no lexeme.
pub fn stray(body: &Text, at: usize, first: char) -> Diagnostic {
    let (before, rest) = body.value.split_at(at);
    let stray = Stray {
        body,
        before,
        rest,
        first,
    };
    (stray.arrow())
        .or_else(|| stray.wrong_quotes())
        .or_else(|| stray.range())
        .or_else(|| stray.brackets())
        .or_else(|| stray.comment())
        .or_else(|| stray.pattern())
        .unwrap_or_else(|| stray.unquoted())
}

struct Stray<'a> {
    body: &'a Text,
    /// The body up to the character.
    before: &'a str,
    /// The body from the character on.
    rest: &'a str,
    first: char,
}

fn error(title: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::new(Code::InvalidBody, title).at(span, "")
}

/// Help for a `pattern` that is written in a body.
fn use_token(error: Diagnostic, pattern: &str) -> Diagnostic {
    let hashes = if pattern.contains('"') { "#" } else { "" };
    let raw = if pattern.contains(['\\', '"']) {
        "r"
    } else {
        ""
    };
    error.note("a body is made of whole tokens, and patterns belong in `tokens`").help(format!(
        r#"declare a token such as `"Name": Regex({raw}{hashes}"{pattern}"{hashes})`, and write its name here"#
    ))
}

impl Stray<'_> {
    /// The span of `length` bytes from the character on.
    fn span(&self, length: usize) -> Span {
        self.body
            .span_of(self.before.len()..self.before.len() + length)
    }

    fn after_first(&self) -> &str {
        &self.rest[self.first.len_utf8()..]
    }

    /// What stands between the character and one of `closers`, and the length of all three.
    fn enclosed(&self, closers: &[char]) -> Option<(&str, usize)> {
        let (end, closer) = self.after_first().match_indices(closers).next()?;
        Some((
            &self.after_first()[..end],
            self.first.len_utf8() + end + closer.len(),
        ))
    }

    /// The edits that put `new` in place of `length` bytes, with spaces where it would otherwise
    /// run into its neighbours.
    fn replace(&self, length: usize, new: &str) -> Vec<Edit> {
        let is_glued = |c: char| c == '\'' || c == '_' || c.is_alphanumeric();
        let space = |is_needed| if is_needed { " " } else { "" };
        let (before, after) = (
            self.before.ends_with(is_glued),
            self.rest[length..].starts_with(is_glued),
        );
        if new.is_empty() && self.before.ends_with(' ') && self.rest[length..].starts_with(' ') {
            return self.body.replace(self.span(length + 1), "");
        }
        let new = match new {
            "" => space(before && after).to_owned(),
            _ => format!("{}{new}{}", space(before), space(after)),
        };
        self.body.replace(self.span(length), &new)
    }

    /// `name ::= ..`
    fn arrow(&self) -> Option<Diagnostic> {
        let arrow = *ARROWS.iter().find(|&&arrow| self.rest.starts_with(arrow))?;
        let head = self.before.trim();
        // After a name, `=` is likelier to be a literal without its quotes.
        if !head.is_empty() && (arrow == "=" || name_length(head) < head.len()) {
            return None;
        }
        let end = self.body.value.len() - self.rest[arrow.len()..].trim_start().len();
        let edits = self.body.replace(self.body.span_of(0..end), "");
        let error = Diagnostic::new(Code::InvalidBody, format!("a body has no `{arrow}`")).at(
            self.span(arrow.len()),
            "the rule's name already stands before the colon",
        );
        Some(error.help_with_edits("write only the right-hand side", edits))
    }

    fn wrong_quotes(&self) -> Option<Diagnostic> {
        let (text, length) = self
            .enclosed(&QUOTES)
            .filter(|_| QUOTES.contains(&self.first))?;
        let error = error("a literal takes straight single quotes", self.span(length));
        Some(match text {
            "" => error.help_with_edits("the empty alternative is `ε`", self.replace(length, "ε")),
            _ => error.help_with_edits("change the quotes", self.replace(length, &quote(text))),
        })
    }

    /// `'0'..'9'`
    fn range(&self) -> Option<Diagnostic> {
        let mark = RANGES.iter().find(|&&mark| self.rest.starts_with(mark))?;
        let mut before = self.before.trim_end().strip_suffix('\'')?.chars();
        let low = before.next_back()?;
        let start = before.as_str().strip_suffix('\'')?.len();
        let mut after = self.rest[mark.len()..]
            .trim_start()
            .strip_prefix('\'')?
            .chars();
        let high = after.next().filter(|&high| low < high)?;
        let end = self.body.value.len() - after.as_str().strip_prefix('\'')?.len();
        let [low, high] = [low, high].map(|c| regex_syntax::escape(&c.to_string()));
        let error = error(
            "a body has no ranges of characters",
            self.body.span_of(start..end),
        );
        Some(use_token(error, &format!("[{low}-{high}]")))
    }

    /// `[a]`, `{a}`, `{2,3}` and `<a>`.
    fn brackets(&self) -> Option<Diagnostic> {
        let (closer, mark) = match self.first {
            '[' => (']', "?"),
            '{' => ('}', "*"),
            '<' => ('>', ""),
            _ => return None,
        };
        let (inside, length) = self.enclosed(&[closer])?;
        let (span, text) = (self.span(length), inside.trim());
        let is_name = !text.is_empty() && name_length(text) == text.len();
        let unknown = error(
            format!("`{} {closer}` means nothing in a body", self.first),
            span,
        );
        let is_repeated = self.rest[length..].starts_with(['*', '+', '?']);
        let is_count = text.contains(|c: char| c.is_ascii_digit())
            && text.chars().all(|c| matches!(c, '0'..='9' | ',' | ' '));
        let is_flags =
            (text.strip_prefix(['+', '-'])).is_some_and(|it| name_length(it.trim_start()) > 0);
        let is_class =
            !text.contains([' ', '\'']) && (!is_name || is_repeated || text.contains('-'));
        Some(match self.first {
            _ if text.is_empty() => return None,
            '[' if is_flags => error("this is not a list of flags", span)
                .help("each flag has a sign, and commas stand between them: `[+a, -b]`"),
            '{' if is_count => error("counted repeats are not supported in a body", span)
                .help("write the item out, as in `a a a?` for two or three, or use `+` and count after parsing"),
            '{' if is_repeated || looks_like_code(text) => {
                unknown.help("a grammar has no actions or predicates: remove it, and walk the tree after parsing")
            }
            '[' if is_class => use_token(unknown, &self.rest[..length + usize::from(self.rest[length..].starts_with('+'))]),
            '<' if !is_name => return None,
            '<' => {
                let error = unknown.help_with_edits("write the bare name", self.replace(length, text));
                match self.before.trim_end().ends_with(char::is_alphanumeric) {
                    true => error.help("or, to use a template, remove the space before `<`"),
                    false => error,
                }
            }
            // The closer may belong to an inner bracket, or be a literal.
            _ if is_repeated || text.contains(self.first) || text.matches('\'').count() % 2 == 1 && !is_name => {
                unknown.help(format!("write a group and a mark: `( .. ){mark}`"))
            }
            _ if is_name => unknown.help_with_edits("use a mark", self.replace(length, &format!("{text}{mark}"))),
            _ => unknown.help_with_edits("use a group and a mark", self.replace(length, &format!("({text}){mark}"))),
        })
    }

    fn comment(&self) -> Option<Diagnostic> {
        let is_line = self
            .rest
            .strip_prefix("// ")
            .is_some_and(|text| text.split_whitespace().nth(1).is_some());
        let is_block = self.rest.starts_with("/*") && self.rest.contains("*/");
        (is_line || is_block).then(|| {
            error("a body cannot hold a comment", self.span(2))
                .help(r#"put it outside the string; a list of bodies, `["a", "b"]`, can have comments between them"#)
        })
    }

    /// `/[a-z]+/` and `\d+`.
    fn pattern(&self) -> Option<Diagnostic> {
        let word = self.rest.split_whitespace().next()?;
        let pattern = match self.first {
            '/' => word
                .strip_prefix('/')?
                .strip_suffix('/')
                .filter(|text| text.contains(['[', '\\', '+', '*']))?,
            '\\' if word[1..].starts_with(['d', 'D', 's', 'S', 'w', 'W', 'p']) => word,
            _ => return None,
        };
        Some(use_token(
            error("a body cannot hold a regex", self.span(word.len())),
            pattern,
        ))
    }

    /// Text without its quotes, or a mark from another notation. Which it is cannot be known.
    fn unquoted(&self) -> Diagnostic {
        let is_end = |c: char| {
            c.is_whitespace() || "()|'".contains(c) || c.is_alphabetic() || QUOTES.contains(&c)
        };
        let length = self
            .after_first()
            .find(is_end)
            .unwrap_or(self.after_first().len());
        let (word, after) = self.rest.split_at(self.first.len_utf8() + length);
        let error = error(
            format!("unexpected `{word}` in a body"),
            self.span(word.len()),
        );
        let is_between = !self.before.trim().is_empty() && !after.trim().is_empty();
        let is_prefix = after.starts_with(|c: char| !c.is_whitespace())
            && !self.before.ends_with(char::is_alphanumeric);
        let label = self.before.strip_suffix('+').unwrap_or(self.before);
        let is_label = label.ends_with(char::is_alphanumeric)
            && after.starts_with(|c: char| !c.is_whitespace());
        let edit = |error: Diagnostic, help: &str, new: &str| {
            error.help_with_edits(help, self.replace(word.len(), new))
        };
        let error = match (word, self.first) {
            (_, '#') => return error.help("a variant is written `#Name`, and the literal `'#'`"),
            ("=", _) if is_label => {
                let span = self.body.span_of(label.len()..self.before.len() + 1);
                error.help_with_edits(
                    "a label is written with a colon",
                    self.body.replace(span, ":"),
                )
            }
            (_, '~' | '^') if is_prefix || word.len() > 1 && word[1..].starts_with('[') => {
                return error.help("`~'x'` matches any other token; to exclude characters or to ignore case, use a `Regex` token");
            }
            ("&!", _) => return error.help("a guard has no space in it: `&!'x'`"),
            ("~", _) if is_between => edit(error, "a sequence needs no mark", ""),
            ("." | ".*" | ".+" | ".*?" | ".+?", _)
                if word.len() > 1 || self.before.trim().is_empty() =>
            {
                return error.help(r#"no token stands for any text: declare a token for it, such as `Fenced(open: "/*", close: "*/")`"#);
            }
            _ => error,
        };
        let error = edit(error, "to match this text, quote it", &quote(word));
        match word {
            "&" if !after.trim().is_empty() => {
                error.help("or, for a guard, remove the space after it: `&'x'`")
            }
            "," if is_between => edit(error, "or remove it: a sequence needs no mark", ""),
            "/" if is_between => edit(error, "or, for a choice, write `|`", "|"),
            ";" | "." if after.trim().is_empty() => {
                edit(error, "or remove it: a body needs no mark at its end", "")
            }
            _ => error,
        }
    }
}

/// Whether `text`, outside any literals in it, has what only a programming language would.
fn looks_like_code(text: &str) -> bool {
    text.split('\'')
        .step_by(2)
        .any(|part| part.contains([';', '=', '$', '.']) || part.contains("()"))
}
