//! Why a command did not succeed, and the exit status that says so.

use std::io;

use super::limits;
use super::study::lr0::TooManyItems;
use super::study::sets::TooManyMembers;
use llgen_files::FileError;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The grammar or the input is wrong, and the user has been told how.
    Reported,
    /// The grammar or the input is wrong in this way.
    Wrong(String),
    /// The arguments do not go together, or a file cannot be read or written.
    Unusable(String),
    /// Standard output takes no more.
    Output(io::Error),
}

impl Failure {
    pub fn status(&self) -> u8 {
        match self {
            Self::Reported | Self::Wrong(_) => 1,
            Self::Unusable(_) | Self::Output(_) => 2,
        }
    }

    /// What is left to tell the user.
    pub fn message(&self) -> Option<String> {
        match self {
            Self::Reported => None,
            Self::Wrong(message) | Self::Unusable(message) => Some(message.clone()),
            Self::Output(error) => Some(format!("cannot write the output: {error}")),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<TooManyItems> for Failure {
    fn from(_: TooManyItems) -> Self {
        Self::Wrong(format!(
            "the LR(0) item sets would hold over {} items",
            limits::LR0_ITEMS
        ))
    }
}

impl From<TooManyMembers> for Failure {
    fn from(_: TooManyMembers) -> Self {
        Self::Wrong(format!(
            "the sets hold over {} tokens in all, too many to list",
            limits::SET_MEMBERS
        ))
    }
}

impl From<FileError> for Failure {
    fn from(FileError(message): FileError) -> Self {
        Self::Unusable(message)
    }
}
