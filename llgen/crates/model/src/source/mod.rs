//! The text of a grammar: its own file and the files that it includes, in one space of offsets.
//!
//! The grammar's own file, the *root*, begins at offset 0. Each included file begins one byte after
//! the end of the file before it, so a [`Span`] says both which file it is in and where.

mod encoding;
mod line_ends;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use self::line_ends::LineEnd;
use crate::id::{Id, id};
use crate::span::Span;

pub use encoding::{DecodeError, Decoded, Encoding, decode};

id! {
    /// A file of a [`Source`].
    FileId
}

impl FileId {
    pub const ROOT: Self = Self(0);
}

/// A grammar file, with the files that it includes once those are loaded.
///
/// However a file was saved, its text has no byte order mark and its lines end in LF.
#[derive(Clone, Debug)]
pub struct Source {
    /// What diagnostics call the root file.
    pub name: String,
    /// The text of the root file.
    pub text: String,
    encoding: Encoding,
    line_end: LineEnd,
    includes: Arc<Includes>,
}

#[derive(Clone, Debug, Default)]
struct Includes {
    files: Vec<IncludedFile>,
    /// Where each path in each file's `include` leads.
    links: BTreeMap<(FileId, String), Result<FileId, IncludeError>>,
    /// Every path that was asked for, whether or not it could be read.
    paths: Vec<PathBuf>,
}

#[derive(Clone, Debug)]
struct IncludedFile {
    path: PathBuf,
    name: String,
    text: String,
}

/// Why a path in `include` leads to no file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum IncludeError {
    /// With a sentence that names the file and the cause.
    Unreadable(String),
    TooManyFiles,
    TooManyBytes,
}

/// One file of a [`Source`].
#[derive(Clone, Copy, Debug)]
pub struct SourceFile<'a> {
    pub id: FileId,
    pub name: &'a str,
    /// Where an included file was read from. The root has none.
    pub path: Option<&'a Path>,
    pub text: &'a str,
    /// The offset of its first byte.
    pub start: usize,
}

impl SourceFile<'_> {
    /// `span`, which begins in this file, as offsets into its `text`.
    pub fn local(&self, span: Span) -> Span {
        let local = |offset: usize| offset.saturating_sub(self.start);
        Span::new(local(span.start), local(span.end))
    }
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = text.into();
        match text.strip_prefix('\u{feff}') {
            Some(rest) => Self::normalised(name.into(), rest, Encoding::Utf8Bom),
            None => Self::normalised(name.into(), &text, Encoding::Utf8),
        }
    }

    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Result<Self, DecodeError> {
        let Decoded { text, encoding } = decode(bytes)?;
        Ok(Self::normalised(name.into(), &text, encoding))
    }

    fn normalised(name: String, original: &str, encoding: Encoding) -> Self {
        let (text, line_end) = line_ends::normalise(original);
        Self {
            name,
            text,
            encoding,
            line_end,
            includes: Arc::default(),
        }
    }

    /// This source after an edit of its root file that leaves the field `include` as it was.
    pub fn with_text(&self, text: impl Into<String>) -> Self {
        Self {
            name: self.name.clone(),
            text: text.into(),
            includes: Arc::clone(&self.includes),
            ..*self
        }
    }

    /// Has diagnostics call each file by its name alone.
    pub fn drop_folders(&mut self) {
        let included = Arc::make_mut(&mut self.includes).files.iter_mut();
        for name in included.map(|file| &mut file.name).chain([&mut self.name]) {
            if let Some(own) = Path::new(name).file_name() {
                *name = own.display().to_string();
            }
        }
    }

    /// The bytes of a file that holds `text` in the root's encoding and with its line ends.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        self.encoding.encode(&self.line_end.restore(text))
    }

    /// The root, and then the included files, in the order of their offsets.
    pub fn files(&self) -> impl Iterator<Item = SourceFile<'_>> {
        let included = |before: &SourceFile<'_>| {
            let file = self.includes.files.get(before.id.index())?;
            Some(SourceFile {
                id: FileId::new(before.id.index() + 1),
                name: &file.name,
                path: Some(&file.path),
                text: &file.text,
                start: before.start + before.text.len() + 1,
            })
        };
        std::iter::successors(Some(self.root()), included)
    }

    pub fn root(&self) -> SourceFile<'_> {
        SourceFile {
            id: FileId::ROOT,
            name: &self.name,
            path: None,
            text: &self.text,
            start: 0,
        }
    }

    /// The file that holds `offset`. An offset past all files counts as in the last.
    pub fn file_at(&self, offset: usize) -> SourceFile<'_> {
        let before = self.files().take_while(|file| file.start <= offset);
        before.last().unwrap_or(self.root())
    }

    pub fn is_in_root(&self, span: Span) -> bool {
        span.start <= self.text.len()
    }

    /// The text at `span`, in whichever file that is.
    pub fn slice(&self, span: Span) -> &str {
        let file = self.file_at(span.start);
        &file.text[file.local(span).range()]
    }

    /// The paths that the grammar depends on besides its own, those that could not be read too.
    pub fn included_paths(&self) -> impl Iterator<Item = &Path> {
        self.includes.paths.iter().map(PathBuf::as_path)
    }

    /// Where the path `written` in the `include` of the file `from` leads, if it has been followed.
    pub fn link(&self, from: FileId, written: &str) -> Option<&Result<FileId, IncludeError>> {
        self.includes.links.get(&(from, written.to_owned()))
    }

    /// Appends the root of `file`, which was read from `path`.
    pub fn add_file(&mut self, path: PathBuf, file: Source) -> FileId {
        let files = &mut Arc::make_mut(&mut self.includes).files;
        let Self { name, text, .. } = file;
        files.push(IncludedFile { path, name, text });
        FileId::new(files.len())
    }

    /// Records that the path `written` in the file `from` means `path`, and where that led.
    pub fn add_link(
        &mut self,
        from: FileId,
        written: String,
        path: PathBuf,
        target: Result<FileId, IncludeError>,
    ) {
        let includes = Arc::make_mut(&mut self.includes);
        if !includes.paths.contains(&path) {
            includes.paths.push(path);
        }
        includes.links.insert((from, written), target);
    }
}
