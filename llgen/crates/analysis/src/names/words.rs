//! Splits a name into words, and joins them in Rust's two styles.

use super::letters;

/// The strict and reserved keywords of every edition, sorted.
const KEYWORDS: [&str; 52] = [
    "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if",
    "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub",
    "ref", "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.binary_search(&name).is_ok()
}

/// `name` without the underscore that follows a keyword or a reserved name.
pub fn unescaped(name: &str) -> &str {
    name.trim_end_matches('_')
}

/// Lower-case words. There is at least one, and the first does not begin with a digit.
pub struct Words(Vec<String>);

impl Words {
    /// `st-list`, `st_list`, `StList` and `ST_LIST` are all the same two words.
    pub fn of(name: &str) -> Self {
        let chars: Vec<char> = name.chars().collect();
        let mut spelt = String::new();
        for (index, &c) in chars.iter().enumerate() {
            let follows_capital = index > 0 && chars[index - 1].is_uppercase();
            let leads_lower_case = chars.get(index + 1).is_some_and(|c| c.is_lowercase());
            if c.is_uppercase() && (!follows_capital || leads_lower_case) {
                spelt.push(' ');
            }
            match c {
                '_' | '-' | ' ' => spelt.push(' '),
                '\'' => spelt.push_str(" prime "),
                _ if c.is_ascii() => spelt.push(c.to_ascii_lowercase()),
                _ => letters::spell(c, name, &mut spelt),
            }
        }
        let mut words: Vec<_> = spelt.split_whitespace().map(String::from).collect();
        match words.first_mut() {
            None => words.push("underscore".into()),
            Some(first) if first.starts_with(|c: char| c.is_ascii_digit()) => first.insert(0, 'n'),
            Some(_) => {}
        }
        Self(words)
    }

    pub fn camel(&self) -> String {
        let mut name = String::new();
        for word in &self.0 {
            let mut chars = word.chars();
            name.extend(chars.next().into_iter().flat_map(char::to_uppercase));
            name.extend(chars);
        }
        name
    }

    pub fn snake(&self) -> String {
        self.0.join("_")
    }
}
