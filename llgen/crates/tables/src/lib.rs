//! The runtime's tables, built in memory. They are either written out as Rust or run in place.

mod brackets;
mod checked;
mod forks;
mod guards;
pub mod interpret;
mod pack;
mod plan;
pub mod profile;
mod program;
mod sets;
mod shortcuts;
mod stream;
mod symbols;

use llgen_analysis::Analysed;
use llgen_analysis::bnf::{NonterminalId, Origin};
use llgen_analysis::decisions::Pick;
use llgen_runtime::__private::{self as rt, Miss, Pc, Row};

pub use checked::Checked;
pub use forks::Forks;
use forks::{Contest, ForkBuilder};
pub use guards::Guards;
use pack::Placement;
pub use plan::Plan;
pub use program::Program;
pub use sets::SetPool;
pub use symbols::Powers;

/// The fields are those of [`rt::Tables`].
pub struct Tables {
    pub features: rt::Features,
    pub tokens: Vec<rt::TokenInfo>,
    pub rules: Vec<rt::Text>,
    pub productions: Vec<rt::ProductionInfo>,
    pub rows: Vec<Row>,
    pub cells: Vec<rt::Cell>,
    pub program: Program,
    pub forks: Forks,
    pub guards: Guards,
    /// Descent code adds sets of its own.
    pub sets: SetPool,
    pub neighbours: Vec<rt::Neighbours>,
    pub layout: Option<rt::LayoutTokens>,
    pub stream: Option<rt::StreamInfo>,
    pub descriptions: Vec<rt::Description>,
}

impl Tables {
    pub fn new(checked: &Checked) -> Self {
        let analysed @ Analysed { grammar, bnf, .. } = &checked.analysed;
        let mut program = Program::new(bnf);
        let mut sets = SetPool::new(grammar.tokens.len());
        let mut forks = ForkBuilder::new(checked);
        let steps = checked
            .decisions
            .by_nonterminal
            .entries()
            .map(|(nonterminal, decision)| {
                let mut targets = Vec::new();
                for (pick, tokens) in &decision.picks {
                    match pick {
                        Pick::One(index) => {
                            targets.push((tokens.clone(), program.starts[nonterminal][*index]))
                        }
                        Pick::Fork {
                            alternatives,
                            further,
                            is_ordered,
                        } => {
                            let contest = Contest {
                                nonterminal,
                                tokens,
                                alternatives,
                                further,
                                is_ordered: *is_ordered,
                            };
                            targets.extend(forks.add(&contest, &mut program, &mut sets));
                        }
                    }
                }
                let start = program.starts[nonterminal][0];
                Vec::from_iter(
                    targets
                        .into_iter()
                        .map(|(tokens, target)| (tokens, target.0 - start.0)),
                )
            });
        let (placements, cells) = pack::share(steps);
        program.add_jumps(grammar.rules.ids());
        let rows = bnf.nonterminals.ids().zip(placements);
        let features = symbols::features(checked, !forks.forks.forks.is_empty());
        Self {
            features,
            tokens: symbols::tokens(checked),
            rules: grammar
                .rules
                .iter()
                .map(|rule| rule.name.text.clone().into())
                .collect(),
            productions: bnf.productions.iter().map(symbols::production).collect(),
            rows: rows
                .map(|(id, placement)| row(checked, &program, id, placement))
                .collect(),
            cells,
            program,
            forks: forks.forks,
            guards: Guards::new(analysed, &mut sets),
            neighbours: match features.both_readings {
                true => symbols::neighbours(checked, &mut sets),
                false => Vec::new(),
            },
            layout: (grammar.layout.as_ref())
                .map(|layout| symbols::layout(analysed, layout, &mut sets)),
            stream: stream::info(analysed, &mut sets),
            descriptions: symbols::descriptions(grammar),
            sets,
        }
    }
}

fn row(checked: &Checked, program: &Program, id: NonterminalId, placement: Placement) -> Row {
    let Analysed { bnf, sets, .. } = &checked.analysed;
    let (nonterminal, starts) = (&bnf.nonterminals[id], &program.starts[id]);
    let default = checked.decisions.by_nonterminal[id].default;
    Row {
        base: placement.base,
        owner: placement.owner,
        start: starts[0],
        default: default.map_or(Pc::FAIL, |index| starts[index]),
        miss: match nonterminal.copy_of {
            _ if !sets.nullable[id] => Miss::Fails,
            Some(whole) if nonterminal.origin == Origin::Operator => {
                Miss::Unchained(program::row(whole))
            }
            _ => Miss::Empty,
        },
        is_guarded: sets.guarded[id],
    }
}
