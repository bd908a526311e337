//! Writes the fields `tokens`, `modes` and `definitions`.

use llgen_model::id::Id;

use super::page::{INDENT, Page, WIDTH, quoted, quoted_lines};
use super::regex;
use crate::output::{Delimiters, Delivery, Lexicon, Matcher, ModeChange, ModeId, Regex, Token};

pub fn print(lexicon: &Lexicon, page: &mut Page) {
    let printer = Printer { lexicon };
    printer.mode("tokens", ModeId::new(0), page);
    if lexicon.modes.len() > 1 {
        page.open("modes: {");
        for (id, name) in lexicon.modes.entries().skip(1) {
            printer.mode(&quoted(name), id, page);
        }
        page.close("},");
    }
    printer.definitions(page);
}

struct Printer<'a> {
    lexicon: &'a Lexicon,
}

impl Printer<'_> {
    fn mode(&self, key: &str, mode: ModeId, page: &mut Page) {
        let tokens = self.lexicon.tokens.iter();
        let tokens = Vec::from_iter(tokens.filter(|t| t.mode == mode && !t.is_implicit));
        if !tokens.is_empty() {
            page.open(&format!("{key}: {{"));
            tokens.into_iter().for_each(|token| self.token(token, page));
            page.close("},");
        }
    }

    fn token(&self, token: &Token, page: &mut Page) {
        page.origin(token.name.span);
        let Some(matcher) = &token.matcher else {
            return page.comments(&token.comments);
        };
        let mode = |id| quoted(&self.lexicon.modes[id]);
        let skip = (token.delivery == Delivery::Skipped).then(|| "Skip(".to_owned());
        let change = token.change.map(|change| match change {
            ModeChange::Push(id) => format!("Push({}, ", mode(id)),
            ModeChange::Switch(id) => format!("Switch({}, ", mode(id)),
            ModeChange::Pop => "Pop(".to_owned(),
        });
        let wrappers = Vec::from_iter(skip.into_iter().chain(change));
        let head = format!("{}: {}", quoted(&token.name.text), wrappers.concat());
        let tail = ")".repeat(wrappers.len()) + ",";
        let line = match matcher {
            Matcher::Literal(text) => format!("{head}Literal({}){tail}", quoted(text)),
            Matcher::Nested(Delimiters { open, close, .. }) => {
                let (open, close) = (quoted(open), quoted(close));
                format!("{head}Nested(open: {open}, close: {close}){tail}")
            }
            Matcher::External => format!("{head}External{tail}"),
            Matcher::Implied => format!(r#"{head}Implied("@new_line | @same_line"){tail}"#),
            Matcher::Regex(regex) => {
                let (head, tail) = (head + "Regex(", format!("){tail}"));
                self.regex(&head, regex, &tail, page)
            }
        };
        page.commented(&token.comments, &line);
    }

    fn definitions(&self, page: &mut Page) {
        let used = self.lexicon.used_patterns();
        let patterns = self.lexicon.patterns.entries();
        let shown = Vec::from_iter(patterns.filter(|(id, p)| used[*id] || p.comments.has_text()));
        if shown.is_empty() {
            return;
        }
        page.open("definitions: {");
        for (id, pattern) in shown {
            let name = &pattern.name.text;
            page.origin(pattern.name.span);
            if used[id] {
                let line = self.regex(&format!("{}: ", quoted(name)), &pattern.regex, ",", page);
                page.commented(&pattern.comments, &line);
            } else {
                page.comments(&pattern.comments);
                page.line(&format!(
                    "// The fragment {name} is left out: no regex needs it."
                ));
            }
        }
        page.close("},");
    }

    /// The entry `head`, `regex`, `tail`, on one line if it fits.
    fn regex(&self, head: &str, regex: &Regex, tail: &str, page: &Page) -> String {
        let line = [head, &quoted(&regex::flat(regex, self.lexicon)), tail].concat();
        if page.fits(&line) {
            return line;
        }
        let indent = page.indent() + INDENT;
        let width = WIDTH - indent - "\"#".len() - tail.len();
        let lines = regex::wrapped(regex, self.lexicon, width);
        let text = lines.join(&format!("\n{}", " ".repeat(indent)));
        [head, &quoted_lines(&text), tail].concat()
    }
}
