//! Rust patterns as data, so that a long one can be wrapped between its alternatives.

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    /// The constructor around all the alternatives, as in `Some(a | b)`.
    constructor: Option<&'static str>,
    alternatives: Vec<String>,
}

impl Pattern {
    /// A pattern that stays on one line.
    pub fn one(text: impl Into<String>) -> Self {
        Self::any_of(vec![text.into()])
    }

    /// `a | b | ..`
    pub fn any_of(alternatives: Vec<String>) -> Self {
        Self {
            constructor: None,
            alternatives,
        }
    }

    /// `Some(a | b | ..)`
    pub fn some_of(alternatives: Vec<String>) -> Self {
        Self {
            constructor: Some("Some"),
            alternatives,
        }
    }

    /// The pattern in lines of at most `width` columns, as far as its alternatives allow.
    pub(super) fn lines(&self, width: usize) -> Vec<String> {
        let mut lines = Vec::new();
        let mut line = self
            .constructor
            .map_or(String::new(), |name| format!("{name}("));
        for (index, alternative) in self.alternatives.iter().enumerate() {
            if index > 0 && line.len() + " | ".len() + alternative.len() > width {
                lines.push(std::mem::replace(&mut line, String::from("| ")));
            } else if index > 0 {
                line += " | ";
            }
            line += alternative;
        }
        if self.constructor.is_some() {
            line.push(')');
        }
        lines.push(line);
        lines
    }

    pub(super) fn on_one_line(&self) -> String {
        self.lines(usize::MAX).concat()
    }
}
