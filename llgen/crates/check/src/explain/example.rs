//! The shortest inputs that reach a place in the grammar, and that go on from it.
//!
//! The way to the place heeds flags. The tokens on the way pay no heed to guards.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use llgen_analysis::Analysed;
use llgen_analysis::bnf::{FlagSet, Item, NonterminalId, Term};
use llgen_analysis::combinations::{self, Combinations};
use llgen_analysis::follow::{Site, Use, Uses};
use llgen_analysis::shortest::{ENDLESS, Measure, Shortest};
use llgen_analysis::token_set::TokenSet;
use llgen_lexer::Automaton;
use llgen_model::grammar::{FlagValues, TokenId};
use llgen_model::id::IdVec;

/// The most tokens shown on each side of a decision. A shortest input can be exponentially long.
const SHOWN: usize = 14;
/// The most tokens in a match that is needed whole.
const WHOLE: usize = 100;

#[derive(Clone, Copy)]
enum Side {
    Start,
    End,
}

pub struct Examples<'a> {
    analysed: &'a Analysed,
    automaton: Option<&'a Automaton>,
    shortest: Shortest,
    /// For each combination of flags under which a nonterminal is entered.
    reach: IdVec<NonterminalId, BTreeMap<FlagSet, Reach>>,
}

/// The shortest way into a nonterminal.
#[derive(Clone, Copy)]
struct Reach {
    /// The tokens before it.
    length: usize,
    /// The use that is reached so soon, and the flags on entry to its owner.
    via: Option<(Use, FlagSet)>,
}

impl<'a> Examples<'a> {
    pub fn new(analysed: &'a Analysed, automaton: Option<&'a Automaton>) -> Self {
        let nonterminals = &analysed.bnf.nonterminals;
        let mut examples = Self {
            analysed,
            automaton,
            shortest: Shortest::new(&analysed.bnf, Measure::Tokens),
            reach: nonterminals.map(|_| BTreeMap::new()),
        };

        examples.find_reach();
        examples
    }

    /// An entry is used only for what the start rule cannot reach.
    fn find_reach(&mut self) {
        let bnf = &self.analysed.bnf;
        let heeds_flags = !bnf.guards.is_empty() && Combinations::new(bnf).is_ok();
        for &root in &bnf.roots {
            let mut pending = BTreeSet::from([(0, root, FlagSet::NONE, None)]);
            while let Some((so_far, owner, outer, via)) = pending.pop_first() {
                let Entry::Vacant(entry) = self.reach[owner].entry(outer) else {
                    continue;
                };
                entry.insert(Reach {
                    length: so_far,
                    via,
                });
                let flags = match heeds_flags {
                    true => combinations::inside(bnf, owner, outer),
                    false => outer,
                };
                let is_open = |item: &&Item| {
                    let is_barred = |id| heeds_flags && combinations::is_barred(bnf, id, flags);
                    !item.nonterminal().is_some_and(is_barred)
                };
                for (alternative, body) in bnf.nonterminals[owner].alternatives.iter().enumerate() {
                    let mut length: usize = so_far;
                    for (item, used) in body.items.iter().take_while(is_open).enumerate() {
                        let place = Use {
                            owner,
                            alternative,
                            item,
                        };
                        let via = Some((place, outer));
                        pending.extend(used.nonterminal().map(|inner| (length, inner, flags, via)));
                        length = length.saturating_add(self.length(&[*used]));
                    }
                }
            }
        }
    }

    /// The fewest tokens that `items` match.
    fn length(&self, items: &[Item]) -> usize {
        self.shortest.size(items)
    }

    /// The site that puts one of `tokens` after `id` in the shortest input, and the uses from it
    /// down to `id`.
    pub fn nearest_site(
        &self,
        uses: &Uses,
        id: NonterminalId,
        tokens: &TokenSet,
    ) -> Option<(Site, Vec<Use>)> {
        let step = |used: Use| self.length(used.before(&self.analysed.bnf));
        let approach = |owner: NonterminalId| {
            let lengths = self.reach[owner].values().map(|it| it.length);
            lengths.min().unwrap_or(ENDLESS)
        };
        uses.nearest(id, tokens, step, approach)
    }

    /// The uses around what `path` leads down to from `id`, innermost first and out to a root.
    pub fn context(&self, id: NonterminalId, path: &[Use]) -> Option<Vec<Use>> {
        self.context_under(id, path, FlagValues::default())
    }

    /// As [`Self::context`], such that the flags are as `wanted` at the end of `path`.
    pub fn context_under(
        &self,
        id: NonterminalId,
        path: &[Use],
        wanted: FlagValues,
    ) -> Option<Vec<Use>> {
        let down = |flags, used: &Use| combinations::inside(&self.analysed.bnf, used.owner, flags);
        let ways = self.reach[id].iter();
        let fitting = ways.filter(|&(&flags, _)| wanted.hold_in(path.iter().fold(flags, down)));
        let (_, nearest) = fitting.min_by_key(|(_, reach)| reach.length)?;
        let outward = |(used, flags): &(Use, FlagSet)| self.reach[used.owner][flags].via;
        let above = std::iter::successors(nearest.via, outward).map(|(used, _)| used);
        Some(path.iter().rev().copied().chain(above).collect())
    }

    /// The end of the shortest input that leads into `context`.
    pub fn before(&self, context: &[Use]) -> Option<String> {
        let tokens = self.tokens(&self.items_before(context), Side::End, SHOWN + 1)?;
        let mut words = self.words(&tokens);
        words.reverse();
        Some(self.join(&words))
    }

    /// The start of the shortest match of [`Self::items_from`].
    pub fn after(&self, items: &[Item], token: TokenId, context: &[Use]) -> Option<String> {
        let items = self.items_from(items, token, context)?;
        Some(self.join(&self.words(&self.tokens(&items, Side::Start, SHOWN + 1)?)))
    }

    /// The shortest match of `items`, unless it is very long.
    pub fn shortest(&self, items: &[Item]) -> Option<Vec<TokenId>> {
        self.tokens(items, Side::Start, WHOLE)
            .filter(|tokens| tokens.len() < WHOLE)
    }

    pub fn spell(&self, tokens: &[TokenId]) -> String {
        self.join(&Vec::from_iter(
            tokens.iter().map(|&token| self.word(token)),
        ))
    }

    /// All that must be matched on the way into `context`.
    pub fn items_before(&self, context: &[Use]) -> Vec<Item> {
        let outermost_first = context.iter().rev();
        outermost_first
            .flat_map(|used| used.before(&self.analysed.bnf))
            .copied()
            .collect()
    }

    /// `token`, what is left of the shortest match of `items` that begins with it, and then the
    /// rest of `context`.
    pub fn items_from(&self, items: &[Item], token: TokenId, context: &[Use]) -> Option<Vec<Item>> {
        let Analysed { bnf, sets, .. } = self.analysed;
        // A step is a leading item, the items after it, and the nonterminal that they are of.
        let mut steps = Vec::<(Item, &[Item], Option<NonterminalId>)>::new();
        let mut entered = BTreeMap::new();
        let mut pending = BTreeSet::new();
        let (mut bodies, mut owner, mut so_far) = (vec![items], None, 0_usize);
        loop {
            for body in bodies.drain(..) {
                let leading = sets.leading(body);
                let mut length = so_far.saturating_add(self.length(&body[leading.len()..]));
                for (index, &item) in leading.iter().enumerate().rev() {
                    let begins = match item.term {
                        Term::Token(own) => own == token,
                        Term::Nonterminal(id) => sets.first[id].contains(token),
                    };
                    if begins {
                        pending.insert((length, steps.len()));
                        steps.push((item, &body[index + 1..], owner));
                    }
                    length = length.saturating_add(self.length(&[item]));
                }
            }
            let (length, step) = pending.pop_first()?;
            let Some(id) = steps[step].0.nonterminal() else {
                let outward =
                    std::iter::successors(Some(step), |&step| Some(entered[&steps[step].2?]));
                let rests = outward
                    .map(|step| steps[step].1)
                    .chain(context.iter().map(|used| used.after(bnf)));
                let items = std::iter::once(steps[step].0)
                    .chain(rests.flatten().copied())
                    .collect();
                return Some(items);
            };
            if *entered.entry(id).or_insert(step) == step {
                bodies.extend(
                    bnf.nonterminals[id]
                        .alternatives
                        .iter()
                        .map(|a| &a.items[..]),
                );
                (owner, so_far) = (Some(id), length);
            }
        }
    }

    /// Up to `most` tokens of the shortest match of `items`, counted from one `side`.
    fn tokens(&self, items: &[Item], side: Side, most: usize) -> Option<Vec<TokenId>> {
        let push = |stack: &mut Vec<Item>, items: &[Item]| match side {
            Side::Start => stack.extend(items.iter().rev()),
            Side::End => stack.extend(items),
        };
        let (mut tokens, mut stack) = (Vec::new(), Vec::new());
        push(&mut stack, items);
        while tokens.len() < most
            && let Some(item) = stack.pop()
        {
            match (item.term, self.length(&[item])) {
                (_, 0) | (Term::Token(TokenId::END), _) => {}
                (_, ENDLESS) => return None,
                (Term::Token(token), _) => tokens.push(token),
                (Term::Nonterminal(id), _) => {
                    let alternatives = &self.analysed.bnf.nonterminals[id].alternatives;
                    push(
                        &mut stack,
                        &alternatives[self.shortest.alternative(id)].items,
                    );
                }
            }
        }
        Some(tokens)
    }

    /// The words for `tokens`, cut short if they are too many to show.
    fn words(&self, tokens: &[TokenId]) -> Vec<String> {
        let shown = tokens.iter().take(SHOWN).map(|&token| self.word(token));
        shown
            .chain((tokens.len() > SHOWN).then(|| "…".to_owned()))
            .collect()
    }

    fn word(&self, id: TokenId) -> String {
        let token = &self.analysed.grammar.tokens[id];
        let text = token
            .literal
            .clone()
            .or_else(|| self.automaton?.example(id));
        let text = text.unwrap_or_else(|| format!("<{}>", token.name));
        text.replace('\n', "\\n").replace('\t', "\\t")
    }

    /// Spaces go between tokens only if the grammar skips something.
    fn join(&self, words: &[String]) -> String {
        let skips = self
            .analysed
            .grammar
            .tokens
            .entries()
            .any(|(id, token)| token.trivia && !id.is_built_in());
        words.join(if skips { " " } else { "" })
    }
}
