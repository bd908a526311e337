//! Tells keywords from other identifiers with a hash table built at compile time.

use core::hint::select_unpredictable;

use crate::raw::Kind;

/// How many leading bytes of a word are hashed.
const HEAD: usize = size_of::<u64>();

/// Keywords by their first eight bytes and their length, in which no two may agree.
///
/// `SLOTS` is a power of two. The generator chooses a multiplier that puts every keyword within
/// `PROBES` slots of its hash, nearly always 1, so the lookup has no branch to mispredict.
#[derive(Debug)]
pub struct Keywords<const SLOTS: usize, const PROBES: usize> {
    slots: [Slot; SLOTS],
    words: &'static [(&'static str, Kind)],
    multiplier: u64,
    ignore_case: bool,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    head: u64,
    /// Zero if the slot is free.
    len: u32,
    kind: Kind,
    word: u16,
}

impl<const SLOTS: usize, const PROBES: usize> Keywords<SLOTS, PROBES> {
    /// A table of `words`, which are ASCII, and in lower case if `ignore_case` is set.
    pub const fn new(
        multiplier: u64,
        ignore_case: bool,
        words: &'static [(&'static str, Kind)],
    ) -> Self {
        let mut slots = [Slot {
            head: 0,
            len: 0,
            kind: Kind::UNKNOWN,
            word: 0,
        }; SLOTS];
        let mut index = 0;
        while index < words.len() {
            let (text, kind) = words[index];
            let mut slot = keyword_slot(text, multiplier, SLOTS);
            while slots[slot].len != 0 {
                slot = (slot + 1) % SLOTS;
            }
            slots[slot] = Slot {
                head: head(text.as_bytes()),
                len: text.len() as u32,
                kind,
                word: index as u16,
            };
            index += 1;
        }
        Self {
            slots,
            words,
            multiplier,
            ignore_case,
        }
    }

    /// The keyword that `bytes[start..end]` spells, or else `otherwise`. The range is not empty.
    // A call would cost Java's `parse` a twentieth more instructions.
    #[inline(always)]
    pub fn kind(&self, bytes: &[u8], start: usize, end: usize, otherwise: Kind) -> Kind {
        let len = end - start;
        let mut head = match bytes.get(start..start + HEAD).and_then(<[u8]>::first_chunk) {
            Some(&chunk) => u64::from_le_bytes(chunk) & u64::MAX >> (8 * HEAD.saturating_sub(len)),
            None => head(&bytes[start..end]),
        };
        if self.ignore_case {
            head = lower_case(head);
        }
        let home = hash(head, len, self.multiplier, SLOTS);
        let mut kind = otherwise;
        for probe in 0..PROBES {
            let slot = &self.slots[(home + probe) % SLOTS];
            let difference = (slot.head ^ head) | (u64::from(slot.len) ^ len as u64);
            // One test for "found, and long", so that short keywords cause no branch.
            if difference | u64::from(len <= HEAD) == 0 {
                let word = self.words[usize::from(slot.word)].0;
                let is_keyword = spells(&bytes[start..end], word, self.ignore_case);
                return if is_keyword { slot.kind } else { otherwise };
            }
            kind = select_unpredictable(difference == 0, slot.kind, kind);
        }
        kind
    }
}

#[inline(never)]
fn spells(text: &[u8], word: &str, ignore_case: bool) -> bool {
    text == word.as_bytes() || ignore_case && text.eq_ignore_ascii_case(word.as_bytes())
}

/// The first slot that `word` may take in a [`Keywords`] table.
pub const fn keyword_slot(word: &str, multiplier: u64, slots: usize) -> usize {
    hash(head(word.as_bytes()), word.len(), multiplier, slots)
}

#[inline]
const fn hash(head: u64, len: usize, multiplier: u64, slots: usize) -> usize {
    let product = head.wrapping_add(len as u64).wrapping_mul(multiplier);
    (product >> (u64::BITS - slots.ilog2())) as usize
}

#[cold]
const fn head(text: &[u8]) -> u64 {
    let mut head = [0; HEAD];
    let mut index = 0;
    while index < HEAD && index < text.len() {
        head[index] = text[index];
        index += 1;
    }
    u64::from_le_bytes(head)
}

/// `head` with each ASCII letter in lower case.
#[inline]
fn lower_case(head: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xff;
    let low_bits = head & (EACH * 0x7f);
    let at_least = |byte: u8| low_bits + EACH * u64::from(0x80 - byte);
    let upper = at_least(b'A') & !at_least(b'Z' + 1) & !head & (EACH * 0x80);
    head | upper >> 2
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;

    const WORDS: [(&str, Kind); 4] = [
        ("a", Kind(3)),
        ("z@", Kind(4)),
        ("function", Kind(5)),
        ("functional", Kind(6)),
    ];

    /// A multiplier of 0 makes all the words collide.
    #[test]
    fn finds_whole_words_only() {
        let texts = "a A a\0 aa z@ Z@ z` function FUNCTION functio functions functional \
                     functionAL functionax é";
        for ignore_case in [false, true] {
            let table = Keywords::<8, 4>::new(0, ignore_case, &WORDS);
            for (text, after) in texts.split(' ').flat_map(|t| [(t, ""), (t, "al and more")]) {
                let same =
                    |word: &str| word == text || ignore_case && word.eq_ignore_ascii_case(text);
                let expected = WORDS.iter().find(|w| same(w.0)).map_or(Kind(9), |w| w.1);
                let source = format!(" {text}{after}");
                let found = table.kind(source.as_bytes(), 1, 1 + text.len(), Kind(9));
                assert_eq!(found, expected, "{text:?} in {source:?}");
            }
        }
    }
}
