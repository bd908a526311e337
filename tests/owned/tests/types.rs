//! What each construct of a grammar becomes.

use std::collections::HashSet;
use std::net::Ipv4Addr;

use llgen_owned_tests::typed::settings::owned::{
    Chain, File, Flag, Link, Setting, SettingOp, Spanned, Value, ValueListItems, ValueSignSign,
};
use llgen_owned_tests::typed::settings::{self, ErrorKind, TokenKind};
use llgen_owned_tests::{json, taken};

fn text(text: &str) -> Spanned<String> {
    text.to_owned().into()
}

#[test]
fn a_parsed_tree_equals_one_that_is_built() {
    let chain = |name, link| Chain {
        name: text(name),
        link,
        span: 0..0,
    };
    let link = Box::new(Link {
        chain: chain("c", None),
        span: 0..0,
    });
    let setting = |pub_kw, key, op, value| Setting {
        pub_kw,
        key: text(key),
        op,
        value,
        span: 0..0,
    };
    let built = File {
        setting: vec![
            setting(
                true,
                "a",
                vec![SettingOp::PlusEq],
                Value::Chain(Box::new(chain("b", Some(link)))),
            ),
            setting(
                false,
                "'d'",
                vec![SettingOp::Is, SettingOp::Not],
                Value::Address(Ipv4Addr::LOCALHOST.into()),
            ),
        ],
        span: 0..0,
    };
    assert_eq!(
        "pub a += (b -> (c)); 'd' is not 127.0.0.1;".parse(),
        Ok(built)
    );
}

#[test]
fn a_label_on_different_types_is_an_enum_of_them() {
    let Ok(Value::List(list)) = "[7 a (b) on]".parse() else {
        panic!("it is a list");
    };
    let [
        ValueListItems::Number(Spanned { value: 7, .. }),
        ValueListItems::Name(name),
        ValueListItems::Chain(chain),
        ValueListItems::Flag(Flag::On(_)),
    ] = &list.items[..]
    else {
        panic!("{list:?}");
    };
    assert_eq!(
        (name.to_string(), chain.name.to_string()),
        ("a".into(), "b".into())
    );
    assert!(
        list.items
            .iter()
            .map(ValueListItems::span)
            .eq([1..2, 3..4, 5..8, 9..11])
    );
}

#[test]
fn a_choice_of_literals_knows_their_text() {
    let Ok(Value::Sign(sign)) = "- +".parse() else {
        panic!("it is a sign");
    };
    assert_eq!((sign.sign, sign.sign.as_str()), (ValueSignSign::Plus, "+"));
    assert_eq!(SettingOp::PlusEq.to_string(), "+=");
}

#[test]
fn equality_and_hashing_ignore_spans_and_nothing_else() {
    let texts = [
        "a=[1 b];",
        "  a = [ 1  b ] ;",
        "a=[2 b];",
        "a=[1 c];",
        "a+=[1 b];",
        "pub a=[1 b];",
    ];
    let files = texts.map(|text| text.parse::<File>().unwrap());
    assert_eq!(files[0], files[1]);
    assert_ne!(files[0].span, files[1].span);
    assert!(files[2..].iter().all(|other| *other != files[0]));
    assert_eq!(HashSet::from(files).len(), texts.len() - 1);
}

#[test]
fn a_value_that_does_not_convert_is_an_error_at_its_token() {
    let source = "a = 1;\nb = [255 256];";
    let error = source.parse::<File>().unwrap_err();
    assert_eq!(
        error.message(),
        "256".parse::<u8>().unwrap_err().to_string()
    );
    assert_eq!(
        (error.kind(), error.found()),
        (ErrorKind::Custom, TokenKind::Number)
    );
    assert_eq!(
        (error.span(), error.line(), error.column()),
        (16..19, 2, 10)
    );
    let shown = error.render(source);
    assert!(
        shown.contains("2 | b = [255 256];\n  |          ^^^"),
        "{shown}"
    );
    assert_eq!(
        "a = ;".parse::<File>(),
        Err(settings::parse("a = ;").unwrap_err())
    );
}

#[test]
fn the_sound_parts_of_a_broken_tree_convert() {
    let (tree, _) = json::parse_recovering(r#"{"a": , "b": [1]}"#);
    let views = tree
        .root()
        .descendants()
        .filter_map(json::ast::Member::cast);
    let members = Vec::from_iter(views.map(|view| json::owned::Member::try_from(view).unwrap()));
    assert_eq!(members.len(), 1);
    assert_eq!(
        (&members[0].value, members[0].span.clone()),
        (&"[1]".parse().unwrap(), 8..16)
    );
}

#[test]
fn a_tree_can_be_stored_with_serde() {
    let value: Value = " 7".parse().unwrap();
    let stored = serde_json::to_string(&value).unwrap();
    assert_eq!(
        stored,
        r#"{"Number":{"value":7,"span":{"start":1,"end":2}}}"#
    );
    let file: File = "pub a is [1 (b -> (c))];".parse().unwrap();
    let loaded: File = serde_json::from_value(serde_json::to_value(&file).unwrap()).unwrap();
    assert_eq!(format!("{loaded:?}"), format!("{file:?}"));
}

#[test]
fn the_names_of_the_grammar_come_first() {
    use taken::owned::{SizedSelf, SpannedToken, StringConvert, StringConvertChoice};

    assert_eq!(SpannedToken::from(1).value, 1);
    assert_eq!(StringConvert { span: 0..1 }, StringConvert { span: 0..2 });
    assert_eq!(StringConvertChoice::Plus.as_str(), "+");
    assert_eq!(SizedSelf::UpperSelfKw.as_str(), "SELF");
}

#[test]
fn guards_flags_and_scopes_have_no_field_and_any_other_token_is_text() {
    use llgen_owned_tests::typed::steps::owned::{Program, Stmt, StmtReturn, Tree, TreeItems};

    let text = |text: &str| llgen_owned_tests::typed::steps::owned::Spanned::from(text.to_owned());
    let program: Program = "type t\nt x; return\nm!(300 (t)); # 300 t;"
        .parse()
        .unwrap();
    let [
        Stmt::Type(_),
        Stmt::Local(local),
        Stmt::Return(bare),
        Stmt::Macro(call),
        Stmt::Pragma(pragma),
    ] = &program.stmt[..]
    else {
        panic!("{program:?}");
    };
    assert_eq!((&local.type_name, &local.name), (&text("t"), &text("x")));
    let StmtReturn { value, end, span } = &**bare;
    assert_eq!((value, end, span), (&None, &text(""), &(12..18)));
    assert_eq!(end.span, 18..18);
    let tree = |items| Tree { items, span: 0..0 };
    let inner = TreeItems::Tree(Box::new(tree(vec![TreeItems::Token(text("t"))])));
    assert_eq!(call.tree, tree(vec![TreeItems::Token(text("300")), inner]));
    assert_eq!(pragma.token, [text("300"), text("t")]);
}
