//! Finds the closer of a `Fenced` or `Nested` token, in linear time.

use alloc::borrow::Cow;
use core::ops::Range;

use super::bytes::find_either;

/// The longest tag that may be compared afresh at each place where the closer could be.
const SHORT_TAG: usize = 64;

/// The text of an opener or a closer, before and after its tag.
type Parts = [Cow<'static, str>; 2];

/// How a token goes on after its opener.
#[derive(Clone, Debug)]
pub struct Fence {
    open: Parts,
    close: Parts,
    /// A pointer, so that a program has only the searches that its grammars use.
    search: fn(&Self, &str, Range<usize>) -> Option<usize>,
}

impl Fence {
    /// To the first closer. The tag may be empty.
    pub const fn flat(open: Parts, close: Parts) -> Self {
        Self {
            open,
            close,
            search: |Self { open, close, .. }, source, opener| {
                let tag = &source[opener.start + open[0].len()..opener.end - open[1].len()];
                first_closer(source, opener.end, [&close[0], tag, &close[1]])
            },
        }
    }

    /// To the balancing closer.
    pub const fn nested(open: Cow<'static, str>, close: Cow<'static, str>) -> Self {
        Self {
            open: [open, Cow::Borrowed("")],
            close: [close, Cow::Borrowed("")],
            search: |Self { open, close, .. }, source, opener| {
                let (open, close) = (open[0].as_bytes(), close[0].as_bytes());
                balancing_closer(source.as_bytes(), opener.end, open, close)
            },
        }
    }

    /// The end of the token that begins with `opener`, unless it is never closed.
    pub(super) fn end(&self, source: &str, opener: Range<usize>) -> Option<usize> {
        (self.search)(self, source, opener)
    }
}

fn first_closer(source: &str, mut at: usize, parts: [&str; 3]) -> Option<usize> {
    if parts[1].len() > SHORT_TAG {
        let closer = parts.concat();
        return Some(at + source[at..].find(&closer)? + closer.len());
    }
    let Some(first) = parts.iter().find_map(|part| part.bytes().next()) else {
        return Some(at);
    };
    let bytes = source.as_bytes();
    loop {
        at = find_either(bytes, at, first, first)?;
        let strip = |end, part: &&str| after(bytes, end, part.as_bytes());
        match parts.iter().try_fold(at, strip) {
            Some(end) => return Some(end),
            None => at += 1,
        }
    }
}

fn balancing_closer(bytes: &[u8], mut at: usize, open: &[u8], close: &[u8]) -> Option<usize> {
    let mut depth = 1_usize;
    while depth > 0 {
        at = find_either(bytes, at, open[0], close[0])?;
        if let Some(end) = after(bytes, at, close) {
            (at, depth) = (end, depth - 1);
        } else if let Some(end) = after(bytes, at, open) {
            (at, depth) = (end, depth + 1);
        } else {
            at += 1;
        }
    }
    Some(at)
}

/// The offset after `text`, if it stands at `at`.
fn after(bytes: &[u8], at: usize, text: &[u8]) -> Option<usize> {
    bytes[at..].starts_with(text).then_some(at + text.len())
}
