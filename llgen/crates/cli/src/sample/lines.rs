//! Turns the tokens of a `layout` into line ends and indentation.

use llgen_model::grammar::{Layout, TokenId};

const INDENT: &str = "  ";

#[derive(Default)]
pub struct Lines {
    /// How many `indent` tokens are open.
    depth: usize,
    /// Whether a `newline` token waits for the next token with text.
    has_line_end: bool,
    is_indented_anew: bool,
}

impl Lines {
    /// Takes note of `token`, and says whether it is one of the layout's.
    pub fn take(&mut self, layout: &Layout, token: TokenId) -> bool {
        match layout.indentation {
            _ if token == layout.newline => self.has_line_end = true,
            Some(pair) if token == pair.indent => {
                (self.depth, self.is_indented_anew) = (self.depth + 1, true);
            }
            Some(pair) if token == pair.dedent => self.depth = self.depth.saturating_sub(1),
            _ => return false,
        }
        true
    }

    /// The gaps of which one must come before the next token, if the layout asks for any.
    pub fn gaps(&mut self) -> Option<Vec<String>> {
        let indentation = INDENT.repeat(self.depth);
        let is_indented_anew = std::mem::take(&mut self.is_indented_anew);
        if std::mem::take(&mut self.has_line_end) {
            Some(Vec::from(
                ["\n", "\r\n"].map(|end| format!("{end}{indentation}")),
            ))
        } else {
            is_indented_anew.then(|| vec![indentation])
        }
    }
}
