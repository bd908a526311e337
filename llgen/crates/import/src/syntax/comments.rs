//! Hands out a file's comments in order, as `//` lines.
//!
//! Block comments become lines too, because RON's nest and ANTLR's do not.

use std::collections::VecDeque;
use std::ops::Range;

pub struct CommentQueue<'a> {
    text: &'a str,
    waiting: VecDeque<Range<usize>>,
}

impl<'a> CommentQueue<'a> {
    pub fn new(text: &'a str, comments: impl Iterator<Item = Range<usize>>) -> Self {
        // These lines steer a formatter of `.g4` files.
        let is_prose = |range: &Range<usize>| !text[range.clone()].starts_with("// $antlr-format");
        let waiting = comments.filter(is_prose).collect();
        Self { text, waiting }
    }

    /// The comments that begin before `offset`, with the blank lines above them.
    pub fn until(&mut self, offset: usize) -> Vec<String> {
        let mut lines = Vec::new();
        while self.waiting.front().is_some_and(|next| next.start < offset) {
            let comment = self.waiting.pop_front().unwrap_or_default();
            lines.extend(self.blank_line_before(comment.start));
            lines.extend(as_lines(&self.text[comment]));
        }
        lines
    }

    /// The comments above what begins at `offset`, and the blank line under them if there is one.
    pub fn above(&mut self, offset: usize) -> Vec<String> {
        let mut lines = self.until(offset);
        lines.extend(self.blank_line_before(offset));
        lines
    }

    /// The comment of one line that directly follows `offset` on its line.
    pub fn after(&mut self, offset: usize) -> Option<String> {
        let next = self.waiting.front()?.clone();
        let gap = self.text.get(offset..next.start)?;
        if !gap.chars().all(|c| c == ' ' || c == '\t') {
            return None;
        }
        let [line] = <[String; 1]>::try_from(as_lines(&self.text[next])).ok()?;
        self.waiting.pop_front();
        Some(line)
    }

    fn blank_line_before(&self, offset: usize) -> Option<String> {
        let before = &self.text[..offset];
        let gap = &before[before.trim_end().len()..];
        (gap.matches('\n').count() > 1).then(String::new)
    }
}

fn as_lines(comment: &str) -> Vec<String> {
    if comment.starts_with("//") {
        return vec![comment.trim_end().to_owned()];
    }
    let inside = comment[2..comment.len() - 2].trim_matches('*').trim();
    let line = |line: &str| {
        let text = match line.trim_start().strip_prefix('*') {
            Some(after_star) if !after_star.starts_with('*') => after_star,
            _ => line,
        };
        let text = text.strip_prefix(' ').unwrap_or(text);
        format!("// {text}").trim_end().to_owned()
    };
    inside.lines().map(line).collect()
}
