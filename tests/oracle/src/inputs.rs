//! Random sentences of a grammar, whole and damaged.

use fastrand::Rng;

use crate::model::{Expr, Fixity, Grammar, Level, Mark, Separator, Wrapper};
use crate::text;
use crate::tokens::{NAME, SOFT, Token};

/// A sentence is cut off after this many tokens or steps, and is then just another bad input.
const MAX_TOKENS: usize = 20;
const MAX_STEPS: u32 = 200;

struct Speaker<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    said: Vec<Token>,
    steps: u32,
}

impl Grammar {
    /// `count` inputs, about half of them with one token changed.
    pub fn inputs(&self, seed: u64, count: usize) -> Vec<String> {
        let mut rng = Rng::with_seed(seed);
        let mut tokens = Vec::from_iter(self.tokens());
        tokens.push(Token::Unknown);
        let mut input = || {
            let mut speaker = Speaker {
                grammar: self,
                rng: &mut rng,
                said: Vec::new(),
                steps: 0,
            };
            speaker.say(&Expr::Rule(self.start));
            let mut said = speaker.said;
            let (at, other) = (rng.usize(..=said.len()), tokens[rng.usize(..tokens.len())]);
            match rng.u8(..8) {
                0 => said.insert(at, other),
                1 if at < said.len() => said[at] = other,
                2 if at < said.len() => drop(said.drain(at..=at)),
                3 => said.truncate(at),
                _ => {}
            }
            text::write(self, &said, &mut rng)
        };
        (0..count).map(|_| input()).collect()
    }
}

impl Speaker<'_> {
    fn say(&mut self, expr: &Expr) {
        self.steps += 1;
        let has_ended = self.said.last() == Some(&Token::End);
        if has_ended || self.said.len() >= MAX_TOKENS || self.steps > MAX_STEPS {
            return;
        }
        match expr {
            Expr::Token(NAME) if self.grammar.has_soft_keyword && self.rng.bool() => {
                self.said.push(SOFT)
            }
            Expr::Token(NAME) if !self.grammar.declared.is_empty() && self.rng.u8(..4) == 0 => {
                self.said.push(self.grammar.declared[0]);
            }
            Expr::Token(token) => self.said.push(*token),
            Expr::Rule(index) => self.rule(*index),
            Expr::Sequence(parts) => parts.iter().for_each(|part| self.say(part)),
            Expr::Choice(parts) | Expr::Variants(parts) => self.say_one(parts),
            Expr::Variant(body, _) | Expr::Labelled(_, body) => self.say(body),
            Expr::Except(excluded) => {
                let others = self.grammar.tokens_except(excluded);
                self.said.extend(self.rng.choice(others));
            }
            // Guards have no say here, and so make some sentences bad inputs.
            Expr::Guard(_) => {}
            Expr::Wrapped(Wrapper::Declare(kind) | Wrapper::Hide(kind), _)
                if self.rng.u8(..4) > 0 =>
            {
                self.said.push(*kind);
            }
            Expr::Wrapped(_, inner) => self.say(inner),
            Expr::Repeat(repeat) => {
                let count = match repeat.mark {
                    Mark::Optional => self.rng.usize(0..2),
                    Mark::Star => self.rng.usize(0..3),
                    Mark::Plus => self.rng.usize(1..4),
                };
                for left in (0..count).rev() {
                    self.say(&repeat.item);
                    let wanted = |it: &Separator| left > 0 || it.may_trail && self.rng.bool();
                    self.said
                        .extend(repeat.separator.filter(wanted).map(|it| it.token));
                }
            }
        }
    }

    fn say_one(&mut self, parts: &[Expr]) {
        let index = self.rng.usize(..parts.len());
        self.say(&parts[index]);
    }

    fn rule(&mut self, index: usize) {
        let rule = &self.grammar.rules[index];
        let mut needs_operand = true;
        for _ in 0..self.rng.usize(..6).min(rule.levels.len() * 5) {
            let Level { fixity, operators } = &rule.levels[self.rng.usize(..rule.levels.len())];
            match (fixity, needs_operand) {
                (Fixity::Prefix, false) => continue,
                (Fixity::Prefix, true) | (_, false) => {}
                (_, true) => self.say_one(&rule.alternatives),
            }
            self.say_one(operators);
            needs_operand = *fixity != Fixity::Postfix;
        }
        if needs_operand {
            self.say_one(&rule.alternatives);
        }
    }
}
