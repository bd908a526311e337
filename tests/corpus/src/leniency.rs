//! The kinds of text that the header of a grammar admits to accepting, though its language does not.
//!
//! A file in `leniencies/` has a line for each kind. The indented lines below it are pieces of the
//! reasons that the judge gives for that kind.

use std::{fs, io};

pub struct Leniency {
    pub kind: String,
    signs: Vec<String>,
}

impl Leniency {
    pub fn explains(&self, reason: &str) -> bool {
        self.signs.iter().any(|sign| reason.contains(sign))
    }
}

pub fn read(language: &str) -> io::Result<Vec<Leniency>> {
    let path = format!("leniencies/{language}.txt");
    let file = fs::read_to_string(&path);
    let file = file.map_err(|error| io::Error::other(format!("{path}: {error}")))?;
    let mut leniencies = Vec::<Leniency>::new();
    for line in file.lines().filter(|line| !line.trim().is_empty()) {
        match leniencies.last_mut() {
            Some(last) if line.starts_with(' ') => last.signs.push(line.trim().to_owned()),
            _ => leniencies.push(Leniency {
                kind: line.to_owned(),
                signs: Vec::new(),
            }),
        }
    }
    Ok(leniencies)
}
