//! Skips runs of bytes, sixteen at a time when the `simd` feature is on.

#[cfg(feature = "simd")]
use wide::u8x16 as Vector;

/// How many digits are tested singly before a vector is worth its while.
const FEW_DIGITS: usize = 3;

/// The bytes that a state of the DFA loops on, as inclusive ranges or their complement.
///
/// Generated code keeps each set in a `const`, so that the ranges fold into the instructions.
#[derive(Debug)]
pub struct ByteSet {
    members: [bool; 256],
    #[cfg(feature = "simd")]
    ranges: &'static [(u8, u8)],
    #[cfg(feature = "simd")]
    inside: bool,
}

impl ByteSet {
    /// The bytes in `ranges`.
    pub const fn of(ranges: &'static [(u8, u8)]) -> Self {
        Self::new(ranges, true)
    }

    /// The bytes outside `ranges`.
    pub const fn all_but(ranges: &'static [(u8, u8)]) -> Self {
        Self::new(ranges, false)
    }

    const fn new(ranges: &'static [(u8, u8)], inside: bool) -> Self {
        let mut members = [!inside; 256];
        let mut index = 0;
        while index < ranges.len() {
            let mut byte = ranges[index].0 as usize;
            while byte <= ranges[index].1 as usize {
                members[byte] = inside;
                byte += 1;
            }
            index += 1;
        }
        Self {
            members,
            #[cfg(feature = "simd")]
            ranges,
            #[cfg(feature = "simd")]
            inside,
        }
    }

    /// The first offset from `at` that holds no byte of the set.
    // A call at any step would read the ranges at run time, which adds a fifth to the instructions
    // for JSON that is mostly numbers.
    #[inline(always)]
    pub fn skip(&self, bytes: &[u8], at: usize) -> usize {
        #[cfg(feature = "simd")]
        let at = match scan(
            bytes,
            at,
            #[inline(always)]
            |chunk| self.outsiders(chunk),
        ) {
            Ok(end) => return end,
            Err(tail) => tail,
        };
        self.skip_bytewise(bytes, at)
    }

    /// [`skip`](Self::skip) for digits, which mostly come a few at a time.
    ///
    /// The processor guesses its way past a test of one byte, but has to wait for a vector's.
    // As a call it adds a tenth to the instructions for JSON that is mostly numbers.
    #[inline(always)]
    pub fn skip_digits(&self, bytes: &[u8], mut at: usize) -> usize {
        for _ in 0..FEW_DIGITS {
            if !self.is_at(bytes, at) {
                return at;
            }
            at += 1;
        }
        self.skip(bytes, at)
    }

    /// [`skip`](Self::skip) for white space, which is mostly one space or else indentation.
    ///
    /// Indentation is regular enough to be guessed, so branches beat a vector here too.
    #[inline]
    pub fn skip_blanks(&self, bytes: &[u8], mut at: usize) -> usize {
        if !self.is_at(bytes, at) {
            return at;
        }
        // Eight spaces match only if the byte just tested is one, so they are in the set.
        while bytes.get(at..at + 8) == Some(&[b' '; 8]) {
            at += 8;
        }
        self.skip_bytewise(bytes, at)
    }

    /// [`skip`](Self::skip) for a set with too many ranges to test by vector.
    #[inline]
    pub fn skip_bytewise(&self, bytes: &[u8], mut at: usize) -> usize {
        while self.is_at(bytes, at) {
            at += 1;
        }
        at
    }

    #[inline]
    fn is_at(&self, bytes: &[u8], at: usize) -> bool {
        at < bytes.len() && self.members[usize::from(bytes[at])]
    }

    /// A bit for each byte of `chunk` that is not in the set.
    #[cfg(feature = "simd")]
    #[inline(always)]
    fn outsiders(&self, chunk: Vector) -> u32 {
        let mut hits = Vector::splat(0);
        for &(first, last) in self.ranges {
            let inside = if first == last {
                chunk.cmp_eq(Vector::splat(first))
            } else {
                let shifted = chunk - Vector::splat(first);
                shifted.min(Vector::splat(last - first)).cmp_eq(shifted)
            };
            hits |= inside;
        }
        hits.move_mask() as u32 ^ if self.inside { 0xffff } else { 0 }
    }
}

/// The first offset from `at` that `stops` marks, or else where less than a vector is left.
#[cfg(feature = "simd")]
#[inline(always)]
fn scan(bytes: &[u8], mut at: usize, stops: impl Fn(Vector) -> u32) -> Result<usize, usize> {
    while let Some(&chunk) = bytes.get(at..at + 16).and_then(<[u8]>::first_chunk) {
        let marks = stops(Vector::new(chunk));
        if marks != 0 {
            return Ok(at + marks.trailing_zeros() as usize);
        }
        at += 16;
    }
    Err(at)
}

/// The first offset from `at` that holds `a` or `b`.
pub(super) fn find_either(bytes: &[u8], at: usize, a: u8, b: u8) -> Option<usize> {
    #[cfg(feature = "simd")]
    let at = {
        let (a, b) = (Vector::splat(a), Vector::splat(b));
        match scan(bytes, at, |c| {
            (c.cmp_eq(a) | c.cmp_eq(b)).move_mask() as u32
        }) {
            Ok(found) => return Some(found),
            Err(tail) => tail,
        }
    };
    (at..bytes.len()).find(|&index| bytes[index] == a || bytes[index] == b)
}

/// The offset after the character that starts at `at`.
#[inline]
pub fn after_char(bytes: &[u8], at: usize) -> usize {
    let width = bytes.get(at).map_or(1, |byte| byte.leading_ones().max(1));
    at + width as usize
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;

    /// Ends a run with every byte at every offset of three vectors, and with the input's end.
    fn check(set: &ByteSet, is_member: impl Fn(u8) -> bool) {
        let filler = (0..=u8::MAX).find(|&byte| is_member(byte)).unwrap();
        for len in 0..50 {
            for (at, byte) in (0..len).flat_map(|at| (0..=u8::MAX).map(move |byte| (at, byte))) {
                let mut bytes = vec![filler; len];
                bytes[at] = byte;
                let from = at.min(len % 3);
                let expected = if is_member(byte) { len } else { at };
                assert_eq!(set.skip(&bytes, from), expected);
                assert_eq!(set.skip_digits(&bytes, from), expected);
                assert_eq!(set.skip_blanks(&bytes, from), expected);
                assert_eq!(set.skip_bytewise(&bytes, from), expected);
            }
            assert_eq!(set.skip(&vec![filler; len], len), len);
        }
    }

    #[test]
    fn every_way_to_skip_stops_at_the_first_outsider() {
        let word = ByteSet::of(&[(b'0', b'9'), (b'_', b'_'), (0x7f, 0xff)]);
        check(&word, |byte| matches!(byte, b'0'..=b'9' | b'_' | 0x7f..));
        let text = ByteSet::all_but(&[(0, 0x1f), (b'"', b'"')]);
        check(&text, |byte| byte >= b' ' && byte != b'"');
    }

    #[test]
    fn finds_either_byte_at_every_offset() {
        for at in 0..50 {
            let mut bytes = [b'.'; 50];
            bytes[at] = [b'a', b'b'][at % 2];
            assert_eq!(find_either(&bytes, 0, b'a', b'b'), Some(at));
            assert_eq!(find_either(&bytes, at + 1, b'a', b'b'), None);
        }
    }
}
