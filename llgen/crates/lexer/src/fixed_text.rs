//! Says which text matches a character of a literal, an opener or a closer.

use llgen_model::grammar::{Grammar, Pattern, letter_cases};

/// The line ends that match a `\n` in a fence besides itself, longest first.
const OTHER_LINE_ENDS: [&str; 2] = ["\r\n", "\r"];

/// How loosely a grammar's fixed text is matched.
#[derive(Clone, Copy, Debug, Default)]
pub struct Looseness {
    pub ignore_case: bool,
    /// Whether a `\n` in a fence is any line end. A grammar that writes a `\r` in some fence tells
    /// line ends apart itself, and gets its fences as they are written.
    pub any_line_end: bool,
}

impl Looseness {
    pub fn of(grammar: &Grammar) -> Self {
        let mut definitions = grammar.modes.iter().flat_map(|mode| &mode.definitions);
        let writes_cr = definitions.any(|definition| match &definition.pattern {
            Pattern::Fenced { open, close, .. } | Pattern::Nested { open, close } => {
                open.contains('\r') || close.contains('\r')
            }
            Pattern::Literal(_) | Pattern::Regex(_) => false,
        });
        Self {
            ignore_case: grammar.options.ignore_case,
            any_line_end: !writes_cr,
        }
    }

    /// The texts besides itself that match the character `written` in a fence.
    pub fn others_in_fence(self, written: char) -> Vec<String> {
        match written {
            '\n' if self.any_line_end => OTHER_LINE_ENDS.map(String::from).into(),
            _ if self.ignore_case => {
                let others = letter_cases(written).into_iter().filter(|&c| c != written);
                others.map(String::from).collect()
            }
            _ => Vec::new(),
        }
    }
}
