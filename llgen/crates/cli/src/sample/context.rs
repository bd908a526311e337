//! What the steps of a derivation ask of the tokens that come next, and the names that they declare.

use std::collections::VecDeque;

use llgen_analysis::bnf::{Bnf, Guard, Step};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::TokenId;
use llgen_model::id::{IdVec, id};
use llgen_model::random::Random;

id! {
    /// A text that the derivation has declared or hidden.
    NameId
}

/// A token for the lexer to find. The end of the input is one too.
pub struct Word {
    pub token: TokenId,
    /// Words with one name have one text, which no other word has.
    pub name: Option<NameId>,
    pub begins_line: bool,
}

/// What is asked of one token.
#[derive(Default)]
struct Demand {
    barred: TokenSet,
    /// A soft keyword that a guard looks for, which its host then has to be spelt as.
    keyword: Option<TokenId>,
}

/// The `Declared` kind of each name, if it has one.
type Kinds = IdVec<NameId, Option<TokenId>>;

pub struct Context<'a> {
    bnf: &'a Bnf,
    /// For the next token, the one after it, and so on.
    demands: VecDeque<Demand>,
    needs_line_end: bool,
    /// The `@declare` or `@hide` that waits for its token.
    change: Option<Step>,
    kinds: Kinds,
    /// The kinds outside each open scope.
    outside: Vec<Kinds>,
}

impl<'a> Context<'a> {
    pub fn new(bnf: &'a Bnf) -> Self {
        Self {
            bnf,
            demands: VecDeque::new(),
            needs_line_end: false,
            change: None,
            kinds: Kinds::default(),
            outside: Vec::new(),
        }
    }

    /// Whether it may refuse any token next.
    pub fn is_demanding(&self) -> bool {
        !self.demands.is_empty() || !self.bnf.declared.is_empty()
    }

    /// Whether one of `tokens` may come next.
    pub fn admits(&self, tokens: &TokenSet) -> bool {
        let is_barred = |token| (self.demands.front()).is_some_and(|it| it.barred.contains(token));
        (tokens.iter()).any(|token| !is_barred(token) && !self.lacks_names(token))
    }

    /// Whether `token` is a `Declared` kind that no name has here.
    pub fn lacks_names(&self, token: TokenId) -> bool {
        self.bnf.declared.contains_key(&token) && !self.kinds.contains(&Some(token))
    }

    /// Asks that the next token be none of `tokens`.
    pub fn bar(&mut self, tokens: &TokenSet) {
        self.demand(0).barred.add_all(tokens);
    }

    pub fn pass(&mut self, step: Step, random: &mut Random) {
        match step {
            Step::Guard(guard) => self.heed(&self.bnf.guards[guard], random),
            Step::Declare(_) | Step::Hide(_) => self.change = Some(step),
            Step::BeginScope => self.outside.push(self.kinds.clone()),
            Step::EndScope => {
                let outside = self.outside.pop().unwrap_or_default();
                let old = outside.iter().copied().chain(std::iter::repeat(None));
                self.kinds = old.take(self.kinds.len()).collect();
            }
            Step::SetFlags { .. } => {}
        }
    }

    /// The word for the next `token`. An implied token has none, and asks for one of its guards.
    pub fn word(&mut self, token: TokenId, random: &mut Random) -> Option<Word> {
        let bnf = self.bnf;
        let demand = self.demands.pop_front().unwrap_or_default();
        if let Some(guards) = bnf.implied.get(&token) {
            // A line end suits whatever comes next.
            let line_end = guards.iter().find(|&&it| bnf.guards[it] == Guard::NewLine);
            self.heed(
                &bnf.guards[*line_end.or_else(|| random.pick(guards))?],
                random,
            );
            return None;
        }
        let (lexed, mut name) = match bnf.declared.get(&token) {
            Some(&base) => {
                let names = self.kinds.ids().filter(|&it| self.kinds[it] == Some(token));
                (base, random.pick(&Vec::from_iter(names)).copied())
            }
            None => (token, None),
        };
        if let Some(change) = self.change.take() {
            let kinds = &mut self.kinds;
            let name = *name.get_or_insert_with(|| kinds.push(None));
            match change {
                Step::Declare(new) => kinds[name] = Some(new),
                Step::Hide(old) if kinds[name] == Some(old) => kinds[name] = None,
                _ => {}
            }
        }
        let keyword = demand.keyword.filter(|it| bnf.soft_keywords[it] == token);
        Some(Word {
            token: keyword.unwrap_or(lexed),
            name,
            begins_line: std::mem::take(&mut self.needs_line_end),
        })
    }

    /// A sequence that must not come is left to chance, and tokens share a line unless asked.
    fn heed(&mut self, guard: &Guard, random: &mut Random) {
        match guard {
            Guard::NewLine => self.needs_line_end = true,
            Guard::SameLine | Guard::Flags { .. } => {}
            Guard::Ahead {
                is_negated: true,
                strings,
            } => {
                for string in strings.iter().filter(|it| it.len() == 1) {
                    self.bar(&string[0]);
                }
            }
            Guard::Ahead { strings, .. } => {
                for (position, wanted) in random.pick(strings).into_iter().flatten().enumerate() {
                    self.ask_for(wanted, position);
                }
            }
        }
    }

    fn ask_for(&mut self, wanted: &TokenSet, position: usize) {
        let mut others = self.bnf.tokens.without(wanted);
        let mut hosts = self.bnf.soft_keywords.iter();
        let soft = hosts.find(|&(&it, &host)| wanted.contains(it) && !wanted.contains(host));
        if let Some((&keyword, &host)) = soft {
            others = others.without(&TokenSet::of(host));
            self.demand(position).keyword = Some(keyword);
        }
        self.demand(position).barred.add_all(&others);
    }

    fn demand(&mut self, position: usize) -> &mut Demand {
        let count = self.demands.len().max(position + 1);
        self.demands.resize_with(count, Demand::default);
        &mut self.demands[position]
    }
}
