//! Families of random grammars. Each puts one feature among random rules, so that it is used often
//! and most sentences lex as they were meant.

use fastrand::Rng;

use crate::mixing::{self, Feature};
use crate::model::Expr::{Choice, Rule as Call, Sequence};
use crate::model::{Expr, Grammar, LABELS, Mark, Rule, literal, named};
use crate::random::Maker;
use crate::tokens::ModeChange::{Pop, Push, Switch};
use crate::tokens::{
    DEDENT, Declaration, INDENT, Layout, MAIN, NAME, NEWLINE, Pattern, Role, SOFT, Token,
};

/// What a random grammar is meant to test. Many of a family's grammars have errors, such as left
/// recursion: leave out those that llgen refuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Groups, loops, lists, operators and lookahead, and now and then a soft keyword.
    Plain,
    /// Labels on symbols, groups and repeats.
    Labels,
    /// `Push` and `Pop`.
    Modes,
    /// `Switch`, among `Push` and `Pop`.
    Switches,
    /// A conflict, and a `fallback` list.
    Fallback,
    /// Inputs with many trees.
    Ambiguous,
    /// A soft keyword, with any lookahead and at times a fallback.
    SoftKeywords,
    /// `Contextual` and `Adjacent`, at times with a soft keyword.
    Contextual,
    /// `$` in a body.
    EndOfInput,
    /// `layout` with any of its options, at times with contextual tokens.
    Layout,
    /// Variants inside groups.
    Variants,
    /// `&x`, `&!x`, guards on lines, and `~x`. This family and those below add their feature to a
    /// grammar of a family above.
    Guards,
    /// `Implied` tokens.
    Implied,
    /// Flags.
    Flags,
    /// `Declared` tokens, with `@declare`, `@hide` and `@scope`.
    Names,
    /// Two or more of those four.
    Mixed,
}

const CONTEXTUAL: [Declaration; 6] = [
    // It ties with names and with literals.
    Declaration::new("Word", Role::Contextual, Pattern::run("xyab")),
    // It can beat trivia.
    Declaration::new("Rest", Role::Contextual, Pattern::run("=x ")),
    Declaration::new("Shr", Role::Contextual, Pattern::text(">>")),
    Declaration::new("Pattern", Role::Contextual, Pattern::new("/", "xa", "/")),
    Declaration::new("Call", Role::Adjacent, Pattern::text("(")),
    Declaration::new("Unit", Role::Adjacent, Pattern::run("ax")),
];

impl Grammar {
    /// The grammar of [`Family::Plain`] for `seed`.
    pub fn random(seed: u64) -> Self {
        Family::Plain.grammar(seed)
    }
}

impl Family {
    /// Every family.
    pub const ALL: [Self; 16] = [
        Self::Plain,
        Self::Labels,
        Self::Modes,
        Self::Switches,
        Self::Fallback,
        Self::Ambiguous,
        Self::SoftKeywords,
        Self::Contextual,
        Self::EndOfInput,
        Self::Layout,
        Self::Variants,
        Self::Guards,
        Self::Implied,
        Self::Flags,
        Self::Names,
        Self::Mixed,
    ];

    /// The first of [`Self::ALL`]: those with no guards, implied tokens, flags or declared names.
    pub fn without_steps() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().take_while(|&it| it != Self::Guards)
    }

    /// This family's grammar for `seed`.
    pub fn grammar(self, seed: u64) -> Grammar {
        let rng = &mut Rng::with_seed(seed);
        let mut grammar = match self {
            Self::Plain => plain(rng),
            Self::Labels => Maker::grammar(rng, name_and(ORDINARY), &LABELS),
            Self::Modes => modes(rng, false),
            Self::Switches => modes(rng, true),
            Self::Fallback => fallback(rng),
            Self::Ambiguous => ambiguous(rng),
            Self::SoftKeywords => soft_keywords(rng),
            Self::Contextual => contextual(rng),
            Self::EndOfInput => end_of_input(rng),
            Self::Layout => layout(rng),
            Self::Variants => variants(rng),
            Self::Guards => mix(rng, &[Feature::Guards]),
            Self::Implied => mix(rng, &[Feature::Implied]),
            Self::Flags => mix(rng, &[Feature::Flags]),
            Self::Names => mix(rng, &[Feature::Names]),
            Self::Mixed => {
                let mut features = Feature::ALL;
                rng.shuffle(&mut features);
                let count = rng.usize(2..=features.len());
                mix(rng, &features[..count])
            }
        };
        grammar.drop_unused();
        grammar
    }
}

/// Literals that mean nothing to any family.
const ORDINARY: &str = "a b c d e + ++ - < , ;";

/// The literals between the spaces of `texts`.
fn literals(texts: &'static str) -> Vec<Token> {
    texts.split(' ').map(Token::Literal).collect()
}

fn name_and(texts: &'static str) -> Vec<Token> {
    [vec![NAME], literals(texts)].concat()
}

fn ordinary(rng: &mut Rng) -> Grammar {
    Maker::grammar(rng, name_and(ORDINARY), &[])
}

impl Grammar {
    pub(crate) fn any_rule(&self, rng: &mut Rng) -> usize {
        rng.usize(..self.rules.len())
    }

    /// Adds an alternative to a random rule.
    pub(crate) fn add_alternative(&mut self, rng: &mut Rng, parts: Vec<Expr>) {
        let rule = self.any_rule(rng);
        self.rules[rule].alternatives.push(Sequence(parts));
    }

    pub(crate) fn add_start_rule(&mut self, body: Expr) {
        self.start = self.rules.len();
        self.rules.push(Rule::new(vec![body]));
    }
}

/// A grammar of another family, with `features` added to it.
fn mix(rng: &mut Rng, features: &[Feature]) -> Grammar {
    use Family::{
        Ambiguous, Contextual, Fallback, Labels, Layout, Modes, Plain, SoftKeywords, Variants,
    };
    let often = [Plain, SoftKeywords, Contextual];
    let seldom = [Labels, Modes, Fallback, Ambiguous, Layout, Variants];
    let families = [&often[..], &often, &seldom].concat();
    let mut grammar = families[rng.usize(..families.len())].grammar(rng.u64(..));
    mixing::add(&mut grammar, features, rng);
    grammar
}

fn plain(rng: &mut Rng) -> Grammar {
    let mut tokens = literals("a b c d e ( ) + ++ - < , ; xy");
    rng.shuffle(&mut tokens);
    tokens.truncate([2, 3, 6, 10, 14, 14][rng.usize(..6)]);
    tokens.push(NAME);
    let has_soft_keyword = rng.u8(..4) == 0;
    if has_soft_keyword {
        tokens.extend([SOFT, NAME]);
    }
    Grammar {
        has_soft_keyword,
        ..Maker::grammar(rng, tokens, &[])
    }
}

/// Strings with interpolation. With switches, a string may end in digits, and `!` goes to digits
/// and back at any depth.
fn modes(rng: &mut Rng, has_switches: bool) -> Grammar {
    let mut grammar = ordinary(rng);
    grammar.declarations.extend([
        Declaration::changing("Quote", "`", MAIN, Push("text")),
        Declaration::changing("Close", "}", MAIN, Pop),
        Declaration::new("Text", Role::Ordinary, Pattern::run("xa+ ")).in_mode("text"),
        Declaration::changing("Open", "{", "text", Push(MAIN)),
        Declaration::changing("Quote", "`", "text", Pop),
    ]);
    let inner = Sequence(vec![
        named("Open"),
        Call(grammar.any_rule(rng)),
        named("Close"),
    ]);
    let pieces = Choice(vec![named("Text"), inner]).repeated(Mark::Star);
    let mut string = vec![named("Quote"), pieces, named("Quote")];
    if has_switches {
        grammar.declarations.extend([
            Declaration::changing("Bang", "!", MAIN, Switch("digits")),
            Declaration::changing("Bar", "|", "text", Switch("digits")),
            Declaration::new("Digits", Role::Ordinary, Pattern::run("01")).in_mode("digits"),
            Declaration::SPACE.in_mode("digits"),
            Declaration::changing("Bang", "!", "digits", Switch(MAIN)),
            Declaration::changing("Quote", "`", "digits", Pop),
        ]);
        let digits = || named("Digits").repeated(Mark::Star);
        string.insert(
            2,
            Sequence(vec![named("Bar"), digits()]).repeated(Mark::Optional),
        );
        grammar.add_alternative(rng, vec![named("Bang"), digits(), named("Bang")]);
    }
    grammar.rules[0].alternatives.push(Sequence(string));
    grammar
}

/// One rule has two alternatives that begin alike, for any number of tokens. The list has that
/// rule and most others.
fn fallback(rng: &mut Rng) -> Grammar {
    let mut grammar = ordinary(rng);
    let (rule, inner) = (grammar.any_rule(rng), grammar.any_rule(rng));
    let group = vec![literal("("), Call(inner), literal(")")];
    let lambda = [group.clone(), vec![literal("=>"), Call(rule)]].concat();
    let alternatives = &mut grammar.rules[rule].alternatives;
    alternatives.extend([group, lambda].map(Sequence));
    rng.shuffle(alternatives);
    let rules = 0..grammar.rules.len();
    grammar.fallback = rules.filter(|&it| it == rule || rng.u8(..4) > 0).collect();
    grammar
}

fn ambiguous(rng: &mut Rng) -> Grammar {
    let mut grammar = Maker::grammar(rng, literals("a a b"), &[]);
    let calls = [(); 2].map(|()| Call(grammar.any_rule(rng)));
    grammar.add_alternative(rng, [&[literal("a")], &calls[..]].concat());
    grammar
}

fn soft_keywords(rng: &mut Rng) -> Grammar {
    let tokens = [vec![NAME, SOFT, SOFT], name_and("a b c ( ) + ;")].concat();
    let mut grammar = Maker::grammar(rng, tokens, &[]);
    grammar.has_soft_keyword = true;
    let rule = grammar.any_rule(rng);
    for first in [SOFT, NAME] {
        let second = rng.choice([NAME, Token::Literal("."), Token::Literal("=")]);
        let parts = [first].into_iter().chain(second).map(Expr::Token);
        grammar.rules[rule]
            .alternatives
            .push(Sequence(parts.collect()));
    }
    match rng.u8(..4) {
        0 => grammar.fallback = (0..grammar.rules.len()).collect(),
        1 => {}
        _ => grammar.lookahead = 1,
    }
    grammar
}

fn contextual(rng: &mut Rng) -> Grammar {
    let mut declarations = Vec::from(CONTEXTUAL);
    rng.shuffle(&mut declarations);
    declarations.truncate(rng.usize(2..5));
    let mut tokens = name_and("a b > > / ( = ; xy");
    tokens.extend(declarations.iter().flat_map(|it| [it.token; 2]));
    let mut grammar = Maker::grammar(rng, tokens, &[]);
    grammar.has_soft_keyword = rng.u8(..3) == 0;
    grammar.declarations.extend(declarations);
    rng.shuffle(&mut grammar.declarations);
    grammar
}

/// Nothing that must be consumed follows the `$`.
fn end_of_input(rng: &mut Rng) -> Grammar {
    let mut grammar = ordinary(rng);
    let (stop, end) = (literal("."), Expr::Token(Token::End));
    let line = |last| Sequence(vec![literal("do"), Call(0), last]);
    grammar.add_start_rule(match rng.u8(..4) {
        0 => Sequence(vec![Call(0), stop.repeated(Mark::Optional), end]),
        1 => line(Choice(vec![end, stop])).repeated(Mark::Plus),
        _ => line(Choice(vec![stop, end])).repeated(Mark::Star),
    });
    grammar
}

/// Lines and blocks of lines, around random rules.
fn layout(rng: &mut Rng) -> Grammar {
    let contextual = &CONTEXTUAL[..[0, 0, 1, 2][rng.usize(..4)]];
    let mut tokens = name_and(ORDINARY);
    tokens.extend(contextual.iter().flat_map(|it| [it.token; 2]));
    let mut grammar = Maker::grammar(rng, tokens, &[]);
    grammar.add_alternative(rng, vec![literal("("), Call(0), literal(")")]);

    let has_indents = rng.u8(..4) > 0;
    let [newline, indent, dedent] = [NEWLINE, INDENT, DEDENT].map(Expr::Token);
    let statement = Call(grammar.rules.len());
    let body = statement.clone().repeated(Mark::Plus);
    let block = match has_indents {
        true => vec![literal(":"), newline.clone(), indent, body, dedent],
        false => vec![literal("{"), body, literal("}"), newline.clone()],
    };
    let first = contextual
        .first()
        .map_or(literal("pass"), |it| Expr::Token(it.token));
    let lines = [
        vec![literal("do"), Call(0), newline.clone()],
        vec![first, newline],
        block,
    ];
    grammar.rules.push(Rule::new(lines.map(Sequence).into()));
    grammar.add_start_rule(statement.repeated(Mark::Star));

    let mut layout = Layout {
        has_indents,
        ..Layout::default()
    };
    let skip = |name, pattern| Declaration::new(name, Role::Skip, pattern);
    let blanks: &[_] = match rng.bool() {
        true => &[("Space", " \t\x0c\r\n")],
        false => &[("Space", " \t\x0c"), ("LineEnd", "\r\n")],
    };
    grammar.declarations = vec![
        Declaration::NAME,
        skip("Comment", Pattern::new("#", "c", "")),
    ];
    let blanks = blanks
        .iter()
        .map(|&(name, run)| skip(name, Pattern::run(run)));
    grammar
        .declarations
        .extend(blanks.chain(contextual.iter().copied()));
    if rng.bool() {
        grammar
            .declarations
            .push(skip("Joiner", Pattern::text("\\\n")));
        layout.joiners.push(Token::Named("Joiner"));
    }
    if rng.u8(..4) > 0 {
        layout
            .ignore_inside
            .push((Token::Literal("("), Token::Literal(")")));
    }
    if rng.u8(..3) == 0 {
        let unlisted = [vec![NEWLINE, INDENT, DEDENT], literals("( { + , <")].concat();
        let tokens = grammar.tokens().into_iter();
        layout.after = Some(tokens.filter(|it| !unlisted.contains(it)).collect());
    }
    grammar.layout = Some(layout);
    grammar
}

/// A production that ends in one of several ways, at times by way of a further group.
fn variants(rng: &mut Rng) -> Grammar {
    let mut grammar = ordinary(rng);
    let mut number = 0;
    let mut variant = |rng: &mut Rng, text| {
        number += 1;
        let parts = [literal(text), Call(grammar.any_rule(rng))];
        let body = Sequence(parts[..rng.usize(1..=2)].into());
        Expr::Variant(Box::new(body), number)
    };
    let mut group = vec![variant(rng, "="), variant(rng, "(")];
    if rng.bool() {
        let inner = Expr::Variants(vec![variant(rng, "["), variant(rng, ":")]);
        group.push(Sequence(vec![literal("."), inner]));
    }
    if rng.bool() {
        group.push(Expr::Variant(Box::new(Sequence(Vec::new())), 0));
    }
    rng.shuffle(&mut group);
    let mut parts = vec![literal("do"), Expr::Variants(group), literal("end")];
    parts.truncate(rng.usize(2..=3));
    if rng.bool() {
        parts.insert(1, Call(grammar.any_rule(rng)));
    }
    let alternatives = &mut grammar.rules[0].alternatives;
    alternatives.insert(rng.usize(..=alternatives.len()), Sequence(parts));
    grammar
}
