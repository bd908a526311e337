//! The naive parser gives what the manual's examples call for.

use crate::model::Expr::{Choice, Rule as Call, Sequence};
use crate::model::{Expr, Grammar, Mark, Rule, literal, named};
use crate::tokens::{Declaration, Layout, MAIN, ModeChange, Pattern, Role, Token};

/// A sequence of symbols, each with an optional mark: `'a' Name? r0* $`.
fn symbols(text: &'static str) -> Expr {
    let symbol = |word: &'static str| match word.as_bytes() {
        [b'\'', ..] => literal(word.trim_matches('\'')),
        [b'r', digit] => Call(usize::from(digit - b'0')),
        b"$" => Expr::Token(Token::End),
        _ => named(word),
    };
    let part = |word: &'static str| match word.split_at(word.len() - 1) {
        (item, "?") => symbol(item).repeated(Mark::Optional),
        (item, "*") => symbol(item).repeated(Mark::Star),
        _ => symbol(word),
    };
    Sequence(text.split_whitespace().map(part).collect())
}

fn grammar(rules: &[&'static str], declarations: &[Declaration]) -> Grammar {
    let rule = |body: &&'static str| Rule::new(body.split(" | ").map(symbols).collect());
    let mut grammar = Grammar::new(rules.iter().map(rule).collect());
    grammar.declarations.extend(declarations);
    grammar
}

/// The kinds of the tokens of `input`, or its error.
fn read(grammar: &Grammar, input: &str) -> String {
    match grammar.judge(input).unwrap() {
        Ok(tree) => Vec::from_iter(tree.leaves.into_iter().map(|leaf| leaf.kind)).join(" "),
        Err(error) => {
            let [found, expected] =
                [error.found, error.expected].map(|kinds| Vec::from_iter(kinds).join(" "));
            format!("{}: {found}, not {expected}", error.offset)
        }
    }
}

#[test]
fn a_contextual_token_exists_only_where_it_can_be_taken() {
    let shr = Declaration::new("Shr", Role::Contextual, Pattern::text(">>"));
    let word = Declaration::new("Word", Role::Contextual, Pattern::run("xa"));
    let rules = ["Name Shr Name | '<' '<' Name '>' '>' | '=' Word | 'a'"];
    let grammar = grammar(&rules, &[shr, word]);
    assert_eq!(read(&grammar, "x>>y"), "Name Shr Name");
    assert_eq!(read(&grammar, "<<x>>"), "'<' '<' Name '>' '>'");
    assert_eq!(read(&grammar, "= a"), "'=' Word");
    assert_eq!(read(&grammar, "= xy"), "2: Name, not Word");
}

#[test]
fn each_reading_has_its_own_tokens() {
    let shr = Declaration::new("Shr", Role::Contextual, Pattern::text(">>"));
    let grammar = grammar(&["Name Shr 'a' | Name '>' '>' 'b'"], &[shr]);
    assert_eq!(read(&grammar, "x >> b"), "Name '>' '>' 'b'");
    assert_eq!(read(&grammar, "x >> x"), "5: Name, not 'a' 'b'");
}

#[test]
fn an_adjacent_token_wins_a_tie_unless_trivia_comes_first() {
    let call = Declaration::new("Call", Role::Adjacent, Pattern::text("("));
    let grammar = grammar(&["Name r1", "'(' | Call"], &[call]);
    assert_eq!(read(&grammar, "x("), "Name Call");
    assert_eq!(read(&grammar, "x ("), "Name '('");
}

#[test]
fn a_switch_replaces_the_mode() {
    let changes = [
        Declaration::changing("Open", "<", MAIN, ModeChange::Push("first")),
        Declaration::changing("Bar", "|", "first", ModeChange::Switch("second")),
        Declaration::changing("Close", ">", "second", ModeChange::Pop),
    ];
    let grammar = grammar(&["Open Bar Close Name"], &changes);
    assert_eq!(read(&grammar, "<|> x"), "Open Bar Close Name");
    assert_eq!(read(&grammar, "< |"), "1: <unknown>, not Bar");
}

#[test]
fn a_soft_keyword_is_a_name_where_the_keyword_leads_nowhere() {
    let mut grammar = grammar(&["r1", "Name Name | 'xy' Name | Name '.'"], &[]);
    grammar.has_soft_keyword = true;
    assert_eq!(read(&grammar, "xy ."), "3: '.', not Name");
    let grammar = grammar.backtracking();
    assert_eq!(read(&grammar, "xy ."), "Name '.'");
    assert_eq!(read(&grammar, "xy xy"), "'xy' Name");
    assert_eq!(read(&grammar, "xy"), "2: $, not '.' Name");
}

#[test]
fn the_end_of_the_input_is_not_in_the_tree() {
    let grammar = grammar(&["r1*", "Name r2", "';' | $"], &[]);
    assert_eq!(read(&grammar, "x; y "), "Name ';' Name");
    assert_eq!(read(&grammar, "x y"), "2: Name, not $ ';'");
}

#[test]
fn a_label_on_a_group_passes_over_punctuation_and_other_labels() {
    let own = Expr::Labelled("q", Box::new(named("Name")));
    let group = Choice(vec![symbols("'a' Name"), symbols("'b'"), own]);
    let body = Expr::Labelled("p", Box::new(group.repeated(Mark::Star)));
    let tree = Grammar::new(vec![Rule::new(vec![body])]).judge("a x b y");
    let labelled = tree.unwrap().unwrap().labelled;
    let labelled = Vec::from_iter(labelled.iter().map(|it| (it.child, it.label)));
    assert_eq!(labelled, [(1, "p"), (2, "p"), (3, "q")]);
}

#[test]
fn variants_are_numbered_as_if_written_out() {
    let variant = |text, number| Expr::Variant(Box::new(symbols(text)), number);
    let group = Expr::Variants(vec![variant("'='", 1), variant("'('", 2)]);
    let first = Sequence(vec![named("Name"), group, literal(";")]);
    let grammar = Grammar::new(vec![Rule::new(vec![first, literal("a")])]);
    for (input, number) in [("x = ;", 1), ("x ( ;", 2), ("a", 3)] {
        assert_eq!(grammar.judge(input).unwrap().unwrap().derivation, [number]);
    }
}

fn blocks() -> Grammar {
    let trivia = [
        Declaration::new("Blank", Role::Skip, Pattern::run("\t\x0c\r\n")),
        Declaration::new("Comment", Role::Skip, Pattern::text("#")),
        Declaration::new("Joiner", Role::Skip, Pattern::text("\\\n")),
    ];
    let rules = [
        "r1*",
        "r2 r2* Newline | ':' Newline Indent r1 r1* Dedent",
        "Name | '(' r2* ')'",
    ];
    let mut grammar = grammar(&rules, &trivia);
    grammar.layout = Some(Layout {
        has_indents: true,
        ignore_inside: vec![(Token::Literal("("), Token::Literal(")"))],
        after: None,
        joiners: vec![Token::Named("Joiner")],
    });
    grammar
}

#[test]
fn layout_gives_newlines_indents_and_dedents() {
    let block = "':' Newline Indent Name Newline";
    for (input, expected) in [
        (" \n#\n", ""),
        ("\u{feff}x\r\n\n  #\ry", "Name Newline Name Newline"),
        ("x \\\n  (\ny\n)", "Name '(' Name ')' Newline"),
        (":\n\tx\n  \x0cy\n", &format!("{block} Dedent Name Newline")),
        (
            ":\n :\n  x",
            &format!("':' Newline Indent {block} Dedent Dedent"),
        ),
        (" x", "1: Indent, not $ '(' ':' Name"),
        (":\n  x\n y", "7: <unknown>, not '(' ':' Dedent Name"),
        (":\n x\n\ty", "6: <unknown>, not '(' ':' Dedent Name"),
        (":\n (x\n", "6: $, not '(' ')' Name"),
        (":\n :\nx", "4: Dedent, not Indent"),
    ] {
        assert_eq!(read(&blocks(), input), expected, "on {input:?}");
    }
}

#[test]
fn the_tokens_of_layout_are_empty_and_touch_a_neighbour() {
    let leaves = blocks().judge(": \n  x \n\ny").unwrap().unwrap().leaves;
    let spans = Vec::from_iter(leaves.into_iter().map(|leaf| leaf.span));
    assert_eq!(spans, [0..1, 1..1, 5..5, 5..6, 6..6, 6..6, 9..10, 10..10]);
}

#[test]
fn a_line_end_counts_only_after_a_listed_token() {
    let mut grammar = blocks();
    grammar.layout.as_mut().unwrap().after = Some(vec![Token::Literal(")")]);
    assert_eq!(read(&grammar, "x\n ()\n"), "Name '(' ')' Newline");
    assert_eq!(read(&grammar, "x\n"), "2: $, not '(' Name Newline");
}
