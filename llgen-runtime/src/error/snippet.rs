//! An error with its line of the input and a caret.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::position::LineColumn;
use super::words::is_unprintable;

/// How many characters of a long line are shown before the token, of it, and after it.
const CONTEXT: usize = 48;
const TAB: &str = "    ";

type Place = (Range<usize>, LineColumn);

pub fn render(
    message: &str,
    name: &str,
    source: &str,
    error: Place,
    unclosed: Option<Place>,
) -> String {
    let width = format!("{}", error.1.line).len();
    let colon = if name.is_empty() { "" } else { ":" };
    let mut text = format!(
        "error: {message}\n{:width$}--> {name}{colon}{}\n",
        "", error.1
    );
    let unclosed = unclosed.map(|place| (place, "-", " opened here"));
    for ((span, place), mark, label) in unclosed.into_iter().chain([(error, "^", "")]) {
        // Any text may be passed as the source, so the span need not fit it.
        if let Some((line, indent, length)) = excerpt(source, span) {
            let marks = mark.repeat(length);
            text += &format!("{:width$} |\n{:width$} | {line}\n", "", place.line);
            text += &format!("{:width$} | {:indent$}{marks}{label}\n", "", "");
        }
    }
    text
}

/// The line around `span`, with the display widths before the span and of it.
fn excerpt(source: &str, span: Range<usize>) -> Option<(String, usize, usize)> {
    let before = source.get(..span.start)?;
    let before = before.strip_prefix('\u{feff}').unwrap_or(before);
    let (start, cut_before) = fit(before.chars().rev());
    let before = shown(&before[before.len() - start..]);

    let token = source.get(span.clone())?;
    let token = &token[..fit(token.chars()).0];
    let after = &source[span.start + token.len()..];
    let (end, cut_after) = fit(after.chars());
    let (token, after) = (shown(token), shown(&after[..end]));

    let dots = |is_cut| if is_cut { "..." } else { "" };
    let before = format!("{}{before}", dots(cut_before));
    let line = format!("{before}{token}{after}{}", dots(cut_after));
    Some((line, before.width(), token.width().max(1)))
}

/// How many bytes of `chars` to show, and whether that cuts their line short.
fn fit(chars: impl Iterator<Item = char>) -> (usize, bool) {
    let mut line = chars.take_while(|c| !matches!(c, '\n' | '\r')).fuse();
    let bytes = line.by_ref().take(CONTEXT).map(char::len_utf8).sum();
    (bytes, line.next().is_some())
}

fn shown(text: &str) -> String {
    let text = text.replace('\t', TAB);
    text.replace(is_unprintable, "\u{fffd}")
}
