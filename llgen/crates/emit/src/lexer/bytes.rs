//! Sets of bytes, and how generated code spells them.

use proc_macro2::TokenStream;
use quote::quote;

use crate::rust;

/// Some ASCII bytes, and either all of the others or none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bytes {
    ascii: u128,
    pub non_ascii: bool,
}

impl Bytes {
    pub const NON_ASCII: Self = Self {
        ascii: 0,
        non_ascii: true,
    };

    /// The space and the control characters below it.
    pub const BLANKS: Self = Self {
        ascii: (1 << (b' ' + 1)) - 1,
        non_ascii: false,
    };
    /// The decimal digits, and the underscore that may stand between them.
    pub const DIGITS: Self = Self {
        ascii: 0x3ff << b'0' | 1 << b'_',
        non_ascii: false,
    };

    /// Any byte beyond ASCII stands for them all.
    pub fn one(byte: u8) -> Self {
        match 1_u128.checked_shl(byte.into()) {
            Some(ascii) => Self {
                ascii,
                non_ascii: false,
            },
            None => Self::NON_ASCII,
        }
    }

    /// What stands for the verdict of a test, on the arms of its node.
    pub fn verdict(holds: bool) -> Self {
        Self::one(holds.into())
    }

    pub fn add(&mut self, other: Self) {
        self.ascii |= other.ascii;
        self.non_ascii |= other.non_ascii;
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn is_within(self, other: Self) -> bool {
        self.ascii & !other.ascii == 0 && (other.non_ascii || !self.non_ascii)
    }

    pub fn only(self) -> Option<u8> {
        (self.ascii.is_power_of_two() && !self.non_ascii).then(|| self.ascii.ilog2() as u8)
    }

    pub fn complement(self) -> Self {
        Self {
            ascii: !self.ascii,
            non_ascii: !self.non_ascii,
        }
    }

    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        let mut rest = self.ascii;
        while rest != 0 {
            let first = rest.trailing_zeros();
            let end = first + (rest >> first).trailing_ones();
            ranges.push((first as u8, (end - 1) as u8));
            rest &= u128::MAX.checked_shl(end).unwrap_or(0);
        }
        if self.non_ascii {
            let joined = ranges.pop_if(|last| last.1 == 0x7f);
            ranges.push((joined.map_or(0x80, |last| last.0), 0xff));
        }
        ranges
    }

    /// A pattern for the result of `bytes.get(at)`.
    pub fn pattern(self) -> TokenStream {
        let ranges = self.ranges().into_iter().map(|(first, last)| {
            let (low, high) = (rust::byte(first), rust::byte(last));
            match last - first {
                0 => quote!(#low),
                1 => quote!(#low | #high),
                _ => quote!(#low..=#high),
            }
        });
        quote!(Some(#(#ranges)|*))
    }
}
