//! The constants for the runs of bytes that states loop on.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::bytes::Bytes;
use crate::rust::{self, ident};

/// The highest [`cost`] at which a vector still beats a table of bytes.
const VECTOR_COST: usize = 24;

/// The sets used so far, in order.
#[derive(Default)]
pub struct Runs(Vec<Bytes>);

impl Runs {
    /// An expression for the offset after the run of `bytes` that starts at `at`.
    pub fn skip(&mut self, bytes: Bytes) -> TokenStream {
        let known = self.0.iter().position(|&run| run == bytes);
        let index = known.unwrap_or_else(|| {
            self.0.push(bytes);
            self.0.len() - 1
        });
        let method = match cost(&spelling(bytes).1) {
            _ if bytes.is_within(Bytes::BLANKS) => "skip_blanks",
            0..=VECTOR_COST if bytes.is_within(Bytes::DIGITS) => "skip_digits",
            0..=VECTOR_COST => "skip",
            _ => "skip_bytewise",
        };
        let (run, method) = (format_ident!("RUN_{}", index + 1), ident(method));
        quote!(#run.#method(bytes, at))
    }

    pub fn constants(&self) -> TokenStream {
        let constants = self.0.iter().zip(1_usize..).map(|(&bytes, number)| {
            let (constructor, ranges) = spelling(bytes);
            let (name, constructor) = (format_ident!("RUN_{number}"), ident(constructor));
            let firsts = ranges.iter().map(|range| rust::byte(range.0));
            let lasts = ranges.iter().map(|range| rust::byte(range.1));
            quote! {
                const #name: &rt::ByteSet = &rt::ByteSet::#constructor(&[#((#firsts, #lasts)),*]);
            }
        });
        constants.collect()
    }
}

/// The constructor of `rt::ByteSet` that is cheaper to test, and its ranges.
fn spelling(bytes: Bytes) -> (&'static str, Vec<(u8, u8)>) {
    let (inside, outside) = (bytes.ranges(), bytes.complement().ranges());
    if cost(&outside) < cost(&inside) {
        ("all_but", outside)
    } else {
        ("of", inside)
    }
}

/// The vector instructions that it takes to test for `ranges`.
fn cost(ranges: &[(u8, u8)]) -> usize {
    let cost = |range: &(u8, u8)| match *range {
        (first, last) if first == last => 2,
        (0, _) => 3,
        _ => 4,
    };
    ranges.iter().map(cost).sum()
}
