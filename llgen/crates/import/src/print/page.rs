//! Lines of RON, with indentation, comments and strings.

use llgen_model::span::Span;

use crate::comments::Comments;

/// The columns that a line should fit in.
pub const WIDTH: usize = 100;
pub const INDENT: usize = 4;

#[derive(Default)]
pub struct Page {
    text: String,
    indent: usize,
    /// Whether a blank line is to come before the next line of this block.
    wants_blank: bool,
    /// Whether the last line opened a block.
    is_block_empty: bool,
    origins: Vec<Origin>,
}

/// The text from `offset` on was made from the rule at `span`.
pub struct Origin {
    pub offset: usize,
    pub span: Span,
}

impl Page {
    pub fn finish(self) -> (String, Vec<Origin>) {
        (self.text, self.origins)
    }

    pub fn indent(&self) -> usize {
        self.indent
    }

    pub fn fits(&self, line: &str) -> bool {
        !line.contains('\n') && self.indent + columns(line) <= WIDTH
    }

    pub fn line(&mut self, line: &str) {
        if self.wants_blank && !self.is_block_empty && !self.text.is_empty() {
            self.text.push('\n');
        }
        (self.wants_blank, self.is_block_empty) = (false, false);
        self.text.extend([&" ".repeat(self.indent), line, "\n"]);
    }

    pub fn blank_line(&mut self) {
        self.wants_blank = true;
    }

    pub fn open(&mut self, line: &str) {
        self.line(line);
        self.indent += INDENT;
        self.is_block_empty = true;
    }

    pub fn close(&mut self, line: &str) {
        self.indent -= INDENT;
        self.wants_blank = false;
        self.line(line);
    }

    pub fn comment_lines(&mut self, lines: &[String]) {
        for line in lines {
            match line.is_empty() {
                true => self.blank_line(),
                false => self.line(line),
            }
        }
    }

    /// Writes one line of code with its comments.
    pub fn commented(&mut self, comments: &Comments, code: &str) {
        self.comment_lines(&comments.above);
        let Some(after) = &comments.after else {
            return self.line(code);
        };
        let both = format!("{code} {after}");
        if self.fits(&both) {
            self.line(&both);
        } else {
            self.line(after);
            self.line(code);
        }
    }

    /// Writes all the comments above whatever comes next.
    pub fn comments(&mut self, comments: &Comments) {
        self.comment_lines(&comments.above);
        self.comment_lines(comments.after.as_slice());
    }

    /// Notes that what comes next is made from the rule at `span`.
    pub fn origin(&mut self, span: Span) {
        let offset = self.text.len();
        self.origins.push(Origin { offset, span });
    }

    /// Writes a field that lists names, unless there are none.
    pub fn names<'a>(&mut self, field: &str, names: impl Iterator<Item = &'a str>) {
        let names = Vec::from_iter(names.map(quoted));
        let whole = format!("{field}: [{}],", names.join(", "));
        if names.is_empty() {
            return;
        }
        if self.fits(&whole) {
            self.line(&whole);
        } else {
            self.open(&format!("{field}: ["));
            let items = names.iter().map(|name| format!("{name},"));
            for line in fill(items, " ", WIDTH - self.indent) {
                self.line(&line);
            }
            self.close("],");
        }
    }
}

pub fn columns(text: &str) -> usize {
    text.chars().count()
}

/// Joins `words` with `gap` into lines of at most `width` columns, where they are short enough.
pub fn fill(words: impl Iterator<Item = String>, gap: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if columns(line) + gap.len() + columns(&word) <= width => {
                line.extend([gap, &word]);
            }
            _ => lines.push(word),
        }
    }
    lines
}

/// Whether a reader could not see `character`, or could mistake it for a plain space.
pub fn is_invisible(character: char) -> bool {
    match character {
        ' '..='~' => false,
        _ => character.is_whitespace() || character.escape_debug().len() > 1,
    }
}

/// A RON string on one line.
pub fn quoted(text: &str) -> String {
    match text {
        "\"" => r#""\"""#.into(),
        _ => string(text, is_invisible),
    }
}

/// A RON string in which line ends stand as they are.
pub fn quoted_lines(text: &str) -> String {
    string(text, |character| {
        character != '\n' && is_invisible(character)
    })
}

fn string(text: &str, needs_escape: fn(char) -> bool) -> String {
    if text.contains(needs_escape) {
        let escape = |character: char| match character {
            _ if needs_escape(character) || "\"\\".contains(character) => {
                character.escape_default().to_string()
            }
            _ => character.to_string(),
        };
        format!("\"{}\"", String::from_iter(text.chars().map(escape)))
    } else if text.contains(['"', '\\']) {
        let mut hashes = String::new();
        while text.contains(&format!("\"{hashes}")) {
            hashes.push('#');
        }
        format!("r{hashes}\"{text}\"{hashes}")
    } else {
        format!("\"{text}\"")
    }
}
