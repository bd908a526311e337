//! The rules as plain sequences, to reason about them and to find inputs that show a difference.
//!
//! An `Operators` rule has the form that llgen parses: an operand and then a *tail* of operators.

use std::collections::{BTreeMap, VecDeque};

use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{self, Fixity};
use llgen_model::id::{Id, IdVec};

use crate::expr::{Count, Expr};
use crate::output::{RuleId, Symbol, Syntax, TokenId};

/// The most tokens in the shortest sentence of a rule, beyond which it counts as having none.
const SENTENCE: usize = 200;

/// Of rules, tokens and guards. `EOF` is left out.
pub type Sequence = Vec<Symbol>;
pub type Sentence = Vec<TokenId>;

/// A place where a symbol stands.
#[derive(Clone, Copy)]
pub struct Use {
    pub rule: RuleId,
    alternative: usize,
    index: usize,
}

#[derive(Default)]
pub struct Bnf {
    /// Those of the syntax, and then one for each group, loop and tail.
    pub rules: IdVec<RuleId, Vec<Sequence>>,
    /// For each rule of the syntax, the rule and the sequence that each alternative has become.
    pub origins: IdVec<RuleId, Vec<(RuleId, Sequence)>>,
    pub roots: Vec<RuleId>,
    uses: BTreeMap<Symbol, Vec<Use>>,
    shortest: IdVec<RuleId, Option<Sentence>>,
    firsts: IdVec<RuleId, TokenSet>,
}

/// `token` as a member of a [`TokenSet`].
pub fn member(token: TokenId) -> grammar::TokenId {
    Id::new(token.index())
}

impl Bnf {
    pub fn new(syntax: &Syntax) -> Self {
        let mut bnf = Self {
            rules: syntax.rules.map(|_| Vec::new()),
            roots: [syntax.start]
                .into_iter()
                .chain(syntax.entries.clone())
                .collect(),
            ..Self::default()
        };
        for (id, rule) in syntax.rules.entries() {
            let has_operators = rule.alternatives.iter().any(|it| it.fixity.is_some());
            let tail = has_operators.then(|| bnf.rules.push(vec![Sequence::new()]));
            let mut origins = Vec::new();
            for alternative in &rule.alternatives {
                let (owner, next) = match alternative.fixity {
                    None => (None, tail),
                    Some(Fixity::Prefix) => (None, Some(id)),
                    Some(Fixity::Postfix) => (tail, tail),
                    Some(_) => (tail, Some(id)),
                };
                let mut sequence = bnf.sequence(syntax, &alternative.body);
                sequence.extend(next.map(Symbol::Rule));
                bnf.rules[owner.unwrap_or(id)].push(sequence.clone());
                origins.push((owner.unwrap_or(id), sequence));
            }
            bnf.origins.push(origins);
        }
        for (rule, sequences) in bnf.rules.entries() {
            for (alternative, sequence) in sequences.iter().enumerate() {
                for (index, &symbol) in sequence.iter().enumerate() {
                    bnf.uses.entry(symbol).or_default().push(Use {
                        rule,
                        alternative,
                        index,
                    });
                }
            }
        }
        (bnf.shortest, bnf.firsts) = (
            bnf.rules.map(|_| None),
            bnf.rules.map(|_| TokenSet::default()),
        );
        bnf.propagate(Self::shorten);
        bnf.propagate(Self::widen);
        bnf
    }

    fn sequence(&mut self, syntax: &Syntax, expr: &Expr<Symbol>) -> Sequence {
        let alternatives = match expr {
            Expr::Leaf(Symbol::End) => return Sequence::new(),
            Expr::Leaf(Symbol::AllBut(id)) => {
                let members = syntax.complements[*id].members.iter();
                members.map(|&token| vec![Symbol::Token(token)]).collect()
            }
            Expr::Leaf(symbol) => return vec![*symbol],
            Expr::Labelled(_, inner) => return self.sequence(syntax, inner),
            Expr::Sequence(items) => {
                return items
                    .iter()
                    .flat_map(|it| self.sequence(syntax, it))
                    .collect();
            }
            Expr::Choice(items) => items.iter().map(|it| self.sequence(syntax, it)).collect(),
            Expr::Repeat(item, mark) => {
                let mut once = self.sequence(syntax, item);
                if mark.count != Count::Optional {
                    once.push(Symbol::Rule(RuleId::new(self.rules.len())));
                }
                if mark.count == Count::OneOrMore {
                    self.rules.push(vec![once.clone(), Sequence::new()]);
                    return once;
                }
                vec![once, Sequence::new()]
            }
        };
        vec![Symbol::Rule(self.rules.push(alternatives))]
    }

    /// Applies `update` to each rule, and again to the users of one that it has changed.
    fn propagate(&mut self, update: fn(&mut Self, RuleId) -> bool) {
        let mut pending = VecDeque::from_iter(self.rules.ids().rev());
        let mut is_pending = self.rules.map(|_| true);
        while let Some(rule) = pending.pop_front() {
            is_pending[rule] = false;
            if update(self, rule) {
                let users = self.uses(Symbol::Rule(rule)).iter().map(|it| it.rule);
                pending
                    .extend(users.filter(|&user| !std::mem::replace(&mut is_pending[user], true)));
            }
        }
    }

    fn shorten(&mut self, rule: RuleId) -> bool {
        let best = self.rules[rule]
            .iter()
            .filter_map(|it| self.shortest(it))
            .min_by_key(Vec::len);
        let known = self.shortest[rule].as_ref().map_or(SENTENCE, Vec::len);
        let best = best.filter(|best| best.len() < known);
        best.map(|best| self.shortest[rule] = Some(best)).is_some()
    }

    fn widen(&mut self, rule: RuleId) -> bool {
        let mut first = TokenSet::default();
        self.rules[rule]
            .iter()
            .for_each(|it| first.add_all(&self.first(it)));
        std::mem::replace(&mut self.firsts[rule], first) != self.firsts[rule]
    }

    pub fn uses(&self, symbol: Symbol) -> &[Use] {
        self.uses.get(&symbol).map_or(&[], Vec::as_slice)
    }

    /// What stands before a use, and after it.
    pub fn around(
        &self,
        Use {
            rule,
            alternative,
            index,
        }: Use,
    ) -> (&[Symbol], &[Symbol]) {
        let sequence = &self.rules[rule][alternative];
        (&sequence[..index], &sequence[index + 1..])
    }

    pub fn shortest(&self, symbols: &[Symbol]) -> Option<Sentence> {
        let mut sentence = Sentence::new();
        for &symbol in symbols {
            match symbol {
                Symbol::Token(token) => sentence.push(token),
                Symbol::Rule(rule) => sentence.extend(self.shortest[rule].as_ref()?),
                _ => {}
            }
        }
        Some(sentence)
    }

    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| match symbol {
            Symbol::Rule(rule) => self.shortest[rule].as_ref().is_some_and(Vec::is_empty),
            _ => !matches!(symbol, Symbol::Token(_)),
        })
    }

    /// The tokens that `symbols` can begin with, guards apart.
    pub fn first(&self, symbols: &[Symbol]) -> TokenSet {
        let mut first = TokenSet::default();
        for &symbol in symbols {
            match symbol {
                Symbol::Token(token) => first.insert(member(token)),
                Symbol::Rule(rule) => first.add_all(&self.firsts[rule]),
                _ => {}
            }
            if !self.is_nullable(&[symbol]) {
                break;
            }
        }
        first
    }

    /// A short input in which `symbol` matches `inner`, if a parse can come to that symbol.
    pub fn input_around(&self, symbol: Symbol, inner: Sentence) -> Option<Sentence> {
        let mut pending = VecDeque::from([(symbol, inner)]);
        let mut is_seen = self.rules.map(|_| false);
        while let Some((symbol, inner)) = pending.pop_front() {
            if symbol == Symbol::Rule(self.roots[0]) {
                return Some(inner);
            }
            for &place in self.uses(symbol) {
                let (before, after) = self.around(place);
                if let (Some(before), Some(after)) = (self.shortest(before), self.shortest(after))
                    && !std::mem::replace(&mut is_seen[place.rule], true)
                {
                    pending.push_back((
                        Symbol::Rule(place.rule),
                        [before, inner.clone(), after].concat(),
                    ));
                }
            }
        }
        None
    }
}
