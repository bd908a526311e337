//! Seeded random token sets, and texts that are likely to exercise them.

use llgen_model::random::Random;

const CHARACTERS: [&str; 15] = [
    "a", "a", "b", "b", "c", "A", "é", "É", "語", "😀", " ", "-", "\n", "\r\n", "\r",
];
const CLASSES: [&str; 11] = [
    "[ab]", "[a-c]", "[a-zA-Z]", "[^a]", "[^b ]", ".", r"\w", r"\s", "[é語]", r"\p{Lu}", "(?i:a)",
];
const REPEATS: [&str; 10] = [
    "*", "*", "+", "?", "{2}", "{1,3}", "*?", "+?", "??", "{1,3}?",
];

const ASSERTIONS: [&str; 6] = ["$", "(-|$)", r"\z", r"\b", r"\B", r"(a|\b)"];

pub struct Maker(Random);

impl Maker {
    pub fn new(seed: u64) -> Self {
        Self(Random(seed))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.below(bound)
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn word(&mut self, longest: usize) -> String {
        (0..=self.below(longest))
            .map(|_| self.pick(&CHARACTERS))
            .collect()
    }

    /// Short pieces, with now and then a run long enough for vectors and for long rewinds.
    pub fn text(&mut self) -> String {
        let mut text = String::from(if self.below(10) == 0 { "\u{feff}" } else { "" });
        for _ in 0..self.below(12) {
            let count = if self.below(10) == 0 {
                self.below(50)
            } else {
                1
            };
            text += &self.word(2).repeat(count);
        }
        text
    }

    /// The text of a grammar file. Some of its tokens may never win.
    pub fn grammar(&mut self) -> String {
        let has_modes = self.below(4) == 0;
        let tokens = self.token_map("T", has_modes);
        let modes = match has_modes {
            true => format!("\"inner\": {}", self.token_map("U", true)),
            false => String::new(),
        };
        let ignore_case = self.below(4) == 0;
        format!(
            "Grammar(ignore_case: {ignore_case}, tokens: {tokens}, modes: {{{modes}}}, rules: {{\"start\": \"T0\"}})"
        )
    }

    fn token_map(&mut self, prefix: &str, has_modes: bool) -> String {
        let has_context = self.below(2) == 0;
        let mut map = String::from("{\n");
        for index in 0..2 + self.below(6) {
            let token = self.token();
            let token = match self.below(if has_context { 6 } else { 1 }) {
                1 | 2 => format!("Contextual({token})"),
                3 => format!("Adjacent({token})"),
                4 if index > 0 => format!("Skip({token})"),
                _ => token,
            };
            let token = match self.below(6) {
                _ if has_modes && index == 0 => format!("Push(\"inner\", {token})"),
                2 if has_modes => format!("Switch(\"main\", {token})"),
                0 | 1 if has_modes => format!("Pop({token})"),
                _ => token,
            };
            map += &format!("\"{prefix}{index}\": {token},\n");
        }
        map + "}"
    }

    fn token(&mut self) -> String {
        let (open, close) = (self.word(3), self.word(2));
        match self.below(24) {
            0 => format!("Fenced(open: {open:?}, close: {close:?})"),
            1 => format!("Nested(open: {open:?}, close: {close:?})"),
            2 => format!(
                "Fenced(open: \"-{{}}c\", close: {:?}, tag: \"[aé]*\")",
                close + "{}"
            ),
            3..=8 => format!("Literal({open:?})"),
            9 => format!("Regex({:?})", self.pick(&["[a-c]+", "[a-zA-Z]+", r"\w+"])),
            _ => {
                let start = self.pick(&["^", r"\A", "", "", "", "", "", "", "", "", "", ""]);
                let mut regex = format!("{start}{}{}", self.regex(3), self.trailing_context());
                if self.below(4) == 0 {
                    regex += &format!("|{}{}", self.regex(1), self.trailing_context());
                }
                format!("Regex({regex:?})")
            }
        }
    }

    /// A lazy regex over `a` and `b` whose parts may match nothing, even inside loops.
    pub fn lazy_regex(&mut self) -> String {
        format!("{}a??[ab]{}", self.loose_regex(2), self.loose_regex(3))
    }

    fn loose_regex(&mut self, depth: usize) -> String {
        if depth == 0 {
            return self.pick(&["a", "b", "ab", "[ab]", ""]).to_owned();
        }
        let (a, b) = (self.loose_regex(depth - 1), self.loose_regex(depth - 1));
        match self.below(4) {
            0 => format!("(?:{a}|{b})"),
            1 => a + &b,
            _ => format!("(?:{a}){}", self.pick(&REPEATS)),
        }
    }

    fn trailing_context(&mut self) -> String {
        match self.below(10) {
            0 | 1 => self.pick(&ASSERTIONS).to_owned(),
            2..=4 => {
                let (sign, depth) = (self.pick(&["=", "!"]), self.below(3));
                let (ahead, after) = (self.regex(depth), self.pick(&ASSERTIONS));
                let inside = self.pick(&["", "", "", r"|\z", after]);
                format!(
                    "(?{sign}{ahead}{inside}){}",
                    self.pick(&["", "", "", "$", r"\b"])
                )
            }
            _ => String::new(),
        }
    }

    /// It never matches the empty string.
    fn regex(&mut self, depth: usize) -> String {
        if depth == 0 {
            return match self.below(2) {
                0 => self.pick(&CLASSES).to_owned(),
                _ => self.word(2),
            };
        }
        let (shallower, repeat) = (self.below(depth), self.pick(&REPEATS));
        let (a, b) = (self.regex(depth - 1), self.regex(shallower));
        match self.below(5) {
            0 => format!("({a}|{b})"),
            1 => format!("{a}{b}"),
            2 => format!("({a}){repeat}{b}"),
            3 => format!("{b}({a}){repeat}"),
            _ => b,
        }
    }
}
