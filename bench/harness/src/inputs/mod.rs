//! The texts to parse: the user's files, or seeded ones for a language that has none.

mod c;
mod graphql;
mod java;
mod javascript;
mod json;
pub mod lua;
mod python;
pub mod records;
mod rust;
mod sql;
pub mod template;
mod toml;
mod words;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use walkdir::WalkDir;

use self::words::Dice;
use crate::table;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Json,
    Lua,
    Graphql,
    Java,
    Sql,
    Python,
    Toml,
    JavaScript,
    Rust,
    C,
}

impl Language {
    const ALL: [Self; 10] = [
        Self::Json,
        Self::Lua,
        Self::Graphql,
        Self::Java,
        Self::Sql,
        Self::Python,
        Self::Toml,
        Self::JavaScript,
        Self::Rust,
        Self::C,
    ];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Lua => "lua",
            Self::Graphql => "graphql",
            Self::Java => "java",
            Self::Sql => "sql",
            Self::Python => "py",
            Self::Toml => "toml",
            Self::JavaScript => "js",
            Self::Rust => "rs",
            Self::C => "i",
        }
    }

    fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let mut all = Self::ALL.into_iter();
        all.find(|language| extension == language.extension())
    }

    pub fn seeded(self) -> Vec<Input> {
        self.group(match self {
            Self::Json => json::files(),
            Self::Lua => lua::files(),
            Self::Graphql => graphql::files(),
            Self::Java => seeded_files(4, java::class),
            Self::Sql => seeded_files(5, sql::script),
            Self::Python => seeded_files(6, python::module),
            Self::Toml => seeded_files(7, toml::document),
            Self::JavaScript => javascript::files(),
            Self::Rust => seeded_files(9, rust::module),
            Self::C => seeded_files(10, c::unit),
        })
    }

    /// Programs are many small files, so they make one input. Minified ones make another. A JSON
    /// file or a schema is its own.
    pub fn group(self, files: Vec<File>) -> Vec<Input> {
        if matches!(self, Self::Json | Self::Graphql) || files.len() == 1 {
            return files.into_iter().map(Input::from).collect();
        }
        let is_minified = |file: &File| file.name.ends_with(".min.js");
        let (minified, plain): (Vec<_>, _) = files.into_iter().partition(is_minified);
        let minified = Input {
            name: format!("{} minified files", minified.len()),
            files: minified,
        };
        let mut inputs = vec![Input::set(plain), minified];
        inputs.retain(|input| !input.files.is_empty());
        inputs
    }
}

fn seeded_files(seed: u64, text: fn(&Dice) -> String) -> Vec<File> {
    let dice = Dice::new(seed);
    let file = |number| File::new(&format!("seeded file {number}"), text(&dice));
    (1..=40).map(file).collect()
}

#[derive(Clone)]
pub struct File {
    pub name: String,
    pub text: String,
    /// The text before an edit, if the file is the result of one.
    pub unedited: Option<String>,
}

impl File {
    pub fn new(name: &str, text: String) -> Self {
        Self {
            name: name.to_owned(),
            text,
            unedited: None,
        }
    }
}

/// One column of a table: files that are parsed one by one, and whose times are added.
pub struct Input {
    pub name: String,
    pub files: Vec<File>,
}

impl Input {
    pub fn set(files: Vec<File>) -> Self {
        let name = format!("{} files", files.len());
        Self { name, files }
    }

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
                    files.push((language, File::new(&name, text)));
                }
            }
            let root = root.display();
            ensure!(
                files.len() > before,
                "no file at {root} ends in one of .{}",
                Language::ALL.map(Language::extension).join(", .")
            );
        }
        Ok(Self(files))
    }

    pub fn inputs(&self, language: Language) -> Vec<Input> {
        let given = self.0.iter().filter(|(of, _)| *of == language);
        let files: Vec<_> = given.map(|(_, file)| file.clone()).collect();
        if files.is_empty() {
            return language.seeded();
        }
        language.group(files)
    }
}
