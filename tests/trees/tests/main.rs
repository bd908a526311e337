//! Tests of what tools ask of a tree.

mod comments;
mod errors;
mod lines;
mod lookups;
mod naive;
mod owned;
mod scale;
mod serialize;
mod views;

/// Runs `test` on a stack of 1 MiB, the size of the main thread's on Windows.
fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}
