//! The texts to parse: the user's files, or seeded ones for a language that has none.

mod graphql;
mod json;
pub mod lua;
mod words;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use walkdir::WalkDir;

use crate::table;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Json,
    Lua,
    Graphql,
}

impl Language {
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension {
            "json" => Some(Self::Json),
            "lua" => Some(Self::Lua),
            "graphql" => Some(Self::Graphql),
            _ => None,
        }
    }

    fn of(path: &Path) -> Option<Self> {
        Self::from_extension(path.extension()?.to_str()?)
    }

    fn seeded(self) -> Vec<File> {
        match self {
            Self::Json => json::files(),
            Self::Lua => lua::files(),
            Self::Graphql => graphql::files(),
        }
    }
}

#[derive(Clone)]
pub struct File {
    pub name: String,
    pub text: String,
}

impl File {
    pub fn new(name: &str, text: String) -> Self {
        let name = name.to_owned();
        Self { name, text }
    }
}

/// One column of a table: files that are parsed one by one, and whose times are added.
pub struct Input {
    pub name: String,
    pub files: Vec<File>,
}

impl Input {
    pub fn bytes(&self) -> usize {
        self.files.iter().map(|file| file.text.len()).sum()
    }

    /// In MB/s.
    pub fn speed(&self, time: Duration) -> f64 {
        self.bytes() as f64 / 1e6 / time.as_secs_f64()
    }

    pub fn heading(&self) -> String {
        format!("{} ({})", self.name, table::size(self.bytes() as u64))
    }
}

impl From<File> for Input {
    fn from(file: File) -> Self {
        let name = Path::new(&file.name).file_stem().unwrap_or_default();
        let name = name.to_string_lossy().into_owned();
        Self {
            name,
            files: vec![file],
        }
    }
}

/// The files that the command line names.
pub struct Corpus(Vec<(Language, File)>);

impl Corpus {
    /// Reads each file, and the files of a known language below each folder.
    pub fn read(paths: &[PathBuf]) -> Result<Self> {
        let mut files = Vec::new();
        for root in paths {
            let before = files.len();
            for entry in WalkDir::new(root).sort_by_file_name() {
                // Its message already holds its cause, which would otherwise be printed twice.
                let entry = entry.map_err(|error| anyhow!("{error}"))?;
                // A link in a folder is most often a second name for a file that is there too.
                let is_file = entry.file_type().is_file() || entry.depth() == 0 && root.is_file();
                if let Some(language) = Language::of(entry.path()).filter(|_| is_file) {
                    let name = entry.path().display().to_string();
                    let text = fs::read_to_string(entry.path())
                        .with_context(|| format!("cannot read {name}"))?;
                    files.push((language, File { name, text }));
                }
            }
            let root = root.display();
            ensure!(
                files.len() > before,
                "no .json, .lua or .graphql file at {root}"
            );
        }
        Ok(Self(files))
    }

    /// Lua programs are many small files, so they make one input. Any other file is its own.
    pub fn inputs(&self, language: Language) -> Vec<Input> {
        let given = self.0.iter().filter(|(of, _)| *of == language);
        let mut files: Vec<_> = given.map(|(_, file)| file.clone()).collect();
        if files.is_empty() {
            files = language.seeded();
        }
        if language == Language::Lua && files.len() > 1 {
            let name = format!("{} files", files.len());
            return vec![Input { name, files }];
        }
        files.into_iter().map(Input::from).collect()
    }
}
