//! Changes to the text of a tree, gathered in any order and applied at once.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// Changes to a text, from [`Tree::edit`](crate::Tree::edit). Every offset is one of the original text.
///
/// ```
/// # use llgen_tests::descent::json;
/// let tree = json::parse("[1, 2]")?;
/// let mut edits = tree.edit();
/// edits.replace(4..5, "true").insert(1, "0, ");
/// assert_eq!(edits.apply().unwrap(), "[0, 1, true]");
/// # Ok::<(), json::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Edits<'s> {
    source: &'s str,
    edits: Vec<Edit>,
}

#[derive(Clone, Debug)]
struct Edit {
    span: Range<usize>,
    text: String,
}

/// Why [`Edits::apply`] gives no text. The span of an insertion is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// Two edits change the same bytes, or one inserts within the bytes that the other changes.
    Overlap {
        /// The span of the one that starts first.
        first: Range<usize>,
        /// The span of the other.
        second: Range<usize>,
    },
    /// This span runs backwards, goes beyond the text, or cuts a character.
    BadSpan(Range<usize>),
}

impl<'s> Edits<'s> {
    pub(super) fn new(source: &'s str) -> Self {
        let edits = Vec::new();
        Self { source, edits }
    }

    /// Puts `text` in the place of the bytes in `span`.
    pub fn replace(&mut self, span: Range<usize>, text: impl Into<String>) -> &mut Self {
        let text = text.into();
        self.edits.push(Edit { span, text });
        self
    }

    /// Puts `text` at `offset`: after what was inserted there earlier, and before the replacement
    /// of a span that starts there.
    pub fn insert(&mut self, offset: usize, text: impl Into<String>) -> &mut Self {
        self.replace(offset..offset, text)
    }

    /// Takes out the bytes in `span`.
    pub fn remove(&mut self, span: Range<usize>) -> &mut Self {
        self.replace(span, String::new())
    }

    /// The text with all the edits. Every other byte is as it was.
    ///
    /// # Errors
    ///
    /// The first two edits that overlap, or the first span that is not one of the text.
    pub fn apply(&self) -> Result<String, EditError> {
        let mut edits = Vec::from_iter(&self.edits);
        edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        let mut edited = String::with_capacity(self.source.len());
        let mut previous = 0..0;
        for Edit { span, text } in edits {
            let span = span.clone();
            if self.source.get(span.clone()).is_none() {
                return Err(EditError::BadSpan(span));
            }
            if span.start < previous.end {
                let (first, second) = (previous, span);
                return Err(EditError::Overlap { first, second });
            }
            edited += &self.source[previous.end..span.start];
            edited += text;
            previous = span;
        }
        Ok(edited + &self.source[previous.end..])
    }
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Overlap { first, second } => {
                write!(f, "the edits at {first:?} and {second:?} overlap")
            }
            Self::BadSpan(span) => write!(
                f,
                "the edit at {span:?} is not a range of whole characters of the text"
            ),
        }
    }
}

impl core::error::Error for EditError {}
