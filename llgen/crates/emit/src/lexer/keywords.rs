//! Writes the hash tables that tell keywords from the identifiers that they look like.

use llgen_runtime::__private::keyword_slot;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::kind;
use crate::rust::number;
use llgen_lexer::Keyword;
use llgen_model::grammar::TokenId;
use llgen_model::id::IdVec;

/// A table grows to this many slots in search of a perfect hash.
const PERFECT_SLOTS: usize = 1024;
/// How many words may be placed in the search at one size of table.
const EFFORT: usize = 10_000;
/// Odd, with well-mixed bits. Its powers are the multipliers that are tried.
const SEED: u64 = 0x9e37_79b9_7f4a_7c15;

/// The parameters of an `rt::Keywords`.
#[derive(Clone, Copy)]
struct Parameters {
    slots: usize,
    probes: usize,
    multiplier: u64,
}

/// A constant called `name` that holds `keywords`.
pub fn table(
    name: &Ident,
    keywords: &[&Keyword],
    ignore_case: bool,
    variants: &IdVec<TokenId, String>,
) -> TokenStream {
    let Parameters {
        slots,
        probes,
        multiplier,
    } = search(keywords);
    let (slots, probes, multiplier) = (number(slots), number(probes), number(multiplier));
    let texts = keywords.iter().map(|keyword| &keyword.text);
    let kinds = keywords.iter().map(|keyword| kind(variants, keyword.token));
    quote! {
        const #name: &rt::Keywords<#slots, #probes> =
            &rt::Keywords::new(#multiplier, #ignore_case, &[#((#texts, #kinds)),*]);
    }
}

/// The smallest table with one probe, or else the fewest probes in the largest.
fn search(keywords: &[&Keyword]) -> Parameters {
    let mut slots = (2 * keywords.len()).next_power_of_two();
    let largest = (2 * slots).max(PERFECT_SLOTS);
    loop {
        let mut best = Parameters {
            slots,
            probes: usize::MAX,
            multiplier: SEED,
        };
        let mut multiplier = SEED;
        for _ in 0..EFFORT.div_ceil(keywords.len()) {
            let tolerated = if slots < largest { 1 } else { best.probes - 1 };
            if let Some(probes) = probes(keywords, multiplier, slots, tolerated) {
                (best.probes, best.multiplier) = (probes, multiplier);
            }
            if best.probes == 1 {
                return best;
            }
            multiplier = multiplier.wrapping_mul(SEED);
        }
        if slots == largest {
            return best;
        }
        slots *= 2;
    }
}

/// The most slots that a lookup must try once the runtime has placed `keywords`, up to `tolerated`.
fn probes(keywords: &[&Keyword], multiplier: u64, slots: usize, tolerated: usize) -> Option<usize> {
    let mut taken = vec![false; slots];
    let mut most = 1;
    for keyword in keywords {
        let home = keyword_slot(&keyword.text, multiplier, slots);
        let distance = (0..tolerated).find(|distance| !taken[(home + distance) % slots])?;
        taken[(home + distance) % slots] = true;
        most = most.max(distance + 1);
    }
    Some(most)
}
