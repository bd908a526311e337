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

/// Pairs of a character of the opener or the closer, and another text that matches it: a letter in
/// another case, or another line end. Those of one character come longest first.
type Spellings = Cow<'static, [(char, Cow<'static, str>)]>;

/// How a token goes on after its opener.
#[derive(Clone, Debug)]
pub struct Fence {
    open: Parts,
    close: Parts,
    /// Whether a line end finishes the opener, and may begin the closer too.
    shares_line_end: bool,
    spellings: Spellings,
    nests: bool,
}

impl Fence {
    /// To the first closer. The tag may be empty.
    pub const fn flat(
        open: Parts,
        close: Parts,
        shares_line_end: bool,
        spellings: Spellings,
    ) -> Self {
        Self {
            open,
            close,
            shares_line_end,
            spellings,
            nests: false,
        }
    }

    /// To the balancing closer. There is no tag.
    pub const fn nested(
        open: Parts,
        close: Parts,
        shares_line_end: bool,
        spellings: Spellings,
    ) -> Self {
        let mut fence = Self::flat(open, close, shares_line_end, spellings);
        fence.nests = true;
        fence
    }

    /// The end of the token that begins with `opener`, unless it is never closed.
    pub(super) fn end(&self, bytes: &[u8], opener: Range<usize>) -> Option<usize> {
        match self.nests {
            true => self.balancing_closer(bytes, opener),
            false => self.first_closer(bytes, opener),
        }
    }

    fn first_closer(&self, bytes: &[u8], opener: Range<usize>) -> Option<usize> {
        let tag = bytes.get(self.tag(bytes, &opener)?).unwrap_or_default();
        let from = self.inside(bytes, opener.end);
        let (head, tail) = match &self.close {
            // Without a tag, the whole closer is its last part.
            [whole, rest] if rest.is_empty() && tag.is_empty() => ("", &**whole),
            [head, tail] => (&**head, &**tail),
        };
        if tag.len() > SHORT_TAG {
            let rest = &bytes[from..];
            let end = occurrences(rest, tag).find_map(|at| {
                self.before(rest, at, head)?;
                self.after_closer(rest, at + tag.len(), tail)
            });
            return Some(from + end?);
        }
        let closes_at = |at| {
            let at = self.after(bytes, at, head)?;
            if !tag.is_empty() && !bytes[at..].starts_with(tag) {
                return None;
            }
            self.after_closer(bytes, at + tag.len(), tail)
        };
        let first = [head.as_bytes(), tag, tail.as_bytes()];
        let first = first.into_iter().find(|part| !part.is_empty())?;
        let candidates = self.candidates([first[0]; 2]);
        // A star begins each line of a comment, so a closer's second byte is tested before the rest.
        let is_exact = self.spellings.is_empty();
        let second = first
            .get(1)
            .filter(|&&byte| is_exact && !matches!(byte, b'\r' | b'\n'));
        let mut at = from;
        loop {
            at = candidates.next(bytes, at)?;
            if (second.is_none() || second == bytes.get(at + 1))
                && let Some(end) = closes_at(at)
            {
                return Some(end);
            }
            at += 1;
        }
    }

    fn balancing_closer(&self, bytes: &[u8], opener: Range<usize>) -> Option<usize> {
        let (open, close) = (&*self.open[0], &*self.close[0]);
        let candidates = self.candidates([open, close].map(|text| text.as_bytes()[0]));
        let (mut at, mut depth) = (self.inside(bytes, opener.end), 1_usize);
        while depth > 0 {
            at = candidates.next(bytes, at)?;
            if let Some(end) = self.after_closer(bytes, at, close) {
                (at, depth) = (end, depth - 1);
            } else if let Some(end) = self.after(bytes, at, open) {
                (at, depth) = (self.inside(bytes, end), depth + 1);
            } else {
                at += 1;
            }
        }
        Some(at)
    }

    /// Where the tag of `opener` is.
    #[inline]
    fn tag(&self, bytes: &[u8], opener: &Range<usize>) -> Option<Range<usize>> {
        let start = self.after(bytes, opener.start, &self.open[0])?;
        Some(start..self.before(bytes, opener.end, &self.open[1])?)
    }

    /// The first offset where a closer may begin, after an opener that ends at `end`.
    fn inside(&self, bytes: &[u8], end: usize) -> usize {
        match self.shares_line_end {
            true if bytes[..end].ends_with(b"\r\n") => end - 2,
            true => end - 1,
            false => end,
        }
    }

    /// Where text may begin that is written with one of two `first` bytes.
    fn candidates(&self, first: [u8; 2]) -> Candidates {
        let varies = |(written, _): &(char, _)| {
            first.contains(&written.encode_utf8(&mut [0; 4]).as_bytes()[0])
        };
        match first {
            [b'\n', b'\n'] => Candidates::Before(b'\n', b'\r'),
            _ if self.spellings.iter().any(varies) => Candidates::Anywhere,
            [a, b] => Candidates::Before(a, b),
        }
    }

    /// As `after`, for the last part of a closer. The end of the input serves for its last line end.
    #[inline]
    fn after_closer(&self, bytes: &[u8], at: usize, text: &str) -> Option<usize> {
        self.after(bytes, at, text).or_else(|| {
            let line = text.strip_suffix('\n')?;
            let line = line.strip_suffix('\r').unwrap_or(line);
            self.after(bytes, at, line)
                .filter(|&end| end == bytes.len())
        })
    }

    /// The offset after `text`, if it begins at `at`.
    #[inline]
    fn after(&self, bytes: &[u8], at: usize, text: &str) -> Option<usize> {
        if self.spellings.is_empty() {
            return bytes[at..]
                .starts_with(text.as_bytes())
                .then_some(at + text.len());
        }
        text.chars().try_fold(at, |at, written| {
            Some(at + self.length(written, |it| bytes[at..].starts_with(it))?)
        })
    }

    /// The offset before `text`, if it ends at `end`.
    fn before(&self, bytes: &[u8], end: usize, text: &str) -> Option<usize> {
        text.chars().try_rfold(end, |end, written| {
            Some(end - self.length(written, |it| bytes[..end].ends_with(it))?)
        })
    }

    /// The length of the longest spelling of `written` that `is_there`.
    fn length(&self, written: char, is_there: impl Fn(&[u8]) -> bool) -> Option<usize> {
        let others = self.spellings.iter().filter(|pair| pair.0 == written);
        let mut buffer = [0; 4];
        let own = &*written.encode_utf8(&mut buffer);
        let mut spellings = others.map(|(_, other)| &**other).chain([own]);
        spellings.find(|it| is_there(it.as_bytes())).map(str::len)
    }
}

/// The offsets at which a search compares the text. The end of the input is always one.
#[derive(Clone, Copy)]
enum Candidates {
    /// Before either of two bytes.
    Before(u8, u8),
    Anywhere,
}

impl Candidates {
    /// The first from `at` on.
    #[inline]
    fn next(self, bytes: &[u8], at: usize) -> Option<usize> {
        match self {
            _ if at > bytes.len() => None,
            Self::Before(a, b) => find_either(bytes, at, a, b).or(Some(bytes.len())),
            Self::Anywhere => Some(at),
        }
    }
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

    pub fn move_back(&mut self, distance: usize) {
        self.front.0 -= distance;
    }
}

impl Fence {
    /// The search after `opener`.
    pub(super) fn pursuit(&self, source: &str, opener: Range<usize>) -> Option<Pursuit> {
        let tag = source.get(self.tag(source.as_bytes(), &opener)?);
        Some(Pursuit {
            tag: tag.unwrap_or_default().into(),
            front: (self.inside(source.as_bytes(), opener.end), 1),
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
        // A LF after a CR would be part of the same line end.
        let may_grow = end == source.len() && source.ends_with('\r') && !self.spellings.is_empty();
        (lacking == 0 && !may_grow).then_some(end)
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
        let ((mut at, mut lacking), bytes) = (front, source.as_bytes());
        let closes_at = |at| {
            let at = self.after(bytes, at, &self.close[0])?;
            let has_tag = bytes[at..].starts_with(tag.as_bytes());
            self.after(bytes, has_tag.then_some(at + tag.len())?, &self.close[1])
        };
        while lacking > 0 && at < limit {
            if !source.is_char_boundary(at) {
                at += 1;
            } else if let Some(end) = closes_at(at) {
                (at, lacking) = (end, lacking - 1);
            } else if self.nests
                && let Some(end) = self.after(bytes, at, &self.open[0])
            {
                (at, lacking) = (self.inside(bytes, end), lacking + 1);
            } else {
                at += 1;
            }
        }
        (at, lacking)
    }
}
