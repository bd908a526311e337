//! The runtime's descent engine, driven by the model of generated code, tells what the machine does.

use llgen_oracle::Family;
use llgen_runtime::__private::{Builder, Label, ProductionId, RawToken, Step};
use llgen_tables::Checked;
use llgen_tables::profile::Profiler;

use crate::{for_each_engine, seeds};

#[derive(Debug, PartialEq)]
enum Event {
    Token(RawToken),
    Node(ProductionId),
}

#[derive(Default)]
struct Log(Vec<Event>);

impl Builder for Log {
    type Mark = ();

    fn token(&mut self, token: RawToken, _: Label) -> Step {
        self.0.push(Event::Token(token));
        Ok(())
    }

    fn open(&mut self, _: ProductionId, _: Label, _: usize) {}

    fn wrap(&mut self, _: ProductionId, (): ()) {}

    fn close(&mut self, production: ProductionId, (): ()) -> Step {
        self.0.push(Event::Node(production));
        Ok(())
    }

    fn position(&self) -> usize {
        self.0.len()
    }

    fn rewind(&mut self, position: usize) {
        self.0.truncate(position);
    }
}

#[test]
fn descent_agrees_with_the_machine() {
    for family in Family::ALL {
        let (mut valid, mut descended) = (0, 0);
        for seed in 0..seeds() / 3 {
            for_each_engine(&family.grammar(seed), &mut |grammar, checked, _| {
                let mut model = Profiler::new(checked);
                for input in &grammar.inputs(seed, 16) {
                    let context = format!("{family:?} {seed}, on {input:?} with {grammar}");
                    valid += usize::from(model.parser.validate(input).is_ok());
                    descended += usize::from(compare(checked, &mut model, input, &context));
                }
            });
        }
        println!("{family:?}: {descended} of {valid}");
        // Where the start rule itself is in doubt, the machine gets all of the input.
        assert!(
            descended * 100 > valid * 80,
            "{family:?}: {descended} of {valid}"
        );
    }
}

/// Whether descent gets through `input` with its usual patience. With less, it hands over sooner.
fn compare(checked: &Checked, model: &mut Profiler<'_>, input: &str, context: &str) -> bool {
    let parser = model.parser.clone();
    let (machine, verdict) = parser.__build(input, Log::default());
    let mut is_done = false;
    for patience in [0, 4, 40, 512] {
        model.parser = parser.clone().__patience(patience);
        let (log, outcome) = model.descend(checked.analysed.grammar.start, input, Log::default());
        is_done = outcome.is_ok();
        assert!(
            !is_done || verdict.is_ok() && log.0 == machine.0,
            "{:?}, not {:?} ({verdict:?}), with patience {patience}: {context}",
            log.0,
            machine.0
        );
    }
    model.parser = parser;
    is_done
}
