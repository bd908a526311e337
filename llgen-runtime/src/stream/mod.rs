//! Parses input of any length item by item, as it arrives.
//!
//! The [`buffer`] turns bytes into text. The [`reader`] goes through that text: it follows the start
//! rule up to an item, and has the descent engine build the [`trees`] of some. Where that comes too near
//! the end of the text, or fails, the machine reads an [`item`], a token at a time. It stops
//! before any token that more text could change, and goes on from there after the [`wait`]. Its
//! choices come from a [`search`] that can stop in the same way. An error is followed by a [`skip`].

mod buffer;
mod item;
mod reader;
mod search;
mod skip;
mod trees;
mod wait;

use alloc::vec::Vec;
use core::fmt;

use crate::engine::Job;
use crate::error::Error;
use crate::source::Declaration;
use crate::tables::TablesRef;
use crate::tree::flat::Flat;
use crate::tree::root::Root;
use crate::tree::whole::OwnedTree;
use buffer::{Buffer, Line};
use reader::Reader;

/// The start rule of a grammar with `stream: true`. A generated module implements it.
pub trait Streaming: Root {
    /// The typed view of the rule that it repeats.
    type Item: Root<Language = Self::Language>;
}

/// A parse that takes its input in pieces, and gives out each item as soon as no later byte can
/// change it. The items and the errors do not depend on where the input is cut.
///
/// ```
/// # use llgen_stream_tests::csv;
/// let mut stream = csv::Parser::new().stream();
/// stream.push("a,b\nc,");
/// assert_eq!(stream.next_item().unwrap()?.text(), "a,b\n");
/// assert!(stream.next_item().is_none());
/// stream.push("d");
/// stream.finish();
/// assert_eq!(stream.next_item().unwrap()?.ast().fields().count(), 2);
/// # Ok::<(), csv::Error>(())
/// ```
pub struct Stream<R: Streaming> {
    tables: TablesRef,
    buffer: Buffer,
    reader: Reader<R::Item>,
    /// That of the latest item. Its memory serves for the next.
    tree: OwnedTree<R::Item>,
    /// Where a read puts its bytes.
    #[cfg(feature = "std")]
    block: Vec<u8>,
}

impl<R: Streaming> Stream<R> {
    pub(crate) fn new(
        tables: TablesRef,
        job: Job,
        declared: &[Declaration],
        max_item_len: usize,
    ) -> Self {
        let flat = Flat::new(tables.clone(), "", Vec::new(), None, Vec::new());
        Self {
            reader: Reader::new(&tables, job, declared, max_item_len),
            tables,
            buffer: Buffer::new(),
            tree: OwnedTree::new(flat),
            #[cfg(feature = "std")]
            block: Vec::new(),
        }
    }

    /// Adds `bytes` to the input. They may begin and end anywhere, even inside a character.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    pub fn push(&mut self, bytes: impl AsRef<[u8]>) {
        assert!(!self.buffer.is_finished(), "the stream has been finished");
        self.buffer.push(bytes.as_ref());
    }

    /// Ends the input. [`next_item`](Self::next_item) then gives what is left.
    pub fn finish(&mut self) {
        self.buffer.finish();
    }

    /// Reads once from `input`, and pushes what it gets. Gives the number of bytes, which is 0 if
    /// the input has ended. That finishes the stream.
    ///
    /// # Errors
    ///
    /// Those of `input`, apart from an interruption. The stream is then as it was.
    #[cfg(feature = "std")]
    pub fn read_from(
        &mut self,
        input: &mut (impl std::io::Read + ?Sized),
    ) -> std::io::Result<usize> {
        const BLOCK_BYTES: usize = 64 * 1024;

        self.block.resize(BLOCK_BYTES, 0);
        while !self.buffer.is_finished() {
            match input.read(&mut self.block) {
                Ok(0) => self.buffer.finish(),
                Ok(len) => {
                    self.buffer.push(&self.block[..len]);
                    return Ok(len);
                }
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(0)
    }

    /// The next item or error. `None` means that the stream needs more input, or [is
    /// done](Self::is_done).
    ///
    /// After an error, the stream goes on with the next item that it can find. The span and the
    /// line of an error count from the start of the stream.
    #[inline]
    #[expect(clippy::type_complexity, reason = "users read it best spelt out")]
    pub fn next_item(&mut self) -> Option<Result<Item<'_, R::Item>, Error<R::Language>>> {
        let flat = self.tree.flat_mut();
        let start = match self.reader.next(&self.tables, &mut self.buffer, flat)? {
            Ok(start) => start,
            Err(report) => return Some(Err(Error::new(report))),
        };
        Some(Ok(Item {
            tree: &self.tree,
            offset: self.buffer.offset(start),
            line: self.buffer.line(start),
        }))
    }

    /// Whether the stream is finished, and has given out all its items and errors.
    pub fn is_done(&self) -> bool {
        self.reader.is_done()
    }
}

impl<R: Streaming> fmt::Debug for Stream<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("pushed", &self.buffer.offset(self.buffer.text().len()))
            .field("is_done", &self.is_done())
            .finish_non_exhaustive()
    }
}

/// One item of a [`Stream`], which it borrows. `R` is the typed view of its rule.
///
/// Its text runs from its first token to its last, and its spans count from the start of that.
pub struct Item<'a, R> {
    tree: &'a OwnedTree<R>,
    offset: u64,
    line: Line<'a>,
}

impl<'a, R: Root> Item<'a, R> {
    /// Its typed view.
    #[inline]
    pub fn ast(&self) -> R::View<'a> {
        self.tree.ast()
    }

    /// Its tree. A clone of that outlives the stream.
    #[inline]
    pub fn tree(&self) -> &'a OwnedTree<R> {
        self.tree
    }

    /// Its text.
    #[inline]
    pub fn text(&self) -> &'a str {
        self.tree.source()
    }

    /// How many bytes of the stream come before it.
    #[inline]
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The line of the stream on which it starts, from 1.
    pub fn line(&self) -> u64 {
        self.line.number()
    }
}

impl<R> Clone for Item<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Item<'_, R> {}

impl<R: Root> fmt::Debug for Item<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Item")
            .field("offset", &self.offset)
            .field("tree", self.tree)
            .finish_non_exhaustive()
    }
}
