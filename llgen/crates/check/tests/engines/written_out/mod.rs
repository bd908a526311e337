//! A grammar with templates, inline rules and variants inside groups has the types and the trees of
//! the same grammar written out.

mod random;

use llgen_analysis::bnf::{NonterminalId, Term};
use llgen_analysis::decisions::decide;
use llgen_analysis::views::View;
use llgen_check::check::check_quickly;
use llgen_model::grammar::{Engine, Symbol};
use llgen_model::random::Random;
use llgen_model::source::Source;
use llgen_reader::read::read;
use llgen_tables::Checked;
use llgen_tables::interpret::parser;

use super::{accepted, facts};

const SEEDS: u64 = 50;
const INPUTS_PER_GRAMMAR: usize = 12;
/// The most symbols that are expanded for one input.
const DERIVATION: usize = 100;

fn checked(text: &str, engine: Engine) -> Option<Checked> {
    let (source, mut found) = (Source::new("random.ron", text), Vec::new());
    let mut grammar = read(&source, &mut found).unwrap_or_else(|| panic!("{text}\n{found:?}"));
    grammar.options.engine = engine;
    check_quickly(&source, grammar, &mut found)
}

/// All that the generated types are made from, in the order of the numbers.
fn types(
    Checked {
        names, analysed, ..
    }: &Checked,
) -> Vec<String> {
    let mut lines = [&*names.tokens, &names.rules, &names.labels]
        .map(|all| all.join(" "))
        .to_vec();
    for (id, rule, production) in analysed.grammar.productions() {
        let view = match &names.views[id] {
            View::Direct(symbol) => format!("{symbol:?}"),
            View::Struct(fields) => {
                let fields = fields
                    .iter()
                    .map(|field| (&field.selection, field.content, field.arity));
                format!(
                    "{:?}",
                    Vec::from_iter(names.accessors[id].iter().zip(fields))
                )
            }
        };
        let (name, variant) = (&names.productions[id], &names.variants[id]);
        lines.push(format!(
            "{rule:?} {:?} {name} {variant} {view}",
            production.role
        ));
    }
    lines
}

/// The tokens of a random derivation, which may be cut short.
fn sentence(checked: &Checked, random: &mut Random) -> Vec<String> {
    let (grammar, bnf) = (&checked.analysed.grammar, &checked.analysed.bnf);
    let mut pending = vec![Term::Nonterminal(NonterminalId::from(grammar.start))];
    let mut words = Vec::new();
    for _ in 0..DERIVATION {
        match pending.pop() {
            Some(Term::Token(token)) => words.push(match grammar.name(Symbol::Token(token)) {
                "N" => "7".to_owned(),
                "M" => "_".to_owned(),
                literal => literal.trim_matches('\'').to_owned(),
            }),
            Some(Term::Nonterminal(id)) => {
                // Short alternatives are likelier, so that most derivations end.
                let weight = |items: usize| if items == 0 { 6 } else { 1 };
                let alternatives = &bnf.nonterminals[id].alternatives;
                let chosen = random
                    .weighted(alternatives, |it| weight(it.items.len()))
                    .unwrap();
                pending.extend(chosen.items.iter().rev().map(|item| item.term));
            }
            None => break,
        }
    }
    words
}

#[test]
fn shorthands_give_the_types_and_trees_of_the_grammar_written_out() {
    let (mut grammars, mut trees, mut errors, mut late_variants) = (0, 0, 0, 0);
    for seed in 0..SEEDS {
        let pair = random::grammar(seed);
        let context = format!("seed {seed}:\n{}\n{}", pair.short, pair.written_out);
        let [short, long] =
            [&pair.short, &pair.written_out].map(|text| checked(text, Engine::Backtrack));
        assert_eq!(short.is_some(), long.is_some(), "{context}");
        let (Some(short), Some(long)) = (short, long) else {
            continue;
        };
        assert_eq!(types(&short), types(&long), "{context}");
        // Where there are two trees for one input, factoring may change which is found first.
        let analysed = &short.analysed;
        if !decide(&analysed.bnf, &analysed.sets, 1).is_ok_and(|it| it.unsettled.is_empty()) {
            continue;
        }
        grammars += 1;
        let bnf = &analysed.bnf;
        let firsts: Vec<_> = bnf
            .alternatives()
            .filter_map(|(_, it)| Some(it.production?.number()))
            .collect();
        let table = checked(&pair.short, Engine::Table).unwrap();
        let [reference, parsers @ ..] = [&long, &short, &table].map(parser);
        let mut random = Random(seed);
        for round in 0..INPUTS_PER_GRAMMAR {
            let mut words = sentence(&long, &mut random);
            if round % 4 == 0 && !words.is_empty() {
                words.remove(random.below(words.len()));
            }
            let input = words.join(" ");
            let outcome = |parser: &llgen_runtime::Parser<_>| match parser.parse(&input) {
                Ok(tree) => Ok(accepted(&long, &tree)),
                Err(error) => Err(format!("{:?}", facts(&error))),
            };
            let expected = outcome(&reference);
            for parser in &parsers {
                assert_eq!(outcome(parser), expected, "on {input:?}, {context}");
            }
            match expected {
                Ok(tree) => {
                    trees += 1;
                    late_variants += usize::from(
                        tree.derivation
                            .iter()
                            .any(|number| !firsts.contains(number)),
                    );
                }
                Err(_) => errors += 1,
            }
        }
    }
    let counts = [grammars, trees, errors, late_variants];
    assert!(counts.iter().all(|&count| count >= 20), "{counts:?}");
}
