//! Random valid inputs: rules → tokens → text → the real parser's verdict.
//!
//! The first two stages only make a valid input likely. The parser decides, and its derivation
//! says which productions have been used.

pub mod ambiguous;
mod context;
mod lines;
mod sentence;
mod setting;
mod sizes;
mod text;
mod word;

use std::collections::{BTreeMap, BTreeSet};

use llgen_runtime::Parser;

use crate::limits;
use crate::study::notation::Notation;
use llgen_analysis::bnf::{Alternative, Bnf, Term};
use llgen_analysis::graph;
use llgen_model::grammar::{Grammar, ProductionId, TokenId};
use llgen_model::random::Random;
use llgen_tables::Checked;
use llgen_tables::interpret::{self, Interpreted};
use sentence::Derivation;
use sizes::Sizes;
use text::Writer;

/// Tries at one sample.
const ATTEMPTS: usize = 200;
/// Valid inputs that one sample is the best of, if none is all that was hoped for.
const CANDIDATES: usize = 12;
/// After this many failures in a row, a sample takes on half as many productions.
const PATIENCE: usize = 4;
/// How often to aim at a production in vain. An ambiguous grammar's parser may never take it.
const MISSES: usize = 12;
/// Samples that are remembered so as not to repeat them.
const REMEMBERED: usize = 1_000;

/// Why there is no sample.
pub enum Refusal {
    /// The lexer has no text for this token.
    External(TokenId),
    TooLarge,
    NoneParses,
}

pub struct Sampler<'a> {
    notation: &'a Notation<'a>,
    parser: Parser<Interpreted>,
    sizes: Sizes,
    writer: Writer<'a>,
    random: Random,
    /// The productions below the start rule that no sample has used, each with its misses.
    unused: BTreeMap<ProductionId, usize>,
    seen: BTreeSet<String>,
}

struct Candidate {
    text: String,
    /// The productions that it is the first to use.
    gain: BTreeSet<ProductionId>,
}

impl<'a> Sampler<'a> {
    pub fn new(
        checked: &'a Checked,
        notation: &'a Notation<'a>,
        seed: u64,
    ) -> Result<Self, Refusal> {
        let (grammar, bnf) = (&checked.analysed.grammar, &checked.analysed.bnf);
        let alternatives = below_start(bnf);
        if let Some(token) = external_token(grammar, &alternatives) {
            return Err(Refusal::External(token));
        }
        let sizes = Sizes::new(bnf);
        if sizes.of(Term::Nonterminal(bnf.roots[0])) > limits::SAMPLE_SIZE {
            return Err(Refusal::TooLarge);
        }
        let productions = alternatives.iter().filter_map(|a| a.production);
        Ok(Self {
            notation,
            parser: interpret::parser(checked),
            sizes,
            writer: Writer::new(grammar, &checked.automaton),
            random: Random(seed),
            unused: productions.map(|production| (production, 0)).collect(),
            seen: BTreeSet::new(),
        })
    }

    /// One of the `left` samples that are still to come, with its share of the unused productions.
    pub fn sample(&mut self, left: usize) -> Result<String, Refusal> {
        let share = self.wanted().len().div_ceil(left);
        let mut candidates = Vec::new();
        let mut failures = 0;
        for attempt in 0..ATTEMPTS {
            let halvings = (failures / PATIENCE).min(usize::BITS as usize - 1);
            // In the end any valid input will do.
            let quota = if attempt < ATTEMPTS / 2 {
                share.div_ceil(1 << halvings)
            } else {
                0
            };
            let Some(candidate) = self.attempt(quota) else {
                failures += 1;
                continue;
            };
            failures = 0;
            let merit = (candidate.gain.len(), !self.seen.contains(&candidate.text));
            candidates.push((merit, candidate));
            if (merit.0 >= share && merit.1) || candidates.len() == CANDIDATES {
                break;
            }
        }
        let best = candidates.into_iter().max_by_key(|(merit, _)| *merit);
        let (_, Candidate { text, gain }) = best.ok_or(Refusal::NoneParses)?;
        self.unused
            .retain(|production, _| !gain.contains(production));
        if self.seen.len() < REMEMBERED {
            self.seen.insert(text.clone());
        }
        Ok(text)
    }

    /// Tries at an input without end, each aimed at the next production in turn.
    pub fn varied(&mut self) -> impl Iterator<Item = Option<String>> {
        let all = below_start(&self.notation.analysed.bnf).into_iter();
        let all = BTreeSet::from_iter(all.filter_map(|alternative| alternative.production));
        Vec::from_iter(all).into_iter().cycle().map(|aim| {
            self.unused = BTreeMap::from([(aim, 0)]);
            Some(self.attempt(1)?.text)
        })
    }

    pub fn unused(&self) -> Vec<ProductionId> {
        self.unused.keys().copied().collect()
    }

    fn wanted(&self) -> BTreeSet<ProductionId> {
        let hopeful = self.unused.iter().filter(|(_, misses)| **misses < MISSES);
        hopeful.map(|(&production, _)| production).collect()
    }

    fn attempt(&mut self, quota: usize) -> Option<Candidate> {
        let wanted = self.wanted();
        let sentence = Derivation::new(self.notation, &self.sizes, &mut self.random, wanted, quota)
            .finish()?;
        let candidate = self
            .writer
            .write(&sentence.words, &mut self.random)
            .and_then(|text| {
                let tree = self.parser.parse(&text).ok()?;
                let used = tree.root().descendants().map(|node| node.production());
                let gain = used
                    .filter(|production| self.unused.contains_key(production))
                    .collect();
                Some(Candidate { text, gain })
            });
        for aim in &sentence.aims {
            // Of several aims in an invalid input, any might be to blame.
            let is_miss = candidate
                .as_ref()
                .map_or(sentence.aims.len() == 1, |c| !c.gain.contains(aim));
            self.unused
                .entry(*aim)
                .and_modify(|misses| *misses += usize::from(is_miss));
        }
        candidate
    }
}

/// The alternatives that a derivation from the start rule can use.
fn below_start(bnf: &Bnf) -> Vec<&Alternative> {
    let reachable = graph::reachable(&bnf.mentions(), &bnf.roots[..1]);
    let alternatives = bnf.alternatives().filter(|&(owner, _)| reachable[owner]);
    alternatives.map(|(_, alternative)| alternative).collect()
}

fn external_token(grammar: &Grammar, alternatives: &[&Alternative]) -> Option<TokenId> {
    let definitions = grammar.modes.iter().flat_map(|mode| &mode.definitions);
    let mut defined = BTreeSet::from_iter(definitions.map(|definition| definition.token));
    defined.insert(TokenId::END);
    defined.extend(grammar.implied.keys().chain(grammar.declared.keys()));
    if let Some(layout) = &grammar.layout {
        defined.insert(layout.newline);
        defined.extend(
            layout
                .indentation
                .iter()
                .flat_map(|pair| [pair.indent, pair.dedent]),
        );
    }
    let mut items = alternatives
        .iter()
        .flat_map(|alternative| &alternative.items);
    items.find_map(|item| match item.term {
        Term::Token(token) if !defined.contains(&token) => Some(token),
        _ => None,
    })
}
