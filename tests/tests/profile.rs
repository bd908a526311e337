//! The model behind `llgen parse --profile` does what the compiled descent parser does.

use std::collections::BTreeSet;
use std::fs;

use llgen_model::grammar::Engine as Chosen;
use llgen_model::source::Source;
use llgen_runtime::__private::{Effort, Reason};
use llgen_tables::Checked;
use llgen_tables::profile::Profiler;
use llgen_tests::{ALL, Compiled, Engine};

pub fn checked(text: &str, engine: Engine) -> Checked {
    let (source, found) = (Source::new("grammar.ron", text), &mut Vec::new());
    let mut grammar = llgen_reader::read::read(&source, found).unwrap();
    if engine == Engine::Backtrack {
        grammar.options.engine = Chosen::Backtrack;
    }
    llgen_check::check::check_quickly(&source, grammar, found).unwrap()
}

/// Holds the model of the grammar `text` to `module` on the valid `inputs`, and gives their efforts.
fn compare(module: &Compiled, text: &str, inputs: &[String]) -> BTreeSet<Effort> {
    let checked = checked(text, module.engine);
    let (mut profiler, mut efforts) = (Profiler::new(&checked), BTreeSet::new());
    for patience in [512, 0] {
        profiler.parser = profiler.parser.clone().__patience(patience);
        for input in inputs.iter().filter(|it| (module.parse)(it).is_ok()) {
            let compiled = (module.profile)(input, patience);
            let model = profiler.profile(checked.analysed.grammar.start, input);
            assert_eq!(
                (&model.notes, model.is_done),
                (&compiled.notes, compiled.is_done),
                "{} on {input:?} with patience {patience} and {text}",
                module.name
            );
            efforts.extend(model.notes.iter().map(|note| note.effort));
        }
    }
    efforts
}

#[test]
fn nested_retries_are_surveyed_alike() {
    let text = fs::read_to_string("grammars/exponential.ron").unwrap();
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")b".repeat(depth));
    let module = ALL.iter().find(|it| it.name == "exponential").unwrap();
    let efforts = compare(module, &text, &[1, 3, 12, 30].map(nested));
    assert_eq!(efforts, [Effort::Retry, Effort::Survey].into());
}

#[test]
fn deep_nesting_is_handed_over() {
    let text = fs::read_to_string("grammars/operators.ron").unwrap();
    let checked = checked(&text, Engine::Descent);
    let module = ALL.iter().find(|it| it.name == "operators").unwrap();
    // The depth at which it happens depends on how the parser is compiled.
    let deep = format!("1 + {}2{} + 3", "(".repeat(2000), ")".repeat(2000));
    let model = Profiler::new(&checked).profile(checked.analysed.grammar.start, &deep);
    for profile in [model, (module.profile)(&deep, 512)] {
        let efforts = Vec::from_iter(profile.notes.iter().map(|note| note.effort));
        assert_eq!(efforts, [Effort::Machine(Reason::Depth)]);
        assert!(profile.is_done);
    }
}

#[cfg(feature = "random")]
#[test]
fn random_grammars_take_the_same_efforts() {
    let mut efforts = BTreeSet::new();
    for module in ALL {
        if let Some(grammar) = crate::random::grammar(module.name) {
            efforts.extend(compare(
                module,
                &grammar.to_string(),
                &grammar.inputs(2, 40),
            ));
        }
    }
    assert!(efforts.contains(&Effort::Retry), "{efforts:?}");
    assert!(efforts.contains(&Effort::Survey), "{efforts:?}");
    let is_machine = |effort: &Effort| matches!(effort, Effort::Machine(_));
    assert!(efforts.iter().any(is_machine), "{efforts:?}");
}
