//! Writes tokens as text, with random trivia between them.

use fastrand::Rng;

use crate::model::Grammar;
use crate::tokens::{DECLARED, DEDENT, INDENT, Modes, NEWLINE, Pattern, Role, Token};

const LINE_ENDS: [&str; 8] = [
    "\n",
    "\n",
    "\n",
    "\r\n",
    "\r",
    " \n\n",
    " #c\n",
    "\n   #c\n",
];
const INDENTS: [&str; 3] = [" ", "  ", "\t"];

struct Writer<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    text: String,
    modes: Modes,
    /// What each open block adds to the indentation.
    indents: Vec<&'static str>,
    is_at_line_start: bool,
    open_brackets: usize,
}

/// A text that most likely lexes as `tokens`.
pub fn write(grammar: &Grammar, tokens: &[Token], rng: &mut Rng) -> String {
    let mut writer = Writer {
        grammar,
        rng,
        text: String::new(),
        modes: Modes::default(),
        indents: Vec::new(),
        is_at_line_start: true,
        open_brackets: 0,
    };
    if grammar.layout.is_some() {
        writer.add_one_of(&["", "", "", "", "\u{feff}", " \n", "#c\n"]);
    }
    for &token in tokens {
        writer.token(token);
    }
    if grammar.layout.is_some() && writer.rng.bool() {
        writer.text.truncate(writer.text.trim_end().len());
    } else if writer.rng.u8(..4) == 0 && writer.skips_spaces() {
        writer.text.push(' ');
    }
    writer.text
}

impl Writer<'_> {
    fn token(&mut self, token: Token) {
        match token {
            NEWLINE => {
                self.add_one_of(&LINE_ENDS);
                self.is_at_line_start = true;
            }
            INDENT => self.indents.push(INDENTS[self.rng.usize(..INDENTS.len())]),
            DEDENT => drop(self.indents.pop()),
            Token::End => {}
            // No grammar has this character.
            Token::Unknown => self.spell(Pattern::text("?"), Role::Ordinary),
            Token::Literal(text) => {
                self.spell(Pattern::text(text), Role::Ordinary);
                match text {
                    "(" => self.open_brackets += 1,
                    ")" => self.open_brackets = self.open_brackets.saturating_sub(1),
                    _ => {}
                }
            }
            _ if self.grammar.implied.iter().any(|it| it.token == token) => {
                if self.grammar.layout.is_none() && self.skips_line_ends() {
                    self.add_one_of(&["\n", "\n", ""]);
                }
            }
            // Each kind has a text that is mostly its own. One of them may be the soft keyword.
            _ if DECLARED.contains(&token) => {
                let own = if token == DECLARED[0] { "y" } else { "z" };
                let text = [own, own, own, own, "xy", "y"][self.rng.usize(..6)];
                self.spell(Pattern::text(text), Role::Ordinary);
            }
            Token::Named(_) => {
                let declarations = self.grammar.declarations.iter();
                let declaration = (declarations.filter(|it| it.token == token))
                    .min_by_key(|it| it.mode != self.modes.current)
                    .expect("a named token is declared");
                self.spell(declaration.pattern, declaration.role);
                self.modes.apply(declaration.change);
            }
        }
    }

    fn spell(&mut self, pattern: Pattern, role: Role) {
        if self.is_at_line_start {
            self.indentation();
        } else if self.skips_spaces() && (role != Role::Adjacent || self.rng.u8(..8) == 0) {
            self.gap();
        }
        self.is_at_line_start = false;
        self.text += pattern.open;
        // A run begins with its first character, so that a name is no soft keyword by chance.
        self.text.extend(pattern.run.chars().next());
        if self.has_contextual_tokens() && self.rng.bool() {
            self.text
                .extend(self.rng.choice(Vec::from_iter(pattern.run.chars())));
        }
        self.text += pattern.close;
    }

    fn indentation(&mut self) {
        if self.grammar.layout.is_some() {
            match self.rng.u8(..24) {
                0 => self.add_one_of(&INDENTS),
                1 => self.text += " \x0c",
                _ => {}
            }
            self.text += &self.indents.concat();
        }
    }

    /// Trivia between two tokens of a line.
    fn gap(&mut self) {
        if let Some(layout) = &self.grammar.layout {
            let one_in = if self.open_brackets > 0 { 3 } else { 30 };
            if self.rng.u8(..one_in) == 0 {
                self.add_one_of(&LINE_ENDS);
            } else if !layout.joiners.is_empty() && self.rng.u8(..6) == 0 {
                self.text += "\\\n";
            }
        } else if self.skips_line_ends() && self.rng.u8(..4) == 0 {
            self.add_one_of(&["\n", "\r"]);
        }
        if !self.has_contextual_tokens() || self.rng.u8(..3) > 0 {
            self.text.push(' ');
        }
    }

    fn add_one_of(&mut self, texts: &[&str]) {
        self.text += texts[self.rng.usize(..texts.len())];
    }

    fn skips_spaces(&self) -> bool {
        let mut declarations = self.grammar.declarations.iter();
        declarations.any(|it| it.role == Role::Skip && it.mode == self.modes.current)
    }

    fn skips_line_ends(&self) -> bool {
        let mut declarations = self.grammar.declarations.iter();
        declarations.any(|it| it.mode == self.modes.current && it.pattern.run.contains('\n'))
    }

    fn has_contextual_tokens(&self) -> bool {
        self.grammar
            .declarations
            .iter()
            .any(|it| it.is_contextual())
    }
}
