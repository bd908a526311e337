//! Derives a random string of tokens, steering towards productions that are still unused.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::context::{Context, Word};
use super::setting::Setting;
use super::sizes::Sizes;
use crate::limits;
use crate::study::notation::{Choice, Notation};
use llgen_analysis::bnf::{NonterminalId, Origin, Step, Term};
use llgen_model::grammar::{ProductionId, TokenId};
use llgen_model::random::Random;

/// How much larger than the smallest a derivation may be at most, before any steering.
const SLACK: usize = 70;
/// With more slack than this, an alternative that cannot use it is chosen less often.
const AMPLE: usize = 6;

pub struct Sentence {
    pub words: Vec<Word>,
    /// The productions that it was steered to.
    pub aims: Vec<ProductionId>,
}

/// A symbol that is yet to be derived.
struct Goal {
    term: Term,
    setting: Setting,
    /// The size that its derivation may have. It is never less than the smallest.
    budget: usize,
    is_on_route: bool,
}

type State = (NonterminalId, Setting);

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
    spent: BTreeSet<State>,
    /// The `Declared` kinds whose `@declare` is steered to as well, so that they can be used.
    undeclared: BTreeSet<TokenId>,
    context: Context<'a>,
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
        let bnf = &notation.analysed.bnf;
        let kinds = bnf.declared.keys().copied();
        Self {
            undeclared: kinds.filter(|_| random.below(2) == 0).collect(),
            notation,
            sizes,
            random,
            wanted,
            quota,
            route: Vec::new(),
            spent: BTreeSet::new(),
            context: Context::new(bnf),
            has_ended: false,
        }
    }

    /// `None` if steering has made it too large.
    pub fn finish(mut self) -> Option<Sentence> {
        let term = Term::Nonterminal(self.notation.analysed.bnf.roots[0]);
        let budget = self.sizes.of(term) + AMPLE + self.random.below(SLACK - AMPLE);
        let mut pending = vec![Goal {
            term,
            setting: Setting::default(),
            budget,
            is_on_route: false,
        }];
        let mut sentence = Sentence {
            words: Vec::new(),
            aims: Vec::new(),
        };
        for _ in 0..=limits::SAMPLE_SIZE + SLACK {
            let Some(mut goal) = pending.pop() else {
                (sentence.words).extend(self.context.word(TokenId::END, self.random));
                return Some(sentence);
            };
            let state = match goal.term {
                Term::Nonterminal(id) => (id, goal.setting),
                Term::Token(token) => {
                    sentence.words.extend(self.context.word(token, self.random));
                    self.has_ended |= token == TokenId::END;
                    continue;
                }
            };
            if self.quota > 0 && !self.has_ended && self.route.is_empty() {
                self.route = self.find_route(state);
                goal.is_on_route = true;
                sentence
                    .aims
                    .extend(self.route.first().and_then(|turn| self.production(turn.0)));
            }
            let turn = match self.route.pop_if(|_| goal.is_on_route) {
                Some(turn) => turn,
                None => (self.choose(state, goal.budget, &pending)?, None),
            };
            self.take(turn.0);
            pending.extend(self.subgoals(turn, &goal).into_iter().rev());
        }
        None
    }

    fn choose(&mut self, (id, setting): State, budget: usize, later: &[Goal]) -> Option<Choice> {
        let mut choices = Vec::from_iter(self.notation.choices(id));
        choices.retain(|&choice| self.sizes.of_choice(choice) <= limits::SAMPLE_SIZE.max(budget));
        prefer(&mut choices, |choice| self.is_open(choice, setting));
        prefer(&mut choices, |choice| {
            self.sizes.of_choice(choice) <= budget
        });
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
            // It would have taken these.
            (self.context).bar(&analysed.sets.first_of(&owner.alternatives[0].items));
        }
        if let Origin::Step(step) = owner.origin {
            self.context.pass(step, self.random);
            if let Step::Declare(kind) = step
                && self.undeclared.remove(&kind)
            {
                self.spent.clear();
            }
        }
    }

    /// The items of an alternative, with what is left of the `outer` budget shared out among them.
    fn subgoals(&mut self, (choice, onward): Turn, outer: &Goal) -> Vec<Goal> {
        let slack = outer.budget.saturating_sub(self.sizes.of_choice(choice));
        let share = |term| match term {
            Term::Token(_) => (term, 0),
            Term::Nonterminal(_) => (term, 1 + self.random.below(4)),
        };
        let shares = Vec::from_iter(self.notation.terms(choice).map(share));
        let whole = shares.iter().map(|share| share.1).sum::<usize>().max(1);
        let goal = |(index, (term, share))| Goal {
            term,
            setting: outer.setting.of_item(self.notation, choice, index),
            budget: self.sizes.of(term) + slack * share / whole,
            is_on_route: onward == Some(index),
        };
        shares.into_iter().enumerate().map(goal).collect()
    }

    /// A shortest way from `start` to a wanted production, or nothing.
    fn find_route(&mut self, start: State) -> Vec<Turn> {
        if let Some(aim) = self.aim_in(start) {
            return vec![(aim, None)];
        }
        let mut reached_by = BTreeMap::<_, Option<(Turn, State)>>::from([(start, None)]);
        let mut queue = VecDeque::from([start]);
        while let Some(outer) = queue.pop_front() {
            for choice in self.worth_trying(outer) {
                let items = self.notation.alternative(choice).items.iter().enumerate();
                for (index, id) in
                    items.filter_map(|(index, item)| Some((index, item.nonterminal()?)))
                {
                    let inner = (id, outer.1.of_item(self.notation, choice, index));
                    if let Entry::Vacant(entry) = reached_by.entry(inner) {
                        entry.insert(Some(((choice, Some(index)), outer)));
                        queue.push_back(inner);
                        if let Some(aim) = self.aim_in(inner) {
                            let last = Some(((aim, None), inner));
                            let way = std::iter::successors(last, |(_, state)| reached_by[state]);
                            return way.map(|(turn, _)| turn).collect();
                        }
                    }
                }
            }
        }
        self.spent.extend(reached_by.into_keys());
        Vec::new()
    }

    /// A wanted production among the alternatives of `id`, or a wanted `@declare`.
    fn aim_in(&mut self, state @ (id, _): State) -> Option<Choice> {
        let first = self.notation.choices(id).next()?;
        let origin = self.notation.analysed.bnf.nonterminals[id].origin;
        if let Origin::Step(Step::Declare(kind)) = origin {
            return self.undeclared.contains(&kind).then_some(first);
        }
        // Groups and loops have none, and may be long.
        self.production(first)?;
        let choices = self.worth_trying(state).into_iter();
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
    fn worth_trying(&mut self, state @ (id, setting): State) -> Vec<Choice> {
        let count = self.notation.analysed.bnf.nonterminals[id]
            .alternatives
            .len();
        let first = self.random.below(count);
        let steps = if self.spent.contains(&state) {
            0
        } else {
            count
        };
        let choices = (0..steps).map(move |step| Choice {
            owner: id,
            index: (first + step) % count,
        });
        let is_small = |choice| self.sizes.of_choice(choice) <= limits::SAMPLE_SIZE;
        Vec::from_iter(choices.filter(|&it| is_small(it) && self.is_open(it, setting)))
    }

    /// Whether the `setting` allows `choice`, and its `Declared` tokens have names.
    fn is_open(&self, choice: Choice, setting: Setting) -> bool {
        let lacks_names = |term| matches!(term, Term::Token(it) if self.context.lacks_names(it));
        setting.allows(self.notation, choice) && !self.notation.terms(choice).any(lacks_names)
    }

    /// Whether a guard or a greedy loop before `choice` rules out whatever it begins with.
    fn is_barred(&self, choice: Choice) -> bool {
        let (sets, items) = (
            &self.notation.analysed.sets,
            &self.notation.alternative(choice).items,
        );
        self.context.is_demanding()
            && !sets.is_nullable(items)
            && !self.context.admits(&sets.first_of(items))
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
