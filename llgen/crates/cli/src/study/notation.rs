//! Spells the lowered grammar in the user's own terms. A group or a loop goes by its notation.

use std::collections::BTreeMap;

use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Alternative, Nonterminal, NonterminalId, Origin, Step, Term};
use llgen_model::grammar::{
    Count, Expr, ExprId, ExprKind, Fixity, FlagValues, Grammar, Repeat, Role, TokenId, Wrapper,
};
use llgen_model::id::{Id, IdVec};

/// The most characters in the short name of a group or a loop.
const LONGEST_NAME: usize = 40;

/// One alternative of one nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Choice {
    pub owner: NonterminalId,
    pub index: usize,
}

pub struct Notation<'a> {
    pub analysed: &'a Analysed,
    names: IdVec<NonterminalId, String>,
    short_names: IdVec<NonterminalId, String>,
    numbers: IdVec<NonterminalId, Vec<usize>>,
}

impl<'a> Notation<'a> {
    pub fn new(analysed: &'a Analysed) -> Self {
        let Analysed { grammar, bnf, .. } = analysed;
        let bodies = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        let bodies: Vec<_> = bodies.map(|written| unlabelled(&written.body)).collect();
        let mut written = BTreeMap::new();
        let mut pending = Vec::from_iter(&bodies);
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::Symbol(_) | ExprKind::Sequence(_) => {}
                // Its group is the choice of the other tokens.
                ExprKind::Wrapped(Wrapper::Except(_), others) => {
                    written.insert(others.id, expr);
                    continue;
                }
                _ => _ = written.insert(expr.id, expr),
            }
            pending.extend(expr.children());
        }
        let names = bnf.nonterminals.map(|id| spell(grammar, id, &written));

        let mut numbers = bnf.nonterminals.map(|_| Vec::new());
        let mut last = bnf.productions.len();
        for id in in_file_order(analysed) {
            for alternative in &bnf.nonterminals[id].alternatives {
                last += usize::from(alternative.production.is_none());
                numbers[id].push(alternative.production.map_or(last, |p| p.number()));
            }
        }
        let short_names = (bnf.nonterminals.entries())
            .map(|(id, nonterminal)| match nonterminal.origin {
                Origin::Rule => names[id].clone(),
                _ => shortened(&names[id]),
            })
            .collect();
        Self {
            analysed,
            names,
            short_names,
            numbers,
        }
    }

    pub fn token(&self, token: TokenId) -> &str {
        &self.analysed.grammar.tokens[token].name
    }

    /// The name in full, for programs.
    pub fn name(&self, term: Term) -> &str {
        match term {
            Term::Token(token) => self.token(token),
            Term::Nonterminal(id) => &self.names[id],
        }
    }

    /// The name for people: a long group or loop loses its middle.
    pub fn short_name(&self, term: Term) -> &str {
        match term {
            Term::Token(token) => self.token(token),
            Term::Nonterminal(id) => &self.short_names[id],
        }
    }

    /// The name of the rule that `id` is, or is a part of.
    pub fn rule(&self, id: NonterminalId) -> &str {
        &self.names[self.analysed.bnf.nonterminals[id].rule.into()]
    }

    /// The name of `id` if it is only a part of a rule.
    pub fn part(&self, id: NonterminalId) -> Option<&str> {
        (self.analysed.bnf.nonterminals[id].origin != Origin::Rule).then(|| &*self.names[id])
    }

    /// A production's number. The alternatives of groups and loops follow the last production.
    pub fn number(&self, choice: Choice) -> usize {
        self.numbers[choice.owner][choice.index]
    }

    pub fn choices(&self, owner: NonterminalId) -> impl DoubleEndedIterator<Item = Choice> + use<> {
        (0..self.numbers[owner].len()).map(move |index| Choice { owner, index })
    }

    /// Every alternative once, in the order of their numbers.
    pub fn numbered(&self) -> Vec<Choice> {
        let owners = self.analysed.bnf.nonterminals.ids();
        let mut all: Vec<_> = owners.flat_map(|id| self.choices(id)).collect();
        // An original comes before its copies, and the sort is stable.
        all.sort_by_key(|&choice| self.number(choice));
        all.dedup_by_key(|choice| self.number(*choice));
        all
    }

    pub fn alternative(&self, choice: Choice) -> &'a Alternative {
        &self.analysed.bnf.nonterminals[choice.owner].alternatives[choice.index]
    }

    pub fn terms(&self, choice: Choice) -> impl DoubleEndedIterator<Item = Term> + use<'a> {
        self.alternative(choice).items.iter().map(|item| item.term)
    }

    /// A production's symbols as its author thinks of them: an operator has its operands.
    pub fn written_terms(&self, choice: Choice) -> Vec<Term> {
        let mut terms = Vec::from_iter(self.terms(choice));
        let Some(production) = self.alternative(choice).production else {
            return terms;
        };
        let (rule, role) = self.analysed.bnf.productions[production];
        let operand = Term::Nonterminal(rule.into());
        if role != Role::Plain {
            // The link to the rest of the chain.
            terms.pop();
        }
        if let Role::Operator(_, fixity) = role {
            terms.extend((fixity != Fixity::Postfix).then_some(operand));
            terms.splice(..0, (fixity != Fixity::Prefix).then_some(operand));
        }
        terms
    }

    /// The short names of `terms`, or `ε`.
    pub fn sequence(&self, terms: impl IntoIterator<Item = Term>) -> String {
        let names: Vec<_> = terms.into_iter().map(|t| self.short_name(t)).collect();
        match names.is_empty() {
            true => "ε".to_owned(),
            false => names.join(" "),
        }
    }

    /// `A → b c`, as the engines run it.
    pub fn production(&self, choice: Choice) -> String {
        let owner = &self.short_names[choice.owner];
        format!("{owner} → {}", self.sequence(self.terms(choice)))
    }
}

/// Each rule, followed by its groups and loops from left to right.
pub fn in_file_order(Analysed { grammar, bnf, .. }: &Analysed) -> Vec<NonterminalId> {
    // Spans cannot give the order, as the body of a template is written elsewhere.
    let mut ranks = BTreeMap::new();
    let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    let mut pending: Vec<_> = alternatives.rev().map(|written| &written.body).collect();
    while let Some(expr) = pending.pop() {
        ranks.insert(expr.id, ranks.len());
        pending.extend(expr.children().into_iter().rev());
    }
    let mut ids = Vec::from_iter(bnf.nonterminals.ids());
    ids.sort_by_key(|&id| {
        let Nonterminal {
            rule, expr, origin, ..
        } = bnf.nonterminals[id];
        // The `a* % s` that holds an `a+ % s` is made after it.
        let is_inner = origin != Origin::Optional;
        (rule, id.index() != rule.index(), ranks.get(&expr), is_inner)
    });
    ids
}

fn spell(
    grammar: &Grammar,
    nonterminal: &Nonterminal,
    written: &BTreeMap<ExprId, &Expr>,
) -> String {
    let rule = &grammar.rules[nonterminal.rule].name.text;
    let expr = match nonterminal.origin {
        Origin::Rule => return rule.clone(),
        Origin::Operator => return format!("<operators of {rule}>"),
        Origin::Step(Step::SetFlags { on, off }) => {
            return format!("<set {}>", grammar.display_flags(FlagValues { on, off }));
        }
        Origin::Step(Step::Declare(kind)) => {
            return format!("<declare {}>", grammar.tokens[kind].name);
        }
        Origin::Step(Step::Hide(kind)) => return format!("<hide {}>", grammar.tokens[kind].name),
        Origin::Step(Step::BeginScope) => return "<begin scope>".to_owned(),
        Origin::Step(Step::EndScope) => return "<end scope>".to_owned(),
        _ => written[&nonterminal.expr],
    };
    let repeat = match &expr.kind {
        ExprKind::Repeat(repeat) => repeat,
        ExprKind::Guard(_) | ExprKind::Wrapped(..) => return grammar.display(expr),
        _ => return format!("({})", grammar.display(expr)),
    };
    let display = |kind| grammar.display(&Expr { kind, ..*expr });
    let repeated = |item, count, separator| {
        let greedy = repeat.greedy;
        display(ExprKind::Repeat(Box::new(Repeat {
            item,
            count,
            greedy,
            separator,
        })))
    };
    let item = repeat.item.clone();
    match (nonterminal.origin, &repeat.separator) {
        (Origin::Loop, _) => repeated(item, Count::ZeroOrMore, None),
        (_, None) => grammar.display(expr),
        (Origin::Separator, Some(separator)) => {
            let kind = ExprKind::Sequence(vec![separator.expr.clone(), item]);
            let more = repeated(Expr { kind, ..*expr }, Count::ZeroOrMore, None);
            match separator.trailing {
                true => format!(
                    "({more} {})",
                    repeated(separator.expr.clone(), Count::Optional, None)
                ),
                false => more,
            }
        }
        (Origin::Item, separator) => {
            format!("({})", repeated(item, Count::OneOrMore, separator.clone()))
        }
        (_, separator) => format!("({})", repeated(item, Count::ZeroOrMore, separator.clone())),
    }
}

fn unlabelled(expr: &Expr) -> Expr {
    match &expr.kind {
        ExprKind::Labelled(_, inner) | ExprKind::Variant(_, inner) => unlabelled(inner),
        _ => expr.map_children(&mut unlabelled),
    }
}

/// `name` without the words in its middle that make it too long.
fn shortened(name: &str) -> String {
    let words: Vec<_> = name.split(' ').collect();
    let (Some((last, others @ [_, _, ..])), true) =
        (words.split_last(), name.chars().count() > LONGEST_NAME)
    else {
        return name.to_owned();
    };
    let mut length = last.chars().count();
    let fits = others.iter().take_while(|word| {
        length += word.chars().count() + 1;
        length < LONGEST_NAME
    });
    format!("{} … {last}", others[..fits.count().max(1)].join(" "))
}
