//! The files that the playground may read: the grammar, what that includes as it is saved, and the input.

use std::collections::BTreeSet;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use llgen_files::{Disk, read_grammar};
use llgen_model::source::Source;
use llgen_reader::load::Loader;
use llgen_reader::spec::is_part;
use serde::Serialize;

use crate::failure::{Failure, Outcome};
use crate::inputs::{self, Crlf};
use crate::limits::PLAY_REQUEST_BYTES;

pub struct Saved {
    pub grammar: File,
    pub input: Option<File>,
    includes: Includes,
    /// A digest of the times and sizes of all the files, from before they were last read.
    pub version: u64,
}

#[derive(Serialize)]
pub struct File {
    #[serde(skip)]
    pub path: PathBuf,
    pub name: String,
    /// Its lines end in LF, as those of a pane do.
    pub text: String,
}

/// The disk, but for the files that the saved grammar does not include.
#[derive(Clone, Default)]
pub struct Includes(BTreeSet<PathBuf>);

impl Saved {
    pub fn open(grammar: &Path, input: Option<&Path>) -> Outcome<Self> {
        let source = read_grammar(grammar)?;
        if is_part(&source.text) {
            return Err(Failure::Unusable(format!(
                "`{}` is a `Part`, which has no parser; play a grammar that includes it",
                source.name
            )));
        }
        let mut saved = Self {
            includes: Includes::of(&source),
            grammar: File::new(grammar, source.text),
            input: input.map(read_input).transpose()?,
            version: 0,
        };
        saved.version = saved.digest();
        Ok(saved)
    }

    /// Reads the files again if one has changed. One that cannot be read keeps its last text, as an
    /// editor may be in the middle of saving it.
    pub fn refresh(&mut self) {
        let version = self.digest();
        if version == self.version {
            return;
        }
        self.version = version;
        if self.grammar.path.is_file()
            && let Ok(source) = read_grammar(&self.grammar.path)
        {
            self.includes = Includes::of(&source);
            self.grammar.text = source.text;
        }
        if let Some(input) = self.input.as_mut().filter(|input| input.path.is_file())
            && let Ok(file) = read_input(&input.path)
        {
            *input = file;
        }
    }

    pub fn includes(&self) -> Includes {
        self.includes.clone()
    }

    fn digest(&self) -> u64 {
        let files = self.input.iter().chain([&self.grammar]);
        let mut hasher = DefaultHasher::new();
        for path in files.map(|file| &file.path).chain(&self.includes.0) {
            let state = fs::metadata(path).map(|it| (it.modified().ok(), it.len()));
            state.ok().hash(&mut hasher);
        }
        hasher.finish()
    }
}

fn read_input(path: &Path) -> Outcome<File> {
    let text = inputs::read(Some(path), Crlf::ReadAsLf)?.input.text;
    if text.len() > PLAY_REQUEST_BYTES {
        return Err(Failure::Unusable(format!(
            "`{}` has over {} MiB, too much for the playground; `llgen parse` takes more",
            path.display(),
            PLAY_REQUEST_BYTES >> 20
        )));
    }
    Ok(File::new(path, text))
}

impl File {
    fn new(path: &Path, text: String) -> Self {
        Self {
            path: path.to_owned(),
            name: path.display().to_string(),
            text,
        }
    }
}

impl Includes {
    fn of(source: &Source) -> Self {
        Self(source.included_paths().map(Path::to_owned).collect())
    }
}

impl Loader for Includes {
    fn read(&mut self, path: &Path) -> Result<Source, String> {
        let identity = Disk.identity(path);
        if self.0.iter().any(|known| Disk.identity(known) == identity) {
            return Disk.read(path);
        }
        Err(format!(
            "the playground reads `{}` only once the saved grammar includes it",
            path.display()
        ))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }
}
