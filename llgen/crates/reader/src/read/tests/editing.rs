//! Writing grammar text: printed bodies, set fields and escaped strings.

use super::{EVERYTHING, good};
use crate::spec::set_field;
use llgen_model::grammar::{Expr, ExprKind};

/// The one production that `body` is, printed and as a shape without spans.
fn reprint(body: &str) -> (String, String) {
    let grammar = good(&format!(
        r#"Grammar(rules: {{ "a": r"{body}", "a'": "" }})"#
    ));
    let [production] = &grammar.rules.first().unwrap().productions[..] else {
        panic!("`{body}` is not one production");
    };
    (
        grammar.display_alternative(&production.body),
        shape(&production.body),
    )
}

fn shape(expr: &Expr) -> String {
    let head = match &expr.kind {
        ExprKind::Symbol(symbol) => format!("{symbol:?}"),
        ExprKind::Sequence(_) => "sequence".to_owned(),
        ExprKind::Choice(_) => "choice".to_owned(),
        ExprKind::Labelled(label, _) => format!("{}:", label.text),
        ExprKind::Variant(name, _) => format!("#{}", name.text),
        ExprKind::Repeat(repeat) => {
            let trailing = repeat
                .separator
                .as_ref()
                .map(|separator| separator.trailing);
            format!("{:?}", (repeat.count, repeat.greedy, trailing))
        }
        ExprKind::Guard(_) => "guard".to_owned(),
        ExprKind::Wrapped(..) => "wrapped".to_owned(),
    };
    format!(
        "{head}{:?}",
        expr.children().into_iter().map(shape).collect::<Vec<_>>()
    )
}

#[test]
fn bodies_print_with_the_fewest_parentheses_and_read_back() {
    for (written, printed) in [
        ("", "ε"),
        ("(a'|'x'(a')'y'a'*)", "(a' | 'x' a' 'y' a'*)"),
        ("((a)) (a)*", "a a*"),
        ("(a | (a a) | )", "(a | a a | ε)"),
        ("a (a a) ((a | a) | a)", "a (a a) ((a | a) | a)"),
        ("x:(a*) (y:a)* x:(y:a) (a+)?!", "x:a* (y:a)* x:(y:a) (a+)?!"),
        ("a*!%(',') a+ %% (s:';')", "a*! % ',' a+ %% s:';'"),
        (
            "a* % (a*) a* % s:(a?) a* % (a a)",
            "a* % (a*) a* % s:(a?) a* % (a a)",
        ),
        (r"'\'' '\\' '\n\r\t' '→ #|'", r"'\'' '\\' '\n\r\t' '→ #|'"),
    ] {
        let (text, shape) = reprint(written);
        assert_eq!(text, printed);
        assert_eq!(reprint(&text), (text, shape));
    }
}

#[test]
fn fields_are_set_in_the_style_of_the_file() {
    let set = |file: &str| {
        let edit = set_field(file, "lookahead", "3").unwrap();
        let mut file = file.to_owned();
        file.replace_range(edit.span.range(), &edit.text);
        file
    };
    assert_eq!(
        set(EVERYTHING),
        EVERYTHING.replace("lookahead: 2", "lookahead: 3")
    );
    assert_eq!(
        set("Grammar(rules: {})"),
        "Grammar(lookahead: 3, rules: {})"
    );
    assert_eq!(
        set("Grammar(\n\t// All.\n\trules: {},\n)"),
        "Grammar(\n\tlookahead: 3,\n\t// All.\n\trules: {},\n)"
    );
}
