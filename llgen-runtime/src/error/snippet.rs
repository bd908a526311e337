//! An error with its line of the input and a caret.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::position::{LineColumn, Locator, first_line_start};
use super::words::is_unprintable;

/// How many characters of a long line are shown before the token, of it, and after it.
const CONTEXT: usize = 48;
const TAB: &str = "    ";

/// What an error says of the opening bracket that it is about.
pub const OPENED_HERE: &str = "opened here";

/// A piece of the input to underline.
pub struct Mark {
    pub span: Range<usize>,
    /// Where the span starts.
    pub position: LineColumn,
}

impl Mark {
    /// Moves a mark at the end of the input back to the end of the last token, if that is on an
    /// earlier line. The lines after it are blank or comments, and would show nothing of the cause.
    pub fn after_last_token(self, source: &str, last_token_end: usize) -> Self {
        let code = source.get(..last_token_end).unwrap_or("");
        let end = code.trim_end().len();
        let position = Locator::new(source).locate(end);
        if end > first_line_start(source) && position.line < self.position.line {
            let span = end..end;
            return Self { span, position };
        }
        self
    }
}

/// `message`, and the lines of `source` with `error` and the `unclosed` bracket underlined.
pub fn render(
    message: &str,
    name: &str,
    source: &str,
    error: Mark,
    unclosed: Option<Mark>,
) -> String {
    let width = format!("{}", error.position.line).len();
    let colon = if name.is_empty() { "" } else { ":" };
    let mut text = format!(
        "error: {message}\n{:width$}--> {name}{colon}{}\n",
        "", error.position
    );
    let mut shown = None;
    let mut underline = |mark: Mark, symbol: &str, label: &str| {
        // Any text may be passed as the source, so the span need not fit it.
        if let Some(excerpt) = Excerpt::new(source, mark.span) {
            let Excerpt { line, indent, .. } = excerpt;
            let symbols = symbol.repeat(excerpt.width);
            let numbered = Some(format!(
                "{:width$} |\n{:width$} | {line}\n",
                "", mark.position.line
            ));
            // Two marks on one line share it.
            if numbered != shown {
                text.extend(numbered.as_deref());
                shown = numbered;
            }
            text += &format!("{:width$} | {:indent$}{symbols}{label}\n", "", "");
        }
    };
    if let Some(opener) = unclosed {
        underline(opener, "-", &format!(" {OPENED_HERE}"));
    }
    underline(error, "^", "");
    text
}

/// The line around a span, cut short if it is long.
struct Excerpt {
    line: String,
    /// The display width of what comes before the span.
    indent: usize,
    /// The display width of the span, and at least 1.
    width: usize,
}

impl Excerpt {
    fn new(source: &str, span: Range<usize>) -> Option<Self> {
        let before = source.get(..span.start)?;
        let before = &before[first_line_start(before)..];
        let (start, cut_before) = fit(before.chars().rev());
        let before = shown(&before[before.len() - start..]);

        let token = source.get(span.clone())?;
        let token = &token[..fit(token.chars()).0];
        let after = &source[span.start + token.len()..];
        let (end, cut_after) = fit(after.chars());
        let (token, after) = (shown(token), shown(&after[..end]));

        let dots = |is_cut| if is_cut { "..." } else { "" };
        let before = format!("{}{before}", dots(cut_before));
        Some(Self {
            line: format!("{before}{token}{after}{}", dots(cut_after)),
            indent: before.width(),
            width: token.width().max(1),
        })
    }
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
