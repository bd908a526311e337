//! Between offsets in a document and those in its source, which has no byte order mark and no CRLF.

use crate::document::BYTE_ORDER_MARK;

#[derive(Default)]
pub struct OffsetMap {
    /// The length of the byte order mark that the source lacks.
    mark: usize,
    /// Each CR that the source lacks.
    dropped: Vec<DroppedCr>,
}

struct DroppedCr {
    in_document: usize,
    /// The offset of the LF that followed it.
    in_source: usize,
}

impl OffsetMap {
    pub fn new(document: &str, source: &str) -> Self {
        if document.len() == source.len() {
            return Self::default();
        }
        let text = document.strip_prefix(BYTE_ORDER_MARK).unwrap_or(document);
        let mark = document.len() - text.len();
        let line_ends = text.match_indices("\r\n").enumerate();
        let dropped = line_ends.map(|(earlier, (at, _))| DroppedCr {
            in_document: mark + at,
            in_source: at - earlier,
        });
        Self {
            mark,
            dropped: dropped.collect(),
        }
    }

    pub fn in_document(&self, offset: usize) -> usize {
        offset + self.mark + self.dropped.partition_point(|cr| cr.in_source < offset)
    }

    pub fn in_source(&self, offset: usize) -> usize {
        let dropped = self.dropped.partition_point(|cr| cr.in_document < offset);
        offset.saturating_sub(self.mark + dropped)
    }
}
