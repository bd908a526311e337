//! What an editor learns of a grammar, whole or broken.

use super::{EVERYTHING, good, loaded};
use crate::survey::{MentionRole, sound_grammar, survey};
use llgen_model::source::Source;

/// A line for each item, with its numbers of definitions and of other mentions.
fn items(source: &Source) -> Vec<String> {
    let survey = survey(source);
    let line = |(id, item): (_, &crate::survey::Item)| {
        let mentions = survey
            .mentions
            .iter()
            .filter(|mention| mention.item == Some(id));
        for mention in mentions
            .clone()
            .filter(|mention| mention.role != MentionRole::Literal)
        {
            assert_eq!(source.slice(mention.span), item.name);
        }
        let definitions = item.definitions.len();
        format!(
            "{:?} {} {definitions}+{}",
            item.kind,
            item.name,
            mentions.count() - definitions
        )
    };
    survey.items.entries().map(line).collect()
}

#[test]
fn names_are_found_in_every_field_and_file() {
    let root = r#"Grammar(
        include: ["part.ron"], start: "s", entries: ["s"], fallback: ["s"],
        editor: Editor(highlight: { "s#V.Name": "type", "s.list": "type" }),
        layout: Layout(newline: "Nl", after: ["Name", "'`'"]),
        describe: { "Name": "a name" },
        soft_keywords: { "Name": ["on"] },
        definitions: { "L": "[a-z]" },
        tokens: { "Name": Regex(r"{L}\p{L}[{L}]"), "Tick": Push("m", Literal("`")) },
        rules: { "s": "list:list<\u{4e}l, (Name | X)> #V", "id": Inline("Name") },
    )"#;
    let part = r#"Part(
        modes: { "m": { "Tick": Pop(Literal("`")) } },
        rules: { "list<X, Name>": "X* % Name id", "id": "'`'" },
    )"#
    .to_owned();
    let source = loaded(&[
        ("g.ron", &root.replace(r"\u{4e}", "N")),
        ("part.ron", &part),
    ]);
    assert_eq!(
        items(&source).join(", "),
        "Token Nl 1+1, Regex L 1+1, Token Name 1+6, Token Tick 2+2, Rule s 1+5, Inline id 2+1, \
         Mode m 1+1, Template list 1+1, Parameter X 1+1, Parameter Name 1+1"
    );

    let source = loaded(&[("g.ron", root), ("part.ron", &part)]);
    let survey = survey(&source);
    let at = |text: &str| {
        let mention = survey.mention_at(root.find(text).unwrap()).unwrap();
        (
            source.slice(mention.span),
            mention.item.map(|id| survey.items[id].name.as_str()),
        )
    };
    assert_eq!(at("l, (Name"), (r"\u{4e}l", Some("Nl")));
    assert_eq!(at(")> #V"), ("X", None));
    assert_eq!(source.slice(survey.includes[0].0), "part.ron");
}

#[test]
fn one_slip_loses_no_name() {
    let whole = items(&Source::new("g.ron", EVERYTHING));
    assert!(whole.contains(&"Rule expr 1+4".to_owned()), "{whole:?}");
    for (right, wrong) in [
        ("st-list 'END'\",", "st-list 'END',"),
        ("st-list 'END'\",", "st-list 'END'\""),
        ("'begin' st-list", "'begin' ( @ st-list"),
        ("\"ε\"],", "\"ε\","),
        ("Literal(\"+\"),", "Literal(\"+\","),
        ("    },\n    modes", "    modes"),
        ("Regex(r\"{Digits}", "Regex(\"{Digits}"),
        ("\"Indent\": External,", "\"Indent\":"),
        ("\"Indent\": External,", "\"Indent\""),
        ("        ),\n    },\n)\n", ""),
    ] {
        assert!(EVERYTHING.contains(right), "{right}");
        let source = Source::new("g.ron", EVERYTHING.replace(right, wrong));
        let (mut found, mut whole) = (items(&source), whole.clone());
        found.sort();
        whole.sort();
        assert_eq!(found, whole, "{wrong}");
        assert_eq!(
            sound_grammar(&source).unwrap().rules.len(),
            good(EVERYTHING).rules.len()
        );
    }
}

#[test]
fn the_sound_grammar_keeps_the_alternatives_without_errors() {
    let text = "Grammar(rules: {\n\"a\": \"b | lost | c\"\n\"b\": \"( 'x',\n\"c\": \"'y'\",";
    let grammar = sound_grammar(&Source::new("g.ron", text)).unwrap();
    let productions = grammar
        .productions()
        .map(|(_, rule, p)| grammar.display_production(rule, p));
    assert_eq!(
        Vec::from_iter(productions),
        ["a → b", "a → c", "b → <unknown>", "c → 'y'"]
    );
}
