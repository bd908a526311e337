//! Derives a random string of tokens, steering towards productions that are still unused.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::sizes::Sizes;
use crate::limits;
use crate::study::notation::{Choice, Notation};
use llgen_analysis::bnf::{NonterminalId, Term};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{ProductionId, TokenId};
use llgen_model::random::Random;

/// How much larger than the smallest a derivation may be at most, before any steering.
const SLACK: usize = 70;
/// With more slack than this, an alternative that cannot use it is chosen less often.
const AMPLE: usize = 6;

pub struct Sentence {
    pub tokens: Vec<TokenId>,
    /// The productions that it was steered to.
    pub aims: Vec<ProductionId>,
}

/// A symbol that is yet to be derived.
struct Goal {
    term: Term,
    /// The size that its derivation may have. It is never less than the smallest.
    budget: usize,
    is_on_route: bool,
}

/// An alternative to take, and its item that the route goes on in.
type Turn = (Choice, Option<usize>);

pub struct Derivation<'a> {
    notation: &'a Notation<'a>,
    sizes: &'a Sizes,
    random: &'a mut Random,
    wanted: BTreeSet<ProductionId>,
    /// How many more of `wanted` to steer to.
    quota: usize,
    /// The way to one of them, with the next turn last.
    route: Vec<Turn>,
    /// The nonterminals that lead to none of them.
    spent: BTreeSet<NonterminalId>,
    /// What a greedy loop that has just stopped would have taken.
    barred: TokenSet,
    /// Whether it has derived `$`, after which nothing may come.
    has_ended: bool,
}

impl<'a> Derivation<'a> {
    pub fn new(
        notation: &'a Notation<'a>,
        sizes: &'a Sizes,
        random: &'a mut Random,
        wanted: BTreeSet<ProductionId>,
        quota: usize,
    ) -> Self {
        Self {
            notation,
            sizes,
            random,
            wanted,
            quota,
            route: Vec::new(),
            spent: BTreeSet::new(),
            barred: TokenSet::default(),
            has_ended: false,
        }
    }

    /// `None` if steering has made it too large.
    pub fn finish(mut self) -> Option<Sentence> {
        let term = Term::Nonterminal(self.notation.analysed.bnf.roots[0]);
        let budget = self.sizes.of(term) + AMPLE + self.random.below(SLACK - AMPLE);
        let mut pending = vec![Goal {
            term,
            budget,
            is_on_route: false,
        }];
        let mut sentence = Sentence {
            tokens: Vec::new(),
            aims: Vec::new(),
        };
        for _ in 0..=limits::SAMPLE_SIZE + SLACK {
            let Some(mut goal) = pending.pop() else {
                return Some(sentence);
            };
            let id = match goal.term {
                Term::Nonterminal(id) => id,
                Term::Token(token) => {
                    sentence.tokens.push(token);
                    self.barred = TokenSet::default();
                    self.has_ended |= token == TokenId::END;
                    continue;
                }
            };
            if self.quota > 0 && !self.has_ended && self.route.is_empty() {
                self.route = self.find_route(id);
                goal.is_on_route = true;
                sentence
                    .aims
                    .extend(self.route.first().and_then(|turn| self.production(turn.0)));
            }
            let turn = match self.route.pop_if(|_| goal.is_on_route) {
                Some(turn) => turn,
                None => (self.choose(id, goal.budget, &pending)?, None),
            };
            self.take(turn.0);
            pending.extend(self.subgoals(turn, goal.budget).into_iter().rev());
        }
        None
    }

    fn choose(&mut self, id: NonterminalId, budget: usize, later: &[Goal]) -> Option<Choice> {
        let choices = self.notation.choices(id);
        let mut choices = Vec::from_iter(choices.filter(|&c| self.sizes.of_choice(c) <= budget));
        prefer(&mut choices, |choice| !self.is_barred(choice));
        let sets = &self.notation.analysed.sets;
        let items = |choice| &self.notation.alternative(choice).items[..];
        let is_end = |choice| {
            items(choice)
                .first()
                .is_some_and(|item| item.term == Term::Token(TokenId::END))
        };
        if self.has_ended {
            let may_be_end = |choice| sets.first_of(items(choice)).contains(TokenId::END);
            prefer(&mut choices, |choice| {
                sets.is_nullable(items(choice)) || may_be_end(choice)
            });
            prefer(&mut choices, |choice| {
                sets.is_nullable(items(choice)) || is_end(choice)
            });
        } else if choices.iter().any(|&choice| is_end(choice)) {
            // The input ends only where little is left to derive, and nothing that must have text.
            let is_idle = |goal: &Goal| {
                let is_nullable = matches!(goal.term, Term::Nonterminal(id) if sets.nullable[id]);
                is_nullable && goal.budget <= AMPLE
            };
            if self.quota > 0 || !later.iter().all(is_idle) {
                prefer(&mut choices, |choice| !is_end(choice));
            }
        }
        let is_ample = budget > self.sizes.of(Term::Nonterminal(id)) + AMPLE;
        let weight = |&choice: &Choice| {
            if is_ample && is_leaf(self.notation, choice) {
                1
            } else {
                4
            }
        };
        self.random.weighted(&choices, weight).copied()
    }

    fn take(&mut self, choice: Choice) {
        if self
            .production(choice)
            .is_some_and(|id| self.wanted.remove(&id))
        {
            self.quota = self.quota.saturating_sub(1);
        }
        let analysed = self.notation.analysed;
        let owner = &analysed.bnf.nonterminals[choice.owner];
        if owner.greedy && choice.index > 0 {
            self.barred
                .add_all(&analysed.sets.first_of(&owner.alternatives[0].items));
        }
    }

    /// The items of an alternative, with what is left of `budget` shared out among them.
    fn subgoals(&mut self, (choice, onward): Turn, budget: usize) -> Vec<Goal> {
        let slack = budget.saturating_sub(self.sizes.of_choice(choice));
        let share = |term| match term {
            Term::Token(_) => (term, 0),
            Term::Nonterminal(_) => (term, 1 + self.random.below(4)),
        };
        let shares = Vec::from_iter(self.notation.terms(choice).map(share));
        let whole = shares.iter().map(|share| share.1).sum::<usize>().max(1);
        let goal = |(index, (term, share))| Goal {
            term,
            budget: self.sizes.of(term) + slack * share / whole,
            is_on_route: onward == Some(index),
        };
        shares.into_iter().enumerate().map(goal).collect()
    }

    /// A shortest way from `start` to a wanted production, or nothing.
    fn find_route(&mut self, start: NonterminalId) -> Vec<Turn> {
        if let Some(aim) = self.aim_in(start) {
            return vec![(aim, None)];
        }
        let mut reached_by = BTreeMap::<_, Option<Turn>>::from([(start, None)]);
        let mut queue = VecDeque::from([start]);
        while let Some(id) = queue.pop_front() {
            for choice in self.worth_trying(id) {
                let items = self.notation.alternative(choice).items.iter().enumerate();
                for (index, inner) in
                    items.filter_map(|(index, item)| Some((index, item.nonterminal()?)))
                {
                    if let Entry::Vacant(entry) = reached_by.entry(inner) {
                        entry.insert(Some((choice, Some(index))));
                        queue.push_back(inner);
                        if let Some(aim) = self.aim_in(inner) {
                            let before = |turn: &Turn| reached_by[&turn.0.owner];
                            return std::iter::successors(Some((aim, None)), before).collect();
                        }
                    }
                }
            }
        }
        self.spent.extend(reached_by.into_keys());
        Vec::new()
    }

    /// A wanted production among the alternatives of `id`.
    fn aim_in(&mut self, id: NonterminalId) -> Option<Choice> {
        // Groups and loops have none, and may be long.
        self.production(self.notation.choices(id).next()?)?;
        let choices = self.worth_trying(id);
        let is_wanted = |&choice: &Choice| {
            self.production(choice)
                .is_some_and(|id| self.wanted.contains(&id))
        };
        // A leaf leaves no room for the rest of the quota.
        let has_room = |&choice: &Choice| self.quota <= 1 || !is_leaf(self.notation, choice);
        let mut wanted = choices.filter(is_wanted).peekable();
        let first = wanted.peek().copied();
        wanted.find(has_room).or(first)
    }

    /// The alternatives of `id` that a route may take, from a random one round to it.
    fn worth_trying(&mut self, id: NonterminalId) -> impl Iterator<Item = Choice> + use<'a> {
        let sizes = self.sizes;
        let count = self.notation.analysed.bnf.nonterminals[id]
            .alternatives
            .len();
        let first = self.random.below(count);
        let steps = if self.spent.contains(&id) { 0 } else { count };
        let choices = (0..steps).map(move |step| Choice {
            owner: id,
            index: (first + step) % count,
        });
        choices.filter(|&choice| sizes.of_choice(choice) <= limits::SAMPLE_SIZE)
    }

    /// Whether whatever `choice` begins with would be taken by a greedy loop before it.
    fn is_barred(&self, choice: Choice) -> bool {
        let (sets, items) = (
            &self.notation.analysed.sets,
            &self.notation.alternative(choice).items,
        );
        !self.barred.is_empty()
            && !sets.is_nullable(items)
            && sets.first_of(items).without(&self.barred).is_empty()
    }

    fn production(&self, choice: Choice) -> Option<ProductionId> {
        self.notation.alternative(choice).production
    }
}

/// Keeps the choices that are liked, unless none is.
fn prefer(choices: &mut Vec<Choice>, is_liked: impl Fn(Choice) -> bool) {
    if choices.iter().any(|&choice| is_liked(choice)) {
        choices.retain(|&choice| is_liked(choice));
    }
}

fn is_leaf(notation: &Notation<'_>, choice: Choice) -> bool {
    notation
        .terms(choice)
        .all(|term| matches!(term, Term::Token(_)))
}
