//! A seeded source of random choices, the same on every platform.

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    /// A number from 0 up to `bound`, which is not 0.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((bits ^ (bits >> 31)) % bound as u64) as usize
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len().max(1)))
    }

    /// One of `items`, each as likely as it is heavy.
    pub fn weighted<'a, T>(
        &mut self,
        items: &'a [T],
        weight: impl Fn(&T) -> usize,
    ) -> Option<&'a T> {
        let mut left = self.below(items.iter().map(&weight).sum::<usize>().max(1));
        items.iter().find(|item| {
            let is_hit = left < weight(item);
            left = left.saturating_sub(weight(item));
            is_hit
        })
    }
}
