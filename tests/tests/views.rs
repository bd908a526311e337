//! The typed views, on every engine. Names and types are tested by compiling.

macro_rules! on_each_engine {
    ($($test:item)*) => {
        mod descent { use llgen_tests::descent::*; $($test)* }
        mod table { use llgen_tests::table::*; $($test)* }
        mod backtrack { use llgen_tests::backtrack::*; $($test)* }
    };
}

/// The texts of some views or tokens.
macro_rules! texts {
    ($items:expr) => {
        $items
            .into_iter()
            .map(|item| item.text())
            .collect::<Vec<_>>()
    };
}

on_each_engine! {
    use shapes::ast::{self, Choice, Expr};
    use shapes::{Child, Token, Views};

    #[test]
    fn the_count_of_a_symbol_gives_the_type_of_its_accessor() {
        let tree = shapes::parse_counts("a <1 2> - 3 = b + c = d").unwrap();
        let counts = tree.ast();
        let (name, in_each_branch): (Token, Token) = (counts.name(), counts.number());
        assert_eq!(texts!([name, in_each_branch]), ["a", "3"]);
        let pair: Option<ast::Pair> = counts.pair();
        let twice: Views<Token> = pair.unwrap().number();
        assert_eq!(texts!(twice), ["1", "2"]);
        let repeated: Views<Expr> = counts.expr();
        assert_eq!(texts!(repeated), ["b + c", "d"]);

        let tree = shapes::parse_counts("a + 3").unwrap();
        assert!(tree.ast().pair().is_none());
        assert_eq!(tree.ast().expr().count(), 0);
    }

    #[test]
    fn labels_take_their_symbols() {
        let tree = shapes::parse_labels("a - b 1 <2 3> else <4 5> (c) () (d)").unwrap();
        let labels = tree.ast();
        let tokens: [Token; 3] = [labels.name(), labels.op(), labels.name_token()];
        assert_eq!(texts!(tokens), ["a", "-", "b"]);
        let any: Vec<Child> = labels.any().collect();
        let [Child::Token(one), Child::Node(pair)] = any[..] else { panic!("{any:?}") };
        assert_eq!([one.text(), ast::Pair::cast(pair).unwrap().text()], ["1", "<2 3>"]);
        let otherwise: Option<ast::Pair> = labels.else_();
        assert_eq!(texts!(otherwise), ["<4 5>"]);
        assert_eq!(texts!(labels.inner()), ["c", "d"]);
    }

    #[test]
    fn literals_that_may_be_absent_have_accessors() {
        let tree = shapes::parse_marks("pub fn ? ** a;").unwrap();
        let marks = tree.ast();
        let present = [marks.pub_kw(), marks.bang(), marks.question()].map(|t| t.is_some());
        assert_eq!((present, marks.star().count()), ([true, false, true], 2));
    }

    #[test]
    fn lists_leave_out_their_separators() {
        let tree = shapes::parse_lists("[a, b,] 1 + 2 - 3; . <4 5> .").unwrap();
        let lists = tree.ast();
        assert_eq!(texts!(lists.name()), ["a", "b"]);
        assert_eq!(texts!(lists.items()), ["1", "2", "3"]);
        assert_eq!(texts!(lists.sign()), ["+", "-"]);
        assert_eq!(texts!(lists.pair()), ["<4 5>"]);
    }

    #[test]
    fn a_choice_is_an_enum() {
        for (text, part) in [
            ("1", "1"), ("<1 2>", "1"), ("true", "true"), ("a", "a"), ("pub fn a", "a"),
            ("[ 1 ]", "1"), ("- 1", "1"), ("* a", "a"), ("", ""),
        ] {
            let tree = shapes::parse_choice(text).unwrap();
            let found = match tree.ast() {
                Choice::Number(token) | Choice::True(token) => token.text(),
                Choice::Pair(pair) => pair.number().next().unwrap().text(),
                Choice::Id(labelled) => labelled.id().text(),
                Choice::Fn(function) => function.name().text(),
                Choice::Bracket(bracket) => bracket.choice().text(),
                Choice::PlusOrMinus(signed) => signed.number().text(),
                Choice::StarName(star) => star.name().text(),
                Choice::Empty(empty) => empty.text(),
            };
            assert_eq!(found, part);
            assert_eq!((tree.ast().span(), tree.ast().text()), (0..text.len(), text));
        }
    }

    #[test]
    fn a_rule_of_one_symbol_is_a_struct() {
        let tree = shapes::parse_wrapper(" <1 2> ").unwrap();
        assert_eq!(tree.ast().node(), tree.root());
        assert_eq!(tree.ast().pair().span(), 1..6);
    }

    fn bracket(expr: Expr) -> String {
        let parts = match expr {
            Expr::Name(token) | Expr::Number(token) => return token.to_string(),
            Expr::Paren(e) => return bracket(e.expr()),
            Expr::Field(e) => return format!("({} {})", e.name(), bracket(e.operand())),
            Expr::Conditional(e) => ("if", vec![e.lhs(), e.then(), e.rhs()]),
            Expr::EqEq(e) => ("eq", vec![e.lhs(), e.rhs()]),
            Expr::Plus(e) => ("add", vec![e.lhs(), e.rhs()]),
            Expr::Minus(e) => ("sub", vec![e.lhs(), e.rhs()]),
            Expr::PrefixMinus(e) => ("neg", vec![e.operand()]),
            Expr::Bang(e) => ("bang", vec![e.operand()]),
            Expr::Call(e) => ("call", [e.operand()].into_iter().chain(e.expr()).collect()),
        };
        format!("({} {})", parts.0, Vec::from_iter(parts.1.into_iter().map(bracket)).join(" "))
    }

    #[test]
    fn operators_have_their_operands() {
        for (text, shape) in [
            ("a - b + -c - 1", "(sub (add (sub a b) (neg c)) 1)"),
            ("a == b ? c + d : e ? f : g", "(if (eq a b) (add c d) (if e f g))"),
            ("-f(a + b, -c!)().x", "(neg (x (call (call f (add a b) (neg (bang c))))))"),
            ("(a + b)(c) - --d", "(sub (call (add a b) c) (neg (neg d)))"),
        ] {
            assert_eq!(bracket(shapes::parse_expr(text).unwrap().ast()), shape);
        }
    }

    #[test]
    fn cast_takes_only_its_own_nodes() {
        let tree = shapes::parse("a + b - c;").unwrap();
        let nodes = tree.root().descendants();
        let all = ["a + b - c", "a + b", "a", "b", "c"];
        assert_eq!(texts!(nodes.clone().filter_map(Expr::cast)), all);
        assert_eq!(texts!(nodes.clone().filter_map(ast::ExprPlus::cast)), ["a + b"]);
        assert_eq!(nodes.filter_map(Choice::cast).count(), 0);
    }

    #[test]
    fn cast_takes_only_undamaged_nodes() {
        let (tree, errors) = shapes::parse_recovering("f(1); (a - b; c;");
        assert_eq!(errors.len(), 1);
        assert!(tree.ast().is_none() && ast::File::cast(tree.root()).is_none());
        let views: Vec<_> = tree.root().descendants().filter_map(Expr::cast).map(bracket).collect();
        assert_eq!(views[..3], ["(call f 1)", "f", "1"]);
        for node in tree.root().descendants().skip(1) {
            assert_eq!(Expr::cast(node).is_none(), node.text().starts_with('('), "{node}");
        }
    }

    #[test]
    fn debug_is_short_at_any_depth() {
        let tree = shapes::parse_expr("a + 1").unwrap();
        assert_eq!(format!("{:?}", tree.ast()), r#"Plus(ExprPlus@0..5 "a + 1")"#);
        let sum = "1+".repeat(100_000) + "1";
        let tree = shapes::parse_expr(&sum).unwrap();
        let shown = format!(r#"Plus(ExprPlus@0..200001 "{}"..)"#, &sum[..60]);
        assert_eq!(format!("{:?}", tree.ast()), shown);
    }

    #[test]
    fn the_enums_tell_of_the_grammar() {
        use shapes::{Production, Rule, TokenKind};
        assert_eq!([TokenKind::EqEq.name(), TokenKind::EndOfInput.name()], ["'=='", "$"]);
        assert_eq!(format!("{:6}{}", TokenKind::Name, Rule::Pair), "Name  pair");
        let trivia = TokenKind::ALL.iter().filter(|kind| kind.is_trivia());
        assert!(trivia.eq(&[TokenKind::Bom, TokenKind::Space]));
        assert_eq!((Production::Pair.number(), Production::Pair.rule()), (3, Rule::Pair));
        assert_eq!(Production::ExprCall.rule(), Rule::Expr);
        assert!((1..).zip(Production::ALL).all(|(number, p)| p.number() == number));
    }

    #[test]
    fn taken_names_get_an_underscore() {
        let tree = names_rust::parse_type("u1 b1 e1 s1 a1 t1 r1").unwrap();
        assert_eq!(texts!([tree.ast().self_(), tree.ast().text_()]), ["s1", "t1"]);
        assert_eq!(tree.ast().unknown().kind(), names_rust::TokenKind::Unknown_);
        let tree = names_rust::parse_self("self").unwrap();
        assert!(matches!(tree.ast(), names_rust::ast::Self_::Self_(_)));
    }

    #[test]
    fn default_names_are_made_distinct() {
        use names_defaults::TokenKind::*;
        let kinds = [AKw, UpperAKw, NullKw, UpperNullKw, TitleNullKw, Plus, Plus2];
        let spelt = ["'a'", "'A'", "'null'", "'NULL'", "'Null'", "Plus", "'+'"];
        assert_eq!(kinds.map(|kind| kind.name()), spelt);

        use names_defaults::Production::*;
        let productions = [SAB, SAS, SA, StmtIfAlt, StmtWord, StmtWordEq, StmtIf];
        assert_eq!(productions.map(|p| p.number()), [2, 3, 4, 10, 11, 12, 15]);

        let tree = names_defaults::parse_fields("w1 w2 .").unwrap();
        let fields = tree.ast();
        assert_eq!(texts!([fields.word(), fields.word_token()]), ["w1", "w2"]);
        assert_eq!(fields.word_node().text(), ".");
    }

    #[test]
    fn names_in_other_scripts_are_kept_or_spelt() {
        use names_text::Rule::*;
        let rules = [Größe, EPrimePrime, StList, Vyrazhenie, Alpha, Logos, 表达式, U53e3];
        let spelt = ["größe", "E''", "st-list", "выражение", "α", "λόγος", "表达式", "口"];
        assert_eq!(rules.map(|rule| rule.name()), spelt);

        use names_text::TokenKind::*;
        let kinds = [Backslash, StarSlash, RightArrow, LBraceRBrace, N42, EndIfKw, HashInclude];
        let spelt = [r"'\\'", "'*/'", "'→'", "'{}'", "'42'", "'end if'", "'#include'"];
        assert_eq!(kinds.map(|kind| kind.name()), spelt);
    }
}
