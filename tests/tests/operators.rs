//! Precedence and associativity on every engine, against an independent evaluator.

use std::ops::Range;

use fastrand::Rng;
use llgen_tests::descent::operators::{
    self, Grammar, Production, Sink, SinkError, Token, TokenKind,
};
use llgen_tests::engines;

/// An expression's text, the loosest level at its top, and its value.
struct Sample(String, u8, i64);

fn binary(operator: &str, left: i64, right: i64) -> i64 {
    match operator {
        "<" => (left < right).into(),
        "==" => (left == right).into(),
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        _ => left.wrapping_pow(right as u32 % 5),
    }
}

/// Builds the tree first, and writes only the parentheses that it needs.
fn sample(rng: &mut Rng, depth: u8) -> Sample {
    let form = if depth == 0 { 0 } else { rng.u8(..12) };
    if form == 0 {
        let number = rng.i64(0..10);
        return Sample(number.to_string(), 8, number);
    }
    let mut operand = |least: u8| match sample(rng, depth - 1) {
        Sample(text, level, value) if level < least => (format!("({text})"), value),
        Sample(text, _, value) => (text, value),
    };
    let (operator, level, left, right) = match form {
        1 => {
            let (test, then, otherwise) = (operand(1), operand(0), operand(0));
            let value = if test.1 != 0 { then.1 } else { otherwise.1 };
            return Sample(
                format!("{} ? {} : {}", test.0, then.0, otherwise.0),
                0,
                value,
            );
        }
        2 => {
            let (text, value) = operand(1);
            return Sample(format!("not {text}"), 1, (value == 0).into());
        }
        3 => {
            let (text, value) = operand(5);
            return Sample(format!("-{text}"), 5, value.wrapping_neg());
        }
        4 => {
            let (text, value) = operand(7);
            return Sample(format!("{text}!"), 7, value.wrapping_mul(2));
        }
        5 => {
            let (base, term) = (operand(7), operand(0));
            return Sample(
                format!("{}[{}]", base.0, term.0),
                7,
                base.1.wrapping_add(term.1),
            );
        }
        6 => ("<", 2, 3, 3),
        7 => ("==", 2, 3, 3),
        8 => ("+", 3, 3, 4),
        9 => ("-", 3, 3, 4),
        10 => ("*", 4, 4, 5),
        _ => ("^", 6, 7, 5),
    };
    let (left, right) = (operand(left), operand(right));
    Sample(
        format!("{} {operator} {}", left.0, right.0),
        level,
        binary(operator, left.1, right.1),
    )
}

/// Evaluates in one pass, and refuses numbers of more than one digit.
#[derive(Default)]
struct Evaluator(Vec<i64>);

impl<'s> Sink<'s, Grammar> for Evaluator {
    type Error = Range<usize>;

    fn token(&mut self, token: Token<'s>) -> Result<(), Range<usize>> {
        match token.kind() {
            TokenKind::Number if token.text().len() > 1 => return Err(token.span()),
            TokenKind::Number => self.0.push(token.text().parse().unwrap()),
            _ => {}
        }
        Ok(())
    }

    fn node(&mut self, production: Production, _: Range<usize>) -> Result<(), Range<usize>> {
        let mut pop = || self.0.pop().unwrap();
        let last = pop();
        let value = match production {
            Production::ExprNumber | Production::ExprGroup => last,
            Production::ExprIf => match (pop(), pop()) {
                (_, 0) => last,
                (then, _) => then,
            },
            Production::ExprNot => (last == 0).into(),
            Production::ExprNeg => last.wrapping_neg(),
            Production::ExprDouble => last.wrapping_mul(2),
            Production::ExprLess => binary("<", pop(), last),
            Production::ExprEqual => binary("==", pop(), last),
            Production::ExprAdd | Production::ExprSum => binary("+", pop(), last),
            Production::ExprSub => binary("-", pop(), last),
            Production::ExprMul => binary("*", pop(), last),
            Production::ExprPow => binary("^", pop(), last),
        };
        self.0.push(value);
        Ok(())
    }
}

fn evaluate(source: &str) -> Result<Vec<i64>, SinkError<Range<usize>>> {
    let mut evaluator = Evaluator::default();
    operators::Parser::new().parse_into(source, &mut evaluator)?;
    Ok(evaluator.0)
}

#[test]
fn random_expressions_have_equal_trees_and_the_right_value() {
    let parsers = Vec::from_iter(engines("operators").iter().map(|module| module.parser()));
    let mut rng = Rng::with_seed(3);
    for _ in 0..1000 {
        let Sample(text, _, value) = sample(&mut rng, 4);
        assert_eq!(evaluate(&text), Ok(vec![value]), "{text}");
        let tree = parsers[0].parse(&text);
        assert!((engines("operators")[0].descends)(&text), "{text}");
        assert!(
            parsers[1..]
                .iter()
                .all(|parser| parser.parse(&text) == tree),
            "{text}"
        );
    }
}

#[test]
fn a_prefix_operator_opens_any_operand() {
    assert_eq!(evaluate("-2 ^ 2"), Ok(vec![-4]));
    assert_eq!(evaluate("2 ^ - - 3 * 2"), Ok(vec![16]));
    assert_eq!(evaluate("1 + not 1 < 0"), Ok(vec![2]));
}

#[test]
fn a_non_associative_operator_does_not_chain() {
    for module in engines("operators") {
        for source in ["1 < 2 < 3", "not 1 == 2 + 2 < 3", "1 ? 2 : 1 < -2 < 3"] {
            let fault = module.parser().parse(source).unwrap_err();
            assert_eq!(Some(fault.span.start), source.rfind('<'));
            assert!(fault.message.contains("`<` cannot be chained"), "{fault:?}");
            assert!(fault.expected.contains(&"'+'") && !fault.expected.contains(&"'=='"));
        }
        module
            .parser()
            .parse("(1 < 2) < 3 ? 1 < 2 : 1 < 2")
            .unwrap();
    }
}

#[test]
fn a_sink_hears_each_event_once_when_the_table_engine_takes_over() {
    // It parses the inside of deep brackets, and descent carries on after them.
    let deep = format!("1 + {}2{} + 3", "(".repeat(2000), ")".repeat(2000));
    assert!((engines("operators")[0].descends)(&deep));
    assert_eq!(evaluate(&deep), Ok(vec![6]));
    // It cannot parse an operand alone, so it starts again.
    let chain = format!("1 + {}2 + 3", "-".repeat(4000));
    assert!(!(engines("operators")[0].descends)(&chain));
    assert_eq!(evaluate(&chain), Ok(vec![6]));
}

#[test]
fn a_sink_stops_the_parse_with_its_own_error() {
    assert_eq!(evaluate("1 + 23 + )"), Err(SinkError::Sink(4..6)));
    let deep = format!("{}23", "(".repeat(2000));
    assert_eq!(evaluate(&deep), Err(SinkError::Sink(2000..2002)));
    assert!(matches!(evaluate("1 + ) 23"), Err(SinkError::Parse(error)) if error.column() == 5));
}
