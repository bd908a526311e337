//! Finds the closer of a `Fenced` or `Nested` token, in linear time.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::bytes::find_either;

/// The longest tag that may be compared afresh at each place where the closer could be.
const SHORT_TAG: usize = 64;

/// The text of an opener or a closer, before and after its tag.
type Parts = [Cow<'static, str>; 2];

/// Pairs of a character of the opener or the closer, and another that may stand for it.
type Cases = Cow<'static, [(char, char)]>;

/// How a token goes on after its opener.
#[derive(Clone, Debug)]
pub struct Fence {
    open: Parts,
    close: Parts,
    /// How many bytes at the end of the opener may begin the closer too.
    shared: usize,
    cases: Cases,
    nests: bool,
}

impl Fence {
    /// To the first closer. The tag may be empty.
    pub const fn flat(open: Parts, close: Parts, shared: usize, cases: Cases) -> Self {
        Self {
            open,
            close,
            shared,
            cases,
            nests: false,
        }
    }

    /// To the balancing closer. There is no tag.
    pub const fn nested(open: Parts, close: Parts, shared: usize, cases: Cases) -> Self {
        Self {
            open,
            close,
            shared,
            cases,
            nests: true,
        }
    }

    /// The end of the token that begins with `opener`, unless it is never closed.
    pub(super) fn end(&self, source: &str, opener: Range<usize>) -> Option<usize> {
        match self.nests {
            true => self.balancing_closer(source, opener),
            false => self.first_closer(source, opener),
        }
    }

    fn first_closer(&self, source: &str, opener: Range<usize>) -> Option<usize> {
        let tag_start = self.after(source, opener.start, &self.open[0])?;
        let tag = &source[tag_start..start_of(source, opener.end, &self.open[1])?];
        let [before, after] = &self.close;
        let from = opener.end - self.shared;
        let closes_at = |at| {
            let at = self.after(source, at, before)?;
            let has_tag = tag.is_empty() || source.as_bytes()[at..].starts_with(tag.as_bytes());
            self.after(source, has_tag.then_some(at + tag.len())?, after)
        };
        if tag.len() > SHORT_TAG {
            let rest = &source[from..];
            let end = occurrences(rest.as_bytes(), tag.as_bytes()).find_map(|at| {
                self.after(rest, start_of(rest, at, before)?, before)?;
                self.after(rest, at + tag.len(), after)
            });
            return Some(from + end?);
        }
        let first = [before, tag, after].into_iter().find(|s| !s.is_empty())?;
        // A star begins each line of a comment, so a closer's second byte is tested before the rest.
        let second = first.as_bytes().get(1).filter(|_| self.cases.is_empty());
        let mut at = from;
        loop {
            at = self.next_candidate(source, at, [first, first])?;
            if (second.is_none() || second == source.as_bytes().get(at + 1))
                && let Some(end) = closes_at(at)
            {
                return Some(end);
            }
            at += 1;
        }
    }

    fn balancing_closer(&self, source: &str, opener: Range<usize>) -> Option<usize> {
        let (open, close) = (&*self.open[0], &*self.close[0]);
        let (mut at, mut depth) = (opener.end - self.shared, 1_usize);
        while depth > 0 {
            at = self.next_candidate(source, at, [open, close])?;
            if let Some(end) = self.after(source, at, close) {
                (at, depth) = (end, depth - 1);
            } else if let Some(end) = self.after(source, at, open) {
                (at, depth) = (end - self.shared, depth + 1);
            } else {
                at += 1;
            }
        }
        Some(at)
    }

    /// The first offset from `at` where one of `texts` may begin.
    #[inline]
    fn next_candidate(&self, source: &str, at: usize, texts: [&str; 2]) -> Option<usize> {
        let begins = |&(written, _): &(char, char)| texts.iter().any(|t| t.starts_with(written));
        if self.cases.iter().any(begins) {
            return (at..source.len()).find(|&at| source.is_char_boundary(at));
        }
        let [first, second] = texts.map(|text| text.as_bytes()[0]);
        find_either(source.as_bytes(), at, first, second)
    }

    /// The offset after `text`, if it stands at `at`.
    #[inline]
    fn after(&self, source: &str, at: usize, text: &str) -> Option<usize> {
        if self.cases.is_empty() {
            let is_there = source.as_bytes()[at..].starts_with(text.as_bytes());
            return is_there.then_some(at + text.len());
        }
        let mut rest = source[at..].chars();
        let is_there = text.chars().all(|written| {
            rest.next()
                .is_some_and(|found| found == written || self.cases.contains(&(written, found)))
        });
        is_there.then_some(source.len() - rest.as_str().len())
    }
}

/// Where `text` would start if it ended at `end`. In another case it may have more or fewer bytes.
fn start_of(source: &str, end: usize, text: &str) -> Option<usize> {
    let mut before = source[..end].chars();
    for _ in text.chars() {
        before.next_back()?;
    }
    Some(before.as_str().len())
}

/// Each offset where `needle` begins, overlaps included, by Knuth, Morris and Pratt's search.
fn occurrences<'a>(haystack: &'a [u8], needle: &'a [u8]) -> impl Iterator<Item = usize> + 'a {
    // For each prefix of the needle, the length of the longest shorter one that it ends with.
    let mut borders = Vec::from([0, 0]);
    let extend = move |borders: &[usize], mut length: usize, byte: u8| {
        while length > 0 && needle.get(length) != Some(&byte) {
            length = borders[length];
        }
        length + usize::from(needle[length] == byte)
    };
    for (length, &byte) in needle.iter().enumerate().skip(1) {
        borders.push(extend(&borders, borders[length], byte));
    }
    let mut matched = 0;
    haystack.iter().zip(1..).filter_map(move |(&byte, end)| {
        matched = extend(&borders, matched, byte);
        (matched == needle.len()).then(|| end - matched)
    })
}

/// A search for a closer, which can go on when the text has grown.
#[derive(Clone)]
pub(super) struct Pursuit {
    tag: String,
    /// The first offset that has not been searched, and how many closers are lacking there.
    front: (usize, usize),
}

impl Pursuit {
    pub fn at(&self) -> usize {
        self.front.0
    }
}

impl Fence {
    /// The search after `opener`.
    pub(super) fn pursuit(&self, source: &str, opener: Range<usize>) -> Option<Pursuit> {
        let tag_start = self.after(source, opener.start, &self.open[0])?;
        let tag = source.get(tag_start..start_of(source, opener.end, &self.open[1])?);
        Some(Pursuit {
            tag: tag.unwrap_or_default().into(),
            front: (opener.end - self.shared, 1),
        })
    }

    /// The end of the token, if no more text can change that.
    pub(super) fn pursue(&self, source: &str, pursuit: &mut Pursuit) -> Option<usize> {
        let parts = self.open.iter().chain(&self.close);
        let longest = char::MAX.len_utf8() * parts.map(|part| part.len()).sum::<usize>();
        // What stands after this may be the start of an opener or a closer.
        let sure = source.len().saturating_sub(longest + pursuit.tag.len());
        pursuit.front = self.search_to(source, &pursuit.tag, pursuit.front, sure);
        let (end, lacking) = self.search_to(source, &pursuit.tag, pursuit.front, source.len());
        (lacking == 0).then_some(end)
    }

    /// A text that closes the token. Its space keeps what is there from becoming an opener.
    pub(super) fn ending(&self, source: &str, Pursuit { tag, front }: &Pursuit) -> String {
        let (_, lacking) = self.search_to(source, tag, *front, source.len());
        let closer = [&*self.close[0], tag, &self.close[1]].concat();
        [" ", &closer.repeat(lacking)].concat()
    }

    /// The `front` of a search once it has tried every offset before `limit`.
    fn search_to(
        &self,
        source: &str,
        tag: &str,
        front: (usize, usize),
        limit: usize,
    ) -> (usize, usize) {
        let (mut at, mut lacking) = front;
        let closes_at = |at| {
            let at = self.after(source, at, &self.close[0])?;
            let has_tag = source.as_bytes()[at..].starts_with(tag.as_bytes());
            self.after(source, has_tag.then_some(at + tag.len())?, &self.close[1])
        };
        while lacking > 0 && at < limit {
            if !source.is_char_boundary(at) {
                at += 1;
            } else if let Some(end) = closes_at(at) {
                (at, lacking) = (end, lacking - 1);
            } else if self.nests
                && let Some(end) = self.after(source, at, &self.open[0])
            {
                (at, lacking) = (end - self.shared, lacking + 1);
            } else {
                at += 1;
            }
        }
        (at, lacking)
    }
}
