//! A grammar file's comments as the prose of its report.

use super::html::escape;
use llgen_model::source::Source;
use llgen_model::span::Span;

/// The comment that the file opens with.
pub fn opening(file: &str) -> String {
    prose(file.trim_start().lines().map_while(comment))
}

/// The comment on the lines right above the entry whose quoted name is at `name`.
pub fn above(source: &Source, name: Span) -> String {
    let file = source.file_at(name.start);
    let before = file.text[..file.local(name).start].trim_end_matches(['"', '#', 'r']);
    let Some(above) = before.trim_end_matches([' ', '\t']).strip_suffix('\n') else {
        return String::new();
    };
    let lines = Vec::from_iter(above.rsplit('\n').map_while(comment));
    prose(lines.into_iter().rev())
}

fn comment(line: &str) -> Option<&str> {
    let text = line.trim().strip_prefix("//")?;
    Some(text.trim_start_matches(['/', '!']).trim())
}

/// An empty line ends a paragraph, `- ` begins an item, and backticks mark code.
fn prose<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let mut blocks = vec![("prose", String::new())];
    for line in lines {
        let item = line.strip_prefix("- ");
        if item.is_some() || line.is_empty() {
            blocks.push((item.map_or("prose", |_| "prose item"), String::new()));
        }
        if let Some((_, text)) = blocks.last_mut() {
            text.extend([item.unwrap_or(line), " "]);
        }
    }
    let blocks = blocks.iter().filter(|(_, text)| !text.trim().is_empty());
    let paragraphs = blocks
        .map(|(class, text)| format!("<p class=\"{class}\">{}</p>\n", with_code(text.trim())));
    paragraphs.collect()
}

fn with_code(mut text: &str) -> String {
    let mut html = String::new();
    while let Some((before, rest)) = text.split_once('`')
        && let Some((code, after)) = rest.split_once('`')
    {
        html += &format!("{}<code>{}</code>", escape(before), escape(code));
        text = after;
    }
    html + &escape(text)
}
