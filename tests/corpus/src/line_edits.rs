//! Seeded edits of whole lines, as typing, cutting, pasting and merging leave them.
//!
//! They are made in a sample of the files. Every line on which a token begins is as likely a place
//! as any other.

use std::fmt;
use std::ops::Range;

use fastrand::Rng;

use crate::engines::Engine;
use crate::files::Input;
use crate::mutate::MOST_BYTES;

/// How many files are edited.
const SAMPLE: usize = 200;
/// The most lines on each side of a merge conflict.
const MOST_IN_CONFLICT: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    /// A line ends at a random character.
    Cut,
    Lost,
    /// A new line holds the beginning of another, with two brackets or more open.
    Brackets,
    /// The same, with a string open.
    String,
    /// A line stands elsewhere in its file.
    Moved,
    /// The file ends at a random character.
    FileCut,
    /// Some lines stand twice, between the three markers of a merge conflict.
    Merge,
}

impl Sort {
    pub const ALL: [Self; 7] = [
        Self::Cut,
        Self::Lost,
        Self::Brackets,
        Self::String,
        Self::Moved,
        Self::FileCut,
        Self::Merge,
    ];
}

/// A piece of a file, and the text that takes its place.
struct Change {
    old: Range<usize>,
    new: String,
}

impl Change {
    fn removal(old: Range<usize>) -> Self {
        let new = String::new();
        Self { old, new }
    }

    fn insertion(at: usize, new: String) -> Self {
        Self { old: at..at, new }
    }
}

pub struct LineEdit<'a> {
    pub sort: Sort,
    pub file: &'a Input,
    /// Whether it leaves a line inside a string that used to end on that line.
    pub opens_string: bool,
    /// In order.
    changes: Vec<Change>,
}

#[derive(Clone)]
struct Line<'a> {
    file: &'a Input,
    /// With its line end.
    span: Range<usize>,
    /// The tokens that begin on it.
    tokens: Vec<Range<usize>>,
}

impl<'a> Line<'a> {
    fn text(&self) -> &'a str {
        &self.file.text[self.span.clone()]
    }

    /// From its first token to its last character.
    fn code(&self) -> Range<usize> {
        self.tokens[0].start..self.span.start + self.text().trim_end().len()
    }

    /// The ends of the tokens after which two of its brackets or more are open.
    fn inside_brackets(&self) -> Vec<usize> {
        let mut open = 0;
        let is_inside = |token: &&Range<usize>| {
            match &self.file.text[(*token).clone()] {
                "(" | "[" | "{" => open += 1,
                ")" | "]" | "}" if open > 0 => open -= 1,
                _ => {}
            }
            open > 1
        };
        let inside = self.tokens.iter().filter(is_inside);
        inside.map(|token| token.end).collect()
    }

    /// The offsets on it that lie between the quotes of a string.
    fn inside_strings(&self) -> Vec<usize> {
        let text = &self.file.text;
        let inside = self.tokens.iter().filter_map(|token| {
            let own = &text[token.clone()];
            let quote = own.chars().next_back().filter(|&c| "\"'`".contains(c))?;
            Some(token.start + own.find(quote)? + 1..token.end.min(self.code().end))
        });
        let inside = inside.flatten();
        inside.filter(|&at| text.is_char_boundary(at)).collect()
    }
}

pub struct LineEditor<'a> {
    rng: Rng,
    /// Those of one file are together, and in order.
    lines: Vec<Line<'a>>,
}

impl<'a> LineEditor<'a> {
    pub fn new(files: &'a [Input], engine: &dyn Engine, seed: u64) -> Self {
        let mut files = Vec::from_iter(files.iter().filter(|file| file.text.len() <= MOST_BYTES));
        files.sort_by_key(|file| Rng::with_seed(seed ^ file.text.len() as u64).u64(..));
        let mut lines = Vec::new();
        for file in files.into_iter().take(SAMPLE) {
            let tokens = engine.tokens(&file.text).into_iter().map(|it| it.span);
            let is_visible = |span: &Range<usize>| !file.text[span.clone()].trim().is_empty();
            let (mut tokens, mut start) = (tokens.filter(is_visible).peekable(), 0);
            for line in file.text.split_inclusive('\n') {
                let span = start..start + line.len();
                start = span.end;
                let own = std::iter::from_fn(|| tokens.next_if(|token| token.start < span.end));
                let tokens = Vec::from_iter(own);
                if !tokens.is_empty() && line.ends_with('\n') {
                    lines.push(Line { file, span, tokens });
                }
            }
        }
        let rng = Rng::with_seed(seed);
        Self { rng, lines }
    }

    /// An edit at a random line, unless that line does not lend itself to one of this `sort`.
    pub fn edit(&mut self, sort: Sort) -> Option<LineEdit<'a>> {
        let index = self.rng.choice(0..self.lines.len())?;
        let (line, other) = (self.lines[index].clone(), self.in_file_of(index));
        let (file, code) = (line.file, line.code());
        let cut = self.rng.choice(code.start + 1..code.end);
        let cut = cut.filter(|&at| file.text.is_char_boundary(at));
        let cuts_string = cut.is_some_and(|at| line.inside_strings().contains(&at));
        let opens_string = sort == Sort::String || sort == Sort::Cut && cuts_string;
        let mut typed = |ends: Vec<usize>| {
            let text = &file.text[code.start..self.rng.choice(ends)?];
            let blanks = other.text().len() - other.text().trim_start().len();
            let new = format!("{}{text}\n", &other.text()[..blanks]);
            Some(vec![Change::insertion(other.span.start, new)])
        };
        let mut changes = match sort {
            Sort::Cut => vec![Change::removal(cut?..code.end)],
            Sort::Lost => vec![Change::removal(line.span)],
            Sort::Brackets => typed(line.inside_brackets())?,
            Sort::String => typed(line.inside_strings())?,
            Sort::Moved => vec![
                Change::insertion(other.span.start, line.text().to_owned()),
                Change::removal(line.span),
            ],
            Sort::FileCut => vec![Change::removal(cut?..file.text.len())],
            Sort::Merge => {
                let last = (self.lines).get(index + self.rng.usize(..MOST_IN_CONFLICT));
                let last = last.filter(|last| std::ptr::eq(last.file, file))?;
                let old = line.span.start..last.span.end;
                let side = &file.text[old.clone()];
                let new = format!("<<<<<<< HEAD\n{side}=======\n{side}>>>>>>> topic\n");
                vec![Change { old, new }]
            }
        };
        changes.sort_by_key(|change| change.old.start);
        Some(LineEdit {
            sort,
            file,
            opens_string,
            changes,
        })
    }

    /// A random line of the file that has the line with this `index`.
    fn in_file_of(&mut self, index: usize) -> Line<'a> {
        let is_own = |line: &Line| std::ptr::eq(line.file, self.lines[index].file);
        let first = self.lines[..index].partition_point(|line| !is_own(line));
        let count = self.lines[first..].partition_point(is_own);
        self.lines[first + self.rng.usize(..count)].clone()
    }
}

impl LineEdit<'_> {
    /// The file after the edit.
    pub fn text(&self) -> String {
        let mut text = self.file.text.clone();
        for Change { old, new } in self.changes.iter().rev() {
            text.replace_range(old.clone(), new);
        }
        text
    }

    /// Where `span` of the file is after the edit, unless the edit touches it.
    pub fn moved(&self, span: &Range<usize>) -> Option<Range<usize>> {
        let mut start = span.start;
        for Change { old, new } in &self.changes {
            if old.end <= span.start {
                start = start + new.len() - old.len();
            } else if old.start < span.end {
                return None;
            }
        }
        Some(start..start + span.len())
    }
}

impl fmt::Display for LineEdit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Input { name, text, .. } = self.file;
        write!(f, "{name}: {:?}", self.sort)?;
        for Change { old, new } in &self.changes {
            let line = 1 + text[..old.start].matches('\n').count();
            let [old, new] = [&text[old.clone()], new].map(|it| it.trim().replace('\n', "\\n"));
            write!(f, ", `{old:.60}` to `{new:.60}` at line {line}")?;
        }
        Ok(())
    }
}
