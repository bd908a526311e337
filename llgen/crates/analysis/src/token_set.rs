//! Sets of tokens, as bits.

use llgen_model::grammar::TokenId;
use llgen_model::id::Id;

const WORD: usize = u64::BITS as usize;

/// Only words that hold a token are stored, so large grammars with small sets stay linear.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenSet {
    /// Word numbers in order, each with its bits.
    words: Vec<(usize, u64)>,
}

impl TokenSet {
    pub fn of(token: TokenId) -> Self {
        let words = vec![(token.index() / WORD, 1 << (token.index() % WORD))];
        Self { words }
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn len(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.1.count_ones() as usize)
            .sum()
    }

    pub fn contains(&self, token: TokenId) -> bool {
        self.bits(token.index() / WORD) >> (token.index() % WORD) & 1 == 1
    }

    /// Whether the two have a token in common.
    pub fn meets(&self, other: &Self) -> bool {
        let (small, large) = self.by_size(other);
        (small.words.iter()).any(|&(number, bits)| bits & large.bits(number) != 0)
    }

    pub fn insert(&mut self, token: TokenId) {
        self.add_bits(token.index() / WORD, 1 << (token.index() % WORD));
    }

    pub fn add_all(&mut self, other: &Self) {
        // Copying words is far cheaper than looking each one up.
        if self.words.len() < other.words.len() {
            let small = std::mem::replace(self, other.clone());
            return self.add_all(&small);
        }
        for &(number, bits) in &other.words {
            self.add_bits(number, bits);
        }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (small, large) = self.by_size(other);
        small.masked(|number| large.bits(number))
    }

    pub fn without(&self, other: &Self) -> Self {
        self.masked(|number| !other.bits(number))
    }

    /// The tokens in order.
    pub fn iter(&self) -> impl Iterator<Item = TokenId> + Clone {
        self.words.iter().flat_map(|&(number, bits)| {
            let lowest_cleared = |&bits: &u64| Some(bits & (bits - 1)).filter(|&rest| rest != 0);
            std::iter::successors(Some(bits), lowest_cleared)
                .map(move |bits| TokenId::new(number * WORD + bits.trailing_zeros() as usize))
        })
    }

    /// The set with fewer words, and then the other.
    fn by_size<'a>(&'a self, other: &'a Self) -> (&'a Self, &'a Self) {
        match self.words.len() <= other.words.len() {
            true => (self, other),
            false => (other, self),
        }
    }

    fn find(&self, number: usize) -> Result<usize, usize> {
        self.words.binary_search_by_key(&number, |word| word.0)
    }

    fn bits(&self, number: usize) -> u64 {
        self.find(number).map_or(0, |index| self.words[index].1)
    }

    fn add_bits(&mut self, number: usize, bits: u64) {
        match self.find(number) {
            Ok(index) => self.words[index].1 |= bits,
            Err(index) => self.words.insert(index, (number, bits)),
        }
    }

    fn masked(&self, mask: impl Fn(usize) -> u64) -> Self {
        let words = self
            .words
            .iter()
            .map(|&(number, bits)| (number, bits & mask(number)));
        Self {
            words: words.filter(|&(_, bits)| bits != 0).collect(),
        }
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<I: IntoIterator<Item = TokenId>>(tokens: I) -> Self {
        let mut set = Self::default();
        tokens.into_iter().for_each(|token| set.insert(token));
        set
    }
}
