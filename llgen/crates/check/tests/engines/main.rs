//! On every family of random grammars, the table and backtracking engines agree with a naive parser.
//!
//! `LLGEN_SEEDS` sets how many grammars of each family are made. With `--nocapture` each test prints
//! how often it met its feature.

mod cases;
mod completion;
mod descent;
mod incomplete;
mod lines;
mod messages;
mod recovery;
mod second_trees;
mod sinks;
mod steps;
mod written_out;

use std::collections::BTreeSet;

use llgen_oracle::{Accepted, Family, Grammar, LABELS, Labelled, Leaf, Refused};
use llgen_runtime::__private as rt;
use llgen_runtime::{Child, Error, Node, Parser, Tree, Visit};

use llgen_analysis::Analysed;
use llgen_analysis::decisions::decide;
use llgen_check::check::check_quickly;
use llgen_model::grammar::{Engine, TokenId};
use llgen_model::id::Id;
use llgen_model::source::Source;
use llgen_reader::read::read;
use llgen_tables::Checked;
use llgen_tables::interpret::{Interpreted, parser};

const DEFAULT_SEEDS: u64 = 150;
const INPUTS_PER_GRAMMAR: usize = 16;

/// An input on which an engine has agreed with the naive parser.
struct Case<'a> {
    grammar: &'a Grammar,
    input: &'a str,
    verdict: &'a Result<Accepted, Refused>,
    /// Whether the grammar has a conflict that its lookahead does not settle.
    has_conflict: bool,
}

impl Case<'_> {
    fn has_leaf(&self, is_wanted: impl Fn(&Leaf) -> bool) -> bool {
        (self.verdict.as_ref()).is_ok_and(|tree| tree.leaves.iter().any(is_wanted))
    }

    fn has_kind(&self, kind: &str) -> bool {
        self.has_leaf(|leaf| leaf.kind == kind)
    }

    fn reads(&self, text: &str, kind: &str) -> bool {
        self.has_leaf(|leaf| leaf.kind == kind && self.input[leaf.span.clone()] == *text)
    }

    fn is_refused_at(&self, kind: &str) -> bool {
        (self.verdict.as_ref()).is_err_and(|error| error.found.contains(kind))
    }
}

/// Something that a family is there to test, and how many cases must show it for each 100 seeds.
struct Goal(&'static str, u64, fn(&Case<'_>) -> bool);

const EVERY_FAMILY: [Goal; 2] = [
    Goal("trees", 10, |it| it.verdict.is_ok()),
    Goal("errors", 10, |it| it.verdict.is_err()),
];
const CONFLICT: Goal = Goal("conflicts", 50, |it| it.has_conflict);
const NO_CONFLICT: Goal = Goal("no conflict", 50, |it| !it.has_conflict);

fn seeds() -> u64 {
    std::env::var("LLGEN_SEEDS").map_or(DEFAULT_SEEDS, |count| count.parse().unwrap())
}

/// Holds the engines to the naive parser on those grammars of `family` that are wanted.
fn hold(family: Family, is_wanted: fn(&Grammar) -> bool, goals: &[Goal]) {
    // The grammars with steps are larger, so there are a third as many.
    let is_small = Family::without_steps().any(|it| it == family);
    let seeds = seeds() / if is_small { 1 } else { 3 };
    let mut counts = Vec::from_iter(EVERY_FAMILY.iter().chain(goals).map(|goal| (goal, 0)));
    for seed in 0..seeds {
        let written = family.grammar(seed);
        for_each_engine(&written, &mut |grammar, checked, has_conflict| {
            if !is_wanted(grammar) {
                return;
            }
            let parser = parser(checked);
            // It dives at once, which only inputs far too long for the naive parser would cause.
            let impatient = parser.clone().__patience(0);
            for input in &grammar.inputs(seed, INPUTS_PER_GRAMMAR) {
                let Some(verdict) = &grammar.judge(input) else {
                    continue;
                };
                let context = format!("{family:?} {seed}, on {input:?} with {grammar}");
                compare(checked, &parser, input, verdict, &context);
                compare(checked, &impatient, input, verdict, &context);
                let is_short = verdict.as_ref().is_ok_and(|it| it.leaves.len() <= 8);
                if is_short && let Some(trees) = grammar.trees(input) {
                    second_trees::compare(checked, &parser, input, &trees, &context);
                    let may_be_ambiguous = has_conflict
                        || grammar.tries_both_readings()
                        || second_trees::readings_can_differ(checked);
                    assert!(
                        trees.len() == 1 || may_be_ambiguous,
                        "a conflict is missed: {context}"
                    );
                }
                let case = Case {
                    grammar,
                    input,
                    verdict,
                    has_conflict,
                };
                for (Goal(_, _, is_met), count) in &mut counts {
                    *count += u64::from(is_met(&case));
                }
            }
        });
    }
    for (Goal(name, ..), count) in &counts {
        println!("{family:?}: {name}: {count}");
    }
    for (Goal(name, least, _), count) in counts {
        assert!(count * 100 >= least * seeds, "{name}: only {count} cases");
    }
}

/// Calls `run` with each form of `written` that builds, and with whether it has a conflict.
fn for_each_engine(written: &Grammar, run: &mut dyn FnMut(&Grammar, &Checked, bool)) {
    let check = |grammar: &Grammar| {
        let source = Source::new("random.ron", grammar.to_string());
        let grammar = read(&source, &mut Vec::new())?;
        check_quickly(&source, grammar, &mut Vec::new())
    };
    let backtracking = written.backtracking();
    let Some(checked) = check(&backtracking) else {
        return;
    };
    let analysed = &checked.analysed;
    let lookahead = analysed.grammar.options.lookahead;
    let decisions = decide(&analysed.bnf, &analysed.sets, lookahead);
    let has_conflict = !decisions.is_ok_and(|it| it.unsettled.is_empty());
    assert_eq!(checked.engine, Engine::Backtrack);
    run(&backtracking, &checked, has_conflict);
    // A grammar that is sure to be refused is left out, as explaining its conflicts takes time.
    if (!has_conflict || written.has_fallback())
        && let Some(checked) = check(written)
    {
        run(written, &checked, has_conflict);
    }
}

fn compare(
    checked: &Checked,
    parser: &Parser<Interpreted>,
    input: &str,
    verdict: &Result<Accepted, Refused>,
    context: &str,
) {
    let parsed = parser.parse(input);
    let found = match &parsed {
        Ok(tree) => Ok(accepted(checked, tree)),
        Err(error) => Err(refused(checked, error, verdict.as_ref().err())),
    };
    let mut wanted = verdict.clone();
    if let (Err(error), Err(wanted)) = (&parsed, &mut wanted) {
        wanted.expected = wanted.expected_besides(&name(checked, error.found()));
    }
    assert_eq!(found, wanted, "{context}");

    if let Ok(tree) = &parsed {
        sinks::compare(parser, tree, context);
    }

    let first_error = parsed.as_ref().err().map(facts);
    assert_eq!(
        parser.validate(input).as_ref().err().map(facts),
        first_error,
        "{context}"
    );
    let recovery = std::panic::AssertUnwindSafe(|| parser.parse_recovering(input));
    let (recovered, errors) = std::panic::catch_unwind(recovery).expect(context);
    assert_eq!(errors.first().map(facts), first_error, "{context}");
    let text = String::from_iter(recovered.tokens().map(|token| token.text()));
    assert_eq!(text, input, "{context}");
    // An implied token, or a guard on later tokens, depends on what stands at the error.
    let Analysed { grammar, bnf, .. } = &checked.analysed;
    if let Err(error) = &parsed
        && (bnf.guards.is_empty() || grammar.options.lookahead == 1)
        && grammar.layout.is_none()
        && grammar.implied.is_empty()
        && !checked.automaton.tables().has_contextual()
    {
        let mut expected = parser.expected_at(input, error.span().start);
        expected.retain(|&kind| kind != error.found());
        assert_eq!(expected, Vec::from_iter(error.expected()), "{context}");
    }
    if let Ok(tree) = verdict {
        assert_eq!(recovered.to_string(), tree.tree, "{context}");
    }
}

/// All that an error says, but for its message.
fn facts(error: &Error<Interpreted>) -> impl PartialEq + std::fmt::Debug + use<> {
    let expected = Vec::from_iter(error.expected());
    (error.kind(), error.span(), error.found(), expected)
}

fn name(checked: &Checked, token: TokenId) -> String {
    checked.analysed.grammar.tokens[token].name.clone()
}

/// Readings may find different tokens at one place. Any of those in `naive` will do.
fn refused(checked: &Checked, error: &Error<Interpreted>, naive: Option<&Refused>) -> Refused {
    let found = name(checked, error.found());
    Refused {
        offset: error.span().start,
        expected: error.expected().map(|token| name(checked, token)).collect(),
        found: match naive {
            Some(naive) if naive.found.contains(&found) => naive.found.clone(),
            _ => BTreeSet::from([found]),
        },
    }
}

fn accepted(checked: &Checked, tree: &Tree<'_, Interpreted>) -> Accepted {
    let mut accepted = Accepted {
        tree: tree.to_string(),
        derivation: tree.derivation().collect(),
        ..Accepted::default()
    };
    for visit in tree.root().walk() {
        if let Visit::Token(token) = visit {
            let (kind, span) = (name(checked, token.kind()), token.span());
            accepted.leaves.push(Leaf { kind, span });
        }
    }
    for (node, parent) in tree.root().descendants().enumerate() {
        for label in LABELS {
            for labelled in accessor(checked, parent, label) {
                let child = parent.children().position(|it| it == labelled).unwrap();
                accepted.labelled.insert(Labelled { node, child, label });
            }
        }
    }
    accepted
}

/// What the generated accessor for `label` gives.
fn accessor<'t>(
    checked: &Checked,
    node: Node<'t, Interpreted>,
    label: &str,
) -> Vec<Child<'t, Interpreted>> {
    #[derive(Clone, Copy)]
    struct AnyNode<'t>(rt::Undamaged<'t, Interpreted>);

    impl<'t> rt::View<'t, Interpreted> for AnyNode<'t> {
        fn view(node: rt::Undamaged<'t, Interpreted>) -> Self {
            Self(node)
        }
    }

    let mut labels = checked.analysed.bnf.labels.entries();
    let Some((id, _)) = labels.find(|(_, name)| *name == label) else {
        return Vec::new();
    };
    let production = rt::ProductionId(node.production().index() as u16);
    let AnyNode(view) = rt::Undamaged::cast(node, &[production]).unwrap();
    // The runtime keeps 0 for no label.
    let label = rt::Label(id.index() as u16 + 1);
    view.repeated(rt::Select::label(label)).collect()
}

fn any(_: &Grammar) -> bool {
    true
}

#[test]
fn plain_grammars() {
    hold(Family::Plain, any, &[CONFLICT, NO_CONFLICT]);
}

#[test]
fn labels() {
    let labelled = Goal("labelled children", 50, |it| {
        it.verdict.as_ref().is_ok_and(|it| !it.labelled.is_empty())
    });
    hold(Family::Labels, any, &[CONFLICT, NO_CONFLICT, labelled]);
}

#[test]
fn modes() {
    let nested = Goal("interpolations", 10, |it| it.has_kind("Close"));
    hold(Family::Modes, any, &[CONFLICT, NO_CONFLICT, nested]);
}

#[test]
fn switches() {
    let pushed = Goal("switches in a pushed mode", 10, |it| it.has_kind("Bar"));
    let any_depth = Goal("switches and back", 10, |it| it.has_kind("Bang"));
    hold(
        Family::Switches,
        any,
        &[CONFLICT, NO_CONFLICT, pushed, any_depth],
    );
}

#[test]
fn fallback_lists() {
    let listed = Goal("long prefixes under a list", 5, |it| {
        it.grammar.has_fallback() && it.has_kind("'=>'")
    });
    hold(Family::Fallback, any, &[listed]);
}

#[test]
fn ambiguous_grammars() {
    let long = Goal("long sentences", 20, |it| {
        it.verdict.as_ref().is_ok_and(|it| it.leaves.len() > 8)
    });
    hold(Family::Ambiguous, any, &[CONFLICT, long]);
}

const SOFT_READINGS: [Goal; 2] = [
    Goal("keywords", 3, |it| it.reads("xy", "'xy'")),
    Goal("keywords as names", 1, |it| it.reads("xy", "Name")),
];

#[test]
fn soft_keywords_with_one_token_of_lookahead() {
    hold(
        Family::SoftKeywords,
        |it| !it.tries_both_readings(),
        &SOFT_READINGS,
    );
}

#[test]
fn soft_keywords_with_both_readings() {
    hold(
        Family::SoftKeywords,
        Grammar::tries_both_readings,
        &SOFT_READINGS,
    );
}

#[test]
fn contextual_tokens() {
    let goals = [
        CONFLICT,
        NO_CONFLICT,
        Goal("ties with a name", 5, |it| it.reads("x", "Word")),
        Goal("wins over trivia", 5, |it| {
            it.has_leaf(|leaf| it.input[leaf.span.clone()].starts_with(' '))
        }),
        Goal("shifts", 5, |it| it.has_kind("Shr")),
        Goal("adjacent tokens", 5, |it| it.has_kind("Call")),
    ];
    hold(Family::Contextual, any, &goals);
}

#[test]
fn end_of_input() {
    let unstopped = Goal("last lines without a stop", 20, |it| {
        it.has_kind("'do'") && !it.input.trim_end().ends_with('.')
    });
    hold(Family::EndOfInput, any, &[CONFLICT, NO_CONFLICT, unstopped]);
}

#[test]
fn layout() {
    let goals = [
        CONFLICT,
        NO_CONFLICT,
        Goal("blocks", 20, |it| it.has_kind("Dedent")),
        Goal("joined lines", 10, |it| {
            it.verdict.is_ok() && it.input.contains('\\')
        }),
        Goal("brackets", 5, |it| it.has_kind("')'")),
        Goal("stray indents", 5, |it| it.is_refused_at("Indent")),
        Goal("bad indentation", 1, |it| {
            it.is_refused_at("<unknown>") && !it.input.contains('?')
        }),
    ];
    hold(Family::Layout, any, &goals);
}

#[test]
fn variants_in_groups() {
    let outer = Goal("variants", 10, |it| it.has_kind("'='"));
    let inner = Goal("variants in an inner group", 5, |it| it.has_kind("'.'"));
    hold(
        Family::Variants,
        any,
        &[CONFLICT, NO_CONFLICT, outer, inner],
    );
}
