//! The shortest inputs that reach a place in the grammar, and that go on from it.

use std::collections::{BTreeMap, BTreeSet};

use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Item, NonterminalId, Term};
use llgen_analysis::follow::Use;
use llgen_analysis::shortest::{ENDLESS, Measure, Shortest};
use llgen_lexer::Automaton;
use llgen_model::grammar::TokenId;
use llgen_model::id::IdVec;

/// The most tokens shown on each side of a decision. A shortest input can be exponentially long.
const SHOWN: usize = 14;
pub struct Examples<'a> {
    analysed: &'a Analysed,
    automaton: Option<&'a Automaton>,
    shortest: Shortest,
    /// The fewest tokens before each nonterminal, and the use that is reached so soon.
    reach: IdVec<NonterminalId, Option<(usize, Option<Use>)>>,
}

impl<'a> Examples<'a> {
    pub fn new(analysed: &'a Analysed, automaton: Option<&'a Automaton>) -> Self {
        let nonterminals = &analysed.bnf.nonterminals;
        let mut examples = Self {
            analysed,
            automaton,
            shortest: Shortest::new(&analysed.bnf, Measure::Tokens),
            reach: nonterminals.map(|_| None),
        };

        examples.find_reach();
        examples
    }

    /// An entry is used only for what the start rule cannot reach.
    fn find_reach(&mut self) {
        let bnf = &self.analysed.bnf;
        for &root in &bnf.roots {
            let mut pending = BTreeSet::from([(0, root, None)]);
            while let Some((so_far, owner, via)) = pending.pop_first() {
                if self.reach[owner].is_some() {
                    continue;
                }
                self.reach[owner] = Some((so_far, via));
                for (alternative, body) in bnf.nonterminals[owner].alternatives.iter().enumerate() {
                    let mut length: usize = so_far;
                    for (item, used) in body.items.iter().enumerate() {
                        let via = Some(Use {
                            owner,
                            alternative,
                            item,
                        });
                        pending.extend(used.nonterminal().map(|inner| (length, inner, via)));
                        length = length.saturating_add(self.length(&[*used]));
                    }
                }
            }
        }
    }

    /// The fewest tokens that `items` match.
    pub fn length(&self, items: &[Item]) -> usize {
        self.shortest.size(items)
    }

    /// The fewest tokens that can come before `id`.
    pub fn distance(&self, id: NonterminalId) -> usize {
        self.reach[id].map_or(ENDLESS, |(length, _)| length)
    }

    /// The uses around what `path` leads down to from `id`, innermost first and out to a root.
    pub fn context(&self, id: NonterminalId, path: &[Use]) -> Option<Vec<Use>> {
        let above = std::iter::successors(self.reach[id]?.1, |used| self.reach[used.owner]?.1);
        Some(path.iter().rev().copied().chain(above).collect())
    }

    /// The shortest input that leads into `context`.
    pub fn before(&self, context: &[Use]) -> Option<String> {
        let bnf = &self.analysed.bnf;
        let items = context
            .iter()
            .flat_map(|used| used.before(bnf).iter().rev())
            .copied()
            .collect();
        let mut words = self.words(items, |items| items.iter().rev().copied().collect())?;
        words.reverse();
        Some(self.join(&words))
    }

    /// The shortest match of `items` that begins with `token`, and then the rest of `context`.
    pub fn after(&self, items: &[Item], token: TokenId, context: &[Use]) -> Option<String> {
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
                return Some(self.join(&self.words(items, <[Item]>::to_vec)?));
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

    /// The first words of the shortest match of `items`, reading each alternative in `order`.
    fn words(&self, mut items: Vec<Item>, order: fn(&[Item]) -> Vec<Item>) -> Option<Vec<String>> {
        let mut words = Vec::new();
        items.reverse();
        while let Some(item) = items.pop() {
            match (item.term, self.length(&[item])) {
                (_, 0) => {}
                (_, ENDLESS) => return None,
                _ if words.len() == SHOWN => {
                    words.push("…".to_owned());
                    break;
                }
                (Term::Token(token), _) => words.push(self.word(token)),
                (Term::Nonterminal(id), _) => {
                    let alternative = &self.analysed.bnf.nonterminals[id].alternatives
                        [self.shortest.alternative(id)];
                    items.extend(order(&alternative.items).into_iter().rev());
                }
            }
        }
        Some(words)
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
