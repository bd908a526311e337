//! The constants for the runs of bytes that states loop on.

use super::bytes::{Bytes, literal};

/// The most ranges that are worth testing by vector.
const VECTOR_RANGES: usize = 6;

/// The sets used so far, in order.
#[derive(Default)]
pub struct Runs(Vec<Bytes>);

impl Runs {
    /// An expression for the offset after the run of `bytes` that starts at the offset `from`.
    pub fn skip(&mut self, bytes: Bytes, from: &str) -> String {
        let known = self.0.iter().position(|&run| run == bytes);
        let index = known.unwrap_or_else(|| {
            self.0.push(bytes);
            self.0.len() - 1
        });
        let method = match spelling(bytes).1.len() {
            0..=VECTOR_RANGES if bytes.is_blank() => "skip_if_any",
            0..=VECTOR_RANGES => "skip",
            _ => "skip_bytewise",
        };
        format!("RUN_{}.{method}(bytes, {from})", index + 1)
    }

    pub fn items(&self) -> impl Iterator<Item = String> {
        self.0.iter().zip(1..).map(|(&bytes, number)| {
            let (constructor, ranges) = spelling(bytes);
            let pair = |&(first, last): &(u8, u8)| format!("({}, {})", literal(first), literal(last));
            let pairs = ranges.iter().map(pair).collect::<Vec<_>>().join(", ");
            let count = ranges.len();
            format!("const RUN_{number}: &rt::ByteSet<{count}> = &rt::ByteSet::{constructor}([{pairs}]);")
        })
    }
}

/// The constructor of `rt::ByteSet` that needs the fewest ranges, and those ranges.
fn spelling(bytes: Bytes) -> (&'static str, Vec<(u8, u8)>) {
    let (inside, outside) = (bytes.ranges(), bytes.complement().ranges());
    if outside.len() < inside.len() {
        ("all_but", outside)
    } else {
        ("of", inside)
    }
}
