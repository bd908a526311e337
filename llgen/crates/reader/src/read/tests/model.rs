//! What good grammars resolve to.

use std::collections::BTreeSet;

use regex_syntax::hir::Hir;

use super::{EVERYTHING, good, grammar_files, loaded, manual, read, read_source};
use llgen_model::diagnostic::{Code, Severity};
use llgen_model::grammar::{
    ChildSelector, Engine, Fallback, HighlightTarget, Pattern, Symbol, TokenId,
};

#[test]
fn every_shipped_grammar_reads() {
    let files = Vec::from_iter(grammar_files("../../../grammars").into_iter().map(|path| {
        let name = path.file_name().unwrap().display().to_string();
        (name, std::fs::read_to_string(path).unwrap())
    }));
    let all = Vec::from_iter(files.iter().map(|(name, text)| (&**name, &**text)));
    for &file in &all {
        let (grammar, shown) = read_source(loaded(&[&[file], &all[..]].concat()));
        assert!(grammar.is_some(), "{shown}");
    }
}

#[test]
fn productions_keep_their_order_and_roles() {
    assert_eq!(read("g.ron", EVERYTHING).1, "");
    let grammar = good(EVERYTHING);
    let productions = grammar
        .productions()
        .map(|(_, rule, p)| grammar.display_production(rule, p));
    insta::assert_snapshot!(productions.collect::<Vec<_>>().join("\n"), @r#"
    program → 'begin' st-list 'END'
    st-list → first:stat ';' st-list
    st-list → ε
    stat → 'on' Name+ %% sep:','
    stat → 'if' expr stat ('else' stat)?!
    stat → '"' E'
    E' → Indent '→' '\\'
    E' → 'begin' '\n' 'END'
    E' → ε
    expr → Number
    expr → Name
    expr → Quote Text? Quote
    expr → Long
    expr → expr '?' then:expr ':' expr
    expr → expr ('<' | '>') expr
    expr → expr Plus expr
    expr → expr '-' expr
    expr → '-' expr
    expr → expr '(' args:expr*! % ',' ')'
    "#);
    let roots: Vec<_> = grammar
        .roots()
        .map(|rule| grammar.name(Symbol::Rule(rule)))
        .collect();
    assert_eq!(roots, ["program", "expr"]);
    assert_eq!(
        (grammar.options.engine, grammar.options.lookahead),
        (Engine::Table, 2)
    );
}

#[test]
fn tokens_are_numbered_and_ranked() {
    let grammar = good(
        r#"Grammar(
            modes: { "m": { "Text": Regex("x+"), "Tick": Pop(Literal("`")) } },
            tokens: { "Name": Regex("[a-z]+"), "Tick": Push("m", Literal("`")), "Mine": External },
            soft_keywords: { "Name": ["on"] },
            rules: { "s": "'on' '`' Text Tick Name Mine 'if'" },
        )"#,
    );
    let name = |token: TokenId| grammar.name(Symbol::Token(token));
    let names: Vec<_> = grammar.tokens.ids().map(name).collect();
    assert_eq!(
        names.join(" "),
        "$ <unknown> <bom> Text Tick Name Mine 'on' 'if'"
    );
    let modes = grammar
        .modes
        .map(|mode| Vec::from_iter(mode.definitions.iter().map(|d| name(d.token))));
    assert_eq!(
        *modes,
        [vec!["'on'", "'if'", "Name", "Tick"], vec!["Text", "Tick"]]
    );
    let soft = grammar
        .tokens
        .entries()
        .filter_map(|(id, t)| Some((name(id), name(t.stands_for?))));
    assert_eq!(Vec::from_iter(soft), [("'on'", "Name")]);
    assert!(grammar.tokens[TokenId::BOM].trivia);
}

#[test]
fn spans_cover_what_is_written() {
    let text = r#"Grammar(rules: { "s": "x : ('\u{e9}' | s)+ % '\"' #V | \
        '\x41'\n|" })"#;
    let grammar = good(text);
    let productions = &grammar.rules.first().unwrap().productions;
    let bodies: Vec<_> = productions
        .iter()
        .map(|p| &text[p.body.span.range()])
        .collect();
    assert_eq!(bodies, [r#"x : ('\u{e9}' | s)+ % '\"'"#, r"'\x41'", ""]);
    assert_eq!(&text[productions[2].body.span.start..], "\" })");
    let symbols = productions[0].body.symbols();
    let symbols: Vec<_> = symbols
        .iter()
        .map(|(_, span)| &text[span.range()])
        .collect();
    assert_eq!(symbols, [r"'\u{e9}'", "s", r#"'\"'"#]);
}

#[test]
fn fields_resolve_to_rules_and_tokens() {
    let (grammar, shown) = read(
        "g.ron",
        r#"Grammar(
            fallback: ["line"],
            allow: ["unused-token"],
            layout: Layout(
                newline: "Nl", indent: "In", dedent: "Out",
                ignore_inside: [("'('", "')'")], after: ["Name", "')'"], joiners: ["Join"],
            ),
            describe: { "line": "a line", "'('": "a bracket" },
            editor: Editor(
                highlight: { "Name": "variable", "line#Call.Name": "function" },
                outline: { "line.to": "field" },
            ),
            tokens: { "Name": Regex("[a-z]+"), "Join": Skip(Literal("_\n")), "Gap": Skip(Regex(r"\s")) },
            rules: { "file": "line* $", "line": "Name ('(' ')' #Call | '=' to:Name #Set) Nl" },
        )"#,
    );
    assert_eq!(shown, "");
    let grammar = grammar.unwrap();
    let name = |&token: &TokenId| grammar.name(Symbol::Token(token));
    let names = |tokens: &[TokenId]| Vec::from_iter(tokens.iter().map(name)).join(" ");
    let layout = grammar.layout.as_ref().unwrap();
    let (indentation, (open, close)) = (layout.indentation.unwrap(), layout.ignore_inside[0]);
    let own = [
        layout.newline,
        indentation.indent,
        indentation.dedent,
        open,
        close,
    ];
    assert_eq!(names(&own), "Nl In Out '(' ')'");
    assert_eq!(names(layout.after.as_ref().unwrap()), "Name ')'");
    assert_eq!(names(&layout.joiners), "Join");

    let Fallback::Rules(rules) = &grammar.options.fallback else {
        panic!("{:?}", grammar.options.fallback);
    };
    assert_eq!(grammar.rule_list(rules.keys().copied()), "`line`");
    let described = grammar.descriptions.iter();
    let described = described.map(|(&symbol, text)| (grammar.name(symbol), text.as_str()));
    assert_eq!(
        Vec::from_iter(described),
        [("'('", "a bracket"), ("line", "a line")]
    );

    let [token, call] = &grammar.editor.highlight[..] else {
        panic!("{:?}", grammar.editor);
    };
    let (HighlightTarget::Token(token), HighlightTarget::Nodes(call)) =
        (&token.target, &call.target)
    else {
        panic!("{:?}", grammar.editor);
    };
    let set = &grammar.editor.outline[0].nodes;
    let numbers =
        [call, set].map(|nodes| Vec::from_iter(nodes.productions.iter().map(|p| p.number())));
    assert_eq!((name(token), numbers), ("Name", [vec![2], vec![3]]));
    assert_eq!(
        call.child,
        Some(ChildSelector::Symbol(Symbol::Token(*token)))
    );
    assert_eq!(set.child, Some(ChildSelector::Label("to".into())));
}

#[test]
fn an_inline_rule_is_labelled_where_no_label_reaches_it() {
    let grammar = good(
        r#"Grammar(rules: {
            "s": "id x:id* y:('(' id ')') z:s+ % id list<id> w:list<id> pair",
            "id": Inline("'a' | 'b'"),
            "pair": Inline("id s"),
            "list<X>": "X*",
        })"#,
    );
    let id = "('a' | 'b')";
    assert_eq!(
        grammar.display(&grammar.rules[grammar.start].productions[0].body),
        format!("id:{id} x:{id}* y:('(' {id} ')') z:s+ % id:{id} (id:{id})* w:{id}* pair:({id} s)")
    );
}

fn hir(regex: &str) -> Hir {
    let grammar = good(&format!(
        r#"Grammar(
            definitions: {{ "L": "a|b", "Two": "{{L}}{{L}}", "ab": "z", "Note": "(?x) c # d", "Gap": " " }},
            tokens: {{ "T": Regex(r"{regex}") }},
            rules: {{ "s": "T" }},
        )"#
    ));
    match &grammar.modes.first().unwrap().definitions[0].pattern {
        Pattern::Regex(regex) => regex.hir.clone(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn regexes_mean_what_flex_and_the_regex_crate_say() {
    for (written, meant) in [
        ("x{L}+", "x(?:a|b)+"),
        ("{Two}{2}", "(?:[ab][ab]){2}"),
        ("(?i){L}", "[abAB]"),
        (r"\p{L}\u{ab}\x{ab}", r"\pL««"),
        (r"[{L}]\{L\}\\{ab}", r"[L{}][{]L[}]\\z"),
        ("[a-{L}]", "[a-{L}]"),
        ("{Note}e", "ce"),
        ("(?x) a {Gap} b # {Nothing}", "a b"),
        (r"\101\0", r"A\x00"),
        (r"^a|\Ab|(^c)?d$", r"(?m)^a|\Ab|(^c)?d$"),
    ] {
        assert_eq!(
            hir(written),
            regex_syntax::parse(meant).unwrap(),
            "{written}"
        );
    }
}

#[test]
fn the_manual_lists_the_code_of_every_warning() {
    let page = manual();
    let section = page.split_once("## Warnings").unwrap().1;
    let rows = section
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split_once('`'));
    let warnings = Code::ALL
        .iter()
        .filter(|code| code.severity() == Severity::Warning);
    assert_eq!(
        BTreeSet::from_iter(rows.map(|(code, _)| code)),
        BTreeSet::from_iter(warnings.map(|code| code.name()))
    );
}
