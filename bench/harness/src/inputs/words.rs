//! Seeded choices, names and prose.

use std::cell::RefCell;
use std::ops::Range;

use fastrand::Rng;

const WORDS: &str = "account address buffer cache channel column commit config count cursor depth \
    entry event field filter format group handler header id index item key label length level limit \
    line message name node offset option order owner page path project query range record request \
    result review scope session size source state status stream target team text title token user \
    value version";

/// Its methods take `&self`, so that calls can nest in one `format!`.
pub struct Dice {
    rng: RefCell<Rng>,
    words: Vec<&'static str>,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self {
            rng: RefCell::new(Rng::with_seed(seed)),
            words: WORDS.split_whitespace().collect(),
        }
    }

    /// Drawn as `u32`, so that the text is the same on every platform.
    pub fn roll(&self, range: Range<u32>) -> u32 {
        self.rng.borrow_mut().u32(range)
    }

    pub fn fraction(&self) -> f64 {
        self.rng.borrow_mut().f64()
    }

    pub fn pick<'a>(&self, choices: &[&'a str]) -> &'a str {
        choices[self.roll(0..choices.len() as u32) as usize]
    }

    /// Some number of items, joined.
    pub fn list(&self, count: Range<u32>, separator: &str, item: impl Fn() -> String) -> String {
        let items: Vec<_> = (0..self.roll(count)).map(|_| item()).collect();
        items.join(separator)
    }

    pub fn word(&self) -> String {
        self.pick(&self.words).to_owned()
    }

    pub fn prose(&self, words: Range<u32>) -> String {
        self.list(words, " ", || self.word())
    }

    pub fn snake_case(&self) -> String {
        self.list(1..3, "_", || self.word())
    }

    pub fn pascal_case(&self) -> String {
        self.list(1..4, "", || {
            let word = self.word();
            word[..1].to_uppercase() + &word[1..]
        })
    }

    pub fn camel_case(&self) -> String {
        let name = self.pascal_case();
        name[..1].to_lowercase() + &name[1..]
    }

    /// An expression in the notation that Java and Python share.
    pub fn expression(&self, depth: u32) -> String {
        let operand = || self.expression(depth - 1);
        let operators = ["+", "-", "*", "/", "==", "!=", "<=", "&", "|", "<<"];
        match self.roll(0..if depth == 0 { 6 } else { 13 }) {
            0..3 => self.word(),
            3 => format!("{}.{}", self.word(), self.camel_case()),
            4 => format!("\"{}\"", self.prose(1..4)),
            5 => self.roll(0..100).to_string(),
            6..9 => format!("{} {} {}", operand(), self.pick(&operators), operand()),
            9 | 10 => self.call(depth - 1),
            11 => format!("{}[{}]", self.word(), operand()),
            _ => format!("({})", operand()),
        }
    }

    pub fn call(&self, depth: u32) -> String {
        let arguments = self.list(0..4, ", ", || self.expression(depth));
        format!("{}.{}({arguments})", self.word(), self.camel_case())
    }
}

/// Moves each line of `text` to the right.
pub fn indent(text: &str, spaces: usize) -> String {
    let margin = " ".repeat(spaces);
    format!("{margin}{}", text.replace('\n', &format!("\n{margin}")))
}
