//! The comments that go with a rule or an alternative, from the `.g4` file to the output.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Comments {
    /// Each is a `//` comment, or is empty and stands for a blank line.
    pub above: Vec<String>,
    /// A `//` comment at the end of the line.
    pub after: Option<String>,
}

impl Comments {
    pub fn has_text(&self) -> bool {
        self.after.is_some() || self.above.iter().any(|line| !line.is_empty())
    }

    /// Adds a remark of the importer's own.
    pub fn remark(&mut self, text: &str) {
        self.above.push(format!("// {text}"));
    }

    /// Takes in the comments of something that has no line of its own in the output.
    pub fn absorb(&mut self, other: Self) {
        self.above
            .extend(other.above.into_iter().filter(|line| !line.is_empty()));
        match self.after {
            None => self.after = other.after,
            Some(_) => self.above.extend(other.after),
        }
    }
}
