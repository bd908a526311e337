//! Writes the bodies of rules, on one line or wrapped.

use std::collections::{BTreeMap, BTreeSet};

use llgen_model::id::IdVec;

use super::lists::{self, Part};
use super::page::{WIDTH, columns, is_invisible};
use crate::expr::Expr;
use crate::output::{Alternative, Lexicon, Matcher, Output, Symbol, Token, TokenId};

/// Room for the quote, the brackets and the comma after a body.
const ENDING: usize = 4;

/// An item of a sequence, ready to be laid out.
pub enum Item {
    Word(String),
    Group {
        /// The label and the opening bracket.
        open: String,
        alternatives: Vec<Vec<Item>>,
        /// The closing bracket and the marks.
        close: String,
    },
}

pub struct Bodies<'a> {
    output: &'a Output,
    tokens: IdVec<TokenId, String>,
}

impl<'a> Bodies<'a> {
    pub fn new(output: &'a Output) -> Self {
        let tokens = token_spellings(&output.lexicon);
        Self { output, tokens }
    }

    pub fn alternative(&self, alternative: &Alternative) -> Vec<Item> {
        let mut items = self.sequence(alternative.body.items());
        items.extend(
            alternative
                .variant
                .iter()
                .map(|name| Item::Word(format!("#{name}"))),
        );
        items
    }

    fn sequence(&self, items: &[Expr<Symbol>]) -> Vec<Item> {
        if items.is_empty() {
            return vec![Item::Word("ε".into())];
        }
        let item = |part| match part {
            Part::Plain(Expr::Repeat(item, mark)) => self
                .unit(item.items())
                .followed_by(&mark.count.sign().to_string()),
            Part::Plain(expr) => self.unit(std::slice::from_ref(expr)),
            Part::List(list) => {
                let (sign, separator) = (list.count.sign(), self.symbol(list.separator));
                let percent = if list.allows_trailing { "%%" } else { "%" };
                self.unit(list.item)
                    .followed_by(&format!("{sign} {percent} {separator}"))
            }
        };
        lists::parts(items).into_iter().map(item).collect()
    }

    /// The sequence `items` as one symbol or group, which a mark can follow.
    fn unit(&self, items: &[Expr<Symbol>]) -> Item {
        let (label, items) = match items {
            [Expr::Labelled(label, inner)] => (format!("{label}:"), inner.items()),
            _ => (String::new(), items),
        };
        let alternatives = match items {
            [Expr::Leaf(symbol)] => return Item::Word(label + &self.symbol(*symbol)),
            [Expr::Choice(choices)] => choices.iter().map(|c| self.sequence(c.items())).collect(),
            _ => vec![self.sequence(items)],
        };
        Item::Group {
            open: label + "(",
            alternatives,
            close: ")".into(),
        }
    }

    fn symbol(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Rule(id) => self.output.syntax.rules[id].name.text.clone(),
            Symbol::Token(id) => self.tokens[id].clone(),
            Symbol::End => "$".into(),
            Symbol::Unless(id) => format!("&!{}", self.tokens[id]),
            Symbol::AllBut(id) => {
                let excluded = self.output.syntax.complements[id].excluded.iter();
                match &Vec::from_iter(excluded.map(|&token| &*self.tokens[token]))[..] {
                    [only] => format!("~{only}"),
                    several => format!("~({})", several.join(" | ")),
                }
            }
        }
    }
}

/// A token is written as its literal wherever that can mean no other token.
fn token_spellings(lexicon: &Lexicon) -> IdVec<TokenId, String> {
    let literal = |token: &Token| match &token.matcher {
        Some(Matcher::Literal(text)) => Some(text.clone()),
        _ => None,
    };
    let mut names_of_text = BTreeMap::<_, BTreeSet<_>>::new();
    let mut texts_of_name = BTreeMap::<_, BTreeSet<_>>::new();
    for (_, token) in lexicon.kept() {
        let (name, text) = (&token.name.text, literal(token));
        let key = text.as_deref().map(|text| lexicon.literal_key(text));
        names_of_text.entry(key).or_default().insert(name);
        texts_of_name.entry(name).or_default().insert(text);
    }
    lexicon.tokens.map(|token| {
        let is_clear = |text: &String| {
            names_of_text[&Some(lexicon.literal_key(text))].len() == 1
                && texts_of_name[&token.name.text].len() == 1
                && !text.contains(is_invisible)
        };
        match literal(token).filter(|text| token.is_implicit || is_clear(text)) {
            Some(text) => format!("'{}'", String::from_iter(text.chars().map(escape))),
            None => token.name.text.clone(),
        }
    })
}

fn escape(character: char) -> String {
    match character {
        '\'' | '\\' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ => character.to_string(),
    }
}

impl Item {
    fn followed_by(mut self, marks: &str) -> Self {
        let (Self::Word(end) | Self::Group { close: end, .. }) = &mut self;
        *end += marks;
        self
    }

    fn flat(&self) -> String {
        match self {
            Self::Word(word) => word.clone(),
            Self::Group {
                open,
                alternatives,
                close,
            } => [open, &*flat(alternatives), close].concat(),
        }
    }
}

/// A choice on one line.
pub fn flat(alternatives: &[Vec<Item>]) -> String {
    let sequence = |items: &Vec<Item>| Vec::from_iter(items.iter().map(Item::flat)).join(" ");
    Vec::from_iter(alternatives.iter().map(sequence)).join(" | ")
}

/// A choice that begins at `column`. Further lines are indented by `indent`.
pub fn wrapped(alternatives: &[Vec<Item>], column: usize, indent: usize) -> String {
    let text = String::new();
    let mut writer = Writer { text, column };
    writer.choice(alternatives, indent);
    writer.text
}

struct Writer {
    text: String,
    column: usize,
}

impl Writer {
    /// Each alternative gets a line, unless all are single words.
    fn choice(&mut self, alternatives: &[Vec<Item>], indent: usize) {
        let are_words = alternatives
            .iter()
            .all(|items| matches!(items[..], [Item::Word(_)]));
        let inner = indent
            + if alternatives.len() > 1 {
                "| ".len()
            } else {
                0
            };
        for (index, items) in alternatives.iter().enumerate() {
            if index > 0 {
                match are_words && self.has_room(&format!(" | {}", items[0].flat())) {
                    true => self.write(" "),
                    false => self.new_line(indent),
                }
                self.write("| ");
            }
            self.sequence(items, inner);
        }
    }

    fn sequence(&mut self, items: &[Item], indent: usize) {
        for (index, item) in items.iter().enumerate() {
            let flat = item.flat();
            match index {
                0 => {}
                _ if self.has_room(&format!(" {flat}")) => self.write(" "),
                _ => self.new_line(indent),
            }
            match item {
                Item::Group {
                    open,
                    alternatives,
                    close,
                } if !self.has_room(&flat) => {
                    self.write(open);
                    self.choice(alternatives, indent + "(".len());
                    self.write(close);
                }
                _ => self.write(&flat),
            }
        }
    }

    fn has_room(&self, text: &str) -> bool {
        self.column + columns(text) + ENDING <= WIDTH
    }

    fn write(&mut self, text: &str) {
        self.text += text;
        self.column += columns(text);
    }

    fn new_line(&mut self, indent: usize) {
        self.text.extend(["\n", &" ".repeat(indent)]);
        self.column = indent;
    }
}
