//! The few operations of `wide`'s vector of bytes that the lexer uses, for x86-64.
//!
//! `wide` gives the same instructions here, but takes over a second to compile.

use core::ops::{BitOr, Sub};

use safe_arch::m128i;

#[derive(Clone, Copy)]
pub struct Vector(m128i);

impl Vector {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(bytes: [u8; 16]) -> Self {
        Self(bytes.into())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn splat(byte: u8) -> Self {
        Self::new([byte; 16])
    }

    /// Sets all bits of each byte that is equal in both.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cmp_eq(self, other: Self) -> Self {
        Self(safe_arch::cmp_eq_mask_i8_m128i(self.0, other.0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn min(self, other: Self) -> Self {
        Self(safe_arch::min_u8_m128i(self.0, other.0))
    }

    /// The high bit of each byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn move_mask(self) -> i32 {
        safe_arch::move_mask_i8_m128i(self.0)
    }
}

impl BitOr for Vector {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bitor(self, other: Self) -> Self {
        Self(safe_arch::bitor_m128i(self.0, other.0))
    }
}

/// Each byte wraps.
impl Sub for Vector {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub(self, other: Self) -> Self {
        Self(safe_arch::sub_i8_m128i(self.0, other.0))
    }
}

#[cfg(test)]
mod tests {
    /// Other processors use `wide` itself, so each operation must have its name and its result.
    #[test]
    fn every_operation_is_that_of_wide() {
        macro_rules! masks {
            ($vector:ty, $bytes:expr, $byte:expr) => {{
                let (left, right) = (<$vector>::new($bytes), <$vector>::splat($byte));
                let results = [
                    left.cmp_eq(right),
                    left.min(right),
                    left | right,
                    left - right,
                ];
                let places_of =
                    |byte| results.map(|each| each.cmp_eq(<$vector>::splat(byte)).move_mask());
                core::array::from_fn::<_, 256, _>(|byte| places_of(byte as u8))
            }};
        }
        let bytes = core::array::from_fn(|index| index as u8 * 17);
        for byte in 0..=u8::MAX {
            assert_eq!(
                masks!(super::Vector, bytes, byte),
                masks!(wide::u8x16, bytes, byte)
            );
        }
    }
}
