//! Text that is safe to print, and its colours.

use llgen_model::render::{Colour, is_harmful};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Plain,
    Heading,
    Faint,
    Fault,
}

impl Style {
    pub fn paint(self, text: &str, colour: Colour) -> String {
        let code = match (self, colour) {
            (Self::Plain, _) | (_, Colour::Off) => return text.to_owned(),
            (Self::Heading, _) => "1",
            (Self::Faint, _) => "2",
            (Self::Fault, _) => "1;31",
        };
        format!("\x1b[{code}m{text}\x1b[0m")
    }
}

/// `text` on one line, with whatever would act on a terminal or reorder a page spelt out.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || is_harmful(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// `1 file`, `2 files`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
