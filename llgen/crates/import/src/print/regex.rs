//! Writes regexes, on one line or wrapped under the flag `x`.

use super::page::{columns, fill, is_invisible};
use crate::charset::{CharSet, Member, cases};
use crate::expr::Expr;
use crate::output::{Lexicon, Piece, Regex};

pub fn flat(regex: &Regex, lexicon: &Lexicon) -> String {
    let (flags, atoms) = Writer::write(regex, lexicon, false);
    flags + &atoms.concat()
}

/// The flags, and then lines of at most `width` columns.
pub fn wrapped(regex: &Regex, lexicon: &Lexicon, width: usize) -> Vec<String> {
    let (flags, atoms) = Writer::write(regex, lexicon, true);
    // An alternative is kept on one line if it fits on one.
    let runs = atoms.chunk_by(|_, next| next != "|");
    let words = runs.flat_map(|run| match run.concat() {
        whole if columns(&whole) <= width => vec![whole],
        _ => run.to_vec(),
    });
    [flags].into_iter().chain(fill(words, "", width)).collect()
}

struct Writer<'a> {
    lexicon: &'a Lexicon,
    ignores_space: bool,
    /// Whether a `.` has been written, which has to match a line end too.
    has_dot: bool,
    /// A line may end between any two.
    atoms: Vec<String>,
}

impl Writer<'_> {
    /// The flags and the atoms of `regex`.
    fn write(regex: &Regex, lexicon: &Lexicon, ignores_space: bool) -> (String, Vec<String>) {
        let mut writer = Writer {
            lexicon,
            ignores_space,
            has_dot: false,
            atoms: Vec::new(),
        };
        writer.choice(regex);
        let flags = match (ignores_space, writer.has_dot) {
            (true, true) => "(?xs)",
            (true, false) => "(?x)",
            (false, true) => "(?s)",
            (false, false) => "",
        };
        (flags.into(), writer.atoms)
    }

    fn choice(&mut self, expr: &Expr<Piece>) {
        for (index, alternative) in expr.alternatives().iter().enumerate() {
            if index > 0 {
                self.atoms.push("|".into());
            }
            alternative.items().iter().for_each(|item| self.item(item));
        }
    }

    fn item(&mut self, expr: &Expr<Piece>) {
        match expr {
            Expr::Leaf(piece) => self.piece(piece),
            Expr::Repeat(item, mark) => {
                match &**item {
                    Expr::Leaf(Piece::Text(text)) if columns(text) > 1 => self.group(item),
                    Expr::Leaf(Piece::AnyCase(text)) if !text.is_ascii() => self.group(item),
                    Expr::Leaf(Piece::Unless(_)) => self.group(item),
                    Expr::Leaf(piece) => self.piece(piece),
                    _ => self.group(item),
                }
                if let Some(last) = self.atoms.last_mut() {
                    last.push(mark.count.sign());
                    last.extend(mark.is_lazy.then_some('?'));
                }
            }
            Expr::Labelled(_, inner) => self.item(inner),
            Expr::Sequence(_) | Expr::Choice(_) => self.group(expr),
        }
    }

    fn group(&mut self, expr: &Expr<Piece>) {
        self.atoms.push("(".into());
        self.choice(expr);
        self.atoms.push(")".into());
    }

    fn piece(&mut self, piece: &Piece) {
        let atom = match piece {
            Piece::Text(text) => self.text(text),
            // Without `-u`, a `k` would match the Kelvin sign too, and an `s` the long s.
            Piece::AnyCase(text) if text.is_ascii() && text.len() > 1 => {
                format!("(?i-u:{})", self.text(text))
            }
            Piece::AnyCase(text) => {
                String::from_iter(text.chars().map(|letter| match cases(letter) {
                    [lower, upper] if lower != upper => format!("[{lower}{upper}]"),
                    _ => self.text(&letter.to_string()),
                }))
            }
            Piece::Unless(next) => {
                self.atoms.push("(?!".into());
                self.choice(next);
                ")".into()
            }
            Piece::Pattern(id) => format!("{{{}}}", self.lexicon.patterns[*id].name.text),
            Piece::End => r"\z".into(),
            Piece::Set(set) => match (set.is_negated, &set.members[..]) {
                (true, []) => {
                    self.has_dot = true;
                    ".".into()
                }
                (false, [Member::Range(first, last)]) if first == last => {
                    self.text(&first.to_string())
                }
                (false, [Member::Property(property)]) => property.clone(),
                _ => return self.set(set),
            },
        };
        self.atoms.push(atom);
    }

    fn text(&self, text: &str) -> String {
        text.chars()
            .map(|c| self.escape(c, r"\.+*?()|[]{}^$"))
            .collect()
    }

    fn set(&mut self, set: &CharSet) {
        self.atoms
            .push(if set.is_negated { "[^" } else { "[" }.into());
        for member in &set.members {
            // Doubled, `&`, `~` and `-` are operators on sets.
            let escape = |character| self.escape(character, r"\[]^-&~");
            self.atoms.push(match *member {
                Member::Range(first, last) if first == last => escape(first),
                Member::Range(first, last) => format!("{}-{}", escape(first), escape(last)),
                Member::Property(ref property) => property.clone(),
            });
        }
        self.atoms.push("]".into());
    }

    fn escape(&self, character: char, special: &str) -> String {
        match character {
            '\n' | '\r' | '\t' => character.escape_default().to_string(),
            ' ' if self.ignores_space => r"\x20".into(),
            '#' if self.ignores_space => r"\#".into(),
            _ if special.contains(character) => format!(r"\{character}"),
            // Letters of other scripts are mostly the ends of ranges, which are clearer as numbers.
            _ if is_invisible(character) || (character > 'ÿ' && special.contains('-')) => {
                format!(r"\u{{{:04X}}}", u32::from(character))
            }
            _ => character.into(),
        }
    }
}
