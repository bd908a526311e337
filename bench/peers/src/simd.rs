//! simd-json's tape. It overwrites its input, so each run gets a copy, made outside the timing.

use std::hint::black_box;
use std::mem;

use harness::contestant::{Job, accepted, lap};
use simd_json::{Buffers, Tape};

/// Allocates in each run, as every other parser here does.
pub fn fresh(text: &str) -> Job<'_> {
    let mut copy = text.as_bytes().to_vec();
    Box::new(move || {
        copy.copy_from_slice(text.as_bytes());
        lap(|| accepted(simd_json::to_tape(black_box(&mut copy))))
    })
}

/// Keeps the buffers and the tape from run to run, as a server would.
pub fn reusing(text: &str) -> Job<'_> {
    let mut copy = text.as_bytes().to_vec();
    let mut buffers = Buffers::new(text.len());
    let mut spare: Tape<'static> = Tape(Vec::new());
    Box::new(move || {
        copy.copy_from_slice(text.as_bytes());
        let mut tape = mem::replace(&mut spare, Tape(Vec::new())).reset();
        let input = black_box(&mut copy);
        let time = lap(|| accepted(simd_json::fill_tape(input, &mut buffers, &mut tape)));
        spare = black_box(tape).reset();
        time
    })
}
