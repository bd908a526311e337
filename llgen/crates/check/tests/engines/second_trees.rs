//! The search for ambiguity finds a second tree just where the naive parser has one.

use llgen_analysis::Analysed;
use llgen_oracle::Accepted;
use llgen_runtime::Parser;
use llgen_tables::Checked;
use llgen_tables::interpret::Interpreted;

use super::accepted;

/// `trees` are all those of `input`, which is valid.
pub fn compare(
    checked: &Checked,
    parser: &Parser<Interpreted>,
    input: &str,
    trees: &[Accepted],
    context: &str,
) {
    let rival = parser.clone().__second_tree().__patience(u64::MAX);
    let found = accepted(checked, &rival.parse(input).expect(context));
    assert!(trees.contains(&found), "no such tree: {context}");
    // The search turns the innermost choices, which may make no difference to the tree, and the
    // tables hold only the first of two ways to match nothing.
    let are_distinct = (1..trees.len()).all(|index| !trees[..index].contains(&trees[index]));
    if trees.len() > 1 && are_distinct && !has_rival_empties(checked) {
        assert_ne!(found, trees[0], "no second tree: {context}");
    }
}

/// Whether two ways that further tokens tell apart may each get their own tokens from one text.
pub fn readings_can_differ(checked: &Checked) -> bool {
    let grammar = &checked.analysed.grammar;
    let has_own_tokens = checked.automaton.tables().has_contextual()
        || !grammar.implied.is_empty()
        || !grammar.declared.is_empty();
    has_own_tokens && grammar.options.lookahead > 1
}

fn has_rival_empties(checked: &Checked) -> bool {
    let Analysed { bnf, sets, .. } = &checked.analysed;
    bnf.nonterminals.iter().any(|choice| {
        let alternatives = choice.alternatives.iter();
        alternatives
            .filter(|it| sets.is_nullable(&it.items))
            .count()
            > 1
    })
}
