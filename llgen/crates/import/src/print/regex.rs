//! Writes regexes, on one line or wrapped under the flag `x`.

use super::page::{columns, fill, is_invisible};
use crate::charset::{CharSet, Member, is_cased};
use crate::expr::Expr;
use crate::output::{Lexicon, Piece, Regex};

pub struct Regexes<'a> {
    lexicon: &'a Lexicon,
    /// Whether any regex ignores case. A definition that does not must then say so.
    some_ignore_case: bool,
}

impl<'a> Regexes<'a> {
    pub fn new(lexicon: &'a Lexicon) -> Self {
        let mut regexes = lexicon.patterns.iter().map(|pattern| &pattern.regex);
        Self {
            lexicon,
            some_ignore_case: regexes.any(|r| r.ignore_case && !r.references().is_empty()),
        }
    }

    pub fn flat(&self, regex: &Regex, is_definition: bool) -> String {
        let mut writer = self.writer(false);
        writer.choice(&regex.expr);
        self.flags(regex, is_definition, "") + &writer.atoms.concat()
    }

    /// The flags, and then lines of at most `width` columns.
    pub fn wrapped(&self, regex: &Regex, is_definition: bool, width: usize) -> Vec<String> {
        let mut writer = self.writer(true);
        writer.choice(&regex.expr);
        // An alternative is kept on one line if it fits on one.
        let runs = writer.atoms.chunk_by(|_, next| next != "|");
        let words = runs.flat_map(|run| match run.concat() {
            whole if columns(&whole) <= width => vec![whole],
            _ => run.to_vec(),
        });
        let mut lines = vec![self.flags(regex, is_definition, "x")];
        lines.extend(fill(words, "", width));
        lines
    }

    fn flags(&self, regex: &Regex, is_definition: bool, first: &str) -> String {
        let pieces = regex.expr.leaves();
        let has_letters = pieces.iter().any(|piece| match piece {
            Piece::Text(text) => text.contains(is_cased),
            Piece::Set(set) => set.may_have_letters(),
            Piece::Pattern(_) | Piece::End => false,
        });
        let mut flags = first.to_owned();
        if pieces.contains(&&Piece::Set(CharSet::ANY)) {
            flags += "s";
        }
        if has_letters && regex.ignore_case {
            flags += "i";
        } else if has_letters && is_definition && self.some_ignore_case {
            flags += "-i";
        }
        match flags.is_empty() {
            true => flags,
            false => format!("(?{flags})"),
        }
    }

    fn writer(&self, ignores_space: bool) -> Writer<'a> {
        Writer {
            lexicon: self.lexicon,
            ignores_space,
            atoms: Vec::new(),
        }
    }
}

struct Writer<'a> {
    lexicon: &'a Lexicon,
    ignores_space: bool,
    /// A line may end between any two.
    atoms: Vec<String>,
}

impl Writer<'_> {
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
            Piece::Text(text) => text
                .chars()
                .map(|c| self.escape(c, r"\.+*?()|[]{}^$"))
                .collect(),
            Piece::Pattern(id) => format!("{{{}}}", self.lexicon.patterns[*id].name.text),
            Piece::End => r"\z".into(),
            Piece::Set(set) => match (set.is_negated, &set.members[..]) {
                (true, []) => ".".into(),
                (false, [Member::Property(property)]) => property.clone(),
                _ => return self.set(set),
            },
        };
        self.atoms.push(atom);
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
