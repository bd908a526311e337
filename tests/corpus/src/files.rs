//! Finds the inputs of one language among the downloads.

use std::path::Path;
use std::{fs, io};

use walkdir::WalkDir;

pub struct Input {
    /// The file's path, and which of its inputs this is if it has several.
    pub name: String,
    pub text: String,
    /// What a suite of conformance tests says, by the folder `valid` or `invalid`.
    pub is_valid: Option<bool>,
}

#[derive(Default)]
pub struct Found {
    pub inputs: Vec<Input>,
    pub not_utf8: usize,
}

/// How a language's inputs are stored.
pub struct Files {
    pub extensions: &'static [&'static str],
    /// What ends each input, if a file holds several.
    pub terminator: Option<char>,
}

impl Files {
    /// The inputs below `folder`, in order. Links are left out, since they only repeat other files.
    pub fn find(&self, folder: &Path) -> io::Result<Found> {
        let extensions = self.extensions;
        let mut found = Found::default();
        for entry in WalkDir::new(folder).sort_by_file_name() {
            let entry = entry?;
            let extension = entry.path().extension().unwrap_or_default();
            if !entry.file_type().is_file() || !extensions.iter().any(|own| *own == extension) {
                continue;
            }
            match String::from_utf8(fs::read(entry.path())?) {
                Ok(text) => found
                    .inputs
                    .extend(self.inputs(folder, entry.path(), &text)),
                Err(_) => found.not_utf8 += 1,
            }
        }
        if found.inputs.is_empty() {
            let folder = folder.display();
            let message = format!("{folder} has no file that ends in one of {extensions:?}");
            return Err(io::Error::other(message));
        }
        Ok(found)
    }

    fn inputs(&self, folder: &Path, path: &Path, text: &str) -> Vec<Input> {
        let mut suites = [("valid", true), ("invalid", false)].into_iter();
        let suite = suites.find(|(name, _)| path.starts_with(folder.join(name)));
        let input = |name: String, text: &str| Input {
            name,
            text: text.to_owned(),
            is_valid: suite.map(|(_, is_valid)| is_valid),
        };
        let path = path.display();
        match self.terminator {
            None => vec![input(path.to_string(), text)],
            Some(terminator) => (text.split_terminator(terminator).zip(1..))
                .map(|(text, number)| input(format!("{path}#{number}"), text))
                .collect(),
        }
    }
}
