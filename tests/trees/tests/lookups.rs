//! Parents, siblings, spans, `covering` and `token_at`, on valid and on recovered trees.

use fastrand::Rng;
use llgen_tree_tests::{hollow, lines, records};

use crate::naive;

const CASES: u64 = 150;

/// Adds the tokens of a random sentence. `depth` bounds its size.
fn file(random: &mut Rng, depth: u32, out: &mut Vec<&'static str>) {
    for _ in 0..random.u32(..=depth.min(2)) {
        out.extend(random.choice(["@", "~", "", ""]));
        out.extend(["k", "="]);
        expr(random, depth, out);
        out.extend(random.choice(["?", "", ""]));
        out.push(",");
    }
}

fn expr(random: &mut Rng, depth: u32, out: &mut Vec<&'static str>) {
    let Some(depth) = depth.checked_sub(1) else {
        return out.push("é");
    };
    match random.u32(..7) {
        0 => {
            out.push("{");
            file(random, depth, out);
            out.push("}");
        }
        1 => {
            out.push("(");
            expr(random, depth, out);
            out.push(")");
        }
        2 => {
            out.push("-");
            expr(random, depth, out);
        }
        3 => {
            expr(random, depth, out);
            out.extend(["!", "."]);
        }
        4 => out.extend(["(", ")"]),
        _ => {
            expr(random, depth, out);
            out.extend(random.choice(["+", "^"]));
            expr(random, depth, out);
        }
    }
}

fn with_trivia(random: &mut Rng, tokens: &[&str]) -> String {
    let mut trivia = || random.choice(["", "", "", " ", " #\n"]).unwrap();
    let spaced = tokens.iter().chain(&[""]).flat_map(|t| [trivia(), t]);
    spaced.collect()
}

#[test]
fn lookups_agree_with_a_walk_on_valid_trees() {
    for seed in 0..CASES {
        let (random, mut tokens) = (&mut Rng::with_seed(seed), Vec::new());
        file(random, 3, &mut tokens);
        let source = with_trivia(random, &tokens);
        let (tree, errors) = records::parse_recovering(&source);
        assert_eq!(errors, [], "in {source:?}");
        naive::check(&tree);
    }
}

#[test]
fn lookups_agree_with_a_walk_on_recovered_trees() {
    let mut damaged = 0;
    for seed in 0..CASES {
        let (random, mut tokens) = (&mut Rng::with_seed(seed), vec!["k", "=", "v", ","]);
        file(random, 3, &mut tokens);
        for _ in 0..random.u32(1..4) {
            let slips = ["", "", "", ")", "(", "{", "+", "=", "$", "k", "! +"];
            let at = random.usize(..tokens.len());
            tokens[at] = random.choice(slips).unwrap();
        }
        let source = with_trivia(random, &tokens);
        let (tree, _) = records::parse_recovering(&source);
        damaged += u64::from(tree.root().has_errors());
        naive::check(&tree);
    }
    assert!(damaged > CASES / 2, "only {damaged} trees had errors");
}

#[test]
fn lookups_agree_with_a_walk_across_long_runs_of_empty_nodes() {
    let nested = " x".repeat(70) + " a b";
    for source in ["", " ", " a b ", "a b  a b x", " b ", " a ", &nested] {
        naive::check(&hollow::parse_recovering(source).0);
    }
}

#[test]
fn lookups_agree_with_a_walk_around_empty_tokens() {
    let source = "a: # one\n  b:\n    c\nd\n";
    let (tree, errors) = parser_with_blocks(source).parse_recovering(source);
    assert_eq!(errors, []);
    naive::check(&tree);
    let last = tree.covering(0..2).last_token().unwrap();
    assert_eq!(
        (last.kind(), last.span()),
        (lines::TokenKind::Close, 20..20)
    );
}

/// A parser for `source` that has an empty `Open` after each `:`, and closes all before a `d`.
pub fn parser_with_blocks(source: &str) -> lines::Parser {
    use lines::TokenKind::{Close, Open};
    let (mut tokens, mut open) = (Vec::new(), 0);
    for token in lines::tokenize(source) {
        let span = token.span();
        if token.text() == "d" {
            tokens.extend((0..std::mem::take(&mut open)).map(|_| (Close, span.start..span.start)));
        }
        tokens.push((token.kind(), span.clone()));
        if token.text() == ":" {
            tokens.push((Open, span.end..span.end));
            open += 1;
        }
    }
    lines::Parser::new().with_tokens(tokens)
}

#[test]
fn an_empty_node_lies_within_its_parent() {
    let tree = records::parse("a = b , c = d ").unwrap();
    let field = tree.ast().field().nth(1).unwrap();
    assert_eq!(field.span(), 8..13);
    assert_eq!(field.marks().span(), 8..8);
    assert_eq!(field.marks().privacy().span(), 8..8);
    assert_eq!(field.flags().span(), 13..13);
    assert_eq!(field.marks().node().leading_trivia().count(), 0);
}

#[test]
fn a_cursor_between_two_nodes_of_one_length_is_in_the_second() {
    let tree = lines::parse("a\nb\n").unwrap();
    assert_eq!(tree.covering(2..2).text(), "b\n");
}
