//! The two ways in which `llgen parse` runs a grammar, each set up once for all the inputs.

use llgen_runtime::Parser;

use super::options;
use super::parsed::Parsed;
use crate::args::Parse;
use crate::failure::{Failure, Outcome};
use crate::show;
use crate::show::trace::Trace;
use crate::study::ambiguity::Finder;
use crate::study::input::{Input, Reading, needs_parser_to_lex};
use crate::study::lr0::Lr0;
use crate::study::notation::Notation;
use crate::study::outline::Outline;
use crate::study::profile::Meter;
use crate::trace::lr0::{self, Stuck};
use llgen_analysis::{Analysed, structure};
use llgen_lexer::Automaton;
use llgen_model::grammar::{Engine, Grammar, TokenId};
use llgen_tables::Checked;
use llgen_tables::interpret::{self, Interpreted};

pub trait Parses {
    fn parse(&self, input: &Input, args: &Parse) -> Parsed<'_>;

    fn accepts(&self, input: &Input) -> bool;
}

/// The runtime's own engines.
pub struct TopDown<'a> {
    checked: &'a Checked,
    parser: Parser<Interpreted>,
    finder: Finder<'a>,
    /// Present if a profile is wanted.
    meter: Option<Meter<'a>>,
    /// Present if a trace is wanted.
    notation: Option<&'a Notation<'a>>,
}

impl<'a> TopDown<'a> {
    pub fn new(
        checked: &'a Checked,
        args: &Parse,
        notation: Option<&'a Notation<'a>>,
    ) -> Outcome<Self> {
        let mut meter = args.profile.then(|| Meter::new(checked));
        let parser = match &meter {
            Some(meter) => meter.profiler.parser.clone(),
            None => interpret::parser(checked),
        };
        let parser = options::apply(parser, checked, args)?;
        if let Some(meter) = &mut meter {
            meter.profiler.parser = parser.clone();
        }
        Ok(Self {
            checked,
            finder: Finder::new(checked, parser.clone()),
            parser,
            meter,
            notation,
        })
    }

    /// What a trace reads: the tokens of the `sentence`, or those of an input that is none.
    fn readings(&self, input: &Input, sentence: Option<&Outline>) -> Vec<Reading> {
        let grammar = &self.checked.analysed.grammar;
        let mut readings: Vec<_> = match sentence {
            Some(outline) => outline.tokens().map(Reading::exact).collect(),
            None => (self.parser.tokenize(&input.text))
                .filter(|token| !grammar.tokens[token.kind()].trivia)
                .map(|token| Reading::open(grammar, token.kind()))
                .collect(),
        };
        readings.push(Reading::exact(TokenId::END));
        readings
    }
}

impl Parses for TopDown<'_> {
    fn parse(&self, input: &Input, args: &Parse) -> Parsed<'_> {
        let (checked, parser) = (self.checked, &self.parser);
        let (outline, errors) = if args.recover {
            let (tree, errors) = parser.parse_recovering(&input.text);
            (Some(Outline::of(tree.root())), errors)
        } else if !args.shows_trees() {
            (None, Vec::from_iter(parser.validate(&input.text).err()))
        } else {
            match parser.parse(&input.text) {
                Ok(tree) => (Some(Outline::of(tree.root())), Vec::new()),
                Err(error) => (None, vec![error]),
            }
        };
        let mut parsed = Parsed {
            grammar: &checked.analysed.grammar,
            outline,
            faults: errors.iter().map(|e| input.runtime_fault(e)).collect(),
            trace: None,
            findings: args.ambiguities.then(|| self.finder.find(&input.text)),
            costs: (self.meter.as_ref()).map(|meter| (meter.measure(&input.text), checked)),
        };
        if let Some(notation) = self.notation {
            let readings = self.readings(input, parsed.sentence());
            parsed.trace = Some(match traces_backtracking(checked) {
                true => Trace::of_backtracking(notation, &readings, args.max_steps),
                false => Trace::of_table(checked, notation, &input.text, &readings, args.max_steps),
            });
        }
        parsed
    }

    fn accepts(&self, input: &Input) -> bool {
        self.parser.validate(&input.text).is_ok()
    }
}

/// A fallback that no conflict needs leaves the table in charge.
pub fn traces_backtracking(checked: &Checked) -> bool {
    checked.backtracks && !checked.decisions.unsettled.is_empty()
        || checked.engine == Engine::Backtrack
}

/// The LR(0) parser, which only the command has.
pub struct BottomUp<'a> {
    grammar: &'a Grammar,
    notation: &'a Notation<'a>,
    lexer: &'a Automaton,
    automaton: Lr0,
}

impl<'a> BottomUp<'a> {
    pub fn new(
        analysed: &'a Analysed,
        notation: &'a Notation<'a>,
        lexer: &'a Automaton,
    ) -> Outcome<Self> {
        if !analysed.bnf.guards.is_empty() || !analysed.bnf.declared.is_empty() {
            let message =
                "the `lr0` engine knows no guards, flags, or `Implied` or `Declared` tokens";
            return Err(Failure::Unusable(message.into()));
        }
        if needs_parser_to_lex(&analysed.grammar) {
            let message = "the `lr0` engine cannot read contextual tokens or layout";
            return Err(Failure::Unusable(message.into()));
        }
        if let Some(group) = structure::endless(&analysed.bnf).first() {
            let rule = notation.rule(group[0]);
            return Err(Failure::Wrong(format!(
                "the rule `{rule}` never ends; `llgen check` shows why"
            )));
        }
        let automaton = Lr0::new(notation)?;
        if let Some((state, kind)) = automaton.conflicts().next() {
            let conflict = show::lr0::conflict(notation, &automaton, state, kind);
            return Err(Failure::Wrong(format!(
                "the grammar is not LR(0): {conflict}; `llgen table --lr0` shows every conflict"
            )));
        }
        Ok(Self {
            grammar: &analysed.grammar,
            notation,
            lexer,
            automaton,
        })
    }
}

impl Parses for BottomUp<'_> {
    fn parse(&self, input: &Input, args: &Parse) -> Parsed<'_> {
        let notation = self.notation;
        let lexemes = input.significant(self.grammar, self.lexer);
        let mut trace = args.trace.then(|| Trace::of_lr0(notation, args.max_steps));
        let watch = |step: lr0::Step<'_>| {
            if let Some(trace) = &mut trace {
                trace.add_lr0_step(&step, &lexemes);
            }
        };
        let (outline, faults) = match lr0::run(&self.automaton, notation, &lexemes, watch) {
            Ok(outline) => (Some(outline), Vec::new()),
            Err(Stuck { found, expected }) => {
                let names = Vec::from_iter(expected.iter().map(|&token| notation.token(token)));
                let message = format!(
                    "expected {}, found {}",
                    names.join(" or "),
                    notation.token(found.kind)
                );
                (None, vec![input.fault(found, expected, message)])
            }
        };
        Parsed {
            grammar: self.grammar,
            outline,
            faults,
            trace,
            findings: None,
            costs: None,
        }
    }

    fn accepts(&self, input: &Input) -> bool {
        let lexemes = input.significant(self.grammar, self.lexer);
        lr0::run(&self.automaton, self.notation, &lexemes, |_| {}).is_ok()
    }
}
