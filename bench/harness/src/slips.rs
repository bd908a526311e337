//! Makes the mistakes of one token that a person makes while typing.

use std::fmt;
use std::ops::Range;

use fastrand::Rng;

use crate::inputs::File;

#[derive(Clone, Copy)]
pub enum Slip<'t> {
    /// This text comes before the token.
    Stray(&'t str),
    Deleted,
    Replaced(&'t str),
}

impl Slip<'_> {
    pub fn apply(self, file: &File, token: Range<usize>) -> File {
        let mut text = file.text.clone();
        // The spaces keep the neighbouring tokens apart.
        match self {
            Self::Stray(stray) => text.insert_str(token.start, &format!(" {stray} ")),
            Self::Deleted => text.replace_range(token, " "),
            Self::Replaced(other) => text.replace_range(token, &format!(" {other} ")),
        }
        File {
            name: file.name.clone(),
            text,
            unedited: Some(file.text.clone()),
        }
    }
}

impl fmt::Display for Slip<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Stray(stray) => write!(f, "a stray `{stray}`"),
            Self::Deleted => write!(f, "a token deleted"),
            Self::Replaced(other) => write!(f, "a token replaced by `{other}`"),
        }
    }
}

/// What has to be known of a language to make mistakes in it.
pub struct Checker {
    /// The spans of a text's tokens, without trivia.
    pub tokens: fn(&str) -> Vec<Range<usize>>,
    /// How many errors llgen reports for a text.
    pub errors: fn(&str) -> usize,
}

impl Checker {
    /// The spans of the tokens from the middle one on.
    pub fn later_tokens(&self, file: &File) -> Vec<Range<usize>> {
        let mut tokens = (self.tokens)(&file.text);
        tokens.split_off(tokens.len() / 2)
    }

    /// The file with `slip` at the first token, from the middle one on, where it is an error.
    pub fn break_middle(&self, file: &File, slip: Slip) -> Option<File> {
        let tokens = self.later_tokens(file).into_iter();
        let mut edits = tokens.map(|token| slip.apply(file, token));
        edits.find(|edited| (self.errors)(&edited.text) > 0)
    }

    /// Makes seeded slips of all kinds in a file, one at a time, and counts the errors of each.
    /// A slip that leaves the file sound is not counted.
    pub fn error_counts(&self, file: &File, slips: usize) -> Vec<usize> {
        let mut rng = Rng::with_seed(file.text.len() as u64);
        let tokens = (self.tokens)(&file.text);
        let mut any_token = || tokens[rng.u32(..tokens.len() as u32) as usize].clone();
        let counts = (0..slips).map(|number| {
            let other = &file.text[any_token()];
            let slip = [Slip::Stray(other), Slip::Deleted, Slip::Replaced(other)][number % 3];
            (self.errors)(&slip.apply(file, any_token()).text)
        });
        counts.filter(|&errors| errors > 0).collect()
    }
}

#[test]
fn a_slip_moves_on_from_the_middle_until_it_is_an_error() {
    let checker = Checker {
        tokens: |text| (0..text.len()).map(|at| at..at + 1).collect(),
        errors: |text| usize::from(!text.contains('e')),
    };
    let file = File::new("letters", "abcdef".to_owned());
    let broken = checker.break_middle(&file, Slip::Deleted).unwrap();
    assert_eq!(broken.text, "abcd f");
    assert!(checker.break_middle(&file, Slip::Stray(")")).is_none());
}
