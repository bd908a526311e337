//! The readers of CSV and of JSON Lines.

use std::hint::black_box;

use harness::contestant::accepted;

/// One record serves for all, which is the crate's fastest way to text.
pub fn csv(text: &str) -> bool {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    loop {
        match reader.read_record(&mut record) {
            Ok(true) => _ = black_box(&record),
            ended => return ended.is_ok(),
        }
    }
}

/// From a slice, which is faster than from a reader.
pub fn json_values(text: &str) -> bool {
    let values = serde_json::Deserializer::from_slice(text.as_bytes());
    values.into_iter::<serde_json::Value>().all(accepted)
}
